//! Slips of agreement and government, told in a reader's terms.
