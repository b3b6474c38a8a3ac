//! What can be wrong with a text, as data. `diagnose::elaboration` words it.

use crate::kernel::{Builtin, Equation, Refusal, Sign, Symbol, Term, Type};
use crate::source::Span;
use crate::syntax::ast::{Expr, Name};
use std::sync::Arc;

/// The fault is recorded, here or where its cause is.
pub(super) struct Failed;

pub(super) type Outcome<T> = Result<T, Failed>;

pub struct Fault {
    pub span: Span,
    pub problem: Problem,
}

pub enum Problem {
    UnknownName {
        name: String,
        /// The innermost of the variables and local definitions in scope.
        bound: Vec<String>,
        /// Where one more variable of the theorem could be written.
        end_of_variables: Option<Span>,
    },
    UnknownType(String),
    /// A warning: a type variable is spelt almost like this type.
    VariableLikeType(&'static str),
    /// Each place is in another import.
    Ambiguous(String, Vec<Span>),
    /// The variable of an induction, inside the case with this pattern.
    Replaced(String, Span),
    /// The span is that of the first one.
    Repeated(Repeated, String, Span),
    /// A warning. A built-in name has no place.
    LookAlike {
        name: String,
        other: String,
        place: Option<Span>,
    },
    /// Of the theorem that is `cited`, or else of the one that is being proved.
    NoSuchVariable {
        name: String,
        cited: Option<Arc<str>>,
        variables: Vec<String>,
    },
    /// In a hint, after `definition of`.
    UnknownDefinition {
        name: String,
        is_variable: bool,
    },
    /// In a hint of the file's theorem number `position`.
    UnknownPhrase {
        name: String,
        key: String,
        is_variable: bool,
        position: usize,
    },

    Mismatch(Mismatch, Line),
    InfiniteType(Line),
    NotAFunction(Surplus, Line),
    /// `==` or `recip` is given a value of this type.
    BadOverload(&'static str, Type),
    RadicandNotLiteral,
    /// The type of this name is given too many arguments, or too few.
    TypeArguments(String),
    /// Those of the first equation, which is at the span, and of this one.
    ParameterCounts(String, Span, [usize; 2]),
    LambdaPatternCanFail,
    /// `n : Nat`, which would be a list; the span is what stands between the two.
    SingleColon(Span),
    /// An inequality is spelt with an operator that the author has defined.
    OwnOrder(&'static str),

    OutsideDomain(Demand, Origin),
    /// A variable of a statement holds numbers of more than one sign.
    MixedSigns(Binding),
    /// A function after `∀` gives integers for arguments that need not be natural.
    WideBoundFunction(Binding, Sign),
    /// A warning: an annotation allows numbers that a variable is not taken to range over.
    NarrowerThanStated(Sign),
    /// A warning: a parameter is natural only so that a recursion ends.
    Counter(Binding),
    /// A warning: a pattern or a claim has the built-in meaning of a name that is defined anew.
    StillBuiltIn(&'static str),
    /// An equation is assumed between functions that lack values, and cannot be applied.
    /// These are the functions.
    AssumedPartialFunctions(Vec<Span>),

    /// The subject of a proof by induction or cases has this type.
    BadSubject {
        found: Type,
        is_induction: bool,
    },
    /// The lines have this type, and the link this many unknowns.
    LinkBetween(Type, usize),
    /// A link has a pattern for a parameter, which is not that of a case around it.
    PatternOfNoCase,
    NoVariableFits {
        parameter: Binding,
        namesake: Option<Binding>,
    },

    Refused(Vec<WrittenDefinition>, Refusal),
    Limit(Limit),
}

/// A member of a group, as it was handed to the kernel.
pub struct WrittenDefinition {
    pub symbol: Symbol,
    /// In the same order. There is at least one.
    pub equations: Vec<WrittenEquation>,
}

pub struct WrittenEquation {
    pub equation: Equation,
    /// The defined name, in this equation.
    pub name_span: Span,
    /// Where the subterms of the right side were written, parents first.
    pub subterms: Vec<(Span, Term)>,
}

/// The terms of the line or equation in which a type is wrong.
pub type Line = Vec<Expr>;

#[derive(Clone, Copy)]
pub enum Repeated {
    Variable,
    Definition,
    Theorem,
    Choice,
    /// A case takes the name of a variable that it does not replace.
    VariableOfStatement,
}

#[derive(Clone, Copy)]
pub enum Limit {
    BoundNames(usize),
    TypeSize(usize),
    TermSize,
    Readings,
}

#[derive(Clone, Copy)]
pub struct Mismatch {
    pub found: Type,
    pub wanted: Type,
    pub place: Place,
    /// Whether one of them holds a type variable of the statement.
    pub is_general: bool,
}

/// Why a type is wanted.
#[derive(Clone, Copy)]
pub enum Place {
    /// `twin` is an earlier argument that must have the same type.
    Argument {
        function: Span,
        builtin: Option<Builtin>,
        twin: Option<Span>,
    },
    OtherSide(Span),
    ListItem(Span),
    Annotated(Span),
    /// An operand of `·`.
    Composed,
    /// The result of the right operand of `·`.
    PassedOnTo(Span),
    /// The right side of an equation that defines this name.
    Body(Span),
    Pattern,
    /// A line of the proof of this statement.
    Line(Span),
    /// A line of a chain that does not fit its statement.
    StrayLine,
    Ordered,
    /// The two sides of a `≠`.
    Differing([Span; 2]),
    Constant,
    Choice,
    LinkBody,
    GivenHead,
}

/// An argument for what is no function.
pub struct Surplus {
    /// What has already taken `given` arguments, and with them has the type `found`.
    pub name: Span,
    pub given: usize,
    pub found: Type,
    pub argument: Span,
    pub argument_type: Type,
}

/// A variable where it is introduced.
#[derive(Clone)]
pub struct Binding {
    pub name: Name,
    pub ty: Type,
    pub annotation: Option<Span>,
}

/// A number must be natural, or an integer.
#[derive(Clone)]
pub struct Demand {
    pub sign: Sign,
    pub purpose: Purpose,
    /// A parameter that is natural only because it stands in an exponent.
    pub by_default: Option<Span>,
}

#[derive(Clone)]
pub enum Purpose {
    Exponent,
    Count,
    Index,
    /// An argument of the function of this name.
    Argument(Arc<str>),
    /// A value for the variable of this name.
    Value(Arc<str>),
    Annotated,
    /// What a proof splits on.
    Subject,
}

/// Where a number arises that may be negative or not whole.
#[derive(Clone)]
pub struct Origin {
    pub span: Span,
    pub cause: Cause,
    /// The use of a definition through which it comes.
    pub through: Option<(Span, Arc<str>)>,
}

#[derive(Clone)]
pub enum Cause {
    Operator(&'static str),
    Fraction,
    /// The variable has this sign only.
    Variable(Binding, Sign),
    /// The variable is a function that may call its argument at any number.
    Caller(Binding),
}
