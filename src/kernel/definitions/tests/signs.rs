use super::Loaded;
use crate::kernel::Sign::{self, Any, Integer, Natural, Positive};

const DEFINITIONS: &str = "
    def carry = 0 ⋎ carry + 1
    def fac = 1 ≺ (nat + 1) * fac
    def fib = 0 ≺ fib'
    def fib' = 1 ≺ fib' + fib
    def late = 1 ≺ later
    def later = 2 ≺ late - 3
    def factorial 0 = 1
    def factorial (n + 1) = (n + 1) * factorial n
    def before_one (n :: Nat) = if n == 0 then 0 else n - 1
    def before_two (n :: Nat) = if n == 1 || n == 0 then 0 else n - 2
    def too_early (n :: Nat) = if n == 0 || n == 2 then 0 else n - 2
    def gap (a b :: Nat) = if a < b then b - a else a - b
    def wrong_gap (a b :: Nat) = if a < b && b < 9 then b - a else a - b
    def rotate a b c = a ≺ rotate b c a
    def sum a b c d e = a + b + c + d + e
";

const TERMS: &[(&str, Sign)] = &[
    ("nat", Natural),
    ("nat + 1", Positive),
    ("nat - 1", Integer),
    ("nat * 2", Natural),
    ("nat / 1", Any),
    ("-nat", Integer),
    ("repeat (sqrt 2)", Any),
    ("2 ^ nat", Positive),
    ("0 ^ nat", Natural),
    ("(-1) ^ nat", Integer),
    ("carry", Natural),
    ("fac", Positive),
    ("fib", Natural),
    ("fib'", Positive),
    ("late", Integer),
    ("factorial 3", Positive),
    ("turn 3", Natural),
    ("length [-1]", Natural),
    ("replicate 2 1 ≪ fac", Positive),
    ("[1, 0] ≪ fac", Natural),
    ("iterate (+ 1) 0", Natural),
    ("iterate (+ 1) 1", Positive),
    ("iterate (+ 1) (-1)", Any),
    ("iterate (λa → a - 1) 0", Any),
    ("map (2 *) fac", Positive),
    ("map (λa → if a < 0 then 0 else 1) late", Natural),
    ("map' (+ 1) late", Any),
    ("zip (+) nat fac", Positive),
    ("zip (+) fac late", Integer),
    ("zip (<) late nat", Natural),
    ("(zip (<) late nat → 1; fac)", Positive),
    ("Σ fac", Natural),
    ("Σ late", Integer),
    ("Δ nat", Integer),
    ("even fac", Positive),
    ("falling nat 2", Integer),
    ("rotate 1 2 3", Positive),
    ("rotate 1 2 0", Natural),
    ("rotate 1 2 (-3)", Integer),
    ("sum nat 0 0 1 0", Positive),
    ("fac × fac", Positive),
    ("const 1 + z", Natural),
    ("fac ^^ 0", Natural),
    ("recip fac", Any),
    ("2 ^ (-nat)", Any),
    ("floor (nat / 2)", Natural),
    ("floor (late / 2)", Integer),
    ("late `div` 2", Integer),
    ("late `mod` 2", Natural),
    ("late `mod` nat", Integer),
    ("(nat / 2) `mod` 2", Any),
    ("abs late", Natural),
    ("abs (nat / 2)", Any),
    ("min fac nat", Natural),
    ("max late fac", Positive),
    ("max (nat / 2) fac", Any),
    ("fst (fac, late)", Positive),
    ("zip (,) fac late", Integer),
    ("fac !! 3", Positive),
    ("before_one 3", Natural),
    ("before_two 3", Natural),
    ("too_early 3", Integer),
    ("gap 1 2", Natural),
    ("wrong_gap 1 2", Integer),
];

#[test]
fn signs_follow_through_operations_and_definitions() {
    let mut loaded = Loaded::new(DEFINITIONS);
    for (text, sign) in TERMS {
        let term = loaded.term(text);
        assert_eq!(loaded.definitions().sign(&term), *sign, "{text}");
    }
}
