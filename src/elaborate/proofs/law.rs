//! Facts in hints, and laws in their own letters.

use super::goal::Context;
use crate::elaborate::fault::Outcome;
use crate::elaborate::lowering::statement::{Ground, find_signs};
use crate::elaborate::lowering::term::Lowering;
use crate::elaborate::names::similar::{closest, is_letter};
use crate::elaborate::program::HintItem;
use crate::elaborate::types::statement::TypedStatement;
use crate::elaborate::types::tree::Role;
use crate::elaborate::types::unify::Ty;
use crate::syntax::ast::{self, Fact, Name};
use itertools::Itertools;

impl<'a> Context<'_, 'a> {
    /// `line` is the type of the step's lines.
    pub fn fact(&mut self, fact: &'a Fact, line: Option<Ty>) -> Outcome<HintItem> {
        let mentioned = match fact {
            Fact::Equation(equation) => return self.equation(equation, line),
            Fact::Differ(a, b) => vec![self.typer.term(a)?, self.typer.term(b)?],
            Fact::Constant(stream) => vec![self.typer.term(stream)?],
        };
        let mut lowering = self.finish(&mentioned)?;
        mentioned.iter().try_for_each(|node| lowering.term(node).map(drop))?;
        Ok(HintItem::Remark)
    }

    fn equation(&mut self, equation: &'a ast::Equation, line: Option<Ty>) -> Outcome<HintItem> {
        let letters = self.letters(equation).into_iter();
        let variables =
            letters.map(|it| self.typer.bind(it, None, Role::Quantified, self.typer.bound.len()));
        let variables: Vec<_> = variables.collect::<Outcome<_>>()?;
        let comparison = self.typer.comparison(equation)?;
        if variables.is_empty() {
            self.prefer(comparison.sides[0].ty, line);
            comparison.sides.iter().for_each(|side| self.follow_claim(side));
        }
        self.typer.settle()?;
        let types = variables.iter().map(|id| self.typer.variable(*id).ty).collect_vec();
        let generics = self.typer.generalise(equation.span, &types)?;
        let mut law = TypedStatement {
            variables,
            assumptions: Vec::new(),
            left: vec![comparison],
            right: None,
        };
        find_signs(self.typer, &mut law, Ground::Proof, self.goal.known())?;
        let mut lowering = Lowering::new(self.typer, &generics, &[]);
        let arguments = lowering.variables(&law.left[0].arguments)?;
        let equation = lowering.comparison(&law.left[0], &arguments)?;
        Ok(match lowering.variables(&law.variables)? {
            variables if variables.is_empty() => HintItem::Equation(equation),
            variables => HintItem::Law(variables, equation),
        })
    }

    /// The names that are not in scope and are not likely to be slips: a single letter, or a word
    /// that stands more than once and is like no other name.
    fn letters(&mut self, equation: &'a ast::Equation) -> Vec<&'a Name> {
        let unresolved = self.typer.isolated(|typer| {
            let _ = typer.tentatively(|typer| typer.comparison(equation));
            std::mem::take(&mut typer.unresolved)
        });
        let (typer, uses) = (&*self.typer, unresolved.iter().counts_by(|name| &name.text));
        let is_own_word = |word: &String| {
            let variables = typer.bound.iter().map(|known| known.name.text.as_str());
            uses[word] > 1
                && word.starts_with(char::is_lowercase)
                && closest(word, variables.chain(typer.scope.value_names())).is_none()
                && (typer.setting.library)(word).is_none()
        };
        let is_variable = |it: &&Name| {
            !typer.is_declared(&it.text) && (is_letter(&it.text) || is_own_word(&it.text))
        };
        unresolved.iter().copied().unique_by(|name| &name.text).filter(is_variable).collect()
    }
}
