//! What a use of a built-in operation or of a definition does to numbers.
//!
//! A value whose type is a variable can only be passed on. So it goes whole from where it is given
//! to where it comes out, with all that its type at this use holds: a function keeps its domain.

use super::flow::{Flow, Part, Point, Property};
use super::graph::Graph;
use crate::elaborate::fault::{Cause, Demand, Origin, Purpose};
use crate::elaborate::names::builtins::Primitive;
use crate::elaborate::names::scope::Defined;
use crate::kernel::{Builtin, Sign, Type};
use crate::source::Span;
use itertools::iproduct;

impl Graph {
    pub fn use_definition(&mut self, span: Span, defined: &Defined, flow: &Flow) {
        let Defined { symbol, numbers, .. } = defined;
        let parts = flow.parts(&symbol.parameters, symbol.result);
        let part = |property: &Property| &parts[Point::of(*property).0];
        let own = |property: &Property| Some(part(property).point()?.both()[property % 2]);
        for (from, to) in &numbers.edges {
            match (part(from).declared, part(to).declared) {
                (Type::Any(a), Type::Any(b)) if a == b && from % 2 == 0 => {
                    self.connect(&part(from).flow, &part(to).flow);
                }
                (Type::Any(_), _) | (_, Type::Any(_)) => {}
                _ => self.edges.extend(own(from).zip(own(to))),
            }
        }
        self.demands.extend(numbers.demands.iter().filter_map(|(property, demand)| {
            let purpose = Purpose::Argument(symbol.name.clone());
            Some((own(property)?, Demand { purpose, ..demand.clone() }))
        }));
        self.origins.extend(numbers.origins.iter().filter_map(|(property, origin)| {
            let through = Some((span, symbol.name.clone()));
            Some((own(property)?, Origin { through, ..origin.clone() }))
        }));
    }

    /// `divisor_is_positive` if the last argument is a positive numeral.
    pub fn use_primitive(
        &mut self,
        span: Span,
        primitive: Primitive,
        flow: &Flow,
        divisor_is_positive: bool,
    ) {
        let (parameters, result) = primitive.signature();
        let (passed, numbers): (Vec<Part>, Vec<Part>) =
            (flow.parts(parameters, result).into_iter())
                .partition(|part| matches!(part.declared, Type::Any(_)));
        for (from, to) in iproduct!(&passed, &passed) {
            if from.is_input && !to.is_input && from.declared == to.declared {
                self.connect(&from.flow, &to.flow);
            }
        }
        let points: Vec<Point> = numbers.iter().filter_map(Part::point).collect();
        let cause = || Cause::Operator(primitive.name().unwrap_or("-"));
        use Builtin::*;
        match (primitive.builtin(), &points[..]) {
            (Replicate, [count]) => self.demand(*count, Sign::Natural, &Purpose::Count),
            (At, [index]) => self.demand(*index, Sign::Natural, &Purpose::Index),
            (Add | Multiply | Convolve | Const | Min | Max, [operands @ .., result]) => {
                self.needs(result.whole(), operands.iter().map(|it| it.whole()));
                self.needs(result.non_negative(), operands.iter().map(|it| it.non_negative()));
            }
            (builtin @ (Subtract | Negate | Abs), [operands @ .., result]) => {
                self.needs(result.whole(), operands.iter().map(|it| it.whole()));
                self.doubt((builtin != Abs).then_some(result.non_negative()), span, cause());
            }
            (builtin @ (Power | SeriesPower), [base, exponent, result]) => {
                self.demand(*exponent, Sign::Integer, &Purpose::Exponent);
                self.needs(result.whole(), [base.whole(), exponent.non_negative()]);
                self.needs(result.non_negative(), [base.non_negative()]);
                let inverts = (builtin == SeriesPower).then_some(exponent.non_negative());
                self.needs(result.non_negative(), inverts);
            }
            (Divide, [a, b, result]) => {
                self.doubt([result.whole()], span, cause());
                self.needs(result.non_negative(), [a.non_negative(), b.non_negative()]);
            }
            (Sqrt, [_, result]) => self.doubt([result.whole()], span, cause()),
            (SeriesDivide | Recip, [.., result]) => self.doubt(result.both(), span, cause()),
            (Floor, [a, result]) => self.needs(result.non_negative(), [a.non_negative()]),
            (Div, [a, b, result]) => {
                self.needs(result.non_negative(), a.both().into_iter().chain(b.both()));
            }
            (Mod, [a, b, result]) => {
                self.needs(result.whole(), [a.whole(), b.whole()]);
                let signed = [a, b].into_iter().filter(|_| !divisor_is_positive);
                self.needs(result.non_negative(), signed.map(|it| it.non_negative()));
            }
            _ => {}
        }
    }

    pub fn needs(&mut self, property: Property, premises: impl IntoIterator<Item = Property>) {
        self.edges.extend(premises.into_iter().map(|premise| (premise, property)));
    }
}
