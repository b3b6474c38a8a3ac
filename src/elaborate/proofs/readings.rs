//! The ways to read the parameters of a link as variables of the goal.

use super::goal::Context;
use super::link::TypedLink;
use crate::elaborate::fault::{Failed, Fault, Limit, Outcome, Problem};
use crate::elaborate::lowering::term::Subterms;
use crate::elaborate::types::tree::{Node, Role, VariableId};
use crate::kernel::{LinkEquation, Term};
use itertools::Itertools;

const MAX_READINGS: usize = 24;

/// The most times that a variable is tried for a parameter.
const MAX_ATTEMPTS: usize = 5_000;

#[derive(Default)]
struct Search {
    /// For each parameter, the variables that it may stand for.
    candidates: Vec<Vec<VariableId>>,
    chosen: Vec<VariableId>,
    attempts: usize,
    /// The most parameters for which variables were found.
    furthest: usize,
    readings: Vec<LinkEquation>,
    subterms: Subterms,
    /// Those of the first reading that has any.
    faults: Vec<Fault>,
}

impl<'a> Context<'_, 'a> {
    /// The likeliest first, and the subterms of that one. `above` is the line above the link.
    pub fn readings(
        &mut self,
        link: &TypedLink<'a>,
        above: Option<&Term>,
    ) -> Outcome<(Vec<LinkEquation>, Subterms)> {
        let mut search = Search { candidates: self.candidates(link, above), ..Search::default() };
        self.assign(link, &mut search);
        if !search.readings.is_empty() {
            return Ok((search.readings, search.subterms));
        }
        self.typer.report_all(search.faults)?;
        let has_enough =
            search.candidates.iter().flatten().unique().count() >= link.variables.len();
        if search.attempts > MAX_ATTEMPTS && has_enough {
            return Err(self.typer.report(link.span, Problem::Limit(Limit::Readings)));
        }
        let parameter = self.typer.binding(*link.variables.get(search.furthest).ok_or(Failed)?);
        let namesake = self.free_variable(&parameter.name.text).map(|id| self.typer.binding(id));
        Err(self.typer.report(link.span, Problem::NoVariableFits { parameter, namesake }))
    }

    /// The variable of the goal that has this name. A name can also stand for a pattern.
    fn free_variable(&self, name: &str) -> Option<VariableId> {
        self.typer.bound_variable(name).filter(|id| self.term_of(*id).is_some())
    }

    fn term_of(&self, id: VariableId) -> Option<&Term> {
        let Role::Fixed(term) = &self.typer.variable(id).role else { return None };
        term.as_variable().map(|_| term)
    }

    /// A variable of the parameter's name, or else any that the link does not mention.
    fn candidates(&self, link: &TypedLink, above: Option<&Term>) -> Vec<Vec<VariableId>> {
        let namesake = |id: &VariableId| self.free_variable(self.typer.variable(*id).name);
        let namesakes = link.variables.iter().map(namesake).collect_vec();
        let mentioned = link.nodes().flat_map(Node::variables);
        let taken = mentioned.chain(namesakes.iter().flatten().copied()).unique().collect_vec();
        let is_absent = |id: &VariableId| {
            above.zip(self.term_of(*id)).is_some_and(|(line, it)| !line.contains(it))
        };
        let mut others = Vec::new();
        if namesakes.contains(&None) {
            let visible =
                self.typer.bound.iter().filter_map(|it| self.free_variable(&it.name.text));
            let unnamed = self.goal.variables.iter().copied().filter(|id| self.is_argument(*id));
            others.extend(visible.chain(unnamed).unique().filter(|id| !taken.contains(id)));
            others.sort_by_cached_key(is_absent);
        }
        namesakes.into_iter().map(|own| own.map_or_else(|| others.clone(), |id| vec![id])).collect()
    }

    /// Whether the claim's functions are applied to it.
    fn is_argument(&self, id: VariableId) -> bool {
        let mut arguments = self.goal.sides.iter().flat_map(|sides| &sides.arguments);
        self.term_of(id).is_some_and(|term| arguments.contains(term))
    }

    fn assign(&mut self, link: &TypedLink<'a>, search: &mut Search) {
        let position = search.chosen.len();
        search.furthest = search.furthest.max(position);
        let Some(parameter) = link.variables.get(position).copied() else {
            return self.record_reading(link, search);
        };
        let own = self.typer.variable(parameter).clone();
        for index in 0..search.candidates[position].len() {
            search.attempts += 1;
            if search.attempts > MAX_ATTEMPTS || search.readings.len() == MAX_READINGS {
                break;
            }
            let (candidate, mark) = (search.candidates[position][index], self.typer.types.mark());
            let variable = self.typer.variable(candidate).clone();
            if !search.chosen.contains(&candidate) && self.typer.types.prefer(own.ty, variable.ty) {
                self.typer.variables[parameter.0] = variable;
                search.chosen.push(candidate);
                self.assign(link, search);
                search.chosen.pop();
            }
            self.typer.types.roll_back(mark);
        }
        self.typer.variables[parameter.0] = own;
    }

    fn record_reading(&mut self, link: &TypedLink<'a>, search: &mut Search) {
        let (overloaded, goal) = (self.typer.overloaded.clone(), self.goal);
        let (reading, faults) = self.typer.catching(|typer| Context { typer, goal }.reading(link));
        match reading {
            Ok((reading, subterms)) => {
                if search.readings.is_empty() {
                    search.subterms = subterms;
                }
                search.readings.push(reading);
            }
            // A failure costs as much as a reading.
            Err(Failed) => search.attempts += MAX_ATTEMPTS / MAX_READINGS / 2,
        }
        if search.faults.is_empty() {
            search.faults = faults;
        }
        self.typer.overloaded = overloaded;
    }
}
