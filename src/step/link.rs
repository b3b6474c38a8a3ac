//! Finds the two lines that a link `⊂` equates, and proves that each solves its equation.

use super::effort::Effort;
use super::{Assembly, Context, Task};
use crate::kernel::{
    Equation, Fact, Inference, LinkEquation, LinkFault, Rejection, Term, Unguarded,
};
use crate::rewrite::definitions_behind;
use crate::search::{Exhausted, Means};
use itertools::Itertools;

/// After so much work in vain, further lines and readings get only a glance.
const PATIENCE: usize = 300_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Above,
    Below,
}

/// A link that holds, if the steps beside it do.
pub struct LinkProof<'a> {
    pub equation: &'a LinkEquation,
    ends: [End; 2],
}

struct End {
    /// The lines from the one beside the link to the solution.
    lines: Vec<Term>,
    /// The line beside the link is χ of the solution; and the other obligations.
    facts: Vec<Fact>,
}

/// Later variants are nearer to success, and so say more about the author's mistake.
pub enum LinkError {
    Unguarded(Unguarded),
    /// The line beside the link is χ of no line on its side.
    NoSolution(Side),
    Exhausted(Exhausted),
    Fault(LinkFault),
    Head(Side, Equation),
    /// This assumption, as this equation, is not known to hold at a recursive call.
    Assumption(usize, Equation),
}

impl LinkError {
    fn progress(&self) -> usize {
        match self {
            LinkError::Unguarded(_) => 0,
            LinkError::NoSolution(Side::Above) => 1,
            LinkError::NoSolution(Side::Below) => 2,
            _ => 3,
        }
    }
}

impl Context<'_> {
    /// `above` and `below` each run from the line beside the link to the end, or to another link.
    /// An error comes with the reading that got furthest.
    pub fn link<'l>(
        &self,
        readings: &'l [LinkEquation],
        above: &[&Term],
        below: &[&Term],
    ) -> Result<LinkProof<'l>, Option<(&'l LinkEquation, LinkError)>> {
        self.link_within(readings, above, below, &mut Effort::new(usize::MAX))
    }

    /// Whether the link holds, with the work of one step for all of it. Also gives the work.
    pub fn is_link(
        &self,
        readings: &[LinkEquation],
        above: &[&Term],
        below: &[&Term],
    ) -> (bool, usize) {
        let mut effort = Effort::new(self.limits.arithmetic);
        (self.link_within(readings, above, below, &mut effort).is_ok(), effort.spent)
    }

    fn link_within<'l>(
        &self,
        readings: &'l [LinkEquation],
        above: &[&Term],
        below: &[&Term],
        effort: &mut Effort,
    ) -> Result<LinkProof<'l>, Option<(&'l LinkEquation, LinkError)>> {
        let mut furthest: Option<(&LinkEquation, LinkError)> = None;
        for equation in readings {
            let mut attempt = || {
                self.definitions().check_link(equation).map_err(LinkError::Unguarded)?;
                Ok::<_, LinkError>([
                    self.end(equation, Side::Above, above, effort)?,
                    self.end(equation, Side::Below, below, effort)?,
                ])
            };
            match attempt() {
                Ok(ends) => return Ok(LinkProof { equation, ends }),
                Err(error)
                    if furthest
                        .as_ref()
                        .is_none_or(|(_, best)| error.progress() > best.progress()) =>
                {
                    furthest = Some((equation, error))
                }
                Err(_) => {}
            }
        }
        Err(furthest)
    }

    fn end(
        &self,
        link: &LinkEquation,
        side: Side,
        lines: &[&Term],
        effort: &mut Effort,
    ) -> Result<End, LinkError> {
        let is_literal = |index: &usize| link.at(lines[*index]) == *lines[0];
        let candidates = (0..lines.len())
            .rev()
            .unique_by(|index| lines[*index])
            .sorted_by_cached_key(|index| !is_literal(index));
        let mut error = None;
        for index in candidates {
            let unfolding = Equation::new(lines[0].clone(), link.at(lines[index]));
            if unfolding.left.ty() != unfolding.right.ty() {
                continue;
            }
            let (spent, is_patient) = (effort.spent, effort.spent < PATIENCE);
            let context = if is_patient { *self } else { self.at_a_glance() };
            let outcome = match effort.by_background(context, &unfolding) {
                Ok(unfolding) => {
                    effort.spent = spent;
                    let facts = self.side_conditions(link, side, lines[index]);
                    facts.map(|facts| [vec![unfolding.fact], facts].concat())
                }
                Err(stuck) => match stuck.exhausted.filter(|_| is_patient) {
                    Some(exhausted) => return Err(LinkError::Exhausted(exhausted)),
                    None => continue,
                },
            };
            match outcome {
                Ok(facts) => {
                    return Ok(End {
                        lines: lines[..=index].iter().copied().cloned().collect(),
                        facts,
                    });
                }
                Err(fault) => drop(error.get_or_insert(fault)),
            }
        }
        Err(error.unwrap_or(LinkError::NoSolution(side)))
    }

    fn side_conditions(
        &self,
        link: &LinkEquation,
        side: Side,
        solution: &Term,
    ) -> Result<Vec<Fact>, LinkError> {
        let obligations =
            link.obligations(solution, self.goal, self.definitions()).map_err(LinkError::Fault)?;
        let prove = |equation: &Equation| {
            let rules = self
                .assumptions()
                .chain(self.hypothesis())
                .map(|source| (source, vec![]))
                .collect();
            let means = Means {
                definitions: definitions_behind(equation.sides(), self.definitions()),
                rules,
                ..Means::default()
            };
            self.derive(Task::equation(equation), &means, &[])
                .ok()
                .map(|derivation| derivation.fact)
        };
        let head = obligations
            .head
            .into_iter()
            .map(|head| prove(&head).ok_or(LinkError::Head(side, head)));
        let assumptions = obligations
            .assumptions
            .into_iter()
            .map(|(index, again)| prove(&again).ok_or(LinkError::Assumption(index, again)));
        head.chain(assumptions).collect()
    }
}

impl LinkProof<'_> {
    /// The two lines that solve the equation.
    pub fn solutions(&self) -> Equation {
        let [above, below] = self.ends.each_ref().map(|end| end.solution().clone());
        Equation::new(above, below)
    }

    /// The lines beside the link are equal. `steps` has the steps on each side, from the link outwards.
    pub fn fact(&self, context: &Context, steps: [&[&Fact]; 2]) -> Result<Fact, Rejection> {
        let mut assembly = Assembly::default();
        let (mut premises, mut ways) = (Vec::new(), Vec::new());
        for (end, steps) in self.ends.iter().zip(steps) {
            steps
                .iter()
                .take(end.lines.len() - 1)
                .copied()
                .chain(&end.facts)
                .for_each(|fact| assembly.apply(fact));
            let way = Equation::new(end.lines[0].clone(), end.solution().clone());
            let path =
                end.lines.iter().tuple_windows().map(|(a, b)| Equation::new(a.clone(), b.clone()));
            assembly.infer(&way, Inference::Transitivity, &path.collect_vec());
            let mut obligations = end.facts.iter().flat_map(Fact::conclusions).cloned();
            let unfolding = obligations.next().ok_or(Rejection::Incomplete)?;
            let fixed_point = Equation::new(end.solution().clone(), unfolding.right.clone());
            assembly.infer(&fixed_point, Inference::Transitivity, &[way.clone(), unfolding]);
            premises.extend(obligations.chain([fixed_point]));
            ways.push(way);
        }
        assembly.infer(&self.solutions(), Inference::Link(self.equation.clone()), &premises);
        let step = Equation::new(ways[0].left.clone(), ways[1].left.clone());
        assembly.infer(
            &step,
            Inference::Transitivity,
            &[ways[0].clone(), self.solutions(), ways[1].clone()],
        );
        assembly.conclude(&[step], context)
    }
}

impl End {
    fn solution(&self) -> &Term {
        &self.lines[self.lines.len() - 1]
    }
}
