//! The LaTeX and HTML exports.
