//! Lowers statements.
//!
//! An equation between functions that have values on the naturals only, or on the integers, means
//! "at each of those". The kernel would read it at all numbers, so both sides are applied to a new
//! variable: one of the statement in a claim, and one after `∀` in an assumption.

use super::bounds::Known;
use super::term::{Lowering, Subterms};
use crate::elaborate::fault::Outcome;
use crate::elaborate::naturals::{Analysis, Standing};
use crate::elaborate::types::statement::{TypedAssumption, TypedStatement};
use crate::elaborate::types::tree::{Comparison, Node, Role, Variable, VariableId};
use crate::elaborate::types::typer::Typer;
use crate::elaborate::types::unify::Shape;
use crate::kernel::{Assumption, Claim, Formula, Sign, Statement};
use itertools::Itertools;

/// Finds the signs of the variables, and the arguments of the equations between functions. The
/// types are final.
pub fn find_signs<'a>(
    typer: &mut Typer<'a>,
    statement: &mut TypedStatement<'a>,
    standing: Standing,
    known: Known,
) -> Outcome<()> {
    let mut taken = Vec::new();
    applicable(statement).for_each(|comparison| add_arguments(typer, comparison, &mut taken));
    let mut analysis = Analysis::new(typer);
    for id in &statement.variables {
        match standing {
            Standing::Claimed => analysis.quantify(*id)?,
            Standing::Assumed => analysis.quantify_assumed(*id)?,
        }
    }
    let standing = if statement.right.is_some() { Standing::Assumed } else { standing };
    statement.claim().try_for_each(|comparison| analysis.comparison(comparison, standing))?;
    for assumption in &statement.assumptions {
        match assumption {
            TypedAssumption::Comparison(bound, comparison) => {
                bound.iter().try_for_each(|id| analysis.quantify_assumed(*id))?;
                analysis.comparison(comparison, Standing::Assumed)?;
            }
            TypedAssumption::Differ(sides) => sides.iter().try_for_each(|it| analysis.term(it))?,
            TypedAssumption::Constant(c) => analysis.assumed_constant(c)?,
        }
    }
    analysis.check(|typer, doubt| {
        let mut lowering = Lowering::plain(typer);
        let assumptions = lowering.assumptions(statement).unwrap_or_default();
        Known { assumptions: &[known.assumptions, &assumptions].concat(), ..known }
            .settles(&mut lowering, doubt)
    })?;
    for Comparison { arguments, .. } in applicable(statement) {
        let last = arguments.iter().rposition(|id| typer.variable(*id).sign > Sign::Any);
        arguments.truncate(last.map_or(0, |last| last + 1));
    }
    use_spare_variables(typer, statement);
    Ok(())
}

/// Under `⟺`, no variable can be added to one equation alone.
fn applicable<'s, 'a>(
    statement: &'s mut TypedStatement<'a>,
) -> impl Iterator<Item = &'s mut Comparison<'a>> {
    let is_formula = statement.right.is_none();
    let assumed = statement.assumptions.iter_mut().filter_map(|assumption| match assumption {
        TypedAssumption::Comparison(_, comparison) => Some(comparison),
        _ => None,
    });
    statement.left.iter_mut().filter(move |_| is_formula).chain(assumed)
}

fn add_arguments(typer: &mut Typer, comparison: &mut Comparison, taken: &mut Vec<&str>) {
    let mut ty = comparison.sides[0].ty;
    while let Shape::Function(from, to) = typer.types.shape(ty) {
        let is_written = |name: &str| {
            let is_visible = |it: &&Variable| !matches!(it.role, Role::Parameter | Role::Implicit);
            typer.variables.iter().filter(is_visible).any(|it| it.name == name)
                || taken.contains(&name)
        };
        let name = typer.unused_name(from, is_written);
        taken.push(name);
        comparison.arguments.push(typer.new_variable(name, comparison.span, from, Role::Implicit));
        ty = to;
    }
}

/// A variable that the theorem lists and the statement does not use is there to be an argument.
fn use_spare_variables<'a>(typer: &mut Typer<'a>, statement: &mut TypedStatement<'a>) {
    if statement.left.iter().all(|comparison| comparison.arguments.is_empty()) {
        return;
    }
    let used = statement.claimed_nodes().chain(statement.assumed_nodes()).flat_map(Node::variables);
    let used = used.collect_vec();
    let mut spare =
        statement.variables.iter().copied().filter(|id| !used.contains(id)).collect_vec();
    for argument in statement.left.iter_mut().flat_map(|comparison| &mut comparison.arguments) {
        let wanted = typer.variable(*argument).clone();
        let fits = |id: &VariableId| {
            let (ty, sign) = (typer.variable(*id).ty, typer.variable(*id).sign);
            (typer.variable(*id).annotation.is_none() || sign == wanted.sign)
                && typer.types.prefer(ty, wanted.ty)
        };
        match spare.iter().position(fits) {
            Some(position) => *argument = spare.remove(position),
            None => statement.variables.push(*argument),
        }
        typer.variables[argument.0].sign = wanted.sign;
    }
}

impl<'a> Lowering<'_, 'a> {
    /// With the subterms of the claim.
    pub fn statement(&mut self, statement: &TypedStatement<'a>) -> Outcome<(Statement, Subterms)> {
        let variables =
            statement.variables.iter().map(|id| self.fix(*id)).collect::<Outcome<_>>()?;
        let left = self.formula(&statement.left)?;
        let claim = match &statement.right {
            Some(right) => Claim::Equivalent(left, self.formula(right)?),
            None => Claim::Holds(left),
        };
        let subterms = self.take_subterms();
        Ok((Statement { variables, assumptions: self.assumptions(statement)?, claim }, subterms))
    }

    fn formula(&mut self, formula: &[Comparison<'a>]) -> Outcome<Formula> {
        let lower = |comparison: &Comparison<'a>| {
            let arguments = self.variables(&comparison.arguments)?;
            self.comparison(comparison, &arguments)
        };
        formula.iter().map(lower).collect()
    }

    fn assumptions(&mut self, statement: &TypedStatement<'a>) -> Outcome<Vec<Assumption>> {
        let lower = |assumption: &TypedAssumption<'a>| {
            Ok(match assumption {
                TypedAssumption::Comparison(bound, comparison) => {
                    let arguments = self.variables(&comparison.arguments)?;
                    let equation = self.comparison(comparison, &arguments)?;
                    Assumption::Equation {
                        bound: [self.variables(bound)?, arguments].concat(),
                        equation,
                    }
                }
                TypedAssumption::Differ([a, b]) => Assumption::Differ(self.term(a)?, self.term(b)?),
                TypedAssumption::Constant(stream) => Assumption::Constant(self.term(stream)?),
            })
        };
        statement.assumptions.iter().map(lower).collect()
    }
}
