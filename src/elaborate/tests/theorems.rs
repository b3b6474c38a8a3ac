use super::{File, check, compare};

#[test]
fn statements_stay_as_open_as_their_proofs_allow() {
    check(
        File::last_statement,
        &[
            ("axiom t a b: a + b = b + a", "a :: a (numeric), b :: a (numeric) ⊢ a (numeric)"),
            ("axiom t: 1 + 1 = 2 and length [] = 0", "⊢ a (numeric), Num"),
            ("axiom t c: c = c assuming c is constant", "c :: Stream a ⊢ Stream a"),
            ("axiom t a: a = a assuming a ≠ 0", "a :: Num ⊢ Num"),
            (
                "theorem t s: s + 0 = s proof s + 0 = {} head s ≺ tail s = {} s qed",
                "s :: Stream Num ⊢ Stream Num",
            ),
            ("theorem t s: s + 0 = s by { tail s = tail s }", "s :: Stream Num ⊢ Stream Num"),
            ("theorem t s: tail s = s proof tail s = {} s qed", "s :: Stream a ⊢ Stream a"),
            (
                "theorem t f s: map f = map f proof map f s = {} map f s qed",
                "f :: a → b, s :: Stream a ⊢ Stream a → Stream b",
            ),
        ],
    );
}

#[test]
fn a_faulty_line_does_not_change_the_statement() {
    let both = |file: &File| format!("{}; {}", file.last_statement(), file.errors());
    compare(
        both,
        &[
            (
                "theorem t s: s + 0 = s proof s + 0 = {} tail s + oops = {} s qed",
                "s :: a (numeric) ⊢ a (numeric); unknown-name `oops`",
            ),
            (
                "theorem t f a: f (f (f a)) = f a proof f (f (f a)) = {} f (not a) = {} f a qed",
                "f :: a → a, a :: a ⊢ a; type `a`",
            ),
            (
                "theorem t a: head (repeat a) + 1 = 1 proof a + 1 = {} 2 ^ a = {} 1 qed",
                "a :: Num ⊢ Num; type `a`",
            ),
        ],
    );
}

#[test]
fn variables_are_natural_where_the_statement_needs_it() {
    check(
        File::last_statement,
        &[
            ("axiom t a n: head a ^ n = 1", "a :: Stream Num, n :: Num (n natural) ⊢ Num"),
            ("axiom t s: map (2 ^) s = 1", "s :: Stream Num (s natural) ⊢ Stream Num"),
            ("axiom t (n :: Nat): True", "n :: Num (n natural) ⊢"),
            (
                "theorem t f n: z ^^ f (length n) = z by {}",
                "f :: Num → Num (f natural), n :: [a] ⊢ Stream Num",
            ),
            (
                "theorem t n: n = n proof by induction on n case 0: 0 = {} 0 qed",
                "n :: Num (n natural) ⊢ Num",
            ),
        ],
    );
}

#[test]
fn lines_have_the_type_of_their_chain() {
    check(
        File::last_proof,
        &[
            (
                "theorem t: nat = nat proof True ⟺ { 1 = 1 } 0 = 0 qed",
                "[] {1 = 1 :: Stream Num} [0 = 0 :: Stream Num]",
            ),
            ("theorem t: head nat = 0 by { 1 = 1 }", "1 = 1 :: Num"),
            ("theorem t: nat = nat by { head nat = 0 }", "head nat = 0 :: Num"),
            (
                "theorem t: nat = nat proof head nat = {} 0 + head nat qed",
                "head nat {} 0 + head nat",
            ),
            (
                "theorem t n: 2 ^ n = 1 proof by induction on n \
                 case 0: 1 = {} 1 case k + 1: 2 ^ k = { hypothesis } 1 qed",
                "case: 1 {} 1 case (k natural): 2 ^ k {hypothesis} 1",
            ),
        ],
    );
}

#[test]
fn hints_are_resolved() {
    let above = r#"
        def Δ s = tail s - s
        def δ s = s
        def p = 0 ≺ p + t where t = 1 ≺ t
        axiom nat: nat = nat
        axiom add "Σ is linear" "sum law" s: s + nat = s
        axiom scale "Σ is linear" c (n :: Nat): c * repeat n = c
        axiom both "head and tail" "head, tail and more" "conditional": True
        axiom fusion h a: map h (repeat a) = repeat (h a)
        theorem t f c: f c = c + nat assuming c is constant by "#;
    let cases = [
        ("{ definition of Δ and δ, ⋎ and arithmetic }", "def Δ, def δ, remark, remark"),
        ("{ δ, Δ, map, + }", "def δ, def Δ, remark, remark"),
        ("{ nat }", "def nat, nat"),
        ("{ definition of Δ and nat }", "def Δ, def nat"),
        ("{ definition of Δ and add and nat }", "def Δ, add, def nat, nat"),
        ("{ definition of p }", "def p, def p.t"),
        ("{ σ IS   Linear }", "add+scale"),
        (
            r#"{ "Σ is linear" and sum laws and the sum law and Fusion }"#,
            "add+scale, add, add, fusion",
        ),
        ("{ head and tail and head }", "both, remark"),
        ("{ head, tail and more }", "both"),
        ("{ conditional, conditionals, Horner’s Rule, abide laws }", "both, both, remark, remark"),
        ("{ c is constant, c constant, head c ≠ 1 }", "remark, remark, remark"),
        (
            "{ assumptions, induction hypothesis, definition of f, ? }",
            "assumption, hypothesis, assumption, ?",
        ),
        ("{ fusion[h := (+ 1), a := 0] }", "fusion[h := (+ 1) :: Num → Num][a := 0 :: Num]"),
        ("{ Σ is linear[c := 2] }", "scale[c := 2 :: Stream Num]"),
    ];
    for (hint, expected) in cases {
        check(File::last_proof, &[(&format!("{above}{hint}"), expected)]);
    }
    let faults = [
        ("{ t }", "unknown-name `t`"),
        ("{ later } axiom later: True", "unknown-name `later`"),
        ("{ d is constant }", "unknown-name `d`"),
        ("{ definition of add }", "unknown-name `add`"),
        ("{ fusion[g := 1] }", "unknown-name `g`"),
        ("{ fusion[a := 1, a := 2] }", "duplicate-name `a`"),
        ("{ fusion[h := 1] }", "type `1`"),
        ("{ Σ is linear[n := -1] }", "type `-1`"),
    ];
    for (hint, expected) in faults {
        compare(File::errors, &[(&format!("{above}{hint}"), expected)]);
    }
}

#[test]
fn links_have_a_reading_for_each_choice_of_variables() {
    let link = |link: &str| {
        format!(
            "theorem t (f :: Num → Num) (u v :: Stream Num) (n :: Nat): u = v \
             proof v ⊂ {{ {link} has a unique solution }} u qed"
        )
    };
    let cases = [
        ("y = 0 ≺ y", "x = 0 ≺ x"),
        ("x u = 0 ≺ x (tail u)", "x u = 0 ≺ x (tail u)"),
        ("x s = 0 ≺ x (tail s)", "x v = 0 ≺ x (tail v) | x u = 0 ≺ x (tail u)"),
        ("x s = v + x (tail s)", "x u = v + x (tail u)"),
        ("x s u = s ⋎ x u s", "x v u = v ⋎ x u v"),
        ("x g k = g (2 ^ k) ≺ x g (k + 1)", "x f n = f (2 ^ n) ≺ x f (n + 1)"),
        ("x = 1 ≺ 2 ^ x", "x = 1 ≺ 2 ^ x"),
    ];
    for (written, readings) in cases {
        check(File::last_proof, &[(&link(written), &format!("v ⊂ {{{readings}}} u"))]);
    }
    let faults = [
        ("x b = if b then 0 else x b", "bad-link"),
        ("x r s t = r + s + t", "bad-link"),
        ("x u = u ≺ x u", "bad-link"),
        ("x n = n ≺ x (n - 1)", "type"),
        ("x = head x", "type"),
        ("x = 0 ≺ y", "unknown-name"),
    ];
    let code = |file: &File| file.diagnostics.iter().map(|it| it.code.name()).collect();
    for (written, expected) in faults {
        compare(code, &[(&link(written), expected)]);
    }
}
