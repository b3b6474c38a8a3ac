use super::{File, check, compare, elaborate};
use crate::elaborate::Referent;
use crate::print;
use itertools::Itertools;

#[test]
fn types_are_as_general_as_they_can_be() {
    check(
        File::last_definition,
        &[
            ("def square x = x * x", "a → a (numeric); square x = x * x"),
            ("def φ = (1 + sqrt 5) / 2", "Num; φ = (1 + sqrt 5) / 2"),
            ("def c a = repeat (a + 1)", "Num → Stream Num; c a = repeat (a + 1)"),
            ("def rest s = tail s", "Stream a → Stream a; rest s = tail s"),
            ("def n = length [1]", "Num; n = length [1]"),
            ("def sq x = x * x def p = sq 2 ≺ sq nat", "Stream Num; p = sq 2 ≺ sq nat"),
            ("def q = 1 ≺ p def p = 0 ≺ q", "Stream Num; p = 0 ≺ q"),
            ("def id p = p def p = id 1 ≺ id nat", "Stream Num; p = id 1 ≺ id nat"),
            ("def z = True def p = not z", "Bool; p = not z"),
            (
                "def r s = recip (head s) ≺ recip s",
                "Stream Num → Stream Num; r s = 1 / head s ≺ recip s",
            ),
            ("def r s = recip s", "Stream Num → Stream Num; r s = recip s"),
            ("def e a b = a == b", "Num → Num → Bool; e a b = a == b"),
            (
                "def e a b = a == not b",
                "Bool → Bool → Bool; e a b = if a then not b else not (not b)",
            ),
            ("def g a b = a > b", "Num → Num → Bool; g a b = b < a"),
        ],
    );
}

#[test]
fn definitions_get_all_their_parameters() {
    check(
        File::last_definition,
        &[
            ("def d = map (2 *)", "Stream Num → Stream Num; d s = map (2 *) s"),
            ("def f = λa → a ≺ f (a + 1)", "Num → Stream Num; f a = a ≺ f (a + 1)"),
            ("def second = head · tail", "Stream a → a; second s = head (tail s)"),
            ("def f = (+ 1) · (2 *) · head", "Stream Num → Num; f s = 2 * head s + 1"),
            ("def f s = (⋎) s", "Stream a → Stream a → Stream a; f s t = s ⋎ t"),
            ("def p = (λa → a + 1) nat", "Stream Num; p = (λa → a + 1) nat"),
            ("def p = head (repeat tail) nat", "Stream Num; p = head (repeat tail) nat"),
        ],
    );
}

#[test]
fn locals_are_identified_inlined_or_lifted() {
    check(
        File::last_definition,
        &[
            ("def Σ s = t where t = 0 ≺ t + s", "Stream Num → Stream Num; Σ s = 0 ≺ Σ s + s"),
            ("def p = 0 ≺ q where q = p + r, r = 1", "Stream Num; p = 0 ≺ p + 1"),
            (
                "def f a s = tail t where t = a ≺ t",
                "a → b → Stream a; f a s = tail (f.t a) | a → Stream a; f.t a = a ≺ f.t a",
            ),
            (
                "def f s = t where t = 0 ≺ u, u = head s ≺ t + u",
                "Stream Num → Stream Num; f s = 0 ≺ f.u s \
                 | Stream Num → Stream Num; f.u s = head s ≺ f s + f.u s",
            ),
            (
                "def f a = g 0 where g b = h b ≺ g (b + 1), h b = a * b",
                "Num → Stream Num; f a = f.g a 0 \
                 | Num → Num → Stream Num; f.g a b = f.h a b ≺ f.g a (b + 1) \
                 | Num → Num → Num; f.h a b = a * b",
            ),
            ("def f nat = nat where nat = True", "a → Bool; f nat = True"),
        ],
    );
}

#[test]
fn parameters_are_natural_where_they_must_be() {
    check(
        File::last_definition,
        &[
            ("def p a n = head a ^ n", "Stream Num → Num → Num; p a n = head a ^ n (n natural)"),
            (
                "def p n = replicate n True def q m = p (m + 1)",
                "Num → [Bool]; q m = p (m + 1) (m natural)",
            ),
            ("def p = map (2 ^)", "Stream Num → Stream Num; p s = map (2 ^) s (s natural)"),
            (
                "def t 0 = [] def t (n + 1) = [n] ++ t n",
                "Num → [Num]; t 0 = []; t (n + 1) = [n] ++ t n (n natural)",
            ),
            ("def p = 1 ≺ 2 ^ p", "Stream Num; p = 1 ≺ 2 ^ p"),
        ],
    );
}

#[test]
fn what_is_known_to_be_natural() {
    compare(
        File::errors,
        &[
            ("def p = 2 ^ (nat * nat + 1 ⋎ 3 ≺ tail nat)", ""),
            ("def p = 2 ^ length [-1]", ""),
            ("def p = 2 ^ iterate (+ 1) 0", ""),
            ("def p = iterate (2 ^) 0", ""),
            ("def p = 2 ^ map (λa → if a - 1 < 0 then 0 else a) nat", ""),
            ("def p = 2 ^ map (λa → 1) (-nat)", ""),
            ("def first a b = a def p = 2 ^ first nat (-1)", ""),
            ("def Σ s = t where t = 0 ≺ t + s def p = Σ (-1) ^ Σ nat", ""),
            ("def d (s :: Stream Num) = 2 * s def p = 2 ^ d nat", ""),
            ("def p = 2 ^ (nat - 1)", ""),
            ("def p = map (2 ^) (nat - 1)", ""),
            ("def p = map (nat !!) (nat - 1)", "type `nat - 1`"),
            ("def p = 2 ^ (nat / 2 + 1)", "type `nat / 2 + 1`"),
            ("def p = 2 ^ 0.5", "type `0.5`"),
            ("def p = z ^^ sqrt 4", "type `sqrt 4`"),
            ("def p = replicate (-1) 0", "type `-1`"),
            ("def p = map (2 ^) (nat / 2)", "type `nat / 2`"),
            ("def p = zip replicate (-nat) nat", "type `-nat`"),
            ("def p = iterate (λa → 2 ^ a - 1) 0", ""),
            ("def p = iterate (λa → 2 ^ a - 2) 0", "type `2 ^ a - 2`"),
            ("def p = 2 ^ iterate (λ(a :: Int) → a - 1) 0", ""),
            ("def p = 2 ^ iterate (/ 2) 0", "type `iterate (/ 2) 0`"),
            ("def p = (if True then (nat !!) else (+ 1)) (-1)", "type `-1`"),
            ("def down = 0 ≺ down - 1 def p = map (nat !!) down", "type `down`"),
            ("def p n = 2 ^ n ≺ p (n - 1)", "type `n - 1`"),
            ("def p (n :: Nat) = n def q = p (1 / 2)", "type `1 / 2`"),
            ("def p (a :: Num) = 2 ^ a", "type `a`"),
            ("def t 0 = 0 def t (n + 1) = n def q = t (2 - 1)", ""),
            ("def t 0 = 0 def t (n + 1) = n def q = t (1 - 2)", "type `1 - 2`"),
            ("def p s = t where t = 2 ^ s def q = p (-nat)", "type `-nat`"),
            ("def p = (1 - 2 :: Nat)", "type `1 - 2`"),
        ],
    );
}

#[test]
fn one_mistake_gives_one_error() {
    let uses = "def q = p def r = q + 1 theorem t: r = r by { q } theorem u: 1 = 1 by { t, p }";
    let cases = [
        ("def p = nta", "unknown-name `nta`"),
        ("def p = oops + oops", "unknown-name `oops`"),
        ("def p = nat + True", "type `True`"),
        ("def p = tail p", "unguarded `p`"),
        ("def p = nat def p = nat", "duplicate-name `p`"),
        ("def p = t where t = 1, t = 2", "duplicate-name `t`"),
        ("def f 0 = 1 def f n = n * f (n - 1) def p = f 1", "bad-recursion `f`"),
        ("def f 0 = 1 def f (n + 1) a = 1 def p = f 1", "type `f`"),
        ("def f a a = 1 def p = f 1 1", "duplicate-name `a`"),
    ];
    for (source, error) in cases {
        let source = format!("{source} {uses}");
        compare(File::errors, &[(&source, error)]);
        compare(File::last_proof, &[(&source, "broken, broken")]);
    }
}

#[test]
fn growth_meets_a_limit_or_is_avoided() {
    let doubling = |first: &str, next: fn(usize) -> String, separator| {
        format!("{first}{separator}{}", (0..70).map(next).format(separator))
    };
    let types =
        doubling("def f0 a = λg → g a a", |i| format!("def f{} a = f{i} (f{i} a)", i + 1), " ");
    let locals =
        doubling("def p = 0 ≺ a70 where a0 = nat", |i| format!("a{} = a{i} + a{i}", i + 1), ", ");
    let composed = format!("def p = {}", ["(λa → a + a)"; 70].join(" · "));
    let codes = |file: &File| file.diagnostics.iter().map(|it| it.code.name()).join(" ");
    compare(codes, &[(&types, "limit"), (&locals, ""), (&composed, "limit")]);
}

#[test]
fn references_lead_to_where_a_name_is_introduced() {
    let file = elaborate("def f s = head s theorem t a: f (repeat a) = a by { f } axiom u: True");
    let start = super::PRELUDE.len() as u32;
    let references = file.elaborated.references.iter().filter(|it| it.span.start >= start);
    let references = references.map(|reference| {
        let target = match reference.referent {
            Referent::Variable(span) | Referent::Definition(span, _) | Referent::Theorem(span) => {
                (span.start - start).to_string()
            }
            Referent::Builtin => "built in".into(),
        };
        let ty = reference.ty.map_or("-".into(), print::ty);
        format!("{} ({target}) {ty}", file.sources.text(reference.span))
    });
    let expected = [
        "f (4) Stream a → a",
        "s (6) Stream a",
        "head (built in) Stream a → a",
        "s (6) Stream a",
        "a (27) a",
        "f (4) Stream a → a",
        "repeat (built in) a → Stream a",
        "a (27) a",
        "a (27) a",
        "f (4) -",
    ];
    assert_eq!(references.collect_vec(), expected);
}
