//! Gives tokens the meaning that their place lends them, since the grammar sees only one ahead.
//!
//! This is why `induction`, `given` and `constant` need not be reserved, and why a hint can hold
//! free text. Nothing here builds a tree or finds a mistake.

mod case;
mod hint;
mod spoiler;

pub use hint::claim_of_uniqueness;
pub use spoiler::spoiler;

use super::token::Token;
use super::tokens::Tokens;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terminal {
    Plain(Token),
    StartOfTerm,
    /// In the name of a library.
    Dot,
    /// A `=` before a hint.
    StepEquals,
    CaseColon,
    ChoicesColon,
    /// Between the items of a hint.
    Separator,
    /// Any token of a phrase.
    Word,
    InductionOn,
    CasesOn,
    IsConstant,
    DefinitionOf,
    HasUniqueSolution,
    Given,
    Misplaced,
}

/// A terminal between the positions of its first token and of the token after its last.
pub type Placed = (usize, Terminal, usize);

/// Reads a stretch as a term, if it is one. Only that tells `a < b` from `< is transitive`.
pub type Trial<'t> = &'t dyn Fn(Tokens) -> Option<super::ast::Expr>;

/// The terminals of one of the [`Tokens::sections`], or of a term.
pub fn terminals(section: Tokens, trial: Trial) -> Vec<Placed> {
    let mut marker = Marker { placed: Vec::with_capacity(section.len()), trial };
    match section.token(0) {
        Token::Import => marker.import(section),
        Token::Theorem | Token::Axiom => marker.theorem(section),
        _ => {
            marker.plain(section.take(1));
            marker.inner(section.skip(1));
        }
    }
    marker.placed
}

/// The terminals of a term that stands on its own.
pub fn term(tokens: Tokens) -> Vec<Placed> {
    let start = (tokens.position(0), Terminal::StartOfTerm, tokens.position(0));
    let mut marker = Marker { placed: vec![start], trial: &|_| None };
    marker.inner(tokens);
    marker.placed
}

struct Marker<'t> {
    placed: Vec<Placed>,
    trial: Trial<'t>,
}

impl Marker<'_> {
    fn import(&mut self, tokens: Tokens) {
        self.plain(tokens.take(1));
        let mut rest = tokens.skip(1);
        while rest.token(0) == Token::Name && matches!(rest.text(1), "." | "·") {
            self.plain(rest.take(1));
            self.mark(rest.skip(1).take(1), Terminal::Dot);
            rest = rest.skip(2);
        }
        self.inner(rest);
    }

    fn theorem(&mut self, tokens: Tokens) {
        self.plain(tokens.take(1));
        let (statement, proof) =
            tokens.skip(1).split_before(|token| matches!(token, Token::Proof | Token::By));
        let (claim, assumptions) = statement.split_before(|token| token == Token::Assuming);
        self.inner(claim);
        self.assumptions(assumptions);
        self.proof(proof);
    }

    fn assumptions(&mut self, mut rest: Tokens) {
        let separates = |token| matches!(token, Token::Comma | Token::And | Token::Assuming);
        while !rest.is_empty() {
            let end = rest.top_level().find(|(_, token)| separates(*token));
            let (assumption, after) = rest.split_at(end.map_or(rest.len(), |(index, _)| index));
            self.fact(assumption);
            self.plain(after.take(1));
            rest = after.skip(1);
        }
    }

    fn fact(&mut self, tokens: Tokens) {
        let length = constant_subject(tokens).map_or(tokens.len(), Tokens::len);
        self.inner(tokens.take(length));
        if length < tokens.len() {
            self.mark(tokens.skip(length), Terminal::IsConstant);
        }
    }

    fn proof(&mut self, mut rest: Tokens) {
        let mut open_proofs = 0_usize;
        let mut case_colon = None;
        let start = rest.position(0);
        let cases = rest.lexemes().iter().filter(|it| it.token == Token::Case).count();
        while !rest.is_empty() {
            let previous = self.placed.last().map(|(_, terminal, _)| *terminal);
            let follows_by = previous == Some(Terminal::Plain(Token::By));
            let (terminal, length) = match rest.token(0) {
                Token::OpenHint => {
                    match hint::length(rest, follows_by && open_proofs <= 1 && cases == 0) {
                        Some(length) => {
                            self.hint(rest.take(length), previous);
                            rest = rest.skip(length);
                            continue;
                        }
                        None => (Terminal::Misplaced, 1),
                    }
                }
                Token::Equals if rest.token(1) == Token::OpenHint => (Terminal::StepEquals, 1),
                Token::Colon if case_colon == Some(rest.position(0)) => (Terminal::CaseColon, 1),
                Token::Name if follows_by && rest.has_words(0, &["induction", "on"]) => {
                    (Terminal::InductionOn, 2)
                }
                Token::Name if follows_by && rest.has_words(0, &["cases", "on"]) => {
                    (Terminal::CasesOn, 2)
                }
                Token::Proof
                    if rest.position(0) != start && previous != Some(Terminal::CaseColon) =>
                {
                    (Terminal::Misplaced, 1)
                }
                token => (inner_terminal(token), 1),
            };
            match terminal {
                Terminal::Plain(Token::Proof) => open_proofs += 1,
                Terminal::Plain(Token::Qed) => open_proofs = open_proofs.saturating_sub(1),
                Terminal::Plain(Token::Case) => {
                    case_colon =
                        case::colon(rest.skip(1), cases == 2).map(|index| rest.position(index + 1));
                }
                _ => {}
            }
            self.mark(rest.take(length), terminal);
            rest = rest.skip(length);
        }
        (0..open_proofs).for_each(|_| self.mark(rest, Terminal::Plain(Token::Qed)));
    }

    /// Makes one terminal of all the tokens.
    fn mark(&mut self, tokens: Tokens, terminal: Terminal) {
        self.placed.push((tokens.position(0), terminal, tokens.position(tokens.len())));
    }

    fn each(&mut self, tokens: Tokens, terminal: impl Fn(Token) -> Terminal) {
        let positions = tokens.position(0)..;
        let placed =
            positions.zip(tokens.lexemes()).map(|(at, it)| (at, terminal(it.token), at + 1));
        self.placed.extend(placed);
    }

    fn plain(&mut self, tokens: Tokens) {
        self.each(tokens, terminal);
    }

    fn inner(&mut self, tokens: Tokens) {
        self.each(tokens, inner_terminal);
    }
}

fn terminal(token: Token) -> Terminal {
    use Token::*;
    match token {
        Stray | UnclosedComment | UnclosedQuote | Comment | End => Terminal::Misplaced,
        _ => Terminal::Plain(token),
    }
}

/// Inside a section, a keyword such as `axiom` is one that was meant as a name.
fn inner_terminal(token: Token) -> Terminal {
    if token.starts_declaration() { Terminal::Misplaced } else { terminal(token) }
}

/// The `c` of `c is constant`.
fn constant_subject(tokens: Tokens) -> Option<Tokens> {
    let length = tokens.len().checked_sub(2).filter(|length| *length > 0)?;
    (tokens.has_words(length, &["is", "constant"]) && tokens.find(Token::is_relation).is_none())
        .then(|| tokens.take(length))
}
