//! The equation of a link. A system has one unknown in the kernel: the tuple of its members, at all
//! their parameters.

use super::goal::Context;
use crate::elaborate::fault::{Failed, Outcome, Place, Problem};
use crate::elaborate::lowering::term::{Lowering, Subterms, Target};
use crate::elaborate::naturals::Analysis;
use crate::elaborate::program::Link;
use crate::elaborate::types::tree::{Head, Node, VariableId};
use crate::elaborate::types::typer::Bound;
use crate::elaborate::types::unify::{Class, Generics, Shape, Ty};
use crate::kernel::{Builtin, Equation, LinkEquation, Op, Term};
use crate::source::Span;
use crate::syntax::ast::{self, Name, PatternKind};
use itertools::Itertools;

pub struct TypedLink<'a> {
    pub span: Span,
    /// The parameters of all the unknowns, each once.
    patterns: Vec<Node<'a>>,
    /// The variables in those.
    pub variables: Vec<VariableId>,
    unknowns: Vec<Unknown<'a>>,
    body: Node<'a>,
    given_head: Option<Node<'a>>,
}

struct Unknown<'a> {
    name: &'a Name,
    ty: Ty,
    /// Where its parameters stand among all.
    places: Vec<usize>,
}

impl<'a> Context<'_, 'a> {
    /// `ty` is the type of the chain, and `above` the line above the link.
    pub fn link(
        &mut self,
        span: Span,
        link: Option<&'a ast::Link>,
        ty: Ty,
        above: Option<&Term>,
    ) -> Link {
        let names =
            |link: &ast::Link| link.unknowns.iter().map(|it| it.name.text.clone()).collect();
        let found = self.isolated(|context| {
            let depth = context.typer.bound.len();
            let typed = context.infer_link(span, link.ok_or(Failed)?, ty)?;
            context.typer.bound.truncate(depth);
            context.readings(&typed, above)
        });
        let (readings, subterms) = found.unwrap_or_default();
        Link { span, unknowns: link.map_or_else(|| vec!["x".into()], names), readings, subterms }
    }

    fn infer_link(&mut self, span: Span, link: &'a ast::Link, ty: Ty) -> Outcome<TypedLink<'a>> {
        let Some(results) = self.members_of(ty, link.unknowns.len()) else {
            let [found] = self.typer.types.shown([ty]);
            return Err(self.typer.report(span, Problem::LinkBetween(found, link.unknowns.len())));
        };
        self.typer.check_are_no_annotations(link.unknowns.iter().flat_map(|it| &it.parameters))?;
        let siblings = self.typer.bound.len();
        let (mut written, mut patterns, mut unknowns) =
            (Vec::new(), Vec::<Node>::new(), Vec::new());
        for (member, (unknown, result)) in link.unknowns.iter().zip(results).enumerate() {
            let (earlier, mut places) = (written.len(), Vec::new());
            for parameter in &unknown.parameters {
                let key = self.spelling(parameter);
                let shared = written[..earlier].iter().position(|it| *it == key);
                let shared = shared.filter(|place| !places.contains(place));
                places.push(shared.unwrap_or(patterns.len()));
                if shared.is_none() {
                    let ty = self.typer.types.open(Class::Any);
                    patterns.push(self.typer.pattern(parameter, ty, siblings)?);
                    written.push(key);
                }
            }
            let with = |to, place: &usize| self.typer.types.function(patterns[*place].ty, to);
            let (name, ty) = (&unknown.name, places.iter().rfold(result, with));
            self.typer.bring_into_scope(name, Bound::Head(Head::Member(member), ty), siblings)?;
            unknowns.push(Unknown { name, ty, places });
        }
        let body = self.typer.term_of_type(&link.body, ty, Place::LinkBody)?;
        let given_head = link.given_head.as_ref().map(|head| {
            let (element, stream) = self.typer.types.any_stream();
            self.typer.expect(head.span, ty, stream, Place::GivenHead)?;
            self.typer.term_of_type(head, element, Place::GivenHead)
        });
        let given_head = given_head.transpose()?;
        if !self.typer.unresolved.is_empty() || self.typer.is_too_general {
            return Err(Failed);
        }
        let variables = patterns.iter().flat_map(Node::variables).collect();
        Ok(TypedLink { span, patterns, variables, unknowns, body, given_head })
    }

    /// The types of `count` unknowns whose tuple is a `ty`, if that holds nothing but streams.
    fn members_of(&mut self, ty: Ty, count: usize) -> Option<Vec<Ty>> {
        let types = &mut self.typer.types;
        match (types.shape(ty), count) {
            (Shape::Pair(first, second), _) => {
                let parts =
                    [self.members_of(first, 1)?, self.members_of(second, count.max(2) - 1)?];
                Some(if count == 1 { vec![ty] } else { parts.concat() })
            }
            (_, 1) => {
                let (_, stream) = types.any_stream();
                types.prefer(ty, stream).then(|| vec![ty])
            }
            _ => None,
        }
    }

    /// Two members of a system share the parameters that are spelt alike.
    fn spelling(&self, parameter: &ast::Pattern) -> String {
        match &parameter.kind {
            PatternKind::Variable(binder) => binder.name.text.clone(),
            _ => self.typer.setting.sources.text(parameter.span).split_whitespace().collect(),
        }
    }

    /// The equation, where each of the link's variables is one of the goal.
    pub fn reading(&mut self, link: &TypedLink<'a>) -> Outcome<(LinkEquation, Subterms)> {
        self.typer.settle()?;
        let ty = self.typer.resolve_type(link.span, link.body.ty, &Generics::default())?;
        let patterns = Lowering::plain(self.typer).patterns(&link.patterns, &[])?;
        let parameters = self.parameters(link, &patterns)?;
        let whole = Term::new(Op::Unknown, patterns, ty);
        let targets = link.targets(&whole);
        let mut analysis = Analysis::new(self.typer);
        for (member, Unknown { name, ty, places }) in link.unknowns.iter().enumerate() {
            analysis.member(link.span, *ty)?;
            analysis.patterns(member, &name.text, places.iter().map(|it| &link.patterns[*it]))?;
        }
        let members = link.unknowns.iter().map(|it| it.places.len()).enumerate().collect_vec();
        link.nodes().try_for_each(|node| analysis.body(&members, node))?;
        let known = self.goal.known();
        analysis
            .check(|typer, it| known.settles(&mut Lowering::with_targets(typer, &targets), it))?;
        let mut lowering = Lowering::with_targets(self.typer, &targets);
        let (body, subterms) = (lowering.term(&link.body)?, lowering.take_subterms());
        let given_head = link.given_head.as_ref().map(|head| lowering.term(head)).transpose()?;
        let clauses = vec![Equation::new(whole.clone(), body)];
        Ok((LinkEquation { parameters, clauses, given_head }, subterms))
    }

    /// In place of the pattern of an enclosing case stands the variable that is split.
    fn parameters(&mut self, link: &TypedLink, patterns: &[Term]) -> Outcome<Vec<Term>> {
        let mut parameters: Vec<Term> = Vec::new();
        for (written, pattern) in link.patterns.iter().zip(patterns) {
            let is_split = |(subject, own): &&(Term, Term)| {
                own == pattern && subject.as_variable().is_some() && !parameters.contains(subject)
            };
            let parameter = match written.as_variable() {
                Some(_) => Some(pattern),
                None => self.goal.cases.iter().find(is_split).map(|(subject, _)| subject),
            };
            let unmatched = || self.typer.report(written.span, Problem::PatternOfNoCase);
            parameters.push(parameter.ok_or_else(unmatched)?.clone());
        }
        Ok(parameters)
    }
}

impl<'a> TypedLink<'a> {
    pub fn nodes(&self) -> impl Iterator<Item = &Node<'a>> {
        std::iter::once(&self.body).chain(&self.given_head)
    }

    fn targets(&self, whole: &Term) -> Vec<Target<'_, 'a>> {
        let target = |(index, unknown): (usize, &Unknown)| {
            let (Unknown { places, .. }, is_last) = (unknown, index + 1 == self.unknowns.len());
            let mut projections = vec![Builtin::Second; index];
            projections.extend((!is_last).then_some(Builtin::First));
            Target::Unknown { whole: whole.clone(), places: places.clone(), projections }
        };
        self.unknowns.iter().enumerate().map(target).collect()
    }
}
