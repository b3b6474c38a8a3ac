//! Lets a proof choose what its statement leaves open.
//!
//! `s + 0 = s` is open between numbers and streams, and a proof that mentions `head s` is about
//! streams. A line that does not fit changes nothing; it is reported when the types are final.

use super::cases;
use super::goal::Context;
use crate::elaborate::fault::{Outcome, Place};
use crate::elaborate::types::tree::VariableId;
use crate::elaborate::types::typer::Typer;
use crate::elaborate::types::unify::{Generics, Shape, Ty};
use crate::source::Span;
use crate::syntax::ast::{self, Chain, Fact, HintItemKind, Proof, Reason};

pub struct Narrower<'t, 'a> {
    pub context: Context<'t, 'a>,
    /// The open types that the statement speaks of; `None` if not even an unused variable has one.
    pub open: Option<Generics>,
    /// The variables that the proof splits on, and where.
    pub subjects: Vec<(VariableId, Span)>,
}

impl<'a> Narrower<'_, 'a> {
    pub fn proof(&mut self, proof: &'a Proof) {
        match proof {
            Proof::Cases(cases) => self.cases(cases),
            _ if self.open.is_none() => {}
            Proof::By(_, hint) => self.hint(hint),
            Proof::Chain(chain) => self.chain(chain),
            Proof::Axiom | Proof::Open(_) | Proof::Broken => {}
        }
    }

    fn cases(&mut self, written: &'a ast::Cases) {
        let Some(subject) = self.keep_if_sound(|typer| cases::subject(typer, written)) else {
            return;
        };
        for case in &written.cases {
            let depth = self.context.typer.bound.len();
            if self.keep_if_sound(|typer| cases::enter(typer, written, case, subject.ty)).is_some()
            {
                self.proof(&case.proof);
            }
            self.context.typer.bound.truncate(depth);
        }
        if self.context.typer.types.prefer(subject.ty, Ty::NUM) {
            self.subjects.extend(subject.as_variable().map(|id| (id, written.span)));
        }
    }

    fn chain(&mut self, chain: &'a Chain) {
        match chain {
            Chain::Terms { lines, steps } => {
                let Some(ty) = self.context.type_in_statement(lines) else { return };
                for line in lines.iter().filter_map(|line| line.content.as_ref()) {
                    self.keep_if_sound(|typer| typer.term_of_type(line, ty, Place::StrayLine));
                }
                for step in steps {
                    match &step.reason {
                        Reason::Hint(hint) => self.hint(hint),
                        Reason::Link(..) | Reason::OpenLink(_) => self.streams(ty),
                    }
                }
            }
            Chain::Formulas { lines, steps } => {
                for line in lines.iter().filter_map(|line| line.content.as_ref()) {
                    self.keep_if_sound(|typer| typer.formula(line));
                }
                steps.iter().for_each(|step| self.hint(&step.hint));
            }
        }
    }

    /// A link joins streams, or tuples of them.
    fn streams(&mut self, ty: Ty) {
        let types = &mut self.context.typer.types;
        if let Shape::Pair(first, second) = types.shape(ty) {
            return [first, second].into_iter().for_each(|part| self.streams(part));
        }
        let (_, stream) = types.any_stream();
        types.prefer(ty, stream);
    }

    fn hint(&mut self, hint: &'a ast::Hint) {
        for item in &hint.items {
            if let HintItemKind::Fact(Fact::Equation(equation)) = &item.kind {
                self.keep_if_sound(|typer| typer.comparison(equation));
            }
        }
    }

    /// `f (f (f a)) = f a` holds for `Bool` but not for all types, so a proof cannot choose that.
    fn keep_if_sound<T>(&mut self, infer: impl FnOnce(&mut Typer<'a>) -> Outcome<T>) -> Option<T> {
        let typer = &mut *self.context.typer;
        let mark = typer.mark();
        let inferred = infer(typer).and_then(|inferred| typer.settle().map(|()| inferred));
        let has_bool = |ty| typer.types.has_part(ty, |part| part == Shape::Bool);
        let is_sound = !self.open.iter().flat_map(Generics::types).any(has_bool);
        inferred.ok().filter(|_| is_sound).or_else(|| {
            typer.roll_back(mark);
            None
        })
    }
}
