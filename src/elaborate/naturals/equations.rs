//! Equations between functions that lack a value at some numbers.
//!
//! In the kernel every function has a value everywhere, and equal functions agree everywhere. So
//! such an equation says more there than it reads. That does no harm in a claim. Nor does it in a
//! premise like `f = fac`, as long as nothing looks at `f` off the naturals: the theorem holds for
//! every `f`, and so for the one that goes on there as `fac` does.

use super::analysis::Analysis;
use super::flow::{Flow, Point, Property, Side};
use super::graph::{Demanded, PointKind};
use crate::elaborate::fault::{Cause, Fault, Outcome, Problem};
use crate::elaborate::types::tree::{Comparison, Kind, Node, VariableId};
use crate::kernel::Sign;
use crate::source::Span;
use crate::syntax::ast::{self, TypeKind};
use itertools::Itertools;
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// It may say more in the kernel than it reads.
    Claimed,
    /// It is taken for true of all values of its variables: in an axiom, or after `∀`.
    Granted,
    /// It is about the theorem's own variables, as are the next two.
    Assumed,
    LeftOfEquivalence,
    RightOfEquivalence,
}

/// An equation whose sides hold functions.
pub struct Equated<'n, 'a> {
    span: Span,
    standing: Standing,
    sides: [Compared<'n, 'a>; 2],
    /// The numbers in each argument that the sides may be applied to.
    arguments: Vec<Vec<Point>>,
}

/// A side, with the numbers that it takes and gives once it is applied to the arguments.
#[derive(Clone)]
struct Compared<'n, 'a> {
    node: &'n Node<'a>,
    inputs: Vec<Point>,
    passed: Vec<Point>,
    results: Vec<Point>,
}

impl<'n, 'a> Analysis<'n, 'a> {
    pub fn comparison(
        &mut self,
        comparison: &'n Comparison<'a>,
        standing: Standing,
    ) -> Outcome<()> {
        let Comparison { span, sides, arguments, .. } = comparison;
        let span = *span;
        let (mut flows, mut numbers) = ([self.flow(&sides[0])?, self.flow(&sides[1])?], Vec::new());
        for (position, id) in arguments.iter().enumerate() {
            let argument = self.fresh(span, self.typer.variable(*id).ty, PointKind::Plain)?;
            for side in sides {
                if let Some(annotation) = self.stated_argument(side, position, standing) {
                    self.state_elsewhere(*id, &argument, annotation);
                }
            }
            self.universal.extend((standing != Standing::Claimed).then_some(self.open.len()));
            self.arguments.push(self.open.len());
            self.open.push((*id, argument.leaves(None)));
            numbers.push(argument.points(Side::Result));
            for flow in &mut flows {
                let parameter;
                [parameter, *flow] = flow.halves();
                self.graph.connect(&argument, &parameter);
            }
        }
        if arguments.is_empty() && matches!(flows[0], Flow::Truth | Flow::Value(_)) {
            return Ok(());
        }
        let sides = [0, 1].map(|side| Compared::new(&sides[side], &flows[side]));
        self.equated.push(Equated { span, standing, sides, arguments: numbers });
        Ok(())
    }

    /// That a stream is constant is an equation between its elements.
    pub fn constant(&mut self, stream: &'n Node<'a>, standing: Standing) -> Outcome<()> {
        let side = Compared::new(stream, &self.flow(stream)?);
        let sides = [side.clone(), side];
        self.equated.push(Equated { span: stream.span, standing, sides, arguments: Vec::new() });
        Ok(())
    }

    /// A premise such as `∀ g, F g = g (-1)` or `[F] = [λg → g (-1)]` tells where `F` calls every
    /// function that it is given.
    pub(super) fn follow_functionals(&mut self) {
        let premises = self.equated.iter().filter(|it| it.standing != Standing::Claimed);
        let opposite = premises
            .flat_map(Equated::both_ways)
            .flat_map(|(own, other)| own.passed.iter().copied().zip(other.passed.iter().copied()));
        let general = self.universal.iter().flat_map(|index| self.points(*index, Side::Input));
        let calls = opposite.chain(general.map(|it| (it, it))).collect_vec();
        if calls.is_empty() {
            return;
        }
        let variables = self.quantified.values().sorted();
        for passed in variables.flat_map(|index| self.points(*index, Side::Passed)).collect_vec() {
            let reached = self.graph.spread(passed.both().into_iter().map(|it| (it, ())));
            for (own, other) in &calls {
                if own.both().iter().any(|it| reached[*it].is_some()) {
                    self.graph.pass(*other, passed);
                }
            }
        }
    }

    /// Those of a variable, by its place in `open`.
    fn points(&self, index: usize, side: Side) -> impl DoubleEndedIterator<Item = Point> {
        self.open[index].1.iter().filter(move |leaf| leaf.side == side).map(|leaf| leaf.point)
    }

    /// Asks of a variable, by its place in `open`, whether it is given no number but naturals.
    pub(super) fn stays_on_naturals(&self, demanded: &Demanded) -> impl Fn(usize) -> bool {
        let beyond = std::cell::OnceCell::new();
        move |index| {
            let beyond = beyond.get_or_init(|| self.beyond_naturals(demanded));
            self.points(index, Side::Input).flat_map(Point::both).all(|it| beyond[it].is_none())
        }
    }

    /// For each property, whether it may fail.
    fn beyond_naturals(&self, demanded: &Demanded) -> Vec<Option<()>> {
        let origins = || self.graph.origins.iter();
        let at_naturals = self.graph.spread(origins().map(|(start, _)| (*start, ())));
        // Assuming `f = fac`, `f` gives naturals for naturals.
        let assumed = self.equated.iter().filter(|it| it.standing == Standing::Assumed);
        let pairs = assumed.flat_map(Equated::both_ways);
        let natural = pairs.filter_map(|(own, other)| {
            let variable = self.typer.variable(own.node.as_variable()?);
            let mut results = other.results.iter().flat_map(|it| it.both());
            (variable.annotation.is_none() && results.all(|it| at_naturals[it].is_none()))
                .then_some(variable.span)
        });
        let natural: FxHashSet<Span> = natural.collect();
        let origins = origins().filter(|(_, origin)| {
            !matches!(&origin.cause, Cause::Variable(it, _) if natural.contains(&it.name.span))
        });
        let lacking = self.equated.iter().flat_map(|it| it.lacking_where_compared(demanded));
        self.graph.spread(lacking.chain(origins.map(|it| it.0)).map(|start| (start, ())))
    }

    /// The equations that the kernel would rely on for more than they read.
    pub(super) fn overstated(&self, demanded: &Demanded) -> Vec<Fault> {
        use Standing::*;
        if self.equated.is_empty() {
            return Vec::new();
        }
        let relied_on = || self.equated.iter().filter(|it| it.standing != Claimed);
        let partial = || relied_on().filter(|it| it.is_partial(demanded));
        let premises = [LeftOfEquivalence, RightOfEquivalence].into_iter().flat_map(|side| {
            let together = partial().filter(|it| [Assumed, side].contains(&it.standing));
            self.unmet(together.collect(), demanded)
        });
        let faulty = premises
            .chain(partial().filter(|it| it.standing == Granted))
            .chain(relied_on().filter(|it| it.has_unfit_argument(demanded)));
        let fault = |Equated { span, .. }: &Equated| Fault {
            span: *span,
            problem: Problem::AssumedPartialFunctions(self.partial_functions(*span, demanded)),
        };
        faulty.unique_by(|it| it.span).map(fault).collect()
    }

    /// The premises that no choice of the variables' missing values is known to meet.
    fn unmet<'e>(
        &self,
        mut premises: Vec<&'e Equated<'n, 'a>>,
        demanded: &Demanded,
    ) -> Vec<&'e Equated<'n, 'a>> {
        if premises.is_empty() {
            return premises;
        }
        let beyond = self.beyond_naturals(demanded);
        let stays_within = |index: usize, premise: &Equated| {
            let mut inputs =
                self.points(index, Side::Input).rev().zip(premise.domain(demanded).rev());
            inputs.all(|(input, needed)| {
                input
                    .both()
                    .into_iter()
                    .zip(needed)
                    .all(|(it, needed)| !needed || beyond[it].is_none())
            })
        };
        let mut uses = premises.iter().flat_map(|it| it.variables()).counts();
        loop {
            let (met, rest): (Vec<_>, Vec<_>) = premises.into_iter().partition(|premise| {
                let is_free = |id: VariableId| {
                    uses[&id] == 1
                        && self.quantified.get(&id).is_some_and(|it| stays_within(*it, premise))
                };
                premise.sides.iter().any(|side| side.node.as_variable().is_some_and(is_free))
            });
            premises = rest;
            if met.is_empty() {
                break;
            }
            uses = premises.iter().flat_map(|it| it.variables()).counts();
        }
        premises.retain(|it| !it.joins_like_variables(demanded));
        premises
    }

    /// The outermost functions of a number inside `span` that lack a value at some, from the left.
    fn partial_functions(&self, span: Span, demanded: &Demanded) -> Vec<Span> {
        let partial = self.functions.iter().filter(|(own, argument)| {
            span.start <= own.start && own.end <= span.end && demanded.is_asked_of(*argument)
        });
        let sorted = partial.map(|(own, _)| *own).sorted_by_key(|it| (it.start, !it.end));
        sorted.coalesce(|a, b| if b.start < a.end { Ok(a) } else { Err((a, b)) }).collect()
    }

    /// The type that is written for an argument of a function.
    fn stated_argument(
        &self,
        function: &Node<'a>,
        position: usize,
        standing: Standing,
    ) -> Option<&'a ast::Type> {
        let whole = match &function.kind {
            Kind::Lambda(parts) if position > 0 => {
                return self.stated_argument(&parts[1], position - 1, standing);
            }
            Kind::Lambda(parts) => return self.typer.variable(parts[0].as_variable()?).annotation,
            Kind::Annotated(_, annotation) => annotation,
            Kind::Variable(id) if standing == Standing::Claimed => {
                self.typer.variable(*id).annotation?
            }
            _ => return None,
        };
        let halves = |ty: &'a ast::Type| match &ty.kind {
            TypeKind::Function(from, to) => Some((&**from, &**to)),
            _ => None,
        };
        let rest = (0..position).try_fold(whole, |ty, _| Some(halves(ty)?.1))?;
        Some(halves(rest)?.0)
    }
}

impl<'n, 'a> Compared<'n, 'a> {
    fn new(node: &'n Node<'a>, flow: &Flow) -> Self {
        let [inputs, passed, results] =
            [Side::Input, Side::Passed, Side::Result].map(|side| flow.points(side));
        Compared { node, inputs, passed, results }
    }
}

impl<'n, 'a> Equated<'n, 'a> {
    fn both_ways(&self) -> [(&Compared<'n, 'a>, &Compared<'n, 'a>); 2] {
        let [a, b] = &self.sides;
        [(a, b), (b, a)]
    }

    fn variables(&self) -> impl Iterator<Item = VariableId> {
        self.sides.iter().flat_map(|side| side.node.variables())
    }

    fn is_partial(&self, demanded: &Demanded) -> bool {
        self.sides.iter().flat_map(|side| &side.inputs).any(|it| demanded.is_asked_of(*it))
    }

    /// For each input, which of its two properties some side needs.
    fn domain(&self, demanded: &Demanded) -> impl DoubleEndedIterator<Item = [bool; 2]> {
        let [a, b] = &self.sides;
        a.inputs.iter().zip(&b.inputs).map(|(a, b)| {
            [0, 1].map(|it| [a, b].iter().any(|input| demanded.demand(input.both()[it]).is_some()))
        })
    }

    /// What the numbers lack that the equation itself gives its sides. A variable is compared with
    /// a partial function only where that has a value.
    fn lacking_where_compared(&self, demanded: &Demanded) -> Vec<Property> {
        let unsigned = |it: &Point| it.split(demanded.sign(*it))[1].clone();
        let mut lacking = self.arguments.iter().flatten().flat_map(unsigned).collect_vec();
        for Compared { node, inputs, .. } in &self.sides {
            if node.as_variable().is_some() {
                let needs =
                    inputs.iter().flat_map(|it| it.both()).zip(self.domain(demanded).flatten());
                lacking.extend(needs.filter(|(_, needed)| !needed).map(|(it, _)| it));
            } else {
                lacking.extend(inputs.iter().flat_map(unsigned));
            }
        }
        lacking
    }

    /// All such variables can go on in one way outside their domain.
    fn joins_like_variables(&self, demanded: &Demanded) -> bool {
        let [a, b] = &self.sides;
        a.node.as_variable().and(b.node.as_variable()).is_some()
            && a.inputs.iter().zip(&b.inputs).all(|(a, b)| demanded.sign(*a) == demanded.sign(*b))
    }

    /// Whether no variable of the kernel ranges over just the arguments that the sides take.
    fn has_unfit_argument(&self, demanded: &Demanded) -> bool {
        let is_signless = |it: &Point| demanded.is_asked_of(*it) && demanded.sign(*it) == Sign::Any;
        self.arguments.iter().any(|points| {
            points.iter().any(is_signless)
                || !points.iter().map(|it| demanded.sign(*it)).all_equal()
        })
    }
}
