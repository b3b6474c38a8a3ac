//! How terms and names look.

use super::{exported, right_side};
use itertools::Itertools;

#[test]
fn brackets_go_only_where_the_layout_shows_the_grouping() {
    for (term, latex) in [
        ("a ^ (n + 1)", "a^{n+1}"),
        ("(a ^ n) ^ 2", "(a^{n})^{2}"),
        ("a ^ n ^ 2", "a^{n^{2}}"),
        ("f a ^ 2", "(fa)^{2}"),
        ("f (a ^ 2)", "f(a^{2})"),
        ("(-a) ^ 2", "({-}a)^{2}"),
        ("-(a ^ 2)", "{-}a^{2}"),
        ("sqrt 5 ^ 2", r"(\sqrt{5})^{2}"),
        ("f (sqrt 5)", r"f\sqrt{5}"),
        ("(a + 1) / (a - 1)", r"\dfrac{a+1}{a-1}"),
        ("(a / 2) ^ n", r"(\dfrac{a}{2})^{n}"),
        ("a * (a / 2)", r"a*\dfrac{a}{2}"),
        ("f (a / 2)", r"f(\dfrac{a}{2})"),
        ("1 / (2 / (a + 1))", r"\dfrac{1}{2{/}(a+1)}"),
        ("a - (a - 1)", "a-(a-1)"),
        ("(a + 1) + 2", "(a+1)+2"),
        ("z ^^ (n + 1)", r"z^{{\times}(n+1)}"),
        ("floor (a + 1) ^ 2", r"\lfloora+1\rfloor^{2}"),
        ("0.50", "0.50"),
    ] {
        assert_eq!(right_side(&format!("def it f (a :: Num) n = {term}")), latex, "{term}");
    }
}

#[test]
fn a_name_that_shadows_a_built_in_one_does_not_get_its_layout() {
    assert_eq!(right_side("def it sqrt = sqrt 5"), r"\mathit{sqrt}5");
    assert_eq!(right_side("def a / b = a def it = 1 / 2"), "1{/}2");
}

#[test]
fn a_long_exponent_or_fraction_stays_where_it_can_break() {
    let sum = ["n"; 20].join(" + ");
    for operator in ["^", "/"] {
        let latex = right_side(&format!("def it n = 2 {operator} ({sum})"));
        assert!(latex.ends_with(&format!("({})", sum.replace(' ', ""))), "{latex}");
    }
}

#[test]
fn different_names_look_different() {
    let names = [
        "s1", "s_1", "s₁", "s_₁", "s1'", "s₁'", "s_n", "sₙ", "a", "а", "A", "Α", "А", "μ", "µ",
        "o", "ο", "a_b", "a__b", "é", "e",
    ];
    let text = names.map(|name| format!("def {name} = 0\n\n")).concat();
    let latex = exported("--to latex", &text);
    let clauses = latex.lines().filter(|line| line.starts_with("\\spLine"));
    assert_eq!(clauses.unique().count(), names.len(), "{latex}");
    assert!(latex.contains("$s_{1} ") && latex.contains("\\mathit{s1}"), "{latex}");
    let html = exported("--to html", &text);
    assert!(html.contains("[U+0430]") && html.contains("[U+0391]"), "{html}");
}

#[test]
fn deep_terms_stay_within_the_groups_that_tex_allows() {
    for (open, close) in [("(1 + ", ")"), ("2 ^ (", ")"), ("1 / (", ")"), ("floor (", ")")] {
        let latex = right_side(&format!("def it n = {}n{}", open.repeat(300), close.repeat(300)));
        let depths = latex.chars().scan(0, |depth, character| {
            *depth += i32::from(character == '{') - i32::from(character == '}');
            Some(*depth)
        });
        assert!(depths.max() < Some(20), "{open}");
    }
}
