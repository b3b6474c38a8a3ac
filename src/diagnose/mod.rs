//! Says what is wrong with a proof, and what would mend it.

mod counterexample;
mod difference;
pub mod elaboration;
mod link;
mod statement;
mod step;
pub mod syntax;
mod unproved;

pub use statement::{missing_case, rests_on_axioms};

use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::Hint;
use crate::kernel::{Equation, Goal, Rejection, Source, Term};
use crate::print::Printer;
use crate::search::{Exhausted, Limits};
use crate::source::Span;
use crate::step::{Context, Task};
use crate::workspace::{ModuleId, Workspace};

/// Longer terms are shown in part.
const MAX_TERM_WIDTH: usize = 160;

/// A goal, and the theorem and file that it belongs to.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub workspace: &'a Workspace,
    pub module: ModuleId,
    pub context: Context<'a>,
}

/// A line's span, and where its subterms were written.
pub type WrittenLine<'a> = (Span, &'a [(Span, Term)]);

pub struct WrittenStep<'a> {
    /// The `=`, the arrow or `by`.
    pub span: Span,
    pub hint: &'a Hint,
    pub tasks: &'a [Task<'a>],
    /// The lines above and below. `by` has none.
    pub lines: Option<[WrittenLine<'a>; 2]>,
    /// One of two formulas that other steps have established.
    pub known: Option<&'a [Equation]>,
}

impl<'a> Place<'a> {
    pub fn new(
        workspace: &'a Workspace,
        module: ModuleId,
        position: usize,
        goal: &'a Goal,
        limits: Limits,
    ) -> Place<'a> {
        let scope = &workspace.module(module).scope;
        Place {
            workspace,
            module,
            context: Context { theory: &workspace.theory, goal, scope, position, limits },
        }
    }

    pub fn printer(&self) -> Printer<'a> {
        Printer::new(&self.workspace.module(self.module).fixities)
    }

    /// A rule's origin, as a noun.
    pub fn source(&self, source: &Source) -> String {
        match source {
            Source::Definition(symbol, _) => format!("the definition of `{}`", symbol.name),
            Source::Theorem(id, _) => format!(
                "`{}`",
                self.workspace.theorem(*id).map_or("a theorem", |theorem| &theorem.name)
            ),
            Source::Assumption(_) => "the assumption".to_owned(),
            Source::Hypothesis(..) => "the induction hypothesis".to_owned(),
        }
    }

    fn brief(&self) -> Printer<'a> {
        self.printer().with_cap(MAX_TERM_WIDTH)
    }

    fn text(&self, span: Span) -> &'a str {
        self.workspace.sources.text(span)
    }

    fn exhausted(&self, span: Span, exhausted: Exhausted) -> Diagnostic {
        let Limits { terms, arithmetic, .. } = self.context.limits;
        let (what, note, option) = match exhausted {
            Exhausted::Terms => (
                "terms",
                format!("a step may build {terms} terms, none of them huge"),
                "--max-terms",
            ),
            Exhausted::Arithmetic => (
                "arithmetic",
                format!("a step may compute {arithmetic} products, of numbers below 2 ^ 2 ^ 20"),
                "--max-arithmetic",
            ),
        };
        Diagnostic::new(
            Code::Limit,
            span,
            format!("this step needs more {what} than the limit allows"),
        )
        .note(format!("it was shown neither true nor false: {note}"))
        .help(format!("split the step, or raise `{option}`"))
    }
}

/// The kernel has refused what the checker put together.
pub fn rejected(span: Span, rejection: &Rejection) -> Diagnostic {
    let code = match rejection {
        Rejection::TooLarge(_) | Rejection::Malformed => Code::Limit,
        Rejection::Link => Code::BadLink,
        _ => Code::StatementMismatch,
    };
    Diagnostic::new(code, span, format!("the kernel does not accept this proof: {rejection}"))
}

/// Rows of a name and a text, with the texts one below the other.
fn aligned<const N: usize>(rows: [(&str, String); N]) -> String {
    let width = rows.iter().map(|(name, _)| name.chars().count()).max().unwrap_or(0) + 1;
    rows.map(|(name, text)| format!("{:width$} {text}", format!("{name}:"))).join("\n")
}
