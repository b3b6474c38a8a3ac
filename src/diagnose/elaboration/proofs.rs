//! Proofs by cases, and links, whose parts do not fit together.

use super::Wording;
use super::types::describe;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::fault::Binding;
use crate::kernel::Type;
use crate::print;
use crate::source::Span;

impl Wording<'_> {
    pub(super) fn bad_subject(self, found: Type, is_induction: bool) -> Diagnostic {
        let rule = match is_induction {
            true => "an induction is on a natural number or a list",
            false => "a proof splits on a natural number, a list or a truth value",
        };
        let message = format!("{} is {}, but {rule}", self.quote(self.span), describe(found));
        let diagnostic = self.error(Code::Type, message);
        match found {
            Type::Stream(_) => diagnostic
                .note("a stream has no end, so there is no base case to start from")
                .help("two streams are shown to be equal by a `⊂` link; for `s !! n`, use induction on `n`"),
            Type::Any(_) | Type::Numeric(_) => diagnostic
                .help("the statement leaves this type open: annotate a variable to narrow it"),
            _ => diagnostic,
        }
    }

    pub(super) fn link_between(self, found: Type, unknowns: usize) -> Diagnostic {
        let joins = match unknowns {
            1 => "a link joins streams".into(),
            _ => format!("a system of {unknowns} unknowns joins tuples of {unknowns} streams"),
        };
        let is = match found {
            Type::Pair(..) => format!("of type `{}`", print::ty(found)),
            _ => describe(found).into(),
        };
        self.error(Code::BadLink, format!("{joins}, but each line here is {is}"))
    }

    pub(super) fn pattern_of_no_case(self) -> Diagnostic {
        let message =
            format!("{} is not the pattern of a case around this link", self.quote(self.span));
        self.error(Code::BadLink, message).note(
            "a parameter is a variable, or the pattern of the `case` in which the link stands",
        )
    }

    pub(super) fn no_variable_fits(
        self,
        parameter: &Binding,
        namesake: Option<&Binding>,
    ) -> Diagnostic {
        let name = &parameter.name.text;
        let before = self.text(Span { end: parameter.name.span.start, ..self.span });
        if before.trim_end().ends_with("tail") || before.trim_end().ends_with("head") {
            let message = "the left side of a link is the unknown itself, not its head or tail";
            return self
                .error(Code::BadLink, message)
                .help(format!("give both at once, as in `{name} = a ≺ …`"));
        }
        let diagnostic = self
            .error(
                Code::BadLink,
                format!("no variable of the theorem fits the link's parameter `{name}`"),
            )
            .label(
                parameter.name.span,
                format!("the link uses this as {}", describe(parameter.ty)),
            );
        match namesake {
            Some(it) => diagnostic.label(it.name.span, format!("but this is {}", describe(it.ty))),
            None => diagnostic
                .note("each parameter stands for a variable of its own, over which the proof is generalised")
                .help("state the theorem for a variable in place of a fixed value"),
        }
    }
}
