//! Proofs and their chains.

use super::goal::Context;
use crate::elaborate::fault::{Failed, Outcome, Place};
use crate::elaborate::lowering::term::Subterms;
use crate::elaborate::program::{Chain, FormulaStep, Line, Proof, Reason, TermStep};
use crate::elaborate::types::unify::{Class, Ty};
use crate::kernel::{Formula, Term};
use crate::syntax::ast::{self, Expr};

impl<'a> Context<'_, 'a> {
    pub fn proof(&mut self, proof: &'a ast::Proof) -> Proof {
        match proof {
            ast::Proof::Axiom => Proof::Axiom,
            ast::Proof::Open(span) => Proof::Open(*span),
            ast::Proof::By(span, hint) => Proof::By(*span, self.hint(hint, self.goal.first_type())),
            ast::Proof::Chain(ast::Chain::Terms { lines, steps }) => {
                Proof::Chain(self.term_chain(lines, steps))
            }
            ast::Proof::Chain(ast::Chain::Formulas { lines, steps }) => {
                Proof::Chain(self.formula_chain(lines, steps))
            }
            ast::Proof::Cases(cases) => {
                self.isolated(|context| context.cases(cases)).map_or(Proof::Broken, Proof::Cases)
            }
            ast::Proof::Broken => Proof::Broken,
        }
    }

    /// The type of an equation of the claim, or of such functions at some arguments, that fits
    /// the ends of the chain best.
    pub fn type_in_statement(&mut self, lines: &'a [ast::Line<Expr>]) -> Option<Ty> {
        let candidates = self.goal.sides.iter().flat_map(|sides| self.results(sides.line));
        let candidates: Vec<Ty> = candidates.collect();
        let mut scores = vec![0; candidates.len()];
        for end in [lines.first(), lines.last()].into_iter().flatten() {
            self.typer.isolated(|typer| {
                let node =
                    end.content.as_ref().and_then(|it| typer.tentatively(|t| t.term(it).ok()));
                for (candidate, score) in candidates.iter().zip(&mut scores) {
                    let fits =
                        node.as_ref().is_none_or(|it| typer.types.unifiable(it.ty, *candidate));
                    *score += usize::from(fits);
                }
            });
            if scores == [1] {
                break;
            }
        }
        let best = candidates.into_iter().zip(scores).rev().max_by_key(|(_, score)| *score);
        best.filter(|(_, score)| *score > 0).map(|(ty, _)| ty)
    }

    fn term_chain(&mut self, lines: &'a [ast::Line<Expr>], steps: &'a [ast::TermStep]) -> Chain {
        let (ty, place) = match self.type_in_statement(lines) {
            Some(ty) => (ty, Place::Line(self.goal.span)),
            // The checker will say that the chain proves something else.
            None => (self.type_of_first(lines), Place::StrayLine),
        };
        let (arguments, applied) = self.arguments_for(ty);
        let lines: Vec<Line<Term>> = self.lines(lines, |context, expr| {
            let node = context.typer.term_of_type(expr, ty, place)?;
            let mut lowering = context.finish([&node])?;
            Ok((lowering.applied(&node, &arguments)?, lowering.take_subterms()))
        });
        let step = |(step, above): (&'a ast::TermStep, &Line<Term>)| {
            let reason = match &step.reason {
                ast::Reason::Hint(hint) => Reason::Hint(self.hint(hint, Some(applied))),
                ast::Reason::Link(span, link) => {
                    Reason::Link(self.link(*span, link.as_deref(), applied, above.content.as_ref()))
                }
                ast::Reason::OpenLink(span) => Reason::OpenLink(*span),
            };
            TermStep { span: step.span, reason }
        };
        let steps = steps.iter().zip(&lines).map(step).collect();
        Chain::Terms { lines, steps }
    }

    fn type_of_first(&mut self, lines: &'a [ast::Line<Expr>]) -> Ty {
        let mut written = lines.iter().filter_map(|line| line.content.as_ref());
        let first = self.typer.tentatively(|typer| {
            written.find_map(|expr| {
                let node = typer.term(expr);
                typer.settle().and(node).ok()
            })
        });
        let types = &mut self.typer.types;
        let ty = first.map_or_else(|| types.open(Class::Any), |node| node.ty);
        for open in types.generalise([ty]).unwrap_or_default().types() {
            types.prefer(open, Ty::NUM);
        }
        ty
    }

    fn formula_chain(
        &mut self,
        lines: &'a [ast::Line<ast::Formula>],
        steps: &'a [ast::FormulaStep],
    ) -> Chain {
        let lines = self.lines(lines, Context::formula_line);
        let step = |step: &'a ast::FormulaStep| FormulaStep {
            span: step.span,
            arrow: step.arrow,
            hint: self.hint(&step.hint, self.goal.first_type()),
        };
        Chain::Formulas { lines, steps: steps.iter().map(step).collect() }
    }

    fn formula_line(&mut self, formula: &'a ast::Formula) -> Outcome<(Formula, Subterms)> {
        let (comparisons, mut arguments) = (self.typer.formula(formula)?, Vec::new());
        for (index, comparison) in comparisons.iter().enumerate() {
            let (ty, claimed) = (comparison.sides[0].ty, self.goal.sides.get(index));
            self.prefer(ty, claimed.map(|sides| sides.ty).or(self.goal.first_type()));
            arguments.push(self.arguments_for(ty).0);
        }
        let mut lowering = self.finish(comparisons.iter().flat_map(|it| &it.sides))?;
        let lowered =
            comparisons.iter().zip(arguments).map(|(it, at)| lowering.comparison(it, &at));
        Ok((lowered.collect::<Outcome<_>>()?, lowering.take_subterms()))
    }

    fn lines<W, T>(
        &mut self,
        lines: &'a [ast::Line<W>],
        elaborate: impl Fn(&mut Self, &'a W) -> Outcome<(T, Subterms)>,
    ) -> Vec<Line<T>> {
        let line = |ast::Line { span, content, is_open }: &'a ast::Line<W>| {
            let written = content.as_ref().ok_or(Failed);
            let (content, subterms) = self.isolated(|it| elaborate(it, written?)).ok().unzip();
            Line { span: *span, content, is_open: *is_open, subterms: subterms.unwrap_or_default() }
        };
        lines.iter().map(line).collect()
    }
}
