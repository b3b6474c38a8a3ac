//! A text means what it looks like, or there is a message.

use super::check;
use crate::data::assert_verified;
use streamproof::Options;

fn codes(text: &str) -> Vec<&'static str> {
    check(text).diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

#[test]
fn a_character_that_misleads_gets_a_warning() {
    for text in [
        "theorem t: 1 = 2 {-\u{202e} -} - 1 by { }",
        "theorem t: 1 = 2 {- \u{2067} -} - 1 {- \u{2069} -} by { }",
        "theorem t \"a\u{202b}\": 1 = 2 - 1 by { }",
        "def a = 1 -- \u{202e}b\u{202c}",
        "theorem t: 1 = {- שלום -} 2 - 1 by { }",
        "theorem t: 1 = {- \u{200f} -} 2 - 1 by { }",
        "theorem t: 0 = 1 -- so\u{2028} - 1\nby { }",
        "theorem t: 0 = 1 -- so\u{85} - 1\nby { }",
        "def a = 1 -- so\u{c} + 1",
        "theorem t: 0 = 1 {- \u{1b}[8m -} - 1 by { }",
        "def one\u{fe0f} = 1",
        "def o\u{34f}ne = 1",
        "def a\u{3164}b = 1",
        "theorem t: 1 = 2 -\u{200b}- 0 - 1\nby { }",
        "theorem t: 1 = 2 -\u{2060}\u{feff}- 0 - 1\nby { }",
        "def f a\u{200b}b = a",
        "{- a -\u{200b}} theorem t: 0 = 1 by { } -- -}",
        "{- {\u{ad}- -} def a = 1 -- -}",
    ] {
        assert_eq!(codes(text), ["misleading"], "{text:?}");
    }
    assert_eq!(codes("infixl 6 \u{2800}"), ["misleading"]);
}

#[test]
fn a_character_that_changes_nothing_is_accepted() {
    for text in [
        "def a\u{200b} = \u{feff}(\u{2060}1\u{200b}+\u{200b}2)",
        "def a = 1 -- 👩\u{200d}🔬 ❤\u{fe0f} soft\u{ad}hyphen\u{200b}",
        "-- שלום\u{200f} \u{2067}עולם\u{2069}\ndef a = 1 {- שלום -}\n + 1",
        "def a = 1 -- so\u{2028}\n\u{c}\ndef b = 1\u{2028}def c = 1",
        "def a = 1 {- a\u{2028}b -}",
    ] {
        assert_eq!(codes(text), [""; 0], "{text:?}");
    }
}

#[test]
fn a_refused_fixity_has_no_effect() {
    let refused = "infixl 9 +\ninfixl 6 ⊖\ninfixr 6 ⊖\ninfixl 6 +\ndef a ⊖ b = a - b\n";
    let theorems = "theorem sum: 2 * 3 + 4 = 10 by { }\ntheorem minus: 3 ⊖ 2 ⊖ 1 = 0 by { }";
    let importer = format!("import \"a.sp\"\n{theorems}");
    let imported =
        streamproof::check(&[("b.sp", &importer), ("a.sp", refused)], &Options::default());
    for report in [check(&format!("{refused}{theorems}")), imported] {
        let codes: Vec<_> = report.diagnostics.iter().map(|it| it.code).collect();
        assert_eq!(codes, ["syntax", "duplicate-name"], "{}", report.to_terminal(false));
    }
    assert_eq!(codes("infixl 0 !!\ndef f s = s !! 1 + 1"), ["syntax"]);
}

#[test]
fn a_section_groups_as_its_text_written_out() {
    assert_verified(&check(
        "theorem a: (/ -2 * 3) 6 = -9 by { }
         theorem b: (-(2 :: Num) /) 4 = -0.5 and (-2 ^) 2 = 4 and (-7 `mod`) 2 = 1 by { }
         theorem c: (/ 2 * 3) 6 = 9 by { }
         theorem d x: (+ x - 1) 1 = x by { }
         theorem e s: map (-1 *) s = -s and map (+ 1 + 2) s = s + 3 by { }",
    ));
    assert_verified(&check("def a + b = a - b  theorem t: (+ 1 + 2) 0 = -3 by { }"));
    for section in ["(^ -1 * 2)", "(-2 * 3 ^)", "(-2 ^ 3 ^)", "(-7 * 2 `mod`)"] {
        assert_eq!(codes(&format!("def f = {section}")), ["syntax"]);
    }
}

#[test]
fn a_files_own_index_operator_binds_as_it_says() {
    for text in [
        "infixl 1 !!  def a !! b = a * b  theorem t: 1 + 1 !! 3 = 6 by { }",
        "infixr 1 !!  def a = 1 + 1 !! 3 where b !! c = b * c  theorem t: a = 6 by { }",
        "def a = (+ 1) · (+) !! 2 where f !! b = f b  theorem t: a 0 = 3 by { }",
        "infix 1 !!",
    ] {
        assert_verified(&check(text));
    }
}
