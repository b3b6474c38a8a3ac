//! How text is read: the grammar, characters, encodings and documents.
