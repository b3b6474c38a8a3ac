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

impl Equation {
    pub fn new(left: Term, right: Term) -> Equation {
        Equation { left, right }
    }

    /// `term / term = 1`, which is how the kernel says that a number is not zero.
    pub fn non_zero(term: &Term) -> Equation {
        Equation::new(Builtin::Divide.of([term, term]), Term::number(1, term.ty()))
    }

    /// `a < b`, element by element between streams.
    pub fn less(a: &Term, b: &Term) -> Equation {
        Equation::order(a, b, true)
    }

    /// `a ≤ b`, element by element between streams.
    pub fn at_most(a: &Term, b: &Term) -> Equation {
        Equation::order(b, a, false)
    }

    /// `(a, b, true)` if it says `a < b`, and `(a, b, false)` if it says `b ≤ a`.
    pub fn as_order(&self) -> Option<(&Term, &Term, bool)> {
        self.sides().into_iter().find_map(|side| {
            let (Builtin::Less | Builtin::Below, [a, b]) = side.as_builtin()? else { return None };
            let says = |value: &bool| self.says(&Equation::order(a, b, *value));
            Some((a, b, [true, false].into_iter().find(says)?))
        })
    }

    fn order(a: &Term, b: &Term, value: bool) -> Equation {
        match a.ty() {
            Type::Num => Equation::new(Builtin::Less.of([a, b]), Term::truth(value)),
            ty => Equation::new(Builtin::Below.of([a, b]), Term::number(u8::from(value), ty)),
        }
    }

    pub fn flipped(&self) -> Equation {
        Equation::new(self.right.clone(), self.left.clone())
    }

    /// Whether this is `other` or its mirror image.
    pub fn says(&self, other: &Equation) -> bool {
        self == other || (self.left == other.right && self.right == other.left)
    }

    pub fn sides(&self) -> [&Term; 2] {
        [&self.left, &self.right]
    }

    pub fn map(&self, mut change: impl FnMut(&Term) -> Term) -> Equation {
        Equation::new(change(&self.left), change(&self.right))
    }

    /// The equation with `value` in place of `condition`.
    pub fn in_case(&self, condition: &Term, value: bool) -> Equation {
        self.map(|side| side.replace(&mut |term| (term == condition).then(|| Term::truth(value))))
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

impl Statement {
    pub fn has_free(&self, variable: &Term) -> bool {
        !self.variables.contains(variable)
            && (self.assumptions.iter().any(|assumption| assumption.has_free(variable))
                || self.claim.equations().any(|equation| equation.contains(variable)))
    }

    /// Applies `change` to the terms, but not to the lists of variables.
    pub fn map(&self, change: impl Fn(&Term) -> Term) -> Statement {
        Statement {
            variables: self.variables.clone(),
            assumptions: self.assumptions.iter().map(|it| it.map(&change)).collect(),
            claim: self.claim.map(&change),
        }
    }

    /// The equations of the assumptions and of the claim.
    pub fn equations(&self) -> impl Iterator<Item = Equation> {
        self.assumptions.iter().map(Assumption::equation).chain(self.claim.equations().cloned())
    }

    /// Well typed and closed, with no variable bound twice over.
    pub fn is_well_formed(&self) -> bool {
        let is_variable = |term: &Term| term.as_variable().is_some();
        let is_closed = |equation: Equation| {
            let mut terms = equation.sides().into_iter().flat_map(Term::subterms);
            !terms.any(|term| is_variable(term) && self.has_free(term))
        };
        let mut bound = self.assumptions.iter().flat_map(Assumption::bound);
        self.variables.iter().all(is_variable)
            && bound.all(|variable| is_variable(variable) && !self.variables.contains(variable))
            && self.assumptions.iter().all(Assumption::is_well_formed)
            && self.claim.equations().all(Equation::is_well_formed)
            && self.equations().all(is_closed)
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

    pub fn has_free(&self, variable: &Term) -> bool {
        !self.bound().contains(variable) && self.equation().contains(variable)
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
