//! Follows the numbers through typed trees.

use super::equations::Equated;
use super::flow::{Flow, Leaf, Point};
use super::graph::{Demanded, Graph, PointKind};
use super::summary::Summariser;
use super::variables::Unsettled;
use crate::elaborate::fault::{Cause, Failed, Fault, Outcome, Problem, Purpose};
use crate::elaborate::names::scope::Summary;
use crate::elaborate::types::tree::{Call, Clause, Head, Kind, Node, VariableId};
use crate::elaborate::types::typer::Typer;
use crate::elaborate::types::unify::{MAX_TYPE_SIZE, Shape, Ty};
use crate::kernel::{Builtin, Sign};
use crate::source::Span;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The most subterms that arithmetic is asked about at once.
const MAX_DOUBTS: usize = 200;

pub struct Analysis<'n, 'a> {
    pub(super) typer: &'n mut Typer<'a>,
    pub(super) graph: Graph,
    pub(super) parameters: FxHashMap<VariableId, Flow>,
    /// The variables whose signs are to be found, and the points that decide them.
    pub(super) open: Vec<(VariableId, Vec<Leaf>)>,
    /// The place in `open` of each variable of a statement, and the points of their occurrences.
    pub(super) quantified: FxHashMap<VariableId, usize>,
    pub(super) unsettled: Vec<Unsettled>,
    /// The places in `open` of the variables of which something is assumed for all their values.
    pub(super) universal: Vec<usize>,
    /// The places in `open` of the arguments that the sides of equations are applied to, in order.
    pub(super) arguments: Vec<usize>,
    pub(super) stated_elsewhere: Vec<(VariableId, Span, Sign)>,
    /// Those of the members of the group, or of the unknowns of a link.
    members: Vec<Flow>,
    /// Each numeric subterm, parts first, with the innermost of the `branches` that it stands in.
    subterms: Vec<(Point, &'n Node<'a>, Option<usize>)>,
    branches: Vec<Branch<'n, 'a>>,
    branch: Option<usize>,
    pub(super) equated: Vec<Equated<'n, 'a>>,
    /// Each subterm that is a function of a number, with that number.
    pub(super) functions: Vec<(Span, Point)>,
}

/// A branch of an `if`, and the one that it stands in.
struct Branch<'n, 'a> {
    condition: &'n Node<'a>,
    value: bool,
    outer: Option<usize>,
}

/// A subterm that should not be negative, and the conditions under which it is used.
pub struct Doubt<'n, 'a> {
    pub subterm: &'n Node<'a>,
    pub conditions: Vec<(&'n Node<'a>, bool)>,
}

impl<'n, 'a> Analysis<'n, 'a> {
    pub fn new(typer: &'n mut Typer<'a>) -> Self {
        let (graph, parameters, open, quantified, unsettled, members) = Default::default();
        let (subterms, branches, branch, equated, functions) = Default::default();
        Analysis {
            typer,
            graph,
            parameters,
            open,
            quantified,
            unsettled,
            universal: Vec::new(),
            arguments: Vec::new(),
            stated_elsewhere: Vec::new(),
            members,
            subterms,
            branches,
            branch,
            equated,
            functions,
        }
    }

    /// Introduces the next member of a group, or the next unknown of a link.
    pub fn member(&mut self, span: Span, ty: Ty) -> Outcome<()> {
        let flow = self.fresh(span, ty, PointKind::Plain)?;
        self.members.push(flow);
        Ok(())
    }

    /// Binds the patterns of an equation. Locals use them, so this comes before any body.
    pub fn patterns<'p>(
        &mut self,
        member: usize,
        name: &str,
        patterns: impl IntoIterator<Item = &'p Node<'a>>,
    ) -> Outcome<()>
    where
        'a: 'p,
    {
        let (mut flow, purpose) = (self.members[member].clone(), Purpose::Argument(name.into()));
        for pattern in patterns {
            let argument;
            [argument, flow] = flow.halves();
            self.bind(pattern, &argument, &purpose)?;
        }
        Ok(())
    }

    pub fn clause(&mut self, member: usize, clause: &'n Clause<'a>) -> Outcome<()> {
        self.body(&[(member, clause.patterns.len())], &clause.body)
    }

    /// `body` is the tuple of some members, each at so many arguments.
    pub fn body(&mut self, members: &[(usize, usize)], body: &'n Node<'a>) -> Outcome<()> {
        let results =
            members.iter().rev().map(|(member, arity)| self.members[*member].after(*arity));
        let result = results.reduce(|second, first| Flow::Pair(Rc::new([first, second])));
        let flow = self.flow(body)?;
        self.graph.connect(&flow, &result.ok_or(Failed)?);
        Ok(())
    }

    /// A local stands for its owner at the first `arity` arguments.
    pub fn identify(&mut self, local: usize, owner: usize, arity: usize) {
        self.members[local] = self.members[owner].after(arity);
    }

    pub fn term(&mut self, node: &'n Node<'a>) -> Outcome<()> {
        self.flow(node).map(drop)
    }

    pub fn require(&mut self, node: &'n Node<'a>, sign: Sign, purpose: &Purpose) -> Outcome<()> {
        let flow = self.flow(node)?;
        self.demand_results(&flow, sign, purpose);
        Ok(())
    }

    pub fn require_argument(
        &mut self,
        member: usize,
        position: usize,
        sign: Sign,
        purpose: &Purpose,
    ) {
        let [argument, _] = self.members[member].after(position).halves();
        self.demand_results(&argument, sign, purpose);
    }

    /// Like [`conclude`](Self::conclude), and reports the faults.
    pub fn check(
        mut self,
        is_non_negative: impl FnMut(&mut Typer<'a>, &Doubt<'n, 'a>) -> bool,
    ) -> Outcome<()> {
        self.members.clear();
        let (_, faults) = self.conclude(is_non_negative);
        self.typer.report_all(faults)
    }

    /// Gives the variables their signs. `is_non_negative` settles what the forms of terms do not.
    /// Gives a summary of each member, and the faults.
    pub fn conclude(
        &mut self,
        mut is_non_negative: impl FnMut(&mut Typer<'a>, &Doubt<'n, 'a>) -> bool,
    ) -> (Vec<Summary>, Vec<Fault>) {
        self.follow_functionals();
        let mut demanded = self.graph.solve();
        let mut faults = self.assign_signs(&demanded);
        let mut doubts = self.doubts(&demanded);
        doubts.retain(|(_, doubt)| self.typer.tentatively(|typer| is_non_negative(typer, doubt)));
        if !doubts.is_empty() {
            self.graph.grant(doubts.iter().map(|(point, _)| point.non_negative()).collect());
            demanded = self.graph.solve();
            self.sign_arguments(&demanded);
        }
        self.warn_of_narrower_signs();
        faults.extend(self.wide_functions(&demanded));
        faults.extend(self.overstated(&demanded));
        let failures = demanded.failures(&self.graph).unique_by(|(span, ..)| *span);
        let failures = failures.unique_by(|(.., origin)| match &origin.cause {
            Cause::Variable(binding, _) => binding.name.span,
            _ => origin.through.as_ref().map_or(origin.span, |(span, _)| *span),
        });
        faults.extend(failures.map(|(span, demand, origin)| Fault {
            span,
            problem: Problem::OutsideDomain(demand.clone(), origin.clone()),
        }));
        let mut summariser =
            (!self.members.is_empty()).then(|| Summariser::new(&self.graph, &demanded));
        let summary = |flow| Some(summariser.as_mut()?.summary(flow));
        (self.members.iter().filter_map(summary).collect(), faults)
    }

    /// The subterms that may be negative where that matters: under a demand, or as a difference
    /// that a definition guards with a condition.
    fn doubts(&self, demanded: &Demanded) -> Vec<(Point, Doubt<'n, 'a>)> {
        let matters = |(point, node, branch): &&(Point, &Node, Option<usize>)| {
            let is_difference = matches!(node.as_builtin(), Some((Builtin::Subtract, _)));
            demanded.demand(point.non_negative()).is_some()
                || (is_difference && branch.is_some() && !self.members.is_empty())
        };
        let mut subterms = self.subterms.iter().filter(matters).peekable();
        if subterms.peek().is_none() {
            return Vec::new();
        }
        let origins = self.graph.origins.iter().map(|(property, _)| *property);
        let in_doubt = self.graph.spread(origins.chain(self.unsigned()).map(|it| (it, ())));
        let subterms = subterms.filter(|(point, ..)| in_doubt[point.non_negative()].is_some());
        let doubt = |(point, subterm, branch): &(Point, &'n Node<'a>, Option<usize>)| {
            let branches = std::iter::successors(*branch, |index| self.branches[*index].outer);
            let branches = branches.map(|index| &self.branches[index]);
            let conditions = branches.map(|branch| (branch.condition, branch.value)).collect();
            (*point, Doubt { subterm, conditions })
        };
        subterms.take(MAX_DOUBTS).map(doubt).collect()
    }

    pub(super) fn flow(&mut self, node: &'n Node<'a>) -> Outcome<Flow> {
        let flow = match &node.kind {
            Kind::Number(value) => {
                let point = self.graph.point(PointKind::Subterm(node.span));
                if !value.denominator().is_one() {
                    self.graph.doubt([point.whole()], node.span, Cause::Fraction);
                }
                return Ok(Flow::Value(point));
            }
            Kind::Variable(variable) => self.occurrence(node.span, *variable)?,
            Kind::Call(call) => self.call(call)?,
            Kind::Apply(parts, _) => {
                let function = self.flow(&parts[0])?;
                self.apply(&function, &parts[1])?
            }
            Kind::Lambda(parts) => {
                let argument = self.fresh(node.span, parts[0].ty, PointKind::Plain)?;
                self.bind(&parts[0], &argument, &Purpose::Annotated)?;
                Flow::function(argument, self.flow(&parts[1])?)
            }
            Kind::Annotated(inner, annotation) => {
                let (flow, stated) =
                    (self.flow(inner)?, self.fresh(node.span, node.ty, PointKind::Plain)?);
                self.graph.connect(&flow, &stated);
                self.state_of_term(inner, &stated, annotation);
                for leaf in stated.leaves(Some(annotation)) {
                    let sign = leaf.stated.unwrap_or(Sign::Any);
                    self.graph.demand(leaf.point, sign, &Purpose::Annotated);
                    if sign == Sign::Integer {
                        self.graph.set_kind(leaf.point, PointKind::Integer);
                    }
                }
                stated
            }
            Kind::Broken => return Err(Failed),
        };
        if let Flow::Function(parts) = &flow
            && let Shape::Function(from, _) = self.typer.types.shape(node.ty)
            && !matches!(self.typer.types.shape(from), Shape::Stream(_) | Shape::List(_))
            && let Flow::Value(argument) = parts[0]
        {
            self.functions.push((node.span, argument));
        }
        let Flow::Value(_) = flow else { return Ok(flow) };
        let point = self.graph.point(PointKind::Subterm(node.span));
        self.graph.connect(&flow, &Flow::Value(point));
        self.subterms.push((point, node, self.branch));
        Ok(Flow::Value(point))
    }

    fn call(&mut self, call: &'n Call<'a>) -> Outcome<Flow> {
        let mut flow = match call.head {
            Head::Member(member) => self.members[member].clone(),
            _ => self.fresh(call.span, call.ty, PointKind::Plain)?,
        };
        let mut condition = None;
        match call.head {
            Head::Member(_) => {}
            Head::Defined(defined) => self.graph.use_definition(call.span, defined, &flow),
            Head::Primitive(it) if it.builtin() == Builtin::Sqrt && call.args.is_empty() => {
                return Err(self.typer.report(call.span, Problem::RadicandNotLiteral));
            }
            Head::Primitive(primitive) => {
                let is_positive = |it: &Node| matches!(&it.kind, Kind::Number(n) if !n.is_zero());
                let by_positive = call.args.get(1).is_some_and(is_positive);
                self.graph.use_primitive(call.span, primitive, &flow, by_positive);
                condition = call.args.first().filter(|_| primitive.builtin() == Builtin::If);
            }
        }
        let outer = self.branch;
        for (position, argument) in call.args.iter().enumerate() {
            if let (Some(condition), 1 | 2) = (condition, position) {
                self.branch = Some(self.branches.len());
                self.branches.push(Branch { condition, value: position == 1, outer });
            }
            flow = self.apply(&flow, argument)?;
            self.branch = outer;
        }
        Ok(flow)
    }

    fn apply(&mut self, function: &Flow, argument: &'n Node<'a>) -> Outcome<Flow> {
        let [parameter, result] = function.halves();
        let argument = self.flow(argument)?;
        self.graph.connect(&argument, &parameter);
        Ok(result)
    }

    /// New points for a value of type `ty`.
    pub(super) fn fresh(&mut self, span: Span, ty: Ty, kind: PointKind) -> Outcome<Flow> {
        self.shaped(ty, kind, &mut { MAX_TYPE_SIZE }).ok_or_else(|| self.typer.type_too_large(span))
    }

    fn shaped(&mut self, ty: Ty, kind: PointKind, fuel: &mut usize) -> Option<Flow> {
        *fuel = fuel.checked_sub(1)?;
        let shape = self.typer.types.shape(ty);
        let mut part = |ty| self.shaped(ty, kind, fuel);
        Some(match shape {
            Shape::Bool => Flow::Truth,
            Shape::Stream(element) | Shape::List(element) => part(element)?,
            Shape::Function(from, to) => Flow::function(part(from)?, part(to)?),
            Shape::Pair(first, second) => Flow::Pair(Rc::new([part(first)?, part(second)?])),
            Shape::Num | Shape::Open(_) | Shape::Rigid(_) => Flow::Value(self.graph.point(kind)),
        })
    }
}
