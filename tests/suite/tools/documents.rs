//! The commands and the language server on Markdown and LaTeX.

use crate::editor::{Editor, cursor, edited};
use crate::process::{Folder, utf16};
use serde_json::{Value, json};

/// Each has prose that is no code, and a block with a margin. `§` stands for the proof.
const DOCUMENTS: [(&str, &str); 2] = [
    (
        "a.md",
        "# Größe {- def\r\n\n```sp\ndef m = 0 ≺ m + 1\ndef n = 0 ≺ 1 + n\n```\n\n```text\ndef  (\n```\n\n\
         > A theorem?  \r\n>\n> ```sp\n> theorem t: m = n\n> §\n> ```\n\nqed  ",
    ),
    (
        "a.tex",
        "Größe {- def\r\n\\begin{sp}\ndef m = 0 ≺ m + 1\ndef n = 0 ≺ 1 + n\n\\end{sp}\n% \\begin{sp} (\n\
         A theorem?  \r\n  \\begin{sp}\n  theorem t: m = n\n  §\n  \\end{sp}\nqed  ",
    ),
];

fn assert_prose_is_kept(template: &str, text: &str) {
    let (before, after) = template.split_once('§').unwrap();
    assert!(text.starts_with(before) && text.ends_with(after), "{text}");
}

#[test]
fn an_error_has_its_place_in_the_document() {
    for (name, template) in DOCUMENTS {
        let (text, position) = cursor(&template.replace('§', "by { definition of ‸nta }"));
        let folder = Folder::with(&[(name, &text), ("b.sp", "")]);
        let found = &folder.run(&format!("check --format json {name}")).json()["diagnostics"];
        let [line, column] = ["line", "character"].map(|it| position[it].as_u64().unwrap() + 1);
        assert_eq!(
            json!([found[0]["line"], found[0]["column"], found[1]]),
            json!([line, column, null])
        );
        assert_eq!(Editor::new().open(name, &text)[0]["range"]["start"], position);
        folder.run("check .").expect(0, "no theorems", "");
    }
}

#[test]
fn prove_and_fmt_change_only_the_code() {
    for (name, template) in DOCUMENTS {
        let folder = Folder::with(&[(name, &template.replace('§', "proof ? qed"))]);
        folder.run(&format!("prove --write {name}")).expect(0, "", "");
        let proved = String::from_utf8(folder.read(name)).unwrap();
        assert_prose_is_kept(template, &proved);
        folder.save("user.sp", format!("import \"{name}\" theorem u: n = m by {{ t }}"));
        folder.run("check user.sp").expect(0, "2 theorems verified", "");

        folder.save(name, utf16(&template.replace('§', "by{m,n}")));
        folder.run(&format!("fmt --check {name}")).expect(1, "would reformat", "");
        folder.run(&format!("fmt {name}")).expect(0, "", "");
        assert_eq!(folder.read(name), utf16(&template.replace('§', "by { m, n }")));
        folder.run(&format!("fmt --check {name}")).expect(0, "", "");
    }
}

#[test]
fn no_fix_replaces_prose() {
    let text = "```sp\ntheorem t: head (1 ≺ 2) = 1 by { arithmetic,\n```\nProse.\n```sp\nhypothesis }\n```\n";
    let folder = Folder::with(&[
        ("a.md", text),
        ("a.sp", &text.replace("```sp", "").replace("```", "").replace("Prose.", "")),
    ]);
    let fixes = |file| {
        folder.run(&format!("check --format json {file}")).json()["diagnostics"][0]["fixes"].take()
    };
    assert_ne!(fixes("a.sp"), json!([]));
    assert_eq!(fixes("a.md"), json!([]));
    let mut editor = Editor::new();
    assert_eq!(editor.open("a.md", text)[0]["code"], "unused-hint");
    assert_eq!(editor.ask("codeAction", "a.md", json!({ "line": 5, "character": 0 })), json!([]));
}

#[test]
fn the_server_works_within_the_blocks() {
    for (name, template) in DOCUMENTS {
        let (mut editor, template) = (Editor::new(), template.replace('\r', ""));
        let (text, position) = cursor(&template.replace('§', "proof  ‸?  qed"));
        editor.open(name, &text);
        let formatted = edited(&text, &editor.ask("formatting", name, Value::Null));
        assert_eq!(formatted, template.replace('§', "proof ? qed"));
        assert_eq!(editor.ask("completion", name, json!({ "line": 0, "character": 3 })), json!([]));
        assert_ne!(editor.ask("completion", name, position.clone()), json!([]));

        let actions = editor.ask("codeAction", name, position);
        let edits =
            &actions.as_array().unwrap().last().unwrap()["edit"]["changes"][editor.uri(name)];
        let proved = edited(&text, edits);
        assert_prose_is_kept(&template, &proved);
        assert_eq!(editor.open(&format!("proved {name}"), &proved), [] as [Value; 0]);
    }
}
