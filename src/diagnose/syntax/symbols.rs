//! Symbols and words of other languages, of paper, and of text that was copied from a PDF.

use crate::diagnostic::{Code, Diagnostic};
use crate::syntax::ast::Name;

pub struct Foreign {
    /// Separated by spaces.
    spellings: &'static str,
    pub cause: &'static str,
    /// What may have been meant, likeliest first. An empty one removes the symbol.
    pub meant: &'static [&'static str],
}

pub const NO_SETS: &str = "sets and membership are not supported";
pub const NO_EXISTENCE: &str = "existential claims are not supported";

const fn foreign(
    spellings: &'static str,
    cause: &'static str,
    meant: &'static [&'static str],
) -> Foreign {
    Foreign { spellings, cause, meant }
}

const FOREIGN: &[Foreign] = &[
    foreign("!= <> =/= ~= =! ≢ !==", "inequality is written `≠` or `/=`", &["≠"]),
    foreign("≡ ≈ ≅ ≃ ≐ === ＝ =~ ≔ ≜ ≝ ≕", "equality is written `=`", &["=", "=="]),
    foreign("∼", "equality is written `=`, a link `⊂`, and a power `^`", &["=", "^"]),
    foreign("=< ⩽ ≦", "“at most” is written `≤` or `<=`", &["≤"]),
    foreign("⩾ ≧", "“at least” is written `≥` or `>=`", &["≥"]),
    foreign(
        "=> ↦ ⟶ ⟼ |->",
        "the arrows are `→` (`->`) after `λ`, and `⟹` (`==>`) in a chain",
        &["→", "⟹", "≥"],
    ),
    foreign("↔ <-> ⟷ <==> ⟸⟹ iff", "equivalence is written `⟺` or `<=>`", &["⟺"]),
    foreign(
        "⋅ ∙ • ⨯ ✕ ⁎ ⋆ ＊",
        "a product is written `*`, a convolution `×`, and a composition `·`",
        &["*", "×", "·"],
    ),
    foreign(".* *. .*. ⊙", "`*` already works element by element", &["*"]),
    foreign(".+ +. .+. ＋", "`+` already works element by element", &["+"]),
    foreign(".- -. .-.", "`-` already works element by element", &["-"]),
    foreign("./ /. ./. ∕ ⁄", "a quotient is written `/`, also element by element", &["/"]),
    foreign(".^ ^. ˆ ↑ ＾", "a power is written `^`, also element by element", &["^"]),
    foreign("ˆˆ ∧∧", "an iterated convolution is written `^^`", &["^^"]),
    foreign(
        "∧ /\\ ⋀",
        "conditions are joined by `&&`, equations by `and`, and streams by `⋎`; a power is `^`",
        &["&&", "and", "^", "⋎"],
    ),
    foreign("&", "conditions are joined by `&&`, and equations by `and`", &["&&", "and", ""]),
    foreign(
        "∨ or",
        "conditions are joined by `||`, and streams are interleaved by `⋎`",
        &["||", "⋎"],
    ),
    foreign("♯ ♭", "a stream needs no mark to delay it", &[""]),
    foreign("¬", "negation is written `not`", &["not"]),
    foreign("!", "there is no factorial sign, and negation is written `not`", &["not", "!!"]),
    foreign("√", "a root is written `sqrt 5`", &["sqrt"]),
    foreign("Υ ϒ ⋏ ⊻ ⋈ ⧢ \\\\/", "interleaving is written `⋎` or `\\/`", &["⋎"]),
    foreign(
        ":> :< ∷ ::: ◁ ⊲ ◃ ≼ ⪯ ‹ <| ##",
        "an element goes before a stream with `≺` (`<:`), and before a list with `:`",
        &["≺", ":"],
    ),
    foreign("« ⪡ ≺≺ ←", "a list goes before a stream with `≪` or `<<`", &["≪"]),
    foreign("⧺ @", "lists are joined by `++`", &["++"]),
    foreign("○ ◦ ⚬", "composition is written `·` or `.`", &["·"]),
    foreign("— ― ‒ ﹣ －", "this dash is no minus sign, and starts no comment", &["-", "--"]),
    foreign("△ ▵ ∇", "the difference operator is the Greek letter `Δ`", &["Δ"]),
    foreign(
        "%",
        "a remainder is written a `mod` b, and a comment starts with `--`",
        &["`mod`", "--"],
    ),
    foreign("# /* /** ///", "a comment starts with `--`, or stands between `{-` and `-}`", &["--"]),
    foreign("$", "`$` has no meaning here: put an argument in parentheses", &[""]),
    foreign("<$>", "write `map f s` to apply a function to each element", &[]),
    foreign("<*>", "write `zip f s t` to combine two streams", &[]),
    foreign("|", "there are no guards or bars: write `if … then … else …`, or `abs a`", &[]),
    foreign("⌊ ⌋ ⌈ ⌉", "rounding down is written `floor a`, and rounding up `-floor (-a)`", &[]),
    foreign(
        ".. ... … ⋯",
        "there are no ranges or dots: define the stream, as in `nat = 0 ≺ nat + 1`",
        &[],
    ),
    foreign("∎ □ ■ ◻", "a proof ends with `qed`", &["qed", ""]),
    foreign("∈ ∉ ∋ ∊ ∪ ∩ ⊆ ⊇ ⊃ ⊊ ∅ ∖ elem member", NO_SETS, &[]),
    foreign("∃ ∄ ∃! exists", NO_EXISTENCE, &[]),
    foreign("let", "there is no `let`: name the value after `where`, or with `def`", &[]),
    foreign("fun lambda fn", "a function is written `λx → …` or `\\x -> …`", &["λ"]),
    foreign("match", "there is no `match`: give one `def` for each case", &[]),
];

pub fn find(symbol: &str) -> Option<&'static Foreign> {
    FOREIGN.iter().find(|foreign| foreign.spellings.split(' ').any(|it| it == symbol))
}

/// The error for an unknown name or operator that is known from elsewhere.
pub fn foreign_symbol(name: &Name) -> Option<Diagnostic> {
    let foreign = find(&name.text)?;
    let message = format!("`{}` is not defined: {}", name.text, foreign.cause);
    let error = Diagnostic::new(Code::UnknownName, name.span, message);
    Some(
        foreign.meant.iter().fold(error, |error, meant| error.fix(write(meant), name.span, *meant)),
    )
}

/// The message of a patch.
pub fn write(replacement: &str) -> String {
    match replacement.trim() {
        "" => "remove it".to_owned(),
        text => format!("write `{}`", text.replace('`', "")),
    }
}
