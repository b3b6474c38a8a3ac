//! A client for `streamproof lsp`. It waits for messages, never for time.

use serde_json::{Value, json};
use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use tempfile::TempDir;

pub struct Editor {
    pub folder: TempDir,
    server: Child,
    output: BufReader<ChildStdout>,
    /// Those that came while another was awaited.
    unread: VecDeque<Value>,
    counter: i64,
}

impl Editor {
    pub fn new() -> Editor {
        let actions = json!({ "codeActionLiteralSupport": {} });
        Editor::with(json!({ "capabilities": { "textDocument": { "codeAction": actions } } }))
    }

    pub fn with(mut params: Value) -> Editor {
        let mut editor = Editor::uninitialized();
        params["rootUri"] = editor.uri("").into();
        editor.request("initialize", params);
        editor.notify("initialized", json!({}));
        editor
    }

    pub fn uninitialized() -> Editor {
        let mut command = Command::new(env!("CARGO_BIN_EXE_streamproof"));
        command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut server = command.spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let folder = TempDir::new_in(std::env::temp_dir().canonicalize().unwrap()).unwrap();
        Editor { folder, server, output, unread: VecDeque::new(), counter: 0 }
    }

    /// A name with a colon is a URI already.
    pub fn uri(&self, name: &str) -> String {
        if name.contains(':') {
            return name.to_owned();
        }
        let path = self.folder.path().join(name).display().to_string();
        format!("file://{}", path.replace(' ', "%20").replace('é', "%C3%A9"))
    }

    pub fn save(&self, name: &str, text: &str) {
        std::fs::write(self.folder.path().join(name), text).unwrap();
    }

    /// Returns the diagnostics.
    pub fn open(&mut self, name: &str, text: &str) -> Vec<Value> {
        let document = json!({ "uri": self.uri(name), "languageId": "streamproof", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.diagnostics(name)
    }

    /// Returns the new version.
    pub fn change(&mut self, name: &str, change: Value) -> i64 {
        self.counter += 1;
        let document = json!({ "uri": self.uri(name), "version": self.counter });
        let params = json!({ "textDocument": document, "contentChanges": [change] });
        self.notify("textDocument/didChange", params);
        self.counter
    }

    pub fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.published(name)["diagnostics"].as_array().unwrap().clone()
    }

    pub fn published(&mut self, name: &str) -> Value {
        let uri = self.uri(name);
        self.wait_for(|message| message["params"]["uri"] == uri)["params"].take()
    }

    /// A `textDocument/` request, at a position or for the empty range there.
    pub fn ask(&mut self, method: &str, name: &str, position: Value) -> Value {
        let params = json!({
            "textDocument": { "uri": self.uri(name) },
            "position": position,
            "range": { "start": position, "end": position },
            "context": { "diagnostics": [], "triggerKind": 1 },
            "options": { "tabSize": 2, "insertSpaces": true },
        });
        let mut response = self.request(&format!("textDocument/{method}"), params);
        assert_eq!(response["error"], Value::Null);
        response["result"].take()
    }

    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.counter += 1;
        let id = self.counter;
        self.send(&json!({ "id": id, "method": method, "params": params }).to_string());
        self.wait_for(|message| message["id"] == id)
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({ "method": method, "params": params }).to_string());
    }

    pub fn send(&mut self, body: &str) {
        self.write(&format!("Content-Length: {}\r\n\r\n{body}", body.len()));
    }

    pub fn write(&mut self, raw: &str) {
        self.server.stdin.as_mut().unwrap().write_all(raw.as_bytes()).unwrap();
    }

    pub fn wait_for(&mut self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(index) = self.unread.iter().position(&is_wanted) {
                return self.unread.remove(index).unwrap();
            }
            let mut header = String::new();
            while !header.ends_with("\r\n\r\n") {
                assert_ne!(self.output.read_line(&mut header).unwrap(), 0, "the server ended");
            }
            let length = header.trim().trim_start_matches("Content-Length: ").parse().unwrap();
            let mut body = vec![0; length];
            self.output.read_exact(&mut body).unwrap();
            self.unread.push_back(serde_json::from_slice(&body).unwrap());
        }
    }

    /// Closes the server's input, and waits for its end.
    pub fn exit_code(&mut self) -> Option<i32> {
        self.server.wait().ok()?.code()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.exit_code();
    }
}

/// The text without its `‸`, and the position of that mark.
pub fn cursor(marked: &str) -> (String, Value) {
    let before = &marked[..marked.find('‸').unwrap()];
    let line = before.rsplit('\n').next().unwrap();
    let position =
        json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() });
    (marked.replace('‸', ""), position)
}

/// The text after some edits that do not overlap.
pub fn edited(text: &str, edits: &Value) -> String {
    let mut units: Vec<u16> = text.encode_utf16().collect();
    let offset = |position: &Value| {
        let [line, column] =
            ["line", "character"].map(|it| position[it].as_u64().unwrap() as usize);
        let lines = text.split_inclusive('\n').take(line);
        lines.map(|line| line.encode_utf16().count()).sum::<usize>() + column
    };
    for edit in edits.as_array().unwrap().iter().rev() {
        let range = offset(&edit["range"]["start"])..offset(&edit["range"]["end"]);
        units.splice(range, edit["newText"].as_str().unwrap().encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}
