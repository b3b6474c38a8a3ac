//! A graph of which properties of numbers depend on which.
//!
//! Some properties are demanded, and some are in doubt from the start: those have an origin. All is
//! well if no path leads from an origin to a demand.

use super::flow::{Flow, Point, Property};
use crate::elaborate::fault::{Cause, Demand, Origin, Purpose};
use crate::kernel::Sign;
use crate::source::Span;
use std::collections::VecDeque;

#[derive(Default)]
pub struct Graph {
    points: Vec<PointKind>,
    pub edges: Vec<(Property, Property)>,
    pub demands: Vec<(Property, Demand)>,
    pub origins: Vec<(Property, Origin)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PointKind {
    Plain,
    /// The value of the subterm that is written here.
    Subterm(Span),
    /// What is wrong with a parameter's value is the fault of whoever gave it.
    Parameter,
    /// A parameter with an annotation, which asks just that sign of its value.
    Stated(Sign),
    /// A parameter or variable with no annotation. It is natural if it stands in an exponent, or
    /// in a difference that must be natural.
    Unannotated(Span),
    /// A term annotated `Int`, which makes nothing inside it natural.
    Integer,
}

/// For each property, the demand that it reaches and the subterm that is to blame if it fails.
pub struct Demanded(Vec<Option<(Demand, Option<Span>)>>);

/// Edges, sorted by their first property.
pub struct Neighbours(Vec<(Property, Property)>);

impl Graph {
    pub fn point(&mut self, kind: PointKind) -> Point {
        self.points.push(kind);
        Point(self.points.len() - 1)
    }

    pub fn set_kind(&mut self, point: Point, kind: PointKind) {
        self.points[point.0] = kind;
    }

    pub fn properties(&self) -> usize {
        2 * self.points.len()
    }

    /// The value `from` is used as `to`. They have one type.
    pub fn connect(&mut self, from: &Flow, to: &Flow) {
        match (from, to) {
            (Flow::Value(from), Flow::Value(to)) => self.pass(*from, *to),
            (Flow::Function(from), Flow::Function(to)) => {
                self.connect(&to[0], &from[0]);
                self.connect(&from[1], &to[1]);
            }
            (Flow::Pair(from), Flow::Pair(to)) => {
                self.connect(&from[0], &to[0]);
                self.connect(&from[1], &to[1]);
            }
            _ => {}
        }
    }

    pub fn pass(&mut self, from: Point, to: Point) {
        self.edges.extend(from.both().into_iter().zip(to.both()));
    }

    pub fn demand(&mut self, point: Point, sign: Sign, purpose: &Purpose) {
        let [needed, _] = point.split(sign);
        self.demands.extend(
            needed.map(|it| (it, Demand { sign, purpose: purpose.clone(), by_default: None })),
        );
    }

    pub fn doubt(
        &mut self,
        in_doubt: impl IntoIterator<Item = Property>,
        span: Span,
        cause: Cause,
    ) {
        let origin = Origin { span, cause, through: None };
        self.origins.extend(in_doubt.into_iter().map(|property| (property, origin.clone())));
    }

    /// These properties hold, whatever leads to them.
    pub fn grant(&mut self, mut granted: Vec<Property>) {
        granted.sort_unstable();
        self.edges.retain(|(_, to)| granted.binary_search(to).is_err());
    }

    /// Follows the demands backwards.
    pub fn solve(&self) -> Demanded {
        let edges = if self.demands.is_empty() { &[][..] } else { &self.edges };
        let predecessors = Neighbours::new(edges.iter().map(|(from, to)| (*to, *from)));
        let mut reached = vec![None; self.properties()];
        // Those that make a variable natural go first, so that no other hides them.
        for makes_natural in [true, false] {
            let demands = self.demands.iter().filter(|(_, demand)| {
                makes_natural
                    == (demand.sign == Sign::Natural || matches!(demand.purpose, Purpose::Exponent))
            });
            let mut queue: VecDeque<_> =
                demands.map(|(it, own)| (*it, own.clone(), None)).collect();
            while let Some((property, demand, blamed)) = queue.pop_front() {
                if reached[property].is_some() {
                    continue;
                }
                let point = Point::of(property);
                let kind = self.points[point.0];
                let blamed = match kind {
                    PointKind::Integer if makes_natural && property == point.whole() => continue,
                    PointKind::Stated(Sign::Integer) if makes_natural => continue,
                    PointKind::Stated(sign) if point.split(sign)[1].contains(&property) => continue,
                    PointKind::Plain | PointKind::Integer => blamed,
                    PointKind::Subterm(span) => blamed.or(Some(span)),
                    PointKind::Parameter | PointKind::Stated(_) | PointKind::Unannotated(_) => None,
                };
                if let (PointKind::Unannotated(span), true) = (kind, makes_natural)
                    && property == point.whole()
                {
                    let by_default = (demand.sign == Sign::Integer).then_some(span);
                    let natural = Demand { sign: Sign::Natural, by_default, ..demand.clone() };
                    queue.push_back((point.non_negative(), natural, None));
                }
                queue.extend(predecessors.of(property).map(|it| (it, demand.clone(), blamed)));
                reached[property] = Some((demand, blamed));
            }
        }
        Demanded(reached)
    }

    /// For each property, one of the origins that `counts` and lead to it.
    pub fn doubts(&self, counts: impl Fn(&Origin) -> bool) -> Vec<Option<&Origin>> {
        let origins = self.origins.iter().filter(|(_, origin)| counts(origin));
        self.spread(origins.map(|(property, origin)| (*property, origin)))
    }

    /// For each property, the mark of one of the `starts` that lead to it.
    pub fn spread<T: Copy>(&self, starts: impl Iterator<Item = (Property, T)>) -> Vec<Option<T>> {
        let successors = Neighbours::new(self.edges.iter().copied());
        let mut marks = vec![None; self.properties()];
        let mut queue: VecDeque<_> = starts.collect();
        while let Some((property, mark)) = queue.pop_front() {
            if marks[property].is_none() {
                marks[property] = Some(mark);
                queue.extend(successors.of(property).map(|later| (later, mark)));
            }
        }
        marks
    }
}

impl Demanded {
    pub fn demand(&self, property: Property) -> Option<&Demand> {
        self.0[property].as_ref().map(|(demand, _)| demand)
    }

    pub fn is_asked_of(&self, point: Point) -> bool {
        point.both().iter().any(|property| self.0[*property].is_some())
    }

    /// The sign that is demanded. That a fraction is not negative is no sign.
    pub fn sign(&self, point: Point) -> Sign {
        match point.both().map(|property| self.0[property].is_some()) {
            [false, _] => Sign::Any,
            [true, false] => Sign::Integer,
            [true, true] => Sign::Natural,
        }
    }

    /// The subterms that fail a demand, with the reasons.
    pub fn failures<'g>(
        &'g self,
        graph: &'g Graph,
    ) -> impl Iterator<Item = (Span, &'g Demand, &'g Origin)> {
        graph.origins.iter().filter_map(|(property, origin)| {
            let (demand, blamed) = self.0[*property].as_ref()?;
            let used_at = origin.through.as_ref().map_or(origin.span, |(span, _)| *span);
            Some((blamed.unwrap_or(used_at), demand, origin))
        })
    }
}

impl Neighbours {
    pub fn new(edges: impl Iterator<Item = (Property, Property)>) -> Neighbours {
        let mut edges: Vec<_> = edges.collect();
        edges.sort_unstable();
        Neighbours(edges)
    }

    pub fn of(&self, property: Property) -> impl Iterator<Item = Property> {
        let start = self.0.partition_point(|(from, _)| *from < property);
        self.0[start..].iter().take_while(move |(from, _)| *from == property).map(|(_, to)| *to)
    }
}
