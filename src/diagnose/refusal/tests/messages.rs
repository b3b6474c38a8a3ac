use super::Loaded;
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use itertools::Itertools;

#[test]
fn refused_definitions() {
    let sources = [
        "def stuck = 0 ≺ even stuck",
        "def x = 0 ≺ x + Δ x",
        "def x = x + nat",
        "def x = x ⋎ x + 1",
        "def x = head x ≺ tail x",
        "def x = 0 ≺ (1 ≺ tail x) + mix (tail x) (tail x)",
        "def peek s = head (tail s) ≺ peek (peek s)",
        "def smuggled = after tail smuggled",
        "def x f = 0 ≺ f (x f)",
        "def captured = 0 ≺ map (λa → a + head (tail captured)) 1",
        "def x a = a ≺ map (λb → head (tail (x b))) nat",
        "def p = 0 ≺ tail q  def q = p",
        "def p = 1 ≺ repeat h  def h = head (tail p)",
        "def sum s = t where t = t + s + nat",
        "def x = x + 1",
        "def f (n :: Num) = if n < 1 then 1 else n * f (n - 1)",
        "def grow 0 = 0  def grow (n + 1) = grow (n + 1) + 1",
        "def f 0 = 0",
        "def f [] n = 0  def f (a : as) 0 = 1",
        "def f 0 = 0  def f n = 1",
    ];
    let show = |source: &str| {
        let loaded = Loaded::new(source);
        let shown = loaded.diagnostics().iter().map(|diagnostic| plain(&loaded, diagnostic));
        format!("{source}\n{}", shown.format(""))
    };
    insta::assert_snapshot!(sources.map(show).join("\n"));
}

#[test]
fn refused_links() {
    let links = [
        ("y = 0 ≺ Δ y + y", ""),
        ("x = x ⋎ x + 1", ""),
        ("x = z + x × x", ""),
        ("x = tail x ⋎ x", "given head x = 0"),
        ("x a = a ≺ map (λb → head (x b)) s", ""),
    ];
    let show = |(equation, given): (&str, &str)| {
        let loaded = Loaded::with_link("", equation, given);
        let title = format!("{equation} {given}");
        format!("{}\n{}", title.trim_end(), plain(&loaded, &loaded.link_diagnostic()))
    };
    insta::assert_snapshot!(links.map(show).join("\n"));
}

fn plain(loaded: &Loaded, diagnostic: &Diagnostic) -> String {
    let Diagnostic { code, message, span, labels, notes, helps, .. } = diagnostic;
    let place = |span: &Span| {
        let (before, rest) =
            loaded.workspace.sources.file(span.file).text.split_at(span.start as usize);
        let (marked, after) = rest.split_at(span.range().len());
        let (before, after) =
            (before.rsplit('\n').next().unwrap(), after.split('\n').next().unwrap());
        format!("{}«{marked}»{after}", before.trim_start())
    };
    let lines = itertools::chain!(
        [format!("{}: {message}", code.name()), format!("at {}", place(span))],
        labels.iter().map(|(span, label)| format!("label {}: {label}", place(span))),
        notes.iter().map(|note| format!("note: {note}")),
        helps.iter().map(|help| format!("help: {help}")),
    );
    lines.map(|line| format!("  {line}\n")).collect()
}
