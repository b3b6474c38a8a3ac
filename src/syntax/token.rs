//! Tokens and their spellings.

use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Name,
    Number,
    Quoted,
    /// Any but `-` and `:`, which have other uses too.
    Operator,
    /// A name between backticks, which is used as an operator.
    Backticked,
    Minus,
    Colon,

    Def,
    Theorem,
    Axiom,
    Import,
    Infix,
    Where,
    Assuming,
    Proof,
    Qed,
    By,
    Case,
    And,
    If,
    Then,
    Else,

    Equals,
    Differs,
    Link,
    Equivalent,
    Implies,
    FollowsFrom,
    Arrow,
    Lambda,
    ForAll,
    HasType,
    Assign,
    Hole,
    Comma,
    Semicolon,
    OpenParen,
    CloseParen,
    OpenList,
    CloseList,
    OpenHint,
    CloseHint,

    Comment,
    UnclosedComment,
    UnclosedQuote,
    /// A character with no meaning.
    Stray,
    End,
}

/// The symbols with two spellings: Unicode, then ASCII.
pub const SPELLINGS: [(&str, &str); 16] = [
    ("·", "."),
    ("×", "**"),
    ("÷", "//"),
    ("≺", "<:"),
    ("⋎", "\\/"),
    ("≪", "<<"),
    ("≤", "<="),
    ("≥", ">="),
    ("⊂", "~"),
    ("⟺", "<=>"),
    ("⟹", "==>"),
    ("⟸", "<=="),
    ("≠", "/="),
    ("→", "->"),
    ("λ", "\\"),
    ("∀", "forall"),
];

impl Token {
    pub fn is_operator(self) -> bool {
        matches!(self, Token::Operator | Token::Minus | Token::Colon)
    }

    /// Whether it can join two lines of a chain.
    pub fn is_step(self) -> bool {
        matches!(self, Token::Equals | Token::Link) || self.is_logical_arrow()
    }

    pub fn is_relation(self) -> bool {
        matches!(self, Token::Equals | Token::Differs)
    }

    pub fn is_logical_arrow(self) -> bool {
        matches!(self, Token::Equivalent | Token::Implies | Token::FollowsFrom)
    }

    pub fn starts_declaration(self) -> bool {
        matches!(self, Token::Def | Token::Theorem | Token::Axiom | Token::Import | Token::Infix)
    }

    pub fn opens_bracket(self) -> bool {
        matches!(self, Token::OpenParen | Token::OpenList)
    }

    pub fn closes_bracket(self) -> bool {
        matches!(self, Token::CloseParen | Token::CloseList)
    }

    /// A keyword that never stands in a term, so that a hint's phrase may use it as a word.
    pub fn is_outline_keyword(self) -> bool {
        use Token::*;
        self.starts_declaration() || matches!(self, Where | Assuming | Proof | Qed | By | Case)
    }

    pub fn is_keyword(self) -> bool {
        self.is_outline_keyword()
            || matches!(self, Token::And | Token::If | Token::Then | Token::Else)
    }

    pub(super) fn of_word(word: &str) -> Token {
        match word {
            "def" => Token::Def,
            "theorem" => Token::Theorem,
            "axiom" => Token::Axiom,
            "import" => Token::Import,
            "infixl" | "infixr" => Token::Infix,
            "where" => Token::Where,
            "assuming" => Token::Assuming,
            "proof" => Token::Proof,
            "qed" => Token::Qed,
            "by" => Token::By,
            "case" => Token::Case,
            "and" => Token::And,
            "if" => Token::If,
            "then" => Token::Then,
            "else" => Token::Else,
            "forall" => Token::ForAll,
            _ => Token::Name,
        }
    }

    /// The token of a run of symbols, in its Unicode spelling.
    pub(super) fn of_symbol(symbol: &str) -> Token {
        match symbol {
            "-" => Token::Minus,
            ":" => Token::Colon,
            "=" => Token::Equals,
            "≠" => Token::Differs,
            "⊂" => Token::Link,
            "⟺" => Token::Equivalent,
            "⟹" => Token::Implies,
            "⟸" => Token::FollowsFrom,
            "→" => Token::Arrow,
            "λ" => Token::Lambda,
            "::" => Token::HasType,
            ":=" => Token::Assign,
            "?" => Token::Hole,
            _ => Token::Operator,
        }
    }
}

pub(super) fn unicode_spelling(symbol: &str) -> &str {
    SPELLINGS.iter().find(|(_, ascii)| *ascii == symbol).map_or(symbol, |(unicode, _)| unicode)
}
