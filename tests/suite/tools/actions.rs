//! Edits from the language server carry a version, and a search holds nothing up.

use crate::editor::{Editor, edited};
use serde_json::{Value, json};

const FILE: &str = "a.sp";
const EASY: &str = "theorem t: m = n proof ? qed\ndef m = 0 ≺ m + 1\ndef n = 0 ≺ 1 + n\n";
/// It fails too late to be refuted, so the prover tries all that it has.
const HARD: &str =
    "theorem t: Σ (carry * fib) × (jos + late × bin) = Σ (fib * carry) × jos proof ? qed
import std.sums import std.josephus def late = replicate 500 0 ≪ msb\n";

fn editor(code_action: Value, workspace: Value) -> Editor {
    let document = json!({ "codeAction": code_action });
    Editor::with(json!({ "capabilities": { "textDocument": document, "workspace": workspace } }))
}

fn resolving() -> Editor {
    let actions = json!({ "resolveSupport": { "properties": ["edit"] } });
    editor(actions, json!({ "workspaceEdit": { "documentChanges": true } }))
}

fn actions(editor: &mut Editor) -> Vec<Value> {
    let listed = editor.ask("codeAction", FILE, json!({ "line": 0, "character": 0 }));
    listed.as_array().unwrap().clone()
}

fn start_resolving(editor: &mut Editor, text: &str) {
    editor.open(FILE, text);
    let action = actions(editor).pop().unwrap();
    editor.send(
        &json!({ "id": "search", "method": "codeAction/resolve", "params": action }).to_string(),
    );
}

fn search_result(editor: &mut Editor) -> Value {
    editor.wait_for(|message| message["id"] == "search")
}

/// Returns the text after the edit that the server asks for.
fn executed(editor: &mut Editor, command: &Value, text: &str) -> String {
    assert_eq!(editor.request("workspace/executeCommand", command.clone())["error"], Value::Null);
    let asked = editor.wait_for(|message| message["method"] == "workspace/applyEdit");
    edited(text, &asked["params"]["edit"]["changes"][editor.uri(FILE)])
}

#[test]
fn edits_carry_the_version() {
    let mut editor = resolving();
    editor.open(FILE, "");
    let version = editor.change(FILE, json!({ "text": format!("def u = haed m {EASY}") }));
    let listed = actions(&mut editor);
    let proof = editor.request("codeAction/resolve", listed.last().unwrap().clone());
    for action in [&listed[0], &proof["result"]] {
        let document = &action["edit"]["documentChanges"][0]["textDocument"];
        assert_eq!(*document, json!({ "uri": editor.uri(FILE), "version": version }));
    }
}

#[test]
fn typing_drops_the_search() {
    let mut editor = resolving();
    start_resolving(&mut editor, HARD);
    editor.change(FILE, json!({ "text": format!("-- A new line.\n{HARD}") }));
    assert_eq!(search_result(&mut editor)["error"]["code"], -32801);
}

#[test]
fn a_search_holds_up_no_diagnostics_and_can_be_cancelled() {
    let mut editor = resolving();
    start_resolving(&mut editor, HARD);
    assert_eq!(editor.open("b.sp", "def a = b")[0]["code"], "unknown-name");
    editor.notify("$/cancelRequest", json!({ "id": "search" }));
    assert_eq!(search_result(&mut editor)["error"]["code"], -32800);
    start_resolving(&mut editor, EASY);
    assert!(search_result(&mut editor)["result"]["edit"].is_object());
}

#[test]
fn an_editor_without_literal_actions_gets_commands() {
    for text in [EASY, "def a = haed (0 ≺ 1)"] {
        let mut editor = editor(json!({}), json!({ "applyEdit": true }));
        editor.open(FILE, text);
        let listed = actions(&mut editor);
        assert!(listed.iter().all(|it| it["command"].is_string() && it["edit"].is_null()));
        let command = if text == EASY { listed.last().unwrap() } else { &listed[0] };
        let mended = executed(&mut editor, command, text);
        editor.change(FILE, json!({ "text": mended }));
        assert_eq!(editor.diagnostics(FILE), [] as [Value; 0]);
        let stale = editor.request("workspace/executeCommand", command.clone());
        assert_eq!(stale["error"]["code"], -32801);
    }
}

#[test]
fn an_editor_that_applies_edits_searches_by_a_command() {
    let mut editor =
        editor(json!({ "codeActionLiteralSupport": {} }), json!({ "applyEdit": true }));
    editor.open(FILE, EASY);
    let action = actions(&mut editor).pop().unwrap();
    let proved = executed(&mut editor, &action["command"], EASY);
    assert_eq!(editor.open("b.sp", &proved), [] as [Value; 0]);
}

#[test]
fn a_uri_comes_back_as_it_was_spelt() {
    let mut editor = Editor::new();
    std::fs::create_dir(editor.folder.path().join("é [1]")).unwrap();
    editor.save("é [1]/base.sp", "def one = 1");
    for name in ["é [1]/a.sp", "%c3%a9%20[1]/b.sp"] {
        let uri = format!("file://{}/{name}", editor.folder.path().display());
        assert_eq!(
            editor.open(&uri, "def two = 2\ndef s = two + one import \"base.sp\""),
            [] as [Value; 0]
        );
        assert_eq!(
            editor.ask("definition", &uri, json!({ "line": 1, "character": 9 }))["uri"],
            uri
        );
    }
}
