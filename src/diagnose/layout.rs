//! Lays out the steps and proofs that a fix writes.

use super::Place;
use crate::source::Span;

impl<'a> Place<'a> {
    /// What precedes the span on its line, if that is white space only.
    pub(super) fn indentation(&self, span: Span) -> Option<&'a str> {
        let before = &self.workspace.sources.file(span.file).code()[..span.start as usize];
        before.rsplit('\n').next().filter(|it| it.trim().is_empty())
    }

    /// Steps and lines in turn, in the place of the step at `span`.
    pub(super) fn steps_at(&self, span: Span, rows: &[String]) -> String {
        steps(self.indentation(span).unwrap_or("  "), rows)
    }

    /// `proof method body qed`, in the place of the `by` at `span`.
    pub(super) fn proof_at(&self, span: Span, method: &str, body: &str) -> String {
        let start = if self.indentation(span).is_some() { "" } else { "\n" };
        format!("{start}proof{method}\n  {body}\nqed")
    }
}

pub fn steps(indentation: &str, rows: &[String]) -> String {
    let row = |(index, row): (usize, &String)| match index {
        0 => row.clone(),
        _ => format!("\n{indentation}{}{row}", "  ".repeat(index % 2)),
    };
    rows.iter().enumerate().map(row).collect()
}
