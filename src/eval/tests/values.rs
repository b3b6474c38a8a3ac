use super::Fixture;
use crate::eval::{Budget, evaluate};

fn check(declarations: &str, cases: &[(&str, &str)]) {
    let mut fixture = Fixture::new(declarations);
    for (text, expected) in cases {
        let term = fixture.term(text);
        let evaluation = evaluate(fixture.definitions(), &term, 6, Budget::EVALUATION);
        assert_eq!(evaluation.error, None, "{text}");
        assert_eq!(evaluation.value.unwrap().to_string(), *expected, "{text}");
    }
}

#[test]
fn numbers_are_exact() {
    let cases = [
        ("1 / 3 + 1 / 6", "1/2"),
        ("1 / 0", "0"),
        ("0 ^ 0", "1"),
        ("2147483647 + 1", "2147483648"),
        ("(-2147483647 - 1) / (-1)", "2147483648"),
        ("2 ^ 70 - 2 ^ 70 + 1 == 1", "True"),
        ("(-2 / 3) ^ 3", "-8/27"),
        ("(-1) ^ 10 ^ 30", "1"),
        ("sqrt 0 + sqrt 1 + sqrt 4", "3"),
        ("sqrt 72", "6 * sqrt 2"),
        ("sqrt 1000006000009", "1000003"),
        ("sqrt 6 * sqrt 10", "2 * sqrt 15"),
        ("1 / φ", "-1/2 + 1/2 * sqrt 5"),
        ("φ ^ 2 == φ + 1", "True"),
        ("1 / (sqrt 2 + sqrt 3)", "-sqrt 2 + sqrt 3"),
        ("(1 + sqrt 6 + sqrt 10 + sqrt 15) / (1 + sqrt 6 + sqrt 10 + sqrt 15)", "1"),
        ("1 / (sqrt 8 - 2 * sqrt 2)", "0"),
        ("[sqrt 2 + sqrt 3 < sqrt 10, sqrt 10 < sqrt 2 + sqrt 3]", "[True, False]"),
        ("[1.414213 < sqrt 2, sqrt 2 ≤ 1.414213, -φ < 0]", "[True, False, True]"),
    ];
    check("", &cases);
}

#[test]
fn streams_and_lists() {
    let cases = [
        ("fib", "0, 1, 1, 2, 3, 5, …"),
        ("carry", "0, 1, 0, 2, 0, 1, …"),
        ("Δ (nat ^ 3)", "1, 7, 19, 37, 61, 91, …"),
        ("Σ (square nat) + repeat (square 2)", "4, 4, 5, 9, 18, 34, …"),
        ("even (even nat)", "0, 4, 8, 12, 16, 20, …"),
        ("iterate (2 *) 1 / nat", "0, 2, 2, 8/3, 4, 32/5, …"),
        ("zip (λa b → a - 2 * b) nat fib", "0, -1, 0, -1, -2, -5, …"),
        ("map (< 2) nat", "True, True, False, False, False, False, …"),
        ("(map (< 2) nat → 7; nat)", "7, 7, 2, 3, 4, 5, …"),
        ("(repeat φ ^ nat - repeat (1 - φ) ^ nat) / repeat (sqrt 5)", "0, 1, 1, 2, 3, 5, …"),
        ("falling nat 2", "0, 0, 2, 6, 12, 20, …"),
        ("1 ⊗ 1", "1, 2, 4, 8, 16, 32, …"),
        ("turn 2 ≪ nat", "0, 1, 0, 0, 1, 2, …"),
        ("reverse (replicate 2 7 ++ turn 2)", "[0, 1, 0, 7, 7]"),
        ("length (turn 10)", "1023"),
        ("[nat + 1]", "[(1, 2, 3, 4, 5, 6, …)]"),
        ("if not (1 < 2) || 2 ≤ 1 && True then nat else -nat", "0, -1, -2, -3, -4, -5, …"),
        ("(+ 1)", "a function"),
    ];
    check("", &cases);
}

#[test]
fn power_series() {
    let cases = [
        ("nat × 10 ^ nat", "0, 1, 12, 123, 1234, 12345, …"),
        ("z ÷ (const 1 - z - z ^^ 2)", "0, 1, 1, 2, 3, 5, …"),
        ("(const 1 + z) ^^ 4", "1, 4, 6, 4, 1, 0, …"),
        ("(0 :: Stream Num) ^^ 0", "1, 0, 0, 0, 0, 0, …"),
        ("recip (const 2 - z)", "1/2, 1/4, 1/8, 1/16, 1/32, 1/64, …"),
        ("recip nat", "0, 0, 0, 0, 0, 0, …"),
        ("z ÷ z", "0, 0, 0, 0, 0, 0, …"),
        ("z ^^ 1000000 × nat", "0, 0, 0, 0, 0, 0, …"),
    ];
    check("", &cases);
}

#[test]
fn no_element_is_asked_for_too_early() {
    let declarations = "
        def powers = 1 + Σ powers
        def catalan = const 1 + z × catalan × catalan
        def flipped = const 1 + flipped × z
        def morse = 0 ≺ 1 - morse ⋎ tail morse
        def zz = z × z
        def ahead = 1 + (zz + zz) × tail ahead
        def summed = 1 + summed × (Σ 1 + Σ nat)
        def quotient = const 1 + z ÷ quotient
        def chosen = 1 ≺ (if head chosen == 1 then 2 ≺ chosen else chosen)
    ";
    let cases = [
        ("powers", "1, 2, 4, 8, 16, 32, …"),
        ("catalan", "1, 1, 2, 5, 14, 42, …"),
        ("flipped", "1, 1, 1, 1, 1, 1, …"),
        ("morse", "0, 1, 1, 0, 1, 0, …"),
        ("ahead", "1, 1, 3, 7, 15, 31, …"),
        ("summed", "1, 2, 6, 19, 60, 189, …"),
        ("quotient", "1, 1, -1, 2, -5, 14, …"),
        ("tail (tail chosen)", "1, 2, 1, 2, 1, 2, …"),
    ];
    check(declarations, &cases);
}
