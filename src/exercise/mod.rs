//! Holds answers against a sheet of exercises: each must prove what the sheet asks, as the sheet
//! means it.

mod sameness;

use crate::check::Findings;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Proof, TheoremItem};
use crate::kernel::{StatementId, Symbol};
use crate::source::{FileId, Span};
use crate::workspace::{ModuleId, Workspace};
use itertools::Itertools;
use sameness::{Difference, Sameness};

/// It has a workspace of its own, since its proofs may be open.
pub struct Sheet {
    pub workspace: Workspace,
    pub module: ModuleId,
}

/// One answer beside the sheet.
struct Marking<'a> {
    sheet: &'a Sheet,
    workspace: &'a Workspace,
    answer: ModuleId,
    /// A copy of the sheet's text among the answers' sources, for labels.
    copy: FileId,
}

impl Sheet {
    /// The errors that leave unclear what is asked. Those within a proof do not, unless they are of
    /// syntax, which can swallow the next exercise.
    pub fn errors(&self) -> Vec<Diagnostic> {
        let modules = self.workspace.modules.iter();
        let errors = modules.flat_map(|module| {
            let stated = module.theorems.iter().filter(|theorem| theorem.statement.is_some());
            let is_in_proof = move |span: Span| {
                stated.clone().any(|it| (it.claim_span.end..=it.span.end).contains(&span.start))
            };
            module.diagnostics.iter().filter(move |it| {
                it.code == Code::Syntax || (it.code.is_error() && !is_in_proof(it.span))
            })
        });
        errors.cloned().collect()
    }

    pub fn exercises(&self) -> impl Iterator<Item = &TheoremItem> {
        self.workspace.module(self.module).theorems.iter().filter(|theorem| !is_axiom(theorem))
    }

    /// Adds an error for each exercise that one of the checked `answers` does not solve. A theorem
    /// with such an error does not count as verified.
    pub fn mark(&self, workspace: &mut Workspace, answers: &[ModuleId], findings: &mut Findings) {
        let source = self.workspace.sources.file(self.workspace.module(self.module).file);
        let copy = workspace.sources.add(source.name.clone(), source.text.clone());
        for &answer in answers {
            let marking = Marking { sheet: self, workspace, answer, copy };
            let faults = self.exercises().filter_map(|it| marking.fault(it)).collect_vec();
            for verdict in findings.verdicts.iter_mut().filter(|it| it.module == answer) {
                let name = marking.theorems()[verdict.position].name_span;
                verdict.verified &= faults.iter().all(|fault| fault.span != name);
            }
            findings.diagnostics.extend(faults);
        }
    }
}

impl Marking<'_> {
    fn fault(&self, asked: &TheoremItem) -> Option<Diagnostic> {
        let fault = match self.theorems().iter().find(|theorem| theorem.name == asked.name) {
            Some(given) => self.fault_of(asked, given)?,
            None => self.missing(asked),
        };
        Some(fault.label(Span { file: self.copy, ..asked.claim_span }, "the sheet asks for this"))
    }

    fn fault_of(&self, asked: &TheoremItem, given: &TheoremItem) -> Option<Diagnostic> {
        let fault = |what: &str| {
            let message = format!("`{}` {what}", given.name);
            Diagnostic::new(Code::StatementMismatch, given.name_span, message)
        };
        let unproved = || fault("is not proved, and the sheet asks for it");
        let Some((wanted, id)) = asked.statement.zip(given.statement) else {
            return Some(unproved());
        };
        let sameness = match self.sameness().of_statements(wanted, id) {
            Ok(sameness) => sameness,
            Err(Difference::Statement) => {
                let fault = fault("does not state what the sheet asks");
                return Some(fault.note(self.statements(wanted, id)));
            }
            Err(Difference::Definition(symbol)) => {
                let fault = fault(&format!("is about another `{}` than the sheet", symbol.name));
                return Some(self.with_definition(fault, &symbol));
            }
        };
        if is_axiom(given) {
            return Some(fault("is assumed, and the sheet asks for a proof"));
        }
        let Some(theorem) = self.workspace.theory.theorem(id) else { return Some(unproved()) };
        let axiom = theorem.axioms().iter().find(|axiom| !self.is_granted(&sameness, **axiom))?;
        let name = self.workspace.theorem(*axiom).map_or("", |axiom| &axiom.name);
        Some(fault(&format!("rests on the axiom `{name}`, which the sheet does not grant")))
    }

    fn missing(&self, asked: &TheoremItem) -> Diagnostic {
        let file = self.workspace.module(self.answer).file;
        let message = format!("there is no theorem `{}`, and the sheet asks for it", asked.name);
        let fault =
            Diagnostic::new(Code::StatementMismatch, Span { file, start: 0, end: 0 }, message);
        let renamed = self.theorems().iter().find(|given| {
            let statements = asked.statement.zip(given.statement);
            statements.is_some_and(|(a, b)| self.sameness().of_statements(a, b).is_ok())
        });
        match renamed {
            Some(given) => fault.label(given.name_span, "this says the same under another name"),
            None => fault,
        }
    }

    fn is_granted(&self, sameness: &Sameness, axiom: StatementId) -> bool {
        let theorems = self.sheet.workspace.modules.iter().flat_map(|module| &module.theorems);
        let mut granted = theorems.filter(|it| is_axiom(it)).filter_map(|it| it.statement);
        granted.any(|granted| sameness.clone().of_statements(granted, axiom).is_ok())
    }

    fn statements(&self, wanted: StatementId, given: StatementId) -> String {
        let wanted = self.sheet.workspace.statement_text(wanted).unwrap_or_default();
        let given = self.workspace.statement_text(given).unwrap_or_default();
        let rows = format!("the sheet: {wanted}\nthis file: {given}");
        if wanted != given {
            return rows;
        }
        rows + "\nthey read alike, so a name or an operator has another meaning or grouping here"
    }

    fn with_definition(&self, fault: Diagnostic, symbol: &Symbol) -> Diagnostic {
        let mut items = self.workspace.modules.iter().flat_map(|module| &module.definitions);
        match items.find(|item| item.symbol.as_ref() == Some(symbol)) {
            Some(item) => fault.label(item.name_span, "the sheet does not define it like this"),
            None => fault,
        }
    }

    fn sameness(&self) -> Sameness<'_> {
        Sameness::new(&self.sheet.workspace.theory, &self.workspace.theory)
    }

    fn theorems(&self) -> &[TheoremItem] {
        &self.workspace.module(self.answer).theorems
    }
}

fn is_axiom(theorem: &TheoremItem) -> bool {
    matches!(theorem.proof, Proof::Axiom)
}
