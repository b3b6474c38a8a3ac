//! Why a gap stays open.

use super::strategy::Advice;
use crate::diagnostic::{Code, Diagnostic};
use crate::print::Printer;
use crate::source::Span;
use itertools::Itertools;

/// Longer terms are shown in part.
const MAX_TERM_WIDTH: usize = 160;

/// A proof was found, but as text it is read in another way.
pub fn unwritable(span: Span) -> Diagnostic {
    let message = "the proof that was found does not pass the checker once it is written down";
    Diagnostic::new(Code::StepUnproved, span, message)
        .help("a name that hides a built-in one can cause this, and so can an open type")
}

pub fn in_two_blocks(span: Span) -> Diagnostic {
    Diagnostic::new(Code::StepUnproved, span, "this gap is spread over more than one block of code")
        .help("move it into one block, so that filling it in loses no prose")
}

pub fn no_hint(span: Span) -> Diagnostic {
    Diagnostic::new(Code::StepUnproved, span, "no hint was found for this step")
        .note("only theorems that are verified without axioms are cited")
}

pub fn no_proof(
    span: Span,
    is_exhausted: bool,
    advice: Option<Advice>,
    printer: Printer,
) -> Diagnostic {
    let printer = printer.with_cap(MAX_TERM_WIDTH);
    let message = if is_exhausted {
        "no proof was found within the prover's budget, and no counterexample"
    } else {
        "no proof was found, and no counterexample"
    };
    let diagnostic = Diagnostic::new(Code::StepUnproved, span, message);
    let Some(Advice { link, statements }) = advice else {
        return diagnostic.help("state a simpler or a more general theorem above this one");
    };
    let way = link.map_or("after simplifying".to_owned(), |link| {
        format!("for both sides to solve `{}`", printer.link_equation(&link))
    });
    let open = statements.iter().map(|statement| printer.statement(statement)).join("\n");
    diagnostic
        .note(format!("{way}, this is left to prove\n{open}"))
        .help("state that, or something more general, as a theorem above this one")
}
