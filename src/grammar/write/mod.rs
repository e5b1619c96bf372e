//! A grammar as YAML again.

mod export;
mod numbers;
mod origin;
