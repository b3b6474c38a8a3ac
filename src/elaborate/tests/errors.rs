use super::elaborate;
use itertools::Itertools;

fn messages(sources: &[&str]) -> String {
    sources.iter().map(|source| format!("{source}\n{}\n", elaborate(source).messages())).join("\n")
}

#[test]
fn types() {
    let messages = messages(&[
        "axiom t (s u :: Stream Num): s + head u = s",
        "axiom t (s u :: Stream Num): head u + s = s",
        "axiom t (n :: Nat): nat ^ n = nat",
        "axiom t (a :: Num): a × z = z",
        "axiom t (a :: Num): a + z × z = z",
        "axiom t (a :: Num): tail a = z",
        "axiom t: head nat = nat",
        "axiom t c: c + nat = nat assuming c ≠ 1",
        "def p = nat ≺ nat",
        "def p = 0 : nat",
        "def p = [0] ++ nat",
        "def p = 2 nat",
        "def p = tail nat nat",
        "def p = tail tail nat",
        "def p = nat + tail",
        "def p = nat · nat",
        "def p = tail · length",
        "def p = nat + repeat True",
        "def p = [nat, True]",
        "def p = if repeat True then 0 else 1",
        "def p = (True → nat; nat)",
        "def p = nat == nat",
        "def p = nat < 1",
        "def p a = sqrt a",
        "def p = map sqrt nat",
        "def p f = f f",
        "def p 0 = 0 def p [] = 1",
        "def p 0 = True def p (n + 1) = n",
        "def p = λ[a] → a",
        "def p (s :: Stream) = s",
        "def p (a :: Real) = a",
        "theorem t: nat = nat proof nat = {} head nat = {} nat qed",
        "theorem t s: tail s = s proof by induction on s case 0: s = {} s qed",
        "theorem t (a :: Num): a = a proof by induction on a case 0: 0 = {} 0 qed",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn naturals() {
    let messages = messages(&[
        "def p = map (nat !!) (nat + (nat - 1))",
        "def down = 0 ≺ down - 1 def p = nat !! head down",
        "def power n = 2 ^ n def p = power (1 / 2)",
        "def power n = 2 ^ n def p = power (-1)",
        "axiom t F: F (nat !!) = 0",
        "axiom t p: fst p ^ snd p = 1",
        "axiom t (f :: Num → Nat) x: 0 ≤ f x",
        "axiom t f: f = (nat !!) ⟺ True",
        "axiom t (s :: Stream Num): 2 ^ s = 2 ^ (s + 0)",
        "theorem t s: s + nat = s proof s + nat = {} 1 ^ s qed",
    ]);
    insta::assert_snapshot!(messages);
}

#[test]
fn names() {
    let messages = messages(&[
        "def p = nta",
        "def p = hd nat ≺ fib",
        "def p = nat ⊕ nat",
        "def f = 0 ≺ u where u = nat def p = u",
        "axiom t \"a: b\" (a :: Num): tail s = s",
        "axiom t: True axiom t: True",
        "def p = 1 def p = 2",
        "theorem t: True by { t }",
        "theorem t: True by { Later Law } axiom u \"later law\": True",
        "axiom u \"sum law\" s: s = s theorem t: True by { sun law, aritmetic, u[t := 1], magic }",
        "theorem t: True by { definition of iterat, definition of fib, nat[a := 1] }",
        "def Σ s = u where u = 0 ≺ u + s theorem t: True by { definition of u }",
        "theorem t n: n = n proof by induction on m case 0: 0 = {} 0 qed",
        "theorem t n: n = n proof by induction on n case k + 1: 2 * n = {} k qed",
        "def nаt = 1",
        "theorem t n: nat = nat proof nat ⊂ { x (n + 1) = 0 ≺ x n has a unique solution } nat qed",
        "theorem t: nat = nat proof nat ⊂ { (x, y) = (y, x) has a unique solution } nat qed",
        "theorem t: nat = nat proof nat ⊂ { x a = a ≺ x a has a unique solution } nat qed",
        "theorem t: head nat = 0 proof 0 ⊂ { x = 0 ≺ x has a unique solution } 0 qed",
    ]);
    insta::assert_snapshot!(messages);
}
