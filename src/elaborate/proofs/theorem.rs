//! Theorems: first all the statements, and then the proofs.

use super::goal::{Context, Goal};
use super::narrowing::{Choices, settle_types};
use crate::elaborate::fault::{Binding, Failed, Fault, Outcome, Problem, Repeated};
use crate::elaborate::lowering::statement::{Ground, find_signs};
use crate::elaborate::lowering::term::{Lowering, Subterms};
use crate::elaborate::names::Setting;
use crate::elaborate::names::scope::{NamedTheorem, Scope};
use crate::elaborate::program::{Narrowed, Proof, TheoremItem};
use crate::elaborate::types::typer::{Findings, Typer};
use crate::kernel::{Sign, Statement, Theory};
use crate::parallel;
use crate::source::Span;
use crate::syntax::ast::{self, Declaration, TypeKind};
use crate::syntax::phrase_key;
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// A statement, with what its proof and its readers must know of it.
struct Stated<'a> {
    statement: Statement,
    goal: Goal<'a>,
    subterms: Subterms,
    narrowed: Vec<Narrowed>,
    /// A variable for which the proof chose between numbers and streams.
    chosen: Option<Binding>,
}

pub fn all(
    setting: Setting,
    tree: &ast::Module,
    scope: &mut Scope,
    theory: &mut Theory,
    findings: &mut Findings,
) -> Vec<TheoremItem> {
    let theorems = tree.declarations.iter().filter_map(|declaration| match declaration {
        Declaration::Theorem(theorem) => Some(theorem),
        _ => None,
    });
    let theorems: Vec<&ast::Theorem> = theorems.collect();
    let mut first_uses: FxHashMap<&str, Span> = FxHashMap::default();
    for theorem in &theorems {
        let ast::Name { text, span } = &theorem.name;
        let first = *first_uses.entry(text).or_insert(*span);
        let repeated = || Problem::Repeated(Repeated::Theorem, text.clone(), first);
        let problem = (first != *span).then(repeated).or_else(|| scope.theorem_like(text));
        findings.faults.extend(problem.map(|problem| Fault { span: *span, problem }));
        scope.add_theorem(named(theorem, first != *span));
    }
    let statements = each(&theorems, |position, theorem| {
        Typer::run(setting, scope, |typer| {
            Ok(state(typer, theorem, &theorem.proof, position, theory)?.statement)
        })
    });
    let mut ids = Vec::new();
    for (position, (statement, own)) in statements.into_iter().enumerate() {
        findings.absorb(own);
        ids.push(
            statement
                .ok()
                .map(|it| theory.state(it))
                .inspect(|id| scope.set_statement(position, *id)),
        );
    }
    // A proof needs the statements above it, and the types of its own, which are inferred again.
    let items = each(&theorems, |position, theorem| {
        let ast::Name { text: name, span: name_span } = theorem.name.clone();
        let mut item = TheoremItem {
            claim_span: theorem.statement.as_ref().map_or(name_span, |it| it.claim.span),
            span: theorem.span,
            statement: ids[position],
            subterms: Vec::new(),
            narrowed: Vec::new(),
            proof: Proof::Broken,
            name,
            name_span,
        };
        let mut typer = Typer::new(setting, scope);
        if ids[position].is_some()
            && first_uses[item.name.as_str()] == name_span
            && let Ok(stated) =
                typer.tentatively(|typer| state(typer, theorem, &theorem.proof, position, theory))
        {
            item.proof = Context { typer: &mut typer, goal: &stated.goal }.proof(&theorem.proof);
            (item.subterms, item.narrowed) = (stated.subterms, stated.narrowed);
            item.narrowed.extend(stated.chosen.filter(|_| !setting.is_standard).and_then(
                |binding| {
                    let mut typer = Typer::new(setting, scope);
                    let open = state(&mut typer, theorem, &ast::Proof::Broken, position, theory);
                    Some(Narrowed::Choice(binding, open.ok()?.statement))
                },
            ));
            drop_consequences(&mut typer.findings.faults);
        }
        (item, typer.findings)
    });
    let keep = |(item, own)| {
        findings.absorb(own);
        item
    };
    items.into_iter().map(keep).collect()
}

fn each<T: Send>(
    theorems: &[&ast::Theorem],
    work: impl Fn(usize, &ast::Theorem) -> T + Sync,
) -> Vec<T> {
    let done = parallel::ahead(theorems, |position, theorem| Some(work(position, theorem)));
    let finish = |(position, done): (usize, Option<T>)| {
        done.unwrap_or_else(|| work(position, theorems[position]))
    };
    done.into_iter().enumerate().map(finish).collect()
}

/// The name of a second theorem of one name stays with the first.
fn named(theorem: &ast::Theorem, is_repeated: bool) -> NamedTheorem {
    let phrases = || theorem.phrases.iter().map(|phrase| &phrase.text);
    NamedTheorem {
        name: theorem.name.text.as_str().into(),
        name_span: theorem.name.span,
        phrases: phrases().cloned().collect(),
        statement: None,
        phrase_keys: phrases().map(|it| phrase_key(it)).sorted().dedup().map_into().collect(),
        shadowed: is_repeated,
    }
}

/// A line with an unknown name may be the one that would have narrowed the statement's types.
fn drop_consequences(faults: &mut Vec<Fault>) {
    if faults.iter().any(|fault| matches!(fault.problem, Problem::UnknownName { .. })) {
        faults.retain(|fault| !matches!(&fault.problem, Problem::Mismatch(it, _) if it.is_general));
    }
}

fn state<'a>(
    typer: &mut Typer<'a>,
    theorem: &'a ast::Theorem,
    proof: &'a ast::Proof,
    position: usize,
    theory: &'a Theory,
) -> Outcome<Stated<'a>> {
    let written = theorem.statement.as_ref().ok_or(Failed)?;
    typer.end_of_variables = Some(end_of_header(typer, theorem, written));
    let mut typed = typer.statement(written)?;
    let mut goal = Goal::new(theory, position, written.claim.span, &typed);
    let Choices { subjects, sensitive, chosen } = settle_types(typer, &typed, &goal, proof)?;
    let chosen = chosen.map(|id| typer.binding(id));
    let mut narrowed = Vec::from_iter(sensitive.map(|id| Narrowed::Type(typer.binding(id))));
    find_signs(typer, &mut typed, ground(&theorem.proof), goal.known())?;
    for id in typed.variables.iter().copied().take(written.variables.len()) {
        let (inferred, is_free) =
            (typer.variable(id).sign, typer.variable(id).annotation.is_none());
        let split = subjects.iter().find(|(subject, _)| *subject == id).map(|(_, span)| *span);
        // Functions are equal at all their arguments, whichever of them a proof splits on.
        let is_argument = || typed.claim().any(|it| it.arguments.contains(&id));
        let split = split.filter(|_| is_free && inferred < Sign::Natural && !is_argument());
        if split.is_some() {
            typer.variables[id.0].sign = Sign::Natural;
        }
        if typer.variable(id).sign > Sign::Any
            && !typer.variable(id).annotation.is_some_and(states_sign)
        {
            let (variable, binding) = (Lowering::plain(typer).variable(id)?, typer.binding(id));
            narrowed.push(Narrowed::Sign {
                variable,
                binding,
                split: split.map(|it| (it, inferred)),
            });
        }
    }
    let mut lowering = Lowering::plain(typer);
    let (statement, subterms) = lowering.statement(&typed)?;
    for (sides, comparison) in goal.sides.iter_mut().zip(typed.claim()) {
        sides.arguments = lowering.variables(&comparison.arguments)?;
    }
    goal.variables.extend(typed.claim().flat_map(|comparison| &comparison.arguments));
    goal.assumptions.clone_from(&statement.assumptions);
    Ok(Stated { statement, goal, subterms, narrowed, chosen })
}

/// Whether it says which numbers a value gives. A type variable does not.
fn states_sign(annotation: &ast::Type) -> bool {
    match &annotation.kind {
        TypeKind::Named(name, parts) if parts.is_empty() => {
            matches!(&*name.text, "Num" | "Int" | "Nat")
        }
        TypeKind::Named(_, parts) | TypeKind::Tuple(parts) => parts.iter().any(states_sign),
        TypeKind::List(part) | TypeKind::Function(_, part) => states_sign(part),
    }
}

fn ground(proof: &ast::Proof) -> Ground {
    let rewrites = |step: &ast::TermStep| matches!(step.reason, ast::Reason::Hint(_));
    match proof {
        ast::Proof::Axiom => Ground::Axiom,
        ast::Proof::By(..) | ast::Proof::Chain(ast::Chain::Formulas { .. }) => Ground::Rewriting,
        ast::Proof::Chain(ast::Chain::Terms { steps, .. }) if steps.iter().all(rewrites) => {
            Ground::Rewriting
        }
        _ => Ground::Proof,
    }
}

/// The empty span before the colon.
fn end_of_header(typer: &Typer, theorem: &ast::Theorem, statement: &ast::Statement) -> Span {
    let header = Span { end: statement.claim.span.start, ..theorem.name.span };
    let text = typer.setting.sources.text(header);
    let is_alone = |at: &usize| !text[..*at].ends_with(':') && !text[at + 1..].starts_with(':');
    let colon = text.rmatch_indices(':').map(|(at, _)| at).find(is_alone);
    let end = header.start + text[..colon.unwrap_or(text.len())].trim_end().len() as u32;
    Span { start: end, end, ..header }
}
