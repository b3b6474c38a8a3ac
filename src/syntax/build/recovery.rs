//! What takes the place of text that the grammar skipped. The names that it seems to declare are
//! kept, so that their uses cause no further errors.

use super::{Builder, Content, Item, Step};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::context::Terminal;
use crate::syntax::fault::{Fault, FaultKind, Piece};
use crate::syntax::token::Token;
use crate::syntax::tokens::Tokens;
use lalrpop_util::{ErrorRecovery, ParseError};
use std::convert::Infallible;

pub struct Skipped {
    pub(super) start: usize,
    pub(super) end: usize,
    /// Where the grammar could not go on.
    pub(super) stuck: usize,
    pub(super) expected: Vec<String>,
}

impl Skipped {
    pub fn new(
        start: usize,
        recovery: ErrorRecovery<usize, Terminal, Infallible>,
        end: usize,
    ) -> Skipped {
        let (stuck, expected) = match recovery.error {
            ParseError::UnrecognizedToken { token, expected } => (token.0, expected),
            ParseError::UnrecognizedEof { location, expected } => (location, expected),
            _ => (end, Vec::new()),
        };
        Skipped { start, end, stuck, expected }
    }
}

impl<'a> Builder<'a> {
    /// Reports the one fault of a piece, and gives nothing in its place.
    pub fn skip<T: Default>(&mut self, piece: Piece, skipped: Skipped) -> T {
        let extent = self.span(skipped.start, skipped.end);
        self.faults.truncate(self.first_fault_from(self.file.at(skipped.start).span.start));
        let (kind, span) =
            (FaultKind::Unexpected(skipped.expected), self.file.at(skipped.stuck).span);
        self.faults.push(Fault { kind, span, piece, extent });
        T::default()
    }

    pub fn skip_proof(&mut self, piece: Piece, skipped: Skipped) -> Proof {
        self.skip::<()>(piece, skipped);
        Proof::Broken
    }

    pub fn skip_line(&mut self, skipped: Skipped) -> Line<Content> {
        let span = self.span(skipped.start, skipped.end);
        Line { span, content: self.skip(Piece::Line, skipped), is_open: false }
    }

    pub fn skip_step(&mut self, symbol: Span, skipped: Skipped) -> (Step, Line<Content>) {
        let span = self.span(skipped.end, skipped.end);
        (
            Step::Broken(symbol),
            Line { span, content: self.skip(Piece::Step, skipped), is_open: false },
        )
    }

    pub fn skip_item(&mut self, skipped: Skipped) -> Item {
        let (start, end) = (skipped.start, skipped.end);
        Item { start, end, key: self.skip(Piece::Item, skipped), kind: HintItemKind::Broken }
    }

    pub fn skip_link(&mut self, skipped: Skipped) -> Reason {
        let span = self.span(skipped.start - 1, skipped.end + 1);
        Reason::Link(span, self.skip(Piece::Link, skipped))
    }

    pub fn skip_fixity(&mut self, skipped: Skipped) -> Vec<Declaration> {
        self.half_declare(skipped.start, skipped.end);
        self.skip(Piece::Fixity, skipped)
    }

    pub(super) fn half_declare(&mut self, start: usize, end: usize) {
        self.half_declared.extend((start..end).map(|position| self.file.name(position).text));
    }

    pub fn skip_definition(&mut self, skipped: Skipped) -> Vec<Declaration> {
        let tokens = self.tokens(skipped.start - 1, skipped.end);
        // Perhaps the next declaration lacks its keyword.
        if let Some(next) = (2..tokens.len()).find(|index| tokens.is_unindented(*index)) {
            let mut trial = Builder::new(self.file, self.fixities);
            let definition = trial.declarations([tokens.take(next)].into_iter());
            if !trial.faults.iter().any(Fault::is_error) {
                self.faults.truncate(self.first_fault_from(tokens.at(1).span.start));
                return self.between(
                    definition,
                    Some(Skipped { start: tokens.position(next), ..skipped }),
                );
            }
        }
        self.skip::<()>(Piece::Definition, skipped);
        broken_definitions(tokens.skip(1))
    }

    /// Adds what can be made of the text between these declarations and the next keyword.
    pub fn between(
        &mut self,
        mut found: Vec<Declaration>,
        stray: Option<Skipped>,
    ) -> Vec<Declaration> {
        let mut rest = stray.map_or(self.tokens(0, 0), |stray| self.tokens(stray.start, stray.end));
        while !rest.is_empty() {
            let stray;
            (stray, rest) = rest.split_at(stray_length(rest));
            let fault = Fault::new(FaultKind::Unexpected(Vec::new()), stray.at(0).span);
            self.faults.push(Fault { piece: Piece::Stray, extent: stray.span(), ..fault });
            let meant = meant_keyword(stray);
            let named = stray.skip(usize::from(meant.is_some()));
            if matches!(meant, Some("theorem" | "axiom")) || looks_like_theorem(stray) {
                found.extend(self.broken_theorem(named));
            } else if stray.contains(Token::Equals) || stray.contains(Token::Assign) {
                found.extend(broken_definitions(named));
            }
        }
        found
    }

    fn broken_theorem(&self, tokens: Tokens) -> Option<Declaration> {
        let phrases = tokens.lexemes().iter().skip(1).take_while(|it| it.token == Token::Quoted);
        (tokens.token(0) == Token::Name).then(|| {
            Declaration::Theorem(Theorem {
                span: tokens.span(),
                name: tokens.name(0),
                phrases: phrases.map(|it| self.quoted(it.span)).collect(),
                statement: None,
                proof: Proof::Broken,
            })
        })
    }
}

/// Stray text counts as one mistake up to the end of a proof.
fn stray_length(tokens: Tokens) -> usize {
    let ends_proof = |index: &usize| {
        matches!(tokens.token(index - 1), Token::Qed | Token::CloseHint)
            && tokens.is_unindented(*index)
    };
    (1..tokens.len()).find(ends_proof).unwrap_or(tokens.len())
}

/// Whether stray text has a statement and a proof.
pub fn looks_like_theorem(tokens: Tokens) -> bool {
    let (head, proof) = tokens.split_before(|token| matches!(token, Token::Proof | Token::By));
    !proof.is_empty() && head.contains(Token::Colon)
}

/// The keyword that the first word of stray text is a slip or another language's word for.
pub fn meant_keyword(tokens: Tokens) -> Option<&'static str> {
    const LONGEST: usize = 12;
    let word: String = tokens.text(0).chars().take(LONGEST).flat_map(char::to_lowercase).collect();
    if matches!(tokens.token(1), Token::Equals | Token::HasType) {
        return None;
    }
    match word.as_str() {
        "def" | "let" | "define" | "definition" | "fun" | "fn" | "function" | "dfe" | "deff"
        | "fixpoint" | "cofixpoint" | "primcorec" | "abbrev" | "val" => Some("def"),
        "lemma" | "corollary" | "proposition" | "thm" | "example" | "claim" | "fact" | "law" => {
            Some("theorem")
        }
        "postulate" | "assume" | "hypothesis" => Some("axiom"),
        "open" | "require" | "include" | "use" | "using" => Some("import"),
        _ => ["theorem", "axiom", "import", "infixl", "infixr"]
            .into_iter()
            .min_by_key(|keyword| strsim::damerau_levenshtein(keyword, &word))
            .filter(|keyword| strsim::damerau_levenshtein(keyword, &word) <= 1),
    }
}

/// The first name, and each that starts a line as a definition without `def` would.
fn broken_definitions(tokens: Tokens) -> Vec<Declaration> {
    let starts = (1..tokens.len()).filter(|index| tokens.is_unindented(*index));
    let later = starts.map(|start| tokens.skip(start).take(2));
    [tokens].into_iter().chain(later).filter_map(broken_definition).collect()
}

pub(super) fn broken_definition(tokens: Tokens) -> Option<Declaration> {
    let is_infix = |token| matches!(token, Token::Operator | Token::Backticked);
    let (left, _) = tokens.split_before(|token| token == Token::Equals);
    let second = left.top_level().nth(1).filter(|(_, token)| is_infix(*token));
    let is_prefix = left.token(0) == Token::OpenParen && left.token(1).is_operator();
    let index = second.map_or(usize::from(is_prefix), |(index, _)| index);
    (left.token(index) == Token::Name || is_infix(left.token(index)))
        .then(|| Declaration::BrokenDefinition(left.name(index)))
}
