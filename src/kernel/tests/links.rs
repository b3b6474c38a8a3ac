//! The principle of unique fixed points.

use super::bench::{By, OK, PLAIN, Setting, check};
use crate::kernel::Rejection::*;

const COUNTING: By = By::Link(&[], "0 ≺ x + 1", None);
const S: &str = "s = 0 ≺ s + 1";
const T: &str = "t = 0 ≺ t + 1";

#[test]
fn both_ends_solve_the_equation() {
    let rows = [
        (&[S, T][..], COUNTING, "s = t", OK),
        (&[S], COUNTING, "s = t", Err(MissingPremise)),
        (&[T], COUNTING, "s = t", Err(MissingPremise)),
        (&[S, "t = 0 ≺ s + 1"], COUNTING, "s = t", Err(MissingPremise)),
        (&[S, "t = 0 ≺ t + 2"], COUNTING, "s = t", Err(MissingPremise)),
        (&[S, T], COUNTING, "s = u", Err(MissingPremise)),
        (&[S, T], COUNTING, "a = b", Err(Link)),
    ];
    check(PLAIN, &rows);
    check(Setting { given: &[S], ..PLAIN }, &[(&[S, T], COUNTING, "s = t", Err(NotArbitrary))]);
}

#[test]
fn the_equation_is_guarded() {
    let rows = [
        (&["s = s", "t = t"][..], "x"),
        (&["s = head s ≺ tail s", "t = head t ≺ tail t"], "head x ≺ tail x"),
        (&["s = 0 ≺ even s", "t = 0 ≺ even t"], "0 ≺ even x"),
        (&["s = s ⋎ s + 1", "t = t ⋎ t + 1"], "x ⋎ x + 1"),
        (&[], "0 ≺ map (λc → head (tail (x' c))) nat"),
    ];
    let row = |(premises, body)| (premises, By::Link(&[], body, None), "s = t", Err(Link));
    check(PLAIN, &rows.map(row));
}

#[test]
fn a_given_head_is_established_at_both_ends() {
    const S: &str = "s = s ⋎ s + 1";
    const T: &str = "t = t ⋎ t + 1";
    let by = |head| By::Link(&[], "x ⋎ x + 1", Some(head));
    let rows = [
        (&[S, T, "head s = 0", "head t = 0"][..], by("0"), "s = t", OK),
        (&[S, T, "head s = 0"], by("0"), "s = t", Err(MissingPremise)),
        (&[S, T, "head s = 0", "head t = 1"], by("0"), "s = t", Err(MissingPremise)),
        (&[S, T, "head s = head s", "head t = head t"], by("head x"), "s = t", Err(Link)),
        (&[S, T], by("p"), "s = t", Err(Link)),
        (&[], By::Link(&[], "0 ≺ tail x", Some("0")), "s = t", Err(Link)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn parameters_are_distinct_variables_of_the_right_kind() {
    const ZERO: &str = "(0 :: Stream Num) = 0 ≺ 0";
    let (up, down) = ("0 ≺ x' (n + 1)", "0 ≺ x' (n - 1)");
    let goal = "repeat n = 0";
    let rows = [
        (&["repeat n = 0 ≺ repeat (n + 1)", ZERO][..], By::Link(&["n"], up, None), goal, OK),
        (&["repeat n = 0 ≺ repeat n", ZERO], By::Link(&["n"], up, None), goal, Err(MissingPremise)),
        (&["repeat n = 0 ≺ repeat (n - 1)", ZERO], By::Link(&["n"], down, None), goal, Err(Link)),
        (&[], By::Link(&["n + 1"], up, None), goal, Err(Link)),
        (&[], By::Link(&["n", "n"], "0 ≺ 0", None), goal, Err(Link)),
        (&[], By::Link(&["s"], up, None), goal, Err(Link)),
        (&[], By::Link(&[], up, None), goal, Err(Link)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn what_constrains_a_parameter_holds_again_at_each_call() {
    const S: &str = "s = 0 ≺ tail s";
    const ZERO: &str = "(0 :: Stream Num) = 0 ≺ 0";
    let by = By::Link(&["s"], "0 ≺ x' (tail s)", None);
    let rows = [
        (&[S, ZERO, "head (tail s) = 0"][..], by, "s = 0", OK),
        (&[S, ZERO], by, "s = 0", Err(MissingPremise)),
        (&[S, ZERO, "head s = 0"], by, "s = 0", Err(MissingPremise)),
    ];
    check(Setting { statement: "s = 0 assuming head s = 0", ..PLAIN }, &rows);

    let captures = By::Link(&["a"], "0 ≺ x' c", None);
    let statement = "True assuming ∀ c, f c = f a";
    check(Setting { statement, ..PLAIN }, &[(&[], captures, "repeat a = 0", Err(Link))]);

    let premises = &["repeat m = 0 ≺ repeat (m + 1)", ZERO][..];
    let row = (premises, By::Link(&["m"], "0 ≺ x' (m + 1)", None), "repeat m = 0", Err(Link));
    check(Setting { statement: "repeat n = 0", case: Some(("n", "m + 1")), ..PLAIN }, &[row]);
}
