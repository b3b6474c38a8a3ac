//! All the rules of one search: those that stand whatever the hint says, and those that it cites.

use super::matching::{Matcher, is_arithmetic};
use super::{Origin, Pattern, Scope, applied};
use crate::kernel::{Assumption, Builtin, Definitions, Equation, Inference, Rule, Source, Term};
use crate::rewrite::Binding;
use crate::search::session::{Session, is_series};
use crate::search::{FIRST_LAW, Limits, Means, Problem};
use itertools::Itertools;

pub struct Rules {
    pub standing: Vec<Pattern>,
    pub cited: Vec<Pattern>,
    /// The sides of the goals and of the given equations.
    pub roots: Vec<Term>,
    pub thorough: bool,
    /// Whether a cited rule with variables speaks of `!!`.
    pub cites_index: bool,
}

impl Rules {
    pub fn new(problem: Problem, means: &Means, thorough: bool) -> Rules {
        let Problem { theory, goal, given, goals, .. } = problem;
        let definitions = &theory.definitions;
        let of_rule = |source: &Source, choices: &[(Term, Term)]| {
            let rule = theory.rule(goal, source)?;
            Some(Pattern::new(Origin::Rule(source.clone()), rule, choices, definitions))
        };
        let of_equation = |inference, variables: &[Term], equation: &Equation| {
            let (variables, conclusions) = (variables.to_vec(), vec![equation.clone()]);
            let rule = Rule { variables, conditions: vec![], conclusions };
            Pattern::new(Origin::Equation(inference), rule, &[], definitions)
        };
        let is_standing = |(index, assumption): &(usize, &Assumption)| match assumption {
            Assumption::Equation { bound, equation } => {
                goal.case_assumptions().contains(index)
                    || (bound.is_empty() && equation.as_order().is_some())
            }
            _ => true,
        };
        let assumed = goal.assumptions.iter().enumerate().filter(is_standing);
        let assumed = assumed.map(|(index, _)| Source::Assumption(index)).collect_vec();
        let mut standing = assumed.iter().filter_map(|it| of_rule(it, &[])).collect_vec();
        standing.extend(given.iter().map(|it| of_equation(Inference::Given, &[], it)));

        let rules = means.rules.iter().filter(|(source, _)| !assumed.contains(source));
        let mut cited =
            rules.filter_map(|(source, choices)| of_rule(source, choices)).collect_vec();
        for (index, lemma) in means.lemmas.iter().enumerate() {
            cited.push(of_equation(Inference::Lemma(index), &[], lemma));
        }
        for (index, (variables, law)) in (FIRST_LAW..).zip(&means.laws) {
            cited.push(of_equation(Inference::Lemma(index), variables, law));
        }
        for (number, pattern) in standing.iter_mut().chain(&mut cited).enumerate() {
            pattern.number = number;
        }
        let roots = goals.iter().chain(given).flat_map(Equation::sides).cloned().collect();
        let general = cited.iter().filter(|pattern| !pattern.variables.is_empty());
        let cites_index =
            general.flat_map(Pattern::terms).flat_map(Term::subterms).any(|it| it.is(Builtin::At));
        Rules { standing, cited, roots, thorough, cites_index }
    }

    pub fn all(&self) -> impl Iterator<Item = &Pattern> {
        self.standing.iter().chain(&self.cited)
    }

    /// One round, in which `original` of the graph's terms count as the step's own. Tells whether
    /// there was a new instance.
    pub fn instantiate(&self, session: &mut Session, original: usize) -> bool {
        let horizon = session.graph.terms().len();
        let scope = Scope { roots: &self.roots, original, horizon, thorough: self.thorough };
        self.all().filter(|pattern| pattern.instantiate(session, &scope)).count() > 0
    }
}

/// Whether one of the terms `changed` is an instance of a side of `rule`, up to arithmetic.
pub fn is_rewritten(rule: &Rule, changed: &[&Term], definitions: &Definitions) -> bool {
    let limits = Limits { arithmetic: 20_000, ..Limits::default() };
    let uses_series = changed.iter().flat_map(|term| term.subterms()).any(is_series);
    let mut session = Session::new(definitions, uses_series, 0, limits);
    changed.iter().for_each(|term| _ = session.add(term));
    let mut variables = rule.variables.clone();
    let applied = rule.conclusions.iter().map(|it| applied(it, &mut variables)).collect_vec();
    let sides = rule.conclusions.iter().chain(&applied).flat_map(Equation::sides);
    let sides = sides.filter(|side| !side.args().is_empty() || side.as_defined().is_some());
    // Sums and products match too much to tell anything, unless the rule has nothing else.
    let (loose, telling): (Vec<_>, Vec<_>) = sides.partition(|side| is_arithmetic(side));
    let start = Binding::open(&variables);
    let horizon = session.graph.terms().len();
    let mut matcher = Matcher::new(&mut session, &variables, false, horizon);
    let sides = if telling.is_empty() { loose } else { telling };
    sides.into_iter().cartesian_product(changed).any(|(side, term)| {
        side.op() == term.op() && !matcher.matches(side, term, start.clone()).is_empty()
    })
}
