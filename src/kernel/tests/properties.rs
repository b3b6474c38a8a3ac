//! The laws, the defining equations and the normal forms agree with the evaluator.

use super::bench::{BUDGET, Bench};
use super::laws::{Example, examples};
use crate::eval::random_terms::RandomTerms;
use crate::eval::tests::{on_large_stack, runs};
use crate::eval::{self, Sampler};
use crate::kernel::Builtin::{Add, At, Evens, Head, Tail};
use crate::kernel::{
    Definitions, Equation, Normaliser, Polynomial, Ring, Sign, Term, Type, compute,
};

const ELEMENTS: usize = 6;

pub fn random_terms(bench: &mut Bench, seed: u64) -> RandomTerms {
    let variables = bench.terms(&["a", "b", "m", "n", "s", "t", "p", "xs", "f"]);
    let symbols = ["nat", "fib", "Σ nat", "even nat", "square 0"].map(|call| bench.symbol(call));
    RandomTerms::new(seed, &variables).calling(symbols.into())
}

/// Whether the sides agree under one assignment. `None` if they are too costly to evaluate.
fn agree(definitions: &Definitions, equation: &Equation, sample: usize) -> Option<bool> {
    assert!(equation.is_well_formed(), "{equation:?}");
    let mut sampler = Sampler::new(definitions, &[], eval::Budget::REFUTATION);
    let [left, right] = equation.sides().map(|side| sampler.fingerprint(side, sample, ELEMENTS));
    Some(left? == right?)
}

/// 1 if the equation could be evaluated.
fn confirm(definitions: &Definitions, equation: &Equation, sample: usize) -> usize {
    let agrees = agree(definitions, equation, sample);
    assert_ne!(agrees, Some(false), "{equation:?} at sample {sample}");
    usize::from(agrees.is_some())
}

/// `pattern` with streams for its numbers.
fn lifted(pattern: &Term) -> Term {
    Term::new(pattern.op().clone(), pattern.args().iter().map(lifted), Type::NUMBERS)
}

/// Now and then a natural variable gets any value, which the law must refuse or else bear.
fn at_random(patterns: &[Term], terms: &mut RandomTerms, is_careless: bool) -> Vec<Term> {
    let mut values = rustc_hash::FxHashMap::default();
    let mut value = |term: &Term| {
        let natural = term.as_variable()?.sign >= Sign::Natural && !is_careless;
        let draw = if natural { RandomTerms::natural } else { RandomTerms::term };
        Some(values.entry(term.clone()).or_insert_with(|| draw(terms, term.ty(), 2)).clone())
    };
    patterns.iter().map(|pattern| pattern.replace(&mut value)).collect()
}

#[test]
fn laws_hold() {
    on_large_stack(|| {
        let bench = &mut Bench::new();
        let (mut terms, rounds, mut total) = (random_terms(bench, 1), runs(2_000) / 10, 0);
        for Example { law, args, .. } in examples() {
            let written = bench.terms(args);
            let is_lifted = written.iter().all(|it| it.subterms().all(|it| it.ty().is_numeric()));
            let other =
                if is_lifted { written.iter().map(lifted).collect() } else { written.clone() };
            let patterns = [other, written];
            let (definitions, mut confirmed) = (&bench.theory().definitions, 0);
            for round in 0..rounds {
                let args = at_random(&patterns[round % 2], &mut terms, round % 5 == 0);
                let Some((equation, conditions)) = law.instance(&args, definitions) else {
                    continue;
                };
                let holds = |it: Equation| {
                    it.is_well_formed() && agree(definitions, &it, round) == Some(true)
                };
                if equation.is_well_formed() && conditions.into_iter().all(holds) {
                    confirmed += confirm(definitions, &equation, round);
                }
            }
            assert!(confirmed > rounds / 20, "{law:?}: only {confirmed} instances");
            total += confirmed;
        }
        println!("{total} instances of laws");
    });
}

#[test]
fn computations_hold() {
    on_large_stack(|| {
        let bench = &mut Bench::new();
        let (mut terms, rounds, mut confirmed) = (random_terms(bench, 2), runs(2_000), 0);
        let definitions = &bench.theory().definitions;
        for round in 0..rounds {
            let (stream, index) = (terms.term(Type::NUMBERS, 3), terms.natural(Type::Num, 1));
            let observed = [Head, Tail, Evens].map(|observer| observer.of([&stream]));
            let others = [At.of([&stream, &index]), terms.term(Type::Bool, 3)];
            for term in observed.iter().chain(others.iter().flat_map(Term::subterms)) {
                let Some(result) = compute(term, definitions) else { continue };
                confirmed += confirm(definitions, &Equation::new(term.clone(), result), round);
            }
        }
        assert!(confirmed > 2 * rounds, "{confirmed}");
        println!("{confirmed} computations");
    });
}

#[test]
fn normal_forms_keep_the_value() {
    on_large_stack(|| {
        let bench = &mut Bench::new();
        let (mut terms, rounds, mut confirmed) = (random_terms(bench, 3), runs(2_000), 0);
        let definitions = &bench.theory().definitions;
        for round in 0..rounds {
            let term = terms.term(if round % 4 == 0 { Type::Num } else { Type::NUMBERS }, 4);
            let mut normaliser = Normaliser::new([], BUDGET);
            for ring in [Ring::Pointwise, Ring::Series].map(|ring| ring.at(term.ty())) {
                let Ok(form) = normaliser.normal_form(ring, &term) else { continue };
                let equation =
                    Equation::new(term.clone(), sum(&normaliser, ring, &form, term.ty()));
                if !equation.right.is_too_large() {
                    confirmed += confirm(definitions, &equation, round);
                }
            }
        }
        assert!(confirmed > rounds, "{confirmed}");
        println!("{confirmed} normal forms");
    });
}

/// What a polynomial means in `ring`, written out without the normaliser's help.
fn sum(normaliser: &Normaliser, ring: Ring, form: &Polynomial, ty: Type) -> Term {
    form.terms().iter().fold(Term::number(0, ty), |sum, (monomial, coefficient)| {
        let powers = monomial.powers().iter().map(|(atom, exponent)| {
            let atom = normaliser.term(*atom);
            let base = if atom.ty() == ty { atom.clone() } else { ring.embedding().of([atom]) };
            let exponent_type = if ring == Ring::Series { Type::Num } else { ty };
            ring.power().of([&base, &Term::number(*exponent, exponent_type)])
        });
        let start = ring.number(coefficient.clone(), ty);
        Add.of([&sum, &powers.fold(start, |product, power| ring.product().of([&product, &power]))])
    })
}
