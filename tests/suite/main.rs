//! The product as its users meet it: through the library and the command line.

mod docs;
mod editor;
mod lsp;
