//! One filling of the CYK table, less what a guide and the [`Limits`] leave out. `plain.rs` is its plain twin.

mod cell;
mod crossing;
mod fill;
mod join;
mod lowering;
mod pack;

pub(super) use cell::{Inputs, Limits, Table};
