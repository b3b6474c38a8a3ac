//! The `sp` blocks of Markdown and LaTeX documents.
