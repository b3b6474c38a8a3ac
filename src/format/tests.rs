use super::*;
use itertools::Itertools;

const SAMPLE: &str = r#"-- Streams.
import std.calculus
infixl 7 <+>

def nat   = 0 ≺ nat + 1  -- counts
def fib'' = (p → -s; - -t) <+> [1, 0.5]
def iterate f (a :: Num) = t where t = map (λa b → (+ 1) · (2 *)) t, u = (-)

def turn 0       = []
def turn (n + 1) = turn n ++ [n]

axiom free "a phrase" f: f = f
  assuming ∀ a, f a = a and head f ≠ 1
theorem short s: s = s by { assumption: s = s, second-order law[h := (+ 1)] }

theorem open: a = b
proof ? qed

{- A block
   comment. -}
theorem long (n :: Nat): a = b ⟺ True
proof by induction on n
  case 0:
      a ⋎ b
    -- The link.
    ⊂ <x = 0 ≺ x has a u. s. given head x = 0>
      b
    = <definition of ⋎>
      c
  case a : as:
      a = b and c = d
    ⟸ { ? }
      True
qed

theorem nested s: ∀ n, (s !! n, n `mod` 2) < f (,) (`div` 2)
proof by cases on -n ≤ 0
  case True: by { law: h = f = (+ 1), a = 0 }
  case False:
    proof by induction on l
      case [a]: proof ? qed
      case a : b : l:
          ?
        ⊂ { ? }
          b
    qed
qed
-- The end.
"#;

fn formatted(text: &str, symbols: Symbols) -> String {
    let run = |text| format(FileId(0), text, symbols, &Fixities::default());
    let once = run(text).unwrap_or_else(|errors| panic!("{text}\n{errors:?}"));
    assert_eq!(run(&once).as_ref(), Ok(&once), "not stable on\n{text}");
    once
}

#[test]
fn the_papers_layout_is_kept() {
    assert_eq!(formatted(SAMPLE, Symbols::Keep), SAMPLE);
    assert_eq!(formatted(" \n", Symbols::Keep), "");
}

#[test]
fn layout_is_restored() {
    let text = "def a=0<:a def bc=-( a )theorem t:a=a proof a=⟨x,y⟩a qed def d=1";
    let expected = "def a  = 0 <: a\ndef bc = -(a)\n\n\
        theorem t: a = a\nproof\n    a\n  = ⟨ x, y ⟩\n    a\nqed\n\ndef d = 1\n";
    assert_eq!(formatted(text, Symbols::Keep), expected);
}

#[test]
fn symbols_are_converted_both_ways() {
    let ascii = formatted(SAMPLE, Symbols::Ascii);
    assert!(ascii.is_ascii(), "{ascii}");
    assert_eq!(formatted(&ascii, Symbols::Unicode), SAMPLE);
    assert_eq!(formatted("def ∆ s′ = s′ − 1 -- ∗", Symbols::Unicode), "def Δ s' = s' - 1 -- ∗\n");
}

#[test]
fn long_lines_are_broken_at_loose_operators() {
    let sum = ["alpha * (beta + gamma)"; 6].join(" + ");
    let hint = ["summation by parts"; 6].join(" and ");
    let text = format!(
        "def a = b where b = {sum}, c = 1 theorem t: {sum} = a by {{ x }} \
         theorem u: a = a proof {sum} = {{ {hint} }} a qed"
    );
    insta::assert_snapshot!(formatted(&text, Symbols::Keep));
}

#[test]
fn else_if_stays_with_its_then() {
    let branches = "if some_condition a b then some_result a b else ".repeat(4);
    let text = formatted(&format!("def f a b = {branches} 0"), Symbols::Keep);
    assert!(text.lines().skip(1).all(|line| line.starts_with("    else ")), "{text}");
    assert!(text.lines().count() > 1);
}

#[test]
fn only_the_blocks_of_a_document_change() {
    use crate::document::{Document, Kind};
    for (kind, text, expected) in [
        (
            Kind::Markdown,
            "a  b\n> - ```sp\n>   def a=1 theorem t:a=a {- c\n>    -}\n>   ```\n\n```sp\nproof a qed -- d\n```",
            "a  b\n> - ```sp\n>   def a = 1\n>\n>   theorem t: a = a {- c\n>    -}\n>   ```\n\n\
             ```sp\nproof\n    a\nqed -- d\n```",
        ),
        (
            Kind::Latex,
            "a  b\n  \\begin{sp}def a=1\\end{sp} c \\begin{sp}\ndef bc=2\n\\end{sp}",
            "a  b\n  \\begin{sp}\n  def a = 1\n  \\end{sp} c \\begin{sp}\ndef bc = 2\n\\end{sp}",
        ),
    ] {
        let edits = |text| {
            let document = Document::read(kind, text);
            format_document(FileId(0), text, &document, Symbols::Keep, &Fixities::default())
                .unwrap()
        };
        assert_eq!(document::edited(text, &edits(text)), expected);
        assert_eq!(edits(expected), []);
    }
}

#[test]
fn a_file_with_a_syntax_error_is_refused() {
    let errors = format(FileId(0), "def a = (1", Symbols::Keep, &Fixities::default()).unwrap_err();
    assert_eq!(errors.iter().map(|error| error.code).collect_vec(), [Code::Syntax]);
}

#[test]
fn comments_anywhere_are_kept_and_the_result_is_stable() {
    let long = format!(" {{- {} -}} ", "long ".repeat(12));
    let gaps = [" -- c\n", "\n-- c\n", " {- c -} ", "\n\n{- c\n -}\n\n", "\n\n\n", "\t", &long];
    let mut random = fastrand::Rng::with_seed(1);
    let lexemes = syntax::lex(FileId(0), SAMPLE, &Fixities::default());
    for round in 0..600 {
        let mut text = String::new();
        for (lexeme, next) in lexemes.iter().tuple_windows() {
            text += &SAMPLE[lexeme.span.start as usize..next.span.start as usize];
            if random.usize(..8) == 0 {
                text += gaps[random.usize(..gaps.len())];
            }
        }
        let symbols = [Symbols::Keep, Symbols::Unicode, Symbols::Ascii][round % 3];
        let count = |text: &str| (text.matches("--").count(), text.matches("{-").count());
        assert_eq!(count(&formatted(&text, symbols)), count(&text));
    }
}
