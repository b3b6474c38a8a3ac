//! `?` for a line: what the step before it makes of the line before that.

use super::link::line_at;
use super::{Joint, Place};
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Arrow, FormulaStep, Hint, HintItem, Line, Reason, TermStep};
use crate::kernel::{Claim, Definitions, Equation, Formula, Rule, Statement, Term, compute};
use crate::rewrite::{by_cases, matched};
use crate::source::Span;
use crate::step::Task;
use itertools::Itertools;

const MAX_GUESSES: usize = 8;
const MAX_LINE_SIZE: u32 = 2_000;

/// Replaces instances of the left side by those of the right one.
struct Rewrite {
    variables: Vec<Term>,
    equation: Equation,
}

impl Place<'_> {
    pub fn open_term(
        &self,
        claim: &Claim,
        lines: &[Line<Term>],
        steps: &[TermStep],
        index: usize,
    ) -> Diagnostic {
        let line = self.line_that_fits(claim, lines, steps, index);
        self.open_line(lines[index].span, line.map(|it| self.printer().term(&it)))
    }

    /// What the steps beside it make of the line at `index`, whatever is written there.
    pub(super) fn line_that_fits(
        &self,
        claim: &Claim,
        lines: &[Line<Term>],
        steps: &[TermStep],
        index: usize,
    ) -> Option<Term> {
        // The step above and the step below, each with the line beyond it.
        let beside = [index.checked_sub(1).map(|it| (it, it)), Some((index, index + 1))];
        let beside = beside.map(|it| it.filter(|(step, _)| *step < steps.len()));
        let hinted =
            beside.iter().flatten().filter_map(|(step, line)| match &steps[*step].reason {
                Reason::Hint(hint) => Some((hint, lines[*line].content.as_ref()?)),
                _ => None,
            });
        let hinted = hinted.collect_vec();
        let linked = beside.iter().enumerate().filter_map(|(side, step)| {
            let joint = Joint { lines, steps, index: (*step)?.0 };
            let Reason::Link(link) = &joint.step().reason else { return None };
            let end = joint.lines_beside()[1 - side].last()?.content.as_ref()?;
            Some(line_at(link.readings.first().filter(|it| it.body().ty() == end.ty())?, end))
        });
        let ends =
            [lines.first(), lines.last()].map(|line| line.and_then(|it| it.content.as_ref()));
        let sides = claim.equations().flat_map(|it| [&it.right, &it.left]);
        let sides = sides.filter(|side| beside.contains(&None) && !ends.contains(&Some(side)));
        let rewritten =
            hinted.iter().flat_map(|(hint, line)| self.outcomes(hint, &[(*line).clone()]).concat());
        let guesses = linked.chain(sides.cloned()).chain(rewritten);
        let guesses = guesses.filter(|guess| {
            hinted.iter().all(|(_, line)| guess.ty() == line.ty() && guess != *line)
        });
        let holds = |guess: &Term| {
            let holds = |(hint, line): &(&Hint, &Term)| {
                self.holds(hint, &[Task::equation(&Equation::new((*line).clone(), guess.clone()))])
            };
            hinted.iter().map(holds).collect()
        };
        self.best(guesses, holds)
    }

    pub fn open_formula(
        &self,
        claim: &Claim,
        lines: &[Line<Formula>],
        steps: &[FormulaStep],
        index: usize,
    ) -> Diagnostic {
        // Each with the arrow that does not lead to the open line.
        let above = index.checked_sub(1).map(|it| (&steps[it], &lines[it], Arrow::FollowsFrom));
        let below = steps.get(index).map(|step| (step, &lines[index + 1], Arrow::Implies));
        let is_end = above.is_none() || below.is_none();
        let beside = above.into_iter().chain(below);
        let beside = beside
            .filter_map(|(step, line, away)| Some((step, line.content.as_ref()?, away)))
            .collect_vec();
        let stated = claim
            .implications()
            .into_iter()
            .flat_map(|(given, goals)| [goals.to_vec(), given.to_vec()]);
        let is_new =
            |guess: &Formula| lines.iter().all(|line| line.content.as_ref() != Some(guess));
        let rewritten = beside.iter().flat_map(|(step, line, _)| {
            let sides = line.iter().flat_map(Equation::sides).cloned().collect_vec();
            let formula = |sides: Vec<Term>| {
                sides.into_iter().tuples().map(|(a, b)| Equation::new(a, b)).collect()
            };
            self.outcomes(&step.hint, &sides).into_iter().map(formula)
        });
        let guesses = stated.filter(|_| is_end).chain(rewritten).filter(is_new);
        let holds = |guess: &Formula| {
            let holds = |(step, line, away): &(&FormulaStep, &Formula, Arrow)| {
                let towards = (step.arrow != *away).then_some(Task { given: line, goals: guess });
                let is_back = [*away, Arrow::Equivalent].contains(&step.arrow);
                let back = is_back.then_some(Task { given: guess, goals: line });
                self.holds(&step.hint, &towards.into_iter().chain(back).collect_vec())
            };
            beside.iter().map(holds).collect()
        };
        self.open_line(
            lines[index].span,
            self.best(guesses, holds).map(|it| self.printer().formula(&it)),
        )
    }

    fn open_line(&self, span: Span, line: Option<String>) -> Diagnostic {
        let open = |message: &str| Diagnostic::new(Code::StepUnproved, span, message);
        match line {
            Some(line) => open(&format!("this line can be `{line}`")).fix("write this line", span, line),
            None => open("this line is still open")
                .help("a line is offered where the hint before it names a definition or a theorem that rewrites the line before that"),
        }
    }

    /// The first guess with which both steps beside it hold, or else the first of them.
    fn best<T: Clone + Eq + std::hash::Hash>(
        &self,
        guesses: impl Iterator<Item = T>,
        holds: impl Fn(&T) -> Vec<bool>,
    ) -> Option<T> {
        self.meter?;
        let judged = guesses.unique().take(MAX_GUESSES).map(|guess| (holds(&guess), guess));
        let fitting = judged.filter(|(steps, _)| steps.first() != Some(&false));
        fitting.find_or_first(|(steps, _)| !steps.contains(&false)).map(|(_, guess)| guess)
    }

    /// A `?` in the hint stands for the definitions.
    fn holds(&self, hint: &Hint, tasks: &[Task]) -> bool {
        let items = self.items(hint, tasks.iter().flat_map(|task| task.terms()));
        let items = items.iter().collect_vec();
        tasks.iter().all(|task| self.justifies(*task, &items))
    }

    fn items<'t>(&self, hint: &Hint, terms: impl Iterator<Item = &'t Term>) -> Vec<HintItem> {
        let written = hint.items.iter().map(|(_, item)| item.clone());
        let is_open = written.clone().any(|item| matches!(item, HintItem::Hole));
        let symbols = terms.flat_map(Term::subterms).filter_map(Term::as_defined).unique();
        written.chain(symbols.filter(|_| is_open).cloned().map(HintItem::Definition)).collect()
    }

    /// What the hint may make of the terms of a line, the likeliest first.
    pub(super) fn outcomes(&self, hint: &Hint, terms: &[Term]) -> Vec<Vec<Term>> {
        if terms.iter().any(|term| term.size() > MAX_LINE_SIZE) {
            return Vec::new();
        }
        let forwards =
            self.items(hint, terms.iter()).iter().flat_map(|it| self.rewrites(it)).collect_vec();
        let flipped = |it: &Rewrite| Rewrite {
            variables: it.variables.clone(),
            equation: it.equation.flipped(),
        };
        let backwards = forwards.iter().map(flipped).collect_vec();
        let ways = [&forwards[..], &backwards, &[]].into_iter().flat_map(|rewrites| {
            let plain = terms
                .iter()
                .map(|term| rewritten(term, rewrites, self.context.definitions()))
                .collect_vec();
            [plain.iter().map(|term| self.tidied(term)).collect(), plain]
        });
        ways.filter(|outcome| outcome != terms).collect()
    }

    fn rewrites(&self, item: &HintItem) -> Vec<Rewrite> {
        let goal = self.context.goal;
        let of_statement = |statement: &Statement| match &statement.claim {
            Claim::Holds(_) => Rule::of_statement(statement, 0),
            Claim::Equivalent(..) => None,
        };
        let of_equation = |variables: &[Term], equation: &Equation| {
            vec![Rule {
                variables: variables.to_vec(),
                conditions: vec![],
                conclusions: vec![equation.clone()],
            }]
        };
        let rules = match item {
            HintItem::Definition(symbol) => {
                let equations =
                    self.context.definitions().get(symbol).into_iter().flat_map(|it| &it.equations);
                equations.map(Rule::of_definition).collect()
            }
            HintItem::Theorems(citations) => citations
                .iter()
                .filter_map(|it| of_statement(self.context.theory.statement(it.statement)))
                .collect(),
            HintItem::Assumption => goal.assumptions.iter().map(Rule::of_assumption).collect(),
            HintItem::Hypothesis => goal.hypotheses.iter().filter_map(of_statement).collect(),
            HintItem::Equation(equation) => of_equation(&[], equation),
            HintItem::Law(variables, equation) => of_equation(variables, equation),
            _ => Vec::new(),
        };
        let rewrites = rules.into_iter().flat_map(|Rule { variables, conclusions, .. }| {
            conclusions
                .into_iter()
                .map(move |equation| Rewrite { variables: variables.clone(), equation })
        });
        rewrites.collect()
    }

    /// `term` with the built-in equations applied wherever that makes it shorter.
    fn tidied(&self, term: &Term) -> Term {
        let term = term.with_args(term.args().iter().map(|arg| self.tidied(arg)));
        let shorter =
            compute(&term, self.context.definitions()).filter(|it| it.size() < term.size());
        shorter.map_or(term, |shorter| self.tidied(&shorter))
    }
}

/// Rewrites the outermost instances, each once.
fn rewritten(term: &Term, rewrites: &[Rewrite], definitions: &Definitions) -> Term {
    term.replace(&mut |part| {
        rewrites.iter().find_map(|Rewrite { variables, equation: Equation { left, right } }| {
            // Patterns such as `n + 1` match more than their spelling.
            if let Some(symbol) = left.as_defined().filter(|it| part.as_defined() == Some(it))
                && definitions
                    .get(symbol)
                    .is_some_and(|it| it.equations.iter().any(|it| it.left == *left))
                && let Some(unfolded) = by_cases(part, definitions, |it| {
                    compute(it, definitions).unwrap_or_else(|| it.clone())
                })
            {
                return Some(unfolded);
            }
            let is_determined = |it: &Term| !variables.contains(it) || left.contains(it);
            let is_usable = !variables.contains(left) && right.variables().all(is_determined);
            is_usable.then(|| Some(matched(variables, left, part)?.apply(variables, right)))?
        })
    })
}
