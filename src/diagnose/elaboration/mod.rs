//! The wording of errors in names and types, and their fixes.
