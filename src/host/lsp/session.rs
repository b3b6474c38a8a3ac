//! What is settled at `initialize` and holds for the whole session.

use super::protocol::{Versioned, text_edits};
use super::transport;
use super::uri::Uri;
use crate::ide::{Edit, Symbols, standard_files};
use serde::Deserialize;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::{fs, io};
use tempfile::TempDir;

pub struct Session {
    pub options: Options,
    /// Where a buffer without a file is taken to be.
    pub root: PathBuf,
    /// Otherwise it takes only commands for code actions.
    pub reads_actions: bool,
    pub resolves_edits: bool,
    pub applies_edits: bool,
    reads_versions: bool,
    pub reads_symbol_trees: bool,
    pub prepares_renames: bool,
    pub watches_files: bool,
    pub reads_markdown: bool,
    standard_folder: OnceLock<Option<TempDir>>,
}

/// The `initializationOptions`.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Options {
    pub allow_axioms: bool,
    symbols: Spelling,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Spelling {
    #[default]
    Keep,
    Unicode,
    Ascii,
}

impl Session {
    /// Reads only what it needs: a capability of odd shape is no reason to refuse an editor.
    pub fn new(params: &Value) -> Session {
        let lists = |list: &Value, item| list.as_array().is_some_and(|it| it.contains(&item));
        let (document, workspace) =
            (&params["capabilities"]["textDocument"], &params["capabilities"]["workspace"]);
        let actions = &document["codeAction"];
        let root = [&params["workspaceFolders"][0]["uri"], &params["rootUri"]]
            .into_iter()
            .find_map(|root| Uri(root.as_str()?.into()).to_path());
        let edits = &workspace["workspaceEdit"];
        let resolves_edits = lists(&actions["resolveSupport"]["properties"], "edit".into());
        Session {
            options: Options::new(&params["initializationOptions"]),
            root: root.or_else(|| std::env::current_dir().ok()).unwrap_or_default(),
            reads_actions: resolves_edits || actions["codeActionLiteralSupport"].is_object(),
            resolves_edits,
            applies_edits: workspace["applyEdit"] == true,
            // Neovim names only its operations on files, which come in the versioned form alone.
            reads_versions: edits["documentChanges"] == true
                || edits["resourceOperations"].is_array(),
            reads_symbol_trees: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"]
                == true,
            prepares_renames: document["rename"]["prepareSupport"] == true,
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            reads_markdown: lists(&document["hover"]["contentFormat"], "markdown".into()),
            standard_folder: OnceLock::new(),
        }
    }

    pub fn edit_of(&self, document: &Versioned, edits: &[Edit]) -> Value {
        self.workspace_edit([(&document.uri, Some(document.version), edits)])
    }

    /// The version, which a closed file lacks, lets the editor drop an edit that comes too late.
    pub fn workspace_edit<'a>(
        &self,
        files: impl IntoIterator<Item = (&'a Uri, Option<i32>, &'a [Edit])>,
    ) -> Value {
        let files =
            files.into_iter().map(|(uri, version, edits)| (uri, version, text_edits(edits)));
        if !self.reads_versions {
            return json!({ "changes": Value::from_iter(files.map(|(uri, _, it)| (&*uri.0, it))) });
        }
        let changes = files.map(|(uri, version, edits)| {
            json!({ "textDocument": { "uri": uri, "version": version }, "edits": edits })
        });
        json!({ "documentChanges": Value::from_iter(changes) })
    }

    /// A read-only copy of a standard file, for the editor to open. It lasts for the session.
    pub fn standard_file(&self, name: &str) -> Option<PathBuf> {
        let folder = self.standard_folder.get_or_init(|| copy_standard_files().ok()).as_ref()?;
        Some(folder.path().join(Path::new(name).file_name()?))
    }
}

/// All of them, so that a copy finds its imports when it is opened.
fn copy_standard_files() -> io::Result<TempDir> {
    let folder = tempfile::Builder::new().prefix("streamproof-std-").tempdir()?;
    for (name, text) in standard_files() {
        let path = folder.path().join(format!("{name}.sp"));
        fs::write(&path, text)?;
        let mut permissions = path.metadata()?.permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions)?;
    }
    Ok(folder)
}

impl Options {
    pub fn symbols(&self) -> Symbols {
        match self.symbols {
            Spelling::Keep => Symbols::Keep,
            Spelling::Unicode => Symbols::Unicode,
            Spelling::Ascii => Symbols::Ascii,
        }
    }

    fn new(given: &Value) -> Options {
        let options = Option::<Options>::deserialize(given);
        let complain = |error: &_| transport::warn(format!("the options are ignored: {error}"));
        options.inspect_err(complain).ok().flatten().unwrap_or_default()
    }
}
