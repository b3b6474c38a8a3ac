//! Says what is wrong with a proof, and what would mend it.

mod cases;
mod counterexample;
mod definition;
mod difference;
mod divisor;
pub mod elaboration;
mod false_step;
mod hint;
mod induction;
mod layout;
mod link;
mod lookalike;
mod meter;
mod open_line;
pub mod refusal;
mod shadow;
mod slip;
mod statement;
mod step;
pub mod syntax;
mod unproved;
mod unread;
mod written;

pub use cases::CaseLinkFault;
pub use meter::Meter;
pub use statement::{rests_on_axioms, rests_on_failure};
pub use step::Setback;
pub use written::{Implication, Joint, WrittenStep};

use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{HintItem, TheoremItem};
use crate::kernel::{Equation, Goal, Rejection, Source};
use crate::print::Printer;
use crate::search::{Exhausted, Limits};
use crate::source::Span;
use crate::step::{Context, Failure, Task};
use crate::workspace::{ModuleId, Workspace};

/// Longer terms are shown in part.
const MAX_TERM_WIDTH: usize = 160;

/// A goal, and the theorem and file that it belongs to.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub workspace: &'a Workspace,
    pub module: ModuleId,
    pub context: Context<'a>,
    /// Without one, no search is made for what would mend a failure.
    pub meter: Option<Meter<'a>>,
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
            meter: None,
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

    /// Whether a short search, made for the sake of advice, succeeds.
    fn justifies(&self, task: Task, items: &[&HintItem]) -> bool {
        self.briefly().is_some_and(|(context, meter)| {
            let outcome = context.justify(task, items);
            meter.spend(outcome.as_ref().map_or_else(Failure::work, |justified| justified.work));
            outcome.is_ok()
        })
    }

    /// Whether a short search, made for the sake of advice, shows it by the background.
    fn is_evident(&self, equation: &Equation) -> bool {
        equation.is_well_formed() && self.justifies(Task::equation(equation), &[])
    }

    /// The place of the statement that this goal is a case of.
    fn whole(&self) -> Place<'a> {
        let goal = self.context.goal.ancestry().last().unwrap_or(self.context.goal);
        Place { context: Context { goal, ..self.context }, ..*self }
    }

    fn brief(&self) -> Printer<'a> {
        self.printer().with_cap(MAX_TERM_WIDTH)
    }

    fn theorem(&self) -> &'a TheoremItem {
        &self.workspace.module(self.module).theorems[self.context.position]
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
