//! Cases inside a step, cases of a goal, and links that go by cases.

use super::bench::{Bench, By, OK, PLAIN, Setting, check};
use crate::kernel::Rejection::*;
use crate::kernel::{Goal, Statement};

#[test]
fn a_split_covers_all_values_with_new_variables() {
    const E: &[&str] = &["s = t"];
    let rows = [
        (E, By::Split("p", &[("True", E), ("False", E)]), "s = t", OK),
        (E, By::Split("n", &[("0", E), ("k + 1", E)]), "s = t", OK),
        (E, By::Split("n", &[("2 * k", E), ("2 * k + 1", E)]), "s = t", OK),
        (E, By::Split("xs", &[("[]", E), ("a : ys", E)]), "s = t", OK),
        (E, By::Split("p", &[("True", E)]), "s = t", Err(Induction)),
        (E, By::Split("p", &[]), "s = t", Err(Induction)),
        (E, By::Split("n", &[("0", E), ("k + 2", E)]), "s = t", Err(Induction)),
        (E, By::Split("n", &[("2 * k", E), ("4 * k + 1", E)]), "s = t", Err(Induction)),
        (E, By::Split("i", &[("0", E), ("k + 1", E)]), "s = t", Err(WrongValue)),
        (E, By::Split("a", &[("k", E)]), "s = t", Err(WrongValue)),
        (E, By::Split("xs", &[("[]", E), ("k : ys", E)]), "s = t", Err(WrongValue)),
        (E, By::Split("n", &[("0", E), ("n + 1", E)]), "s = t", Err(NotArbitrary)),
        (&[], By::Split("n", &[("k", &["n = k"])]), "n = k", Err(NotArbitrary)),
    ];
    check(PLAIN, &rows);
    let constrained = (E, By::Split("n", &[("0", E), ("k + 1", E)]), "s = t", Err(NotArbitrary));
    check(
        Setting { statement: "True assuming k = 0", ..PLAIN },
        std::slice::from_ref(&constrained),
    );
    check(Setting { given: &["k = 0"], ..PLAIN }, &[constrained]);
}

#[test]
fn a_case_is_given_only_its_own_pattern_and_the_premises() {
    const TRUE: &[&str] = &["p = True"];
    let rows = [
        (
            &[][..],
            By::Split("p", &[("True", TRUE), ("False", TRUE)]),
            "p = True",
            Err(MissingPremise),
        ),
        (
            &[],
            By::Split("p", &[("True", TRUE), ("False", &["p = False"])]),
            "p = True",
            Err(WrongConclusion),
        ),
        (TRUE, By::Split("p", &[("True", TRUE), ("False", TRUE)]), "p = True", OK),
    ];
    check(PLAIN, &rows);
}

fn goal(bench: &mut Bench, statement: &str, cases: &[(&str, &str, bool)]) -> Option<Goal> {
    let id = bench.state(statement);
    let whole = bench.theory().goal(id);
    cases.iter().try_fold(whole, |goal, (on, pattern, by)| bench.case(&goal, on, pattern, *by).ok())
}

fn shown(hypothesis: &Statement) -> String {
    let numbers = hypothesis.variables.iter().filter(|variable| variable.ty().is_numeric());
    let bound = numbers.map(crate::print::term).collect::<Vec<_>>().join(" ");
    format!("∀ {bound}, {}", crate::print::Printer::default().statement(hypothesis))
}

#[test]
fn hypotheses_are_about_smaller_values_only() {
    type Cases = &'static [(&'static str, &'static str, bool)];
    let rows: [(&str, Cases, &[&str]); 9] = [
        ("f n = a", &[("n", "k + 1", false)], &[]),
        ("f n = a", &[("n", "k", true)], &["∀ a m, f m = a assuming m < k"]),
        ("f n = a", &[("n", "2 * k", true)], &["∀ a m, f m = a assuming m < 2 * k"]),
        ("f n = m", &[("n", "1", true)], &["∀ m m', f m' = m assuming m' < 1"]),
        (
            "f n = 0",
            &[("n", "k + 2", true)],
            &["∀ , f k = 0", "∀ , f (k + 1) = 0", "∀ m, f m = 0 assuming m < k + 2"],
        ),
        (
            "length xs = 0",
            &[("xs", "a : b : ys", true)],
            &["∀ , length (b : ys) = 0", "∀ , length ys = 0"],
        ),
        // The inner hypothesis cannot vary what the outer one fixes.
        (
            "f m = f n",
            &[("n", "n + 1", true), ("m", "m + 1", true)],
            &["∀ m, f m = f n", "∀ , f m = f (n + 1)"],
        ),
        ("f m = f n", &[("n", "n + 1", true), ("n", "0", false)], &["∀ m, f m = f 0"]),
        // A condition on the variable stays a condition of the hypothesis.
        (
            "f n = 0",
            &[("n < 3", "True", false), ("n", "k + 1", true)],
            &["∀ , f k = 0 assuming k < 3"],
        ),
    ];
    let bench = &mut Bench::new();
    for (statement, cases, expected) in rows {
        let goal = goal(bench, statement, cases).unwrap();
        assert_eq!(goal.hypotheses.iter().map(shown).collect::<Vec<_>>(), expected, "{cases:?}");
    }
}

#[test]
fn a_nested_case_captures_nothing() {
    let bench = &mut Bench::new();
    let outer = ("n", "n + 1", true);
    assert!(goal(bench, "f m = f n", &[outer, ("n", "n + 1", true)]).is_none());
    assert!(goal(bench, "f m = f n", &[outer, ("m", "0", false), ("n", "m + 1", false)]).is_none());
    assert!(goal(bench, "f m = f n", &[("m + n", "n + 1", false)]).is_none());
    assert!(goal(bench, "f m = f n", &[("m + k", "0", false)]).is_none());
    assert!(goal(bench, "f m = f n", &[("m + n", "k + 1", false)]).is_some());
}

#[test]
fn each_split_of_a_goal_is_complete() {
    let bench = &mut Bench::new();
    let whole = goal(bench, "True ⟺ m + n = n + m", &[]).unwrap();
    let [zero, more] = ["0", "k + 1"].map(|it| bench.case(&whole, "n", it, true).unwrap());
    let [yes, no] = ["True", "False"].map(|it| bench.case(&more, "m < k", it, false).unwrap());
    let other = bench.case(&more, "k < m", "False", false).unwrap();
    let rows = [
        (vec![&zero, &yes, &no], Incomplete),
        (vec![&zero, &yes], Induction),
        (vec![&yes, &no], Induction),
        (vec![&zero, &yes, &other], Induction),
    ];
    for (goals, expected) in rows {
        let goals: Vec<Goal> = goals.into_iter().cloned().collect();
        assert_eq!(bench.theory().certify(&goals, &[]), Err(expected));
    }
}

#[test]
fn a_link_by_cases_needs_each_clause_at_both_ends() {
    const CLAUSES: &[&str] = &["x' 0 = 0 ≺ x' 2", "x' (k + 1) = x' k"];
    const ALL: &[&str] = &[
        "repeat (f 0) = 0 ≺ repeat (f 2)",
        "repeat (f (k + 1)) = repeat (f k)",
        "(0 :: Stream Num) = 0 ≺ 0",
        "(0 :: Stream Num) = 0",
    ];
    let (by, goal) = (By::LinkByCases(&["n"], CLAUSES), "repeat (f n) = 0");
    let rows = [
        (ALL, by, goal, OK),
        (&ALL[1..], by, goal, Err(MissingPremise)),
        (&ALL[..3], by, goal, Err(MissingPremise)),
        (ALL, By::LinkByCases(&["n"], &CLAUSES[..1]), goal, Err(Link)),
        (ALL, By::LinkByCases(&["a"], CLAUSES), "repeat (f a) = 0", Err(Link)),
        (ALL, by, "repeat (f n + k) = 0", Err(Link)),
        (ALL, By::LinkByCases(&["n"], &["x' 0 = x' 2", "x' (k + 1) = x' k"]), goal, Err(Link)),
        (
            ALL,
            By::LinkByCases(&["n"], &["x' 0 = 0 ≺ x' 2", "x' (k + 1) = tail (x' k)"]),
            goal,
            Err(Link),
        ),
    ];
    check(PLAIN, &rows);
    for statement in ["True assuming n < 5", "True assuming k = 0"] {
        check(Setting { statement, ..PLAIN }, &[(ALL, by, goal, Err(Link))]);
    }
}

#[test]
fn each_cycle_of_a_system_is_guarded() {
    let rows = [
        ("(0 ≺ snd xy, 1 ≺ -fst xy)", MissingPremise),
        ("(0 ≺ snd xy, fst xy + 1)", MissingPremise),
        ("(0 ≺ 0 ≺ snd xy, tail (fst xy))", MissingPremise),
        ("if p then (0 ≺ snd xy, 0 ≺ fst xy) else (s, t)", MissingPremise),
        ("(0 ≺ snd xy, tail (fst xy))", Link),
        ("(0 ≺ fst xy, snd xy)", Link),
        ("(snd xy, fst xy)", Link),
        ("xy", Link),
        ("(0 ≺ head (map (tail · fst) (repeat xy)), 0 ≺ t)", Link),
    ];
    let row = |(body, fault)| (&[][..], By::Link(&[], body, None), "(s, t) = (t, u)", Err(fault));
    check(PLAIN, &rows.map(row));
}
