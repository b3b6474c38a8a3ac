//! Certificates whose steps look right, but which are put together wrongly.

use super::bench::{BUDGET, Bench, OK, Verdict, instance};
use crate::kernel::Rejection::*;
use crate::kernel::{
    Builtin, Certificate, Equation, Fact, Goal, Inference, Instance, Law, Op, Sign, Source, Term,
    Type, TypeSubstitution,
};

/// Concludes the last of its steps.
pub fn certificate(given: &[Equation], steps: &[(&Equation, Inference, &[usize])]) -> Certificate {
    let mut certificate = Certificate { given: given.to_vec(), ..Certificate::default() };
    for (equation, inference, premises) in steps {
        let step = certificate.push((*equation).clone(), inference.clone(), premises.to_vec());
        certificate.conclusions = vec![step];
    }
    certificate
}

fn goal(bench: &mut Bench, statement: &str) -> Goal {
    let id = bench.state(statement);
    bench.theory().goal(id)
}

fn replay(bench: &mut Bench, goal: &Goal, lemmas: &[&Fact], certificate: &Certificate) -> Verdict {
    bench.theory().replay(goal, lemmas, certificate, BUDGET).map(drop)
}

#[test]
fn a_step_refers_only_to_earlier_ones() {
    let bench = &mut Bench::new();
    let (goal, wish) = (goal(bench, "s = t"), bench.equation("s = t"));
    let step = |premises: &'static [usize]| (&wish, Inference::Transitivity, premises);
    let forged = [
        certificate(&[], &[step(&[0])]),
        certificate(&[], &[step(&[1]), step(&[0])]),
        certificate(&[], &[step(&[usize::MAX])]),
        Certificate { conclusions: vec![0], ..Certificate::default() },
    ];
    for certificate in forged {
        assert_eq!(replay(bench, &goal, &[], &certificate), Err(Unavailable), "{certificate:?}");
    }
}

#[test]
fn a_lemma_gives_its_conclusions_from_its_premises() {
    let bench = &mut Bench::new();
    let goal = goal(bench, "True");
    let [same, tails, other] = ["s = t", "tail s = tail t", "s = u"].map(|it| bench.equation(it));
    let (given, start) = ([same.clone()], (&same, Inference::Given, &[][..]));
    let proof = certificate(&given, &[start.clone(), (&tails, Inference::Congruence, &[0])]);
    let lemma = bench.theory().replay(&goal, &[], &proof, BUDGET).unwrap();
    let rows = [
        (&tails, 0, &[0][..], OK),
        (&tails, 0, &[], Err(MissingPremise)),
        (&other, 0, &[0], Err(WrongConclusion)),
        (&tails, 1, &[0], Err(Unavailable)),
    ];
    for (equation, index, premises, expected) in rows {
        let steps = [start.clone(), (equation, Inference::Lemma(index), premises)];
        assert_eq!(replay(bench, &goal, &[&lemma], &certificate(&given, &steps)), expected);
    }
}

#[test]
fn a_lemma_serves_only_the_goal_that_it_was_proved_for() {
    let (bench, elsewhere) = (&mut Bench::new(), &mut Bench::new());
    let [own, foreign] = [&mut *bench, elsewhere].map(|it| goal(it, "s = t assuming s = t"));
    let (bare, same) = (goal(bench, "s = t"), bench.equation("s = t"));
    let assumed = certificate(&[], &[(&same, instance(Source::Assumption(0), vec![]), &[])]);
    let lemma = bench.theory().replay(&own, &[], &assumed, BUDGET).unwrap();
    let foreign_lemma = elsewhere.theory().replay(&foreign, &[], &assumed, BUDGET).unwrap();
    let cites = certificate(&[], &[(&same, Inference::Lemma(0), &[])]);
    assert_eq!(replay(bench, &own, &[&lemma], &cites), OK);
    assert_eq!(replay(bench, &bare, &[&lemma], &cites), Err(Unavailable));
    assert_eq!(replay(bench, &own, &[&foreign_lemma], &cites), Err(Unavailable));
    assert_eq!(replay(bench, &foreign, &[], &assumed), Err(Unavailable));
}

#[test]
fn only_earlier_statements_are_cited() {
    let bench = &mut Bench::new();
    let (ids, wish) = (["0 = 1"; 3].map(|it| bench.state(it)), bench.equation("0 = 1"));
    let goal = bench.theory().goal(ids[1]);
    for (id, expected) in ids.into_iter().zip([OK, Err(Unavailable), Err(Unavailable)]) {
        let cites = certificate(&[], &[(&wish, instance(Source::Theorem(id, 0), vec![]), &[])]);
        assert_eq!(replay(bench, &goal, &[], &cites), expected);
    }
}

#[test]
fn only_definitions_admitted_here_are_unfolded() {
    let (bench, elsewhere) = (&mut Bench::new(), &mut Bench::new());
    let (goal, unfolding) = (goal(bench, "True"), elsewhere.equation("nat = 0 ≺ nat + 1"));
    let declared = bench.theory().definitions.declare("open", vec![], Type::NUMBERS);
    for symbol in [elsewhere.symbol("nat"), declared] {
        let by = instance(Source::Definition(symbol, 0), vec![]);
        let forged = certificate(&[], &[(&unfolding, by, &[])]);
        assert_eq!(replay(bench, &goal, &[], &forged), Err(Unavailable));
    }
}

/// That one type has a single value says nothing about the others.
#[test]
fn an_assumption_holds_at_the_types_of_the_goal_only() {
    let bench = &mut Bench::new();
    let bound = ["v", "w"].map(|name| Term::variable(name, 0, Sign::Any, Type::Any(0)));
    let equation = Equation::new(bound[0].clone(), bound[1].clone());
    let mut statement = bench.statement("0 = 1");
    statement.assumptions =
        vec![crate::kernel::Assumption::Equation { bound: bound.into(), equation }];
    let id = bench.theory().state(statement);
    let mut types = TypeSubstitution::default();
    assert!(types.bind(Type::Any(0), Type::Num));
    let (source, values) = (Source::Assumption(0), bench.terms(&["0", "1"]));
    let by = Inference::Instance(Instance { source, types, values, witnesses: vec![] });
    let forged = certificate(&[], &[(&bench.equation("0 = 1"), by, &[])]);
    let goal = bench.theory().goal(id);
    assert_eq!(replay(bench, &goal, &[], &forged), Err(WrongValue));
}

#[test]
fn terms_are_well_formed() {
    let bench = &mut Bench::new();
    let (goal, [a, s]) = (goal(bench, "True"), ["a", "s"].map(|it| bench.term(it)));
    let slot = |index| Term::new(Op::Slot(index), [], Type::Num);
    let lambda = |body| Term::new(Op::Lambda(body), [], Type::function(Type::Num, Type::Num));
    let malformed = [
        Builtin::Add.of([&a, &s]),
        Builtin::Head.of([&s, &s]),
        Term::number(1, Type::Bool),
        slot(0),
        lambda(slot(1)),
        lambda(a.clone()),
        (0..20).fold(a.clone(), |term, _| Builtin::Add.of([&term, &term])),
    ];
    let mut verdict = |equation: Equation, inference| {
        replay(bench, &goal, &[], &certificate(&[], &[(&equation, inference, &[])]))
    };
    for term in malformed {
        let by = Inference::Law(Law::Extensionality, vec![term.clone()]);
        assert_eq!(verdict(Equation::new(s.clone(), s.clone()), by), Err(Malformed));
        let same = Equation::new(term.clone(), term);
        assert_eq!(verdict(same, Inference::Transitivity), Err(Malformed));
    }
    let ones = Equation::new(Term::number(1, Type::Num), Term::number(1, Type::NUMBERS));
    assert_eq!(verdict(ones, Inference::Congruence), Err(Malformed));
}
