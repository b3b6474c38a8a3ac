//! Whether an order or an equation follows from others by linear arithmetic.

use super::linear::System;
use super::order::{constraint, sign_law};
use super::{arbitrary, inlined};
use crate::kernel::Builtin::*;
use crate::kernel::{
    Budget, Definitions, Equation, Law, Monomial, Normaliser, Ring, Sign, Term, Type, compute,
};
use itertools::Itertools;

const WORK: usize = 50_000;
/// Larger conditions are left out.
const MAX_SIZE: u32 = 400;

/// A condition, and its value.
type Claim = (Term, bool);

/// It knows the signs of terms, `floor`, `div`, `mod`, `abs`, `min`, `max`, `if` and the
/// connectives. Streams are compared element by element. `false` means that it found no proof.
pub fn follows(definitions: &Definitions, conditions: &[Equation], goal: &Equation) -> bool {
    let all = conditions.iter().chain([goal]);
    let index = arbitrary(Type::Num, Sign::Natural, all.flat_map(Equation::sides));
    let mut refuter = Refuter { definitions, normaliser: Normaliser::new([], Budget(WORK)) };
    let mut claims = Vec::new();
    for (equation, value) in conditions.iter().map(|it| (it, true)).chain([(goal, false)]) {
        let Some(condition) = as_condition(equation, &index) else { continue };
        let condition = inlined(&condition, definitions);
        if condition.is_well_formed() && condition.size() <= MAX_SIZE {
            let condition = refuter.expanded(&condition, &mut claims);
            claims.push((condition, value));
        }
    }
    refuter.is_absurd(claims, Vec::new())
}

fn as_condition(equation: &Equation, index: &Term) -> Option<Term> {
    let Equation { left, right } = equation;
    let number = |term: &Term| match term.ty() {
        Type::Num => term.clone(),
        _ => Element.of([term, index]),
    };
    if let Some((a, b, holds)) = equation.as_order() {
        let less = Less.of([&number(a), &number(b)]);
        return Some(if holds { less } else { Not.of([&less]) });
    }
    match (left.ty(), left.args().first()) {
        (Type::Bool, _) => Some(If.of([right, left, &Not.of([left])])),
        (ty, _) if !ty.is_numeric() => None,
        (_, Some(a)) if *equation == Equation::non_zero(a) => {
            Some(Not.of([&Equal.of([&number(a), &Term::number(0, Type::Num)])]))
        }
        _ => Some(Equal.of([&number(left), &number(right)])),
    }
}

struct Refuter<'a> {
    definitions: &'a Definitions,
    normaliser: Normaliser,
}

impl Refuter<'_> {
    /// In terms of `floor` and `if`. What that would hide of a remainder goes to `claims`.
    fn expanded(&mut self, term: &Term, claims: &mut Vec<Claim>) -> Term {
        if self.normaliser.budget.spend(1).is_err() {
            return term.clone();
        }
        let args = term.args().iter().map(|arg| self.expanded(arg, claims)).collect_vec();
        let term = term.with_args(args);
        let Some(next) = compute(&term, self.definitions) else { return term };
        let next = self.expanded(&next, claims);
        if let (Some((Mod, [_, b])), Type::Num) = (term.as_builtin(), term.ty()) {
            let zero = Term::number(0, Type::Num);
            let is_negative = Less.of([&next, &zero]);
            if self.definitions.has_sign(&term, Sign::Natural) {
                claims.push((is_negative.clone(), false));
            }
            let is_outside = Or.of([&is_negative, &Not.of([&Less.of([&next, b])])]);
            if b.as_number().is_none() {
                claims.push((And.of([&Less.of([&zero, b]), &is_outside]), false));
            }
        }
        next
    }

    /// `settled` has comparisons, and conditions of which nothing is known.
    fn is_absurd(&mut self, mut open: Vec<Claim>, mut settled: Vec<Claim>) -> bool {
        let mut choices = Vec::new();
        while let Some((condition, value)) = open.pop() {
            if self.normaliser.budget.spend(condition.size() as usize).is_err() {
                return false;
            }
            match cases(&condition, value) {
                None if settled.contains(&(condition.clone(), !value)) => return true,
                None => settled.push((condition, value)),
                Some(cases) if cases.is_empty() => return true,
                Some(mut cases) if cases.len() == 1 => open.extend(cases.remove(0)),
                Some(cases) => choices.push(((condition, value), cases)),
            }
        }
        if self.is_infeasible(&settled) == Some(true) {
            return true;
        }
        let mut choices = choices.into_iter();
        let Some((_, cases)) = choices.next() else { return false };
        let later = choices.rev().map(|(claim, _)| claim).collect_vec();
        cases.into_iter().all(|case| self.is_absurd([&later[..], &case].concat(), settled.clone()))
    }

    fn is_infeasible(&mut self, claims: &[Claim]) -> Option<bool> {
        let Refuter { definitions, normaliser } = self;
        let comparisons = claims.iter().filter(|(condition, _)| condition.is(Less));
        let mut literals = comparisons
            .map(|(it, value)| Equation::new(it.clone(), Term::truth(*value)))
            .collect_vec();
        let (mut constraints, mut unknowns) = (Vec::new(), Vec::<Monomial>::new());
        while let Some(literal) = literals.pop() {
            let constraint = constraint(&literal, normaliser, definitions)?;
            for (unknown, _) in constraint.form.terms() {
                if unknown.degree() > 0 && !unknowns.contains(unknown) {
                    unknowns.push(unknown.clone());
                    let number = normaliser.product(Ring::Pointwise, unknown, Type::Num);
                    literals.extend(bounds(&number, definitions));
                }
            }
            constraints.push(constraint);
        }
        let atoms = normaliser.atoms().iter();
        let integers = atoms.map(|atom| definitions.has_sign(atom, Sign::Integer)).collect_vec();
        let (is_integer, budget) = (|atom| integers[atom as usize], &mut normaliser.budget);
        let system = System::new(&constraints, &is_integer, budget)?;
        Some(system.refute(&[], &is_integer, budget).is_some())
    }
}

fn bounds(number: &Term, definitions: &Definitions) -> Vec<Equation> {
    let mut laws = Vec::from_iter(sign_law(number, definitions).map(|law| (law, number)));
    if let Some((Floor, [a])) = number.as_builtin() {
        laws.extend([(Law::FloorIsAtMost, a), (Law::FloorIsNear, a)]);
    }
    let instance = |(law, a): (Law, &Term)| law.instance(std::slice::from_ref(a), definitions);
    laws.into_iter().filter_map(instance).map(|(bound, _)| bound).collect()
}

/// The ways in which `condition` can have `value`. `None` if it has no parts.
fn cases(condition: &Term, value: bool) -> Option<Vec<Vec<Claim>>> {
    let claim = |term: &Term, value| (term.clone(), value);
    Some(match condition.as_builtin()? {
        (op @ (True | False), _) => Vec::from_iter(((op == True) == value).then(Vec::new)),
        (Not, [a]) => vec![vec![claim(a, !value)]],
        (op @ (And | Or), [a, b]) if (op == And) == value => {
            vec![vec![claim(a, value), claim(b, value)]]
        }
        (And | Or, [a, b]) => vec![vec![claim(a, value)], vec![claim(b, value)]],
        (Equal, [a, b]) => vec![vec![(Or.of([&Less.of([a, b]), &Less.of([b, a])]), !value)]],
        _ => {
            let choice = condition.subterms().find(|term| term.is(If))?;
            let case = |(holds, branch): (bool, &Term)| {
                let chosen = condition.replace(&mut |it| (it == choice).then(|| branch.clone()));
                vec![claim(&choice.args()[0], holds), (chosen, value)]
            };
            [true, false].into_iter().zip(&choice.args()[1..]).map(case).collect()
        }
    })
}
