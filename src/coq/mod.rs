//! Definitions, theorems and their certificates as a Coq development.
