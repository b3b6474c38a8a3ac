//! `check`, `eval`, `prove`, and what all commands share.

use crate::process::{ASSUMED, FALSE, Folder, Run, TRUE, utf16, windows_1252};
use serde_json::json;

const WARNED: &str = "def nat = 0 ≺ nat + 1 theorem same: nat + 0 = nat by { definition of nat }";

fn samples() -> Folder {
    Folder::with(&[
        ("true.sp", TRUE),
        ("false.sp", FALSE),
        ("assumed.sp", ASSUMED),
        ("warned.sp", WARNED),
        ("typo.sp", "def one = 1 ≺ one\ndef two = oen + 1"),
        ("cube.sp", "theorem cube a b: (a + b) ^ 3 = (b + a) * (a + b) ^ 2 by { arithmetic }"),
        ("empty/notes.txt", ""),
        ("with space/deep/A.SP", TRUE),
        ("with space/.hidden/false.sp", FALSE),
        ("with space/._A.SP", "\0"),
    ])
}

#[test]
fn each_command_line_has_its_status_and_output() {
    let folder = samples();
    for (line, status, output, errors) in [
        ("check true.sp", 0, "1 theorem verified", ""),
        ("check true.sp false.sp", 1, "error[step-false]", ""),
        ("check 'with space'", 0, "1 theorem verified", ""),
        ("check empty true.sp", 2, "", "no `.sp` file in the folder `empty`"),
        ("check true.sp missing.sp", 2, "", "cannot read `missing.sp`"),
        ("check true", 2, "", "did you mean `true.sp`?"),
        ("check warned.sp", 0, "warning[unused-hint]", ""),
        ("check --deny-warnings warned.sp", 1, "warning[unused-hint]", ""),
        ("check assumed.sp", 1, "error[axiom]", ""),
        ("check --allow-axioms assumed.sp", 0, "rests on the axiom `free`", ""),
        ("check --format github ./false.sp", 1, "::error file=./false.sp,line=2,", ""),
        ("check --format github .", 1, "::error file=false.sp,line=2,", ""),
        ("check --explain next true.sp", 0, "line 2: by { definition of nat }", ""),
        ("check --explain nxet true.sp", 2, "", "did you mean `next`?"),
        ("check --max-terms 1 true.sp", 1, "error[limit]", ""),
        ("check --max-arithmetic 1 cube.sp", 1, "error[limit]", ""),
        ("check --format xml true.sp", 2, "", "xml"),
        ("check", 2, "", "Usage"),
        ("", 2, "", "Usage"),
        ("eval -n 4 fib", 0, "0, 1, 1, 2, …\n", ""),
        (
            "eval -n 2 '(fib !! 10, zip (,) nat (nat `mod` 1))'",
            0,
            "(55, ((0, 0), (1, 0), …))\n",
            "",
        ),
        ("eval -n2 -nat", 0, "0, -1, …\n", ""),
        ("eval --file true.sp '-nat + 1' -n 3", 0, "1, 0, -1, …\n", ""),
        ("eval --file false.sp '1 / 2'", 0, "1/2\n", ""),
        ("eval --file true.sp fib", 1, "", "error[unknown-name]"),
        ("eval --file typo.sp one", 0, "1, 1, ", "has errors elsewhere"),
        ("eval --file typo.sp two", 1, "", "typo.sp:2:11"),
        ("eval --file true.sp -n 1000 --max-work 2000 nat", 1, "0, 1, ", "error[limit]"),
        ("eval --file empty nat", 2, "", "it is a folder"),
        ("eval --flie", 2, "", "no such flag"),
        ("prove true.sp", 0, TRUE, ""),
        ("prove false.sp", 1, FALSE, "error[step-false]"),
        ("prove --write true.sp", 0, "", ""),
        ("prove missing.sp", 2, "", "cannot read"),
        ("repl missing.sp", 2, "", "cannot read"),
        ("--help", 0, "Examples:", ""),
        ("--version", 0, env!("CARGO_PKG_VERSION"), ""),
        ("completions bash", 0, "--deny-warnings", ""),
    ] {
        println!("streamproof {line}");
        folder.run(line).expect(status, output, errors);
    }
}

#[test]
fn json_stays_one_object_with_an_explanation() {
    let report = samples().run("check --format json --explain next true.sp false.sp").json();
    assert_eq!(
        report["theorems"][1],
        json!({
            "name": "next", "file": "true.sp", "line": 2, "verified": true, "axioms": [],
            "statement": "tail nat = nat + 1",
        })
    );
    assert_eq!(report["diagnostics"][0]["code"], "step-false");
    assert!(report["explanations"][0].as_str().unwrap().starts_with("theorem next"));
}

#[test]
fn the_output_depends_neither_on_jobs_nor_on_the_order_of_paths() {
    let folder = samples();
    folder.save("user.sp", "import \"false.sp\" theorem t: nat = tail nat by { wrong }");
    let expected = folder.run("check --jobs 1 false.sp true.sp typo.sp user.sp");
    assert!(expected.output.contains("1 of 3 theorems verified"), "{expected:#?}");
    for line in [
        "check --jobs 7 user.sp typo.sp true.sp false.sp",
        "check ./typo.sp user.sp typo.sp true.sp empty/../true.sp false.sp false.sp",
    ] {
        assert_eq!(folder.run(line), expected);
    }
}

#[test]
fn an_explanation_shows_each_rewrite() {
    let folder = Folder::with(&[("cassini.sp", include_str!("../../proofs/cassini.sp"))]);
    insta::assert_snapshot!(folder.run("check --explain cassini cassini.sp").output);
}

#[test]
fn a_long_file_is_read_alike_by_any_number_of_jobs() {
    let sides = ["a + 0", "a + b", "(a", "a ⊕ a", "tail a a", "a + 1"];
    let side = |index: usize| sides[index % sides.len()];
    let theorems: String = (0..150)
        .map(|index| format!("theorem t{index} a: a = {} by {{ arithmetic }}\n", side(index)))
        .collect();
    let chain: String =
        (0..150).map(|index| format!("= {{ t{index} }} {}\n", side(index))).collect();
    let folder = Folder::with(&[(
        "long.sp",
        &format!("{theorems}theorem long a: a = a proof a\n{chain}qed"),
    )]);
    let expected = folder.run("check --jobs 1 long.sp");
    assert!(expected.output.contains("25 of 151 theorems verified"), "{expected:#?}");
    assert_eq!(folder.run("check --jobs 4 long.sp"), expected);
}

#[test]
fn a_fault_keeps_its_place_however_the_file_is_saved() {
    let text = "-- Größe\ndef né = 0 <: né + 1\n\ntheorem t: tail né = né\n  by { né }\n";
    let folder = Folder::with(&[]);
    for bytes in [
        text.into(),
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replacen('\n', "\r\n", 2).trim_end().into(),
        text.replace(' ', "\t").into(),
        text.replace(' ', "\u{a0}").into(),
        text.replacen('é', "e\u{301}", 1).into(),
        utf16(&text.replace('\n', "\r\n")),
        windows_1252(text),
    ] {
        folder.save("a.sp", &bytes);
        let report = folder.run("check --format json a.sp").json();
        let [only] = &report["diagnostics"].as_array().unwrap()[..] else { panic!("{report}") };
        let found = json!([only["code"], only["line"], only["column"]]);
        assert_eq!(found, json!(["step-false", 5, 3]), "{bytes:?}");
    }
}

#[test]
fn prove_changes_only_what_was_open() {
    let open = "-- é\r\ndef  nat = 0 ≺ nat+1\ntheorem t: tail nat = nat+1 by { ? }\r-- end";
    let filled = open.replace('?', "definition of nat");
    let folder = Folder::with(&[("a.sp", open)]);
    assert_eq!(folder.run("prove a.sp").output, filled);
    assert_eq!(folder.read("a.sp"), open.as_bytes());
    folder.save("a.sp", utf16(open));
    folder.run("prove --write a.sp").expect(0, "", "");
    assert_eq!(folder.read("a.sp"), utf16(&filled));
}

#[test]
fn colour_comes_only_when_asked_for() {
    let folder = samples();
    let has_colour = |line, variables: &[(&str, &str)]| {
        Run::of(folder.command(line).envs(variables.iter().copied())).output.contains('\u{1b}')
    };
    assert!(!has_colour("check false.sp", &[]));
    assert!(has_colour("check false.sp", &[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour("check false.sp", &[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
    assert!(!has_colour("check --color never false.sp", &[("CLICOLOR_FORCE", "1")]));
    assert!(has_colour("check --color always false.sp", &[("NO_COLOR", "1")]));
}

#[test]
fn users_text_cannot_steer_the_terminal() {
    let folder = Folder::with(&[("a.sp", &TRUE.replace("of nat", "of {- \u{1b}[2J -} nat"))]);
    for line in [
        "check --explain next a.sp",
        "check --explain '\u{1b}[2J' a.sp",
        "check '\u{1b}[2J.sp'",
        "check --format '\u{1b}[2J' a.sp",
        "eval --file a.sp '\u{1b}[2J'",
    ] {
        let Run { output, errors, .. } = folder.run(line);
        let shown = output + &errors;
        assert!(!shown.is_empty() && !shown.contains('\u{1b}'), "{line:?}: {shown:?}");
    }
}

#[test]
fn a_closed_pipe_leaves_the_status_as_it_is() {
    let folder = samples();
    for (line, status) in [("check true.sp", 0), ("check false.sp", 1), ("completions zsh", 0)] {
        let (_, writer) = std::io::pipe().unwrap();
        Run::of(folder.command(line).stdout(writer)).expect(status, "", "");
    }
}

#[test]
fn a_huge_file_is_past_the_limit() {
    let folder = Folder::with(&[("huge.sp", TRUE), ("user.sp", "import \"huge.sp\"")]);
    let huge = std::fs::File::options().write(true).open(folder.path("huge.sp")).unwrap();
    huge.set_len(1 << 26).unwrap();
    folder.run("check huge.sp").expect(1, "error[limit]", "");
    folder.run("check user.sp").expect(1, "error[limit]", "");
    folder.run("fmt huge.sp").expect(1, "", "error[limit]");
}

#[cfg(unix)]
#[test]
fn links_and_pipes_cannot_hang_a_run() {
    use std::os::unix::fs::symlink;
    let folder = Folder::with(&[("in/a.sp", TRUE), ("user.sp", "import \"pipe.sp\"")]);
    for (target, link) in [("../in", "in/loop"), ("a.sp", "in/b.sp"), ("gone", "in/.#a.sp")] {
        symlink(target, folder.path(link)).unwrap();
    }
    folder.run("check in").expect(0, "1 theorem verified", "");
    symlink("gone", folder.path("in/c.sp")).unwrap();
    folder.run("check in").expect(2, "", "cannot read `in/c.sp`");

    let made = std::process::Command::new("mkfifo").arg(folder.path("pipe.sp")).status();
    assert!(made.unwrap().success());
    folder.run("check pipe.sp").expect(2, "", "not an ordinary file");
    folder.run("check user.sp").expect(1, "not an ordinary file", "");
}
