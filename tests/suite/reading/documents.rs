//! The commands on Markdown and LaTeX.

use std::process::Command;
use streamproof::{Options, check};

/// The file after the command, which must succeed.
fn after(arguments: &[&str], name: &str, text: &[u8]) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, text).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_streamproof"));
    let output = command.args(arguments).arg(&path).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    std::fs::read(path).unwrap()
}

#[test]
fn positions_are_those_of_the_document() {
    let markdown =
        "é def\n\n> ```sp\n> def a = 1\n> ```\n\n- ```sp\n  theorem t: a = b by { }\n  ```\n";
    let latex = "% \\begin{sp}\n\\begin{sp}def a = 1\\end{sp}\né \\begin{sp}theorem t: a = b by { }\\end{sp}";
    for (name, text, place) in [("a.md", markdown, (8, 18)), ("a.tex", latex, (3, 28))] {
        let report = check(&[(name, text)], &Options::default());
        let [error] = report.diagnostics.as_slice() else {
            panic!("{}", report.to_terminal(false))
        };
        assert_eq!(
            (error.code, (error.location.line, error.location.column)),
            ("unknown-name", place)
        );
    }
}

#[test]
fn a_patch_stays_inside_its_quotation() {
    let text = "> ```sp\n> theorem t a: a + 0 = a\n> proof\n>     a + 0\n>   = a { arithmetic }\n> qed\n> ```\n";
    let report = check(&[("a.md", text)], &Options::default());
    let mended = super::patched(text, &report.diagnostics[0].fixes[0]);
    assert_eq!(mended, text.replace("a { arithmetic }", "{ arithmetic }\n>     a"));
}

#[test]
fn a_patch_keeps_the_prose_between_blocks() {
    let text = "```sp\ntheorem t a: a + 0 = a by { }\n```\nProse.\n```sp\nassuming a = a\n```\n";
    for diagnostic in check(&[("a.md", text)], &Options::default()).diagnostics {
        assert!(diagnostic.fixes.iter().all(|fix| super::patched(text, fix).contains("Prose.")));
    }
}

#[test]
fn fmt_leaves_the_prose_byte_for_byte() {
    let (before, end) = (&b"Gau\xdf  \r\n\tx\n\n"[..], &b"```\n\r\n*  y \r"[..]);
    let formatted = after(&["fmt"], "a.md", &[before, b"```sp\r\ndef a=1\r\n", end].concat());
    assert_eq!(formatted, [before, b"```sp\r\ndef a = 1\r\n", end].concat());
}

#[test]
fn a_found_proof_gets_the_margin_of_its_block() {
    let start =
        "1. Text  \n\n   > ```sp\n   > def a = 1 ≺ a\n   > ```\n   >\n   > So:\n   > ```sp\n";
    let end = "   > ```\n\nThe  end.";
    let text = format!("{start}   > theorem t: a = 1\n   > proof ? qed\n{end}");
    let proved = String::from_utf8(after(&["prove", "--write"], "a.md", text.as_bytes())).unwrap();
    let code = proved.strip_prefix(start).and_then(|rest| rest.strip_suffix(end)).expect(&proved);
    assert!(code.lines().count() > 3 && code.lines().all(|it| it.starts_with("   >")), "{proved}");
    let report = check(&[("a.md", &proved)], &Options::default());
    assert!(report.diagnostics.is_empty() && report.theorems[0].verified, "{proved}");
}
