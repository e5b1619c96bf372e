# Documents: list markers, references and the like.
