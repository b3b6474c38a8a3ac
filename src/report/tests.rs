use super::*;
use crate::source::FileId;
use insta::assert_snapshot;

fn find(sources: &Sources, file: FileId, part: &str) -> Span {
    let start = sources.file(file).text.find(part).unwrap();
    Span { file, start: start as u32, end: (start + part.len()) as u32 }
}

fn sample() -> Report {
    let mut sources = Sources::default();
    let text = "theorem t: Σ s = s\nproof\n    Σ s\n  = { nta }\n    s\nqed\n";
    let main = sources.add("a, b.sp".into(), text.into());
    let library = sources.add("lib.sp".into(), "def nat = 0 ≺ nat + 1\n".into());
    let name = find(&sources, main, "nta");
    let error = diagnostic::Diagnostic::new(Code::UnknownName, name, "`nta` is 100% unknown")
        .label(name, "not found")
        .label(find(&sources, library, "nat"), "this is similar")
        .note("left:  0, 1\nright: 0, 2")
        .help("check the spelling")
        .fix("did you mean `nat`?", name, "nat");
    let warning =
        diagnostic::Diagnostic::new(Code::UnusedHint, find(&sources, main, "s ="), "idle");
    let theorem = |name: &str, verified, axioms| Theorem {
        name: name.into(),
        file: "a, b.sp".into(),
        line: 1,
        verified,
        axioms,
        statement: Some("∀ (s :: Stream Num), Σ s = s".into()),
    };
    let theorems = vec![theorem("t", false, vec![]), theorem("u", true, vec!["choice".into()])];
    Report::new(&sources, vec![error, warning], theorems)
}

fn render(text: &str, start: usize, end: usize) -> String {
    let mut sources = Sources::default();
    let file = sources.add("a.sp".into(), text.into());
    let span = Span { file, start: start as u32, end: end as u32 };
    let error = diagnostic::Diagnostic::new(Code::Syntax, span, text).note(text);
    Diagnostic::new(&sources, error.label(span, text).fix(text, span, text)).to_terminal(false)
}

#[test]
fn terminal() {
    assert_snapshot!(sample().to_terminal(false));
    assert!(sample().to_terminal(true).contains('\u{1b}'));
}

#[test]
fn json() {
    assert_snapshot!(sample().to_json());
}

#[test]
fn github() {
    assert_snapshot!(sample().to_github());
}

#[test]
fn github_is_told_what_it_does_not_show() {
    let with_copies = |count| {
        let mut report = sample();
        report.diagnostics = report.diagnostics.iter().cycle().take(count).cloned().collect();
        report.to_github()
    };
    assert!(!with_copies(20).contains("::notice"));
    assert!(with_copies(23).contains("has 1 more error and 2 more warnings\n"));
}

#[test]
fn a_huge_line_is_cut_and_keeps_its_column() {
    let rendered = render(&"≺".repeat(100_000), 150_000, 290_000);
    assert!(rendered.contains("a.sp:1:50001"), "{rendered}");
    assert!(rendered.len() < 30_000);
}

#[test]
fn any_span_of_any_text_is_shown_harmlessly() {
    let parts = ["a", " ", "≺", "\n", "\r\n", "\r", "\t", "\u{1b}[2J", "\u{202e}", "\u{301}", "漢"];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3_000 {
        let mut part =
            || parts[random.usize(..parts.len())].repeat([1, 1, 1, 200][random.usize(..4)]);
        let text = [part(), part(), part(), part()].concat();
        let start = random.usize(..=text.len());
        let rendered = render(&text, start, random.usize(start..=text.len()));
        assert!(!rendered.contains(['\u{1b}', '\u{202e}', '\r']), "{text:?}");
    }
    assert!(render("", 0, 0).contains("a.sp:1:1"));
}
