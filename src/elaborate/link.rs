//! Links, and the ways to read their parameters as variables of the theorem.

use super::mismatch::Place;
use super::naturals::Naturals;
use super::program::Link;
use super::tree::{Head, Node, Role, Variable, VariableId};
use super::unify::Ty;
use super::unit::{Bound, Failed, Outcome, Unit};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{LinkEquation, Term};
use crate::source::Span;
use crate::syntax::ast;
use itertools::Itertools;

const MAX_READINGS: usize = 24;

/// The most times that a variable is tried for a parameter.
const MAX_ATTEMPTS: usize = 5_000;

struct TypedLink<'a> {
    span: Span,
    /// The type of the unknown.
    ty: Ty,
    parameters: Vec<VariableId>,
    body: Node<'a>,
    given_head: Option<Node<'a>>,
}

/// The search for readings.
#[derive(Default)]
struct Search {
    /// For each parameter, the variables that it may stand for.
    candidates: Vec<Vec<VariableId>>,
    chosen: Vec<VariableId>,
    attempts: usize,
    /// The most parameters for which variables were found.
    furthest: usize,
    readings: Vec<LinkEquation>,
    subterms: Vec<(Span, Term)>,
    /// The errors of the first reading that has any.
    errors: Vec<Diagnostic>,
}

impl<'a> Unit<'a> {
    /// `ty` is the type of the chain, and `above` the line above the link.
    pub fn link(
        &mut self,
        span: Span,
        link: Option<&'a ast::Link>,
        ty: Ty,
        above: Option<&Term>,
    ) -> Link {
        let unknown = link.map_or("x", |link| &link.unknowns[0].name.text).to_string();
        let search = self.isolated(|unit| {
            let typed = unit.scoped(|unit| unit.infer_link(span, link.ok_or(Failed)?, ty))?;
            unit.readings(&typed, above)
        });
        let Search { readings, subterms, .. } = search.unwrap_or_default();
        Link { span, unknowns: vec![unknown], readings, subterms }
    }

    fn infer_link(
        &mut self,
        span: Span,
        link: &'a ast::Link,
        stream: Ty,
    ) -> Outcome<TypedLink<'a>> {
        let (element, any_stream) = self.any_stream();
        if self.types.unify(stream, any_stream).is_err() {
            let message =
                format!("a link joins streams, but each line here is {}", self.describe(stream));
            return Err(self.report(Diagnostic::new(Code::BadLink, span, message)));
        }
        let unknown = self.bound.len();
        self.bring_into_scope(&link.unknowns[0].name, Bound::Head(Head::Unknown(0), stream))?;
        let parameters = self.bind_patterns(&link.unknowns[0].parameters)?;
        let with = |to, id: &VariableId| self.types.function(self.variables[id.0].ty, to);
        let ty = parameters.iter().rfold(stream, with);
        self.bound[unknown].1 = Bound::Head(Head::Unknown(parameters.len()), ty);
        let place = Place::Rule("a link's equation is between streams of the type of its lines");
        let body = self.check(&link.body, stream, place)?;
        let place = Place::Rule("after `given` stands the first element of the stream");
        let given_head = link.given_head.as_ref().map(|head| self.check(head, element, place));
        let given_head = given_head.transpose()?;
        if !self.unresolved.is_empty() {
            return Err(Failed);
        }
        Ok(TypedLink { span, ty, parameters, body, given_head })
    }

    fn readings(&mut self, link: &TypedLink<'a>, above: Option<&Term>) -> Outcome<Search> {
        let mut search = Search { candidates: self.candidates(link, above), ..Search::default() };
        self.choose(link, &mut search);
        if !search.readings.is_empty() {
            return Ok(search);
        }
        self.report_all(search.errors)?;
        let has_enough =
            search.candidates.iter().flatten().unique().count() >= link.parameters.len();
        if search.attempts > MAX_ATTEMPTS && has_enough {
            let message = "there are too many ways to match the link's parameters with variables";
            let help = "name the parameters after the variables that they stand for";
            return Err(self.report(Diagnostic::new(Code::Limit, link.span, message).help(help)));
        }
        let parameter = link.parameters.get(search.furthest).ok_or(Failed)?;
        Err(self.report(self.no_variable_fits(link, *parameter)))
    }

    /// A variable of the parameter's name, or else any that the link does not mention.
    fn candidates(&self, link: &TypedLink, above: Option<&Term>) -> Vec<Vec<VariableId>> {
        let visible = |name: &str| match self.bound(name) {
            Some(Bound::Variable(id)) => Some(id),
            _ => None,
        };
        let namesakes: Vec<_> =
            link.parameters.iter().map(|id| visible(self.variable(*id).name)).collect();
        let mentioned = link.nodes().flat_map(Node::variables);
        let taken: Vec<VariableId> =
            mentioned.chain(namesakes.iter().flatten().copied()).unique().collect();
        let is_absent = |id: &VariableId| match (&self.variable(*id).role, above) {
            (Role::Fixed(variable), Some(line)) => !line.contains(variable),
            _ => false,
        };
        let mut others = Vec::new();
        if namesakes.contains(&None) {
            others.extend(self.bound.iter().filter_map(|(name, _)| visible(name)).unique());
            others.retain(|id| !taken.contains(id));
            others.sort_by_cached_key(is_absent);
        }
        namesakes.into_iter().map(|own| own.map_or_else(|| others.clone(), |id| vec![id])).collect()
    }

    fn choose(&mut self, link: &TypedLink<'a>, search: &mut Search) {
        let position = search.chosen.len();
        search.furthest = search.furthest.max(position);
        let Some(parameter) = link.parameters.get(position).copied() else {
            return self.record_reading(link, search);
        };
        let own = self.variable(parameter).clone();
        for index in 0..search.candidates[position].len() {
            search.attempts += 1;
            if search.attempts > MAX_ATTEMPTS || search.readings.len() == MAX_READINGS {
                break;
            }
            let (candidate, mark) = (search.candidates[position][index], self.types.mark());
            let variable = self.variable(candidate).clone();
            if !search.chosen.contains(&candidate) && self.types.unify(own.ty, variable.ty).is_ok()
            {
                self.variables[parameter.0] = variable;
                search.chosen.push(candidate);
                self.choose(link, search);
                search.chosen.pop();
            }
            self.types.roll_back(mark);
        }
        self.variables[parameter.0] = own;
    }

    fn record_reading(&mut self, link: &TypedLink<'a>, search: &mut Search) {
        let (overloaded, reported) = (self.overloaded.clone(), self.output.diagnostics.len());
        match self.reading(link) {
            Ok((reading, subterms)) => {
                if search.readings.is_empty() {
                    search.subterms = subterms;
                }
                search.readings.push(reading);
            }
            // A failure costs as much as a reading.
            Err(Failed) => search.attempts += MAX_ATTEMPTS / MAX_READINGS / 2,
        }
        let errors = self.output.diagnostics.split_off(reported);
        if search.errors.is_empty() {
            search.errors = errors;
        }
        self.overloaded = overloaded;
    }

    fn reading(&mut self, link: &TypedLink<'a>) -> Outcome<(LinkEquation, Vec<(Span, Term)>)> {
        self.settle()?;
        let mut naturals = Naturals::new(self);
        naturals.unknown(link.span, link.ty, &link.parameters)?;
        naturals.body(0, link.parameters.len(), &link.body)?;
        link.given_head
            .iter()
            .try_for_each(|head| naturals.body(0, link.parameters.len(), head))?;
        naturals.check()?;
        self.lower(|lowering| {
            let (body, subterms) = (lowering.term(&link.body)?, lowering.take_subterms());
            let parameters = link.parameters.iter().map(|id| lowering.variable(*id));
            let parameters = parameters.collect::<Outcome<_>>()?;
            let given_head =
                link.given_head.as_ref().map(|head| lowering.term(head)).transpose()?;
            Ok((LinkEquation::new(parameters, body, given_head), subterms))
        })
    }

    fn no_variable_fits(&self, link: &TypedLink, parameter: VariableId) -> Diagnostic {
        let Variable { name, span, ty, .. } = *self.variable(parameter);
        let message = format!("no variable of the theorem fits the link's parameter `{name}`");
        let diagnostic = Diagnostic::new(Code::BadLink, link.span, message)
            .label(span, format!("the link uses this as {}", self.describe(ty)));
        match self.bound(name) {
            Some(Bound::Variable(id)) => {
                let namesake = self.variable(id);
                diagnostic.label(namesake.span, format!("but this is {}", self.describe(namesake.ty)))
            }
            _ => diagnostic
                .note("each parameter stands for a variable of its own, over which the proof is generalised")
                .help("state the theorem for a variable in place of a fixed value"),
        }
    }
}

impl<'a> TypedLink<'a> {
    fn nodes(&self) -> impl Iterator<Item = &Node<'a>> {
        std::iter::once(&self.body).chain(&self.given_head)
    }
}
