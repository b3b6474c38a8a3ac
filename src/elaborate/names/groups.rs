//! Collects the equations of each name, and orders the names by their dependencies.

use crate::elaborate::fault::{Fault, Problem, Repeated};
use crate::syntax::ast::{self, Expr, ExprKind, Name, Pattern, PatternKind};
use indexmap::IndexMap;
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::{FxBuildHasher, FxHashMap};

/// All that is written for one name.
pub struct Equations<'a> {
    pub name: &'a Name,
    pub equations: Vec<&'a ast::Definition>,
    /// It has an error that is already reported.
    pub broken: bool,
}

pub type ByName<'a> = IndexMap<&'a str, Equations<'a>, FxBuildHasher>;

/// Finds the names that an equation does not bind.
#[derive(Default)]
struct FreeNames<'a> {
    /// How many binders of each name are around.
    bound: FxHashMap<&'a str, usize>,
    free: Vec<&'a str>,
}

/// An equation that could not be read is given by its name alone.
pub fn collect<'a>(
    written: impl IntoIterator<Item = (&'a Name, Option<&'a ast::Definition>)>,
) -> (ByName<'a>, Vec<Fault>) {
    let (mut names, mut errors) = (ByName::default(), Vec::new());
    for (name, equation) in written {
        let new = || Equations { name, equations: Vec::new(), broken: false };
        let entry = names.entry(&name.text).or_insert_with(new);
        let conflict = entry.equations.first().zip(equation).and_then(|(a, b)| conflict(a, b));
        entry.broken |= equation.is_none() || conflict.is_some();
        entry.equations.extend(equation);
        errors.extend(conflict);
    }
    (names, errors)
}

/// The groups of names that depend on each other, each after those that it uses.
pub fn in_dependency_order(names: &ByName) -> Vec<Vec<usize>> {
    let uses = names.values().map(|written| {
        let mut finder = FreeNames::default();
        if !written.broken {
            written.equations.iter().for_each(|equation| finder.equation(equation));
        }
        finder.free.into_iter().filter_map(|name| names.get_index_of(name))
    });
    strongly_connected(uses)
}

/// The strongly connected groups of a graph, each in order and after those that it leads to.
pub fn strongly_connected<S: IntoIterator<Item = usize>>(
    successors: impl ExactSizeIterator<Item = S>,
) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::default();
    for _ in 0..successors.len() {
        graph.add_node(());
    }
    for (from, successors) in successors.enumerate() {
        for to in successors {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
        }
    }
    let sorted = |group: Vec<NodeIndex>| {
        let mut group: Vec<usize> = group.into_iter().map(NodeIndex::index).collect();
        group.sort_unstable();
        group
    };
    petgraph::algo::tarjan_scc(&graph).into_iter().map(sorted).collect()
}

fn conflict(first: &ast::Definition, next: &ast::Definition) -> Option<Fault> {
    let has_cases = |equation: &ast::Definition| {
        equation.parameters.iter().any(|pattern| !matches!(pattern.kind, PatternKind::Variable(_)))
    };
    let Name { text, span } = next.name.clone();
    let counts = [first, next].map(|equation| equation.parameters.len());
    let problem = if !(has_cases(first) || has_cases(next)) || counts.contains(&0) {
        Problem::Repeated(Repeated::Definition, text, first.name.span)
    } else if counts[0] != counts[1] {
        Problem::ParameterCounts(text, first.name.span, counts)
    } else {
        return None;
    };
    Some(Fault { span, problem })
}

/// The names that patterns bring into scope, which `_` is not.
fn bound_by(patterns: &[Pattern]) -> impl Iterator<Item = &Name> {
    patterns.iter().flat_map(Pattern::names).filter(|name| name.text != "_")
}

impl<'a> FreeNames<'a> {
    fn equation(&mut self, equation: &'a ast::Definition) {
        let parameters = bound_by(&equation.parameters);
        let locals = equation.locals.iter().map(|local| &local.name);
        self.under(parameters.chain(locals).collect(), |finder| {
            equation.locals.iter().for_each(|local| finder.equation(local));
            finder.expr(&equation.body);
        });
    }

    fn expr(&mut self, expr: &'a Expr) {
        use ExprKind::*;
        match &expr.kind {
            Lambda(patterns, body) => {
                return self.under(bound_by(patterns).collect(), |finder| finder.expr(body));
            }
            Name(name)
            | Operator(name)
            | Binary(name, ..)
            | LeftSection(_, name)
            | RightSection(name, _)
                if self.bound.get(name.text.as_str()).is_none_or(|count| *count == 0) =>
            {
                self.free.push(&name.text);
            }
            _ => {}
        }
        expr.children().for_each(|child| self.expr(child));
    }

    fn under(&mut self, names: Vec<&'a Name>, visit: impl FnOnce(&mut Self)) {
        names.iter().for_each(|name| *self.bound.entry(&name.text).or_default() += 1);
        visit(self);
        names.iter().for_each(|name| *self.bound.entry(&name.text).or_default() -= 1);
    }
}
