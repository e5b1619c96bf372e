//! Documents and tables as input.
