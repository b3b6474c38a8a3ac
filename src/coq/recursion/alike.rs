//! The two ends of a link agree on the given head, and on more wherever their calls do.

use super::calls::Calls;
use super::calls::{Alike, Pass};
use super::link::{Ends, along};
use super::near::Sides;
use super::system::Member;
use crate::coq::text::Scope;
use crate::coq::{Code, Outcome};
use crate::kernel::Builtin::Repeat;
use crate::kernel::{Equation, Term};
use itertools::Itertools;

/// What the clauses of one member share.
#[derive(Clone, Copy)]
struct Case<'a> {
    sides: &'a Sides<'a>,
    alike: &'a Alike<'a>,
    arguments: [&'a [Term]; 2],
    close: &'a [Code],
    /// The member's stream at either end.
    ends: &'a [Code],
}

impl Ends<'_> {
    /// Adds binders for two allowed inputs, and gives the first, and the arguments of both.
    fn two_inputs(
        &self,
        member: &Member,
        (from, further): (u8, Code),
    ) -> Outcome<(Sides<'_>, Code, [Vec<Term>; 2])> {
        let export = self.export;
        let ((input, left), (_, right)) = (export.input(member)?, export.input(member)?);
        let [a, b] = [(0, &left), (1, &right)].map(|(side, arguments)| {
            let allowed = export
                .page
                .binder(&export.page.conjunction(&self.requirements(self.scope, arguments)?));
            self.entered(side, self.scope, arguments, allowed)
        });
        Ok((
            Sides { export, scopes: [a?, b?], differing: Vec::new(), from, further, calls: None },
            input,
            [left, right],
        ))
    }

    /// Adds the binder that says that the inputs are close, and gives its proof for each argument.
    fn suppose_close(
        &self,
        sides: &mut Sides,
        member: &Member,
        arguments: [&[Term]; 2],
    ) -> Outcome<Vec<Code>> {
        let close = sides.suppose_close(member, arguments)?;
        sides.differing = itertools::izip!(
            self.varying(&self.link.parameters),
            member.productions.clone(),
            close.clone()
        )
        .collect();
        Ok(close)
    }

    pub(super) fn starts_alike(&self, pass: &Pass, unknowns: &str, head: &Term) -> Outcome {
        let (export, system) = (self.export, pass.system);
        export.by_member(
            system,
            |f| lib!("starts_alike", system.index, pass.table, unknowns, 1, f),
            |position, _| {
                let member = &system.members[position];
                let (mut sides, _, [left, right]) = self.two_inputs(member, (1, "0%nat".into()))?;
                self.suppose_close(&mut sides, member, [&left, &right])?;
                let [s, t] = [0, 1].map(|side| export.term(&sides.scopes[side], self.end(side)));
                let [a, b] = [0, 1].map(|side| self.head(side, &sides.scopes[side], head));
                let near = sides.body(&Repeat.of([head]))?;
                Ok(lib!(
                    "near_heads",
                    export.domain(head.ty()),
                    s?,
                    t?,
                    sides.both(head)?.join(" "),
                    a?,
                    b?,
                    near
                ))
            },
        )
    }

    pub(super) fn stays_alike(&self, pass: &Pass, unknowns: &str) -> Outcome {
        let (export, system, known) =
            (self.export, pass.system, u8::from(self.link.given_head.is_some()));
        export.by_member(
            system,
            |f| lib!("stays_alike", pass.head(), unknowns, known, f),
            |position, key| {
                let member = &system.members[position];
                let (mut sides, input, [left, right]) =
                    self.two_inputs(member, (known + 1, export.page.binder("SP.nat")))?;
                let alike = pass.suppose_alike(&sides, (position, key), unknowns, &input);
                let arguments = [&left[..], &right];
                let close = self.suppose_close(&mut sides, member, arguments)?;
                let ends = [0, 1].map(|side| {
                    export.term(&sides.scopes[side], &along(&self.ways[position], self.end(side)))
                });
                let ends: Vec<Code> = ends.into_iter().try_collect()?;
                let case =
                    Case { sides: &sides, alike: &alike, arguments, close: &close, ends: &ends };
                let Some(subject) = member.subject(&left) else {
                    return self.in_clause(&case, 0, self.scope, Code::new());
                };
                let goal =
                    lib!("near", export.domain(member.result), sides.level(), ends.join(" "));
                let signed =
                    member.subject(&self.varying(&self.link.parameters)).unwrap_or(subject);
                let patterns = member.cases().map(|(_, pattern)| pattern).collect_vec();
                export.cover(
                    &sides.scopes[0],
                    &signed,
                    &patterns,
                    &goal,
                    &|index, scope, matched| self.in_clause(&case, index, &scope, matched),
                )
            },
        )
    }

    /// The variables of the clause's patterns are as in `scope`, and `matched` proves that they match.
    fn in_clause(&self, case: &Case, index: usize, scope: &Scope, matched: Code) -> Outcome {
        let Case { sides, alike, arguments, close, ends } = *case;
        let (export, member) = (self.export, &alike.pass.system.members[alike.caller]);
        let (clause, way, pattern) = (
            &member.clauses[index],
            &self.ways[alike.caller],
            member.subject(&member.clauses[index].patterns),
        );
        let values = pattern
            .iter()
            .flat_map(Term::variables)
            .map(|it| (it.clone(), export.variable(scope, it)))
            .collect_vec();
        let mut inner = sides.clone();
        inner.scopes = inner.scopes.map(|scope| export.extended(&scope, values.clone()));
        inner.differing.retain(|it| values.iter().all(|(same, _)| *same != it.0));
        let calls =
            alike.in_clause(export, &inner.scopes[0], clause, (arguments[0], matched.clone()))?;
        inner.calls = Some(Calls { ends: Some(self), ..calls });
        let mut unfolds = Vec::new();
        for (side, scope) in inner.scopes.iter().enumerate() {
            let equation = &self.link.clauses[index];
            let mut proof = self
                .step
                .premise(scope, &equation.map(|it| self.link.solved(it, self.end(side))))?;
            let start = self.unknown(arguments[side]);
            if let Some((subject, pattern)) = member.subject(arguments[side]).zip(pattern.clone()) {
                let mut matched = matched.clone();
                if let Some(first) = member.subject(arguments[0]).filter(|_| side == 1) {
                    let same = Equation::new(first.clone(), subject.clone());
                    let same = export.oriented(
                        scope,
                        &same,
                        sides.same_subject(member, arguments, close)?,
                        &same.flipped(),
                    )?;
                    matched =
                        export.transitivity(scope, [&subject, &first, &pattern], same, matched)?;
                }
                let at =
                    |subject: &Term| self.unknown(&member.with_subject(arguments[side], subject));
                let moved =
                    export.in_context(scope, at, &Equation::new(subject, pattern), matched)?;
                proof = export.transitivity(
                    scope,
                    [&start, &equation.left, &equation.right],
                    moved,
                    proof,
                )?;
            }
            let whole = Equation::new(start, equation.right.clone());
            unfolds.push(if way.is_empty() {
                proof
            } else {
                export.in_context(scope, |it| along(way, it), &whole, proof)?
            });
        }
        let [left, right] = inner.both(&clause.body)?;
        let terms = [&ends[0], &left, &ends[1], &right].iter().join(" ");
        Ok(lib!(
            "near_sides",
            export.domain(member.result),
            sides.level(),
            terms,
            unfolds.join(" "),
            inner.body(&clause.body)?
        ))
    }
}
