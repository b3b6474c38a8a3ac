//! Hands the definitions of a file to the kernel, group by group.

use super::bounds::Known;
use super::locals::{self, Plan};
use super::term::{Lowering, Target};
use crate::elaborate::fault::{
    Failed, Fault, Outcome, Problem, Purpose, WrittenDefinition, WrittenEquation,
};
use crate::elaborate::names::Setting;
use crate::elaborate::names::groups::{self, Equations};
use crate::elaborate::names::scope::{Defined, NamedDefinition, Scope, Summary};
use crate::elaborate::names::similar::Looks;
use crate::elaborate::naturals::Analysis;
use crate::elaborate::program::{DefinitionItem, Referent};
use crate::elaborate::types::group::Member;
use crate::elaborate::types::tree::{Clause, Node, VariableId};
use crate::elaborate::types::typer::{Findings, Typer};
use crate::elaborate::types::unify::Generics;
use crate::kernel::{Builtin, Definitions, Equation, Op, Refusal, Sign, Symbol, Term, Type};
use crate::syntax::ast::{self, Declaration};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a member has if it becomes a definition of the kernel.
type Declared = (Symbol, Generics);

/// Whether a parameter that a recursive call counts down, as in `f (n - 1)`, is natural for that.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Counters {
    Free,
    Natural,
}

pub fn all(
    setting: Setting,
    tree: &ast::Module,
    scope: &mut Scope,
    definitions: &mut Definitions,
    findings: &mut Findings,
) -> Vec<DefinitionItem> {
    let (names, faults) = groups::collect(tree.declarations.iter().filter_map(|it| match it {
        Declaration::Definition(equation) => Some((&equation.name, Some(equation))),
        Declaration::BrokenDefinition(name) => Some((name, None)),
        _ => None,
    }));
    findings.faults.extend(faults);
    for written in names.values() {
        let ast::Name { text, span } = written.name;
        let warning = scope.value_like(text, Looks::of(text));
        findings.faults.extend(warning.map(|problem| Fault { span: *span, problem }));
        scope.define(named(written, None));
    }
    for group in groups::in_dependency_order(&names) {
        let group: Vec<&Equations> = group.into_iter().map(|index| &names[index]).collect();
        if group.iter().any(|written| written.broken) {
            continue;
        }
        let mut attempt = |counters| {
            Typer::run(setting, scope, |typer| admit(typer, &group, counters, definitions))
        };
        let mut outcome = attempt(Counters::Free);
        if outcome.1.faults.iter().any(|fault| is_endless(&fault.problem)) {
            outcome = Some(attempt(Counters::Natural)).filter(|it| it.0.is_ok()).unwrap_or(outcome);
        }
        findings.absorb(outcome.1);
        for (written, defined) in group.iter().zip(outcome.0.unwrap_or_default()) {
            scope.define(named(written, Some(defined)));
        }
    }
    let item = |written: &Equations| DefinitionItem {
        name: written.name.text.clone(),
        name_span: written.name.span,
        spans: written.equations.iter().map(|equation| equation.span).collect(),
        symbol: scope.symbol(&written.name.text).cloned(),
    };
    names.values().map(item).collect()
}

fn named(written: &Equations, defined: Option<Defined>) -> NamedDefinition {
    let locals = written.equations.iter().flat_map(|equation| &equation.locals);
    NamedDefinition {
        name: written.name.text.as_str().into(),
        name_span: written.name.span,
        local_names: locals.map(|local| local.name.text.clone()).collect(),
        defined,
    }
}

fn is_endless(problem: &Problem) -> bool {
    matches!(problem, Problem::Refused(_, Refusal::NotDecreasing { .. } | Refusal::Unguarded(_)))
}

fn admit<'a>(
    typer: &mut Typer<'a>,
    written: &[&Equations<'a>],
    counters: Counters,
    definitions: &mut Definitions,
) -> Outcome<Vec<Defined>> {
    let mut members = typer.infer_group(written)?;
    let plans = locals::plan(&mut members);
    let declare = |(index, plan): (usize, &Plan)| match plan {
        Plan::Define(captured) => {
            declare(typer, &mut members, index, captured, definitions).map(Some)
        }
        Plan::Inline | Plan::Owner(..) => Ok(None),
    };
    let declared: Vec<_> = plans.iter().enumerate().map(declare).collect::<Outcome<_>>()?;
    let targets = targets(&members, &plans, &declared)?;
    let known = Known { definitions, assumptions: &[] };
    let (summaries, mut faults) =
        analyse(typer, &members, &plans, counters)?.conclude(|typer, doubt| {
            known.settles(&mut Lowering::with_targets(typer, &targets), doubt)
        });
    let mut lowered = Vec::new();
    for ((member, plan), declared) in members.iter().zip(&plans).zip(&declared) {
        let (Plan::Define(captured), Some(declared)) = (plan, declared) else { continue };
        let lower = |clause| lower_clause(typer, member, clause, captured, declared, &targets);
        let equations = member.clauses.iter().map(lower).collect::<Outcome<_>>()?;
        lowered.push(WrittenDefinition { symbol: declared.0.clone(), equations });
    }
    if let Err(refused) = hand_over(definitions, lowered) {
        // `f 0 = 1` beside `f n = n * f (n - 1)` is one mistake, and the refusal names it better.
        if matches!(refused.problem, Problem::Refused(_, Refusal::Overlap { .. })) {
            faults.clear();
        }
        faults.push(*refused);
    }
    typer.report_all(faults)?;
    if counters == Counters::Natural {
        members.iter().for_each(|member| warn_of_counters(typer, member));
    }
    Ok(defined(&members, declared, summaries, definitions))
}

fn declare<'a>(
    typer: &mut Typer<'a>,
    members: &mut [Member<'a>],
    index: usize,
    captured: &[VariableId],
    definitions: &mut Definitions,
) -> Outcome<Declared> {
    let ast::Name { text, span } = members[index].name;
    let name = match members[index].owner {
        Some(owner) => format!("{}.{text}", members[owner].name.text),
        None => text.clone(),
    };
    let member = &mut members[index];
    let with = |to, id: &VariableId| typer.types.function(typer.variables[id.0].ty, to);
    let ty = captured.iter().rfold(member.ty, with);
    let generics = typer.generalise(*span, &[ty])?;
    let (mut parameters, mut result) = (Vec::new(), typer.resolve_type(*span, ty, &generics)?);
    while let Type::Function(from, to) = result {
        parameters.push(*from);
        result = *to;
    }
    let clauses = std::mem::take(&mut member.clauses).into_iter();
    member.clauses = clauses.map(|it| typer.saturate_clause(it, &member.outer)).collect();
    Ok((definitions.declare(name, parameters, result), generics))
}

fn analyse<'n, 'a>(
    typer: &'n mut Typer<'a>,
    members: &'n [Member<'a>],
    plans: &[Plan],
    counters: Counters,
) -> Outcome<Analysis<'n, 'a>> {
    let mut analysis = Analysis::new(typer);
    for (index, (member, plan)) in members.iter().zip(plans).enumerate() {
        analysis.member(member.name.span, member.ty)?;
        if let Plan::Owner(owner, parameters) = plan {
            analysis.identify(index, *owner, parameters.len());
        }
        for clause in &member.clauses {
            analysis.patterns(index, &member.name.text, &clause.patterns)?;
        }
    }
    for (index, member) in members.iter().enumerate() {
        member.clauses.iter().try_for_each(|clause| analysis.clause(index, clause))?;
        if counters == Counters::Free {
            continue;
        }
        let conditions = member.nodes().filter_map(|node| match node.as_builtin()? {
            (Builtin::If, parts) => parts.first(),
            _ => None,
        });
        let tested: FxHashSet<VariableId> = conditions.flat_map(Node::variables).collect();
        for call in member.nodes() {
            let Some(callee) = call.as_member() else { continue };
            let purpose = Purpose::Argument(members[callee].name.text.as_str().into());
            for (position, _) in
                call.children().iter().enumerate().filter(|it| counts_down(it.1, &tested))
            {
                analysis.require_argument(callee, position, Sign::Natural, &purpose);
            }
        }
    }
    Ok(analysis)
}

/// Whether it makes a variable smaller that a condition tests, as `n - 1` and ``a `mod` b`` do.
fn counts_down(argument: &Node, tested: &FxHashSet<VariableId>) -> bool {
    use Builtin::{Div, Floor, Mod, Subtract};
    let counter = match argument.as_builtin() {
        Some((Subtract | Div | Floor, [counter, ..]) | (Mod, [_, counter])) => counter,
        _ => return false,
    };
    counter.variables().any(|id| tested.contains(&id))
}

/// A reader takes a counter for natural if it is called `n` or the like, or is counted down until
/// it equals something. `if x < 1 then x else f (x - 1)` reads as well for a fraction.
fn warn_of_counters(typer: &mut Typer, member: &Member) {
    if member.nodes().filter_map(Node::as_builtin).any(|(it, _)| it == Builtin::Equal) {
        return;
    }
    let parameters = member.clauses.iter().flat_map(|clause| &clause.patterns);
    for id in parameters.filter_map(Node::as_variable) {
        let variable = typer.variable(id);
        let is_evident = variable.annotation.is_some()
            || variable.name.starts_with(|it| ('i'..='n').contains(&it));
        if variable.sign == Sign::Natural && !is_evident {
            typer.report(variable.span, Problem::Counter(typer.binding(id)));
        }
    }
}

fn targets<'t, 'a>(
    members: &'t [Member<'a>],
    plans: &[Plan],
    declared: &[Option<Declared>],
) -> Outcome<Vec<Target<'t, 'a>>> {
    let target = |(index, plan): (usize, &Plan)| {
        let name_span = members[index].name.span;
        let (defined, captured) = match plan {
            Plan::Define(captured) => (index, captured.clone()),
            Plan::Owner(owner, parameters) => (*owner, parameters.clone()),
            Plan::Inline => {
                return Ok(Target::Inline { body: &members[index].clauses[0].body, name_span });
            }
        };
        let (symbol, _) = declared[defined].as_ref().ok_or(Failed)?;
        Ok(Target::Call { symbol: symbol.clone(), captured, name_span })
    };
    plans.iter().enumerate().map(target).collect()
}

fn lower_clause<'a>(
    typer: &mut Typer<'a>,
    member: &Member,
    clause: &Clause<'a>,
    captured: &[VariableId],
    (symbol, generics): &Declared,
    targets: &[Target<'_, 'a>],
) -> Outcome<WrittenEquation> {
    let ty = typer.resolve_type(clause.name_span, member.ty, generics)?;
    let referent = Referent::Definition(member.name.span, Some(symbol.clone()));
    typer.refer(clause.name_span, referent, Some(ty));
    let mut lowering = Lowering::new(typer, generics, targets);
    let args = [lowering.variables(captured)?, lowering.patterns(&clause.patterns, captured)?];
    lowering.take_subterms();
    let left = Term::new(Op::Defined(symbol.clone()), args.concat(), symbol.result);
    let equation = Equation::new(left, lowering.term(&clause.body)?);
    Ok(WrittenEquation {
        equation,
        name_span: clause.name_span,
        subterms: lowering.take_subterms(),
    })
}

/// With the locals as definitions of their own, one group may fall into several.
fn hand_over(
    definitions: &mut Definitions,
    written: Vec<WrittenDefinition>,
) -> Result<(), Box<Fault>> {
    let positions: FxHashMap<&Symbol, usize> =
        written.iter().map(|it| &it.symbol).zip(0..).collect();
    let groups = groups::strongly_connected(written.iter().map(|definition| {
        let terms =
            definition.equations.iter().flat_map(|it| it.equation.right.subterms_and_bodies());
        terms.filter_map(|term| positions.get(term.as_defined()?).copied())
    }));
    let mut written: Vec<Option<WrittenDefinition>> = written.into_iter().map(Some).collect();
    for group in groups {
        let group: Vec<_> = group.into_iter().filter_map(|index| written[index].take()).collect();
        let equations = |definition: &WrittenDefinition| {
            let equations = definition.equations.iter().map(|it| it.equation.clone());
            (definition.symbol.clone(), equations.collect())
        };
        if let Err(refusal) = definitions.admit(group.iter().map(equations).collect()) {
            let span = group[0].equations[0].name_span;
            return Err(Box::new(Fault { span, problem: Problem::Refused(group, refusal) }));
        }
    }
    Ok(())
}

/// The members that are no locals.
fn defined(
    members: &[Member],
    declared: Vec<Option<Declared>>,
    summaries: Vec<Summary>,
    definitions: &Definitions,
) -> Vec<Defined> {
    let is_recursive = |symbol: &Symbol| definitions.get(symbol).is_some_and(|it| it.recursive);
    let mut defined: Vec<Defined> = Vec::new();
    for ((member, declared), numbers) in members.iter().zip(declared).zip(summaries) {
        let Some((symbol, _)) = declared else { continue };
        match member.owner {
            // An abbreviation gives the definitions that it is built from by itself.
            Some(owner) if !is_recursive(&defined[owner].symbol) || !is_recursive(&symbol) => {}
            Some(owner) => defined[owner].locals.push(symbol),
            None => {
                let name_span = member.name.span;
                defined.push(Defined { symbol, name_span, locals: Vec::new(), numbers });
            }
        }
    }
    defined
}
