//! The commands, the prompt and the language server.
