//! Whole pages, fragments, and LaTeX documents with `sp` environments.

use super::{bare, exported};
use crate::process::{Folder, TRUE};
use itertools::Itertools;

const SAMPLE: &str = include_str!("sample.sp");

fn between<'a>(text: &'a str, before: &'a str, after: char) -> impl Iterator<Item = &'a str> {
    text.split(before).skip(1).filter_map(move |rest| rest.split(after).next())
}

#[test]
fn all_of_the_syntax_in_latex() {
    let latex = exported("--to latex", SAMPLE);
    assert!(latex.is_ascii() && !latex.contains("\\input"));
    insta::assert_snapshot!(latex.split_once("\\begin{document}").unwrap().1);
}

#[test]
fn a_page_stands_alone_and_each_link_has_its_target() {
    let html = exported("--to html", SAMPLE);
    assert!(html.contains("&lt;script&gt;") && html.contains("an odd &lt;/b&gt;"));
    assert!(!["<script", "src=", "url(", "<link"].iter().any(|it| html.contains(it)));
    let ids = between(&html, " id=\"", '"').collect_vec();
    assert!(ids.iter().all_unique());
    let links = between(&html, " href=\"", '"').collect_vec();
    assert!(links.iter().all(|link| ids.contains(&&link[1..])), "{links:?}");
    assert!(links.contains(&"#def:sine") && links.iter().any(|link| link.ends_with(":fib")));
}

#[test]
fn a_hint_cites_a_name_by_number_and_keeps_a_phrase() {
    let text = "def nat = 0 ≺ nat + 1
        theorem first_law \"the start\": head nat = 0 by { nat }
        theorem a: head nat + 1 = 1 by { first_law }
        theorem b: head nat + 2 = 2 by { the start }";
    let latex = bare(&exported("", text));
    assert!(latex.contains(r"By\spCite{Theorem}{sp:first_law}{Theorem~1}."), "{latex}");
    assert!(latex.contains("Bythestart."), "{latex}");
    let fragment = bare(&exported("--theorem a", text));
    assert!(fragment.contains(r"{sp:first_law}{\textit{firstlaw}}"), "{fragment}");
}

#[test]
fn a_theorem_shows_the_ranges_that_the_kernel_has() {
    let latex = bare(&exported("", "theorem t (a :: Num) n: a ^ (n + 1) = a * a ^ n by { }"));
    assert!(latex.contains("Forallnumbers~$a$andnatural~$n$:"), "{latex}");
    let latex = bare(&exported("", "axiom t (f :: Num → Num): f 0 = 1 assuming ∀ n, f n = 2 ^ n"));
    assert!(latex.contains("$fn=2^{n}$forallnatural~$n$."), "{latex}");
}

#[test]
fn a_fragment_has_what_is_named_in_that_order_with_its_comments() {
    let text = "-- Far.\n\n-- Near.\ndef a = 1 -- Beside.\n-- Other.\ndef b = 2\ndef c = 3";
    let latex = exported("--theorem c --theorem a --theorem c", text);
    assert!(!["document}", "Far", "Other"].iter().any(|it| latex.contains(it)), "{latex}");
    let places = ["$c", "Near.", "$a", "Beside."].map(|it| latex.rfind(it).unwrap());
    assert!(places.is_sorted() && latex.matches("$c").count() == 1, "{latex}");
}

#[test]
fn a_latex_document_keeps_all_but_its_environments() {
    let (definition, theorem) = TRUE.split_once('\n').unwrap();
    let paper = format!(
        "\\documentclass{{article}} % \\begin{{document}}\n\\begin{{document}}\nFirst, é.\n\
         \\begin{{sp}}\n{definition}\n\\end{{sp}}\nThen $x$.\n\
         \\begin{{sp}}\n{theorem}\\end{{sp}}\nLast.\n\\end{{document}}\n"
    );
    let folder = Folder::with(&[
        ("paper.tex", &paper),
        ("false.tex", &paper.replace("0 ≺ nat + 1", "0 ≺ nat")),
    ]);
    let latex = folder.run("export --to latex paper.tex").output;
    let parts = [
        "\\documentclass{article} % \\begin{document}\n\\usepackage{amsmath}",
        "\\providecommand{\\spLine}",
        "\n\\begin{document}\nFirst, é.\n",
        "\\prec",
        "\nThen $x$.\n",
        "\\spTheorem{Theorem}{next}",
        "\nLast.\n\\end{document}\n",
    ];
    let places = parts.map(|part| latex.find(part).unwrap_or_else(|| panic!("{part} in {latex}")));
    assert!(places.is_sorted() && !latex.contains("{sp}"), "{latex}");
    folder.run("export --to latex false.tex").expect(1, "", "false.tex:9:");
}
