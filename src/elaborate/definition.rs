//! Hands the definitions of a file to the kernel, group by group.

use super::flow::Summary;
use super::groups::{self, Equations};
use super::locals::{self, Plan};
use super::lower::{Lowering, Target};
use super::member::Member;
use super::module::{Output, Setting};
use super::naturals::Naturals;
use super::program::{DefinitionItem, Referent};
use super::scope::{Defined, NamedDefinition, Scope};
use super::tree::{Clause, VariableId};
use super::unify::Generics;
use super::unit::{Failed, Outcome, Unit};
use crate::diagnostic::{Code, Diagnostic};
use crate::kernel::{Definitions, Equation, Op, Symbol, Term, Type};
use crate::refusal::{self, WrittenDefinition, WrittenEquation};
use crate::syntax::ast::{self, Declaration};
use rustc_hash::FxHashMap;

/// A member that becomes a definition of the kernel.
struct Declared {
    symbol: Symbol,
    generics: Generics,
    captured: Vec<VariableId>,
}

pub fn all(
    setting: Setting,
    tree: &ast::Module,
    scope: &mut Scope,
    definitions: &mut Definitions,
    output: &mut Output,
) -> Vec<DefinitionItem> {
    let (names, errors) = groups::collect(tree.declarations.iter().filter_map(|it| match it {
        Declaration::Definition(equation) => Some((&equation.name, Some(equation))),
        Declaration::BrokenDefinition(name) => Some((name, None)),
        _ => None,
    }));
    output.diagnostics.extend(errors);
    names.values().for_each(|written| scope.define(named(written, None)));
    for group in groups::in_dependency_order(&names) {
        let group: Vec<&Equations> = group.into_iter().map(|index| &names[index]).collect();
        if group.iter().any(|written| written.broken) {
            continue;
        }
        let admitted = Unit::new(setting, scope, output).group(&group, definitions);
        for (written, defined) in group.iter().zip(admitted.unwrap_or_default()) {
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

impl<'a> Unit<'a> {
    fn group(
        &mut self,
        group: &[&Equations<'a>],
        definitions: &mut Definitions,
    ) -> Outcome<Vec<Defined>> {
        let mut members = self.infer_group(group)?;
        let plans = locals::plan(&mut members);
        let declared = self.declare_all(&mut members, &plans, definitions)?;
        let (summaries, unnatural) = self.group_naturals(&members, &plans)?;
        let written = self.lower_group(&members, &plans, &declared)?;
        match admit(definitions, written) {
            // `f n = n * f (n - 1)` is one mistake, and the refusal names it better.
            Err(refusal) if refusal.code == Code::BadRecursion => return Err(self.report(*refusal)),
            admitted => self
                .report_all(unnatural.into_iter().chain(admitted.err().map(|it| *it)).collect())?,
        }
        let mut defined: Vec<Defined> = Vec::new();
        for ((member, declared), naturals) in members.iter().zip(declared).zip(summaries) {
            let Some(Declared { symbol, .. }) = declared else { continue };
            let is_recursive = |symbol| definitions.get(symbol).is_some_and(|it| it.recursive);
            match member.owner {
                // An abbreviation gives the definitions that it is built from by itself.
                Some(owner) if !is_recursive(&defined[owner].symbol) || !is_recursive(&symbol) => {}
                Some(owner) => defined[owner].locals.push(symbol),
                None => {
                    let name_span = member.name.span;
                    defined.push(Defined { symbol, name_span, locals: Vec::new(), naturals });
                }
            }
        }
        Ok(defined)
    }

    fn declare_all(
        &mut self,
        members: &mut [Member<'a>],
        plans: &[Plan],
        definitions: &mut Definitions,
    ) -> Outcome<Vec<Option<Declared>>> {
        let mut declared = Vec::new();
        for (index, plan) in plans.iter().enumerate() {
            let Plan::Define(captured) = plan else {
                declared.push(None);
                continue;
            };
            let name = match members[index].owner {
                Some(owner) => format!("{}.{}", members[owner].name.text, members[index].name.text),
                None => members[index].name.text.clone(),
            };
            let member = &mut members[index];
            declared.push(Some(self.declare(name, member, captured, definitions)?));
            let clauses = std::mem::take(&mut member.clauses).into_iter();
            member.clauses = clauses.map(|it| self.saturate_clause(it, &member.outer)).collect();
        }
        Ok(declared)
    }

    fn declare(
        &mut self,
        name: String,
        member: &Member,
        captured: &[VariableId],
        definitions: &mut Definitions,
    ) -> Outcome<Declared> {
        let span = member.name.span;
        let with = |to, id: &VariableId| self.types.function(self.variables[id.0].ty, to);
        let ty = captured.iter().rfold(member.ty, with);
        let generics = self.generalise(span, vec![ty])?;
        let (mut parameters, mut result) = (Vec::new(), self.resolve_type(span, ty, &generics)?);
        while let Type::Function(from, to) = result {
            parameters.push(*from);
            result = *to;
        }
        let symbol = definitions.declare(name, parameters, result);
        Ok(Declared { symbol, generics, captured: captured.to_vec() })
    }

    fn group_naturals(
        &mut self,
        members: &[Member<'a>],
        plans: &[Plan],
    ) -> Outcome<(Vec<Summary>, Vec<Diagnostic>)> {
        let mut naturals = Naturals::new(self);
        for (index, (member, plan)) in members.iter().zip(plans).enumerate() {
            naturals.member(member.name.span, member.ty)?;
            if let Plan::Owner(owner, parameters) = plan {
                naturals.identify(index, *owner, parameters.len());
            }
            for clause in &member.clauses {
                naturals.patterns(index, &member.name.text, clause)?;
            }
        }
        for (index, member) in members.iter().enumerate() {
            for clause in &member.clauses {
                naturals.body(index, clause.patterns.len(), &clause.body)?;
            }
        }
        Ok(naturals.conclude())
    }

    fn lower_group(
        &mut self,
        members: &[Member<'a>],
        plans: &[Plan],
        declared: &[Option<Declared>],
    ) -> Outcome<Vec<WrittenDefinition>> {
        let target = |(index, plan): (usize, &Plan)| {
            let name_span = members[index].name.span;
            let (defined, captured) = match plan {
                Plan::Define(captured) => (index, captured.clone()),
                Plan::Owner(owner, parameters) => (*owner, parameters.clone()),
                Plan::Inline => {
                    return Ok(Target::Inline { body: &members[index].clauses[0].body, name_span });
                }
            };
            let symbol = declared[defined].as_ref().ok_or(Failed)?.symbol.clone();
            Ok(Target::Call { symbol, captured, name_span })
        };
        let targets: Vec<Target> = plans.iter().enumerate().map(target).collect::<Outcome<_>>()?;
        let mut written = Vec::new();
        for (member, declared) in members.iter().zip(declared) {
            let Some(declared) = declared else { continue };
            let lower = |clause| self.lower_clause(member, clause, declared, &targets);
            let equations = member.clauses.iter().map(lower).collect::<Outcome<_>>()?;
            written.push(WrittenDefinition { symbol: declared.symbol.clone(), equations });
        }
        Ok(written)
    }

    fn lower_clause(
        &mut self,
        member: &Member,
        clause: &Clause<'a>,
        declared: &Declared,
        targets: &[Target<'_, 'a>],
    ) -> Outcome<WrittenEquation> {
        let Declared { symbol, generics, captured } = declared;
        let ty = self.resolve_type(clause.name_span, member.ty, generics)?;
        let referent = Referent::Definition(member.name.span, Some(symbol.clone()));
        self.refer(clause.name_span, referent, Some(ty));
        let mut lowering = Lowering::new(self, generics, targets);
        let mut args: Vec<Term> =
            captured.iter().map(|id| lowering.variable(*id)).collect::<Outcome<_>>()?;
        for pattern in &clause.patterns {
            args.push(lowering.term(pattern)?);
        }
        lowering.take_subterms();
        let left = Term::new(Op::Defined(symbol.clone()), args, symbol.result);
        let equation = Equation::new(left, lowering.term(&clause.body)?);
        let subterms = lowering.take_subterms();
        Ok(WrittenEquation { equation, name_span: clause.name_span, subterms })
    }
}

/// With the locals as definitions of their own, one group may fall into several.
fn admit(
    definitions: &mut Definitions,
    written: Vec<WrittenDefinition>,
) -> Result<(), Box<Diagnostic>> {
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
        if let Err(refused) = definitions.admit(group.iter().map(equations).collect()) {
            return Err(Box::new(refusal::refused_definition(definitions, &group, &refused)));
        }
    }
    Ok(())
}
