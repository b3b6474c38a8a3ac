//! Proofs by induction.

use super::annotation::result_name;
use super::program::{Case, Cases, Referent};
use super::proof::Goal;
use super::tree::VariableId;
use super::unify::{Shape, Ty};
use super::unit::{Bound, Failed, Outcome, Unit, duplicate};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{Builtin, Op, Term, Type};
use crate::syntax::ast::{self, PatternKind};
use itertools::Itertools;

pub fn subject(cases: &ast::Cases) -> Option<&ast::Name> {
    if let ast::ExprKind::Name(name) = &cases.subject.kind { Some(name) } else { None }
}

impl<'a> Unit<'a> {
    /// Makes the variable a list or a natural number, as the cases say.
    pub fn induction_variable(&mut self, induction: &'a ast::Cases) -> Outcome<VariableId> {
        let name = subject(induction).ok_or(Failed)?;
        let Some(Bound::Variable(id)) = self.bound(&name.text) else {
            return Err(self.no_such_variable(name));
        };
        let variable = self.variable(id).clone();
        let on_list = |case: &ast::Case| {
            matches!(case.pattern.kind, PatternKind::List(_) | PatternKind::Joined(..))
        };
        let list = self.any_list().1;
        let choices = if induction.cases.first().is_some_and(on_list) {
            [list, Ty::NUM]
        } else {
            [Ty::NUM, list]
        };
        if !choices.into_iter().any(|ty| self.types.unify(variable.ty, ty).is_ok()) {
            let (text, is) = (&name.text, self.describe(variable.ty));
            let message =
                format!("`{text}` is {is}, but an induction is on a natural number or a list");
            let diagnostic = Diagnostic::new(Code::Type, name.span, message);
            return Err(self.report(match self.types.shape(variable.ty) {
                Shape::Stream(_) => {
                    diagnostic.help("two streams are shown to be equal by a `⊂` link")
                }
                _ => diagnostic,
            }));
        }
        if self.types.shape(variable.ty) == Shape::Num {
            if let Some(annotation) = variable.annotation.filter(|it| result_name(it) == "Num") {
                let message = format!(
                    "`{}` can be any number, but an induction needs a natural one",
                    name.text
                );
                let diagnostic = Diagnostic::new(Code::Type, name.span, message);
                return Err(self.report(diagnostic.fix(
                    "if it is meant to be natural, say so",
                    annotation.span,
                    "Nat",
                )));
            }
            self.variables[id.0].natural = true;
        }
        Ok(id)
    }

    /// Replaces the variable of the induction by those of the case, which it gives.
    pub fn enter_case(
        &mut self,
        name: &'a ast::Name,
        variable: VariableId,
        case: &'a ast::Case,
    ) -> Outcome<Vec<VariableId>> {
        for own in super::pattern::names(&case.pattern) {
            if let Some(Bound::Variable(hidden)) = self.bound(&own.text)
                && hidden != variable
                && self.claimed_variables.contains(&hidden)
            {
                let message = format!(
                    "`{}` is a variable of the statement, so the case needs another name",
                    own.text
                );
                return Err(self.report(duplicate(message, self.variable(hidden).span, own.span)));
            }
        }
        self.bring_into_scope(name, Bound::Replaced(case.pattern.span))?;
        let pattern = self.pattern(&case.pattern, self.variable(variable).ty, self.bound.len())?;
        Ok(pattern.variables().collect())
    }

    pub fn induction(
        &mut self,
        induction: &'a ast::Cases,
        id: VariableId,
        goal: &Goal<'a>,
    ) -> Outcome<Cases> {
        let variable = self.lower(|lowering| lowering.variable(id))?;
        let referent = Referent::Variable(self.variable(id).span);
        let name = subject(induction).ok_or(Failed)?;
        self.refer(name.span, referent, Some(variable.ty()));
        let case = |case: &'a ast::Case| {
            self.isolated(|unit| {
                let variables = unit.enter_case(name, id, case)?.into_iter();
                let variables = variables.map(|own| {
                    unit.variables[own.0].natural = unit.variable(id).natural;
                    unit.fix_variable(own)
                });
                let variables: Vec<Term> = variables.collect::<Outcome<_>>()?;
                let pattern = match (&variables[..], variable.ty()) {
                    ([], Type::Num) => Term::number(0, Type::Num),
                    ([], ty) => Term::new(Op::Builtin(Builtin::Nil), [], ty),
                    ([n], ty) => Builtin::Add.of([n, &Term::number(1, ty)]),
                    _ => Term::builtin(Builtin::ListCons, variables),
                };
                Ok(Case { span: case.span, pattern, proof: unit.proof(&case.proof, goal, None) })
            })
        };
        let cases: Vec<Outcome<Case>> = induction.cases.iter().map(case).collect();
        let cases: Vec<Case> = cases.into_iter().collect::<Outcome<_>>()?;
        self.check_no_case_twice(&cases)?;
        Ok(Cases { span: induction.span, is_induction: true, subject: variable, cases })
    }

    fn check_no_case_twice(&mut self, cases: &[Case]) -> Outcome<()> {
        let same_kind = |[a, b]: &[&Case; 2]| a.pattern.op() == b.pattern.op();
        let mut pairs = cases.iter().take(3).array_combinations();
        let Some([first, again]) = pairs.find(same_kind) else { return Ok(()) };
        let diagnostic =
            Diagnostic::new(Code::StatementMismatch, again.span, "this case is given twice")
                .label(first.span, "first here")
                .label(again.span, "again here")
                .note("the cases are `0` and `n + 1`, or `[]` and `a : as`");
        Err(self.report(diagnostic))
    }

    fn no_such_variable(&mut self, name: &ast::Name) -> Failed {
        let message = format!("`{}` is not a variable of this theorem", name.text);
        let diagnostic = Diagnostic::new(Code::UnknownName, name.span, message);
        let names = self.bound.iter().map(|(name, _)| format!("`{name}`")).join(", ");
        self.report(match self.bound[..] {
            [] => diagnostic.note("the theorem lists no variables"),
            [(only, _)] => diagnostic.fix(format!("did you mean {names}?"), name.span, only),
            _ => diagnostic.note(format!("its variables are {names}")),
        })
    }
}
