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
use crate::elaborate::types::tree::{
    Call, Comparison, Head, Kind, Node, Role, Variable, VariableId,
};
use crate::elaborate::types::typer::Typer;
use crate::elaborate::types::unify::Shape;
use crate::kernel::{Assumption, Claim, Formula, Sign, Statement};
use itertools::Itertools;

/// How a statement comes to be true.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ground {
    Axiom,
    /// With no link and no split, a proof cannot follow a function into a recursion.
    Rewriting,
    Proof,
}

/// Finds the signs of the variables, and the arguments of the equations between functions. The
/// types are final.
pub fn find_signs<'a>(
    typer: &mut Typer<'a>,
    statement: &mut TypedStatement<'a>,
    ground: Ground,
    known: Known,
) -> Outcome<()> {
    let mut taken = Vec::new();
    applicable(statement).for_each(|comparison| add_arguments(typer, comparison, &mut taken));
    if !(ground == Ground::Rewriting && keep_whole(typer, statement, known)) {
        analyse(typer, statement, ground, known)?;
    }
    for Comparison { arguments, .. } in applicable(statement) {
        let last = arguments.iter().rposition(|id| typer.variable(*id).sign > Sign::Any);
        arguments.truncate(last.map_or(0, |last| last + 1));
    }
    use_spare_variables(typer, statement);
    Ok(())
}

/// To rewrite `sum f n`, it takes `f = fac` as a whole. Analyses the statement so, if that is safe.
fn keep_whole<'a>(typer: &mut Typer<'a>, statement: &mut TypedStatement<'a>, known: Known) -> bool {
    if statement.assumptions.is_empty() {
        return false;
    }
    let arguments = statement.claimed_nodes().flat_map(Node::walk).flat_map(|it| match &it.kind {
        Kind::Call(Call { head: Head::Defined(_), args, .. }) => &args[..],
        Kind::Apply(parts, _) => &parts[1..],
        _ => &[],
    });
    let passed = arguments.filter_map(Node::as_variable).collect_vec();
    let mut withheld = Vec::new();
    for (index, it) in assumed(&mut statement.assumptions).enumerate() {
        let is_passed =
            it.sides.iter().filter_map(Node::as_variable).any(|it| passed.contains(&it));
        if is_passed && !it.arguments.is_empty() {
            withheld.push((index, std::mem::take(&mut it.arguments)));
        }
    }
    if withheld.is_empty() {
        return false;
    }
    let (outcome, faults) = typer.catching(|typer| analyse(typer, statement, Ground::Proof, known));
    if outcome.is_ok() {
        typer.findings.faults.extend(faults);
        return true;
    }
    let mut all = assumed(&mut statement.assumptions).collect_vec();
    withheld.into_iter().for_each(|(index, arguments)| all[index].arguments = arguments);
    false
}

fn analyse<'a>(
    typer: &mut Typer<'a>,
    statement: &TypedStatement<'a>,
    ground: Ground,
    known: Known,
) -> Outcome<()> {
    use Standing::*;
    let mut analysis = Analysis::new(typer);
    // An axiom is the weaker the more it assumes.
    let [left, right, particular, general] = match (ground, &statement.right) {
        (Ground::Axiom, _) => [Granted, Granted, Claimed, Claimed],
        (_, Some(_)) => [LeftOfEquivalence, RightOfEquivalence, Assumed, Granted],
        (_, None) => [Claimed, Claimed, Assumed, Granted],
    };
    statement.variables.iter().try_for_each(|id| analysis.quantify(*id, left))?;
    statement.left.iter().try_for_each(|it| analysis.comparison(it, left))?;
    statement.right.iter().flatten().try_for_each(|it| analysis.comparison(it, right))?;
    for assumption in &statement.assumptions {
        match assumption {
            TypedAssumption::Comparison(bound, comparison) => {
                let standing = if bound.is_empty() { particular } else { general };
                bound.iter().try_for_each(|id| analysis.quantify(*id, standing))?;
                analysis.comparison(comparison, standing)?;
            }
            TypedAssumption::Differ(sides) => sides.iter().try_for_each(|it| analysis.term(it))?,
            TypedAssumption::Constant(c) => analysis.constant(c, particular)?,
        }
    }
    analysis.check(|typer, doubt| {
        let mut lowering = Lowering::plain(typer);
        let assumptions = lowering.assumptions(statement).unwrap_or_default();
        Known { assumptions: &[known.assumptions, &assumptions].concat(), ..known }
            .settles(&mut lowering, doubt)
    })
}

/// Under `⟺`, no variable can be added to one equation alone.
fn applicable<'s, 'a>(
    statement: &'s mut TypedStatement<'a>,
) -> impl Iterator<Item = &'s mut Comparison<'a>> {
    let is_formula = statement.right.is_none();
    let claimed = statement.left.iter_mut().filter(move |_| is_formula);
    claimed.chain(assumed(&mut statement.assumptions))
}

fn assumed<'s, 'a>(
    assumptions: &'s mut [TypedAssumption<'a>],
) -> impl Iterator<Item = &'s mut Comparison<'a>> {
    assumptions.iter_mut().filter_map(|assumption| match assumption {
        TypedAssumption::Comparison(_, comparison) => Some(comparison),
        _ => None,
    })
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
