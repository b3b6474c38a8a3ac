//! Steps that lie just beside those of `tests/steps`, and are false.

use crate::data::Source;
use streamproof::Report;

fn check(text: String) -> Report {
    Source { name: "refused.sp".to_owned(), text }.check()
}

#[test]
fn near_misses_are_not_verified() {
    let statements = [
        "(a b c :: Num): (a * c < b * c) = (a < b)",
        "(a b :: Num): a + 1 ≤ b assuming a < b",
        "(a b :: Num): a * b / b = a assuming b ≥ 0",
        "(s t :: Stream Num): s * t / s = t assuming head s > 0",
        "(s t :: Stream Num): s < t assuming s ≤ t and head s < head t",
        "(a :: Num) (n :: Nat): a ^ n * a ^ (-n) = 1",
        "(a :: Num) (n :: Nat): a * a ^ (n - 1) = a ^ n",
        "(a :: Num): floor (2 * a) = 2 * floor a",
        "(n :: Nat): n `div` 2 < n",
        "s t (n :: Nat): (s ⋎ t) !! (2 * n + 1) = s !! n",
        "s t: s = t assuming ∀ n, s !! (n + 1) = t !! (n + 1)",
        "s t u: s = t assuming u × s = u × t",
        "s u: tail (s × u) = tail s × u",
        "(k :: Int) (a b :: Num): a = b assuming k + 1 = 0",
    ];
    for statement in statements {
        let report = check(format!("theorem t {statement} by {{ assumption }}"));
        let codes: Vec<_> = report.diagnostics.iter().map(|it| it.code).collect();
        assert!(codes.iter().any(|it| it.starts_with("step-")), "{statement}: {codes:?}");
        assert!(!report.theorems[0].verified, "{statement}");
    }
}

#[test]
fn a_law_must_hold_for_all_values() {
    let report = check("theorem t: 2 * 2 = 2 + 2 by { a * a = a + a }".to_owned());
    assert!(!report.theorems[0].verified, "{}", report.to_terminal(false));
}

#[test]
fn a_law_that_the_step_is_no_instance_of_still_warns() {
    let text = "import std.calculus
                theorem t s u: Δ (s * u) + s + s = Δ (s * u) + 2 * s by { product rule }";
    let codes: Vec<_> = check(text.to_owned()).diagnostics.iter().map(|it| it.code).collect();
    assert_eq!(codes, ["unused-hint"]);
}
