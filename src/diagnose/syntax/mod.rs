//! The wording of syntax errors, and their fixes.
