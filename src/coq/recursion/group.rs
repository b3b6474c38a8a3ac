//! What is known of the definitions that are written, and what their calls mean.

use super::claims::Claims;
use super::system::{Member, System, parts};
use crate::coq::text::Lemmas;
use crate::coq::text::{Scope, Unknown, apply};
use crate::coq::{Code, Export, Outcome, Refusal};
use crate::kernel::{Op, Symbol, Term};
use crate::source::Span;
use crate::workspace::Workspace;
use indexmap::IndexMap;
use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

pub struct Defined {
    /// In the order in which they were written.
    pub(super) groups: RefCell<IndexMap<Symbol, Rc<Group>>>,
    pub places: FxHashMap<Symbol, Span>,
}

/// Definitions that call each other, or one that is not recursive.
pub struct Group {
    pub symbols: IndexSet<Symbol>,
    pub system: System,
    /// Empty unless the group is recursive and solved.
    pub solution: OnceCell<Solution>,
    pub equations: Lemmas<(usize, usize)>,
    pub continuities: Lemmas<usize>,
    pub leads: Lemmas<usize>,
    pub claims: RefCell<Vec<Rc<Claims>>>,
}

pub struct Solution {
    pub table: Code,
    pub step: Code,
    pub family: Code,
    /// The index, the table, the step and the family, and the proof that this solves the equations.
    pub solves: Code,
}

/// A meaning for all members of a recursive group.
#[derive(Clone)]
pub struct Family {
    pub group: Rc<Group>,
    pub code: Code,
    /// The signs that are claimed of it, with the proof.
    pub claims: Option<(Rc<Claims>, Code)>,
}

impl Defined {
    pub fn of(workspace: &Workspace) -> Defined {
        let items = workspace.modules.iter().flat_map(|module| &module.definitions);
        let places = items.filter_map(|it| Some((it.symbol.clone()?, it.name_span))).collect();
        Defined { groups: RefCell::default(), places }
    }

    pub fn symbols(&self) -> Vec<Symbol> {
        self.groups.borrow().keys().cloned().collect()
    }
}

impl Group {
    pub fn position(&self, symbol: &Symbol) -> usize {
        self.symbols.get_index_of(symbol).unwrap_or_default()
    }
}

impl Family {
    pub fn has(&self, symbol: &Symbol) -> bool {
        self.group.symbols.contains(symbol)
    }
}

impl Export<'_> {
    /// The member's constructor, at its own type variables.
    pub(super) fn own_key(&self, member: &Member) -> Code {
        apply(&member.constructor, &[self.own_types(&member.generics)])
    }

    /// The position of the member that `call` calls, and its constructor at the call's types.
    pub(super) fn key(&self, family: &Family, call: &Term) -> Outcome<(usize, Code)> {
        let symbol = call.as_defined().ok_or(Refusal::Unverified)?;
        let position = family.group.position(symbol);
        Ok((
            position,
            apply(
                &family.group.system.members[position].constructor,
                &[self.types_of_call(symbol, call)],
            ),
        ))
    }

    /// What `family` makes of the member that `call` calls: a function of its input.
    pub(in crate::coq) fn member_of(&self, family: &Family, call: &Term) -> Outcome {
        Ok(self.page.applied(&family.code, &[self.key(family, call)?.1]))
    }

    /// The definition at its own types, as a function of its input.
    pub(super) fn function_of(&self, group: &Group, position: usize) -> Outcome {
        let member = &group.system.members[position];
        let call = |input: &Term| {
            let arguments = parts(input, member.parameters.len());
            Term::new(Op::Defined(group.symbols[position].clone()), arguments, member.result)
        };
        match group.solution.get() {
            Some(solution) => Ok(apply(&solution.family, &[self.own_key(member)])),
            None => self.abstraction(&Scope::default(), member.input(), call),
        }
    }

    /// The proof that the [`function`](Self::function_of) at `input` is `unfolded`.
    pub(super) fn unfolds(
        &self,
        group: &Group,
        position: usize,
        input: &str,
        unfolded: &str,
    ) -> Code {
        let member = &group.system.members[position];
        match group.solution.get() {
            Some(solution) => lib!("unfolds", solution.solves, self.own_key(member), input),
            None => lib!("refl", self.ty(member.result), unfolded),
        }
    }

    pub(super) fn family_scope(
        &self,
        group: &Rc<Group>,
        code: Code,
        claims: Option<(Rc<Claims>, Code)>,
    ) -> Scope {
        let mut scope = self.extended(&Scope::default(), []);
        scope.unknown = Some(Unknown::Family(Family { group: group.clone(), code, claims }));
        scope
    }

    /// Where the group's calls mean its solution, of which nothing is known.
    pub(super) fn solved_scope(&self, group: &Rc<Group>) -> Scope {
        group
            .solution
            .get()
            .map_or_else(Scope::default, |it| self.family_scope(group, it.family.clone(), None))
    }
}
