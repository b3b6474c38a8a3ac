//! The syntax tree. A part that is `None` or `Broken` has an error that is already reported.

use crate::source::Span;
use dashu_int::UBig;
use dashu_ratio::RBig;

#[derive(Clone, Debug, Default)]
pub struct Module {
    pub declarations: Vec<Declaration>,
}

/// A name or an operator. Look-alikes are folded, accents composed, and a built-in operator has
/// its Unicode spelling: `<:` is `≺`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    pub span: Span,
    pub text: String,
}

#[derive(Clone, Debug)]
pub enum Declaration {
    Import(Import),
    Fixity(FixityDeclaration),
    /// One equation. A structural definition is several of these with one name.
    Definition(Definition),
    /// A `def` of which only the name could be read.
    BrokenDefinition(Name),
    Theorem(Theorem),
}

#[derive(Clone, Debug)]
pub struct Import {
    /// The whole declaration.
    pub span: Span,
    pub target_span: Span,
    pub target: ImportTarget,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ImportTarget {
    /// `import "calculus.sp"`
    Path(String),
    /// `import std.calculus` is `["std", "calculus"]`.
    Library(Vec<String>),
}

#[derive(Clone, Debug)]
pub struct FixityDeclaration {
    pub span: Span,
    pub operator: Name,
    pub fixity: Fixity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fixity {
    /// From 0 to 9, which binds tightest.
    pub level: u8,
    pub grouping: Grouping,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grouping {
    Left,
    Right,
    None,
}

/// `name parameters = body where locals`. In `s ⊗ t = …` the name is `⊗`.
#[derive(Clone, Debug)]
pub struct Definition {
    pub span: Span,
    pub name: Name,
    pub parameters: Vec<Pattern>,
    pub body: Expr,
    /// These have no locals of their own.
    pub locals: Vec<Definition>,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    pub kind: PatternKind,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    /// Also `_`.
    Variable(Binder),
    Number(UBig),
    /// `factor * variable + offset`, as in `n + 1` and `2 * n`. The factor is not 0.
    Linear {
        factor: UBig,
        variable: Name,
        offset: UBig,
    },
    Truth(bool),
    /// `[]`, `[a, b]`
    List(Vec<Pattern>),
    /// Two or more.
    Tuple(Vec<Pattern>),
    Joined(Joint, Box<[Pattern; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Joint {
    /// `a : as`
    ListCons,
    /// `a ≺ s`
    Cons,
    /// `s ⋎ t`
    Interleave,
}

/// A variable where it is introduced. `(s t :: Stream Num)` gives two.
#[derive(Clone, Debug)]
pub struct Binder {
    pub name: Name,
    pub annotation: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Type {
    pub span: Span,
    pub kind: TypeKind,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// `Num`, `Stream a` or a type variable. Neither the name nor the arguments are checked.
    Named(Name, Vec<Type>),
    List(Box<Type>),
    Function(Box<Type>, Box<Type>),
    /// Two or more.
    Tuple(Vec<Type>),
}

/// At most [`super::MAX_DEPTH`] deep, where each list item, argument and `λ` parameter counts
/// as a level.
#[derive(Clone, Debug)]
pub struct Expr {
    pub span: Span,
    pub kind: ExprKind,
    pub(super) depth: usize,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    /// Also `True` and `False`.
    Name(Name),
    /// Never negative; `0.5` is 1/2.
    Number(RBig),
    /// A function and one or more arguments. The function is never itself an `Apply`.
    Apply(Box<Expr>, Vec<Expr>),
    /// The operator may be one that nothing declares, or a name that stood in backticks.
    Binary(Name, Box<Expr>, Box<Expr>),
    Negate(Box<Expr>),
    Parenthesised(Box<Expr>),
    /// `(+)`, and `(,)`, whose name is `,`.
    Operator(Name),
    /// `(2 *)`
    LeftSection(Box<Expr>, Name),
    /// `(+ 1)`
    RightSection(Name, Box<Expr>),
    Lambda(Vec<Pattern>, Box<Expr>),
    /// `if b then x else y`
    If(Box<[Expr; 3]>),
    /// `(p → s; t)`
    Choose(Box<[Expr; 3]>),
    List(Vec<Expr>),
    /// Two or more.
    Tuple(Vec<Expr>),
    /// `(e :: Type)`
    Annotated(Box<Expr>, Type),
}

/// A theorem, or an axiom if its proof is [`Proof::Axiom`].
#[derive(Clone, Debug)]
pub struct Theorem {
    /// The whole declaration, with its proof.
    pub span: Span,
    pub name: Name,
    /// Without the quotes; the spans include them.
    pub phrases: Vec<Name>,
    pub statement: Option<Statement>,
    pub proof: Proof,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub variables: Vec<Binder>,
    pub claim: Claim,
    pub assumptions: Vec<Assumption>,
}

/// `left`, or `left ⟺ right`.
#[derive(Clone, Debug)]
pub struct Claim {
    pub span: Span,
    pub left: Formula,
    pub right: Option<Formula>,
}

/// Equations joined by `and`; `True` has none.
#[derive(Clone, Debug)]
pub struct Formula {
    pub equations: Vec<Equation>,
}

/// Or an inequality.
#[derive(Clone, Debug)]
pub struct Equation {
    pub span: Span,
    pub left: Expr,
    pub relation: Relation,
    pub right: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Debug)]
pub struct Assumption {
    pub span: Span,
    /// The variables after `∀`. Only an equation has any.
    pub bound: Vec<Binder>,
    pub fact: Fact,
}

#[derive(Clone, Debug)]
pub enum Fact {
    Equation(Equation),
    /// `a ≠ b`
    Differ(Expr, Expr),
    /// `c is constant`
    Constant(Expr),
}

#[derive(Clone, Debug)]
pub enum Proof {
    Axiom,
    /// `proof ? qed`; the span runs from `proof` to `qed`.
    Open(Span),
    /// `by { hint }`; the span is that of `by`.
    By(Span, Hint),
    Chain(Chain),
    Cases(Cases),
    Broken,
}

/// `proof by induction on subject`, or `proof by cases on subject`.
#[derive(Clone, Debug)]
pub struct Cases {
    /// From `proof` to the subject.
    pub span: Span,
    pub is_induction: bool,
    /// In an induction, a name.
    pub subject: Expr,
    pub cases: Vec<Case>,
}

#[derive(Clone, Debug)]
pub struct Case {
    /// From `case` to the colon.
    pub span: Span,
    pub pattern: Pattern,
    /// Never [`Proof::Axiom`].
    pub proof: Proof,
}

/// There is one line more than there are steps; step `i` joins lines `i` and `i + 1`.
#[derive(Clone, Debug)]
pub enum Chain {
    Terms { lines: Vec<Line<Expr>>, steps: Vec<TermStep> },
    Formulas { lines: Vec<Line<Formula>>, steps: Vec<FormulaStep> },
}

#[derive(Clone, Debug)]
pub struct Line<T> {
    pub span: Span,
    pub content: Option<T>,
    /// Whether it is `?`, and has no content for that reason.
    pub is_open: bool,
}

#[derive(Clone, Debug)]
pub struct TermStep {
    /// The `=` or `⊂`.
    pub span: Span,
    pub reason: Reason,
}

/// A step that could not be read has a hint with a [`HintItemKind::Broken`] item.
#[derive(Clone, Debug)]
pub enum Reason {
    Hint(Hint),
    /// The span includes the brackets.
    Link(Span, Option<Box<Link>>),
    /// `⊂ { ? }`; the span includes the brackets.
    OpenLink(Span),
}

/// `unknowns = body has a unique solution given head (unknown) = given_head`
#[derive(Clone, Debug)]
pub struct Link {
    /// One, or the tuple of a system.
    pub unknowns: Vec<Unknown>,
    pub body: Expr,
    /// A system has none.
    pub given_head: Option<Expr>,
}

/// `x s t`, or in a proof by cases `x (n + 1) s`.
#[derive(Clone, Debug)]
pub struct Unknown {
    pub name: Name,
    pub parameters: Vec<Pattern>,
}

#[derive(Clone, Debug)]
pub struct FormulaStep {
    /// The arrow.
    pub span: Span,
    pub arrow: Arrow,
    pub hint: Hint,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arrow {
    Equivalent,
    Implies,
    FollowsFrom,
}

#[derive(Clone, Debug)]
pub struct Hint {
    /// With the brackets.
    pub span: Span,
    /// None for `{ }`.
    pub items: Vec<HintItem>,
}

/// What stands between two separators of a hint.
///
/// A declared phrase can look like any kind of item, or like several. So look up `key` first, and
/// before that the longest run of neighbours, joined as `"{key} {separator} {key}"`.
#[derive(Clone, Debug)]
pub struct HintItem {
    pub span: Span,
    /// The [`super::phrase_key`] of what stands before this item: `and`, `,`, `, and` or `:`.
    /// Empty for the first item.
    pub separator: String,
    /// The [`super::phrase_key`] of the item, without its quotes and its `[x := e]`.
    pub key: String,
    pub kind: HintItemKind,
}

#[derive(Clone, Debug)]
pub enum HintItemKind {
    /// `definition of fib`, `definitions of ⋎`. In `definition of fib and fib'` the second item is
    /// a `Phrase`.
    Definition(Name),
    /// One name, one operator, several words or a quoted phrase, with the choices `[x := e, …]`
    /// or `: x = y = e, …`.
    /// The text keeps its letter case and drops its quotes.
    Phrase(Name, Vec<(Name, Expr)>),
    Fact(Fact),
    /// `?`
    Hole,
    Broken,
}

impl Name {
    pub fn is_operator(&self) -> bool {
        self.text.starts_with(super::characters::is_symbol)
    }
}

impl Pattern {
    /// The variables that it binds, from left to right.
    pub fn names(&self) -> Vec<&Name> {
        match &self.kind {
            PatternKind::Variable(Binder { name, .. })
            | PatternKind::Linear { variable: name, .. } => vec![name],
            _ => self.parts().iter().flat_map(Pattern::names).collect(),
        }
    }

    pub fn parts(&self) -> &[Pattern] {
        match &self.kind {
            PatternKind::List(parts) | PatternKind::Tuple(parts) => parts,
            PatternKind::Joined(_, parts) => parts.as_slice(),
            _ => &[],
        }
    }
}

impl From<Binder> for Pattern {
    fn from(binder: Binder) -> Pattern {
        Pattern { span: binder.name.span, kind: PatternKind::Variable(binder) }
    }
}

impl Expr {
    /// The direct subterms, from left to right.
    pub fn children(&self) -> impl Iterator<Item = &Expr> {
        use ExprKind::*;
        let (first, rest): (Option<&Expr>, &[Expr]) = match &self.kind {
            Name(_) | Number(_) | Operator(_) => (None, &[]),
            Apply(function, arguments) => (Some(function), arguments),
            Binary(_, left, right) => (Some(left), std::slice::from_ref(right)),
            Negate(inner) | Parenthesised(inner) | Lambda(_, inner) => (Some(inner), &[]),
            LeftSection(inner, _) | RightSection(_, inner) | Annotated(inner, _) => {
                (Some(inner), &[])
            }
            If(parts) | Choose(parts) => (None, parts.as_slice()),
            List(items) | Tuple(items) => (None, items),
        };
        first.into_iter().chain(rest)
    }

    pub fn without_parentheses(&self) -> &Expr {
        match &self.kind {
            ExprKind::Parenthesised(inner) => inner.without_parentheses(),
            _ => self,
        }
    }
}
