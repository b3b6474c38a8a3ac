//! What elaboration produces: kernel terms, with the places where they were written.

use super::fault::Binding;
use crate::kernel::{
    Equation, Formula, LinkEquation, Sign, Statement, StatementId, Symbol, Term, Type,
};
use crate::source::Span;
pub use crate::syntax::ast::Arrow;

pub struct TheoremItem {
    pub name: String,
    pub name_span: Span,
    /// The whole declaration, with its proof.
    pub span: Span,
    pub claim_span: Span,
    /// `None` if the statement has an error, or mentions a definition that was refused.
    pub statement: Option<StatementId>,
    /// Where the subterms of the claim were written, parents first.
    pub subterms: Vec<(Span, Term)>,
    pub narrowed: Vec<Narrowed>,
    pub proof: Proof,
}

/// A variable that ranges over fewer values than its statement says in so many words.
pub enum Narrowed {
    /// If a split in the proof makes it natural, `split` has that, and the sign without it.
    Sign { variable: Term, binding: Binding, split: Option<(Span, Sign)> },
    /// The proof chooses a type of all of whose values something is assumed.
    Type(Binding),
    /// The proof chooses between numbers and streams, which the statement by itself leaves open.
    Choice(Binding, Statement),
}

pub enum Proof {
    Axiom,
    /// `proof ? qed`; the span runs from `proof` to `qed`.
    Open(Span),
    /// `by { hint }`; the span is that of `by`.
    By(Span, Hint),
    Chain(Chain),
    Cases(Cases),
    /// It has an error that is already reported.
    Broken,
}

/// `proof by induction on subject`, or `proof by cases on subject`.
pub struct Cases {
    /// From `proof` to the subject.
    pub span: Span,
    pub is_induction: bool,
    /// A natural number, a list or a `Bool`; in an induction, a variable.
    pub subject: Term,
    /// The checker reports those that are missing or overlap.
    pub cases: Vec<Case>,
}

pub struct Case {
    /// From `case` to the colon.
    pub span: Span,
    /// A kernel pattern. Its variables are new, or the subject itself.
    pub pattern: Term,
    /// Never [`Proof::Axiom`].
    pub proof: Proof,
}

/// There is one line more than there are steps; step `i` joins lines `i` and `i + 1`.
pub enum Chain {
    Terms { lines: Vec<Line<Term>>, steps: Vec<TermStep> },
    Formulas { lines: Vec<Line<Formula>>, steps: Vec<FormulaStep> },
}

pub struct Line<T> {
    pub span: Span,
    /// `None` if it has an error that is already reported. The other steps are still checked.
    pub content: Option<T>,
    /// Whether it is `?`, and has no content for that reason. The checker reports it.
    pub is_open: bool,
    /// Where the subterms were written, parents first.
    pub subterms: Vec<(Span, Term)>,
}

pub struct TermStep {
    /// The `=` or `⊂`.
    pub span: Span,
    pub reason: Reason,
}

pub enum Reason {
    Hint(Hint),
    Link(Link),
    /// `⊂ { ? }`; the span includes the brackets. The checker reports it.
    OpenLink(Span),
}

pub struct Link {
    /// With the brackets.
    pub span: Span,
    /// The name that the author gave to `x`, or to each member of a system.
    pub unknowns: Vec<String>,
    /// One for each well-typed way to let the parameters stand for distinct variables in scope,
    /// the likeliest first. Empty if the link has an error that is already reported.
    ///
    /// Each has one clause. In a link by cases, the subject is among the parameters, and the clause
    /// has the case's pattern in its place; the checker joins the clauses of all cases.
    pub readings: Vec<LinkEquation>,
    /// Where the subterms of the first reading's body were written, parents first.
    pub subterms: Vec<(Span, Term)>,
}

pub struct FormulaStep {
    /// The arrow.
    pub span: Span,
    pub arrow: Arrow,
    pub hint: Hint,
}

#[derive(Clone)]
pub struct Hint {
    /// With the brackets.
    pub span: Span,
    pub items: Vec<(Span, HintItem)>,
}

#[derive(Clone)]
pub enum HintItem {
    Definition(Symbol),
    /// All the theorems that a name or phrase stands for.
    Theorems(Vec<Citation>),
    Assumption,
    Hypothesis,
    Equation(Equation),
    /// A law in its own letters: the equation holds for all values of these new variables.
    Law(Vec<Term>, Equation),
    /// A background law or a built-in definition, named for the reader.
    Remark,
    /// `?`
    Hole,
    /// It has an error that is already reported, or cites something that has one.
    Broken,
}

#[derive(Clone)]
pub struct Citation {
    pub statement: StatementId,
    /// Variables of the cited statement, and the values chosen for them, at an instance of their types.
    pub choices: Vec<(Term, Term)>,
}

/// A `def`, with all its equations.
pub struct DefinitionItem {
    pub name: String,
    /// In the first equation.
    pub name_span: Span,
    /// Each equation, with its `where`.
    pub spans: Vec<Span>,
    /// `None` if it has an error, was refused, or mentions such a definition.
    pub symbol: Option<Symbol>,
}

/// The use of a name.
pub struct Reference {
    pub span: Span,
    pub referent: Referent,
    /// The type at this use. A name in a hint has none.
    pub ty: Option<Type>,
}

/// The spans are those of the name where it is introduced.
pub enum Referent {
    Variable(Span),
    /// A local definition that was inlined has no symbol.
    Definition(Span, Option<Symbol>),
    Theorem(Span),
    Builtin,
}
