//! Finds the equation of a link from the lines beside it.
//!
//! One of the two lines is mostly written as the equation's right side at a line further out. So
//! each such line is a guess: its instances become calls of the unknown.

use super::{Joint, Meter, Place, WrittenStep};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{Builtin, LinkEquation, Op, Term, Type};
use crate::rewrite::matched;
use crate::source::Span;
use itertools::Itertools;

/// How many lines on each side are tried as the solution, and how many equations in all.
const MAX_SOLUTIONS: usize = 4;
const MAX_EQUATIONS: usize = 8;
/// Of up to so many instances, any may be meant as they stand.
const MAX_OPTIONAL_CALLS: usize = 4;
const MAX_LINE_SIZE: u32 = 2_000;

pub(super) struct Fitting {
    pub equation: String,
    /// What goes between the brackets.
    pub text: String,
}

impl Place<'_> {
    /// `⊂ { ? }`, with its brackets at `hint`.
    pub fn open_link(&self, joint: Joint, hint: Span) -> Diagnostic {
        let open =
            |message: String| Diagnostic::new(Code::StepUnproved, joint.step().span, message);
        match self.fitting_link(joint, &[]) {
            Some(Fitting { equation, text }) => open(format!("both lines fit the link `{equation}`"))
                .fix("write this equation", hint, self.bracketed(hint, &text)),
            None if self.meter.is_none() || joint.terms().is_none() => open("this link has no equation yet".to_owned()),
            None => open("no equation was found that both lines beside this link fit".to_owned())
                .help("unfold the first line and the last line until both have one shape, such as `a ≺ …` round the line itself"),
        }
    }

    /// An `=` between two lines that fit a link.
    pub fn link_for_equals(&self, step: &WrittenStep) -> Option<Diagnostic> {
        let Fitting { equation, text } = self.fitting_link(step.joint?, &[])?;
        let message = format!("this step needs a link `⊂`, not `=`: both lines fit `{equation}`");
        let link = format!("⊂ {}", self.bracketed(step.hint.span, &text));
        let diagnostic = Diagnostic::new(Code::StepUnproved, step.span, message)
            .note("a hint only rewrites; that two streams are equal because they solve one guarded equation is what a link says");
        Some(diagnostic.fix("write the link (`~` spells `⊂`)", step.span.to(step.hint.span), link))
    }

    /// A link that holds at `joint`. Its unknowns are called `names`, if there are enough.
    pub(super) fn fitting_link(&self, joint: Joint, names: &[String]) -> Option<Fitting> {
        let meter = self.meter?;
        let [above, below] = joint.terms().filter(|[above, _]| above[0].ty().holds_streams())?;
        let guesses = [&above, &below].into_iter().filter(|lines| lines[0].size() <= MAX_LINE_SIZE);
        let guesses = guesses.flat_map(|lines| {
            let solutions = lines[1..].iter().rev().unique().take(MAX_SOLUTIONS);
            solutions.flat_map(|solution| equations(lines[0], solution))
        });
        let is_guarded = |it: &LinkEquation| self.context.definitions().check_link(it).is_ok();
        let guesses =
            guesses.sorted_by_key(|(spared, ..)| *spared).flat_map(|(_, equation, solution)| {
                match is_guarded(&equation) {
                    true => vec![equation],
                    false => {
                        with_heads(equation, solution).into_iter().filter(is_guarded).collect()
                    }
                }
            });
        let mut guesses =
            guesses.unique_by(|it| (it.clauses.clone(), it.given_head.clone())).take(MAX_EQUATIONS);
        let found = guesses.find(|equation| {
            meter.spend(2 * Meter::ATTEMPT);
            self.context.hasty().link(std::slice::from_ref(equation), &above, &below).is_ok()
        })?;
        let is_free = |name: &String| {
            let mut variables = self.context.goal.variables.iter().filter_map(Term::as_variable);
            self.context.scope.symbol(name).is_none() && variables.all(|it| *it.name != **name)
        };
        let fresh =
            ["x", "y", "w"].map(String::from).into_iter().chain((1..).map(|it| format!("x{it}")));
        let names = names.iter().cloned().chain(fresh.filter(is_free)).unique();
        let names = names.take(members(found.body().ty())).collect_vec();
        let equation = self.brief().with_unknowns(&names).link_equation(&found);
        Some(Fitting { equation, text: self.printer().with_unknowns(&names).link(&found) })
    }
}

/// Equations whose right side is `line` at `solution`, each with how many instances it spares.
fn equations<'t>(line: &Term, solution: &'t Term) -> Vec<(u32, LinkEquation, &'t Term)> {
    let variables = solution.variables().unique().cloned().collect_vec();
    let guess = |spared: u32| {
        let mut guess = Guess { solution, variables: &variables, spared, instances: 0 };
        (guess.inside(line), guess.instances)
    };
    let instances = guess(0).1;
    let choices = if instances <= MAX_OPTIONAL_CALLS { (1 << instances) - 1 } else { 1 };
    let equation = |spared: u32| {
        let body = guess(spared).0;
        let calls = || body.subterms().filter(|part| *part.op() == Op::Unknown);
        let changes =
            |(index, variable): &(usize, &Term)| calls().any(|it| it.args()[*index] != **variable);
        let (kept, parameters): (Vec<usize>, Vec<&Term>) =
            variables.iter().enumerate().filter(changes).unzip();
        let equation = LinkEquation::new(
            parameters.into_iter().cloned().collect(),
            with_only(&body, &kept),
            None,
        );
        (spared.count_ones(), equation, solution)
    };
    (0..choices).map(equation).collect()
}

struct Guess<'a> {
    solution: &'a Term,
    variables: &'a [Term],
    /// A bit for each instance that stays as it is.
    spared: u32,
    instances: usize,
}

impl Guess<'_> {
    fn inside(&mut self, term: &Term) -> Term {
        term.with_args(
            term.args()
                .iter()
                .map(|arg| self.call(arg).unwrap_or_else(|| self.inside(arg)))
                .collect_vec(),
        )
    }

    fn call(&mut self, term: &Term) -> Option<Term> {
        let (way, open, found) = parts(self.solution).into_iter().find_map(|(way, part)| {
            // Anything is an instance of a variable.
            let open = if part.as_variable().is_some() { &[] } else { self.variables };
            Some((way, open, matched(open, part, term).filter(|it| it.types.is_identity())?))
        })?;
        self.instances += 1;
        if self.instances <= MAX_OPTIONAL_CALLS && self.spared & (1 << (self.instances - 1)) != 0 {
            return None;
        }
        let arguments = self.variables.iter().map(|variable| match found.apply(open, variable) {
            value if value.args().is_empty() || value == *term => value,
            value => self.call(&value).unwrap_or_else(|| self.inside(&value)),
        });
        let call = Term::new(Op::Unknown, arguments.collect_vec(), self.solution.ty());
        Some(way.iter().fold(call, |whole, projection| projection.of([&whole])))
    }
}

/// The streams of a tuple, each with the projections that lead to it.
fn parts(term: &Term) -> Vec<(Vec<Builtin>, &Term)> {
    let Some((Builtin::Pair, halves)) = term.as_builtin() else { return vec![(Vec::new(), term)] };
    let halves = [Builtin::First, Builtin::Second].into_iter().zip(halves);
    let within = |(first, half)| {
        parts(half).into_iter().map(move |(way, part)| ([vec![first], way].concat(), part))
    };
    halves.flat_map(within).collect()
}

fn members(ty: Type) -> usize {
    if let Type::Pair(_, rest) = ty { 1 + members(*rest) } else { 1 }
}

/// `term` with only these arguments in each call of the unknown.
fn with_only(term: &Term, kept: &[usize]) -> Term {
    term.replace(&mut |call| {
        let arguments = kept.iter().map(|index| with_only(&call.args()[*index], kept));
        (*call.op() == Op::Unknown).then(|| call.with_args(arguments))
    })
}

fn with_heads(equation: LinkEquation, solution: &Term) -> Vec<LinkEquation> {
    let heads =
        [Term::number(0, Type::Num), Term::number(1, Type::Num), Builtin::Head.of([solution])];
    let heads = heads
        .into_iter()
        .filter(|head| head.is_well_formed() && Type::stream(head.ty()) == solution.ty());
    heads.map(|head| LinkEquation { given_head: Some(head), ..equation.clone() }).collect()
}
