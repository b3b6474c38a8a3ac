//! A recursive call is near enough because it is ranked before its caller.

use super::link::Ends;
use super::near::Sides;
use super::precedes::Site;
use super::rank::{Edge, Position, Ranking};
use super::system::{Clause, System, tuple};
use crate::coq::text::{Scope, Unknown, apply};
use crate::coq::{Code, Export, Outcome};
use crate::kernel::{Equation, Production, Term};
use itertools::iproduct;
use std::cell::RefCell;

/// One walk over all right-hand sides: to collect the calls, or to prove that they are ranked.
pub struct Pass<'a> {
    pub system: &'a System,
    /// The table of members.
    pub table: Code,
    /// `None` while the calls are collected.
    pub ranking: Option<&'a Ranking>,
    pub edges: RefCell<Vec<Edge>>,
}

/// What is known of the calls in one clause.
#[derive(Clone)]
pub struct Calls<'a> {
    pub pass: &'a Pass<'a>,
    pub caller: usize,
    pub patterns: &'a [Term],
    pub rank: Code,
    /// The proof that the unknowns are alike before that rank.
    pub alike: Code,
    pub ends: Option<&'a Ends<'a>>,
}

/// The hypothesis that the unknowns are alike before the rank of a member's input.
pub struct Alike<'a> {
    pub pass: &'a Pass<'a>,
    pub caller: usize,
    /// The proposition, without the rank.
    relation: Code,
    /// The rank, without the input.
    rank: Code,
    proof: Code,
}

impl<'a> Pass<'a> {
    pub fn collecting(system: &'a System) -> Pass<'a> {
        Pass { system, table: Code::new(), ranking: None, edges: RefCell::default() }
    }

    pub(super) fn ranking(self, known: u8) -> Outcome<Ranking> {
        Ranking::find(self.system.members.len(), &self.edges.into_inner(), known)
    }

    /// What the library's lemmas take first: the index, the table and the number of measures.
    pub fn head(&self) -> Code {
        format!("{} {} {}", self.system.index, self.table, self.ranking.map_or(0, Ranking::width))
    }

    /// Adds the binder. `unknowns` are what is allowed, and the two families.
    pub fn suppose_alike(
        &'a self,
        sides: &Sides,
        (caller, key): (usize, &str),
        unknowns: &str,
        input: &str,
    ) -> Alike<'a> {
        let relation = lib!("alike", self.head(), unknowns);
        let rank = lib!("rank", format!("({} {key})", self.table), sides.level());
        let proof = sides.export.page.binder(&format!("({relation} ({rank} {input}))"));
        Alike { pass: self, caller, relation, rank, proof }
    }
}

impl<'a> Alike<'a> {
    /// `matched` proves that the subject of `arguments` is that of the clause's patterns.
    pub(super) fn in_clause(
        &self,
        export: &Export,
        scope: &Scope,
        clause: &'a Clause,
        (arguments, matched): (&[Term], Code),
    ) -> Outcome<Calls<'a>> {
        let (member, patterns) = (&self.pass.system.members[self.caller], &clause.patterns);
        let rank =
            |arguments: &[Term]| Ok(apply(&self.rank, &[export.term(scope, &tuple(arguments))?]));
        let mut alike = self.proof.clone();
        if let Some((subject, pattern)) = member.subject(arguments).zip(member.subject(patterns)) {
            let motive = export.page.function(|| {
                let rank: Outcome =
                    rank(&member.with_subject(arguments, &export.arbitrary(subject.ty(), None)));
                Ok(apply(&self.relation, &[rank?]))
            })?;
            let (ty, equation) = (export.ty(subject.ty()), Equation::new(subject, pattern));
            let matched = export.oriented(scope, &equation, matched, &equation.flipped())?;
            let sides = export.terms(scope, &[equation.right, equation.left])?.join(" ");
            alike = export.page.value(lib!("transport", ty, motive, sides, matched, alike));
        }
        let rank = export.page.value(rank(patterns)?);
        Ok(Calls { pass: self.pass, caller: self.caller, patterns, rank, alike, ends: None })
    }
}

impl Calls<'_> {
    /// The proof that `term` is near enough, if it is a recursive call.
    pub(super) fn call(
        &self,
        sides: &Sides,
        term: &Term,
        production: &Production,
    ) -> Outcome<Option<Code>> {
        let (export, scope, Pass { system, table, ranking, edges }) =
            (sides.export, &sides.scopes[0], self.pass);
        let (callee, key, arguments, allowed) = match (self.ends, term.as_defined(), &scope.unknown)
        {
            (Some(ends), ..) => {
                let Some((callee, call)) = ends.callee(term) else { return Ok(None) };
                let [left, right] =
                    [0, 1].map(|side| ends.allowed_call(side, &sides.scopes[side], call));
                (
                    callee,
                    system.members[callee].constructor.clone(),
                    ends.varying(call.args()),
                    [left?, right?],
                )
            }
            (_, Some(symbol), Some(Unknown::Family(family))) if family.has(symbol) => {
                let (callee, key) = export.key(family, term)?;
                (callee, key, term.args().to_vec(), ["SP.trivial"; 2].map(Code::from))
            }
            _ => return Ok(None),
        };
        let (mut arcs, mut proofs) = (Vec::new(), Vec::new());
        let [before, after] = [self.caller, callee].map(|it| Position::all(&system.members[it]));
        for (from, to) in iproduct!(before, after) {
            if let Some((is_less, proof)) =
                export.shrinks(scope, &to.of(&arguments), &from.of(self.patterns))?
            {
                arcs.push((from, to, is_less));
                proofs.push(proof);
            }
        }
        let edge = Edge { caller: self.caller, callee, production: production.clone(), arcs };
        let (needs, inputs) = (sides.needs(production)?, sides.both(&tuple(&arguments))?);
        let rank = export.page.value(lib!("rank", format!("({table} {key})"), needs, inputs[0]));
        let (ranks, further) = ([self.rank.clone(), rank], &sides.further);
        let site = Site {
            scope,
            edge: &edge,
            proofs: &proofs,
            arguments: [self.patterns, &arguments],
            ranks,
            further,
        };
        let precedes =
            ranking.map(|it| export.precedes(it, &site)).transpose()?.unwrap_or_default();
        edges.borrow_mut().push(edge);
        let close = sides.close(&arguments, &system.members[callee].productions, production)?;
        Ok(Some(apply(
            &self.alike,
            &[key, needs, inputs.join(" "), precedes, allowed.join(" "), close],
        )))
    }
}
