//! What one damaged step or hint adds to a check.

fn main() {}
