//! Finds the equation that both lines beside a link fit.

use super::guess;
use crate::diagnose::{Joint, Place};
use crate::elaborate::{Chain, Proof, Reason, is_built_in};
use crate::kernel::{Builtin, Equation, LinkEquation, Op, Term, Type};
use itertools::Itertools;

/// How many lines on each side are tried as the solution, and how many equations in all.
const MAX_SOLUTIONS: usize = 4;
const MAX_EQUATIONS: usize = 8;
/// A longer word was hardly meant to name the unknown.
const MAX_NAME_LENGTH: usize = 2;
pub const MAX_LINE_SIZE: u32 = 2_000;

pub struct Fitting {
    pub equation: String,
    /// What goes between the brackets.
    pub text: String,
}

impl Place<'_> {
    /// A link that holds at `joint`. Its unknowns are called `names`, if there are enough.
    pub(super) fn fitting_link(&self, joint: Joint, names: &[String]) -> Option<Fitting> {
        self.meter?;
        let lines = joint.terms().filter(|[above, _]| above[0].ty().holds_streams())?;
        let is_small = lines.iter().any(|lines| lines[0].size() <= MAX_LINE_SIZE);
        let found = is_small.then(|| self.whole_equation(&lines).or_else(|| self.clause(joint)))?;
        Some(self.spelt(&found?, names))
    }

    pub(super) fn spelt(&self, link: &LinkEquation, names: &[String]) -> Fitting {
        let is_free = |name: &String| {
            let mut variables = self.context.goal.variables.iter().filter_map(Term::as_variable);
            self.context.scope.symbol(name).is_none()
                && !is_built_in(name)
                && variables.all(|it| *it.name != **name)
        };
        let fresh =
            ["x", "y", "w"].map(String::from).into_iter().chain((1..).map(|it| format!("x{it}")));
        let own = names.iter().filter(|it| it.chars().count() <= MAX_NAME_LENGTH).cloned();
        let names = own.chain(fresh).filter(is_free).unique();
        let names = names.take(members(link.body().ty())).collect_vec();
        let equation = self.brief().with_unknowns(&names).link_equation(link);
        Fitting { equation, text: self.printer().with_unknowns(&names).link(link) }
    }

    /// Whether a short search shows that the link holds between these lines.
    pub(super) fn joins(&self, readings: &[LinkEquation], [above, below]: [&[&Term]; 2]) -> bool {
        self.briefly().is_some_and(|(context, meter)| {
            let (holds, work) = context.is_link(readings, above, below);
            meter.spend(work);
            holds
        })
    }

    /// One of the two lines is mostly written as the right side at a line further out.
    fn whole_equation(&self, [above, below]: &[Vec<&Term>; 2]) -> Option<LinkEquation> {
        let guesses = [above, below].into_iter().filter(|lines| lines[0].size() <= MAX_LINE_SIZE);
        let guesses = guesses.flat_map(|lines| {
            let solutions = lines[1..].iter().rev().unique().take(MAX_SOLUTIONS);
            solutions.flat_map(|solution| guess::equations(lines[0], solution))
        });
        guesses
            .sorted_by_key(|(spared, ..)| *spared)
            .flat_map(|(_, it, solution)| guess::guarded(it, solution, self.context.definitions()))
            .unique_by(|it| (it.clauses.clone(), it.given_head.clone()))
            .take(MAX_EQUATIONS)
            .find(|equation| self.joins(std::slice::from_ref(equation), [above, below]))
    }

    /// This case's part of a link by cases, whose solutions are the sides of the statement.
    fn clause(&self, joint: Joint) -> Option<LinkEquation> {
        let splits = self.splits_around(joint.step().span);
        let whole = self.whole().context.goal;
        let sides = whole.claim.equations().exactly_one().ok()?;
        if splits.iter().any(|(it, _)| it.is_induction || it.subject.as_variable().is_none()) {
            return None;
        }
        let chains = splits.first()?.0.cases.iter().flat_map(|it| chains(&it.proof)).collect_vec();
        let changes = |(index, variable): &(usize, &Term)| {
            let lines = chains.iter().flat_map(|it| it.lines).flat_map(|it| &it.content);
            let mut lines = lines.filter(|it| it.size() <= MAX_LINE_SIZE).cartesian_product(0..2);
            splits.iter().any(|(split, _)| split.subject == **variable)
                || lines.any(|(line, side)| {
                    let body = guess::body(line, sides.sides()[side], &whole.variables);
                    guess::changes(&body, *index, variable)
                })
        };
        let others =
            chains.iter().flat_map(|it| it.steps).filter(|it| it.span != joint.step().span);
        let mut others = others.filter_map(|step| match &step.reason {
            Reason::Link(link) => link.readings.first(),
            _ => None,
        });
        let parameters = match others.find(|it| it.parameters != it.clauses[0].left.args()) {
            Some(other) => other.parameters.clone(),
            None => {
                whole.variables.iter().enumerate().filter(changes).map(|it| it.1.clone()).collect()
            }
        };
        let patterns = parameters.iter().map(|parameter| {
            splits.iter().fold(parameter.clone(), |term, (split, case)| {
                term.replace(&mut |it| (*it == split.subject).then(|| case.pattern.clone()))
            })
        });
        let unknown = Term::new(Op::Unknown, patterns, sides.left.ty());
        let lines = joint.terms()?.map(|lines| lines[0]);
        let orders = [sides.clone(), sides.flipped()].into_iter().cartesian_product(0..2);
        orders.into_iter().find_map(|(solutions, side)| {
            let body = guess::body(lines[side], solutions.sides()[side], &parameters);
            let is_produced = [Builtin::Cons, Builtin::Interleave, Builtin::Prepend, Builtin::Pair]
                .into_iter()
                .any(|op| body.is(op));
            let is_recursive = body.subterms().any(|part| *part.op() == Op::Unknown);
            (is_produced && is_recursive && body.ty() == unknown.ty()).then_some(())?;
            let clauses = vec![Equation::new(unknown.clone(), body)];
            let link = LinkEquation { parameters: parameters.clone(), clauses, given_head: None };
            let gap = Equation::new(lines[1 - side].clone(), link.at(solutions.sides()[1 - side]));
            self.is_evident(&gap).then_some(link)
        })
    }
}

/// The chains of terms in a tree of cases, each by its first step.
fn chains(proof: &Proof) -> Vec<Joint<'_>> {
    match proof {
        Proof::Chain(Chain::Terms { lines, steps }) => vec![Joint { lines, steps, index: 0 }],
        Proof::Cases(split) => split.cases.iter().flat_map(|case| chains(&case.proof)).collect(),
        _ => Vec::new(),
    }
}

fn members(ty: Type) -> usize {
    if let Type::Pair(_, rest) = ty { 1 + members(*rest) } else { 1 }
}
