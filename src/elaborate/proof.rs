//! Proofs and their chains. The types of the statement are final, so each line stands alone.

use super::mismatch::Place;
use super::program::{Chain, FormulaStep, Line, Proof, Reason, TermStep};
use super::tree::VariableId;
use super::unify::{Class, Shape, Ty};
use super::unit::{Failed, Outcome, Unit};
use crate::kernel::{Formula, Term, Theory};
use crate::source::Span;
use crate::syntax::ast::{self, Expr};

/// What a proof knows of its theorem.
pub struct Goal<'a> {
    pub theory: &'a Theory,
    /// Among the theorems of the file.
    pub position: usize,
    /// The claim.
    pub span: Span,
    /// That of the sides of each equation of the claim.
    pub types: Vec<Ty>,
    pub has_assumptions: bool,
}

type Subterms = Vec<(Span, Term)>;

impl<'a> Unit<'a> {
    pub fn proof(
        &mut self,
        proof: &'a ast::Proof,
        goal: &Goal<'a>,
        induction_variable: Option<VariableId>,
    ) -> Proof {
        match proof {
            ast::Proof::Axiom => Proof::Axiom,
            ast::Proof::Open(span) => Proof::Open(*span),
            ast::Proof::By(span, hint) => {
                Proof::By(*span, self.hint(hint, goal, goal.types.first().copied()))
            }
            ast::Proof::Chain(chain) => Proof::Chain(self.chain(chain, goal)),
            ast::Proof::Cases(induction) => induction_variable
                .and_then(|variable| self.induction(induction, variable, goal).ok())
                .map_or(Proof::Broken, Proof::Cases),
            ast::Proof::Broken => Proof::Broken,
        }
    }

    pub fn chain(&mut self, chain: &'a ast::Chain, goal: &Goal<'a>) -> Chain {
        match chain {
            ast::Chain::Terms { lines, steps } => self.term_chain(lines, steps, goal),
            ast::Chain::Formulas { lines, steps } => self.formula_chain(lines, steps, goal),
        }
    }

    /// The type of an equation of the claim, or of such functions at some arguments, that fits
    /// the ends of the chain best.
    pub fn type_in_statement(&mut self, lines: &'a [ast::Line<Expr>], goal: &Goal) -> Option<Ty> {
        let applied = |ty: &Ty| match self.types.shape(*ty) {
            Shape::Function(_, to) => Some(to),
            _ => None,
        };
        let candidates: Vec<Ty> =
            goal.types.iter().flat_map(|ty| std::iter::successors(Some(*ty), applied)).collect();
        let mut scores = vec![0; candidates.len()];
        for end in [lines.first(), lines.last()].into_iter().flatten() {
            let mark = self.mark();
            let node = end.content.as_ref().map(|expr| self.tentatively(|unit| unit.infer(expr)));
            for (candidate, score) in candidates.iter().zip(&mut scores) {
                let fits = match &node {
                    Some(Ok(node)) => self.types.unifiable(node.ty, *candidate),
                    _ => true,
                };
                *score += usize::from(fits);
            }
            self.roll_back(mark);
            if scores == [1] {
                break;
            }
        }
        let best = candidates.into_iter().zip(scores).rev().max_by_key(|(_, score)| *score);
        best.filter(|(_, score)| *score > 0).map(|(ty, _)| ty)
    }

    fn term_chain(
        &mut self,
        lines: &'a [ast::Line<Expr>],
        steps: &'a [ast::TermStep],
        goal: &Goal<'a>,
    ) -> Chain {
        let (ty, place) = match self.type_in_statement(lines, goal) {
            Some(ty) => (ty, Place::Line(goal.span)),
            // The checker will say that the chain proves something else.
            None => (self.type_of_first(lines), Place::Rule("all lines of a chain have one type")),
        };
        let lines: Vec<Line<Term>> = self.lines(lines, |unit, expr| {
            let node = unit.check(expr, ty, place)?;
            unit.finish([&node], |lowering| Ok((lowering.term(&node)?, lowering.take_subterms())))
        });
        let step = |(step, above): (&'a ast::TermStep, &Line<Term>)| {
            let reason = match &step.reason {
                ast::Reason::Hint(hint) => Reason::Hint(self.hint(hint, goal, Some(ty))),
                ast::Reason::OpenLink(span) => Reason::OpenLink(*span),
                ast::Reason::Link(span, link) => {
                    Reason::Link(self.link(*span, link.as_deref(), ty, above.content.as_ref()))
                }
            };
            TermStep { span: step.span, reason }
        };
        let steps = steps.iter().zip(&lines).map(step).collect();
        Chain::Terms { lines, steps }
    }

    fn type_of_first(&mut self, lines: &'a [ast::Line<Expr>]) -> Ty {
        let mut written = lines.iter().filter_map(|line| line.content.as_ref());
        let first = self.tentatively(|unit| {
            written.find_map(|expr| {
                let node = unit.infer(expr);
                unit.settle().and(node).ok()
            })
        });
        let ty = first.map_or_else(|| self.types.open(Class::Any), |node| node.ty);
        for open in self.types.generalise([ty]).unwrap_or_default().types() {
            self.prefer(open, Some(Ty::NUM));
        }
        ty
    }

    fn formula_chain(
        &mut self,
        lines: &'a [ast::Line<ast::Formula>],
        steps: &'a [ast::FormulaStep],
        goal: &Goal<'a>,
    ) -> Chain {
        let lines = self.lines(lines, |unit, formula| unit.formula_line(formula, goal));
        let step = |step: &'a ast::FormulaStep| FormulaStep {
            span: step.span,
            arrow: step.arrow,
            hint: self.hint(&step.hint, goal, goal.types.first().copied()),
        };
        Chain::Formulas { lines, steps: steps.iter().map(step).collect() }
    }

    fn formula_line(
        &mut self,
        formula: &'a ast::Formula,
        goal: &Goal,
    ) -> Outcome<(Formula, Subterms)> {
        let equations = self.formula(formula)?;
        for (index, [left, _]) in equations.iter().enumerate() {
            self.prefer(left.ty, goal.types.get(index).or(goal.types.first()).copied());
        }
        self.finish(equations.iter().flatten(), |lowering| {
            Ok((lowering.formula(&equations)?, lowering.take_subterms()))
        })
    }

    fn lines<W, T>(
        &mut self,
        lines: &'a [ast::Line<W>],
        elaborate: impl Fn(&mut Self, &'a W) -> Outcome<(T, Subterms)>,
    ) -> Vec<Line<T>> {
        let line = |line: &'a ast::Line<W>| {
            let written = line.content.as_ref().ok_or(Failed);
            let (content, subterms) = self.isolated(|unit| elaborate(unit, written?)).ok().unzip();
            Line {
                span: line.span,
                content,
                is_open: line.is_open,
                subterms: subterms.unwrap_or_default(),
            }
        };
        lines.iter().map(line).collect()
    }
}
