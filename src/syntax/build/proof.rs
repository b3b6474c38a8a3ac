//! Proofs and their cases.

use super::Builder;
use super::pattern::pattern;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::fault::{Fault, FaultKind, Piece};

/// The positions before and after a `qed`. They are the same if it is missing.
type Qed = (usize, usize);

impl Builder<'_> {
    /// `proof … qed`
    pub fn closed(&mut self, start: usize, mut proof: Proof, (before, end): Qed) -> Proof {
        if before < end {
            return match proof {
                Proof::Open(_) => Proof::Open(self.span(start, end)),
                _ => proof,
            };
        }
        // Nothing shows where the last line was meant to end.
        let doubtful = give_up_last_line(&mut proof).unwrap_or(self.span(end, end));
        self.faults.truncate(self.first_fault_from(doubtful.start));
        // As in `proof { … }`, a mistake at the very start may be the same one.
        let first = self.span(start + 1, start + 2);
        if self.faults[self.first_fault_from(first.start)..].iter().any(|it| it.span == first) {
            return proof;
        }
        let fault = Fault::new(FaultKind::NoQed, self.span(start, start + 1));
        self.faults.push(Fault { extent: self.span(end, end), ..fault });
        proof
    }

    pub fn split(
        &mut self,
        start: usize,
        is_induction: bool,
        subject: Expr,
        end: usize,
    ) -> Option<Cases> {
        let split = Cases { span: self.span(start, end), is_induction, subject, cases: Vec::new() };
        self.whole(Piece::Split, start + 1, end, split)
    }

    pub fn cases(
        &mut self,
        start: usize,
        split: Option<Cases>,
        cases: Vec<Option<Case>>,
        qed: Qed,
    ) -> Proof {
        let proof = match split.zip(cases.into_iter().collect()) {
            Some((split, cases)) => Proof::Cases(Cases { cases, ..split }),
            None => Proof::Broken,
        };
        self.closed(start, proof, qed)
    }

    pub fn case_header(&mut self, start: usize, term: Expr, end: usize) -> Option<(Span, Pattern)> {
        let pattern = self.reported(pattern(&term));
        let pattern = self.whole(Piece::Case, start + 1, end - 1, pattern).flatten()?;
        Some((self.span(start, end), pattern))
    }
}

pub fn case(header: Option<(Span, Pattern)>, proof: Proof) -> Option<Case> {
    header.map(|(span, pattern)| Case { span, pattern, proof })
}

/// Where the text that is given up starts, if the proof ends in a line.
fn give_up_last_line(proof: &mut Proof) -> Option<Span> {
    fn give_up<T>(lines: &mut [Line<T>]) -> Option<Span> {
        let last = lines.last_mut()?;
        (last.content, last.is_open) = (None, false);
        Some(last.span)
    }
    match proof {
        Proof::Chain(Chain::Terms { lines, .. }) => give_up(lines),
        Proof::Chain(Chain::Formulas { lines, .. }) => give_up(lines),
        Proof::Cases(Cases { cases, .. }) => {
            let last = give_up_last_line(&mut cases.last_mut()?.proof);
            // The `qed` that is missing may be an inner one, and then the cases are mixed up.
            if cases.iter().any(|case| matches!(case.proof, Proof::Cases(_))) {
                *proof = Proof::Broken;
            }
            last
        }
        _ => {
            *proof = Proof::Broken;
            None
        }
    }
}
