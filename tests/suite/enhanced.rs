//! The enhanced graph.
