//! Open proofs, and the prover's edits for them.

use super::problems::full_message;
use super::{Analysis, Edit, Position, Progress, Range};
use crate::prove::{self, Request};
use crate::source::Span;
use crate::syntax::Token;
use itertools::Itertools;
use serde::Serialize;

/// A theorem with a `?` for a proof, a hint, a link or a line.
#[derive(Clone, Debug, Serialize)]
pub struct Goal {
    pub name: String,
    pub range: Range,
}

impl Analysis<'_> {
    pub fn goals(&self) -> Vec<Goal> {
        let holes = self.lexemes().into_iter().filter(|lexeme| lexeme.token == Token::Hole);
        let open = holes.filter_map(|hole| self.theorem_at(hole.span.start));
        let open = open.filter(|it| it.statement.is_some()).dedup_by(|a, b| a.span == b.span);
        open.map(|it| Goal { name: it.name.clone(), range: self.range(it.span) }).collect()
    }

    /// The edits that fill in what is open in the theorem at `position`, or why there are none.
    pub fn find_proof(
        &self,
        position: Position,
        progress: Option<&dyn Progress>,
    ) -> Result<Vec<Edit>, String> {
        let theorem = self.theorem_at(self.offset(position)).ok_or("there is no theorem here")?;
        let only_at = Some(theorem.name_span.start);
        let request = Request { only_at, progress, ..Request::default() };
        let outcome = prove::prove(self.files, &self.path, request).map_err(|it| it.to_string())?;
        if outcome.edits.is_empty() {
            let is_here =
                |span: Span| span.file == theorem.span.file && span.end >= theorem.span.start;
            let reason = outcome.open.iter().find(|it| is_here(it.span)).or(outcome.faults.first());
            return Err(reason.map_or_else(|| "no proof was found".to_owned(), full_message));
        }
        Ok(outcome.edits.iter().map(|it| self.raw_edit(it.span, &it.replacement)).collect())
    }
}
