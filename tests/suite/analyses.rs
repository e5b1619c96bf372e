//! Analyses and kept readings.
