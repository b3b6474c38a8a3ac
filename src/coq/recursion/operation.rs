//! A built-in operation is near enough if its arguments are, by a lemma for each of them.

use super::near::Sides;
use super::rows::{Row, row, row_lemma};
use crate::coq::text::apply;
use crate::coq::{Code, Outcome, unsupported};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Production, Term};
use itertools::Itertools;

impl Sides<'_> {
    /// Changes one argument after the other, the last first: a condition is then still the left one.
    pub(super) fn operation(
        &self,
        builtin: Builtin,
        term: &Term,
        production: &Production,
    ) -> Outcome {
        let (export, scope, needs) = (self.export, &self.scopes[0], self.needs(production)?);
        let (domain, start) = (export.domain(term.ty()), export.term(scope, term)?);
        let (mut codes, mut proof) = (export.terms(scope, term.args())?, None);
        for (position, arg) in
            term.args().iter().enumerate().rev().filter(|(_, arg)| self.differs(arg))
        {
            let (lemma, new) = (row_lemma(builtin, position), export.term(&self.scopes[1], arg)?);
            let function =
                if builtin.is_arithmetic() { export.on_numbers(builtin) } else { Code::new() };
            let head =
                lib!(lemma, function, export.types_of_operation(term), needs, codes.join(" "), new);
            let step = match row(builtin, position) {
                Row::Same if builtin == If => {
                    let branch = export.page.function(|| {
                        let mut sides = self.clone();
                        sides.scopes[0] =
                            export.supposing(scope, &term.args()[0], position == 1)?;
                        sides.near(arg, production)
                    })?;
                    apply(&head, &[branch])
                }
                Row::Same => apply(&head, &[self.near(arg, production)?]),
                Row::Other(inner, demand) => {
                    apply(&head, &[self.below(arg, production, &inner, demand)?])
                }
                Row::Led(other) => {
                    let (lead, leads) =
                        self.lead(usize::from(other > position), &term.args()[other])?;
                    let below = self.below(
                        arg,
                        production,
                        &Production::linear(1, lead),
                        &lib!("delay", lead),
                    )?;
                    apply(&head, &[lead.to_string(), leads, below])
                }
                Row::Nothing => {
                    let context = export.page.function(|| {
                        let mut codes = codes.clone();
                        codes[position] = export.page.binder(&export.ty(arg.ty()));
                        export.operation(scope, term, &codes)
                    })?;
                    let below = self.below(arg, production, &Production::nothing(), "SP.wholly")?;
                    lib!(
                        lemma,
                        export.domain(arg.ty()),
                        domain,
                        context,
                        needs,
                        codes[position],
                        new,
                        below
                    )
                }
            };
            let before = export.operation(scope, term, &codes)?;
            codes[position] = new;
            let way = [start.clone(), before, export.operation(scope, term, &codes)?]
                .into_iter()
                .join(" ");
            proof = Some(proof.map_or(step.clone(), |earlier: Code| {
                lib!("near_trans", domain, needs, way, earlier, step)
            }));
        }
        proof.ok_or(unsupported("this recursive call"))
    }

    fn lead(&self, side: usize, term: &Term) -> Outcome<(u64, Code)> {
        let (export, scope) = (self.export, &self.scopes[side]);
        let ends = self.calls.as_ref().and_then(|calls| calls.ends);
        let given =
            |call: &Term| ends.map_or(Ok(None), |it| it.starts_with_zero(side, scope, call));
        let found = export.lead(scope, term, &given)?;
        let lead = export.rounded_lead(found.0);
        Ok((lead, export.lead_of(scope, term, found, lead)?))
    }
}
