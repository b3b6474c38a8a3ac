//! The places in a theorem that are left to the prover.

use super::script::{Hint, theorems};
use crate::elaborate::{self, Arrow, Chain, HintItem, Proof, Reason, TheoremItem};
use crate::kernel::{Equation, Formula, Statement, StatementId, Term};
use crate::source::Span;
use crate::step::Task;

/// A step of a written proof.
pub struct Step<'a> {
    /// The `=`, the arrow or `by`, which is where its errors are reported.
    pub span: Span,
    pub hint: &'a elaborate::Hint,
    /// Premises and conclusions. None if a line beside the step has an error.
    implications: Vec<(Formula, Formula)>,
    pub case: Option<(&'a Term, &'a [Term])>,
}

impl Step<'_> {
    pub fn is_open(&self) -> bool {
        self.items().any(|item| matches!(item, HintItem::Hole))
    }

    /// Whether the step and its hint are well formed.
    pub fn is_readable(&self) -> bool {
        !self.implications.is_empty() && !self.items().any(|it| matches!(it, HintItem::Broken))
    }

    pub fn tasks(&self) -> Vec<Task<'_>> {
        self.implications.iter().map(|(given, goals)| Task { given, goals }).collect()
    }

    pub fn cited(&self) -> impl Iterator<Item = StatementId> {
        self.items().flat_map(theorems)
    }

    /// The theorems and equations that the author has put beside the `?`.
    pub fn written(&self, text: impl Fn(Span) -> String) -> Hint {
        let items = self.hint.items.iter();
        let kept =
            items.filter(|(_, it)| matches!(it, HintItem::Theorems(_) | HintItem::Equation(_)));
        kept.map(|(span, item)| (text(*span), item.clone())).collect()
    }

    fn items(&self) -> impl Iterator<Item = &HintItem> {
        self.hint.items.iter().map(|(_, item)| item)
    }
}

/// All the steps that have a hint.
pub fn steps<'a>(theorem: &'a TheoremItem, statement: &Statement) -> Vec<Step<'a>> {
    match &theorem.proof {
        Proof::By(span, hint) => {
            let implications = statement.claim.implications().into_iter();
            let implications = implications.map(|(a, b)| (a.to_vec(), b.to_vec())).collect();
            vec![Step { span: *span, hint, implications, case: None }]
        }
        Proof::Chain(chain) => steps_of(chain, None),
        Proof::Cases(induction) => {
            let cases = induction.cases.iter();
            cases
                .flat_map(|it| match &it.proof {
                    Proof::Chain(chain) => steps_of(
                        chain,
                        Some((&induction.subject, std::slice::from_ref(&it.pattern))),
                    ),
                    _ => Vec::new(),
                })
                .collect()
        }
        Proof::Axiom | Proof::Open(_) | Proof::Broken => Vec::new(),
    }
}

fn steps_of<'a>(chain: &'a Chain, case: Option<(&'a Term, &'a [Term])>) -> Vec<Step<'a>> {
    match chain {
        Chain::Terms { lines, steps } => {
            let steps = steps.iter().zip(lines.windows(2)).filter_map(|(step, pair)| {
                let Reason::Hint(hint) = &step.reason else { return None };
                let sides = pair[0].content.clone().zip(pair[1].content.clone());
                let implications = sides.map(|(a, b)| (vec![], vec![Equation::new(a, b)]));
                Some(Step {
                    span: step.span,
                    hint,
                    implications: Vec::from_iter(implications),
                    case,
                })
            });
            steps.collect()
        }
        Chain::Formulas { lines, steps } => {
            let steps = steps.iter().zip(lines.windows(2)).map(|(step, pair)| {
                let ways = [(0, Arrow::FollowsFrom), (1, Arrow::Implies)].into_iter();
                let implications =
                    ways.filter(|(_, barred)| step.arrow != *barred).filter_map(|(from, _)| {
                        pair[from].content.clone().zip(pair[1 - from].content.clone())
                    });
                Step {
                    span: step.span,
                    hint: &step.hint,
                    implications: implications.collect(),
                    case,
                }
            });
            steps.collect()
        }
    }
}
