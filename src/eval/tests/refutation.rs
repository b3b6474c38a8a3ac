use super::Fixture;
use crate::eval::{Budget, Counterexample, Sampler, refute};
use crate::print;
use crate::workspace::Workspace;
use itertools::Itertools;

/// Of `A ⟺ B`, only `A ⟹ B` is tested.
fn counterexample(statement: &str) -> Option<String> {
    let fixture = Fixture::stating(statement);
    let statement = fixture.statement();
    let (premises, goals) = statement.claim.implications()[0];
    let definitions = fixture.definitions();
    refute(definitions, &statement.assumptions, premises, &goals[0], Budget::REFUTATION).map(text)
}

fn text(found: Counterexample) -> String {
    let values = found.assignment.iter().map(|(v, value)| format!("{} = {value}", print::term(v)));
    let arguments = found.arguments.iter().map(|argument| format!("at {argument}"));
    let index = found.index.map(|index| format!("#{index}"));
    let sides = format!("{} ≠ {}", found.left, found.right);
    values.chain(arguments).chain(index).chain([sides]).join("; ")
}

#[test]
fn the_simplest_counterexample_is_given() {
    let cases = [
        (": nat / nat = 1", "#0; 0, 1, 1, 1, 1, … ≠ 1, 1, 1, 1, 1, …"),
        (": fib = nat", "#2; 0, 1, 1, 2, 3, 5, … ≠ 0, 1, 2, 3, 4, 5, …"),
        ("a b: (a + b) ^ 2 = a ^ 2 + b ^ 2", "a = 1; b = 1; 4 ≠ 2"),
        ("a: (a - 987654321) / (a - 987654321) = 1", "a = 987654321; 0 ≠ 1"),
        ("(n :: Nat): 2 ^ n = n + 1", "n = 2; 4 ≠ 3"),
        ("s: Σ (Δ s) = s", "s = 1, 1, 1, 1, 1, …; #0; 0, 0, 0, 0, 0, … ≠ 1, 1, 1, 1, 1, …"),
        (
            "s t: s ⋎ t = t ⋎ s",
            "s = 0, 0, 0, 0, 0, …; t = 1, 1, 1, 1, 1, …; #0; 0, 1, 0, 1, 0, … ≠ 1, 0, 1, 0, 1, …",
        ),
        ("xs: reverse xs = xs", "xs = [0, 1]; [1, 0] ≠ [0, 1]"),
        ("f g: f · g = g · f", "f = (+ 1); g = (2 *); at 0; 1 ≠ 2"),
        (
            "f s: map f (Σ s) = Σ (map f s)",
            "f = (+ 1); s = 0, 0, 0, 0, 0, …; #0; 1, 1, 1, 1, 1, … ≠ 0, 1, 2, 3, 4, …",
        ),
        ("p: (if p then 1 else 0) = 1", "p = False; 0 ≠ 1"),
        (
            "c: c * nat = nat assuming c is constant and head c ≠ 0",
            "c = 2, 2, 2, 2, 2, …; #1; 0, 2, 4, 6, 8, … ≠ 0, 1, 2, 3, 4, …",
        ),
        (
            "s: s = 0 assuming head s = 0",
            "s = 0, 1, 1, 1, 1, …; #1; 0, 1, 1, 1, 1, … ≠ 0, 0, 0, 0, 0, …",
        ),
        ("f a: f (f a) = a + 1 assuming ∀ b, f b = b + 1", "f = (+ 1); a = 0; 2 ≠ 1"),
    ];
    for (statement, expected) in cases {
        assert_eq!(counterexample(statement).as_deref(), Some(expected), "{statement}");
    }
}

#[test]
fn assumptions_are_met() {
    let false_statements = [
        "c: c = 0 assuming tail c = c",
        "c: c = 0 assuming c = repeat (head c)",
        "s: s = 0 assuming Δ s = 0",
        "s: tail s = s assuming Δ s is constant",
        "s: s = 2 * nat assuming s = 0 ≺ s + 1",
        "s: s = nat assuming s = 0 ≺ even s + 1 ⋎ s",
        "s: s = nat assuming s = s ⋎ s + 1 and head s = 0",
        "s: head s = 0 assuming s = s ⋎ s + 1",
        "s t: tail s = tail t ⟺ s = t",
        "s t: Σ s = Σ t ⟺ s = t + 1",
        "s t: t = Δ s ⟺ Σ t = s",
        "s t: Σ t = s - repeat (head s) ⟺ t = s",
        "s t: 2 * s + nat = s + 3 * t ⟺ s = t",
        "s a: (const 1 - z) × s = const a ⟺ s = const a",
        "(s t :: Stream Num): s * t = 0 ⟺ s = 0",
        "(s :: Stream Num): s * s = s ⟺ tail s = s",
        "a b: a * b = 0 ⟺ a = 0",
        "(m n :: Nat): m = n assuming m + n = 7",
        "xs ys: xs = ys assuming length xs = length ys + 1",
        "h f g a: map h (iterate f a) = iterate f (h a) assuming h · f = g · h",
        "f a: f a = a assuming ∀ a b, f (a + b) = f a + f b",
        "(n :: Nat): length (turn (n + 1)) = 2 ^ n assuming length (turn n) = 2 ^ n - 1",
        "xs ys: length (0 : xs ++ ys) = length xs + length ys
            assuming ∀ ys, length (xs ++ ys) = length xs + length ys",
        "xs ys: reverse (0 : xs ++ ys) = 0 : reverse ys ++ reverse xs
            assuming ∀ ys, reverse (xs ++ ys) = reverse ys ++ reverse xs",
        "(s :: Stream Num) (n :: Nat): falling s (n + 2) = falling s (n + 1) * (s - repeat n)
            assuming ∀ s, falling s (n + 1) = falling s n * (s - repeat n)",
    ];
    for statement in false_statements {
        assert!(counterexample(statement).is_some(), "{statement}");
    }
}

#[test]
fn nothing_true_is_refuted() {
    let true_statements = [
        ": nat = 2 * nat ⋎ 2 * nat + 1",
        "s t: s ⊗ t = t ⊗ s",
        "(m n :: Nat): 0 ^ (m + n) = 0 ^ m * 0 ^ n",
        "a: a / a = 1 assuming a ≠ 0",
        "c s: Σ (c * s) = c * Σ s assuming c is constant",
        "c: Σ (c ^ nat) = (c ^ nat - 1) / (c - 1) assuming c is constant and head c ≠ 1",
        "s: s = nat assuming s = 0 ≺ s + 1",
        "h f g a: map h (iterate f a) = iterate g (h a) assuming h · f = g · h",
        "s t: Σ t = s - repeat (head s) ⟺ t = Δ s",
        // These hold because nothing meets their assumptions, though much comes close.
        ": 0 = 1 assuming map (λa → if a < 40 then a else 0) carry = carry",
        "s: head s = 1 assuming s = 0 and map (λa → if a < 1000 then 0 else a) nat = s",
        "s: 0 = 1 assuming s = 0 ≺ s + 1 and map (< 1000) s = repeat True",
        "(s :: Stream Num): 0 = 1 assuming s = s + z ^^ 1000",
        "(s :: Stream Num): 0 = 1 assuming s = s + z ^^ 100",
        "s: 0 = 1 assuming s = 0 ≺ tail s + 1",
        "s: 0 = 1 assuming nat * s = 1",
        "s: 0 = 1 assuming z × s = 1",
        "f: 0 = 1 assuming ∀ a, f a = a and f 1000 = 0",
        "a: 0 = 1 assuming ∀ b, (if b < 1000 then a else b) = a",
        "a: 0 = 1 assuming ∀ b, a = b + 0",
        "f: 0 = 1 assuming ∀ a b, f a = a + b",
        "f: 0 = 1 assuming ∀ a, f a = f a + 1",
        ": 0 = 1 assuming ∀ a, (a + 1000) / (a + 1000) = 1",
        ": 0 = 1 assuming ∀ xs, reverse xs = xs",
        ": 0 = 1 assuming ∀ s, repeat (head s) = s",
        "(n :: Nat): 0 = 1 assuming n + 1 = 0",
        "(n :: Nat): 0 = 1 assuming 2 * n = 1",
        "(s :: Stream Nat): 0 = 1 assuming s = 1000 - nat",
    ];
    for statement in true_statements {
        assert_eq!(counterexample(statement), None, "{statement}");
    }
}

#[test]
fn fingerprints_tell_terms_apart() {
    let cases = [
        ("s t: Σ (s + t) = Σ s + Σ t", true),
        ("s t: s ⋎ t = t ⋎ s", false),
        ("c s: Σ (c * s) = c * Σ s", false),
        ("c s: Σ (c * s) = c * Σ s assuming c is constant", true),
        ("c s: Σ (c * s) = Σ s assuming c is constant and head c ≠ 0", false),
        ("f s: map f (Σ s) = Σ (map f s)", false),
        ("f s t: map f (s + t) + map f 0 = map f s + map f t", false),
        (": (+ 1) · (+ 1) = (+ 2)", true),
        (": (+ 1) = (2 *)", false),
        ("h f g a: map h (iterate f a) = iterate g (h a) assuming h · f = g · h", true),
    ];
    for (text, are_equal) in cases {
        let fixture = Fixture::stating(text);
        let statement = fixture.statement();
        let mut sampler =
            Sampler::new(fixture.definitions(), &statement.assumptions, Budget::REFUTATION);
        let [left, right] = statement.claim.equations().next().unwrap().sides().map(|side| {
            (0..3).map(|sample| sampler.fingerprint(side, sample, 10).unwrap()).collect_vec()
        });
        assert_eq!(left == right, are_equal, "{text}");
    }
}

#[test]
fn no_theorem_of_the_standard_library_is_refuted() {
    let mut workspace = Workspace::default();
    workspace.load_standard_library();
    let theorems = workspace.modules.iter().flat_map(|module| &module.theorems).collect_vec();
    assert!(theorems.len() > 50);
    for theorem in theorems {
        let statement = workspace.theory.statement(theorem.statement.unwrap());
        let (definitions, assumptions) = (&workspace.theory.definitions, &statement.assumptions);
        for (premises, goals) in statement.claim.implications() {
            for goal in goals {
                let found = refute(definitions, assumptions, premises, goal, Budget::REFUTATION);
                assert!(found.is_none(), "{}: {found:?}", theorem.name);
            }
        }
    }
}
