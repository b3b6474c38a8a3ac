//! What can be wrong with a text, as data. `diagnose::syntax` puts it into words.

use super::ast::Name;
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Fault {
    pub kind: FaultKind,
    pub span: Span,
    /// What was given up because of it.
    pub piece: Piece,
    /// The text of that piece, without the keyword or bracket that introduces it.
    pub extent: Span,
}

/// A part of a file that one mistake spoils.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// Nothing but the place of the fault.
    Spot,
    /// A term on its own, outside a file.
    Term,
    /// Text that no keyword introduces.
    Stray,
    Import,
    Fixity,
    Definition,
    /// A theorem from its name on.
    Heading,
    Statement,
    /// What follows `by`.
    OneStep,
    /// What stands between `proof` and the first `case`.
    Split,
    Case,
    Line,
    /// What follows the symbol of a step, up to the next one.
    Step,
    Item,
    Link,
}

#[derive(Clone, Debug)]
pub enum FaultKind {
    /// The grammar cannot go on with this token. It could with these terminals, as it names them.
    Unexpected(Vec<String>),
    /// A token that hides the rest of its line or file.
    Unclosed,
    Limit(Limit),
    Hidden(Hidden),
    /// `def my-nat = …` defines `-`. It is still read.
    HyphenatedName,
    /// `def c : Num = …` defines `:`. It is still read.
    TypeAsParameter,

    BadLevel,
    /// Declared to bind in another way at this earlier place.
    Redeclared(Span),
    FixedFixity,
    UndeclaredOperator,
    /// An operator after this other one, which binds as tightly and does not group with it.
    Ungrouped(Span),
    /// The operand of a section holds an operator that binds more loosely than the section's.
    LooseSection {
        outer: Name,
        inner: Name,
    },

    NotAName,
    AnnotatedDefinition,
    NotAPattern,
    UnbracketedPattern,

    /// A term where an equation belongs, with its outermost operator.
    NotAnEquation(Option<Name>),
    SeveralUnderForAll,
    NoProof,
    ProvedAxiom,
    /// At `proof`. The extent is the empty place where `qed` belongs.
    NoQed,
    /// At a `=` between terms.
    NoHint,
    FormulaAmongTerms,
    ArrowBetweenTerms,
    EqualsBetweenFormulas,
    /// A hint's closing bracket is not of the kind of this opening one.
    OtherBracket(Span),

    NotAnUnknown,
    /// What follows `given` is not the head of this call of the unknown.
    NotTheHead(String),
    HeadOfSystem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    FileSize,
    Depth,
    ProofDepth,
    NumeralLength,
    OperatorLength,
    /// Of a type or a value that many names share.
    Copies,
}

/// A character that makes the text look other than it reads. The text is still read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hidden {
    Direction,
    /// A letter that is written from right to left, and takes the code after its comment along.
    RightToLeft,
    LineSeparator,
    TerminalControl,
    InName,
    /// Without it, the text would be cut into other tokens.
    BetweenSymbols,
}

impl Fault {
    pub fn new(kind: FaultKind, span: Span) -> Fault {
        Fault { kind, span, piece: Piece::Spot, extent: span }
    }

    pub fn is_error(&self) -> bool {
        !matches!(
            self.kind,
            FaultKind::Hidden(_) | FaultKind::HyphenatedName | FaultKind::TypeAsParameter
        )
    }
}
