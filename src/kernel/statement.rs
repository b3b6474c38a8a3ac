//! What a theorem says.

use super::{Builtin, Term, Type};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Equation {
    pub left: Term,
    pub right: Term,
}

/// A conjunction; `True` is the empty one.
pub type Formula = Vec<Equation>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Claim {
    Holds(Formula),
    Equivalent(Formula, Formula),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Assumption {
    /// `∀ bound, equation`; `bound` may be empty.
    Equation { bound: Vec<Term>, equation: Equation },
    /// Two numbers differ.
    Differ(Term, Term),
    /// A stream is constant.
    Constant(Term),
}

/// For all `variables` that meet the `assumptions`, and at all types, `claim` holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Statement {
    pub variables: Vec<Term>,
    pub assumptions: Vec<Assumption>,
    pub claim: Claim,
}

/// `x parameters = body`, where `x` is [`super::Op::Unknown`] and the parameters are variables
/// of the theorem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LinkEquation {
    pub parameters: Vec<Term>,
    pub body: Term,
    /// The `h` of `given head x = h`.
    pub given_head: Option<Term>,
}

impl Equation {
    pub fn new(left: Term, right: Term) -> Equation {
        Equation { left, right }
    }

    /// `term / term = 1`, which is how the kernel says that a number is not zero.
    pub fn non_zero(term: &Term) -> Equation {
        Equation::new(Builtin::Divide.of([term, term]), Term::number(1, term.ty()))
    }

    pub fn flipped(&self) -> Equation {
        Equation::new(self.right.clone(), self.left.clone())
    }

    pub fn sides(&self) -> [&Term; 2] {
        [&self.left, &self.right]
    }

    pub fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Equation {
        Equation::new(change(&self.left), change(&self.right))
    }

    pub fn contains(&self, part: &Term) -> bool {
        self.left.contains(part) || self.right.contains(part)
    }

    pub fn is_well_formed(&self) -> bool {
        self.left.ty() == self.right.ty()
            && self.left.is_well_formed()
            && self.right.is_well_formed()
    }
}

impl Claim {
    /// The claim as implications, each from premises to conclusions.
    pub fn implications(&self) -> Vec<(&[Equation], &[Equation])> {
        match self {
            Claim::Holds(formula) => vec![(&[], formula)],
            Claim::Equivalent(left, right) => vec![(left, right), (right, left)],
        }
    }

    pub fn equations(&self) -> impl Iterator<Item = &Equation> {
        let (first, second): (&[Equation], &[Equation]) = match self {
            Claim::Holds(formula) => (formula, &[]),
            Claim::Equivalent(left, right) => (left, right),
        };
        first.iter().chain(second)
    }

    pub fn map(&self, change: impl Fn(&Term) -> Term) -> Claim {
        let map =
            |formula: &Formula| formula.iter().map(|equation| equation.map(&change)).collect();
        match self {
            Claim::Holds(formula) => Claim::Holds(map(formula)),
            Claim::Equivalent(left, right) => Claim::Equivalent(map(left), map(right)),
        }
    }
}

impl Assumption {
    pub fn bound(&self) -> &[Term] {
        match self {
            Assumption::Equation { bound, .. } => bound,
            _ => &[],
        }
    }

    /// What the assumption means, for all values of its bound variables.
    pub fn equation(&self) -> Equation {
        use Builtin::{Head, Repeat, Subtract};
        match self {
            Assumption::Equation { equation, .. } => equation.clone(),
            Assumption::Differ(a, b) => Equation::non_zero(&Subtract.of([a, b])),
            Assumption::Constant(c) => Equation::new(c.clone(), Repeat.of([&Head.of([c])])),
        }
    }

    /// Applies `change` to the terms, but not to the list of bound variables.
    pub fn map(&self, change: impl Fn(&Term) -> Term) -> Assumption {
        match self {
            Assumption::Equation { bound, equation } => {
                Assumption::Equation { bound: bound.clone(), equation: equation.map(change) }
            }
            Assumption::Differ(a, b) => Assumption::Differ(change(a), change(b)),
            Assumption::Constant(c) => Assumption::Constant(change(c)),
        }
    }

    pub fn is_well_formed(&self) -> bool {
        let between_numbers = !matches!(self, Assumption::Differ(a, _) if a.ty() != Type::Num);
        between_numbers && self.equation().is_well_formed()
    }
}
