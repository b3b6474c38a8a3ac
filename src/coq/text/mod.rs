//! Coq text: names, explicit terms for proofs, and readable ones for statements.

mod lemmas;
mod names;
mod page;
mod readable;
mod terms;
mod types;

pub use lemmas::Lemmas;
pub use names::{Names, comment};
pub use page::Page;
pub use readable::Reader;
pub use terms::{Scope, Unknown, Value, operation_name, ratio};
pub use types::{generics, instance};

use super::Code;

pub fn apply(function: &str, arguments: &[Code]) -> Code {
    let mut code = format!("({function}");
    for argument in arguments.iter().filter(|argument| !argument.is_empty()) {
        code.push(' ');
        code.push_str(argument);
    }
    code + ")"
}

/// The runs of characters that could be a name of the library, or one that the export made up.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    code.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_')).filter(|word| !word.is_empty())
}

/// The proof of `test = true`, where Coq can compute the test.
pub fn computed() -> Code {
    lib!("refl", "SP.bool", "SP.true")
}
