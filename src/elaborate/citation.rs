//! Cited theorems, and the values that a hint chooses for their variables.

use super::flow::Demand;
use super::hint::{Choices, Resolver};
use super::mismatch::Place;
use super::names::{closest, did_you_mean};
use super::naturals::Naturals;
use super::program::{Citation, HintItem, Referent};
use super::scope::NamedTheorem;
use super::unify::Generics;
use super::unit::{Failed, Outcome, duplicate};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{Statement, StatementId, Term, Variable};
use crate::source::Span;
use crate::syntax::ast::Name;
use itertools::Itertools;

impl<'a> Resolver<'_, 'a> {
    /// With choices, a phrase stands for those of its theorems that they fit.
    pub fn cite(
        &mut self,
        span: Span,
        theorems: &[&NamedTheorem],
        choices: &'a Choices,
    ) -> Outcome<()> {
        let first = theorems.first().ok_or(Failed)?;
        let name =
            choices.first().map_or(span, |(chosen, _)| Span { end: chosen.span.start, ..span });
        self.unit.refer(name, Referent::Theorem(first.name_span), None);
        let statements = theorems.iter().map(|theorem| theorem.statement.ok_or(Failed));
        let statements: Vec<StatementId> = statements.collect::<Outcome<_>>()?;
        let reported = self.unit.output.diagnostics.len();
        let (mut citations, mut errors) = (Vec::new(), Vec::new());
        for (theorem, statement) in theorems.iter().zip(statements) {
            match self.choose(theorem, self.goal.theory.statement(statement), choices) {
                Ok(choices) => citations.push(Citation { statement, choices }),
                Err(Failed) => errors.push(self.unit.output.diagnostics.split_off(reported)),
            }
        }
        if citations.is_empty() {
            // A theorem that has the variables is the likelier one.
            let lacks_variable =
                |errors: &Vec<Diagnostic>| errors.iter().any(|it| it.code != Code::Type);
            self.unit
                .report_all(errors.into_iter().min_by_key(lacks_variable).unwrap_or_default())?;
            return Err(Failed);
        }
        self.give(span, HintItem::Theorems(citations))
    }

    fn choose(
        &mut self,
        theorem: &NamedTheorem,
        statement: &Statement,
        choices: &'a Choices,
    ) -> Outcome<Vec<(Term, Term)>> {
        if choices.is_empty() {
            return Ok(Vec::new());
        }
        let variables = self.chosen_variables(theorem, statement, choices)?;
        let line = self.line;
        self.unit.isolated(|unit| {
            let mut generics = Generics::default();
            let sides = statement.claim.equations().map(|equation| &equation.left);
            let types = sides.chain(&statement.variables).map(Term::ty);
            let types: Vec<_> = types.map(|ty| unit.types.instantiate(ty, &mut generics)).collect();
            let mut values = Vec::new();
            for ((term, _), (_, value)) in variables.iter().zip(choices) {
                let wanted = unit.types.instantiate(term.ty(), &mut generics);
                let place = Place::Rule("a chosen value has the type of the theorem's variable");
                values.push(unit.check(value, wanted, place)?);
            }
            unit.prefer(types[0], line);
            unit.settle()?;
            let mut naturals = Naturals::new(unit);
            for ((_, variable), value) in variables.iter().zip(&values) {
                let demand = (variable.sign >= crate::kernel::Sign::Natural)
                    .then(|| Demand::Variable(variable.name.clone()));
                naturals.require(value, demand)?;
            }
            naturals.check()?;
            unit.lower(|lowering| {
                let pairs = variables.iter().zip(&values);
                pairs
                    .map(|((term, _), value)| Ok(((*term).clone(), lowering.term(value)?)))
                    .collect()
            })
        })
    }

    fn chosen_variables<'s>(
        &mut self,
        theorem: &NamedTheorem,
        statement: &'s Statement,
        choices: &Choices,
    ) -> Outcome<Vec<(&'s Term, &'s Variable)>> {
        let all =
            || statement.variables.iter().filter_map(|term| Some((term, term.as_variable()?)));
        let mut chosen: Vec<(&Term, &Variable)> = Vec::new();
        for (name, _) in choices {
            let is_named = |(_, variable): &(&Term, &Variable)| *variable.name == name.text;
            if let Some(earlier) = chosen.iter().position(is_named) {
                let message = format!("`{}` is chosen twice", name.text);
                return Err(self.unit.report(duplicate(
                    message,
                    choices[earlier].0.span,
                    name.span,
                )));
            }
            let Some(variable) = all().find(is_named) else {
                let names: Vec<&str> = all().map(|(_, variable)| &*variable.name).collect();
                return Err(self.unit.report(no_such_variable(theorem, name, &names)));
            };
            chosen.push(variable);
        }
        Ok(chosen)
    }
}

fn no_such_variable(theorem: &NamedTheorem, name: &Name, variables: &[&str]) -> Diagnostic {
    let message = format!("`{}` has no variable `{}`", theorem.name, name.text);
    let note = match variables {
        [] => "it has no variables".to_string(),
        _ => format!("its variables are `{}`", variables.iter().format("`, `")),
    };
    let diagnostic = Diagnostic::new(Code::UnknownName, name.span, message).note(note);
    did_you_mean(diagnostic, closest(&name.text, variables.iter().copied()))
}
