//! Proofs by induction and by cases.

use super::goal::{Context, Goal};
use crate::elaborate::fault::{Outcome, Problem, Purpose, Repeated};
use crate::elaborate::lowering::term::Lowering;
use crate::elaborate::naturals::Analysis;
use crate::elaborate::program::{Case, Cases};
use crate::elaborate::types::tree::{Kind, Node, Role, VariableId};
use crate::elaborate::types::typer::{Bound, Typer};
use crate::elaborate::types::unify::{Shape, Ty};
use crate::kernel::{Assumption, Equation, Sign, Term, Type};
use crate::syntax::ast::{self, ExprKind};

impl<'a> Context<'_, 'a> {
    pub fn cases(&mut self, written: &'a ast::Cases) -> Outcome<Cases> {
        let ast::Cases { span, is_induction, .. } = *written;
        let node = subject(self.typer, written)?;
        self.follow_claim(&node);
        self.typer.settle()?;
        self.typer.types.prefer(node.ty, Ty::NUM);
        let shape = self.typer.types.shape(node.ty);
        if !matches!(shape, Shape::Num | Shape::Bool | Shape::List(_)) {
            let [found] = self.typer.types.shown([node.ty]);
            return Err(self.typer.report(node.span, Problem::BadSubject { found, is_induction }));
        }
        let has_numeral = |case: &'a ast::Case| {
            let pattern = self.typer.isolated(|typer| {
                typer.tentatively(|it| it.pattern(&case.pattern, node.ty, it.bound.len()))
            });
            pattern.is_ok_and(|it| it.walk().any(|part| matches!(part.kind, Kind::Number(_))))
        };
        let counts = shape == Shape::Num || written.cases.iter().any(has_numeral);
        let mut analysis = Analysis::new(self.typer);
        analysis.require(
            &node,
            if counts { Sign::Natural } else { Sign::Any },
            &Purpose::Subject,
        )?;
        self.goal.known().check(analysis)?;
        let subject = Lowering::plain(self.typer).term(&node)?;
        let case = |case| self.isolated(|context| context.case(written, case, node.ty, &subject));
        let cases: Vec<Outcome<Case>> = written.cases.iter().map(case).collect();
        Ok(Cases { span, is_induction, cases: cases.into_iter().collect::<Outcome<_>>()?, subject })
    }

    fn case(
        &mut self,
        written: &'a ast::Cases,
        case: &'a ast::Case,
        ty: Ty,
        subject: &Term,
    ) -> Outcome<Case> {
        self.check_names(written, &case.pattern)?;
        let (node, replaced) = enter(self.typer, written, case, ty)?;
        self.typer.settle()?;
        let sign = match subject.ty() {
            Type::Num => Sign::Natural,
            _ if subject.as_variable().is_some() => subject.variable_sign(),
            _ if !self.typer.types.has_part(ty, |part| part == Shape::Num) => Sign::Any,
            _ => self.goal.theory.definitions.sign(subject).min(Sign::Natural),
        };
        for id in node.variables() {
            // The case is about all that the subject can be, whatever an annotation says.
            let variable = &mut self.typer.variables[id.0];
            (variable.sign, variable.annotation) = (sign, None);
        }
        let mut lowering = Lowering::plain(self.typer);
        let pattern = lowering.patterns(std::slice::from_ref(&node), &[])?.remove(0);
        node.variables().try_for_each(|id| lowering.fix(id).map(drop))?;
        if let Some(replaced) = replaced {
            self.typer.variables[replaced.0].role = Role::Fixed(pattern.clone());
        }
        let mut goal = self.goal.in_case(subject, &pattern);
        goal.variables.extend(node.variables());
        let proof = Context { typer: self.typer, goal: &goal }.proof(&case.proof);
        Ok(Case { span: case.span, pattern, proof })
    }

    /// A case that hid a variable of the claim would read as if it were about that variable.
    fn check_names(&mut self, written: &ast::Cases, pattern: &ast::Pattern) -> Outcome<()> {
        let subject = subject_name(written).map(|name| &name.text);
        for own in pattern.names().into_iter().filter(|own| Some(&own.text) != subject) {
            let hidden = self.typer.bound_variable(&own.text);
            if let Some(hidden) = hidden.filter(|id| self.goal.variables.contains(id)) {
                let (name, first) = (own.text.clone(), self.typer.variable(hidden).span);
                let problem = Problem::Repeated(Repeated::VariableOfStatement, name, first);
                return Err(self.typer.report(own.span, problem));
            }
        }
        Ok(())
    }
}

impl Goal<'_> {
    fn in_case(&self, subject: &Term, pattern: &Term) -> Self {
        let mut goal = self.clone();
        if subject.as_variable().is_some() {
            let put =
                |term: &Term| term.replace(&mut |it| (it == subject).then(|| pattern.clone()));
            goal.assumptions.iter_mut().for_each(|it| *it = it.map(put));
            goal.sides.iter_mut().flat_map(|it| &mut it.arguments).for_each(|it| *it = put(it));
        } else {
            let equation = Equation::new(subject.clone(), pattern.clone());
            goal.assumptions.push(Assumption::Equation { bound: Vec::new(), equation });
        }
        goal.cases.push((subject.clone(), pattern.clone()));
        goal
    }
}

pub fn subject<'a>(typer: &mut Typer<'a>, written: &'a ast::Cases) -> Outcome<Node<'a>> {
    let is_stray = |name: &&ast::Name| written.is_induction && typer.bound(&name.text).is_none();
    let Some(name) = subject_name(written).filter(is_stray) else {
        return typer.term(&written.subject);
    };
    let variables = typer.bound.iter().map(|known| known.name.text.clone()).collect();
    let problem = Problem::NoSuchVariable { name: name.text.clone(), cited: None, variables };
    Err(typer.report(name.span, problem))
}

/// Brings the variables of a case into scope. If the subject is a variable, an induction hides its
/// name, and a split gives it to a variable that is to stand for the pattern.
pub fn enter<'a>(
    typer: &mut Typer<'a>,
    written: &'a ast::Cases,
    case: &'a ast::Case,
    ty: Ty,
) -> Outcome<(Node<'a>, Option<VariableId>)> {
    let mut replaced = None;
    if let Some(name) = subject_name(written)
        && let Some(id) = typer.bound_variable(&name.text)
    {
        typer.variables.push(typer.variable(id).clone());
        replaced = (!written.is_induction).then_some(VariableId(typer.variables.len() - 1));
        let meaning = replaced.map_or(Bound::Replaced(case.pattern.span), Bound::Variable);
        typer.bring_into_scope(name, meaning, typer.bound.len())?;
    }
    Ok((typer.pattern(&case.pattern, ty, typer.bound.len())?, replaced))
}

fn subject_name(written: &ast::Cases) -> Option<&ast::Name> {
    if let ExprKind::Name(name) = &written.subject.without_parentheses().kind {
        Some(name)
    } else {
        None
    }
}
