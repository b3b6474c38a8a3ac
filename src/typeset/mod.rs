//! Typesetting, as LaTeX and as HTML.
