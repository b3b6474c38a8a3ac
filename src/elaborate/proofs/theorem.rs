//! Theorems: first all the statements, and then the proofs.

use super::goal::{Context, Goal};
use super::narrowing::Narrower;
use crate::elaborate::fault::{Failed, Fault, Outcome, Problem, Repeated};
use crate::elaborate::lowering::statement::find_signs;
use crate::elaborate::lowering::term::{Lowering, Subterms};
use crate::elaborate::names::Setting;
use crate::elaborate::names::scope::{NamedTheorem, Scope};
use crate::elaborate::program::{Narrowed, Proof, TheoremItem};
use crate::elaborate::types::statement::{TypedAssumption, TypedStatement};
use crate::elaborate::types::tree::{Comparison, Node, VariableId};
use crate::elaborate::types::typer::{Findings, Typer};
use crate::elaborate::types::unify::{Class, Shape, Ty};
use crate::kernel::{Sign, Statement, Theory};
use crate::parallel;
use crate::source::Span;
use crate::syntax::ast::{self, Declaration};
use crate::syntax::phrase_key;
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// A statement, with what its proof and its readers must know of it.
struct Stated<'a> {
    statement: Statement,
    goal: Goal<'a>,
    subterms: Subterms,
    narrowed: Vec<Narrowed>,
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
        let mut typer = Typer::new(setting, scope);
        (state(&mut typer, theorem, position, theory).ok().map(|it| it.statement), typer.findings)
    });
    let mut ids = Vec::new();
    for (position, (statement, own)) in statements.into_iter().enumerate() {
        findings.absorb(own);
        ids.push(
            statement.map(|it| theory.state(it)).inspect(|id| scope.set_statement(position, *id)),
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
            && let Ok(stated) = typer.tentatively(|typer| state(typer, theorem, position, theory))
        {
            item.proof = Context { typer: &mut typer, goal: &stated.goal }.proof(&theorem.proof);
            (item.subterms, item.narrowed) = (stated.subterms, stated.narrowed);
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
    position: usize,
    theory: &'a Theory,
) -> Outcome<Stated<'a>> {
    let written = theorem.statement.as_ref().ok_or(Failed)?;
    typer.end_of_variables = Some(end_of_header(typer, theorem, written));
    let mut typed = typer.statement(written)?;
    let mut goal = Goal::new(theory, position, written.claim.span, &typed);
    let (subjects, mut narrowed) = settle_types(typer, &typed, &goal, &theorem.proof)?;
    find_signs(typer, &mut typed, goal.known())?;
    for id in typed.variables.iter().copied().take(written.variables.len()) {
        let (inferred, is_free) =
            (typer.variable(id).sign, typer.variable(id).annotation.is_none());
        let split = subjects.iter().find(|(subject, _)| *subject == id).map(|(_, span)| *span);
        let split = split.filter(|_| is_free && inferred < Sign::Natural);
        if split.is_some() {
            typer.variables[id.0].sign = Sign::Natural;
        }
        if is_free && typer.variable(id).sign > Sign::Any {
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
    Ok(Stated { statement, goal, subterms, narrowed })
}

/// Makes the statement's types final. The proof narrows none that the statement names. Gives the
/// variables that it splits on.
fn settle_types<'a>(
    typer: &mut Typer<'a>,
    typed: &TypedStatement<'a>,
    goal: &Goal<'a>,
    proof: &'a ast::Proof,
) -> Outcome<(Vec<(VariableId, Span)>, Vec<Narrowed>)> {
    let named = typer.type_names.iter().map(|(_, ty)| *ty).collect_vec();
    let named = typer.generalise(goal.span, &named)?;
    typer.types.freeze(&named);
    let with_claim = |typer: &Typer, ids: &mut dyn Iterator<Item = VariableId>| -> Vec<Ty> {
        ids.map(|id| typer.variable(id).ty).chain(goal.sides.iter().map(|it| it.ty)).collect()
    };
    let signature = with_claim(typer, &mut typed.variables.iter().copied());
    let mut open = None;
    if typer.generalise(goal.span, &signature)?.types().next().is_some() {
        let mut used = typed.claimed_nodes().chain(typed.assumed_nodes()).flat_map(Node::variables);
        open = Some(typer.generalise(goal.span, &with_claim(typer, &mut used))?);
    }
    let sensitive = sensitive_variables(typer, typed);
    let generality = |typer: &Typer, ids: &[VariableId]| {
        let open = typer.types.generalise(ids.iter().map(|id| typer.variable(*id).ty));
        let is_any = |ty: &Ty| typer.types.shape(*ty) == Shape::Open(Class::Any);
        open.unwrap_or_default().types().filter(is_any).count()
    };
    let prefixes = || (1..=sensitive.len()).map(|end| &sensitive[..end]);
    let before = prefixes().map(|ids| generality(typer, ids)).collect_vec();
    let subjects = typer.tentatively(|typer| {
        let mut narrower =
            Narrower { context: Context { typer, goal }, open, subjects: Vec::new() };
        narrower.proof(proof);
        narrower.subjects
    });
    let lost = prefixes().zip(before).position(|(ids, before)| generality(typer, ids) < before);
    let narrowed = lost.map(|index| Narrowed::Type(typer.binding(sensitive[index])));
    let generics = typer.generalise(goal.span, &signature)?;
    typer.types.freeze(&generics);
    Ok((subjects, narrowed.into_iter().collect()))
}

/// An assumption about all values of a type can hold for a small type and not for the numbers.
/// These are the variables of such types.
fn sensitive_variables(typer: &Typer, typed: &TypedStatement) -> Vec<VariableId> {
    let is_function = |part| matches!(part, Shape::Function(..));
    let of_functions = |it: &Comparison| typer.types.has_part(it.sides[0].ty, is_function);
    let assumed = typed.assumptions.iter().filter_map(|assumption| match assumption {
        TypedAssumption::Comparison(bound, it) => {
            (!bound.is_empty() || of_functions(it)).then_some(it)
        }
        _ => None,
    });
    let sides = typed.claim().filter(|it| typed.right.is_some() && of_functions(it));
    let variables = assumed.chain(sides).flat_map(|it| &it.sides).flat_map(Node::variables);
    variables.unique().collect()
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
