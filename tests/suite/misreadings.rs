//! Texts that could be verified while they show something else.

use streamproof::{Options, check};

fn errors(text: &str) -> Vec<(&'static str, usize)> {
    let report = check(&[("a.sp", text)], &Options::default());
    report
        .diagnostics
        .iter()
        .map(|diagnostic| (diagnostic.code, diagnostic.location.line))
        .collect()
}

#[test]
fn an_operator_binds_in_one_way() {
    assert_eq!(
        errors("infixl 9 +\ntheorem t: 2 * 3 + 4 = 14 by { arithmetic }"),
        [("syntax", 1), ("step-false", 2)]
    );
    assert_eq!(errors("infixl 6 ⊖\ninfixr 6 ⊖\ndef a ⊖ b = a - b"), [("duplicate-name", 2)]);
    assert_eq!(errors("infixr 5 ⋎\ninfixl 5 ×\ndef s × t = s * t"), []);
}

#[test]
fn a_comment_ends_where_a_viewer_breaks_the_line() {
    for separator in ['\u{85}', '\u{2028}', '\u{2029}'] {
        let text = format!("-- note{separator}theorem t: 0 = 1 by {{ arithmetic }}");
        assert_eq!(errors(&text), [("misleading", 1), ("step-false", 1)]);
    }
}

#[test]
fn a_case_does_not_hide_a_variable_of_the_statement() {
    let text = "theorem t (m n :: Nat): m + n = n + m proof by induction on n
        case 0: m + 0 = { arithmetic } 0 + m
        case m + 1: m + (m + 1) = { arithmetic } m + 1 + m qed";
    assert_eq!(errors(text), [("duplicate-name", 3)]);
}

#[test]
fn a_second_theorem_of_one_name_is_not_verified() {
    let text = "theorem t: 1 = 1 by { arithmetic }\n".repeat(2);
    let report = check(&[("a.sp", &text)], &Options::default());
    assert_eq!(
        report.theorems.iter().map(|theorem| theorem.verified).collect::<Vec<_>>(),
        [true, false]
    );
}
