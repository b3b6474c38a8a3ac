//! The inferences that need no rule.

use super::bench::By::*;
use super::bench::{OK, PLAIN, Setting, check};
use crate::kernel::Rejection::*;
use crate::kernel::Ring::{Pointwise, Series};

#[test]
fn given() {
    let rows = [
        (&[][..], Given, "s = t", OK),
        (&[], Given, "t = s", OK),
        (&[], Given, "s = u", Err(WrongConclusion)),
        (&[], Given, "tail s = tail t", Err(WrongConclusion)),
        (&["s = u"], Given, "s = u", Err(WrongConclusion)),
    ];
    check(Setting { given: &["s = t"], ..PLAIN }, &rows);
}

#[test]
fn transitivity() {
    let rows = [
        (&[][..], Transitivity, "s = s", OK),
        (&["s = t"], Transitivity, "t = s", OK),
        (&["s = t", "u = t"], Transitivity, "s = u", OK),
        (&[], Transitivity, "s = t", Err(WrongConclusion)),
        (&[], Transitivity, "s + t = t + s", Err(WrongConclusion)),
        (&["s = t", "t = u"], Transitivity, "s = t", Err(WrongConclusion)),
        (&["t = u", "s = t"], Transitivity, "s = u", Err(MissingPremise)),
        (&["s = t", "u = nat"], Transitivity, "s = nat", Err(MissingPremise)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn congruence() {
    let rows = [
        (&["s = t"][..], Congruence, "a ≺ s = a ≺ t", OK),
        (&["t = s", "a = b"], Congruence, "a ≺ s = b ≺ t", OK),
        (&["a = b"], Congruence, "(λc → f c + a) = (λc → f c + b)", OK),
        (&["s = t"], Congruence, "a ≺ s = b ≺ t", Err(MissingPremise)),
        (&["s = t"], Congruence, "s ⋎ u = u ⋎ t", Err(MissingPremise)),
        (&["tail s = tail t"], Congruence, "s = t", Err(WrongConclusion)),
        (&["s = t"], Congruence, "s * u = t × u", Err(WrongConclusion)),
        (&["s = t"], Congruence, "Σ s = even t", Err(WrongConclusion)),
        (&[], Congruence, "(λc → c + a) = (λc → c * a)", Err(WrongConclusion)),
        (&[], Congruence, "length [a] = length [p]", Err(MissingPremise)),
        (&[], Congruence, "0 = 1", Err(WrongConclusion)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn computation() {
    let holds = [
        "head (a ≺ s) = a",
        "tail (s ⋎ t) = t ⋎ tail s",
        "head (map f s) = f (head s)",
        "tail (s + repeat a) = tail s + repeat a",
        "tail (s × t) = repeat (head s) * tail t + tail s × t",
        "evens (s ⋎ t) = s",
        "at (s * t) n = at s n * at t n",
        "(λc → c + a) b = b + a",
        "(if True then a else b) = a",
        "(a : xs) ++ ys = a : (xs ++ ys)",
        "(1 < 2) = True",
        "sqrt 9 = 3",
    ];
    let misses = [
        "a = head (a ≺ s)",
        "head (a ≺ s) = head s",
        "tail (s ⋎ t) = tail s ⋎ t",
        "tail (s × t) = tail s × tail t",
        "evens (s × t) = evens s × evens t",
        "at (s × t) n = at s n * at t n",
        "at (a ≺ s) n = a",
        "tail (const a) = const a",
        "head nat = 0",
        "(if p then a else b) = a",
        "(a == b) = False",
        "(2 < 2) = True",
        "sqrt 8 = 2",
    ];
    check(PLAIN, &holds.map(|equation| (&[][..], Compute, equation, OK)));
    check(PLAIN, &misses.map(|equation| (&[][..], Compute, equation, Err(WrongConclusion))));
}

#[test]
fn normal_forms() {
    let (pointwise, series) = (Arithmetic(Pointwise, &[]), Arithmetic(Series, &[]));
    let too_large = Err(TooLarge(crate::kernel::TooLarge));
    let rows = [
        (pointwise, "(s + t) ^ 2 = s ^ 2 + 2 * s * t + t ^ 2", OK),
        (pointwise, "repeat (a * b) = repeat a * repeat b", OK),
        (pointwise, "a / 0 = 0", OK),
        (pointwise, "(a - a) ^ 0 = 1", OK),
        (pointwise, "const a × s = repeat a * s", OK),
        (series, "(s + t) × (s - t) = s ^^ 2 - t ^^ 2", OK),
        (series, "const 1 × s = s", OK),
        (series, "s ÷ const 0 = 0", OK),
        (pointwise, "a / a = 1", Err(WrongConclusion)),
        (pointwise, "a * b / b = a", Err(WrongConclusion)),
        (pointwise, "0 ^ n = 0", Err(WrongConclusion)),
        (pointwise, "const 1 = 1", Err(WrongConclusion)),
        (pointwise, "const a * s = repeat a * s", Err(WrongConclusion)),
        (pointwise, "s × t = s * t", Err(WrongConclusion)),
        (series, "s × t = s * t", Err(WrongConclusion)),
        (series, "1 × s = s", Err(WrongConclusion)),
        (series, "s ÷ s = const 1", Err(WrongConclusion)),
        (series, "s ^ 2 = s ^^ 2", Err(WrongConclusion)),
        (series, "s ^ 0 = s ^^ 0", Err(WrongConclusion)),
        (pointwise, "p = p", Err(Malformed)),
        (pointwise, "(a + b + c) ^ 100000 = 0", too_large),
    ];
    check(PLAIN, &rows.map(|(by, equation, verdict)| (&[][..], by, equation, verdict)));
}

#[test]
fn combinations() {
    let rows = [
        (&["s = t"][..], Arithmetic(Pointwise, &["u"]), "u * s = u * t", OK),
        (&["s = t"], Arithmetic(Series, &["u"]), "u × s = u × t", OK),
        (&["a = b"], Arithmetic(Series, &["s"]), "const a × s = const b × s", OK),
        (&["a + b = 3", "a - b = 1"], Arithmetic(Pointwise, &["1 / 2", "1 / 2"]), "a = 2", OK),
        (&["s = t"], Arithmetic(Pointwise, &["-u"]), "u * s = u * t", Err(WrongConclusion)),
        (&["s = t"], Arithmetic(Pointwise, &[]), "s = t", Err(WrongConclusion)),
        (&[], Arithmetic(Pointwise, &["1"]), "s = t", Err(WrongConclusion)),
        (&["s = t"], Arithmetic(Pointwise, &["u"]), "u × s = u × t", Err(WrongConclusion)),
        (&["s = t"], Arithmetic(Series, &["u"]), "u * s = u * t", Err(WrongConclusion)),
        (&["c * a = c * b"], Arithmetic(Pointwise, &["1 / c"]), "a = b", Err(WrongConclusion)),
        (&["s * t = 1"], Arithmetic(Series, &["1"]), "s × t = const 1", Err(WrongConclusion)),
        (&["p = q"], Arithmetic(Pointwise, &["0"]), "a = a", Err(Malformed)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn generalisation() {
    let rows = [
        (&["f a = g a"][..], Generalise("a"), "f = g", OK),
        (&["at s n = at t n"], Generalise("n"), "s = t", OK),
        (&["f n = g n"], Generalise("n"), "f = g", Err(NotArbitrary)),
        (&["f 0 = g 0"], Generalise("0"), "f = g", Err(NotArbitrary)),
        (&["at s (2 * n) = at t (2 * n)"], Generalise("2 * n"), "s = t", Err(NotArbitrary)),
        (&["f a = (λb → f a) a"], Generalise("a"), "f = (λb → f a)", Err(NotArbitrary)),
        (&["at nat n = at (repeat n) n"], Generalise("n"), "nat = repeat n", Err(NotArbitrary)),
        (&["f a = g b"], Generalise("a"), "f = g", Err(MissingPremise)),
        (&[], Generalise("a"), "b = c", Err(MissingPremise)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn a_constrained_index_is_not_arbitrary() {
    let rows = [
        (&["at s m = at t m"][..], Generalise("m"), "s = t", OK),
        (&["at s n = at t n"], Generalise("n"), "s = t", Err(NotArbitrary)),
    ];
    check(Setting { statement: "s = t assuming n = 0", ..PLAIN }, &rows);
    check(Setting { given: &["n = 0"], ..PLAIN }, &rows);
    check(Setting { statement: "k = m", case: Some(("k", "n + 1")), ..PLAIN }, &rows);
}

#[test]
fn cases() {
    const TRUE: &str = "(if True then a else b) = c";
    const FALSE: &str = "(if False then a else b) = c";
    let rows = [
        (&[TRUE, FALSE][..], Cases("p"), "(if p then a else b) = c", OK),
        (&[FALSE, TRUE], Cases("a < b"), "(if a < b then a else b) = c", OK),
        (&[TRUE], Cases("p"), "(if p then a else b) = c", Err(MissingPremise)),
        (&[FALSE, FALSE], Cases("p"), "(if p then a else b) = c", Err(MissingPremise)),
        (&[TRUE, FALSE], Cases("q"), "(if p then a else b) = c", Err(MissingPremise)),
        (&["True = True", "False = False"], Cases("p"), "p = q", Err(MissingPremise)),
        (&["True = True", "False = False"], Cases("a"), "a = a", Err(Malformed)),
    ];
    check(PLAIN, &rows);
}
