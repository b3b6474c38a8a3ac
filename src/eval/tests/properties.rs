use super::Fixture;
use crate::eval::conditions::Conditions;
use crate::eval::machine::Machine;
use crate::eval::random_terms::RandomTerms;
use crate::eval::samples::{Samples, random_ranks};
use crate::eval::{Budget, Sampler, refute};
use crate::kernel::Builtin::*;
use crate::kernel::{Assumption, Equation, Sign, Term, Type};

fn variables() -> Vec<Term> {
    let types = [
        ("a", Type::Num),
        ("n", Type::Num),
        ("s", Type::NUMBERS),
        ("t", Type::NUMBERS),
        ("xs", Type::list(Type::Num)),
        ("f", Type::function(Type::Num, Type::Num)),
    ];
    types
        .map(|(name, ty)| {
            Term::variable(name, 0, if name == "n" { Sign::Natural } else { Sign::Any }, ty)
        })
        .into()
}

/// The product skips the terms that it takes to be 0, and Horner's rule does not.
#[test]
fn convolution_follows_its_definition() {
    let mut fixture = Fixture::new("");
    let mut terms = RandomTerms::new(1, &variables()).calling(fixture.symbols());
    let mut sampler = Sampler::new(fixture.definitions(), &[], Budget::REFUTATION);
    let mut compared = 0;
    for sample in 0..500 {
        let (s, t) = (terms.term(Type::NUMBERS, 3), terms.term(Type::NUMBERS, 3));
        let hidden = |term| Evens.of([&Interleave.of([term, term])]);
        let scaled = Multiply.of([&Repeat.of([&Head.of([&s])]), &t]);
        let rest = Convolve.of([&Tail.of([&hidden(&s)]), &hidden(&t)]);
        let horner = Add.of([&scaled, &Cons.of([&Term::number(0, Type::Num), &rest])]);
        let product = Convolve.of([&s, &t]);
        if let [Some(a), Some(b)] = [&product, &horner].map(|x| sampler.fingerprint(x, sample, 7)) {
            assert_eq!(a, b, "{product:?}");
            compared += 1;
        }
    }
    assert!(compared > 450, "{compared}");
}

/// Whatever is solved or certified agrees on a long prefix.
#[test]
fn established_assumptions_hold() {
    let mut fixture = Fixture::new("");
    let mut terms = RandomTerms::new(2, &variables()).calling(fixture.symbols());
    let types = [Type::NUMBERS, Type::NUMBERS, Type::Num, Type::list(Type::Num), Type::Bool];
    let mut established = 0;
    for round in 0..3_000 {
        let mut equation = |ty| Equation::new(terms.term(ty, round as u32 % 3), terms.term(ty, 2));
        let equations: Vec<_> =
            (0..1 + round % 2).map(|i| equation(types[(round + i) % 5])).collect();
        let assumptions = equations.iter().cloned();
        let assumptions =
            assumptions.map(|equation| Assumption::Equation { bound: vec![], equation });
        let conditions = Conditions::checking(assumptions).solved(fixture.definitions());
        let free = conditions.free_variables(equations.iter().flat_map(Equation::sides));
        let mut machine = Machine::new(fixture.definitions(), Budget(100_000));
        let mut samples = Samples::default();
        let ranks =
            random_ranks(&samples.simple_counts(&mut machine, &free).unwrap(), round as u64);
        samples.assign(&mut machine, free.iter().zip(ranks)).unwrap();
        if conditions.establish(&mut machine) == Ok(true) {
            established += 1;
            for equation in &equations {
                let sides = equation.sides().map(|side| machine.load(side).unwrap());
                let difference = machine.difference(sides, equation.left.ty(), 24);
                assert!(!matches!(difference, Ok(Some(_))), "{equations:?}");
            }
        }
    }
    assert!(established > 600, "{established}");
}

/// An assumption about all values holds for each, so its instance has no counterexample.
#[test]
fn an_instance_of_an_assumption_is_not_refuted() {
    let mut fixture = Fixture::new("");
    let variables = variables();
    let mut terms = RandomTerms::new(3, &variables).calling(fixture.symbols());
    let types = [Type::NUMBERS, Type::Num, Type::list(Type::Num)];
    for round in 0..600 {
        let ty = types[round % 3];
        let goal = Equation::new(terms.term(ty, 2), terms.term(ty, 1));
        let bound = variables.iter().skip(round % 2).step_by(2).cloned().collect();
        let assumption = Assumption::Equation { bound, equation: goal.clone() };
        let found = refute(fixture.definitions(), &[assumption], &[], &goal, Budget(30_000));
        assert!(found.is_none(), "{goal:?}: {found:?}");
    }
}
