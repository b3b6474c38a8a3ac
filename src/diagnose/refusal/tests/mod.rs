//! Source text for the tests of admission and of its messages.

mod messages;

use super::{WrittenLink, refused_link};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Chain, Link, Proof, Reason};
use crate::kernel::{Claim, Definitions, Term, Unguarded};
use crate::workspace::{Files, ModuleId, Workspace};
use std::io;
use std::path::{Path, PathBuf};

/// A source text, elaborated after the operators of `prelude.sp`.
pub struct Loaded {
    workspace: Workspace,
    module: ModuleId,
}

impl Loaded {
    pub fn new(source: &str) -> Loaded {
        let mut workspace = Workspace::default();
        let text = Text(format!("{}\n{source}", include_str!("prelude.sp")));
        let module = workspace.load(Path::new("test.sp"), &text).unwrap();
        Loaded { workspace, module }
    }

    /// A theorem with the link `equation has a unique solution`, followed by `given`.
    pub fn with_link(source: &str, equation: &str, given: &str) -> Loaded {
        Loaded::new(&format!(
            "{source}
             theorem linked (g :: Num → Num) (h :: Stream Num → Stream Num) (s :: Stream Num)
               (a :: Num) (n :: Nat): s = s
             proof s ⊂ {{ {equation} has a unique solution {given} }} s qed"
        ))
    }

    pub fn definitions(&self) -> &Definitions {
        &self.workspace.theory.definitions
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.workspace.module(self.module).diagnostics
    }

    pub fn codes(&self) -> Vec<Code> {
        self.diagnostics().iter().map(|diagnostic| diagnostic.code).collect()
    }

    pub fn term(&mut self, text: &str) -> Term {
        self.workspace.expression(self.module, text).unwrap()
    }

    /// That of the first theorem.
    pub fn claim(&self) -> &Claim {
        assert_eq!(self.diagnostics(), []);
        let statement = self.workspace.module(self.module).theorems[0].statement;
        &self.workspace.theory.statement(statement.unwrap()).claim
    }

    pub fn link_verdict(&self) -> Result<(), Unguarded> {
        self.definitions().check_link(&self.link().readings[0])
    }

    fn link_diagnostic(&self) -> Diagnostic {
        let Link { span, unknowns, readings, subterms } = self.link();
        let written = WrittenLink { equation: &readings[0], unknowns, span: *span, subterms };
        refused_link(self.definitions(), &written, &self.link_verdict().unwrap_err())
    }

    fn link(&self) -> &Link {
        assert_eq!(self.diagnostics(), []);
        let proof = &self.workspace.module(self.module).theorems[0].proof;
        let Proof::Chain(Chain::Terms { steps, .. }) = proof else { panic!("no chain") };
        let Reason::Link(link) = &steps[0].reason else { panic!("no link") };
        link
    }
}

struct Text(String);

impl Files for Text {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0.clone().into_bytes())
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.into())
    }
}
