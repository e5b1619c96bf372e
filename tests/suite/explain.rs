//! What `explain` and `grammar check` say.
