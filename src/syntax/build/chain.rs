//! Decides whether a chain joins terms or formulas, and holds its lines and steps to that.

use super::Builder;
use super::formula::{comparison, is_true};
use crate::source::Span;
use crate::syntax::ast::*;
use crate::syntax::fault::{Fault, FaultKind, Piece};

pub enum Content {
    Term(Expr),
    Equations(Vec<Equation>),
}

/// With the span of its symbol.
pub enum Step {
    Term(Span, Reason),
    Formula(Span, Arrow, Hint),
    Broken(Span),
}

impl Builder<'_> {
    pub fn line(&mut self, start: usize, content: Content, end: usize) -> Line<Content> {
        let content = self.whole(Piece::Line, start, end, content);
        Line { span: self.span(start, end), content, is_open: false }
    }

    pub fn chain(&mut self, first: Line<Content>, rest: Vec<(Step, Line<Content>)>) -> Proof {
        if rest.is_empty() && first.is_open {
            return Proof::Open(first.span);
        }
        let (steps, mut lines): (Vec<_>, Vec<_>) = rest.into_iter().unzip();
        lines.insert(0, first);
        let earlier = self.first_fault_from(lines[0].span.start);
        let chain = match joins_formulas(&lines, &steps) {
            true => self.formulas(lines, steps),
            false => self.terms(lines, steps),
        };
        self.faults[earlier..].sort_by_key(|fault| fault.extent.start);
        Proof::Chain(chain)
    }

    fn formulas(&mut self, lines: Vec<Line<Content>>, steps: Vec<Step>) -> Chain {
        let lines = lines.into_iter().map(|line| self.formula_line(line)).collect();
        let steps = steps.into_iter().map(|step| match step {
            Step::Formula(span, arrow, hint) => FormulaStep { span, arrow, hint },
            Step::Term(span, _) | Step::Broken(span) => {
                if let Step::Term(..) = step {
                    self.report(FaultKind::EqualsBetweenFormulas, span);
                }
                FormulaStep { span, arrow: Arrow::Equivalent, hint: Hint::broken(span) }
            }
        });
        Chain::Formulas { lines, steps: steps.collect() }
    }

    fn formula_line(&mut self, Line { span, content, is_open }: Line<Content>) -> Line<Formula> {
        let faults = self.faults.len();
        let formula = content.map(|content| match content {
            Content::Term(term) => self.formula(term),
            Content::Equations(equations) => Formula { equations },
        });
        Line { span, content: formula.filter(|_| self.faults.len() == faults), is_open }
    }

    fn terms(&mut self, written: Vec<Line<Content>>, written_steps: Vec<Step>) -> Chain {
        let (mut lines, mut steps) = (Vec::with_capacity(written.len()), Vec::new());
        let mut written_steps = written_steps.into_iter();
        for Line { span, content, is_open } in written {
            let line = |term: Expr| Line { span: term.span, content: Some(term), is_open };
            let mut report = |kind, at| {
                self.faults.push(Fault { kind, span: at, piece: Piece::Line, extent: span });
            };
            let unread = |span| Line { span, content: None, is_open };
            match content {
                Some(Content::Term(term)) => lines.push(line(term)),
                // Among terms, an equation that fills its line is a step without a hint.
                Some(Content::Equations(mut all)) if all[0].span == span => {
                    let Equation { left, right, .. } = all.swap_remove(0);
                    let between = Span { start: left.span.end, end: right.span.start, ..span };
                    let equals = self.file.around(between).span();
                    report(FaultKind::NoHint, equals);
                    // The right side may hold a hint that lacks its brackets.
                    lines.extend([line(left), unread(right.span)]);
                    steps.push(broken_step(equals));
                }
                Some(Content::Equations(_)) => {
                    report(FaultKind::FormulaAmongTerms, span);
                    lines.push(unread(span));
                }
                None => lines.push(unread(span)),
            }
            steps.extend(written_steps.next().map(|step| match step {
                Step::Term(span, reason) => TermStep { span, reason },
                Step::Formula(span, ..) => {
                    self.report(FaultKind::ArrowBetweenTerms, span);
                    broken_step(span)
                }
                Step::Broken(span) => broken_step(span),
            }));
        }
        Chain::Terms { lines, steps }
    }
}

fn broken_step(span: Span) -> TermStep {
    TermStep { span, reason: Reason::Hint(Hint::broken(span)) }
}

/// Goes by the majority of the lines and steps, so that the odd one out gets the error.
fn joins_formulas(lines: &[Line<Content>], steps: &[Step]) -> bool {
    if let [only] = lines {
        return matches!(&only.content, Some(Content::Term(term)) if is_true(term));
    }
    let lines = lines.iter().map(|line| match &line.content {
        Some(Content::Equations(_)) => 1,
        Some(Content::Term(term)) if !is_true(term) && comparison(term).is_none() => -1,
        _ => 0,
    });
    let steps = steps.iter().map(|step| match step {
        Step::Formula(..) => 1,
        Step::Term(..) => -1,
        Step::Broken(_) => 0,
    });
    let (lines, steps): (isize, isize) = (lines.sum(), steps.sum());
    (lines + steps, steps) > (0, 0)
}
