//! Finds the instances of a theorem or hypothesis that may help, and asserts them.

mod cited;
mod guesses;
mod matching;
mod operands;

pub use cited::{Rules, is_rewritten};
pub use operands::operands;

use super::session::{Conditional, Session};
use super::work;
use crate::kernel::{
    Assumption, Builtin, Definitions, Equation, Inference, Instance, Ring, Rule, Sign, Source,
    Term, Type,
};
use crate::rewrite::{Binding, inlined};
use itertools::Itertools;
use matching::{Matcher, is_arithmetic};

/// How many instances of one rule a round may add.
const MAX_INSTANCES: usize = 120;
/// How many more it may guess from pieces.
const MAX_FOCUSED_GUESSES: usize = 3;
const MAX_GUESSES: usize = 24;

/// A rule of the hint, with the parts of it to look for.
pub struct Pattern {
    origin: Origin,
    rule: Rule,
    /// The rule's variables, then the arguments at which its equations between functions are used.
    variables: Vec<Term>,
    start: Binding,
    /// The conclusions, with functions applied to those arguments.
    applied: Vec<Equation>,
    /// Parts that fix all variables at once, each with whether its instances lead to ever more.
    decisive: Vec<(Term, bool)>,
    /// All parts that fix some variable, largest first.
    parts: Vec<Term>,
    sides: Vec<Term>,
    /// Tells it from the other rules of the search.
    number: usize,
}

pub enum Origin {
    Rule(Source),
    /// A given or proved equation, or a law of the hint.
    Equation(Inference),
}

/// Where a round looks for instances.
struct Scope<'a> {
    /// The sides of the goals and of the given equations.
    pub roots: &'a [Term],
    /// How many of the graph's terms come from the step itself, and how many there were when
    /// the round began.
    pub original: usize,
    pub horizon: usize,
    pub thorough: bool,
}

impl Pattern {
    pub fn new(
        origin: Origin,
        rule: Rule,
        choices: &[(Term, Term)],
        definitions: &Definitions,
    ) -> Pattern {
        let mut variables = rule.variables.clone();
        let applied = rule
            .conclusions
            .iter()
            .map(|conclusion| applied(conclusion, &mut variables))
            .collect_vec();
        let mut start = Binding::open(&variables);
        if !matches!(origin, Origin::Rule(Source::Theorem(..))) {
            // The goal's own types are fixed. Only a law has types of its own.
            let is_law = matches!(origin, Origin::Equation(_)) && !rule.variables.is_empty();
            let conditions = rule.conditions.iter().map(Assumption::equation);
            let equations = rule.conclusions.iter().cloned().chain(conditions).collect_vec();
            let terms = equations.iter().flat_map(Equation::sides).flat_map(Term::subterms);
            for term in terms.chain(&variables) {
                if !is_law || (term.as_variable().is_some() && !variables.contains(term)) {
                    let _ = start.types.bind(term.ty(), term.ty());
                }
            }
        }
        for (variable, value) in choices {
            let index = variables.iter().position(|own| own == variable);
            if let Some(index) = index.filter(|_| start.types.bind(variable.ty(), value.ty())) {
                start.values[index] = Some(value.clone());
            }
        }
        let open = variables
            .iter()
            .zip(&start.values)
            .filter(|(_, value)| value.is_none())
            .map(|(variable, _)| variable);
        let shown = applied.iter().zip(&rule.conclusions).flat_map(|(applied, conclusion)| {
            applied.sides().map(|side| {
                if applied == conclusion { side.clone() } else { inlined(side, definitions) }
            })
        });
        let shown = shown.collect_vec();
        let decisive = decisive(&shown, &open.collect_vec(), definitions);
        let conditions = rule.conditions.iter().filter(
            |condition| matches!(condition, Assumption::Equation { bound, .. } if bound.is_empty()),
        );
        let sides = shown
            .into_iter()
            .chain(conditions.flat_map(|condition| condition.equation().sides().map(Term::clone)))
            .collect_vec();
        let expanded = sides.iter().map(|side| inlined(side, definitions)).collect_vec();
        let parts = sides
            .iter()
            .chain(&expanded)
            .flat_map(Term::subterms)
            .filter(|part| is_trigger(part))
            .unique();
        let parts = parts
            .sorted_by_key(|part| (!is_rigid(part, definitions), std::cmp::Reverse(part.size())))
            .cloned()
            .collect();
        Pattern { origin, rule, variables, start, applied, decisive, parts, sides, number: 0 }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.sides.iter().chain(self.start.values.iter().flatten())
    }

    /// Asserts the rule if no variable is left to choose.
    pub fn assert_if_closed(&self, session: &mut Session) {
        if self.start.values[..self.rule.variables.len()].iter().all(Option::is_some) {
            self.fire(session, &self.start, false);
        }
    }

    /// Whether the graph has what a focused round would need to find an instance.
    pub fn has_target(&self, session: &mut Session) -> bool {
        let horizon = session.graph.terms().len();
        let mut matcher = Matcher::new(session, &self.variables, false, horizon);
        matcher.adds_terms = false;
        let mut triggers = self.decisive.iter();
        self.variables.is_empty()
            || self.decisive.is_empty()
            || triggers.any(|(it, _)| !matcher.anywhere(it, &self.start, horizon).is_empty())
    }

    /// Tells whether there was a new instance.
    fn instantiate(&self, session: &mut Session, scope: &Scope) -> bool {
        if self.variables.is_empty() {
            return false;
        }
        let mut matcher = Matcher::new(session, &self.variables, scope.thorough, scope.horizon);
        let mut bindings = Vec::new();
        for (trigger, loops) in &self.decisive {
            let horizon = if *loops && !scope.thorough { scope.original } else { scope.horizon };
            bindings.extend(matcher.anywhere(trigger, &self.start, horizon));
        }
        // A rule such as `s = t assuming f s = f t` is for the sides of the step.
        let equations = self.applied.iter().filter(|_| self.decisive.is_empty());
        for (equation, (a, b)) in equations.cartesian_product(scope.roots.iter().tuples()) {
            for sides in [[a, b], [b, a]] {
                let is_bare = equation.sides().iter().all(|side| side.as_variable().is_some());
                let pairs = equation.sides().into_iter().zip(sides).filter(|_| is_bare);
                let found = matcher.all(pairs, self.start.clone());
                bindings.extend(found.into_iter().filter(|it| !it.values.contains(&None)));
            }
        }
        // An order is seldom in the step as it stands, so a hypothesis is tried at its own variables.
        let is_order = self.applied.iter().any(|it| it.as_order().is_some());
        if is_order && matches!(self.origin, Origin::Rule(Source::Hypothesis(..))) {
            let values = self.variables.iter().zip(&self.start.values);
            let values = values.map(|(own, chosen)| Some(chosen.as_ref().unwrap_or(own).clone()));
            bindings.push(Binding { values: values.collect(), ..self.start.clone() });
        }
        let decided = bindings.len();
        matcher.adds_terms = false;
        if scope.thorough || self.decisive.is_empty() {
            self.extend(&mut matcher, self.start.clone(), 0, scope, &mut bindings);
        }
        bindings[decided..].sort_by_cached_key(|binding| self.novelty(session, binding));
        let most = if scope.thorough { MAX_GUESSES } else { MAX_FOCUSED_GUESSES };
        let before = session.fired.len();
        for (group, most) in [(&bindings[..decided], MAX_INSTANCES), (&bindings[decided..], most)] {
            let end = session.fired.len() + most;
            for binding in group {
                if session.fired.len() < end && !session.is_tired() {
                    self.fire(session, binding, !scope.thorough);
                }
            }
        }
        session.fired.len() > before
    }

    fn fire(&self, session: &mut Session, binding: &Binding, only_if_promising: bool) {
        let Binding { types, values } = binding;
        let all: Vec<Term> = values.iter().map_while(Clone::clone).collect();
        let Some(values) = all.get(..self.rule.variables.len()) else { return };
        session.spend(work::TERM);
        let mut witnesses: Vec<Term> = Vec::new();
        for bound in self.rule.bound() {
            let (ty, sign) = (types.apply(bound.ty()), bound.variable_sign());
            witnesses.push(session.arbitrary(ty, sign, all.iter().chain(&witnesses)));
        }
        let as_written =
            self.rule.conditions.iter().map(|condition| {
                condition.map(|term| term.substitute(types, &self.variables, &all))
            });
        let as_written = as_written.collect_vec();
        let mut is_hopeless = |condition: &Assumption| matches!(condition, Assumption::Constant(c) if c.ty() == Type::NUMBERS && session.scalar(Ring::Pointwise, c).is_none());
        if (only_if_promising && as_written.iter().any(&mut is_hopeless))
            || !session.fired.insert((self.number, types.clone(), all.clone()))
        {
            return;
        }
        let (conditions, conclusions) = self.rule.instance(types, values, &witnesses);
        let inference = match &self.origin {
            Origin::Equation(inference) => inference.clone(),
            Origin::Rule(source) => Inference::Instance(Instance {
                source: source.clone(),
                types: types.clone(),
                values: values.to_vec(),
                witnesses,
            }),
        };
        let is_condition = |it: &Equation| it.left.ty() == Type::Bool || it.as_order().is_some();
        let is_fact = self.start == *binding || conclusions.iter().any(is_condition);
        session.assert_when(Conditional {
            conditions,
            conclusions,
            inference,
            as_written,
            is_fact,
        });
        if all.len() == self.variables.len() && all.len() > values.len() {
            for equation in &self.applied {
                session
                    .add_sides(&equation.map(|side| side.substitute(types, &self.variables, &all)));
            }
        }
    }
}

/// An equation between functions at new variables, which are appended to `variables`.
fn applied(equation: &Equation, variables: &mut Vec<Term>) -> Equation {
    let Type::Function(from, _) = equation.left.ty() else { return equation.clone() };
    let argument = Term::variable("argument", variables.len() as u32 | 1 << 31, Sign::Any, *from);
    variables.push(argument.clone());
    applied(&equation.map(|side| Builtin::Apply.of([side, &argument])), variables)
}

fn is_trigger(term: &Term) -> bool {
    term.has_variable()
        && !term.args().is_empty()
        && !is_arithmetic(term)
        && !term.is(Builtin::Repeat)
}

/// The background cannot make such a term vanish, so it must occur in a step that needs the rule.
fn is_rigid(term: &Term, definitions: &Definitions) -> bool {
    match term.as_defined() {
        Some(symbol) => definitions.get(symbol).is_none_or(|definition| definition.recursive),
        None => term.is(Builtin::Apply),
    }
}

fn decisive(sides: &[Term], open: &[&Term], definitions: &Definitions) -> Vec<(Term, bool)> {
    fn outermost<'t>(term: &'t Term, wanted: &impl Fn(&Term) -> bool) -> Vec<&'t Term> {
        if wanted(term) {
            vec![term]
        } else {
            term.args().iter().flat_map(|arg| outermost(arg, wanted)).collect()
        }
    }
    let covers = |term: &Term| open.iter().all(|variable| term.contains(variable));
    let find = |wanted: &dyn Fn(&Term) -> bool| {
        sides.iter().flat_map(|side| outermost(side, &wanted)).unique().collect_vec()
    };
    let mut triggers =
        find(&|term| covers(term) && is_rigid(term, definitions) && !term.args().is_empty());
    if triggers.is_empty() {
        triggers = find(&|term| covers(term) && is_trigger(term));
    }
    let is_general = |term: &Term| term.args().iter().all(|arg| arg.as_variable().is_some());
    let loops = |trigger: &Term| {
        let mut parts = sides.iter().flat_map(Term::subterms);
        is_general(trigger) && parts.any(|part| part.op() == trigger.op() && !is_general(part))
    };
    triggers.into_iter().map(|trigger| (trigger.clone(), loops(trigger))).collect()
}
