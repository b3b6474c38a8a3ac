//! Which variables are natural, and whether all that must be natural is known to be.
//!
//! The kernel has its own, simpler judgement of signs. This one also works backwards, from a
//! demand to the variables that meet it, and can say where a number stops being natural.

use super::annotation::result_name;
use super::flow::{Cause, Demand, Flow, Graph, Point, PointKind, Summary};
use super::infer::needs_literal;
use super::tree::{Call, Clause, Head, Kind, Node, Primitive, Role, VariableId};
use super::unify::{Generics, Shape, Ty};
use super::unit::{Failed, Outcome, Unit};
use super::unnatural::not_natural;
use crate::diagnostic::Diagnostic;
use crate::kernel::{Builtin, Type};
use crate::source::Span;
use crate::syntax::ast::{self, TypeKind};
use itertools::Itertools;
use rustc_hash::FxHashMap;

pub struct Naturals<'u, 'a> {
    unit: &'u mut Unit<'a>,
    graph: Graph,
    parameters: FxHashMap<VariableId, Flow>,
    /// Those of the members of the group, or that of the link's unknown.
    recursive: Vec<Flow>,
    /// The variables that are natural if their point is demanded.
    inferred: Vec<(VariableId, Point)>,
}

impl<'u, 'a> Naturals<'u, 'a> {
    pub fn new(unit: &'u mut Unit<'a>) -> Self {
        let (graph, parameters, recursive, inferred) = Default::default();
        Naturals { unit, graph, parameters, recursive, inferred }
    }

    /// Introduces the next member of a group.
    pub fn member(&mut self, span: Span, ty: Ty) -> Outcome<()> {
        let flow = self.fresh(span, ty, PointKind::Plain)?;
        self.recursive.push(flow);
        Ok(())
    }

    /// Binds the patterns of a clause. Locals use them, so this comes before any body.
    pub fn patterns(&mut self, member: usize, name: &str, clause: &Clause<'a>) -> Outcome<()> {
        let mut flow = self.recursive[member].clone();
        for pattern in &clause.patterns {
            let [argument, rest] = flow.split();
            for part in pattern.walk() {
                if let Kind::Number(_) = part.kind {
                    self.graph.demand(argument.result(), Demand::Parameter(name.into()));
                } else if let Some(variable) = part.as_variable() {
                    let parameter = self.parameter(variable)?;
                    self.graph.connect(&argument, &parameter);
                    self.inferred.push((variable, argument.result()));
                }
            }
            flow = rest;
        }
        Ok(())
    }

    /// `body` is the value of a member at its first `arity` arguments.
    pub fn body(&mut self, member: usize, arity: usize, body: &Node<'a>) -> Outcome<()> {
        let flow = self.flow(body)?;
        self.graph.connect(&flow, &self.recursive[member].after(arity));
        Ok(())
    }

    /// A local stands for its owner at the first `arity` arguments.
    pub fn identify(&mut self, local: usize, owner: usize, arity: usize) {
        self.recursive[local] = self.recursive[owner].after(arity);
    }

    /// Introduces a link's unknown, as member 0.
    pub fn unknown(&mut self, span: Span, ty: Ty, parameters: &[VariableId]) -> Outcome<()> {
        self.member(span, ty)?;
        let mut flow = self.recursive[0].clone();
        for parameter in parameters {
            let ([argument, rest], variable) = (flow.split(), self.unit.variable(*parameter));
            if variable.natural {
                self.graph.demand(argument.result(), Demand::Variable(variable.name.into()));
            }
            flow = rest;
        }
        Ok(())
    }

    pub fn require(&mut self, node: &Node<'a>, demand: Option<Demand>) -> Outcome<()> {
        let flow = self.flow(node)?;
        if let Some(demand) = demand {
            self.graph.demand(flow.result(), demand);
        }
        Ok(())
    }

    /// Marks the natural variables and reports what is wrong.
    pub fn check(mut self) -> Outcome<()> {
        self.recursive.clear();
        let (_, errors) = self.conclude();
        self.unit.report_all(errors)
    }

    /// Marks the natural variables. Gives a summary of each member, and the errors.
    pub fn conclude(&mut self) -> (Vec<Summary>, Vec<Diagnostic>) {
        let demanded = self.graph.solve();
        for (variable, point) in &self.inferred {
            self.unit.variables[variable.0].natural |= demanded.contains(*point);
        }
        let failures = demanded.failures().unique_by(|(span, ..)| *span);
        let failures = failures.unique_by(|(.., origin)| match origin.cause {
            Cause::Variable(variable) => self.unit.variable(variable).span,
            _ => origin.through.as_ref().map_or(origin.span, |(span, _)| *span),
        });
        let errors =
            failures.map(|(span, demand, origin)| not_natural(self.unit, span, demand, origin));
        let errors = errors.collect();
        let mut summaries = Vec::new();
        if !self.recursive.is_empty() {
            let mut summariser = demanded.summariser();
            summaries.extend(self.recursive.iter().map(|flow| summariser.summary(flow)));
        }
        (summaries, errors)
    }

    fn flow(&mut self, node: &Node<'a>) -> Outcome<Flow> {
        let flow = match &node.kind {
            Kind::Number(value) => {
                let point = self.graph.point(PointKind::Subterm(node.span));
                if !value.denominator().is_one() {
                    self.graph.origin(point, node.span, Cause::Fraction);
                }
                return Ok(Flow::Value(point));
            }
            Kind::Variable(variable) => self.occurrence(node.span, *variable)?,
            Kind::Call(call) => {
                let head = self.head(call)?;
                call.args.iter().try_fold(head, |function, arg| self.apply(&function, arg))?
            }
            Kind::Apply(parts, _) => {
                let function = self.flow(&parts[0])?;
                self.apply(&function, &parts[1])?
            }
            Kind::Lambda(variable, body) => {
                Flow::function(self.parameter(*variable)?, self.flow(body)?)
            }
            Kind::Annotated(inner, annotation) => {
                let (flow, stated) =
                    (self.flow(inner)?, self.fresh(node.span, node.ty, PointKind::Plain)?);
                self.graph.connect(&flow, &stated);
                self.demand_annotated(&stated, annotation, &Demand::Annotated);
                stated
            }
            Kind::Broken => return Err(Failed),
        };
        let Flow::Value(value) = flow else { return Ok(flow) };
        if self.unit.may_hold_function(node.ty) {
            return Ok(flow);
        }
        let point = self.graph.point(PointKind::Subterm(node.span));
        self.graph.edge(value, point);
        Ok(Flow::Value(point))
    }

    fn apply(&mut self, function: &Flow, argument: &Node<'a>) -> Outcome<Flow> {
        let [parameter, result] = function.split();
        let argument = self.flow(argument)?;
        self.graph.connect(&argument, &parameter);
        Ok(result)
    }

    fn fresh(&mut self, span: Span, ty: Ty, kind: PointKind) -> Outcome<Flow> {
        let ty = self.unit.resolve_type(span, ty, &Generics::default())?;
        Ok(self.graph.fresh(&[], ty, kind))
    }

    fn parameter(&mut self, id: VariableId) -> Outcome<Flow> {
        let variable = self.unit.variable(id).clone();
        let flow = self.fresh(variable.span, variable.ty, PointKind::Parameter)?;
        if let Some(annotation) = variable.annotation {
            self.demand_annotated(&flow, annotation, &Demand::Variable(variable.name.into()));
        }
        self.parameters.insert(id, flow.clone());
        Ok(flow)
    }

    fn occurrence(&mut self, span: Span, id: VariableId) -> Outcome<Flow> {
        let variable = self.unit.variable(id).clone();
        let stated = variable.annotation.map(result_name);
        let flow = match (self.parameters.get(&id).cloned(), stated) {
            (Some(given), Some("Num")) => {
                let flow = self.fresh(span, variable.ty, PointKind::Plain)?;
                self.graph.connect(&given, &flow);
                flow
            }
            (Some(given), _) => return Ok(given),
            (None, _) => self.fresh(span, variable.ty, PointKind::Plain)?,
        };
        if let Some(annotation) = variable.annotation {
            self.demand_annotated(&flow, annotation, &Demand::Parameter(variable.name.into()));
        }
        let is_fixed = matches!(variable.role, Role::Fixed(_));
        if stated == Some("Num") || (is_fixed && !variable.natural) {
            self.graph.origin(flow.result(), span, Cause::Variable(id));
        } else if stated != Some("Nat") {
            // A natural function promises natural results for natural arguments only.
            for (input, _) in flow.points().into_iter().filter(|(_, is_input)| *is_input) {
                self.graph.edge(input, flow.result());
            }
            self.inferred.push((id, flow.result()));
        }
        Ok(flow)
    }

    fn demand_annotated(&mut self, flow: &Flow, annotation: &ast::Type, demand: &Demand) {
        match &annotation.kind {
            TypeKind::Named(name, args) => match args.first() {
                Some(element) => self.demand_annotated(flow, element, demand),
                None if name.text == "Nat" => self.graph.demand(flow.result(), demand.clone()),
                None => {}
            },
            TypeKind::Tuple(_) => {}
            TypeKind::List(element) => self.demand_annotated(flow, element, demand),
            TypeKind::Function(from, to) => {
                let [argument, result] = flow.split();
                self.demand_annotated(&argument, from, demand);
                self.demand_annotated(&result, to, demand);
            }
        }
    }

    fn head(&mut self, call: &Call<'a>) -> Outcome<Flow> {
        Ok(match call.head {
            Head::Member(member) => self.recursive[member].clone(),
            Head::Unknown(_) => self.recursive[0].clone(),
            Head::Defined(defined) => {
                let symbol = &defined.symbol;
                let flow = self.graph.fresh(&symbol.parameters, symbol.result, PointKind::Plain);
                self.graph.instantiate(&flow, &defined.naturals, call.span, &symbol.name);
                flow
            }
            Head::Primitive(Primitive::Plain(Builtin::Sqrt)) if call.args.is_empty() => {
                return Err(self.unit.report(needs_literal(call.span)));
            }
            Head::Primitive(primitive) => self.primitive(call.span, primitive),
        })
    }

    /// A value of a type variable can only be passed on, so each such variable is one point.
    /// Numbers are passed on to a numeric result, but for the exceptions below.
    fn primitive(&mut self, span: Span, primitive: Primitive) -> Flow {
        use Builtin::*;
        let (parameters, result) = primitive.signature();
        let mut variables = [None; 3];
        let flow = self.graph.shaped(parameters, result, &mut |graph, ty| match ty {
            Type::Any(index) => {
                *variables[index as usize].get_or_insert_with(|| graph.point(PointKind::Plain))
            }
            _ => graph.point(PointKind::Plain),
        });
        let [first, rest] = flow.split();
        let (first, second, result) = (first.result(), rest.split()[0].result(), flow.result());
        match primitive {
            Primitive::Plain(Add | Multiply | Convolve) => {
                self.graph.edge(first, result);
                self.graph.edge(second, result);
            }
            Primitive::Plain(Power | SeriesPower) => {
                self.graph.edge(first, result);
                self.graph.demand(second, Demand::Exponent);
            }
            Primitive::Plain(Const) => self.graph.edge(first, result),
            Primitive::Plain(Replicate) => self.graph.demand(first, Demand::Count),
            Primitive::Plain(Subtract | Negate | Divide | SeriesDivide | Sqrt)
            | Primitive::Recip => {
                self.graph.origin(result, span, Cause::Operator(primitive.name().unwrap_or("-")));
            }
            _ => {}
        }
        flow
    }
}

impl Unit<'_> {
    /// Numbers flow into a function as well as out of it, so its one point must stay one.
    fn may_hold_function(&self, ty: Ty) -> bool {
        match self.types.shape(ty) {
            Shape::Stream(element) | Shape::List(element) => self.may_hold_function(element),
            shape => matches!(shape, Shape::Function(..)),
        }
    }
}
