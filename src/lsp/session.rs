//! What is settled at `initialize` and holds for the whole session.

use super::{transport, uri};
use crate::format::Symbols;
use serde::Deserialize;
use serde_json::Value;
use std::path::PathBuf;
use std::sync::OnceLock;
use tempfile::TempDir;

pub struct Session {
    pub options: Options,
    /// Where a buffer without a file is taken to be.
    pub root: PathBuf,
    pub resolves_edits: bool,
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
        let resolved = &document["codeAction"]["resolveSupport"]["properties"];
        let root = [&params["workspaceFolders"][0]["uri"], &params["rootUri"]]
            .into_iter()
            .find_map(|root| uri::to_path(&root.as_str()?.parse().ok()?));
        Session {
            options: Options::new(&params["initializationOptions"]),
            root: root.or_else(|| std::env::current_dir().ok()).unwrap_or_default(),
            resolves_edits: lists(resolved, "edit".into()),
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            reads_markdown: lists(&document["hover"]["contentFormat"], "markdown".into()),
            standard_folder: OnceLock::new(),
        }
    }

    /// A read-only copy of a standard file, for the editor to open. It lasts for the session.
    pub fn standard_file(&self, name: &str, text: &str) -> Option<PathBuf> {
        let create = || tempfile::Builder::new().prefix("streamproof-std-").tempdir().ok();
        let folder = self.standard_folder.get_or_init(create).as_ref()?;
        let path = folder.path().join(PathBuf::from(name).file_name()?);
        if !path.exists() {
            std::fs::write(&path, text).ok()?;
            let mut permissions = path.metadata().ok()?.permissions();
            permissions.set_readonly(true);
            std::fs::set_permissions(&path, permissions).ok()?;
        }
        Some(path)
    }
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
