//! A name in a term that stands for nothing, and what it may be meant for.

use super::readings::is_in_name;
use super::{Wording, habits};
use crate::diagnose::syntax::foreign_symbol;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{is_built_in, is_letter, nearest};
use crate::source::Span;
use crate::syntax::ast::Name;
use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

/// Words that stand beside a term, and are no part of it.
const KEYWORDS: [&str; 12] = [
    "and", "assuming", "by", "case", "def", "else", "if", "proof", "qed", "then", "theorem",
    "where",
];

/// A longer name is not searched for two that are run together.
const MAX_SPLIT_LENGTH: usize = 40;

/// So many variables are tried for a letter that a proof has and its statement lacks.
const MAX_VARIABLES: usize = 4;

const PRIME: &str = "a prime is only part of a name";
const SUBSCRIPT: &str = "an index is only part of a name";

impl<'a> Wording<'a> {
    pub(super) fn unknown_name(
        self,
        name: &str,
        bound: &[String],
        end_of_variables: Option<Span>,
    ) -> Diagnostic {
        if let Some(foreign) = foreign_symbol(&Name { text: name.into(), span: self.span }) {
            return foreign;
        }
        let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_');
        let diagnostic = if is_word {
            self.error(Code::UnknownName, format!("unknown name `{name}`"))
                .label(self.span, "neither defined nor a variable here")
        } else {
            self.error(Code::UnknownName, format!("unknown operator `{name}`")).help(format!(
                "an operator of your own takes `infixl 7 {name}` and `def s {name} t = …`"
            ))
        };
        if !self.wants_suggestions {
            return diagnostic;
        }
        if let Some(qualifier) = self.as_qualifier(name) {
            let diagnostic = diagnostic.note("names are not qualified by a type or a file");
            return diagnostic.fix(format!("remove `{}`", self.text(qualifier)), qualifier, "");
        }
        let diagnostic = self.whereabouts(diagnostic, name);
        // The library's helpers with such names are not what anyone is after.
        let is_short = is_letter(name) || name.len() <= 2 && name.is_ascii();
        let diagnostic = if is_short { diagnostic } else { self.offer_import(diagnostic, name) };
        if let Some((advice, meant)) = habits::in_term(name) {
            return self.offer_all(diagnostic.help(advice), meant);
        }
        let known = || bound.iter().map(String::as_str).chain(self.scope.value_names());
        let diagnostic = self.offer_parts(diagnostic, name, bound);
        let diagnostic = self.offer_split(diagnostic, name, bound);
        let mut diagnostic = self.offer_all(diagnostic, &similar(name, known()));
        let is_unexplained = diagnostic.fixes.is_empty() && diagnostic.notes.is_empty();
        if is_word && !is_short && is_unexplained {
            let parameter = if self.is_applied() { " …" } else { "" };
            diagnostic = diagnostic.help(format!(
                "the library has no `{name}`: define it, as in `def {name}{parameter} = …`"
            ));
        }
        let is_in_proof = |end: &Span| {
            end.start <= self.span.start
                && self.text(end.to(self.span)).split_whitespace().contains(&"proof")
        };
        if is_short && is_unexplained && end_of_variables.as_ref().is_some_and(is_in_proof) {
            let is_plural = |it: &str| it.len() > 1 && it.ends_with('s');
            let others = bound
                .iter()
                .filter(|it| is_letter(it) && is_plural(it) == is_plural(name))
                .unique()
                .take(MAX_VARIABLES);
            diagnostic = self.offer_all(diagnostic, &others.collect_vec());
        }
        if self.is_applied() {
            diagnostic = self.offer_all(diagnostic, habits::greek_like(name).as_slice());
        }
        let is_variable = is_short || is_unexplained && !self.is_applied();
        if let Some(end) = end_of_variables.filter(|_| is_word && is_variable) {
            let message = format!("add `{name}` to the theorem's variables");
            diagnostic = diagnostic.fix(message, end, format!(" {name}"));
        }
        if matches!(name, "n" | "i" | "k" | "N") && self.scope.symbol("nat").is_some() {
            diagnostic = diagnostic.guess("the stream of all indices is `nat`", self.span, "nat");
        }
        self.offer_symbols(diagnostic, name)
    }

    /// Where else the name means something.
    fn whereabouts(self, mut diagnostic: Diagnostic, name: &str) -> Diagnostic {
        if !self.scope.theorems_named(name, usize::MAX).is_empty() {
            diagnostic = diagnostic.note(format!("`{name}` is a theorem: only a hint can name it"));
        }
        match self.scope.owner_of_local(name) {
            Some(owner) => diagnostic.note(format!("the `{name}` of `{owner}` is local to it")),
            None => diagnostic,
        }
    }

    /// On paper, `Σs` is an application and `ab` a product.
    fn offer_split(self, diagnostic: Diagnostic, name: &str, bound: &[String]) -> Diagnostic {
        let is_variable = |part: &str| bound.iter().any(|known| known == part);
        let is_known =
            |part| is_variable(part) || self.scope.symbol(part).is_some() || is_built_in(part);
        let splits =
            name.char_indices().skip(1).take(MAX_SPLIT_LENGTH).map(|(at, _)| name.split_at(at));
        let splits = splits.map(|(first, second)| (first, second.trim_start_matches('_')));
        let mut splits = splits.filter(|(first, second)| is_known(first) && is_known(second));
        let Some((first, second)) = splits.next() else { return diagnostic };
        let diagnostic =
            diagnostic.note(format!("`{first}` and `{second}` with no space between are one name"));
        let value = self.scope.symbol(first).filter(|it| it.parameters.is_empty());
        let joints = match value {
            Some(it) if it.result.is_stream() => &[" !! ", " * "][..],
            _ if value.is_some() || is_variable(first) => &[" * ", " !! "],
            _ => &[" "],
        };
        let meant = joints.iter().map(|joint| format!("{first}{joint}{second}"));
        self.offer_all(diagnostic, &meant.chain([format!("({first} {second})")]).collect_vec())
    }

    /// `s'` for the tail of a stream, and `s₀` or `s_n` for an element.
    fn offer_parts(self, diagnostic: Diagnostic, name: &str, bound: &[String]) -> Diagnostic {
        let is_known =
            |it: &str| bound.iter().any(|own| own == it) || self.scope.symbol(it).is_some();
        let plain: String = name.nfkc().collect();
        let [primed, numbered] =
            [plain.trim_end_matches('\''), plain.trim_end_matches(char::is_numeric)];
        let (stem, index) = plain.rsplit_once('_').unwrap_or((numbered, &plain[numbered.len()..]));
        let diagnostic = self.offer_primes(diagnostic, stem, index, self.span);
        let (message, meant) = match (plain.len() - primed.len(), index) {
            (1, _) if is_known(primed) => (PRIME, format!("tail {primed}")),
            (2, _) if is_known(primed) => (PRIME, format!("tail (tail {primed})")),
            _ if !is_known(stem) => return diagnostic,
            (0, "0") => (SUBSCRIPT, format!("head {stem}")),
            (0, _) if is_known(index) || index.parse::<u32>().is_ok() => {
                (SUBSCRIPT, format!("{stem} !! {index}"))
            }
            _ => return diagnostic,
        };
        let text = if self.follows_operand() { format!("({meant})") } else { meant.clone() };
        diagnostic.fix(format!("{message}: did you mean `{meant}`?"), self.span, text)
    }

    /// A PDF's prime is pasted as `0`. `span` has the name and the `zeros` after it.
    pub(super) fn offer_primes(
        self,
        diagnostic: Diagnostic,
        name: &str,
        zeros: &str,
        span: Span,
    ) -> Diagnostic {
        let meant = format!("{name}{}", "'".repeat(zeros.len()));
        match matches!(zeros, "0" | "00") && self.scope.symbol(&meant).is_some() {
            true => diagnostic.fix(
                format!("text from a PDF has `0` for a prime: did you mean `{meant}`?"),
                span,
                meant,
            ),
            false => diagnostic,
        }
    }

    /// A letter between two terms may be a symbol that was typed, or pasted, as it looks.
    fn offer_symbols(self, diagnostic: Diagnostic, name: &str) -> Diagnostic {
        let symbols = habits::symbols_like(name);
        let between = symbols.iter().filter(|_| self.follows_operand() && self.is_applied());
        between.fold(diagnostic, |diagnostic, (symbol, cause)| {
            diagnostic.fix(*cause, self.span, *symbol)
        })
    }

    /// `Stream.` in `Stream.map`.
    fn as_qualifier(self, name: &str) -> Option<Span> {
        let is_qualifier = self.after().strip_prefix('.')?.starts_with(char::is_alphabetic)
            && (name.starts_with(char::is_uppercase) || name == "std");
        is_qualifier.then_some(Span { end: self.span.end + 1, ..self.span })
    }

    fn after(self) -> &'a str {
        &self.setting.sources.file(self.span.file).code()[self.span.end as usize..]
    }

    fn follows_operand(self) -> bool {
        let before = self.text(Span { start: 0, end: self.span.start, ..self.span });
        let before = before.trim_end_matches([' ', '\t']);
        let word = &before[before.trim_end_matches(is_in_name).len()..];
        before.ends_with([')', ']']) || !word.is_empty() && !KEYWORDS.contains(&word)
    }

    fn is_applied(self) -> bool {
        let after = self.after().trim_start_matches([' ', '\t']);
        let word = &after[..after.len() - after.trim_start_matches(is_in_name).len()];
        after.starts_with(['(', '[']) || !word.is_empty() && !KEYWORDS.contains(&word)
    }
}

/// The known names that `name` may be a slip for: by a letter, by how its index is set, or by
/// being spelt out, as `naturals` is.
pub fn similar<'k>(name: &str, known: impl Iterator<Item = &'k str>) -> Vec<&'k str> {
    const SHORTEST_STEM: usize = 3;
    let plain = |it: &str| it.nfkc().filter(|it| *it != '_').collect::<String>().to_lowercase();
    let (known, own) = (known.collect_vec(), plain(name));
    let near = nearest(name, known.iter().copied());
    let is_meant = |it: &&str| {
        let is_stem = it.len() >= SHORTEST_STEM && own.len() > it.len() + 1 && own.starts_with(it);
        *it != name && (is_stem || it.len() <= 3 * name.len() && plain(it) == own)
    };
    match near.is_empty() {
        true => Vec::from_iter(known.into_iter().filter(is_meant).max_by_key(|it| it.len())),
        false => near,
    }
}
