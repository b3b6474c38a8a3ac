mod circular;
mod limits;
mod properties;
mod refutation;
mod values;

use crate::diagnostic::Code;
use crate::kernel::{Definitions, Statement, Symbol, Term};
use crate::workspace::{Files, Module, ModuleId, Workspace};
use std::io;
use std::path::{Path, PathBuf};

const DEFINITIONS: &str = "
    def nat = 0 ≺ nat + 1
    def fib = 0 ≺ fib + (1 ≺ fib)
    def carry = 0 ⋎ carry + 1
    def Δ s = tail s - s
    def Σ s = 0 ≺ Σ s + s
    def even s = head s ≺ even (tail (tail s))
    def iterate f a = a ≺ iterate f (f a)
    def square x = x * x
    def φ = (1 + sqrt 5) / 2
    def turn 0 = []
    def turn (n + 1) = turn n ++ [n] ++ turn n
    def reverse [] = []
    def reverse (a : as) = reverse as ++ [a]
    def falling s 0 = 1
    def falling s (n + 1) = s * falling (s - 1) n
    infixl 7 ⊗
    def s ⊗ t = head s * head t ≺ tail s ⊗ t + s ⊗ tail t
";

/// Some well-known definitions and further declarations, elaborated.
pub struct Fixture {
    workspace: Workspace,
    module: ModuleId,
}

pub struct OneFile(pub String);

impl Files for OneFile {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0.clone().into_bytes())
    }

    fn identity(&self, path: &Path) -> io::Result<PathBuf> {
        Ok(path.to_owned())
    }
}

impl Fixture {
    pub fn new(declarations: &str) -> Fixture {
        let mut workspace = Workspace::default();
        let file = OneFile(format!("{DEFINITIONS}\n{declarations}"));
        let module = workspace.load(Path::new("fixture.sp"), &file).unwrap();
        let mut faults = workspace.module(module).diagnostics.iter();
        let fault = faults.find(|fault| fault.code != Code::Axiom);
        assert!(fault.is_none(), "{declarations}: {}", fault.unwrap().message);
        Fixture { workspace, module }
    }

    /// With one statement, written `VARIABLES: CLAIM assuming …`.
    pub fn stating(statement: &str) -> Fixture {
        Fixture::new(&format!("axiom tested {statement}"))
    }

    pub fn module(&self) -> &Module {
        self.workspace.module(self.module)
    }

    pub fn definitions(&self) -> &Definitions {
        &self.workspace.theory.definitions
    }

    pub fn statement(&self) -> &Statement {
        self.workspace.theory.statement(self.module().theorems[0].statement.unwrap())
    }

    pub fn term(&mut self, text: &str) -> Term {
        let term = self.workspace.expression(self.module, text);
        term.unwrap_or_else(|faults| panic!("{text}: {}", faults[0].message))
    }

    /// Definitions that random terms can call.
    pub fn symbols(&mut self) -> Vec<Symbol> {
        let calls = ["nat", "fib", "Δ 0", "Σ 0", "even nat", "square 0", "0 ⊗ 0"];
        calls.map(|call| self.term(call).as_defined().unwrap().clone()).into()
    }
}

pub fn on_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}

/// The count for a property test, which `STREAMPROOF_RUNS` can raise.
pub fn runs(quick: usize) -> usize {
    let wanted = std::env::var("STREAMPROOF_RUNS").ok().and_then(|runs| runs.parse().ok());
    quick.max(wanted.unwrap_or(0))
}
