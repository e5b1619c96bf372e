//! Arguments and plumbing that commands share.

mod input;
mod output;
mod parts;
mod progress;

pub(super) use input::{Input, expand, files_in};
pub(super) use output::{Frequencies, Output, emit, report};
pub(super) use parts::Parts;
pub(super) use progress::Progress;
