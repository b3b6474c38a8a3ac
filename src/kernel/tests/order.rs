//! Sums of inequalities, and contradictions.

use super::bench::{By, OK, PLAIN, check};
use crate::kernel::Rejection::*;

#[test]
fn the_sum_must_be_a_contradiction() {
    let rows = [
        (&["a < b", "b ≤ c"][..], By::Order(&[1, 1, 1]), "a < c", OK),
        (&["a < b", "b ≤ c"], By::Order(&[2, 2, 2]), "True = (a < c)", OK),
        (&["a ≤ b", "b ≤ c"], By::Order(&[1, 1, 1]), "a < c", Err(WrongConclusion)),
        (&["a ≤ b", "b ≤ c"], By::Order(&[1, 1, 1]), "a ≤ c", OK),
        (&["a < b", "b ≤ c"], By::Order(&[1, 1, 0]), "a < c", Err(WrongConclusion)),
        (&["a < b"], By::Order(&[0, 0]), "b < a", Err(WrongConclusion)),
        (&["a < b"], By::Order(&[]), "b < a", Err(WrongConclusion)),
        (&["a < b"], By::Order(&[1, 2]), "2 * a < 2 * b", OK),
        (&["a < b"], By::Order(&[1, 1]), "a * c < b * c", Err(WrongConclusion)),
        (&[], By::Order(&[1]), "a < a + 1", OK),
        (&[], By::Order(&[1]), "a < a", Err(WrongConclusion)),
        (&["a < b"], By::Order(&[1, 1]), "a = b", Err(WrongConclusion)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn only_an_equation_may_be_subtracted() {
    let rows = [
        (&["a = b + 1"][..], By::Order(&[1, 1]), "b < a", OK),
        (&["b + 1 = a"], By::Order(&[1, -1]), "b < a", OK),
        (&["a < b"], By::Order(&[1, -1]), "b < a", Err(WrongValue)),
        (&["a ≤ b"], By::Order(&[1, -1]), "b ≤ a", Err(WrongValue)),
        (&[], By::Order(&[-1]), "a + 1 < a", Err(WrongValue)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn only_integers_have_nothing_between_them() {
    let rows = [
        (&["i < j"][..], By::Order(&[1, 1]), "i + 1 ≤ j", OK),
        (&["floor a < n"], By::Order(&[1, 1]), "floor a + 1 ≤ n", OK),
        (&["a < b"], By::Order(&[1, 1]), "a + 1 ≤ b", Err(WrongConclusion)),
        (&["i < b"], By::Order(&[1, 1]), "i + 1 ≤ b", Err(WrongConclusion)),
        (&["i / 2 < j"], By::Order(&[1, 1]), "i / 2 + 1 ≤ j", Err(WrongConclusion)),
        (&["i < j"], By::Order(&[1, 1]), "i + 2 ≤ j", Err(WrongConclusion)),
    ];
    check(PLAIN, &rows);
}

/// That one stream is not below another does not put it above.
#[test]
fn streams_are_not_in_a_linear_order() {
    let rows = [
        (&["s < t"][..], By::Order(&[1, 1]), "s ≤ t", Err(Malformed)),
        (&["s = t"], By::Order(&[1, 1]), "a < a + 1", Err(Malformed)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn anything_follows_from_true_being_false() {
    let rows = [
        (&["True = False"][..], By::Absurd, "s = t", OK),
        (&["False = True"], By::Absurd, "s = t", OK),
        (&["True = True"], By::Absurd, "s = t", Err(MissingPremise)),
        (&["p = False"], By::Absurd, "s = t", Err(MissingPremise)),
        (&[], By::Absurd, "s = t", Err(MissingPremise)),
    ];
    check(PLAIN, &rows);
}
