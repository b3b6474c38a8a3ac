//! Cited theorems, and the values that a hint chooses for their variables.

use super::goal::Context;
use crate::elaborate::fault::{Failed, Fault, Outcome, Place, Problem, Purpose, Repeated};
use crate::elaborate::lowering::term::Lowering;
use crate::elaborate::names::builtins;
use crate::elaborate::names::scope::NamedTheorem;
use crate::elaborate::naturals::Analysis;
use crate::elaborate::program::{Citation, HintItem};
use crate::elaborate::types::unify::{Generics, Ty};
use crate::kernel::{Statement, Term};
use crate::syntax::ast::{self, Expr, ExprKind, Fact, HintItemKind, Name, Relation};

pub type Choice<'a> = (&'a Name, &'a Expr);

impl<'a> Context<'_, 'a> {
    /// With choices, a phrase stands for those of its theorems that they fit; and never for one
    /// whose statement has an error. `line` is the type of
    /// the step's lines.
    pub fn cite(
        &mut self,
        theorems: &[&NamedTheorem],
        choices: &[Choice<'a>],
        line: Option<Ty>,
    ) -> Outcome<HintItem> {
        let (mut citations, mut errors) = (Vec::new(), Vec::new());
        for theorem in theorems {
            let (Some(statement), goal) = (theorem.statement, self.goal) else { continue };
            let (chosen, faults) = self.typer.catching(|typer| {
                let stated = goal.theory.statement(statement);
                Context { typer, goal }.isolated(|it| it.choose(theorem, stated, choices, line))
            });
            match chosen {
                Ok(choices) => citations.push(Citation { statement, choices }),
                Err(Failed) => errors.push(faults),
            }
        }
        if citations.is_empty() {
            // A theorem that has the variables is the likelier one.
            let lacks_variable = |faults: &Vec<Fault>| {
                faults.iter().any(|it| matches!(it.problem, Problem::NoSuchVariable { .. }))
            };
            self.typer
                .report_all(errors.into_iter().min_by_key(lacks_variable).unwrap_or_default())?;
            return Err(Failed);
        }
        Ok(HintItem::Theorems(citations))
    }

    /// The items after a citation, if they are `: h = e, a = f` and so choose values. They are
    /// equations if each could be a fact: one about a definition, or one that is assumed.
    pub fn choices_after_colon(
        &self,
        theorems: &[&NamedTheorem],
        items: &'a [ast::HintItem],
    ) -> Vec<Choice<'a>> {
        let as_choice = |item: &'a ast::HintItem| match &item.kind {
            HintItemKind::Fact(Fact::Equation(ast::Equation { left, relation, right, .. })) => {
                let ExprKind::Name(name) = &left.kind else { return None };
                (*relation == Relation::Equal).then_some((name, right))
            }
            _ => None,
        };
        let follows_colon = items.first().is_some_and(|item| item.separator == ":");
        let choices: Vec<Choice> =
            items.iter().map_while(as_choice).filter(|_| follows_colon).collect();
        let is_named =
            |term: &Term, name: &Name| term.as_variable().is_some_and(|it| *it.name == name.text);
        let is_of_cited = |name: &Name| {
            let mut cited = theorems.iter().filter_map(|it| it.statement);
            cited.any(|id| {
                self.goal.theory.statement(id).variables.iter().any(|it| is_named(it, name))
            })
        };
        let could_be_fact = |(name, _): &Choice| match self.typer.bound(&name.text) {
            None => self.typer.is_declared(&name.text) || builtins::is_built_in(&name.text),
            Some(_) => {
                let mut assumed = self.goal.assumptions.iter().map(|it| it.equation());
                !is_of_cited(name)
                    || assumed.any(|it| it.sides().iter().any(|it| is_named(it, name)))
            }
        };
        if choices.iter().all(could_be_fact) { Vec::new() } else { choices }
    }

    fn choose(
        &mut self,
        theorem: &NamedTheorem,
        statement: &Statement,
        choices: &[Choice<'a>],
        line: Option<Ty>,
    ) -> Outcome<Vec<(Term, Term)>> {
        if choices.is_empty() {
            return Ok(Vec::new());
        }
        let variables = self.chosen_variables(theorem, statement, choices)?;
        let mut generics = Generics::default();
        let first_side = statement.claim.equations().next().map(|equation| equation.left.ty());
        let side = first_side.map(|ty| self.typer.types.instantiate(ty, &mut generics));
        let mut values = Vec::new();
        for (variable, (_, value)) in variables.iter().zip(choices) {
            let wanted = self.typer.types.instantiate(variable.ty(), &mut generics);
            values.push(self.typer.term_of_type(value, wanted, Place::Choice)?);
        }
        side.into_iter().for_each(|side| self.prefer(side, line));
        self.typer.settle()?;
        let mut analysis = Analysis::new(self.typer);
        for (variable, (value, (name, _))) in variables.iter().zip(values.iter().zip(choices)) {
            let purpose = Purpose::Value(name.text.as_str().into());
            analysis.require(value, variable.variable_sign(), &purpose)?;
        }
        self.goal.known().check(analysis)?;
        let mut lowering = Lowering::plain(self.typer);
        variables
            .into_iter()
            .zip(&values)
            .map(|(it, value)| Ok((it, lowering.term(value)?)))
            .collect()
    }

    fn chosen_variables(
        &mut self,
        theorem: &NamedTheorem,
        statement: &Statement,
        choices: &[Choice],
    ) -> Outcome<Vec<Term>> {
        let names = || statement.variables.iter().filter_map(Term::as_variable).map(|it| &*it.name);
        let mut chosen = Vec::new();
        for (index, (Name { text, span }, _)) in choices.iter().enumerate() {
            let earlier = choices[..index].iter().find(|(earlier, _)| earlier.text == *text);
            let problem = match (earlier, names().position(|name| name == text)) {
                (None, Some(position)) => {
                    chosen.push(statement.variables[position].clone());
                    continue;
                }
                (Some((first, _)), _) => {
                    Problem::Repeated(Repeated::Choice, text.clone(), first.span)
                }
                (None, None) => Problem::NoSuchVariable {
                    name: text.clone(),
                    cited: Some(theorem.name.clone()),
                    variables: names().map(String::from).collect(),
                },
            };
            return Err(self.typer.report(*span, problem));
        }
        Ok(chosen)
    }
}
