//! The language server as a process. `‸` marks a position in a text.

use crate::editor::{Editor, cursor, edited};
use serde_json::{Value, json};

const NAT: &str = "-- Counts.\ndef nat = 0 ≺ nat + 1\n";
const NEXT: &str = "theorem next \"step by step\": tail nat = nat + 1 by { definition of nat }\n";
const FILE: &str = "a.sp";
const NONE: [Value; 0] = [];

/// Asks at the mark, in a text that follows `NAT` and `NEXT`. Returns that text too.
fn ask(editor: &mut Editor, method: &str, marked: &str) -> (String, Value) {
    let (text, position) = cursor(&format!("{NAT}{NEXT}{marked}"));
    editor.open(FILE, &text);
    (text, editor.ask(method, FILE, position))
}

fn document(editor: &Editor, name: &str) -> Value {
    json!({ "textDocument": { "uri": editor.uri(name) } })
}

fn start() -> Value {
    json!({ "line": 0, "character": 0 })
}

fn applied(editor: &Editor, text: &str, action: &Value) -> String {
    edited(text, &action["edit"]["changes"][editor.uri(FILE)])
}

fn proof_action(actions: &Value) -> Value {
    let mut actions = actions.as_array().unwrap().iter();
    actions.find(|action| action["title"] == "find a proof of `t`").unwrap().clone()
}

fn resolving_editor() -> Editor {
    let support = json!({ "resolveSupport": { "properties": ["edit"] } });
    Editor::with(json!({ "capabilities": { "textDocument": { "codeAction": support } } }))
}

#[test]
fn diagnostics_are_placed_in_utf16_units() {
    let mut editor = Editor::new();
    let cases = [
        ("a.sp", "def s = 0 ≺ ‸missing"),
        ("with spacé.sp", "def 𝑠 = 0 ≺ 𝑠 {- 😀 -} + ‸missing"),
        ("untitled:Untitled-1", "def a = 1\r\n\r\ndef 𝑠 = 0 ≺ ‸missing\r\n"),
        ("file://", "\u{feff}def s = 0 ≺ ‸missing"),
    ];
    for (name, marked) in cases {
        let (text, position) = cursor(marked);
        let found = editor.open(name, &text);
        assert_eq!(found.len(), 1, "{marked}");
        assert_eq!(found[0]["code"], "unknown-name");
        assert_eq!(found[0]["range"]["start"], position, "{marked}");
    }
}

#[test]
fn a_burst_of_edits_ends_with_the_diagnostics_of_the_last() {
    let mut editor = Editor::new();
    let wrong = format!("{NAT}theorem t: nat = nat + 1 by {{ arithmetic }}");
    let found = editor.open(FILE, &wrong);
    assert_eq!(found[0]["code"], "step-false");
    assert!(found[0]["message"].as_str().unwrap().contains("0, 1, 2"));
    for _ in 0..50 {
        editor.change(FILE, json!({ "text": wrong }));
    }
    let at = json!({ "line": 2, "character": 11 });
    let last = editor.change(FILE, json!({ "range": { "start": at, "end": at }, "text": "1 + " }));
    let published = editor.wait_for(|message| message["params"]["version"] == last);
    assert_eq!(published["params"]["diagnostics"], json!([]));
}

#[test]
fn importers_follow_the_buffer_and_then_the_disk() {
    let mut editor = Editor::new();
    editor.save("my base.sp", NAT);
    editor.save("middle.sp", "import \"my base.sp\"");
    assert_eq!(editor.open(FILE, &format!("import \"middle.sp\"\n{NEXT}")), NONE);
    editor.open("my base.sp", "def nat = 0 ≺ nat + 2");
    assert_eq!(editor.diagnostics(FILE)[0]["code"], "step-false");
    editor.change("my base.sp", json!({ "text": "def nat = tail nat" }));
    assert_eq!(editor.diagnostics("my base.sp")[0]["code"], "unguarded");
    assert_eq!(editor.diagnostics(FILE)[0]["code"], "import");
    editor.notify("textDocument/didClose", document(&editor, "my base.sp"));
    assert_eq!(editor.diagnostics("my base.sp"), NONE);
    assert_eq!(editor.diagnostics(FILE), NONE);
}

#[test]
fn an_error_in_a_closed_file_shows_at_the_import() {
    let mut editor = Editor::new();
    let (text, position) = cursor("\nimport ‸\"b.sp\"");
    assert_eq!(
        editor.open("untitled:1", &text)[0]["message"].as_str().map(|it| &it[..16]),
        Some("there is no file")
    );
    editor.save("b.sp", "\n\ndef s = 0 ≺ missing");
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    let found = editor.diagnostics("untitled:1");
    assert_eq!(found[0]["range"]["start"], position);
    assert!(found[0]["message"].as_str().unwrap().starts_with("`b.sp` has an error on line 3"));
    assert_eq!(found[0]["relatedInformation"][0]["location"]["uri"], editor.uri("b.sp"));
}

#[test]
fn a_buffer_can_be_imported_before_it_is_saved() {
    let mut editor = Editor::new();
    assert_eq!(editor.open(FILE, &format!("import \"new.sp\"\n{NEXT}")).len(), 1);
    editor.open("new.sp", NAT);
    assert_eq!(editor.diagnostics(FILE), NONE);
}

#[test]
fn axioms_are_allowed_by_an_option() {
    let text = "axiom a s: tail s = s\ntheorem t s: tail s = s by { a }";
    assert_eq!(Editor::new().open(FILE, text)[0]["code"], "axiom");
    let mut editor = Editor::with(json!({ "initializationOptions": { "allowAxioms": true } }));
    assert_eq!(editor.open(FILE, text), NONE);
}

#[test]
fn a_quick_fix_repairs_the_text() {
    let cases = [
        "‸theorem t: {- 😀 -} head nat = 0 by { ? }",
        "theorem t: head nat = 0 by { arith‸metic }",
        "def s = 0 ≺ ‸natt",
    ];
    for marked in cases {
        let mut editor = Editor::new();
        let (text, actions) = ask(&mut editor, "codeAction", marked);
        assert_eq!(editor.open("fixed.sp", &applied(&editor, &text, &actions[0])), NONE);
        assert_eq!(editor.ask("codeAction", FILE, start()), json!([]));
    }
}

#[test]
fn a_proof_is_sought_when_the_action_is_resolved() {
    let mut editor = resolving_editor();
    let goal = "def m = 0 ≺ m + 1\ntheorem t: m = nat\nproof ‸? qed\n";
    let (text, actions) = ask(&mut editor, "codeAction", goal);
    let action = proof_action(&actions);
    assert_eq!(action["edit"], Value::Null);
    let resolved = editor.request("codeAction/resolve", action.clone());
    assert_eq!(editor.open("fixed.sp", &applied(&editor, &text, &resolved["result"])), NONE);
    editor.change(FILE, json!({ "text": "" }));
    assert_eq!(editor.request("codeAction/resolve", action)["error"]["code"], -32801);
}

#[test]
fn a_proof_comes_with_the_action_for_an_editor_that_cannot_resolve() {
    let mut editor = Editor::new();
    let goal = "def m = 0 ≺ m + 1\r\ntheorem t: m = nat\r\nproof ‸? qed\r\n";
    let (text, actions) = ask(&mut editor, "codeAction", goal);
    assert_eq!(editor.open("fixed.sp", &applied(&editor, &text, &proof_action(&actions))), NONE);
}

#[test]
fn a_goal_without_a_proof_gets_a_message() {
    let mut editor = resolving_editor();
    let (_, actions) = ask(&mut editor, "codeAction", "theorem t: nat = 0 proof ‸? qed");
    let resolved = editor.request("codeAction/resolve", proof_action(&actions));
    assert_eq!(resolved["result"]["edit"], Value::Null);
    let shown = editor.wait_for(|message| message["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().contains("0, 1, 2"), "{shown}");
}

#[test]
fn hover_shows_types_statements_and_elements() {
    let mut editor = Editor::new();
    let cases = [
        (
            "def 𝑠 = 0 ≺ n‸at",
            "nat :: Stream Num\n\n-- Counts.\ndef nat = 0 ≺ nat + 1\n\nnat = 0, 1, 2, 3,",
        ),
        ("def s = 1 ‸≺ nat", "≺ :: Num → Stream Num → Stream Num"),
        ("def f s = 0 ≺ ‸s", "s :: Stream Num"),
        ("def s = 1 + ‸t where t = 5 ≺ t", "t = 5, 5, 5,"),
        (
            "theorem t: tail nat = 1 + nat by { step ‸by step }",
            "step by step\": tail nat = nat + 1",
        ),
        (
            "theorem ‸t (n :: Nat): n = n by { arithmetic }",
            "theorem t: ∀ (n :: Nat), n = n\n  -- for all natural n",
        ),
        ("theorem t: nat ^ 2 = 0 proof nat ‸^ 2 = { ? } 0 qed", "nat ^ 2 = 0, 1, 4, 9,"),
        ("def ‸p = (1, zip (,) nat nat)", "p = (1, ((0, 0), (1, 1), "),
        ("def s = nat `m‸od` 2", "Stream Num → Stream Num"),
        ("def s = (‸nat +", "nat = 0, 1, 2,"),
        ("def ‸s = 2 ≺ s ^ 99", "s = 2, 6338253"),
    ];
    for (marked, expected) in cases {
        let (_, hover) = ask(&mut editor, "hover", marked);
        let shown = hover["contents"]["value"].as_str().unwrap_or_default();
        assert!(shown.contains(expected) && shown.len() < 500, "{marked}: {shown}");
    }
    assert_eq!(ask(&mut editor, "hover", "-- n‸at").1, Value::Null);
}

#[test]
fn definitions_are_found() {
    let mut editor = Editor::new();
    editor.save("é b.sp", "\ndef other = 1");
    let cases = [
        ("def s = nat‸", FILE, 1, 4),
        ("def s = ‸t where u = 1, t = u ≺ t", FILE, 3, 23),
        ("def f (a : nat) = (‸nat +", FILE, 3, 11),
        ("def 𝑓 a = ‸a + 1", FILE, 3, 7),
        ("theorem t: head nat = 0 by { definition of ‸nat }", FILE, 1, 4),
        ("theorem t: tail nat = nat + 1 by { ‸next }", FILE, 2, 8),
        ("import \"é b.sp\" def s = ‸other", "é b.sp", 1, 4),
        ("import \"é ‸b.sp\"", "é b.sp", 0, 0),
    ];
    for (marked, file, line, character) in cases {
        let (_, location) = ask(&mut editor, "definition", marked);
        assert_eq!(location["uri"], editor.uri(file), "{marked}");
        assert_eq!(location["range"]["start"], json!({ "line": line, "character": character }));
    }
}

#[test]
fn a_standard_definition_opens_in_a_copy_that_checks() {
    let mut editor = Editor::new();
    let (_, location) = ask(&mut editor, "definition", "import std.calculus def s = ‸Δ nat");
    let uri = location["uri"].as_str().unwrap();
    let path = std::path::Path::new(uri.trim_start_matches("file://"));
    let text = std::fs::read_to_string(path).unwrap();
    let line = location["range"]["start"]["line"].as_u64().unwrap() as usize;
    assert!(text.lines().nth(line).unwrap().starts_with("def Δ"));
    assert!(editor.open(uri, &text).iter().all(|found| found["code"] != "import"));
    drop(editor);
    assert!(!path.exists());
}

#[test]
fn completion_fits_its_place() {
    let mut editor = Editor::new();
    // The text, how it may go on, and how it may not.
    let cases = [
        ("def s = (1 + na‸", "def s = (1 + nat", "next"),
        ("def f (first :: Num) = fi‸", "= first", "Num"),
        ("theorem t stream: 0 = st‸", "= stream", " t"),
        ("theorem own: 0 = 0 proof 0 = { ne‸", "{ next", "own"),
        ("theorem t: 0 = 0 by { arithmetic and step by s‸", "and step by step", "nat"),
        ("theorem t: 0 = 0 by ⟨ definition of ‸", "definition of nat", "next"),
        ("theorem t: 0 = 0 proof 0 ⊂ { x = 0 ≺ x has a u‸", "x has a unique solution", "next"),
        ("def 𝑠 = 0 \\pre‸", "def 𝑠 = 0 ≺", "⋎"),
        ("def s = 0 <:‸", "def s = 0 ≺", "nat"),
        ("theorem t: True <=>‸", "True ⟺", "≤"),
        ("def f (k :: Stream (I‸", "(Int", "nat"),
        ("def f (k :: Int) = fl‸", "= floor", "Int"),
        ("def f (a, second) = (fs‸", "(fst", "next"),
        ("def f (a, second) = se‸", "= second", "next"),
        ("import std.ca‸", "import std.calculus", "streams"),
    ];
    for (marked, wanted, unwanted) in cases {
        let (text, items) = ask(&mut editor, "completion", marked);
        let items = items.as_array().unwrap().iter();
        let texts: Vec<_> = items.map(|item| edited(&text, &json!([item["textEdit"]]))).collect();
        assert!(texts.iter().any(|text| text.ends_with(wanted)), "{marked}");
        assert!(!texts.iter().any(|text| text.ends_with(unwanted)), "{marked}");
    }
    assert_eq!(ask(&mut editor, "completion", "-- na‸").1, json!([]));
}

#[test]
fn formatting_keeps_the_form_of_the_buffer() {
    let mut editor = Editor::with(json!({ "initializationOptions": { "symbols": "unicode" } }));
    let cases = [
        ("1.sp", "def 𝑠=0<:𝑠", "def 𝑠 = 0 ≺ 𝑠\n"),
        ("2.sp", "\u{feff}def a=1\r\ndef b=2\r\n", "\u{feff}def a = 1\r\ndef b = 2\r\n"),
        ("3.sp", "def a = 1\n\n\n\ndef b = 2\n", "def a = 1\n\ndef b = 2\n"),
        ("4.sp", NAT, NAT),
    ];
    for (name, text, expected) in cases {
        editor.open(name, text);
        assert_eq!(edited(text, &editor.ask("formatting", name, start())), expected);
    }
    for (name, text) in [("broken.sp", "def a=("), ("binary.sp", "def a=1\0")] {
        editor.open(name, text);
        assert_eq!(editor.ask("formatting", name, start()), Value::Null);
    }
}

#[test]
fn every_request_is_answered_at_every_position() {
    let mut editor = Editor::new();
    let text = "import std.\ntheorem 𝑡 \"é\r\n(s::: λ ⊂ <\\a { of 😀 ⟩ {-";
    editor.open(FILE, text);
    for (line, character) in (0..4).flat_map(|line| (0..28).map(move |column| (line, column))) {
        for method in ["hover", "definition", "completion", "codeAction"] {
            editor.ask(method, FILE, json!({ "line": line, "character": character }));
        }
    }
}

#[test]
fn malformed_messages_do_not_end_the_session() {
    let mut editor = Editor::uninitialized();
    let code = |response: Value| response["error"]["code"].clone();
    assert_eq!(code(editor.request("shutdown", Value::Null)), -32002);
    editor.request("initialize", json!({ "capabilities": 7, "initializationOptions": "odd" }));
    let bodies = [("{ no", -32700), ("[]", -32600), (r#"{"id":1.5,"method":"m"}"#, -32600)];
    for (body, expected) in bodies {
        editor.send(body);
        assert_eq!(code(editor.wait_for(|message| message["error"].is_object())), expected);
    }
    editor.write("Content-Length: many\r\n\r\n{}");
    editor.notify("textDocument/didOpen", json!({ "textDocument": 1 }));
    editor.change("closed.sp", json!({ "text": "" }));
    assert_eq!(code(editor.request("unheard/of", Value::Null)), -32601);
    assert_eq!(code(editor.request("initialize", json!({}))), -32600);
    for method in ["textDocument/hover", "textDocument/codeAction", "codeAction/resolve"] {
        assert_eq!(code(editor.request(method, json!({ "position": "here" }))), -32602);
    }
    assert_eq!(editor.open(FILE, NAT), NONE);
    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(code(editor.request("textDocument/hover", json!({}))), -32600);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.exit_code(), Some(0));
}

#[test]
fn the_end_of_the_input_ends_the_server() {
    let mut editor = Editor::new();
    editor.write("Content-Length: 99999999999999\r\n\r\n{");
    assert_eq!(editor.exit_code(), Some(1));
}
