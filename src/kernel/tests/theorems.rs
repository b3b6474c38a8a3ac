//! The cases of an induction, and what makes a theorem.

use super::bench::{BUDGET, Bench, OK, Texts, instance};
use super::forgeries::certificate;
use crate::kernel::Rejection::*;
use crate::kernel::{Fact, Goal, Inference, Ring, Source, Statement, StatementId};

/// `given ⟹ text` by arithmetic alone.
fn fact(bench: &mut Bench, goal: &Goal, given: &[&str], text: &str) -> Fact {
    let given: Vec<_> = given.iter().map(|given| bench.equation(given)).collect();
    let by = Inference::Arithmetic(Ring::Pointwise, vec![]);
    let proof = certificate(&given, &[(&bench.equation(text), by, &[])]);
    bench.theory().replay(goal, &[], &proof, BUDGET).unwrap()
}

/// States `0 = 1`, and tries to certify it from `cited`, which says the same.
fn restate(bench: &mut Bench, cited: StatementId) -> (StatementId, super::bench::Verdict) {
    let (id, wish) = (bench.state("0 = 1"), bench.equation("0 = 1"));
    let theory = bench.theory();
    let goal = theory.goal(id);
    let cites = certificate(&[], &[(&wish, instance(Source::Theorem(cited, 0), vec![]), &[])]);
    let lemma = theory.replay(&goal, &[], &cites, BUDGET).unwrap();
    let through_lemma = certificate(&[], &[(&wish, Inference::Lemma(0), &[])]);
    let fact = theory.replay(&goal, &[&lemma], &through_lemma, BUDGET).unwrap();
    (id, theory.certify(&[goal], &[fact]))
}

#[test]
fn a_case_has_the_statement_at_its_pattern() {
    let bench = &mut Bench::new();
    let (power, list) = ("a ^ n = 1 assuming n ≠ a", "length xs = b");
    let rows = [
        (power, "n", "0", "a ^ 0 = 1 assuming 0 ≠ a", None),
        (
            power,
            "n",
            "m + 1",
            "a ^ (m + 1) = 1 assuming m + 1 ≠ a",
            Some("a ^ m = 1 assuming m ≠ a"),
        ),
        (power, "n", "n + 1", "a ^ (n + 1) = 1 assuming n + 1 ≠ a", Some(power)),
        (list, "xs", "[]", "length ([] :: [Num]) = b", None),
        (list, "xs", "a : ys", "length (a : ys) = b", Some("length ys = b")),
    ];
    for (statement, variable, pattern, own, hypothesis) in rows {
        let (id, own) = (bench.state(statement), bench.statement(own));
        let whole = bench.theory().goal(id);
        let goal = bench.case(&whole, variable, pattern, true).unwrap();
        assert_eq!((&goal.assumptions, &goal.claim), (&own.assumptions, &own.claim));
        let pattern = bench.term(pattern);
        let hypothesis = hypothesis.map(|text| bench.statement(text)).map(|mut hypothesis| {
            hypothesis.variables.retain(|variable| !pattern.contains(variable));
            hypothesis
        });
        assert_eq!(goal.hypotheses, hypothesis.as_slice());
    }
}

#[test]
fn a_case_needs_a_natural_or_a_list_and_new_variables() {
    let bench = &mut Bench::new();
    let id = bench.state("length xs + a + head s = m + n assuming ∀ c, f c = 0");
    let whole = bench.theory().goal(id);
    let rows = [
        ("a", "0"),
        ("a", "b + 1"),
        ("a", "k"),
        ("s", "0"),
        ("k", "0"),
        ("n + 1", "0"),
        ("n", "m + 1"),
        ("n", "c + 1"),
        ("n", "k * k + 1"),
        ("n", "0 * k + 1"),
        ("n", "k - 1"),
        ("xs", "a : ys"),
        ("xs", "k : ys"),
        ("xs", "b : [b]"),
        ("xs", "ys ++ []"),
    ];
    for (variable, pattern) in rows {
        let case = bench.case(&whole, variable, pattern, true);
        assert_eq!(case.err(), Some(Induction), "{variable} {pattern}");
    }
}

#[test]
fn the_facts_establish_the_whole_claim() {
    let bench = &mut Bench::new();
    type Facts = &'static [(Texts, &'static str)];
    let rows: [(&str, Facts, _); 9] = [
        ("a + 0 = a", &[(&[], "a + 0 = a")], OK),
        ("a + 0 = a", &[(&[], "a = a + 0")], OK),
        ("a + 0 = a", &[], Err(Incomplete)),
        ("a + 0 = a", &[(&[], "b + 0 = b")], Err(Incomplete)),
        ("a + 0 = a", &[(&["a = 0"], "a + 0 = a")], Err(Incomplete)),
        ("a = a and a = b", &[(&[], "a = a")], Err(Incomplete)),
        ("a = a ⟺ b = b", &[(&["a = a"], "b = b"), (&[], "a = a")], OK),
        ("a = 0 ⟺ b = b", &[(&["a = 0"], "b = b")], Err(Incomplete)),
        ("a = a ⟺ b = b", &[(&["a = a"], "b = b"), (&["a = a"], "a = a")], Err(Incomplete)),
    ];
    for (statement, facts, expected) in rows {
        let id = bench.state(statement);
        let goal = bench.theory().goal(id);
        let facts: Vec<_> = facts.iter().map(|(given, it)| fact(bench, &goal, given, it)).collect();
        assert_eq!(bench.theory().certify(&[goal], &facts), expected, "{statement}");
        assert_eq!(bench.theory().theorem(id).is_some(), expected.is_ok());
    }
}

#[test]
fn an_induction_has_both_cases_on_one_variable_of_one_statement() {
    let bench = &mut Bench::new();
    let ids = ["m + n = n + m"; 2].map(|statement| bench.state(statement));
    let [id, other] = &ids.map(|id| bench.theory().goal(id));
    let cases = [
        (id, "n", "0", "m + 0 = 0 + m"),
        (id, "n", "k + 1", "m + (k + 1) = k + 1 + m"),
        (id, "m", "k + 1", "k + 1 + n = n + (k + 1)"),
        (other, "n", "k + 1", "m + (k + 1) = k + 1 + m"),
    ];
    let goals = cases.map(|(whole, on, pattern, _)| bench.case(whole, on, pattern, true).unwrap());
    let facts = [0, 1, 2, 3].map(|case| fact(bench, &goals[case], &[], cases[case].3));
    let rows: [(&[usize], &[usize], _); 9] = [
        (&[], &[], Err(Induction)),
        (&[0], &[0], Err(Induction)),
        (&[1], &[1], Err(Induction)),
        (&[0, 0], &[0], Err(Induction)),
        (&[0, 2], &[0, 2], Err(Induction)),
        (&[0, 3], &[0, 3], Err(Induction)),
        (&[0, 1], &[1], Err(Incomplete)),
        (&[0, 1], &[0, 3], Err(Incomplete)),
        (&[0, 1], &[0, 1], OK),
    ];
    for (chosen, proved, expected) in rows {
        let goals: Vec<_> = chosen.iter().map(|case| goals[*case].clone()).collect();
        let facts: Vec<_> = proved.iter().map(|case| facts[*case].clone()).collect();
        assert_eq!(bench.theory().certify(&goals, &facts), expected, "{chosen:?} {proved:?}");
        assert_eq!(bench.theory().theorem(id.id).is_some(), expected.is_ok());
    }
}

#[test]
fn a_goal_of_another_theory_makes_no_theorem() {
    let (bench, elsewhere) = (&mut Bench::new(), &mut Bench::new());
    let (id, twin) = (bench.state("0 = 1"), elsewhere.state("0 = 0"));
    assert_eq!(id, twin);
    let goal = elsewhere.theory().goal(twin);
    let fact = fact(elsewhere, &goal, &[], "0 = 0");
    assert_eq!(bench.theory().certify(&[goal], &[fact]), Err(Incomplete));
    assert!(bench.theory().theorem(id).is_none());
}

#[test]
fn a_fact_that_cites_a_statement_of_another_theory_is_refused() {
    let (bench, elsewhere) = (&mut Bench::new(), &mut Bench::new());
    let [.., cited, last] = ["0 = 0"; 5].map(|statement| elsewhere.state(statement));
    let (goal, same) = (elsewhere.theory().goal(last), elsewhere.equation("0 = 0"));
    let cites = certificate(&[], &[(&same, instance(Source::Theorem(cited, 0), vec![]), &[])]);
    let foreign = elsewhere.theory().replay(&goal, &[], &cites, BUDGET).unwrap();
    let id = bench.state("0 = 0");
    let goal = bench.theory().goal(id);
    let own = fact(bench, &goal, &[], "0 = 0");
    assert_eq!(bench.theory().certify(&[goal], &[own, foreign]), Err(RestsOn(cited)));
}

#[test]
fn what_is_cited_is_a_theorem_and_passes_on_its_axioms() {
    let bench = &mut Bench::new();
    let first = bench.state("0 = 1");
    let (failed, verdict) = restate(bench, first);
    assert_eq!(verdict, Err(RestsOn(first)));
    assert_eq!(bench.theory().assume(first), OK);
    assert_eq!(restate(bench, failed).1, Err(RestsOn(failed)));
    let (second, _) = restate(bench, first);
    let (third, _) = restate(bench, second);
    for id in [first, second, third] {
        assert_eq!(*bench.theory().theorem(id).unwrap().axioms(), [first].into());
    }
}

#[test]
fn a_statement_is_closed_and_well_formed() {
    let bench = &mut Bench::new();
    let sound = bench.statement("a = a assuming ∀ c, f c = a");
    let with = |bench: &mut Bench, variables| Statement {
        variables: bench.terms(variables),
        ..sound.clone()
    };
    let streams = crate::kernel::Assumption::Differ(bench.term("nat"), bench.term("fib"));
    let rows = [
        (sound.clone(), OK),
        (with(bench, &["f"]), Err(Malformed)),
        (with(bench, &["a"]), Err(Malformed)),
        (with(bench, &["a", "f", "c"]), Err(Malformed)),
        (with(bench, &["a", "f", "0"]), Err(Malformed)),
        (Statement { assumptions: vec![streams], ..sound.clone() }, Err(Malformed)),
    ];
    for (statement, expected) in rows {
        let id = bench.theory().state(statement);
        let goal = bench.theory().goal(id);
        let fact = fact(bench, &goal, &[], "a = a");
        assert_eq!(bench.theory().certify(&[goal], &[fact]), expected);
        assert_eq!(bench.theory().assume(id), expected);
        assert_eq!(bench.theory().theorem(id).is_some(), expected.is_ok());
    }
}
