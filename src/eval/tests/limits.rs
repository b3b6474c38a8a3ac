use super::{Fixture, on_large_stack};
use crate::eval::{Budget, EvalError, evaluate};
use crate::kernel::{Builtin, Definitions, Sign, Term, Type};

const DECLARATIONS: &str = "
    infixl 7 ⊠
    def s ⊠ t = head s * head t ≺ repeat (head s) * tail t + tail s ⊠ t
    def explode s = head s ≺ explode (tail s + s) + explode (tail s * s)
    def count 0 = 0
    def count (n + 1) = count n + 1
    def nest 0 = (nat :: Stream Num)
    def nest (n + 1) = recip (const 1 + tail (z × nest n))
    def choose 0 = [True]
    def choose (n + 1) = if length (choose n) < 2 then [False] else []
    def pass 0 = 0
    def pass (n + 1) = head (map (λa → a + a) (repeat (pass n)))
    def sums 0 = nat
    def sums (n + 1) = sums n + nat
    def match 0 = 0
    def match (n + 1) = count (match n)
";

/// Evaluates each term with a fraction of the usual budget, to keep the test quick.
fn check(fraction: u64, cases: &'static [(&str, usize, Option<EvalError>)]) {
    on_large_stack(move || {
        let mut fixture = Fixture::new(DECLARATIONS);
        let budget = Budget(Budget::EVALUATION.0 / fraction);
        for (text, elements, error) in cases {
            let term = fixture.term(text);
            let evaluation = evaluate(fixture.definitions(), &term, *elements, budget);
            assert_eq!(evaluation.error, *error, "{text}");
        }
    });
}

#[test]
fn calls_are_shared() {
    const CASES: &[(&str, usize, Option<EvalError>)] = &[
        ("nat", 100_000, None),
        ("iterate (+ 1) 0", 30_000, None),
        ("even nat", 30_000, None),
        ("fib", 1_000, None),
        ("Σ (nat ^ 2)", 1_000, None),
        ("carry", 1_000, None),
        ("nat × nat", 500, None),
        ("z ÷ (const 1 - z - z ^^ 2)", 2_000, None),
        ("nat ⊠ fib", 100, None),
        ("nat ⊗ fib", 40, None),
    ];
    check(5, CASES);
}

#[test]
fn costly_values_reach_a_limit() {
    const CASES: &[(&str, usize, Option<EvalError>)] = &[
        ("2 ^ 2 ^ 64", 1, Some(EvalError::NumberTooLarge)),
        ("sqrt 100000000000000000000", 1, Some(EvalError::RadicandTooLarge)),
        ("explode (nat - nat)", 100, Some(EvalError::OutOfWork)),
        ("length (turn 100)", 1, Some(EvalError::OutOfWork)),
        ("replicate 1000000000000 0", 1, Some(EvalError::OutOfWork)),
        ("nat", usize::MAX, Some(EvalError::OutOfWork)),
    ];
    check(10, CASES);
}

#[test]
fn deep_recursion_stays_within_the_stack() {
    const CASES: &[(&str, usize, Option<EvalError>)] = &[
        ("count 20000", 1, None),
        ("count 10000000", 1, Some(EvalError::TooDeep)),
        ("nest 10000000", 1, Some(EvalError::TooDeep)),
        ("choose 10000000", 1, Some(EvalError::TooDeep)),
        ("pass 10000000", 1, Some(EvalError::TooDeep)),
        ("sums 10000000", 1, Some(EvalError::TooDeep)),
        ("match 10000000", 1, Some(EvalError::TooDeep)),
    ];
    check(1, CASES);
}

#[test]
fn elements_before_an_error_are_kept() {
    let mut fixture = Fixture::new("");
    let exponents = fixture.term("2 ≺ 1 ≺ 0 ≺ 0.5");
    let term = Builtin::Power.of([&Term::number(3, Type::NUMBERS), &exponents]);
    let evaluation = evaluate(fixture.definitions(), &term, 10, Budget::EVALUATION);
    assert_eq!(evaluation.value.unwrap().to_string(), "9, 3, 1, …");
    assert_eq!(evaluation.error, Some(EvalError::NotWhole));
}

#[test]
fn a_variable_has_no_value() {
    let variable = Term::variable("a", 0, Sign::Any, Type::Num);
    let evaluation = evaluate(&Definitions::default(), &variable, 1, Budget::EVALUATION);
    assert_eq!(evaluation.error, Some(EvalError::NoValue("a".into())));
}
