//! Finding names: outline, references and rename in the editor, and `:info` at the prompt.

use crate::editor::{Editor, cursor, edited};
use crate::process::{Folder, TRUE};
use serde_json::{Value, json};

const FILE: &str = "a.sp";

fn request(editor: &mut Editor, method: &str, marked: &str, mut params: Value) -> (String, Value) {
    let (text, position) = cursor(marked);
    let document = json!({ "uri": editor.uri(FILE), "version": 0, "text": text });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    params["textDocument"] = json!({ "uri": editor.uri(FILE) });
    params["position"] = position;
    (text, editor.request(&format!("textDocument/{method}"), params))
}

/// The new text, or the refusal.
fn renamed(editor: &mut Editor, marked: &str, name: &str) -> String {
    let (text, response) = request(editor, "rename", marked, json!({ "newName": name }));
    match response["error"]["message"].as_str() {
        Some(refusal) => refusal.to_owned(),
        None => edited(&text, &response["result"]["changes"][editor.uri(FILE)]),
    }
}

#[test]
fn the_outline_has_definitions_and_theorems_in_order() {
    let support = json!({ "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } });
    let mut editor = Editor::with(json!({ "capabilities": { "textDocument": support } }));
    editor.open(FILE, &format!("{TRUE}def broken = (\naxiom last: nat = 0"));
    let outline = editor.ask("documentSymbol", FILE, Value::Null);
    let names: Vec<_> = outline.as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert_eq!(names, ["nat", "next", "broken", "last"]);
    assert_eq!(outline[0]["detail"], "Stream Num");
    assert_eq!(outline[1]["selectionRange"]["start"], json!({ "line": 1, "character": 8 }));
}

#[test]
fn references_reach_closed_files_and_pass_over_namesakes() {
    let mut editor = Editor::new();
    editor.save("user.sp", "import \"a.sp\"\ndef f nat = nat\ndef g = nat");
    editor.save("stranger.sp", "import std.streams def g = nat");
    let context = json!({ "context": { "includeDeclaration": false } });
    let (_, found) = request(&mut editor, "references", "def n‸at = 0 ≺ nat + 1", context);
    let places = found["result"].as_array().unwrap().iter();
    let places: Vec<_> =
        places.map(|it| json!([it["uri"], it["range"]["start"]["line"]])).collect();
    assert_eq!(places, [json!([editor.uri(FILE), 0]), json!([editor.uri("user.sp"), 2])]);
}

#[test]
fn a_rename_changes_each_mention_and_nothing_else() {
    let mut editor = Editor::new();
    // Each `§` is a mention.
    for (marked, old, new) in [
        (
            "def ‸§ = 0 ≺ § def f s = s theorem t: head § = 0 by { definition of § } -- s",
            "s",
            "zeros",
        ),
        ("def § 0 = 1 def § (n + 1) = 2 * ‸§ n theorem t: § 0 = 1 by { § }", "f", "power"),
        ("infixl 6 § def a § b = a + b def two = 1 ‸§ 1 def add = (§)", "⊕", "<+>"),
        ("def ‸§ a b = a def c = 1 `§` 2", "f", "first"),
        ("def ‸§ = 1 def a ⊗ b = b", "a", "one"),
        ("def f ‸§ = § + 1 def g a = a", "a", "b"),
        ("def f a = ‸§ where § = a ≺ §", "t", "u"),
        ("def f § = (λa → a) ‸§", "a", "b"),
        (
            "theorem § \"a law\" a: a + 0 = a by { } theorem u: 1 + 0 = 1 by { ‸§, a law }",
            "t",
            "unit",
        ),
        ("theorem t ‸§: § + 0 = § proof § + 0 = { } § qed theorem u a: a = a by { }", "a", "b"),
        ("def ‸§ = 1 def broken = (§ +", "one", "unit"),
    ] {
        let expected = marked.replace('§', new).replace('‸', "");
        assert_eq!(renamed(&mut editor, &marked.replace('§', old), new), expected);
    }
}

#[test]
fn a_rename_reaches_the_declaration_and_other_importers() {
    let mut editor = Editor::new();
    let files = [("base.sp", "\r\ndef one = 1\r\n"), ("user.sp", "import \"base.sp\" def u = one")];
    files.iter().for_each(|(name, text)| editor.save(name, text));
    let marked = "import \"base.sp\" def two = ‸one + one";
    let (_, response) = request(&mut editor, "rename", marked, json!({ "newName": "unit" }));
    for (name, text) in files {
        let edits = &response["result"]["changes"][editor.uri(name)];
        assert_eq!(edited(text, edits), text.replace("one", "unit"));
    }
    assert!(renamed(&mut editor, marked, "u").contains("`u` is in use"));
}

#[test]
fn a_rename_that_could_change_a_meaning_is_refused() {
    let mut editor = Editor::new();
    for (marked, new, refusal) in [
        ("def ‸a = 1 def f b = a + b", "b", "is in use"),
        ("def one = 1 def f ‸a = a + one", "one", "is in use"),
        ("def ‸a = 1", "head", "is in use"),
        ("def ‸a = 1", "proof", "cannot stand"),
        ("def ‸a = 1", "b c", "cannot stand"),
        ("def ‸a = 1", "⊕", "cannot stand"),
        ("def ‸a = 1", "", "cannot stand"),
        ("import std.streams def a = ‸nat", "b", "standard library"),
        ("def a = ‸head", "b", "no name here"),
        (
            "theorem t ‸a: a + 0 = a by { } theorem u: 1 + 0 = 1 by { t[a := 1] }",
            "b",
            "would break",
        ),
    ] {
        let outcome = renamed(&mut editor, marked, new);
        assert!(outcome.contains(refusal), "{marked}: {outcome}");
    }
}

#[test]
fn the_prompt_finds_definitions_theorems_and_files() {
    let folder = Folder::with(&[("own.sp", TRUE)]);
    for (input, output, errors) in [
        (":info fib", "fib :: Stream Num\ndef fib ", ""),
        (":i nat", "-- own.sp:1\nnat :: Stream Num\ndef nat = 0 ≺ nat + 1\nnat = 0, 1, 2,", ""),
        (":info next", "theorem next: tail nat = nat + 1\n", ""),
        (":info Summation By Parts", "\"summation by parts\"", ""),
        (":info \"Δ is linear\"", "theorem Δ_add \"", ""),
        (":info <:", "(≺) :: ", ""),
        (":info itreate", "verified", "did you mean `iterate`?"),
        (":browse", "nat :: Stream Num\ntheorem next:", ""),
        (":browse std.calculus", "Σ :: Stream Num → Stream Num\n", ""),
        (":browse own.sp", "theorem next:", ""),
        (":browse iterate", "theorem iterate_fusion \"", ""),
        (":browse std.calclus", "verified", "did you mean `std.calculus`?"),
    ] {
        println!("{input}");
        folder.run_on("repl own.sp", input).expect(0, output, errors);
    }
}
