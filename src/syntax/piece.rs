//! Runs the grammar on one piece of a file.

use super::ast::*;
use super::builder::Builder;
use super::token::Token;
use super::tokens::Tokens;
use super::{Parsed, mistakes};
use lalrpop_util::{ParseError, lalrpop_mod};

lalrpop_mod!(grammar, "/syntax/grammar.rs");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    Term,
    Formula,
    Assumption,
    Statement,
    Definition,
    Choices,
}

#[derive(Clone, Copy, Debug)]
pub enum Terminal {
    Start(Goal),
    Token(Token),
}

/// What the grammar gives for the [`Goal`] of the same name.
pub enum Piece {
    Term(Expr),
    Formula(Formula),
    Assumption(Box<Assumption>),
    Statement(Vec<Binder>, Claim),
    Definition(Box<Definition>),
    Choices(Vec<(Name, Expr)>),
}

macro_rules! parse_as {
    ($builder:expr, $tokens:expr, $goal:ident($($part:ident),+) => $result:expr) => {
        match $builder.piece(Goal::$goal, $tokens)? {
            Piece::$goal($($part),+) => Ok($result),
            _ => unreachable!("the goal decides the kind of piece"),
        }
    };
}

impl Builder<'_> {
    pub fn parse_term(&self, tokens: Tokens) -> Parsed<Expr> {
        parse_as!(self, tokens, Term(term) => term)
    }

    pub fn parse_formula(&self, tokens: Tokens) -> Parsed<Formula> {
        parse_as!(self, tokens, Formula(formula) => formula)
    }

    pub fn parse_assumption(&self, tokens: Tokens) -> Parsed<Assumption> {
        if let Some(subject) = constant_subject(tokens) {
            let fact = Fact::Constant(self.parse_term(subject)?);
            return Ok(Assumption { span: tokens.span(), bound: Vec::new(), fact });
        }
        parse_as!(self, tokens, Assumption(assumption) => *assumption)
    }

    /// `variables: claim`
    pub fn parse_statement(&self, tokens: Tokens) -> Parsed<(Vec<Binder>, Claim)> {
        parse_as!(self, tokens, Statement(variables, claim) => (variables, claim))
    }

    pub fn parse_definition(&self, tokens: Tokens) -> Parsed<Definition> {
        parse_as!(self, tokens, Definition(definition) => *definition)
    }

    /// `[x := e, …]`
    pub fn parse_choices(&self, tokens: Tokens) -> Parsed<Vec<(Name, Expr)>> {
        parse_as!(self, tokens, Choices(choices) => choices)
    }

    fn piece(&self, goal: Goal, tokens: Tokens) -> Parsed<Piece> {
        mistakes::check_brackets(tokens)?;
        let start = tokens.span().start;
        let terminals = tokens
            .lexemes()
            .iter()
            .map(|lexeme| (lexeme.span.start, Terminal::Token(lexeme.token), lexeme.span.end));
        let input = std::iter::once((start, Terminal::Start(goal), start)).chain(terminals);
        let (position, expected) = match grammar::PieceParser::new().parse(self, input.map(Ok)) {
            Ok(piece) => return Ok(piece),
            Err(ParseError::User { error }) => return Err(error),
            Err(ParseError::UnrecognizedToken { token, expected }) => (token.0, expected),
            Err(ParseError::UnrecognizedEof { expected, .. }) => (u32::MAX, expected),
            Err(ParseError::ExtraToken { token }) => (token.0, Vec::new()),
            Err(ParseError::InvalidToken { location }) => (location, Vec::new()),
        };
        let index = tokens.lexemes().partition_point(|lexeme| lexeme.span.start < position);
        Err(Box::new(mistakes::explain(goal, tokens, index, &expected)))
    }
}

/// The `c` of `c is constant`.
pub fn constant_subject(tokens: Tokens) -> Option<Tokens> {
    let length = tokens.len().checked_sub(2).filter(|length| *length > 0)?;
    let is_equation = tokens.contains(Token::Equals) || tokens.contains(Token::Differs);
    (tokens.has_words(length, &["is", "constant"]) && !is_equation).then(|| tokens.take(length))
}
