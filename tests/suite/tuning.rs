//! `tune`, and `train` through the whole parser.
