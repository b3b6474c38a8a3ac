//! Sums up what a definition does to numbers, so that a use of it need not look inside.

use super::flow::{Flow, Point, Property, Side};
use super::graph::{Demanded, Graph, Neighbours};
use crate::elaborate::fault::{Cause, Origin};
use crate::elaborate::names::scope::Summary;

/// How far one parameter is followed. Beyond that it may reach any result, which keeps a group of
/// many definitions from taking quadratic time.
const MAX_VISITS: usize = 1_000;

/// Makes the summaries of one graph.
pub struct Summariser<'g> {
    demanded: &'g Demanded,
    successors: Neighbours,
    doubts: Vec<Option<&'g Origin>>,
    /// The property from which each was last reached.
    visited: Vec<Option<Property>>,
}

impl<'g> Summariser<'g> {
    pub fn new(graph: &'g Graph, demanded: &'g Demanded) -> Summariser<'g> {
        // A parameter annotated `Num` is not natural inside, but passes on what it is given.
        let doubts = graph.doubts(|origin| !matches!(origin.cause, Cause::Variable(..)));
        let successors = Neighbours::new(graph.edges.iter().copied());
        Summariser { demanded, successors, visited: vec![None; doubts.len()], doubts }
    }

    pub fn summary(&mut self, flow: &Flow) -> Summary {
        let (mut inputs, mut outputs) = (Vec::new(), Vec::new());
        for (index, leaf) in flow.leaves(None).into_iter().enumerate() {
            let own = if leaf.side == Side::Input { &mut inputs } else { &mut outputs };
            own.extend(Point(index).both().into_iter().zip(leaf.point.both()));
        }
        let origin =
            |(index, output): &(_, Property)| Some((*index, self.doubts[*output]?.clone()));
        let mut summary =
            Summary { origins: outputs.iter().filter_map(origin).collect(), ..Summary::default() };
        for (index, input) in inputs {
            summary.demands.extend(self.demanded.demand(input).map(|it| (index, it.clone())));
            let is_complete = self.visit_from(input);
            let may_reach =
                |(_, output): &&(_, Property)| !is_complete || self.visited[*output] == Some(input);
            summary.edges.extend(outputs.iter().filter(may_reach).map(|(to, _)| (index, *to)));
        }
        summary
    }

    /// Tells whether it found all that `start` leads to.
    fn visit_from(&mut self, start: Property) -> bool {
        let (mut stack, mut budget) = (vec![start], MAX_VISITS);
        while let Some(property) = stack.pop() {
            if self.visited[property].replace(start) != Some(start) {
                stack.extend(self.successors.of(property).take(budget));
            }
            budget -= 1;
            if stack.len() >= budget {
                return false;
            }
        }
        true
    }
}
