//! The kernel accepts whatever the search finds, and the evaluator refutes none of it.

use super::bench::Bench;
use super::properties::random_terms;
use crate::eval::random_terms::RandomTerms;
use crate::eval::tests::{on_large_stack, runs};
use crate::eval::{self, refute};
use crate::kernel::Builtin::*;
use crate::kernel::{Budget, Equation, Rejection, Term, Type, compute};
use crate::print;
use crate::rewrite::definitions_behind;
use crate::search::{Limits, Means, Problem, search};

const STATEMENTS: [&str; 3] =
    ["True", "True assuming a ≠ 0 and head s ≠ 0", "True assuming t is constant and a ≠ b"];

/// A term that is `term`, or is so but for a zero divisor, or just looks like it.
fn variant(
    term: &Term,
    rng: &mut fastrand::Rng,
    terms: &mut RandomTerms,
    definitions: &crate::kernel::Definitions,
) -> Term {
    let (other, zero) = (terms.term(term.ty(), 1), Term::number(0, term.ty()));
    let first = term.args().first();
    let candidates = [
        compute(term, definitions),
        compute(term, definitions),
        Some(term.with_args(term.args().iter().rev().cloned()))
            .filter(|_| !term.is(Power) && !term.is(Replicate)),
        first.cloned(),
        Some(other.clone()),
        Some(Subtract.of([&Add.of([&other, term]), &other])),
        Some(Divide.of([&Multiply.of([term, &other]), &other])),
        Some(SeriesDivide.of([&Convolve.of([term, &other]), &other])),
        Some(Multiply.of([term, &Power.of([&other, &zero])])),
        Some(Recip.of([&Recip.of([term])])),
        Some(Cons.of([&Head.of([term]), &Tail.of([term])])),
        Some(Interleave.of([term, term])),
        Some(Head.of([&Repeat.of([term])])).filter(|_| term.ty() == Type::Num),
        Some(If.of([&terms.term(Type::Bool, 1), term, term])),
    ];
    let fits = |candidate: &Term| candidate.is_well_formed() && candidate.ty() == term.ty();
    let fitting: Vec<Term> = candidates.into_iter().flatten().filter(fits).collect();
    rng.choice(fitting).unwrap_or(other)
}

#[test]
fn what_is_found_is_accepted_and_true() {
    on_large_stack(|| {
        let bench = &mut Bench::new();
        let (mut terms, mut rng) = (random_terms(bench, 4), fastrand::Rng::with_seed(4));
        let goals = STATEMENTS.map(|statement| bench.state(statement));
        let (theory, limits) = (&*bench.theory(), Limits::default());
        let (rounds, mut proved) = (runs(4_000) / 10, 0);
        for round in 0..rounds {
            let left = terms.term(if round % 4 == 0 { Type::Num } else { Type::NUMBERS }, 3);
            let right = (0..rng.usize(1..=3)).fold(left.clone(), |term, _| {
                let part = rng.choice(term.subterms().collect::<Vec<_>>()).unwrap();
                let changed = variant(part, &mut rng, &mut terms, &theory.definitions);
                term.replace(&mut |own| (own == part).then(|| changed.clone()))
            });
            let (goal, goals) = (&theory.goal(goals[round % 3]), &[Equation::new(left, right)]);
            let shown = goals[0].sides().map(print::term).join(" = ");
            let definitions = definitions_behind(goals[0].sides(), &theory.definitions);
            let problem = Problem { theory, goal, given: &[], goals, limits };
            let found = search(&problem, &Means { definitions, ..Means::default() });
            let Ok(certificate) = found else { continue };
            match theory.replay(goal, &[], &certificate, Budget(limits.arithmetic)) {
                Ok(fact) => assert!(fact.conclusions()[0].says(&goals[0]), "{shown}"),
                Err(Rejection::TooLarge(_)) => continue,
                Err(rejection) => panic!("{shown}: {rejection}"),
            }
            let budget = eval::Budget(100_000);
            let example = refute(&theory.definitions, &goal.assumptions, &[], &goals[0], budget);
            assert!(example.is_none(), "{shown}: {example:?}");
            proved += 1;
        }
        assert!(proved > rounds / 4, "{proved}");
        println!("{rounds} pairs, {proved} proved");
    });
}
