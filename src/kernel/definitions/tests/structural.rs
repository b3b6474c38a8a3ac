//! Definitions by cases: pairs of an accepted one and a near miss.

use super::{Loaded, codes};
use crate::diagnostic::Code;
use crate::kernel::{Definitions, Op, Refusal, Term, Type};

#[test]
fn some_argument_must_decrease() {
    check(
        "ends",
        &[
            ("f 0 = 0; f (n + 1) = f n + 1", "f 0 = 0; f (n + 1) = f (n + 1) + 1"),
            ("f 0 = 0; f (n + 1) = f 0", "f 0 = 0; f (n + 1) = f 1"),
            (
                "f [] bs = bs; f (a : as) bs = a : f bs as",
                "f [] bs = bs; f (a : as) bs = f bs (a : as)",
            ),
            (
                "f 0 n = n + 1; f (m + 1) 0 = f m 1; f (m + 1) (n + 1) = f m (f (m + 1) n)",
                "f 0 n = n + 1; f (m + 1) 0 = f m 1; f (m + 1) (n + 1) = f m (f (m + 2) n)",
            ),
            (
                "f 0 n = n; f (m + 1) 0 = 0; f (m + 1) (n + 1) = f m (n + 2)",
                "f 0 n = n; f (m + 1) 0 = 0; f (m + 1) (n + 1) = f m (n + 2) + f (m + 2) n",
            ),
            ("f 0 = 0; f (n + 1) = g n; g n = f n", "f 0 = 0; f (n + 1) = g n; g n = f (n + 1)"),
            (
                "f 0 a = a; f (n + 1) a = head (map (λb → f n b) nat)",
                "f 0 a = a; f (n + 1) a = head (map (λb → f b n) nat)",
            ),
            ("f 0 = nat; f (n + 1) = tail (f n)", "f 0 = nat; f (n + 1) = tail (f (n + 2))"),
            ("f 0 = 0 ≺ f 5; f (n + 1) = 1 ≺ f (n + 2)", "f 0 = 0 ≺ f 5; f (n + 1) = f (n + 2)"),
        ],
    );
}

#[test]
fn cases_must_be_complete() {
    check(
        "incomplete",
        &[
            ("f 0 = 0; f (n + 1) = 1", "f (n + 1) = 1"),
            ("f [] = 0; f (a : as) = 1", "f [] = 0"),
            ("f 0 n = 0; f (m + 1) 0 = 1; f (m + 1) (n + 1) = 2", "f 0 n = 0; f (m + 1) 0 = 1"),
        ],
    );
}

#[test]
fn cases_must_be_disjoint() {
    check(
        "overlap",
        &[
            ("f 0 = 0; f (n + 1) = 1", "f 0 = 0; f n = 1"),
            (
                "f [] bs = 0; f (a : as) [] = 1; f (a : as) (b : bs) = 2",
                "f [] bs = 0; f as [] = 1; f (a : as) (b : bs) = 2",
            ),
        ],
    );
}

#[test]
fn only_a_natural_number_shrinks() {
    let source = |ty| format!("def f (n :: {ty}) = if n < 1 then 1 else n * f (n - 1)");
    assert_eq!(codes(&source("Nat")), []);
    assert_eq!(codes(&source("Num")), [Code::BadRecursion]);
    assert_eq!(codes(&source("Int")), [Code::BadRecursion]);
}

#[test]
fn a_number_shrinks_by_arithmetic_where_the_conditions_say_so() {
    check(
        "ends",
        &[
            (
                "f 0 = 0; f (2 * n + 1) = f n; f (2 * n + 2) = f (n + 1)",
                "f 0 = 0; f (2 * n + 1) = f (n + 1); f (2 * n + 2) = f n",
            ),
            ("f (2 * n) = 1; f (2 * n + 1) = f (2 * n)", "f (2 * n) = f n; f (2 * n + 1) = 0"),
            (
                "f 0 = 0; f (2 * n + 1) = f n; f (2 * n + 2) = 0",
                "f 0 = 0; f (2 * n + 1) = f (3 * n); f (2 * n + 2) = 0",
            ),
            (
                "f (n :: Nat) = if n == 0 then 0 else f (n `div` 2)",
                "f (n :: Nat) = if n == 1 then 0 else f (n `div` 2)",
            ),
            (
                "f (n :: Nat) = if n < 2 then n else f (n - 1) + f (n - 2)",
                "f (n :: Nat) = if n < 2 then n else f (n - 0)",
            ),
            (
                "f (a b :: Nat) = if b == 0 then a else f b (a `mod` b)",
                "f (a b :: Nat) = if a == 0 then b else f b (a `mod` b)",
            ),
            (
                "f (0, s) = head s; f (n + 1, s) = f (n, tail s)",
                "f (0, m) = f (m, 0); f (n + 1, m) = f (n, m + 1)",
            ),
        ],
    );
}

#[test]
fn each_cycle_is_guarded_or_decreases() {
    check(
        "ends",
        &[
            (
                "f 0 = 1 ≺ f 1; f (n + 1) = f n + (0 ≺ f (n + 2))",
                "f 0 = 1 ≺ f 1; f (n + 1) = tail (f n)",
            ),
            ("f 0 = 1 ≺ f 7; f (n + 1) = f n", "f 0 = 1 ≺ f 7; f (n + 1) = f n + f (n + 1)"),
            (
                "f n = 0 ≺ 0 ≺ g n; g 0 = tail (f 3); g (n + 1) = g n",
                "f n = 0 ≺ g n; g 0 = tail (f 3); g (n + 1) = g n",
            ),
            (
                "f 0 s = 0 ≺ f 2 s; f (n + 1) s = f n (f n s) + s",
                "f 0 s = 0 ≺ f 2 s; f (n + 1) s = f n (f n s) + tail s",
            ),
        ],
    );
}

#[test]
fn patterns_can_be_nested() {
    let cases = [
        ("Num", "f 0 = 0; f 1 = 1; f (n + 2) = f (1 + n) + f n", "admitted"),
        ("Num", "f 0 = 0; f 1 = 1; f (n + 1 + 1) = f (n + 1)", "admitted"),
        ("Num", "f 0 = 0; f 1 = 1; f (n + 2) = f (n + n)", "does not decrease"),
        ("Num", "f 0 = 0; f (n + 2) = 2", "misses [1]"),
        ("Num", "f 0 = 0; f 1 = 1; f 2 = 2", "misses [3]"),
        ("Num", "f 0 = 0; f (n + 1) = 1; f 1000000 = 2", "[1, 2] match [1000000]"),
        ("[Num]", "f [] = 0; f [a] = a; f (a : b : as) = f (a + b : as)", "admitted"),
        ("[Num]", "f [] = 0; f [a] = a; f (a : b : as) = f (b : a : as)", "does not decrease"),
        ("[Num]", "f [] = 0; f (a : b : as) = 2", "misses [ListCons[_, Nil]]"),
        ("[Num]", "f [] = 0; f (0 : as) = 1; f (n + 1 : as) = f as", "admitted"),
        ("[Num]", "f [] = 0; f (0 : as) = 1", "misses [ListCons[1, _]]"),
        ("Num", "f (2 * n) = 0; f (2 * n + 1) = 1", "admitted"),
        ("Num", "f (2 * n) = 0; f (2 * n + 3) = 1", "misses [1]"),
        ("Num", "f (2 * n) = 0; f (3 * n + 1) = 1", "misses [3]"),
        (
            "Num",
            "f (2 * n) = 0; f (4 * n + 1) = 1; f (4 * n + 3) = 1; f (3 * n + 999) = 1",
            "[2, 3] match [999]",
        ),
        ("Num", "f (100000 * n) = 0", "the definition is too large to check"),
        (
            "(Bool, Bool)",
            "f (True, True) = 0; f (False, True) = 0; f (False, False) = 0",
            "misses [Pair[True, False]]",
        ),
        ("Bool", "f True = 0; f False = 1", "admitted"),
        ("Bool", "f True = 0", "misses [False]"),
        ("Bool", "f True = 0; f False = f False", "does not decrease"),
    ];
    for (ty, equations, expected) in cases {
        let verdict = match admit_claim(ty, equations) {
            Ok(()) => "admitted".into(),
            Err(Refusal::NotDecreasing { .. }) => "does not decrease".into(),
            Err(Refusal::MissingCase { patterns, .. }) => format!("misses {patterns:?}"),
            Err(Refusal::Overlap { equations, patterns, .. }) => {
                format!("{equations:?} match {patterns:?}")
            }
            Err(other) => other.to_string(),
        };
        assert_eq!(verdict, expected, "{equations}");
    }
}

/// Reads the equations as a claim about a stand-in, where patterns are ordinary terms.
fn admit_claim(ty: &str, equations: &str) -> Result<(), Refusal> {
    fn rename(term: &Term, op: &Op) -> Term {
        let own = if term.as_defined().is_some() { op } else { term.op() };
        Term::new(own.clone(), term.args().iter().map(|arg| rename(arg, op)), term.ty())
    }
    let loaded = Loaded::new(&format!(
        "def f (x :: {ty}) = head nat
         axiom cases (n :: Nat) (a b :: Num) (as :: [Num]): {}",
        equations.replace(';', " and")
    ));
    let (mut definitions, claim) = (Definitions::default(), loaded.claim());
    let parameter = claim.equations().next().unwrap().left.args()[0].ty();
    let f = definitions.declare("f", vec![parameter], Type::Num);
    let op = Op::Defined(f.clone());
    let equations = claim.equations().map(|equation| equation.map(|side| rename(side, &op)));
    definitions.admit(vec![(f, equations.collect())])
}

/// Equations are separated by `;`. The message for a near miss holds `word`.
fn check(word: &str, pairs: &[(&str, &str)]) {
    let source = |equations: &str| format!("def {}", equations.replace("; ", "\ndef "));
    for (accepted, near_miss) in pairs {
        assert_eq!(codes(&source(accepted)), [], "{accepted}");
        let loaded = Loaded::new(&source(near_miss));
        let found = loaded.diagnostics();
        let [only] = found else { panic!("{near_miss}: {found:?}") };
        assert!(
            only.code == Code::BadRecursion && only.message.contains(word),
            "{near_miss}: {only:?}"
        );
    }
}
