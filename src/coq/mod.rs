//! Definitions, theorems and their certificates as a Coq development.
//!
//! Nothing here is trusted: Coq checks all that is written. A proof is one explicit term over the
//! lemmas in `library/`, so Coq has nothing to search for or to infer.

/// A name of the support library, applied to all its arguments, the implicit ones too.
macro_rules! lib {
    ($name:expr $(, $argument:expr)* $(,)?) => {
        $crate::coq::text::apply(&format!("@SP.{}", $name), &[$($argument.to_string()),*])
    };
}

mod library;
mod proof;
mod recursion;
mod summary;
#[cfg(test)]
mod tests;
mod text;

use crate::diagnostic::{self, Diagnostic};
use crate::kernel::{Definitions, TooLarge};
use crate::source::Span;
use crate::workspace::{ModuleId, Workspace};
use recursion::Precision;
use std::cell::{Cell, RefCell};

/// Coq text.
type Code = String;

type Outcome<T = Code> = Result<T, Refusal>;

#[derive(Debug, thiserror::Error)]
enum Refusal {
    #[error("it is too large")]
    TooLarge,
    #[error("no measure was found that falls at each of its recursive calls")]
    Unranked,
    #[error("it is not verified")]
    Unverified,
    #[error("the export has no counterpart of {0}")]
    Unsupported(String),
}

impl From<TooLarge> for Refusal {
    fn from(_: TooLarge) -> Refusal {
        Refusal::TooLarge
    }
}

fn unsupported(what: impl Into<String>) -> Refusal {
    Refusal::Unsupported(what.into())
}

/// The development so far. Whatever a proof needs is written when it is first asked for.
struct Export<'a> {
    workspace: &'a Workspace,
    definitions: &'a Definitions,
    precision: Precision,
    names: RefCell<text::Names>,
    page: text::Page,
    defined: recursion::Defined,
    proved: proof::Proved,
    /// The declaration that a refusal is about.
    place: Cell<Span>,
}

/// The named definitions and theorems of `module`, or all if none is named, and whatever they rest
/// on. The theory must have kept its evidence while they were checked.
#[expect(clippy::result_large_err, reason = "there is one for each run of the command")]
pub fn export(
    workspace: &Workspace,
    module: ModuleId,
    names: &[&str],
) -> Result<String, Diagnostic> {
    let attempt = |precision| {
        let export = Export::new(workspace, module, precision);
        export.module(module, names).map_err(|refusal| (refusal, export.place.get()))
    };
    let exported = attempt(Precision::Rounded).or_else(|first| {
        let last = attempt(Precision::Counting).or_else(|_| attempt(Precision::Exact));
        // Rounding may be to blame for the first refusal, and its absence for one elsewhere.
        last.map_err(|last| if last.1 == first.1 { last } else { first })
    });
    exported.map_err(|(refusal, place)| {
        let message = format!("this cannot be exported to Coq: {refusal}");
        Diagnostic::new(diagnostic::Code::Limit, place, message)
    })
}

impl<'a> Export<'a> {
    fn new(workspace: &'a Workspace, module: ModuleId, precision: Precision) -> Export<'a> {
        let module = workspace.module(module);
        Export {
            workspace,
            definitions: &workspace.theory.definitions,
            precision,
            names: RefCell::new(text::Names::of(module)),
            page: text::Page::default(),
            defined: recursion::Defined::of(workspace),
            proved: proof::Proved::default(),
            place: Cell::new(Span { file: module.file, start: 0, end: 0 }),
        }
    }

    fn module(&self, module: ModuleId, names: &[&str]) -> Outcome {
        let module = self.workspace.module(module);
        let is_wanted = |name: &str| names.is_empty() || names.contains(&name);
        for definition in module.definitions.iter().filter(|it| is_wanted(&it.name)) {
            self.place.set(definition.name_span);
            self.define(definition.symbol.as_ref().ok_or(Refusal::Unverified)?)?;
        }
        for theorem in module.theorems.iter().filter(|it| is_wanted(&it.name)) {
            self.place.set(theorem.name_span);
            self.theorem(theorem.statement.ok_or(Refusal::Unverified)?)?;
        }
        self.summary()?;
        library::around(&self.page.finish())
    }

    /// Refusals in `work` are about `place`.
    fn at<T>(&self, place: Option<Span>, work: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
        let outer = self.place.replace(place.unwrap_or(self.place.get()));
        let result = work()?;
        self.place.set(outer);
        Ok(result)
    }
}
