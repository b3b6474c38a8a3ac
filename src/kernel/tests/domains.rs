//! Outside its domain, nothing is known of an operation, whatever the front end lets through.

use super::bench::{Bench, By, OK, Origin, PLAIN, check};
use crate::kernel::Rejection::*;
use crate::kernel::{Builtin, Law, Op, Ring, Sign, Term, Type};

#[test]
fn such_a_value_has_no_sign() {
    let mut bench = Bench::new();
    let rows = [
        ("power 2 n", Sign::Positive),
        ("power 2 (-1)", Sign::Any),
        ("power 2 (1 / 2)", Sign::Any),
        ("power (-1) a", Sign::Any),
        ("at nat n", Sign::Natural),
        ("at nat (-1)", Sign::Any),
        ("iterated nat a", Sign::Any),
        ("copies n 1", Sign::Positive),
        ("copies a 1", Sign::Any),
    ];
    for (text, sign) in rows {
        let term = bench.term(text);
        assert_eq!(bench.theory().definitions.sign(&term), sign, "{text}");
    }
    let fac = Op::Defined(bench.symbol("fac 0"));
    for (argument, sign) in [("n", Sign::Positive), ("-1", Sign::Any), ("1 / 2", Sign::Any)] {
        let call = Term::new(fac.clone(), [bench.term(argument)], Type::Num);
        assert_eq!(bench.theory().definitions.sign(&call), sign, "fac ({argument})");
        let less = Builtin::Subtract.of([&call, &call]);
        assert_eq!(bench.theory().definitions.sign(&less), sign.min(Sign::Integer));
    }
}

#[test]
fn no_equation_speaks_of_it() {
    let arithmetic = By::Arithmetic(Ring::Pointwise, &[]);
    let rows = [
        (&[][..], By::Compute, "at (s + t) n = at s n + at t n", OK),
        (&[], By::Compute, "at (s + t) a = at s a + at t a", Err(WrongConclusion)),
        (&[], By::Compute, "at (repeat b) (-1) = b", Err(WrongConclusion)),
        (&[], By::Compute, "head (iterated s i) = power (head s) i", OK),
        (&[], By::Compute, "head (iterated s a) = power (head s) a", Err(WrongConclusion)),
        (&[], arithmetic, "power 2 (-1) = 1 / 2", OK),
        (&[], arithmetic, "power 0 (-1) = 0", OK),
        (&[], arithmetic, "power a (-2) = 1 / a * (1 / a)", OK),
        (&[], arithmetic, "power a (-1) * a = 1", Err(WrongConclusion)),
        (&[], arithmetic, "power a (1 / 2) = 1", Err(WrongConclusion)),
        (
            &[],
            By::Law(Law::AtSuccessor, &["s", "-1"]),
            "at s (-1 + 1) = at (tail s) (-1)",
            Err(WrongValue),
        ),
        (&[], By::Instance(Origin::Definition("fac 0", 1), &["i"], &[]), "p = p", Err(WrongValue)),
    ];
    check(PLAIN, &rows);
}

#[test]
fn it_may_look_ahead() {
    let premises = &["s = 0 ≺ iterated s a", "t = 0 ≺ iterated t a"][..];
    let whole = &["s = 0 ≺ iterated s i", "t = 0 ≺ iterated t i"][..];
    let rows = [
        (premises, By::Link(&[], "0 ≺ iterated x a", None), "s = t", Err(Link)),
        (whole, By::Link(&[], "0 ≺ iterated x i", None), "s = t", OK),
    ];
    check(PLAIN, &rows);
}
