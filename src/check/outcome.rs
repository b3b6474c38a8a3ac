//! What checking a step, a chain or a case comes to.

use super::advice::Complaint;
use super::explain::Section;
use crate::diagnose;
use crate::diagnostic::Diagnostic;
use crate::kernel::{Fact, Rejection};
use crate::source::Span;

#[derive(Default)]
pub struct Outcome<'a> {
    /// One for each task, unless it does not hold.
    pub facts: Option<Vec<Fact>>,
    pub diagnostics: Vec<Diagnostic>,
    pub complaints: Vec<Complaint<'a>>,
    pub explanation: Vec<Section>,
}

impl<'a> Outcome<'a> {
    pub fn failed(diagnostic: Diagnostic) -> Outcome<'a> {
        Outcome { diagnostics: vec![diagnostic], ..Outcome::default() }
    }

    /// Takes over what `part` has to say, and gives its facts.
    pub fn absorb(&mut self, part: Outcome<'a>) -> Option<Vec<Fact>> {
        self.diagnostics.extend(part.diagnostics);
        self.complaints.extend(part.complaints);
        self.explanation.extend(part.explanation);
        part.facts
    }

    /// Says what `part` says too.
    pub fn with(mut self, part: Outcome<'a>) -> Outcome<'a> {
        self.absorb(part);
        self
    }

    pub fn conclude(mut self, facts: Result<Vec<Fact>, Rejection>, span: Span) -> Outcome<'a> {
        match facts {
            Ok(facts) => self.facts = Some(facts),
            Err(rejection) => self.diagnostics.push(diagnose::rejected(span, &rejection)),
        }
        self
    }
}
