//! What release 0.1.0 promised still holds. `tests/release/proofs` is its `proofs/`, frozen.

use crate::data;
use crate::process::{ASSUMED, FALSE, Folder, TRUE};
use serde_json::Value;
use streamproof::{Diagnostic, Fix, Label, Location, Options, Report, Severity, Theorem};

const MISSPELT: &str = "def nat = 0 ≺ nat + 1\ndef s = nta\ndef nat = 1";

#[test]
fn its_proofs_check_without_a_warning() {
    let report = data::check_together(&data::sources("tests/release/proofs"));
    data::assert_verified(&report);
    assert!(report.diagnostics.is_empty(), "{}", report.to_terminal(false));
    assert_eq!(report.theorems.len(), 133);
}

/// A file that imported them then must mean the same today.
#[test]
fn its_proofs_check_against_the_standard_library_of_today() {
    for mut source in data::sources("tests/release/proofs") {
        let line = |line: &str| match line.strip_prefix("import \"") {
            Some(file) => format!("import std.{}\n", file.trim_end_matches(".sp\"")),
            None => format!("{line}\n"),
        };
        source.text = source.text.lines().map(line).collect();
        let report = data::check_together(&[source]);
        data::assert_verified(&report);
        assert!(report.diagnostics.is_empty(), "{}", report.to_terminal(false));
    }
}

#[test]
fn its_json_fields_are_there() {
    let folder = Folder::with(&[("a.sp", TRUE), ("b.sp", MISSPELT)]);
    let report = folder.run("check --format json --explain next .").json();
    let diagnostics = report["diagnostics"].as_array().unwrap();
    let first = |list: &str| diagnostics.iter().find_map(|it| it[list].get(0)).unwrap();
    let place = r#""file":"", "line":0, "column":0, "end_line":0, "end_column":0, "message":"""#;
    let lists = r#""labels":[], "notes":[], "helps":[], "fixes":[]"#;
    for (object, fields) in [
        (&report, r#""theorems":[], "diagnostics":[], "explanations":[]"#.to_owned()),
        (
            &report["theorems"][0],
            r#""name":"", "file":"", "line":0, "verified":true, "axioms":[]"#.to_owned(),
        ),
        (&diagnostics[0], format!(r#"{place}, {lists}, "severity":"", "code":"""#)),
        (first("labels"), place.to_owned()),
        (first("fixes"), format!(r#"{place}, "replacement":"""#)),
    ] {
        let fields: Value = serde_json::from_str(&format!("{{{fields}}}")).unwrap();
        for (name, sample) in fields.as_object().unwrap() {
            let kind = std::mem::discriminant;
            assert_eq!(kind(&object[name]), kind(sample), "`{name}` in {object}");
        }
    }
}

#[test]
fn its_flags_and_exit_codes_are_there() {
    let folder = Folder::with(&[("a.sp", TRUE), ("false.sp", FALSE), ("assumed.sp", ASSUMED)]);
    let limits = "--max-terms 50000 --max-arithmetic 1000000";
    for (line, status) in [
        (&*format!("check --deny-warnings --explain next {limits} a.sp"), 0),
        ("check --format terminal --color always --jobs 2 a.sp", 0),
        ("check --format json --color never -j 1 false.sp", 1),
        ("check --format github --colour auto assumed.sp", 1),
        ("check --allow-axioms assumed.sp", 0),
        ("check missing.sp", 2),
        ("check --unheard-of a.sp", 2),
        ("eval -n 3 --max-work 100000 --file a.sp nat", 0),
        ("eval -f a.sp fib", 1),
        (&format!("prove {limits} a.sp"), 0),
        ("prove --write a.sp", 0),
        ("prove -w false.sp", 1),
        (&format!("export --to latex --theorem next {limits} a.sp"), 0),
        ("export --allow-axioms assumed.sp", 0),
        ("export false.sp", 1),
        ("fmt --check --ascii a.sp", 1),
        ("fmt --unicode a.sp", 0),
        ("repl a.sp", 0),
        ("lsp --stdio", 1),
        ("completions fish", 0),
        ("--version", 0),
        ("-V", 0),
        ("-h", 0),
    ] {
        let run = folder.run_on(line, "");
        assert_eq!(run.status, status, "{line}: {run:#?}");
    }
}

/// Most of this is checked by the compiler.
#[test]
fn its_rust_items_are_there() {
    fn plain<T: Clone + std::fmt::Debug + serde::Serialize + Send + Sync>(value: &T) -> T {
        value.clone()
    }
    let _: fn() -> std::process::ExitCode = streamproof::command_line;
    let mut options = Options::default();
    options.allow_axioms = true;
    let files = [("a.sp", ASSUMED), ("b.sp", MISSPELT)];
    let report: Report = plain(&streamproof::check(&files, &options.clone()));
    let _: [String; 3] = [report.to_terminal(true), report.to_json(), report.to_github()];
    assert_eq!([Severity::Error, Severity::Warning].map(|it| report.count(it) > 0), [true, false]);

    let Theorem { name, file, line, verified, axioms, .. } = plain(&report.theorems[0]);
    let theorem: (String, String, usize, bool, Vec<String>) = (name, file, line, verified, axioms);
    assert_eq!(theorem, ("rests".into(), "a.sp".into(), 2, true, vec!["free".into()]));

    let misspelt = report.diagnostics.iter().find(|it| it.code == "unknown-name").unwrap();
    let _: String = misspelt.to_terminal(false);
    let Diagnostic { severity, code, location, message, labels, notes, helps, fixes, .. } =
        plain(misspelt);
    let _: (Severity, &'static str, String, [Vec<String>; 2]) =
        (severity, code, message, [notes, helps]);
    let _ = labels
        .iter()
        .map(|Label { location, message, .. }| -> (&Location, &String) { (location, message) });
    let Fix { location: patched, message, replacement, .. } = plain(&fixes[0]);
    assert!(patched == location && !message.is_empty() && replacement == "nat");
    let Location { file, line, column, end_line, end_column, .. } = plain(&location);
    let place: (String, [usize; 4]) = (file, [line, column, end_line, end_column]);
    assert_eq!(place, ("b.sp".into(), [2, 9, 2, 12]));
}
