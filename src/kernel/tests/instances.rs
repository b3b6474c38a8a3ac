//! Instances of definitions, theorems, assumptions and induction hypotheses.

use super::bench::By::Instance;
use super::bench::Origin::*;
use super::bench::{OK, PLAIN, Setting, check};
use crate::kernel::Rejection::*;

#[test]
fn definitions() {
    let (nat, square) = (Definition("nat", 0), Definition("square 0", 0));
    let successor = Definition("fac 0", 1);
    let rows = [
        (Instance(nat, &[], &[]), "nat = 0 ≺ nat + 1", OK),
        (Instance(nat, &[], &[]), "0 ≺ nat + 1 = nat", OK),
        (Instance(square, &["a"], &[]), "square a = a * a", OK),
        (Instance(square, &["s"], &[]), "square s = s * s", OK),
        (Instance(successor, &["2 * m"], &[]), "fac (2 * m + 1) = (2 * m + 1) * fac (2 * m)", OK),
        (Instance(nat, &[], &[]), "nat = 0 ≺ 1 + nat", Err(WrongConclusion)),
        (Instance(nat, &[], &[]), "fib = 0 ≺ fib + 1", Err(WrongConclusion)),
        (Instance(square, &["a"], &[]), "square a = a * b", Err(WrongConclusion)),
        (Instance(Definition("nat", 1), &[], &[]), "nat = nat", Err(Unavailable)),
        (Instance(square, &[], &[]), "square a = a * a", Err(WrongValue)),
        (Instance(square, &["a", "b"], &[]), "square a = a * a", Err(WrongValue)),
        (Instance(square, &["p"], &[]), "p = p", Err(WrongValue)),
        (Instance(successor, &["-1"], &[]), "fac 0 = 0", Err(WrongValue)),
        (Instance(successor, &["a"], &[]), "fac 0 = 0", Err(WrongValue)),
    ];
    check(PLAIN, &rows.map(|(by, equation, verdict)| (&[][..], by, equation, verdict)));
}

#[test]
fn theorems() {
    let swap = Theorem("a + b = b + a and a * b = b * a", 0);
    let natural = Theorem("(n < 0) = False", 0);
    let cancel = Theorem("a / a = 1 assuming a ≠ 0", 0);
    let flat = Theorem("tail s = s assuming s is constant", 0);
    let rows = [
        (&[][..], Instance(swap, &["b", "a"], &[]), "b * a = a * b", OK),
        (&[], Instance(swap, &["c", "1"], &[]), "c + 1 = 1 + c", OK),
        (&[], Instance(swap, &["a", "b"], &[]), "a + b = b * a", Err(WrongConclusion)),
        (&[], Instance(swap, &["s", "t"], &[]), "s + t = t + s", Err(WrongValue)),
        (&[], Instance(natural, &["head fib"], &[]), "(head fib < 0) = False", OK),
        (&[], Instance(natural, &["m - 1"], &[]), "(m - 1 < 0) = False", Err(WrongValue)),
        (&[], Instance(natural, &["head s"], &[]), "(head s < 0) = False", Err(WrongValue)),
        (&["(b - 0) / (b - 0) = 1"], Instance(cancel, &["b"], &[]), "b / b = 1", OK),
        (
            &["(a - 0) / (a - 0) = 1"],
            Instance(cancel, &["b"], &[]),
            "b / b = 1",
            Err(MissingPremise),
        ),
        (&["t = repeat (head t)"], Instance(flat, &["t"], &[]), "tail t = t", OK),
        (&[], Instance(flat, &["t"], &[]), "tail t = t", Err(MissingPremise)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn equivalences() {
    let by = |index| Instance(Theorem("s - t = 0 ⟺ s = t", index), &["u", "nat"], &[]);
    let rows = [
        (&["u - nat = 0"][..], by(0), "u = nat", OK),
        (&["u = nat"], by(1), "u - nat = 0", OK),
        (&[], by(0), "u = nat", Err(MissingPremise)),
        (&["u = nat"], by(0), "u - nat = 0", Err(MissingPremise)),
        (&["u = nat"], by(2), "u - nat = 0", Err(Unavailable)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn witnesses() {
    let zero = Theorem("map f s = 0 assuming ∀ c, f c = 0", 0);
    let by = |witnesses| Instance(zero, &["g", "repeat a"], witnesses);
    let conclusion = "map g (repeat a) = 0";
    let accepted = (&["g b = 0"][..], by(&["b"]), conclusion, OK);
    let flat = Theorem("f 0 = f 1 assuming ∀ b c, f b = f c", 0);
    let rows = [
        accepted.clone(),
        (&["g c = 0"], by(&["b"]), conclusion, Err(MissingPremise)),
        (&["g c = 0"], by(&[]), conclusion, Err(NotArbitrary)),
        (&["g 0 = 0"], by(&["0"]), conclusion, Err(NotArbitrary)),
        (&["g n = 0"], by(&["n"]), conclusion, Err(NotArbitrary)),
        (&["g a = 0"], by(&["a"]), conclusion, Err(NotArbitrary)),
        (&["g b = 0"], by(&["t"]), conclusion, Err(NotArbitrary)),
        (&["g a = g b"], Instance(flat, &["g"], &["a", "b"]), "g 0 = g 1", OK),
        (&["g a = g a"], Instance(flat, &["g"], &["a", "a"]), "g 0 = g 1", Err(NotArbitrary)),
    ];
    check(PLAIN, &rows);
    let constrained = [(accepted.0, accepted.1, conclusion, Err(NotArbitrary))];
    check(Setting { statement: "True assuming g b = 0", ..PLAIN }, &constrained);
    check(Setting { given: &["b = 0"], ..PLAIN }, &constrained);
}

#[test]
fn assumptions() {
    let statement = "True assuming head s = 0 and ∀ c, f c = a and a ≠ b";
    let rows = [
        (Instance(Assumption(0), &[], &[]), "head s = 0", OK),
        (Instance(Assumption(1), &["b + 1"], &[]), "f (b + 1) = a", OK),
        (Instance(Assumption(2), &[], &[]), "(a - b) / (a - b) = 1", OK),
        (Instance(Assumption(0), &[], &[]), "head t = 0", Err(WrongConclusion)),
        (Instance(Assumption(0), &["t"], &[]), "head t = 0", Err(WrongValue)),
        (Instance(Assumption(1), &["b"], &[]), "f b = b", Err(WrongConclusion)),
        (Instance(Assumption(2), &[], &[]), "a = b", Err(WrongConclusion)),
        (Instance(Assumption(3), &[], &[]), "a = a", Err(Unavailable)),
        (Instance(Hypothesis(0), &[], &[]), "a = a", Err(Unavailable)),
    ];
    let rows = rows.map(|(by, equation, verdict)| (&[][..], by, equation, verdict));
    check(Setting { statement, ..PLAIN }, &rows);
}

#[test]
fn hypotheses() {
    let statement = "a ^ n = 1 assuming a = 1";
    let by = |values| Instance(Hypothesis(0), values, &[]);
    let step = [
        (&["b = 1"][..], by(&["b"]), "b ^ m = 1", OK),
        (&[], by(&["b"]), "b ^ m = 1", Err(MissingPremise)),
        (&["b = 1"], by(&["b"]), "b ^ (m + 1) = 1", Err(WrongConclusion)),
        (&["b = 1"], by(&["b"]), "b ^ n = 1", Err(WrongConclusion)),
        (&["b = 1"], by(&["b", "m + 1"]), "b ^ (m + 1) = 1", Err(WrongValue)),
        (&["b = 1"], Instance(Hypothesis(1), &["b"], &[]), "b ^ m = 1", Err(Unavailable)),
    ];
    check(Setting { statement, case: Some(("n", "m + 1")), ..PLAIN }, &step);
    let base = [(&["b = 1"][..], by(&["b"]), "b ^ 0 = 1", Err(Unavailable))];
    check(Setting { statement, case: Some(("n", "0")), ..PLAIN }, &base);
}
