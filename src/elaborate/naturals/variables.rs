//! The numbers in variables and patterns, and the signs that the variables get.

use super::analysis::Analysis;
use super::equations::Standing;
use super::flow::{Flow, Leaf, Point, Property, Side};
use super::graph::{Demanded, PointKind};
use crate::elaborate::fault::{Cause, Fault, Outcome, Problem, Purpose};
use crate::elaborate::types::tree::{Kind, Node, Role, VariableId};
use crate::kernel::{Builtin, Sign};
use crate::source::Span;
use crate::syntax::ast;
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// A number that an occurrence of a variable gives, and whose sign is yet to be found.
pub struct Unsettled {
    point: Point,
    /// The same for all its occurrences.
    shared: Point,
    span: Span,
    id: VariableId,
    side: Side,
}

impl<'a> Analysis<'_, 'a> {
    /// The value `argument` is matched with a pattern. `purpose` is why a numeral needs a natural.
    pub(super) fn bind(
        &mut self,
        pattern: &Node<'a>,
        argument: &Flow,
        purpose: &Purpose,
    ) -> Outcome<()> {
        match (&pattern.kind, pattern.as_builtin(), argument) {
            (Kind::Variable(id), ..) => return self.bind_variable(*id, argument),
            (Kind::Number(_), _, Flow::Value(point)) => {
                self.graph.demand(*point, Sign::Natural, purpose);
            }
            (_, Some((Builtin::Pair, parts)), _) => {
                for (part, half) in parts.iter().zip(argument.halves()) {
                    self.bind(part, &half, purpose)?;
                }
            }
            (_, Some((_, parts)), _) => {
                parts.iter().try_for_each(|part| self.bind(part, argument, purpose))?;
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn bind_variable(&mut self, id: VariableId, argument: &Flow) -> Outcome<()> {
        let variable = self.typer.variable(id).clone();
        let purpose = Purpose::Value(variable.name.into());
        if let Role::Fixed(_) = variable.role {
            self.demand_results(argument, variable.sign, &purpose);
            return Ok(());
        }
        let flow = self.fresh(variable.span, variable.ty, PointKind::Parameter)?;
        self.graph.connect(argument, &flow);
        for Leaf { point, side, stated } in flow.leaves(variable.annotation) {
            match stated {
                Some(sign) => {
                    self.graph.demand(point, sign, &purpose);
                    if side == Side::Result {
                        self.graph.set_kind(point, PointKind::Stated(sign));
                    }
                }
                None if side == Side::Result && !matches!(variable.role, Role::Implicit) => {
                    self.graph.set_kind(point, PointKind::Unannotated(variable.span));
                }
                None => {}
            }
        }
        // All equations of a definition agree on the sign of an argument.
        self.open.push((id, argument.leaves(variable.annotation)));
        self.parameters.insert(id, flow);
        Ok(())
    }

    /// Introduces a variable of a statement.
    pub fn quantify(&mut self, id: VariableId, standing: Standing) -> Outcome<()> {
        self.universal.extend((standing == Standing::Granted).then_some(self.open.len()));
        let variable = self.typer.variable(id).clone();
        let flow = self.fresh(variable.span, variable.ty, PointKind::Unannotated(variable.span))?;
        self.open.push((id, flow.leaves(variable.annotation)));
        self.quantified.insert(id, self.open.len() - 1);
        Ok(())
    }

    /// The kernel's integer functions are all those that give integers for naturals. What is said
    /// of fewer holds of them too only if it never looks at their other values.
    pub(super) fn wide_functions(&self, demanded: &Demanded) -> Vec<Fault> {
        let stays_on_naturals = self.stays_on_naturals(demanded);
        let wide = |index: &usize| {
            let (id, leaves) = &self.open[*index];
            let given = leaves.iter().filter(|leaf| leaf.side != Side::Input);
            let promised = given.map(|it| it.stated.unwrap_or_else(|| demanded.sign(it.point)));
            let sign = promised.max().filter(|sign| *sign > Sign::Any)?;
            let is_wide = |leaf: &Leaf| match leaf.side {
                Side::Input => leaf.stated != Some(Sign::Natural) && !stays_on_naturals(*index),
                side => side == Side::Passed,
            };
            let binding = leaves.iter().any(is_wide).then(|| self.typer.binding(*id))?;
            Some(Fault {
                span: binding.name.span,
                problem: Problem::WideBoundFunction(binding, sign),
            })
        };
        self.universal.iter().filter_map(wide).collect()
    }

    /// An annotation elsewhere than where `id` is introduced speaks of it.
    pub(super) fn state_elsewhere(&mut self, id: VariableId, flow: &Flow, annotation: &ast::Type) {
        let leaves = flow.leaves(Some(annotation)).into_iter();
        let stated = leaves.filter(|leaf| leaf.side == Side::Result).filter_map(|leaf| leaf.stated);
        self.stated_elsewhere.extend(stated.min().map(|sign| (id, annotation.span, sign)));
    }

    /// The annotation of a variable speaks of it, and that of a `λ` of its parameters.
    pub(super) fn state_of_term(&mut self, term: &Node<'a>, flow: &Flow, annotation: &ast::Type) {
        match (&term.kind, &annotation.kind) {
            (Kind::Variable(id), _) => self.state_elsewhere(*id, flow, annotation),
            (Kind::Lambda(parts), ast::TypeKind::Function(from, to)) => {
                let [argument, result] = flow.halves();
                self.state_of_term(&parts[0], &argument, from);
                if let Kind::Lambda(_) = parts[1].kind {
                    self.state_of_term(&parts[1], &result, to);
                }
            }
            _ => {}
        }
    }

    pub(super) fn warn_of_narrower_signs(&mut self) {
        let mut reported = FxHashSet::default();
        for (id, span, stated) in std::mem::take(&mut self.stated_elsewhere) {
            let variable = self.typer.variable(id);
            let is_inferred =
                variable.annotation.is_none() && !matches!(variable.role, Role::Fixed(_));
            if is_inferred && variable.sign > stated && reported.insert(span) {
                self.typer.report(span, Problem::NarrowerThanStated(variable.sign));
            }
        }
    }

    pub(super) fn occurrence(&mut self, span: Span, id: VariableId) -> Outcome<Flow> {
        let variable = self.typer.variable(id).clone();
        let given = self.parameters.get(&id).cloned();
        if let (Some(given), None) = (&given, variable.annotation) {
            return Ok(given.clone());
        }
        let flow = self.fresh(span, variable.ty, PointKind::Plain)?;
        given.iter().for_each(|given| self.graph.connect(given, &flow));
        let leaves = flow.leaves(variable.annotation);
        let inputs = || leaves.iter().filter(|leaf| leaf.side == Side::Input);
        let open = self.quantified.get(&id).copied();
        for (index, Leaf { point, side, stated }) in leaves.iter().copied().enumerate() {
            let shared = open.map(|open| self.open[open].1[index].point);
            match (side, stated) {
                (Side::Result, Some(sign)) => self.limit(point, span, id, sign, side),
                _ if given.is_some() => {}
                (Side::Input, _) => {
                    let purpose = Purpose::Argument(variable.name.into());
                    self.graph.demand(point, stated.unwrap_or(Sign::Any), &purpose);
                    shared.into_iter().for_each(|shared| self.graph.pass(point, shared));
                }
                (Side::Passed, Some(sign)) => {
                    shared.into_iter().for_each(|shared| self.graph.pass(shared, point));
                    self.limit(point, span, id, sign, side);
                }
                (Side::Passed, None) if open.is_some_and(|it| self.universal.contains(&it)) => {
                    self.limit(point, span, id, Sign::Any, side);
                }
                (Side::Passed | Side::Result, None) => {
                    // A natural function promises natural results for natural arguments only.
                    for property in point.both().into_iter().filter(|_| side == Side::Result) {
                        self.graph.needs(property, inputs().flat_map(|input| input.point.both()));
                    }
                    match shared {
                        Some(shared) => {
                            self.graph.pass(shared, point);
                            self.unsettled.push(Unsettled { point, shared, span, id, side });
                        }
                        None if side == Side::Passed => {}
                        None => self.limit(point, span, id, variable.sign, side),
                    }
                }
            }
        }
        Ok(flow)
    }

    /// A number in a variable has no more than `sign`.
    fn limit(&mut self, point: Point, span: Span, id: VariableId, sign: Sign, side: Side) {
        let [_, lacking] = point.split(sign);
        if !lacking.is_empty() {
            let binding = self.typer.binding(id);
            let cause = match side {
                Side::Passed => Cause::Caller(binding),
                _ => Cause::Variable(binding, sign),
            };
            self.graph.doubt(lacking, span, cause);
        }
    }

    pub(super) fn demand_results(&mut self, flow: &Flow, sign: Sign, purpose: &Purpose) {
        flow.points(Side::Result).into_iter().for_each(|it| self.graph.demand(it, sign, purpose));
    }

    /// What the signs of the variables leave open.
    pub(super) fn unsigned(&self) -> impl Iterator<Item = Property> {
        self.open.iter().flat_map(|(id, leaves)| {
            let sign = self.typer.variable(*id).sign;
            results(leaves).flat_map(move |it| it.point.split(it.stated.unwrap_or(sign))[1].clone())
        })
    }

    /// No term mentions the arguments of an equation, so no guard was settled by their signs.
    pub(super) fn sign_arguments(&mut self, demanded: &Demanded) {
        for (id, leaves) in self.arguments.iter().map(|index| &self.open[*index]) {
            self.typer.variables[id.0].sign = signs(leaves, demanded).min().unwrap_or(Sign::Any);
        }
    }

    /// Gives each variable the sign that is stated or demanded. The kernel has one sign for all the
    /// numbers in a variable, so a statement cannot mix them.
    pub(super) fn assign_signs(&mut self, demanded: &Demanded) -> Vec<Fault> {
        let mut faults = Vec::new();
        for (index, (id, leaves)) in self.open.iter().enumerate() {
            let sign = signs(leaves, demanded).min().unwrap_or(Sign::Any);
            self.typer.variables[id.0].sign = sign;
            if self.quantified.contains_key(id) && !signs(leaves, demanded).all_equal() {
                let binding = self.typer.binding(*id);
                faults
                    .push(Fault { span: binding.name.span, problem: Problem::MixedSigns(binding) });
            }
            // The sign stays, even where the demand that gave it turns out to be met otherwise.
            let properties = results(leaves).flat_map(|leaf| leaf.point.split(sign)[0].clone());
            let kept = properties.filter_map(|it| Some((it, demanded.demand(it)?.clone())));
            if self.arguments.binary_search(&index).is_err() {
                self.graph.demands.extend(kept);
            }
        }
        for Unsettled { point, shared, span, id, side } in std::mem::take(&mut self.unsettled) {
            let sign = match side {
                Side::Passed => demanded.sign(shared),
                _ => self.typer.variable(id).sign,
            };
            self.limit(point, span, id, sign, side);
        }
        faults
    }
}

fn results(leaves: &[Leaf]) -> impl Iterator<Item = &Leaf> {
    leaves.iter().filter(|leaf| leaf.side == Side::Result)
}

fn signs(leaves: &[Leaf], demanded: &Demanded) -> impl Iterator<Item = Sign> {
    results(leaves).map(|it| it.stated.unwrap_or_else(|| demanded.sign(it.point)))
}
