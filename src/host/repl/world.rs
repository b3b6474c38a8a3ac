//! The prompt as a file: its entries, over the loaded files, over the standard library.

use super::entry::Entry;
use crate::diagnostic::Diagnostic;
use crate::elaborate::Scope;
use crate::host::disk::Snapshot;
use crate::source::Span;
use crate::workspace::{Module, ModuleId, Workspace};
use std::path::Path;

pub const PROMPT_FILE: &str = "<prompt>";
const IMPORTS_FILE: &str = "<imports>";

pub struct World {
    pub workspace: Workspace,
    pub prompt: ModuleId,
    /// It imports everything else, the most preferred first.
    imports: ModuleId,
    /// Where each entry starts.
    starts: Vec<usize>,
}

impl World {
    /// `imports` holds what follows the word `import`, the most preferred first.
    pub fn new(files: &Snapshot, imports: &[String], entries: &[Entry]) -> World {
        let mut workspace = Workspace::default();
        let library = workspace.load_standard_library();
        let library = workspace.sources.file(workspace.module(library).file).text.clone();
        files.insert(IMPORTS_FILE, import_lines(imports) + &library);
        let imports = workspace.load_preferring(Path::new(IMPORTS_FILE), files);
        let imports = imports.expect("the file was just put there");
        let (text, starts) = text_of(entries);
        files.insert(PROMPT_FILE, text + &import_lines(&[format!("\"{IMPORTS_FILE}\"")]));
        let prompt = workspace.load(Path::new(PROMPT_FILE), files).expect("it was just put there");
        World { workspace, prompt, imports, starts }
    }

    pub fn module(&self) -> &Module {
        self.workspace.module(self.prompt)
    }

    pub fn import_errors(&self) -> Vec<Diagnostic> {
        self.workspace.module(self.imports).diagnostics.clone()
    }

    /// The index of the entry in which this lies.
    pub fn entry_at(&self, span: Span) -> Option<usize> {
        let after = self.starts.partition_point(|start| *start <= span.start as usize);
        after.checked_sub(1).filter(|_| span.file == self.module().file)
    }

    /// The imports for a file that stands on its own, and so cannot prefer one to another: without
    /// those that would make a name ambiguous.
    pub fn compatible_imports(&self) -> String {
        let mut taken = Scope::default();
        let mut targets = Vec::new();
        for (target, module) in &self.workspace.module(self.imports).imports {
            let scope = &self.workspace.module(*module).scope;
            if scope.symbols().all(|it| taken.symbol(&it.name).is_none_or(|known| known == it)) {
                taken.import(scope);
                targets.push(self.workspace.sources.text(*target).to_owned());
            }
        }
        import_lines(&targets)
    }
}

/// With the offset of each entry.
pub fn text_of(entries: &[Entry]) -> (String, Vec<usize>) {
    let mut text = String::new();
    let mut add = |entry: &Entry| {
        let start = text.len();
        text.extend([&*entry.text, "\n"]);
        start
    };
    let starts = entries.iter().map(&mut add).collect();
    (text, starts)
}

fn import_lines(targets: &[String]) -> String {
    targets.iter().map(|target| format!("import {target}\n")).collect()
}
