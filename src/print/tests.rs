use super::{Printer, term, ty};
use crate::eval::random_terms::RandomTerms;
use crate::eval::tests::{Fixture, on_large_stack};
use crate::kernel::{Builtin, LinkEquation, Op, Rational, Sign, Term, Type};

const VARIABLES: &str = "(a b :: Num) (n :: Nat) (s t :: Stream Num) (p :: Stream Bool) \
    (xs :: [Num]) (f g :: Num → Num) (h :: Stream Num → Stream Num) (q :: Bool)";

#[test]
fn statements_print_as_they_are_written() {
    let statements = [
        "1 ≺ (-1) * s = (-1) ^ nat",
        "2 * nat ⋎ 2 * nat + 1 = (0 ≺ s) ⋎ t",
        "a - (b - 1) = a - b - 1",
        "(a ^ n) ^ 2 = a ^ n ^ 2",
        "-a * b = (-a) * b and -(-a) = -a + (-b) and f (-1) = -(a + b)",
        "s ⊗ t ⊗ s = s ⊗ (t * s) + z ^^ 2 ÷ const 0.25",
        "map (+ 1) s = map (2 *) (zip (+) s (zip (-) s t))",
        "(1 -) = λa → a - 1",
        "(+ a * b) = (^ 2)",
        "map f · tail = h · Σ · Δ and f · g = λa → f a",
        "zip (λb c → b * c + a) = (⊗) and head = λa → head a + 1",
        "iterate (λc → if c < a then c else b) = repeat",
        "[a, b + 1] ++ [] = a : b : xs",
        "(p → s; t + 1) = (if q && not q || a == b then s else t) + 1",
        "(a, s, q) = (fst (b, a), t, q) and zip (,) s = zip (,) t",
        "s !! (n + 1) < mod a 2 and min s t ≤ abs s assuming 0 < t",
        "s = t ⟺ True",
        "s = t assuming s is constant and head s ≠ 1 and ∀ c d, f c = g d",
    ];
    for text in statements {
        let fixture = Fixture::stating(&format!("{VARIABLES}: {text}"));
        assert_eq!(Printer::new(&fixture.module().fixities).statement(fixture.statement()), text);
    }
}

#[test]
fn a_typed_statement_parses_back_to_itself() {
    let rows = [
        ("n s: s !! n = head s + 0", "∀ (n :: Nat) (s :: Stream Num), s !! n = head s + 0"),
        (": 1 < sqrt 2", "1 < sqrt 2"),
        ("p: p = (fst p, snd p)", "∀ (p :: (a, b)), p = (fst p, snd p)"),
        (
            "(k :: Int) (f :: Nat → Nat): f 0 = k assuming ∀ m, f m = 2 ^ m",
            "∀ (k :: Int) (f :: Nat → Nat), f 0 = k assuming ∀ (m :: Nat), f m = 2 ^ m",
        ),
        (
            "x n: x ^ n = x",
            "∀ (x :: a) (n :: a), x ^ n = x {- a is Num or Stream Num; n is natural -}",
        ),
    ];
    for (written, expected) in rows {
        for text in [written, &format!(": {expected}")] {
            let fixture = Fixture::stating(text);
            assert_eq!(Printer::default().typed_statement(fixture.statement()), expected);
        }
    }
    let fixture = Fixture::stating("s n t m: s !! n = t !! m");
    assert_eq!(super::for_all(fixture.statement()).unwrap(), "for all streams s, t; natural n, m");
}

#[test]
fn a_system_is_printed_by_its_members() {
    let x = Term::new(Op::Unknown, [], Type::pair(Type::NUMBERS, Type::NUMBERS));
    let parts = [Builtin::Second, Builtin::First].map(|part| Builtin::Tail.of([&part.of([&x])]));
    let link = LinkEquation::new(vec![], Builtin::Pair.of([&parts[0], &parts[1]]), None);
    assert_eq!(Printer::default().link_equation(&link), "(x, y) = (tail y, tail x)");
}

#[test]
fn random_terms_parse_back() {
    let mut fixture = Fixture::stating(&format!("{VARIABLES}: True"));
    let variables = fixture.statement().variables.clone();
    let mut terms = RandomTerms::new(1, &variables).calling(fixture.symbols()).writable();
    for round in 0..1_500 {
        let side = &variables[round % variables.len()];
        let original = terms.term(side.ty(), 1 + round as u32 % 4);
        let printers = [Printer::default(), Printer::new(&fixture.module().fixities)];
        let text = printers[round % 2].term(&original);
        let parsed = Fixture::stating(&format!("{VARIABLES}: {} = {text}", term(side)));
        let parsed = &parsed.statement().claim.equations().next().unwrap().right;
        assert_eq!(shape(parsed), shape(&original), "{text}");
    }
}

/// All of a term but the identity of its symbols, which differs between workspaces.
fn shape(term: &Term) -> Vec<(String, Type)> {
    let name = |part: &Term| match part.op() {
        Op::Defined(symbol) => symbol.name.to_string(),
        Op::Variable(variable) => variable.name.to_string(),
        Op::Lambda(_) => format!("λ{}", part.args().len()),
        other => format!("{other:?}"),
    };
    term.subterms_and_bodies().map(|part| (name(part), part.ty())).collect()
}

#[test]
fn terms_that_nobody_writes() {
    let number = |n: i8, d: u8| Term::number(Rational::from(n) / Rational::from(d), Type::Num);
    let s = Term::variable("s", 0, Sign::Any, Type::NUMBERS);
    let cases = [
        (Builtin::Power.of([&number(-1, 1), &number(2, 1)]), "(-1) ^ 2"),
        (Builtin::Divide.of([&number(1, 3), &number(2, 3)]), "1 / 3 / (2 / 3)"),
        (Builtin::Cons.of([&number(-1, 3), &s]), "-1 / 3 ≺ s"),
        (Builtin::Repeat.of([&number(-1, 20)]), "repeat (-0.05)"),
        (Builtin::At.of([&Builtin::Evens.of([&s]), &number(2, 1)]), "evens s !! 2"),
        (Fixture::new("").term("1 ⊗ (2 * nat) + 3"), "(1 ⊗ (2 * nat)) + 3"),
    ];
    for (built, expected) in cases {
        assert_eq!(term(&built), expected);
    }
}

#[test]
fn links() {
    let a = Term::variable("a", 0, Sign::Any, Type::Num);
    let body = Builtin::Cons.of([&a, &Term::new(Op::Unknown, [a.clone()], Type::NUMBERS)]);
    let link = LinkEquation::new(vec![a.clone()], body, Some(a));
    assert_eq!(Printer::default().link_equation(&link), "x a = a ≺ x a");
    assert_eq!(
        Printer::default().with_unknowns(&["y".into()]).link(&link),
        "y a = a ≺ y a has a unique solution given head (y a) = a"
    );
}

#[test]
fn a_cap_elides_the_innermost_parts() {
    let mut fixture = Fixture::new("");
    let cases = [
        ("0 ≺ Σ (nat * (fib + 1))", 23, "0 ≺ Σ (nat * (fib + 1))"),
        ("0 ≺ Σ (nat * (fib + 1))", 22, "0 ≺ Σ (nat * …)"),
        ("[1, 2, 3, 4, 5, 6, 7, 8, 9]", 16, "1 : 2 : 3 : …"),
        ("123456789012345", 8, "1234567…"),
    ];
    for (text, cap, expected) in cases {
        assert_eq!(Printer::default().with_cap(cap).term(&fixture.term(text)), expected);
    }
}

#[test]
fn huge_terms_are_printed_in_bounds() {
    on_large_stack(|| {
        let a = Term::variable("a", 0, Sign::Any, Type::Num);
        let doubled = (0..70).fold(a.clone(), |sum, _| Builtin::Add.of([&sum, &sum]));
        assert!(term(&doubled).chars().count() <= super::OVERSIZED_TERM_CAP);
        let deep = (0..3_999).fold(a.clone(), |sum, _| Builtin::Add.of([&a, &sum]));
        assert_eq!(term(&deep).matches('a').count(), 4_000);
    });
}

#[test]
fn types() {
    let (a, b) = (Type::Any(7), Type::Any(3));
    let cases = [
        (Type::stream(Type::list(Type::Bool)), "Stream [Bool]"),
        (Type::function(Type::function(a, b), Type::stream(a)), "(a → b) → Stream a"),
        (Type::function(Type::Numeric(0), Type::Numeric(0)), "a → a where a is Num or Stream Num"),
    ];
    for (built, expected) in cases {
        assert_eq!(ty(built), expected);
    }
}
