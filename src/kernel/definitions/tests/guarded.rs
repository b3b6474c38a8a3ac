//! Each equation gets the same verdict as a definition and as a link.

use super::{Loaded, codes};
use crate::diagnostic::Code;
use crate::kernel::Unguarded;

/// Pairs of a guarded equation and a near miss.
const EQUATIONS: &[(&str, &str)] = &[
    ("x = 0 ≺ x + 1", "x = x + nat"),
    ("x = 0 ≺ 1 ≺ tail x + x", "x = 0 ≺ tail x + x"),
    ("x = 0 ≺ tail (1 ≺ x)", "x = tail (1 ≺ x)"),
    ("x = 0 ≺ repeat (head x)", "x = head x ≺ tail x"),
    ("x = 0 ≺ 1 ≺ repeat (head (tail x)) + x", "x = 0 ≺ repeat (head (tail x)) + x"),
    ("x = 0 ≺ head x ≺ x", "x = 0 ≺ head (tail x) ≺ x"),
    ("x = 0 ≺ fst (x, 1)", "x = 0 ≺ fst (tail x, 1)"),
    ("x = 0 ≺ (λ(a, b) → a + b) (x, x)", "x = 0 ≺ (λ(a, b) → a + tail b) (x, x)"),
    ("x = 0 ≺ head (map tail (repeat nat)) + x", "x = 0 ≺ head (map tail (repeat x))"),
    ("x = 0 ≺ map fst (zip (,) x x)", "x = 0 ≺ map head (iterate tail (tail x))"),
    ("x = 0 ≺ (λ(a ≺ _) → repeat a) x", "x = 0 ≺ (λ(_ ≺ s) → s) x"),
    ("x = 0 ≺ (λ(s ⋎ t) → s ⋎ t) x", "x = 0 ≺ (λ(s ⋎ t) → t ⋎ s) x"),
    ("x = 0 ≺ repeat (nat !! 3) + x", "x = 0 ≺ repeat (x !! 3)"),
    ("x = 0 ≺ x `mod` 2 + min x (floor x)", "x = 0 ≺ max x (abs (tail x))"),
    ("x = 1 ≺ x ^^ (-2)", "x = z ^^ (-1) × x"),
    ("x = 0 ⋎ x + 1", "x = x ⋎ x + 1"),
    ("x = nat ⋎ x", "x = nat ⋎ tail x"),
    ("x = 0 ≺ 1 - x ⋎ tail x", "x = 0 ≺ tail x ⋎ 1 - x"),
    ("x = 0 ≺ 1 ≺ tail x ⋎ x", "x = 0 ≺ 1 ≺ tail (tail x) ⋎ x"),
    ("x = 0 ≺ tail (x ⋎ x + 1)", "x = 0 ≺ tail (tail (x ⋎ x + 1))"),
    ("x = 1 + Σ x", "x = 1 + Σ (Δ x)"),
    ("x = 1 + sums x", "x = 1 + tail (sums x)"),
    ("x = 1 + integral x", "x = 1 + integral (tail x)"),
    ("x = scan 1 x", "x = scan (head x) x"),
    ("x = 0 ≺ iterate (+ 1) (head x)", "x = iterate (+ 1) (head x)"),
    ("x = 0 ≺ even x ⋎ odd x", "x = 0 ≺ odd x ⋎ even x"),
    ("x = 0 ≺ even nat + x", "x = 0 ≺ even x"),
    ("x = 0 ≺ stutter (even x)", "x = 0 ≺ stutter (odd x)"),
    ("x = 0 ≺ even (stutter x)", "x = 0 ≺ third (stutter x)"),
    ("x = 0 ≺ two_of_three (stutter x)", "x = replicate 100 0 ≪ two_of_three x"),
    ("x = 0 ≺ 1 ≺ swap x", "x = 0 ≺ swap x"),
    ("x = 0 ≺ keep x ⋎ skip x", "x = 0 ≺ skip x ⋎ keep x"),
    ("x = mix nat x", "x = mix x nat"),
    ("x = 0 ≺ mix (even x) (odd x)", "x = 0 ≺ mix (third x) x"),
    (
        "x = 0 ≺ mix3 (third x) (third (tail x)) (third (tail (tail x)))",
        "x = 0 ≺ mix3 (third x) (third (tail (tail x))) (third (tail x))",
    ),
    ("x = 0 ≺ spread x", "x = spread x"),
    ("x = 0 ≺ halves x", "x = 0 ≺ 1 ≺ 2 ≺ sparse x"),
    ("x = 1 ≺ x × x", "x = x × x"),
    ("x = 1 ≺ times x x", "x = 1 ≺ times x (tail x)"),
    ("x = 1 ≺ shuffle x x", "x = shuffle x nat"),
    ("x = 1 ≺ compose x x", "x = compose nat x"),
    ("x = 1 ≺ inverse x + recip x + x ÷ x + x ^^ 2", "x = 1 ≺ nat ^^ length (take 2 x)"),
    ("x = const 1 + z × x", "x = const 1 + const 2 × x"),
    ("x = const 1 + x × z × x", "x = z + x × x"),
    ("x = z ^^ 2 × tail x", "x = z ^^ 0 × x"),
    ("x = const 1 + (z + z ^^ 2) × x", "x = const 1 + (z + 1) × x"),
    ("x = shift × (x + 1)", "x = tail shift × (x + 1)"),
    ("x = z ÷ (const 1 - x)", "x = x ÷ (const 1 - z)"),
    ("x = [1, 2] ≪ tail x", "x = [1] ≪ tail x"),
    ("x = 0 ≺ before [1] x", "x = turn 0 ≪ x"),
    ("x = 1 ≺ merge (2 * x) (merge (3 * x) (5 * x))", "x = merge nat (2 * x)"),
    ("x = 1 ≺ (zip (<) x nat → x; 0)", "x = (zip (<) x nat → 1; 0)"),
    ("x = 1 ≺ if head x < 1 then x else 0", "x = if head x < 1 then 0 ≺ x else 1 ≺ x"),
    ("x = 1 ≺ map' (+ 1) (zip' (+) x (map (2 *) x))", "x = map' (+ 1) x"),
    ("x = 0 ≺ square (same x)", "x = 0 ≺ after tail (tail x)"),
    ("x = 1 ≺ falling x 3", "x = 1 ≺ drop 1 x"),
    ("x = 0 ≺ map (λa → a + head x) x", "x = 0 ≺ map (λa → a + head (tail x)) 1"),
    ("x = 0 ≺ (λs → s + s) x", "x = 0 ≺ (λs → s + tail s) x"),
    ("x g = 0 ≺ map g (x g)", "x h = 0 ≺ h (x h)"),
    ("x n = n ≺ replicate 2 n ≪ x (n + 1)", "x n = repeat n + x (n + 1)"),
    ("x s = head s ≺ x (x s + tail s)", "x s = head (tail s) ≺ x (x s)"),
    ("x s = head s ≺ x (x (tail s))", "x s = head s ≺ x (even (x s)) + s"),
    ("x s = head s ≺ 0 ≺ x (x (tail s))", "x s = head s ≺ x (tail (x s))"),
    ("x a = a ≺ x (head (x a))", "x a = a ≺ x (head (tail (x a)))"),
];

#[test]
fn guarded_equations_are_accepted() {
    for (equation, _) in EQUATIONS {
        assert_eq!(codes(&format!("def {equation}")), [], "{equation}");
        assert!(link_verdict(equation, "").is_ok(), "{equation}");
    }
}

#[test]
fn near_misses_are_refused() {
    for (_, equation) in EQUATIONS {
        assert_eq!(codes(&format!("def {equation}")), [Code::Unguarded], "{equation}");
        assert!(matches!(link_verdict(equation, ""), Err(Unguarded::Stalls(_))), "{equation}");
    }
}

#[test]
fn a_given_head_is_known_from_the_outset() {
    let cases = [
        ("x = x ⋎ x + 1", "0", true),
        ("x = tail x ⋎ x", "0", false),
        ("x = x + nat", "0", false),
        ("x = head x ≺ tail x", "0", false),
        ("x = head x ≺ x", "1", true),
        ("x = z + x × x", "0", true),
        ("x = z + x × x", "1", false),
        ("x s = x (x s) ⋎ s", "head s", true),
        ("x s = x (tail (x s)) ⋎ 0", "head (tail s)", false),
    ];
    for (equation, head, guarded) in cases {
        let verdict = link_verdict(equation, &format!("given head x = {head}"));
        assert_eq!(verdict.is_ok(), guarded, "{equation} given {head}");
    }
}

#[test]
fn a_group_must_gain_around_every_cycle() {
    let cases = [
        ("def p = 0 ≺ q  def q = p", "def p = 0 ≺ tail q  def q = p"),
        ("def p = 0 ≺ 1 ≺ q  def q = tail p", "def p = 0 ≺ 1 ≺ q  def q = tail p + q"),
        ("def p = 0 ≺ stutter q  def q = even p", "def p = 0 ≺ stutter q  def q = third p"),
        (
            "def p = 0 ≺ q ⋎ r  def q = even p  def r = odd p",
            "def p = 0 ≺ r ⋎ q  def q = even p  def r = odd p",
        ),
        ("def p = 1 ≺ repeat h + p  def h = head p", "def p = 1 ≺ repeat h  def h = head (tail p)"),
        (
            "def p s = head s ≺ q (q s)  def q s = p (tail s) ⋎ s  def r = 0 ≺ p nat",
            "def p s = 0 ≺ q (q s)  def q s = tail (p s)",
        ),
        ("def p = t where t = 0 ≺ t + p", "def p = t where t = 0 ≺ t + tail p"),
        (
            "def p a = a ≺ map (λb → head (p b)) nat",
            "def p a = a ≺ map (λb → head (tail (p b))) nat",
        ),
    ];
    for (guarded, near_miss) in cases {
        assert_eq!(codes(guarded), [], "{guarded}");
        assert_eq!(codes(near_miss), [Code::Unguarded], "{near_miss}");
    }
}

#[test]
fn long_chains_and_cycles_are_checked() {
    let chain = |first: &str, next: fn(usize) -> String, length| {
        (1..=length).fold(first.to_string(), |text, i| text + "\n" + &next(i))
    };
    let twice = |i| format!("def f{i} s = f{0} (f{0} s)", i - 1);
    let causal = chain("def f0 s = s + nat", twice, 70);
    assert_eq!(codes(&format!("{causal} def x = 0 ≺ f70 x  def y = 2 ^ f70 x")), []);
    let ahead = chain("def f0 s = tail s", twice, 70);
    assert_eq!(codes(&format!("{ahead} def x = 0 ≺ x + f70 nat")), []);
    assert_eq!(codes(&format!("{ahead} def x = 0 ≺ f70 x")), [Code::Limit]);
    assert_eq!(codes(&format!("{ahead} def x = x + f70 x")), [Code::Unguarded]);
    let ring = |first| chain(first, |i| format!("def c{i} = c{0} + c{0}", i - 1), 2_000);
    assert_eq!(codes(&ring("def c0 = 0 ≺ 1 ≺ tail c2000")), []);
    assert_eq!(codes(&ring("def c0 = 0 ≺ tail c2000")), [Code::Unguarded]);
}

fn link_verdict(equation: &str, given: &str) -> Result<(), Unguarded> {
    Loaded::with_link("", equation, given).link_verdict()
}
