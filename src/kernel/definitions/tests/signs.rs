use super::Loaded;
use crate::kernel::Sign::{self, Any, Natural, Positive};

const DEFINITIONS: &str = "
    def carry = 0 ⋎ carry + 1
    def fac = 1 ≺ (nat + 1) * fac
    def fib = 0 ≺ fib'
    def fib' = 1 ≺ fib' + fib
    def late = 1 ≺ later
    def later = 2 ≺ late - 3
    def factorial 0 = 1
    def factorial (n + 1) = (n + 1) * factorial n
    def rotate a b c = a ≺ rotate b c a
    def sum a b c d e = a + b + c + d + e
";

const TERMS: &[(&str, Sign)] = &[
    ("nat", Natural),
    ("nat + 1", Positive),
    ("nat - 1", Any),
    ("nat * 2", Natural),
    ("nat / 1", Any),
    ("-nat", Any),
    ("repeat (sqrt 2)", Any),
    ("2 ^ nat", Positive),
    ("0 ^ nat", Natural),
    ("(-1) ^ nat", Any),
    ("carry", Natural),
    ("fac", Positive),
    ("fib", Natural),
    ("fib'", Positive),
    ("late", Any),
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
    ("zip (+) fac late", Any),
    ("zip (<) late nat", Natural),
    ("(zip (<) late nat → 1; fac)", Positive),
    ("Σ fac", Natural),
    ("Σ late", Any),
    ("Δ nat", Any),
    ("even fac", Positive),
    ("falling nat 2", Any),
    ("rotate 1 2 3", Positive),
    ("rotate 1 2 0", Natural),
    ("rotate 1 2 (-3)", Any),
    ("sum nat 0 0 1 0", Positive),
    ("fac × fac", Positive),
    ("const 1 + z", Natural),
    ("fac ^^ 0", Natural),
    ("recip fac", Any),
];

#[test]
fn signs_follow_through_operations_and_definitions() {
    let mut loaded = Loaded::new(DEFINITIONS);
    for (text, sign) in TERMS {
        let term = loaded.term(text);
        assert_eq!(loaded.definitions().sign(&term), *sign, "{text}");
    }
}
