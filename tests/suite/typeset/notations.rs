//! Notations that an author sets.

use super::{bare, export, exported, right_side};
use crate::process::Folder;

const POWER: &str = "\
-- @notation power x n = x^{\\underline{n}}
def power (x :: Num) (n :: Num) = x
";

#[test]
fn a_notation_brackets_its_arguments_and_itself_as_needed() {
    let prelude = format!(
        "{POWER}
         -- @notation both a b = a \\oplus b
         -- @notation element n = F_n
         -- @notation golden = \\varphi
         -- @notation ⊠ = \\star
         infixl 7 ⊠
         def both a b = a def element n = n def golden = 1 def a ⊠ b = a\n"
    );
    for (term, latex) in [
        ("power (a - 1) (a + 1)", r"(a-1)^{\underline{a+1}}"),
        ("power a 2 ^ 3", r"(a^{\underline{2}})^{3}"),
        ("power a", r"\mathit{power}a"),
        ("λpower → power a 2", r"{\lambda}\mathit{power}\to\mathit{power}a2"),
        ("2 * both (a + 1) a", r"2*((a+1)\mathbin{\oplus}a)"),
        ("element (a + 1) ^ 2", "F_{a+1}^{2}"),
        ("golden ⊠ a", r"{\varphi}\mathbin{\star}a"),
    ] {
        assert_eq!(right_side(&format!("{prelude}def it a = {term}")), latex, "{term}");
    }
}

#[test]
fn a_notation_is_imported_and_explained_and_can_be_replaced() {
    let user = "import \"power.sp\"\ndef it = power 2 3\n";
    let other = format!("{user}-- @notation power x n = \\langle x \\rangle_n");
    let folder = Folder::with(&[("power.sp", POWER), ("user.sp", user), ("other.sp", &other)]);
    let latex = bare(&folder.run("export user.sp").output);
    assert!(latex.contains(r"2^{\underline{3}}") && latex.contains("Wewrite$x^"), "{latex}");
    let latex = bare(&folder.run("export other.sp").output);
    assert!(latex.contains(r"\langle2\rangle_{3}") && !latex.contains("underline"), "{latex}");
}

#[test]
fn a_notation_that_is_faulty_or_would_mislead_is_an_error_at_its_comment() {
    for (notation, error) in [
        ("f x", "has the form"),
        ("h x = H_x", "`h`, which is not defined"),
        ("f x = F", "must show `x` exactly once"),
        ("f x = F_x^x", "must show `x` exactly once"),
        (r"f x = \input{x}", r"`\input` is not among"),
        ("f x = F_{x", "is not closed"),
        ("f x = F_x)", "closes no bracket"),
        ("f x = x + 1", "look like another term"),
        ("f x = x^2", "look like another term"),
        ("c = 3", "look like another term"),
        ("c = y", "look like another term"),
        (r"c = \mathit{nat}", "look like another term"),
        (r"f x = x^{\underline{2}}", "look like `power`"),
        ("f x = a_x", "look like `a₁`"),
        ("power x n = P(x, n)", "has a notation already"),
    ] {
        let text =
            format!("{POWER}-- @notation {notation}\ndef f y = y def c = 1 def a₁ = 2 def nat = 0");
        let run = export("", &text);
        run.expect(1, "", error);
        run.expect(1, "", "a.sp:3:1");
    }
}

#[test]
fn a_name_gives_way_to_a_notation_if_it_has_another_look() {
    let latex = bare(&exported("", "-- @notation f n = F_n\ndef f n = n def F1 = f 1"));
    assert!(latex.contains(r"\mathit{F1}") && latex.matches("F_{1}").count() == 1, "{latex}");
}
