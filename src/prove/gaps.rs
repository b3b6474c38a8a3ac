//! The places in a written proof: its steps, and what it leaves to the prover.

use super::script::{Hint, theorems};
use crate::elaborate::{self, Arrow, Chain, HintItem, Line, Proof, Reason};
use crate::kernel::{Case, Definitions, Equation, Formula, Goal, StatementId};
use crate::source::Span;
use crate::step::Task;

pub struct Place<'a> {
    /// Where its errors are reported.
    pub span: Span,
    /// The cases that it stands in, the outermost first.
    pub cases: Vec<Case>,
    pub kind: Kind<'a>,
}

pub enum Kind<'a> {
    /// `proof ? qed`
    Proof,
    /// A step with a hint, which may have a `?`.
    Step(Step<'a>),
    /// `⊂ { ? }`, or `?` for a line. The checker's error says how to fill it in.
    Blank,
}

pub struct Step<'a> {
    pub hint: &'a elaborate::Hint,
    /// Whether it is `by { … }`, and so a whole proof.
    pub is_proof: bool,
    /// Premises and conclusions. None if a line beside the step has an error.
    implications: Vec<(Formula, Formula)>,
}

impl Step<'_> {
    /// Whether it has a `?`, and is well formed otherwise.
    pub fn is_open(&self) -> bool {
        self.items().any(|item| matches!(item, HintItem::Hole))
            && !self.implications.is_empty()
            && !self.items().any(|item| matches!(item, HintItem::Broken))
    }

    pub fn tasks(&self) -> Vec<Task<'_>> {
        self.implications.iter().map(|(given, goals)| Task { given, goals }).collect()
    }

    pub fn cited(&self) -> impl Iterator<Item = StatementId> {
        self.items().flat_map(theorems)
    }

    /// The theorems and equations that the author has put beside the `?`.
    pub fn written(&self, text: impl Fn(Span) -> String) -> Hint {
        let kept = self.hint.items.iter().filter(|(_, item)| {
            matches!(item, HintItem::Theorems(_) | HintItem::Equation(_) | HintItem::Law(..))
        });
        kept.map(|(span, item)| (text(*span), item.clone())).collect()
    }

    fn items(&self) -> impl Iterator<Item = &HintItem> {
        self.hint.items.iter().map(|(_, item)| item)
    }
}

/// All those of a proof of `goal`, from the top.
pub fn places<'a>(proof: &'a Proof, goal: &Goal, definitions: &Definitions) -> Vec<Place<'a>> {
    let own = match proof {
        Proof::Open(span) => vec![(*span, Kind::Proof)],
        Proof::By(span, hint) => {
            let implications = goal.claim.implications().into_iter();
            let implications = implications.map(|(a, b)| (a.to_vec(), b.to_vec())).collect();
            vec![(*span, Kind::Step(Step { hint, is_proof: true, implications }))]
        }
        Proof::Chain(chain) => in_chain(chain),
        Proof::Cases(split) => {
            let within = split.cases.iter().filter_map(|case| {
                let (subject, pattern) = (split.subject.clone(), case.pattern.clone());
                let own = Case { subject, pattern, is_induction: split.is_induction };
                Some(places(&case.proof, &goal.case(own, definitions).ok()?, definitions))
            });
            return within.flatten().collect();
        }
        Proof::Axiom | Proof::Broken => Vec::new(),
    };
    let mut cases: Vec<Case> =
        goal.ancestry().filter_map(|goal| Some(goal.origin.as_ref()?.1.clone())).collect();
    cases.reverse();
    own.into_iter().map(|(span, kind)| Place { span, cases: cases.clone(), kind }).collect()
}

fn in_chain(chain: &Chain) -> Vec<(Span, Kind<'_>)> {
    let step = |hint, implications| Kind::Step(Step { hint, is_proof: false, implications });
    let mut found: Vec<(Span, Kind)> = match chain {
        Chain::Terms { lines, steps } => {
            let steps = steps.iter().zip(lines.windows(2)).filter_map(|(own, pair)| {
                let sides = pair[0].content.clone().zip(pair[1].content.clone());
                let implication = sides.map(|(a, b)| (vec![], vec![Equation::new(a, b)]));
                match &own.reason {
                    Reason::Hint(hint) => Some((own.span, step(hint, Vec::from_iter(implication)))),
                    Reason::OpenLink(brackets) => Some((own.span.to(*brackets), Kind::Blank)),
                    Reason::Link(_) => None,
                }
            });
            steps.chain(blanks(lines)).collect()
        }
        Chain::Formulas { lines, steps } => {
            let steps = steps.iter().zip(lines.windows(2)).map(|(own, pair)| {
                let ways = [(0, Arrow::FollowsFrom), (1, Arrow::Implies)].into_iter();
                let implications =
                    ways.filter(|(_, barred)| own.arrow != *barred).filter_map(|(from, _)| {
                        pair[from].content.clone().zip(pair[1 - from].content.clone())
                    });
                (own.span, step(&own.hint, implications.collect()))
            });
            steps.chain(blanks(lines)).collect()
        }
    };
    found.sort_by_key(|(span, _)| *span);
    found
}

fn blanks<'a, T>(lines: &[Line<T>]) -> impl Iterator<Item = (Span, Kind<'a>)> {
    lines.iter().filter(|line| line.is_open).map(|line| (line.span, Kind::Blank))
}
