use super::escape::name;
use super::*;
use crate::source::FileId;
use crate::syntax::{Fixities, parse};

const SAMPLE: &str = r#"
import std.calculus
infixl 7 ⊗, <%>
def Σ s₁' = t where t = 0 <: t + s₁', u = (p → -0.50; [a, b] ++ [])
def (a : as) ⊗ t = map (λa (f :: (a → b) → Stream [a]) → if a ≤ 1 then (+ 1) else (2 *)) t
def größe 0 (n + 1) = φ̂ <%> поток ^^ 2

axiom a_b "100% \input{x} $ & # ~ ^ <|> -- ⋎ law" f: f = f assuming ∀ a, f a = a and c is constant
theorem short: a = b by { definition of ⊗ and nat, a_b[f := (·)] and head c ≠ 1 }
theorem long (n :: Nat): a = b ⟺ True
proof by induction on n
  case 0: a ⋎ b ⊂ { x a = a ≺ x a has a unique solution given head (x a) = 0 } b ^ 2
  case n + 1: a = b and c = d ⟸ { Horner’s rule and hypothesis } True
qed
"#;

fn module() -> Module {
    let (module, errors) = parse(FileId(0), SAMPLE, &Fixities::default());
    assert_eq!(errors, []);
    module
}

#[test]
fn whole_document() {
    insta::assert_snapshot!(document(SAMPLE, &module()));
}

#[test]
fn a_fragment_has_one_theorem_and_no_preamble() {
    let module = module();
    let Some(Declaration::Theorem(last)) = module.declarations.last() else { panic!() };
    let fragment = fragment(SAMPLE, &module, last);
    assert_eq!(fragment.matches("{Theorem}").count(), 1);
    assert!(fragment.contains("(long)") && !fragment.contains("document"), "{fragment}");
}

#[test]
fn every_character_becomes_ascii_with_balanced_groups() {
    for character in '\0'..='\u{2fff}' {
        let written = character.to_string();
        for escaped in [text(&written), name(&written), symbol(&written)] {
            let bare = escaped.replace("\\{", "").replace("\\}", "").replace("\\%", "");
            let count = |wanted| bare.matches(wanted).count();
            let is_balanced = count('{') == count('}') && count('$') % 2 == 0;
            assert!(bare.is_ascii() && is_balanced && count('%') == 0, "{character:?}: {escaped}");
        }
    }
}
