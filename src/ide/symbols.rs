//! Ways to type a symbol.

use crate::syntax::SPELLINGS;
use serde::Serialize;

const NAMES: [(&str, &[&str]); 38] = [
    ("≺", &["prec", "cons"]),
    ("⋎", &["curlyvee", "interleave"]),
    ("⊂", &["subset", "link"]),
    ("×", &["times"]),
    ("÷", &["div"]),
    ("·", &["cdot", "circ"]),
    ("≪", &["ll"]),
    ("≤", &["leq"]),
    ("≥", &["geq"]),
    ("≠", &["neq"]),
    ("⟺", &["iff", "Leftrightarrow"]),
    ("⟹", &["implies", "Rightarrow"]),
    ("⟸", &["impliedby", "Leftarrow"]),
    ("→", &["to", "rightarrow"]),
    ("λ", &["lambda"]),
    ("∀", &["forall"]),
    ("⟨", &["langle"]),
    ("⟩", &["rangle"]),
    ("⊗", &["otimes"]),
    ("⊕", &["oplus"]),
    ("⊙", &["odot"]),
    ("⊠", &["boxtimes"]),
    ("⋈", &["bowtie"]),
    ("⋆", &["star"]),
    ("Δ", &["Delta"]),
    ("Σ", &["Sigma", "sum"]),
    ("Π", &["Pi", "prod"]),
    ("α", &["alpha"]),
    ("β", &["beta"]),
    ("γ", &["gamma"]),
    ("δ", &["delta"]),
    ("π", &["pi"]),
    ("σ", &["sigma"]),
    ("τ", &["tau"]),
    ("φ", &["phi"]),
    ("χ", &["chi"]),
    ("ψ", &["psi"]),
    ("ω", &["omega"]),
];

#[derive(Clone, Debug, Serialize)]
pub struct Typed {
    pub symbol: &'static str,
    /// In full.
    pub spelling: String,
    /// How much of it is there, in bytes.
    pub length: usize,
}

/// Each symbol with the names that may follow a backslash.
pub fn symbol_names() -> impl Iterator<Item = (&'static str, &'static [&'static str])> {
    NAMES.into_iter()
}

/// The symbols that the end of `text` is a way to type.
pub fn symbols_ending(text: &str) -> Vec<Typed> {
    let named = by_name(text);
    if named.is_empty() { by_ascii(text) } else { named }
}

fn by_name(text: &str) -> Vec<Typed> {
    let before = text.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    if !before.ends_with('\\') {
        return Vec::new();
    }
    let begun = &text[before.len()..];
    let typed = NAMES.iter().flat_map(|(symbol, names)| {
        let names = names.iter().filter(|name| name.starts_with(begun));
        names.map(|name| Typed { symbol, spelling: format!("\\{name}"), length: begun.len() + 1 })
    });
    typed.collect()
}

/// Only the longest spelling counts: `<=>` is not `<` and `=>`.
fn by_ascii(text: &str) -> Vec<Typed> {
    let written = SPELLINGS.iter().filter(|(_, ascii)| text.ends_with(ascii));
    let longest = written.max_by_key(|(_, ascii)| ascii.len());
    let typed = |(symbol, ascii): &(&'static str, &str)| Typed {
        symbol,
        spelling: (*ascii).to_owned(),
        length: ascii.len(),
    };
    longest.map(typed).into_iter().collect()
}
