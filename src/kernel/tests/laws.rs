//! Each law, as it is meant to read.

use super::bench::{Bench, By, OK, PLAIN, Texts};
use crate::kernel::Builtin::{Equal, Less, LessOrEqual};
use crate::kernel::Ring::{Pointwise, Series};
use crate::kernel::{Law, Rejection};

pub struct Example {
    pub law: Law,
    pub args: Texts,
    equation: &'static str,
    condition: Texts,
}

macro_rules! examples {
    ($($name:ident $(($kind:path))? [$($arg:literal),*] $equation:literal $(if $condition:literal)*,)*) => {
        pub fn examples() -> Vec<Example> {
            // Does not compile while a law has no example.
            let _ = |law: Law| match law {
                $(Law::$name $(($kind))? => {})*
                Law::CompareDifference(_) => {}
            };
            vec![$(Example {
                law: Law::$name $(($kind))?,
                args: &[$($arg),*],
                equation: $equation,
                condition: &[$($condition),*],
            }),*]
        }
    };
}

examples! {
    Extensionality ["s"] "s = head s ≺ tail s",
    Unzip ["s"] "s = evens s ⋎ evens (tail s)",
    Horner ["a", "s"] "a ≺ s = const a + z × s",
    PowerOfSum(Pointwise) ["a", "m", "n"] "a ^ (m + n) = a ^ m * a ^ n",
    PowerOfSum(Series) ["s", "m", "n"] "s ^^ (m + n) = s ^^ m × s ^^ n",
    PowerOfPower(Pointwise) ["a", "m", "n"] "a ^ (m * n) = (a ^ m) ^ n",
    PowerOfPower(Series) ["s", "m", "n"] "s ^^ (m * n) = (s ^^ m) ^^ n",
    PowerOfProduct(Pointwise) ["a", "b", "n"] "(a * b) ^ n = a ^ n * b ^ n",
    PowerOfProduct(Series) ["s", "t", "n"] "(s × t) ^^ n = s ^^ n × t ^^ n",
    PowerOfOne ["n"] "1 ^ n = 1",
    PowerOfScalar(Pointwise) ["a", "n"] "repeat a ^ repeat n = repeat (a ^ n)",
    PowerOfScalar(Series) ["a", "n"] "const a ^^ n = const (a ^ n)",
    InverseOfProduct(Pointwise) ["a", "b"] "1 / (a * b) = 1 / a * (1 / b)",
    InverseOfProduct(Series) ["s", "t"] "recip (s × t) = recip s × recip t",
    InverseOfPower(Pointwise) ["a", "n"] "1 / a ^ n = (1 / a) ^ n",
    InverseOfPower(Series) ["s", "n"] "recip (s ^^ n) = recip s ^^ n",
    InverseOfScalar(Pointwise) ["a"] "1 / repeat a = repeat (1 / a)",
    InverseOfScalar(Series) ["a"] "recip (const a) = const (1 / a)",
    InverseOfInverse ["a"] "1 / (1 / a) = a",
    UniqueInverse(Pointwise) ["a / b", "b / a"] "1 / (a / b) = b / a" if "a / b * (b / a) = 1",
    UniqueInverse(Series) ["s ÷ t", "t ÷ s"] "recip (s ÷ t) = t ÷ s"
        if "s ÷ t × (t ÷ s) = const 1",
    PositiveCancels ["n + 1"] "(n + 1) / (n + 1) = 1",
    FactorCancels ["a", "b"] "a / a = 1" if "a * b / (a * b) = 1",
    RecipCancels ["s"] "s × recip s = const 1" if "head s / head s = 1",
    RootOfProduct ["m", "n"] "root (m * n) = root m * root n",
    ReplicateZero ["a"] "replicate 0 a = []",
    ReplicateSuccessor ["n", "a"] "replicate (n + 1) a = a : replicate n a",
    CompareDifference(Equal) ["a", "b"] "(a == b) = (a - b == 0)",
    CompareDifference(Less) ["a", "b"] "(a < b) = (a - b < 0)",
    EqualNegated ["a"] "(a == 0) = (-a == 0)",
    NonZeroIsUnequal ["a"] "(a == 0) = False" if "a / a = 1",
    NaturalIsNotNegative ["n"] "(n < 0) = False",
    NegatedPositiveIsNegative ["n + 1"] "(-(n + 1) < 0) = True",
    NegativePower(Pointwise) ["a", "n"] "a ^ (-n) = (1 / a) ^ n",
    NegativePower(Series) ["s", "n"] "s ^^ (-n) = recip s ^^ n",
    Antisymmetry ["a", "abs a"] "a = abs a" if "(a < abs a) = False" if "(abs a < a) = False",
    EqualByOrder ["a", "b"] "(a == b) = (not (a < b) && not (b < a))",
    UnequalIsNonZero ["a"] "a / a = 1" if "(a == 0) = False",
    PositiveFactor ["a", "b"] "(0 < a * b) = (0 < b)" if "(0 < a) = True",
    PowerIsPositive ["a", "n"] "(0 < a ^ n) = True" if "(0 < a) = True",
    SquareIsNotNegative ["a"] "(a * a < 0) = False",
    RootIsNotNegative ["n"] "(root n < 0) = False",
    FloorIsAtMost ["a"] "(a < floor a) = False",
    FloorIsNear ["a"] "(a < floor a + 1) = True",
    FloorOfSum ["a", "n"] "floor (a + n) = floor a + n",
    AtZero ["s"] "s !! 0 = head s",
    AtSuccessor ["s", "n"] "s !! (n + 1) = tail s !! n",
    PairOfParts ["(a, s)"] "(a, s) = (fst (a, s), snd (a, s))",
    ListParts ["a", "xs", "abs a", "[] ++ xs"] "(a, xs) = (abs a, [] ++ xs)"
        if "a : xs = abs a : [] ++ xs",
}

#[test]
fn each_law_gives_its_equation_and_no_other() {
    let (mut bench, examples) = (Bench::new(), examples());
    let others = examples.iter().cycle().skip(1);
    for (&Example { law, args, equation, condition }, other) in examples.iter().zip(others) {
        let mut verdict =
            |premises, args, equation| bench.verdict(PLAIN, premises, By::Law(law, args), equation);
        assert_eq!(verdict(condition, args, equation), OK, "{law:?}");
        let wrong = verdict(condition, args, other.equation);
        assert_eq!(wrong, Err(Rejection::WrongConclusion), "{law:?}");
        assert_eq!(verdict(condition, &args[1..], equation), Err(Rejection::WrongValue), "{law:?}");
        if !condition.is_empty() {
            assert_eq!(verdict(&[], args, equation), Err(Rejection::MissingPremise), "{law:?}");
        }
    }
}

#[test]
fn each_natural_argument_must_be_known_to_be_whole() {
    let mut bench = Bench::new();
    let unnatural = bench.terms(&["c", "1 / 2", "k / 2", "head s", "sqrt 4", "k ^ i"]);
    for Example { law, args, .. } in examples() {
        let terms = bench.terms(args);
        for position in (0..args.len()).filter(|position| args[*position].contains(['m', 'n'])) {
            for value in &unnatural {
                let mut terms = terms.clone();
                terms[position] = value.clone();
                let instance = law.instance(&terms, &bench.theory().definitions);
                assert!(instance.is_none(), "{law:?} at {terms:?}");
            }
        }
    }
}

#[test]
fn only_some_laws_of_powers_take_integers() {
    use Law::*;
    let mut bench = Bench::new();
    let negative = bench.terms(&["-1", "k - 1", "i"]);
    for Example { law, args, .. } in examples() {
        let takes_integers = matches!(
            law,
            PowerOfSum(_)
                | PowerOfProduct(_)
                | PowerOfOne
                | PowerOfScalar(_)
                | PowerIsPositive
                | FloorOfSum
                | PowerOfPower(Pointwise)
                | InverseOfPower(Pointwise)
                | NegativePower(Pointwise)
        );
        let terms = bench.terms(args);
        for position in (0..args.len()).filter(|position| args[*position].contains(['m', 'n'])) {
            for value in &negative {
                let mut terms = terms.clone();
                terms[position] = value.clone();
                let instance = law.instance(&terms, &bench.theory().definitions);
                assert_eq!(instance.is_some(), takes_integers, "{law:?} at {terms:?}");
            }
        }
    }
}

#[test]
fn near_misses() {
    use Rejection::*;
    let rows = [
        (&[][..], By::Law(Law::PositiveCancels, &["n"]), "n / n = 1", Err(WrongValue)),
        (&[], By::Law(Law::PositiveCancels, &["nat"]), "nat / nat = 1", Err(WrongValue)),
        (&[], By::Law(Law::PositiveCancels, &["0 ^ n"]), "0 ^ n / 0 ^ n = 1", Err(WrongValue)),
        (
            &[],
            By::Law(Law::PositiveCancels, &["const 1"]),
            "const 1 / const 1 = 1",
            Err(WrongValue),
        ),
        (&[], By::Law(Law::NegatedPositiveIsNegative, &["n"]), "(-n < 0) = True", Err(WrongValue)),
        (&[], By::Law(Law::CompareDifference(LessOrEqual), &["a", "b"]), "p = p", Err(WrongValue)),
        (&[], By::Law(Law::InverseOfInverse, &["s"]), "recip (recip s) = s", Err(WrongConclusion)),
        (&[], By::Law(Law::PowerOfOne, &["n"]), "1 ^^ n = 1", Err(WrongConclusion)),
        (
            &[],
            By::Law(Law::PowerOfSum(Pointwise), &["a", "i", "j"]),
            "a ^ (i + j) = a ^ i * a ^ j",
            Err(MissingPremise),
        ),
        (
            &["a * (1 / a) = 1"],
            By::Law(Law::PowerOfSum(Pointwise), &["a", "i", "j"]),
            "a ^ (i + j) = a ^ i * a ^ j",
            OK,
        ),
        (
            &[],
            By::Law(Law::PowerOfSum(Series), &["s", "i", "n"]),
            "s ^^ (i + n) = s ^^ i × s ^^ n",
            Err(MissingPremise),
        ),
        (
            &["(a < b) = False"],
            By::Law(Law::Antisymmetry, &["a", "b"]),
            "a = b",
            Err(MissingPremise),
        ),
        (
            &["(a < 0) = False"],
            By::Law(Law::PositiveFactor, &["a", "b"]),
            "(0 < a * b) = (0 < b)",
            Err(MissingPremise),
        ),
        (&[], By::Law(Law::Extensionality, &["a"]), "a = a", Err(WrongConclusion)),
        (
            &["s * t = 1"],
            By::Law(Law::UniqueInverse(Series), &["s", "t"]),
            "recip s = t",
            Err(MissingPremise),
        ),
        (
            &["s × t = 1"],
            By::Law(Law::UniqueInverse(Series), &["s", "t"]),
            "recip s = t",
            Err(MissingPremise),
        ),
    ];
    super::bench::check(PLAIN, &rows);
}
