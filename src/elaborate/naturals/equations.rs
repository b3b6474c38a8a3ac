//! Equations between functions that lack a value at some numbers.

use super::analysis::Analysis;
use super::flow::{Point, Side};
use super::graph::{Demanded, PointKind};
use crate::elaborate::fault::Outcome;
use crate::elaborate::types::tree::{Comparison, Kind, Node};
use crate::kernel::Sign;
use crate::source::Span;
use crate::syntax::ast::{self, TypeKind};
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    Claimed,
    /// An assumption, an axiom or a side of `⟺`: it must not say more in the kernel than it reads.
    Assumed,
}

/// An equation that is assumed.
pub struct Assumed {
    pub span: Span,
    /// For each side, the arguments that it is not applied to.
    inputs: [Vec<Point>; 2],
    between_variables: bool,
    /// The numbers in each argument that the sides may be applied to.
    arguments: Vec<Vec<Point>>,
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
                if let Some(annotation) = self.stated_argument(side, position) {
                    self.state_elsewhere(*id, &argument, annotation);
                }
            }
            self.universal.extend((standing == Standing::Assumed).then_some(self.open.len()));
            self.open.push((*id, argument.leaves(None)));
            numbers.push(argument.points(Side::Result));
            for flow in &mut flows {
                let parameter;
                [parameter, *flow] = flow.halves();
                self.graph.connect(&argument, &parameter);
            }
        }
        if standing == Standing::Assumed {
            let inputs = flows.map(|flow| flow.points(Side::Input));
            let between_variables = sides.iter().all(|side| side.as_variable().is_some());
            self.assumed.push(Assumed { span, inputs, between_variables, arguments: numbers });
        }
        Ok(())
    }

    /// The type that is written for an argument of a function.
    fn stated_argument(&self, function: &Node<'a>, position: usize) -> Option<&'a ast::Type> {
        match &function.kind {
            Kind::Lambda(parts) if position > 0 => self.stated_argument(&parts[1], position - 1),
            Kind::Lambda(parts) => self.typer.variable(parts[0].as_variable()?).annotation,
            Kind::Annotated(_, annotation) => {
                let halves = |ty: &'a ast::Type| match &ty.kind {
                    TypeKind::Function(from, to) => Some((&**from, &**to)),
                    _ => None,
                };
                let rest = (0..position).try_fold(*annotation, |ty, _| Some(halves(ty)?.1))?;
                Some(halves(rest)?.0)
            }
            _ => None,
        }
    }

    /// That a stream is constant is an equation between its elements.
    pub fn assumed_constant(&mut self, stream: &'n Node<'a>) -> Outcome<()> {
        let inputs = self.flow(stream)?.points(Side::Input);
        let (span, between_variables) = (stream.span, stream.as_variable().is_some());
        let inputs = [inputs.clone(), inputs];
        self.assumed.push(Assumed { span, inputs, between_variables, arguments: Vec::new() });
        Ok(())
    }
}

impl Assumed {
    /// In the kernel, equal functions agree on all numbers, also where one of them has no value.
    pub fn says_too_much(&self, demanded: &Demanded) -> bool {
        let signs = |points: &Vec<Point>| points.iter().map(|it| demanded.sign(*it)).collect_vec();
        let is_demanded = |it: &Point| it.both().iter().any(|it| demanded.demand(*it).is_some());
        let is_signless = |it: &Point| is_demanded(it) && demanded.sign(*it) == Sign::Any;
        let are_alike = self.between_variables && self.inputs.iter().map(signs).all_equal();
        (self.inputs.iter().flatten().any(is_demanded) && !are_alike)
            || self.arguments.iter().flatten().any(is_signless)
            || self.arguments.iter().any(|points| !signs(points).iter().all_equal())
    }
}
