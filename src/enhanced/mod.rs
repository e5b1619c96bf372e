//! The enhanced graph of Universal Dependencies, made from a tree.
