//! A graph of where numbers go.
//!
//! Some points of it demand natural numbers, and at some points others originate. All is well if no
//! path leads from an origin to a demand.

use crate::kernel::Type;
use crate::source::Span;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::Arc;

/// How far one parameter is followed. Beyond that it may reach any result, which keeps a group of
/// many definitions from taking quadratic time.
const MAX_VISITS: usize = 1_000;

pub type Point = usize;

/// The points of one value. A stream or list has those of its elements.
#[derive(Clone)]
pub enum Flow {
    Value(Point),
    Function(Rc<[Flow; 2]>),
}

/// Why a number must be natural.
#[derive(Clone)]
pub enum Demand {
    Exponent,
    Count,
    /// A parameter of the definition of this name.
    Parameter(Arc<str>),
    /// The variable of this name is natural.
    Variable(Arc<str>),
    Annotated,
}

/// Where a number arises that is not known to be natural.
#[derive(Clone)]
pub struct Origin {
    pub span: Span,
    pub cause: Cause,
    /// The use of a definition through which it comes.
    pub through: Option<(Span, Arc<str>)>,
}

#[derive(Clone, Copy)]
pub enum Cause {
    Operator(&'static str),
    Fraction,
    Variable(super::tree::VariableId),
}

/// What a definition does to numbers. The points are those of its type, from the left.
#[derive(Default)]
pub struct Summary {
    edges: Vec<(Point, Point)>,
    demands: Vec<Point>,
    origins: Vec<(Point, Origin)>,
}

#[derive(Default)]
pub struct Graph {
    points: Vec<PointKind>,
    edges: Vec<(Point, Point)>,
    demands: Vec<(Point, Demand)>,
    origins: Vec<(Point, Origin)>,
}

#[derive(Clone, Copy)]
pub enum PointKind {
    Plain,
    /// The value of the subterm that is written here.
    Subterm(Span),
    /// What is wrong with its value is the fault of whoever gave it.
    Parameter,
}

/// For each point, the demand that it reaches and the subterm that is to blame if it fails.
pub struct Demanded<'g> {
    graph: &'g Graph,
    reached: Vec<Option<(&'g Demand, Option<Span>)>>,
}

/// Makes the summaries of one graph.
pub struct Summariser<'g> {
    demanded: &'g Demanded<'g>,
    successors: Neighbours,
    origins: Vec<Option<&'g Origin>>,
    /// The point from which each was last reached.
    visited: Vec<Option<Point>>,
}

/// Edges, sorted by their first point.
struct Neighbours(Vec<(Point, Point)>);

impl Flow {
    pub fn function(from: Flow, to: Flow) -> Flow {
        Flow::Function(Rc::new([from, to]))
    }

    /// The point of the value once it has all its arguments.
    pub fn result(&self) -> Point {
        match self {
            Flow::Value(point) => *point,
            Flow::Function(parts) => parts[1].result(),
        }
    }

    /// The flows of the argument and of the result. Where a type variable hides that a value is
    /// a function, its one point stands for both.
    pub fn split(&self) -> [Flow; 2] {
        match self {
            Flow::Value(_) => [self.clone(), self.clone()],
            Flow::Function(parts) => (**parts).clone(),
        }
    }

    /// The flow of a function at its first arguments.
    pub fn after(&self, arguments: usize) -> Flow {
        (0..arguments).fold(self.clone(), |flow, _| flow.split()[1].clone())
    }

    /// All points from the left, each with whether the user of the value supplies it.
    pub fn points(&self) -> Vec<(Point, bool)> {
        let (mut points, mut stack) = (Vec::new(), vec![(self, false)]);
        while let Some((flow, is_input)) = stack.pop() {
            match flow {
                Flow::Value(point) => points.push((*point, is_input)),
                Flow::Function(parts) => {
                    stack.extend([(&parts[1], is_input), (&parts[0], !is_input)])
                }
            }
        }
        points
    }
}

impl Graph {
    pub fn point(&mut self, kind: PointKind) -> Point {
        self.points.push(kind);
        self.points.len() - 1
    }

    /// New points for a function of these types; `leaf` makes each, from the left.
    pub fn shaped(
        &mut self,
        parameters: &[Type],
        result: Type,
        leaf: &mut impl FnMut(&mut Graph, Type) -> Point,
    ) -> Flow {
        match (parameters, result) {
            ([first, rest @ ..], _) => {
                Flow::function(self.shaped(&[], *first, leaf), self.shaped(rest, result, leaf))
            }
            ([], Type::Function(from, to)) => self.shaped(&[*from], *to, leaf),
            ([], Type::Stream(element) | Type::List(element)) => self.shaped(&[], *element, leaf),
            ([], _) => Flow::Value(leaf(self, result)),
        }
    }

    pub fn fresh(&mut self, parameters: &[Type], result: Type, kind: PointKind) -> Flow {
        self.shaped(parameters, result, &mut |graph, _| graph.point(kind))
    }

    pub fn edge(&mut self, from: Point, to: Point) {
        self.edges.push((from, to));
    }

    /// The value `from` is used as `to`.
    pub fn connect(&mut self, from: &Flow, to: &Flow) {
        if let (Flow::Value(from), Flow::Value(to)) = (from, to) {
            return self.edge(*from, *to);
        }
        let ([takes, gives], [is_given, must_give]) = (from.split(), to.split());
        self.connect(&is_given, &takes);
        self.connect(&gives, &must_give);
    }

    pub fn demand(&mut self, point: Point, demand: Demand) {
        self.demands.push((point, demand));
    }

    pub fn origin(&mut self, point: Point, span: Span, cause: Cause) {
        self.origins.push((point, Origin { span, cause, through: None }));
    }

    /// A use of the definition `name` at `span`.
    pub fn instantiate(&mut self, flow: &Flow, summary: &Summary, span: Span, name: &Arc<str>) {
        let points = flow.points();
        let own = |index: &Point| points[*index].0;
        self.edges.extend(summary.edges.iter().map(|(from, to)| (own(from), own(to))));
        let demand = |point| (own(point), Demand::Parameter(name.clone()));
        self.demands.extend(summary.demands.iter().map(demand));
        self.origins.extend(summary.origins.iter().map(|(point, origin)| {
            (own(point), Origin { through: Some((span, name.clone())), ..origin.clone() })
        }));
    }

    /// Follows the demands backwards.
    pub fn solve(&self) -> Demanded<'_> {
        let predecessors = Neighbours::new(self.edges.iter().map(|(from, to)| (*to, *from)));
        let mut reached = vec![None; self.points.len()];
        let mut queue: VecDeque<_> =
            self.demands.iter().map(|(point, demand)| (*point, demand, None)).collect();
        while let Some((point, demand, blamed)) = queue.pop_front() {
            if reached[point].is_some() {
                continue;
            }
            let blamed = match self.points[point] {
                PointKind::Plain => blamed,
                PointKind::Subterm(span) => blamed.or(Some(span)),
                PointKind::Parameter => None,
            };
            reached[point] = Some((demand, blamed));
            queue.extend(predecessors.of(point).map(|earlier| (earlier, demand, blamed)));
        }
        Demanded { graph: self, reached }
    }
}

impl<'g> Demanded<'g> {
    pub fn contains(&self, point: Point) -> bool {
        self.reached[point].is_some()
    }

    /// The subterms that fail a demand, with the reasons.
    pub fn failures(&self) -> impl Iterator<Item = (Span, &'g Demand, &'g Origin)> {
        self.graph.origins.iter().filter_map(|(point, origin)| {
            let (demand, blamed) = self.reached[*point]?;
            let used_at = origin.through.as_ref().map_or(origin.span, |(span, _)| *span);
            Some((blamed.unwrap_or(used_at), demand, origin))
        })
    }

    pub fn summariser(&self) -> Summariser<'_> {
        let successors = Neighbours::new(self.graph.edges.iter().copied());
        let mut origins = vec![None; self.reached.len()];
        // A parameter annotated `Num` is not natural inside, but passes on what it is given.
        let lasting =
            self.graph.origins.iter().filter(|(_, o)| !matches!(o.cause, Cause::Variable(_)));
        let mut queue: VecDeque<_> = lasting.map(|(point, origin)| (*point, origin)).collect();
        while let Some((point, origin)) = queue.pop_front() {
            if origins[point].is_none() {
                origins[point] = Some(origin);
                queue.extend(successors.of(point).map(|later| (later, origin)));
            }
        }
        Summariser { demanded: self, successors, visited: vec![None; origins.len()], origins }
    }
}

impl Summariser<'_> {
    pub fn summary(&mut self, flow: &Flow) -> Summary {
        let points = flow.points();
        let outputs = || points.iter().enumerate().filter(|(_, (_, is_input))| !is_input);
        let mut summary = Summary::default();
        for (index, (point, is_input)) in points.iter().copied().enumerate() {
            if !is_input {
                summary.origins.extend(self.origins[point].map(|origin| (index, origin.clone())));
                continue;
            }
            if self.demanded.contains(point) {
                summary.demands.push(index);
            }
            let is_complete = self.visit_from(point);
            let may_reach = |output: Point| !is_complete || self.visited[output] == Some(point);
            let reached = outputs().filter(|(_, (output, _))| may_reach(*output));
            summary.edges.extend(reached.map(|(output, _)| (index, output)));
        }
        summary
    }

    /// Tells whether it found all that `start` leads to.
    fn visit_from(&mut self, start: Point) -> bool {
        let (mut stack, mut budget) = (vec![start], MAX_VISITS);
        while let Some(point) = stack.pop() {
            if self.visited[point].replace(start) != Some(start) {
                stack.extend(self.successors.of(point).take(budget));
            }
            budget -= 1;
            if stack.len() >= budget {
                return false;
            }
        }
        true
    }
}

impl Neighbours {
    fn new(edges: impl Iterator<Item = (Point, Point)>) -> Neighbours {
        let mut edges: Vec<_> = edges.collect();
        edges.sort_unstable();
        Neighbours(edges)
    }

    fn of(&self, point: Point) -> impl Iterator<Item = Point> {
        let start = self.0.partition_point(|(from, _)| *from < point);
        self.0[start..].iter().take_while(move |(from, _)| *from == point).map(|(_, to)| *to)
    }
}
