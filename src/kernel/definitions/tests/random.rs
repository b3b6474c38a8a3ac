//! Random equations over random operators, held against the evaluator.

use super::{Loaded, runs};
use crate::diagnostic::Code;
use crate::eval::{self, Budget, Value};
use crate::kernel::{Rational, Sign, Term};
use fastrand::Rng;

/// How many elements are compared, and how often an equation is unfolded.
const DEPTH: usize = 5;

/// In these forms, `S` is any stream and `N` any number.
const STREAMS: &[&str] = &[
    "N ≺ S",
    "N ≺ S",
    "N ≺ S",
    "1 ≺ S",
    "tail S",
    "S + S",
    "S - S",
    "S ⋎ S",
    "repeat N",
    "z × S",
    "S × S",
    "[N, 1] ≪ S",
    "even S",
    "stutter S",
    "swap S",
    "Σ S",
    "mix S S",
    "scan N S",
    "map (λa → a + N) S",
    "(λu → u + tail u) S",
    "if N < N then S else S",
    "drop 1 S",
    "fst (S, S)",
    "(λ(u, v) → u + tail v) (S, S)",
    "head (repeat S)",
    "head (map tail (repeat S))",
    "map head (iterate tail S)",
    "map fst (zip (,) S S)",
    "(λ(_ ≺ u ⋎ v) → v ⋎ u) S",
    "S `mod` S",
    "min S S",
];
const NUMBERS: &[&str] =
    &["0", "1", "2", "head S", "head S", "head (tail S)", "N + N", "S !! 1", "floor N"];

#[test]
fn admitted_definitions_give_their_elements_with_the_claimed_signs() {
    let (mut rng, mut admitted) = (Rng::with_seed(2), 0);
    for _ in 0..runs(200) {
        let calls = ["p S", "q", "f S S", "f S S"];
        let (p, q) = (body(&mut rng, &["s", "q"], &calls), body(&mut rng, &["q", "nat"], &calls));
        let source = format!("{}\ndef p (s :: Stream Num) = {p}\ndef q = {q}", operator(&mut rng));
        let Some(mut loaded) = load(&source) else { continue };
        let subject = loaded.term("p (nat + 1) ⋎ q");
        let Some(elements) = prefix(&loaded, &subject, 2 * DEPTH, &source) else { continue };
        let sign = loaded.definitions().sign(&subject);
        let has_sign = |n: &Rational| match sign {
            Sign::Any => true,
            Sign::Integer => n.is_int(),
            Sign::Natural => n.is_int() && *n >= Rational::ZERO,
            Sign::Positive => n.is_int() && *n >= Rational::ONE,
        };
        assert!(elements.iter().all(has_sign), "{source}");
        admitted += 1;
    }
    assert!(admitted >= 20, "only {admitted} were admitted");
}

/// Guards and decreasing arguments together, and streams in pairs.
#[test]
fn admitted_recursions_by_cases_give_their_elements() {
    let (mut rng, mut admitted) = (Rng::with_seed(4), 0);
    for _ in 0..runs(200) {
        let first = body(&mut rng, &["s", "nat"], &["p 2 S", "fst q", "snd q"]);
        let calls = ["p n S", "p n S", "1 ≺ p (n + 2) S"];
        let later =
            Generator { rng: &mut rng, leaves: &["s", "p n s"], calls: &calls }.fill("S", 1);
        let parts = [(); 2].map(|()| body(&mut rng, &["nat", "nat", "fst q", "snd q"], &[]));
        let source = format!(
            "def p 0 (s :: Stream Num) = {first}\ndef p (n + 1) s = {later}\ndef q = ({}, {})",
            parts[0], parts[1]
        );
        let Some(mut loaded) = load(&source) else { continue };
        let subject = loaded.term("p 3 (nat + 1) ⋎ fst q + snd q");
        admitted += usize::from(prefix(&loaded, &subject, DEPTH, &source).is_some());
    }
    assert!(admitted >= 10, "only {admitted} were admitted");
}

/// Unfolds the equation from two wild guesses at `x`. Each unfolding must settle one more element.
#[test]
fn each_element_of_a_guarded_link_depends_only_on_earlier_ones() {
    let (mut rng, mut admitted) = (Rng::with_seed(3), 0);
    for _ in 0..runs(200) {
        let (operator, body) =
            (operator(&mut rng), body(&mut rng, &["s", "(X s)"], &["X S", "f S S"]));
        let head =
            rng.choice([None, None, Some("0"), Some("head s"), Some("head (tail s)")]).flatten();
        let given = head.map(|head| format!("given head x = {head}")).unwrap_or_default();
        let equation = format!("x s = {}", body.replace('X', "x"));
        let linked = Loaded::with_link(&operator, &equation, &given);
        if linked.codes() == [Code::Unguarded] || linked.link_verdict().is_err() {
            continue;
        }
        let mut source = format!("{operator}\n-- {equation} {given}");
        for (name, guess) in [("a", "7 + Δ (odd s) + nat"), ("b", "-3 - third (tail s) * 2")] {
            for round in 0..=DEPTH {
                let right = match round {
                    0 => guess.into(),
                    _ => body.replace('X', &format!("{name}{}", round - 1)),
                };
                let right = head.map_or(right.clone(), |head| format!("{head} ≺ tail ({right})"));
                source += &format!("\ndef {name}{round} (s :: Stream Num) = {right}");
            }
        }
        let mut loaded = load(&source).unwrap();
        let ends = ["a", "b"].map(|name| loaded.term(&format!("{name}{DEPTH} (nat * nat + 1)")));
        if let [Some(a), Some(b)] = ends.map(|end| prefix(&loaded, &end, DEPTH, &source)) {
            assert_eq!(a, b, "{source}");
            admitted += 1;
        }
    }
    assert!(admitted >= 20, "only {admitted} were admitted");
}

/// A definition of `f s t`, which is mostly guarded.
fn operator(rng: &mut Rng) -> String {
    let mut fill = |form| Generator { rng, leaves: &["s", "t"], calls: &[] }.fill(form, 1);
    let (head, first, second) = (fill("N"), fill("S"), fill("S"));
    let call = format!("f {first} {second}");
    let rest = Generator { rng, leaves: &["s", "t", &call, &call], calls: &[] }.fill("S", 1);
    format!("def f (s :: Stream Num) (t :: Stream Num) = {head} + 0 ≺ {rest}")
}

fn body(rng: &mut Rng, leaves: &[&str], calls: &[&str]) -> String {
    let form = rng.choice(["0 * nat + S", "1 ≺ S", "N + 1 ≺ 2 ≺ S", "S ⋎ S + 1"]).unwrap();
    Generator { rng, leaves, calls }.fill(form, 2)
}

struct Generator<'a> {
    rng: &'a mut Rng,
    leaves: &'a [&'a str],
    calls: &'a [&'a str],
}

impl Generator<'_> {
    fn fill(&mut self, form: &str, depth: usize) -> String {
        let part = |character| {
            let forms = match character {
                'S' if depth == 0 => return format!("({})", self.rng.choice(self.leaves).unwrap()),
                'S' if !self.calls.is_empty() && self.rng.u8(0..3) == 0 => self.calls,
                'S' => STREAMS,
                'N' => NUMBERS,
                _ => return character.to_string(),
            };
            let form = self.rng.choice(forms).unwrap();
            format!("({})", self.fill(form, depth.saturating_sub(1)))
        };
        form.chars().map(part).collect()
    }
}

/// `None` if a definition is not guarded.
fn load(source: &str) -> Option<Loaded> {
    let loaded = Loaded::new(source);
    assert!(
        loaded.codes().iter().all(|code| matches!(code, Code::Unguarded | Code::BadRecursion)),
        "{source}"
    );
    loaded.diagnostics().is_empty().then_some(loaded)
}

/// `None` if the evaluator reaches a limit.
fn prefix(loaded: &Loaded, term: &Term, length: usize, source: &str) -> Option<Vec<Rational>> {
    let found = eval::evaluate(loaded.definitions(), term, length, Budget::REFUTATION);
    if let Some(error) = found.error {
        assert!(error.is_limit(), "{error}: {source}");
        return None;
    }
    let Some(Value::Stream(elements)) = found.value else { panic!("no stream: {source}") };
    let rational = |element: &Value| match element {
        Value::Number(number) => number.as_rational().cloned(),
        _ => None,
    };
    Some(elements.iter().map(|element| rational(element).unwrap()).collect())
}
