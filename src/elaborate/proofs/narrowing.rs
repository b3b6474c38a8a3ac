//! Lets a proof choose what its statement leaves open.
//!
//! `s + 0 = s` is open between numbers and streams, and a proof that mentions `head s` is about
//! streams. A line that does not fit changes nothing; it is reported when the types are final.
//! A type variable that the statement names stays as it is.

use super::cases;
use super::goal::{Context, Goal};
use crate::elaborate::fault::{Outcome, Place};
use crate::elaborate::types::statement::{TypedAssumption, TypedStatement};
use crate::elaborate::types::tree::{Comparison, Node, Role, VariableId};
use crate::elaborate::types::typer::Typer;
use crate::elaborate::types::unify::{Class, Generics, Shape, Ty};
use crate::kernel::Type;
use crate::source::Span;
use crate::syntax::ast::{self, Chain, Fact, HintItemKind, Proof, Reason};
use itertools::Itertools;

pub struct Choices {
    /// The numbers that the proof splits on, if they are variables, and where.
    pub subjects: Vec<(VariableId, Span)>,
    /// A variable whose type was chosen, although something is assumed of all its values.
    pub sensitive: Option<VariableId>,
    /// A variable for which the proof chose between numbers and streams.
    pub chosen: Option<VariableId>,
}

struct Narrower<'t, 'a> {
    context: Context<'t, 'a>,
    /// The types that are open in the statement's variables and sides, and those of them that the
    /// statement speaks of.
    open: Vec<Ty>,
    stated: Generics,
    subjects: Vec<(VariableId, Span)>,
}

/// Makes the statement's types final.
pub fn settle_types<'a>(
    typer: &mut Typer<'a>,
    typed: &TypedStatement<'a>,
    goal: &Goal<'a>,
    proof: &'a Proof,
) -> Outcome<Choices> {
    let sensitive = sensitive_variables(typer, typed);
    // `==` takes a type that is still open for `Num`, even one that has a name.
    let annotated = sensitive.iter().copied().filter(|id| typer.variable(*id).annotation.is_some());
    let annotated = annotated.collect_vec();
    let (settled, by_default) = watching(typer, &annotated, Typer::settle);
    settled?;
    let named = typer.type_names.iter().map(|(_, ty)| *ty).collect_vec();
    let named = typer.generalise(goal.span, &named)?;
    typer.types.freeze(&named);
    let used = typed.claimed_nodes().chain(typed.assumed_nodes()).flat_map(Node::variables);
    let [signature, used] = [typed.variables.clone(), used.unique().collect()].map(|ids| {
        let types = ids.iter().map(|id| typer.variable(*id).ty);
        types.chain(goal.sides.iter().map(|sides| sides.ty)).collect_vec()
    });
    let open = typer.generalise(goal.span, &signature)?.types().collect();
    let stated = typer.generalise(goal.span, &used)?;
    let is_open = |typer: &Typer, id: &VariableId| {
        typer.types.has_part(typer.variable(*id).ty, |part| part == Shape::Open(Class::Numeric))
    };
    let undecided = typed.variables.iter().filter(|id| is_open(typer, id)).collect_vec();
    let (subjects, by_proof) = watching(typer, &sensitive, |typer| {
        typer.tentatively(|typer| {
            let context = Context { typer, goal };
            let mut narrower = Narrower { context, open, stated, subjects: Vec::new() };
            narrower.proof(proof);
            narrower.subjects
        })
    });
    let chosen = undecided.into_iter().find(|id| !is_open(typer, id)).copied();
    let generics = typer.generalise(goal.span, &signature)?;
    typer.types.freeze(&generics);
    Ok(Choices { subjects, sensitive: by_default.or(by_proof), chosen })
}

/// An assumption about all values of a type can hold for a small type and not for the numbers.
/// These are the variables in such assumptions.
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
    variables
        .filter(|id| !matches!(typer.variable(*id).role, Role::Implicit))
        .sorted()
        .dedup()
        .collect()
}

/// Also gives one of `variables` if `work` leaves fewer of their types free to be any type.
fn watching<'a, T>(
    typer: &mut Typer<'a>,
    variables: &[VariableId],
    work: impl FnOnce(&mut Typer<'a>) -> T,
) -> (T, Option<VariableId>) {
    // Each alone, for the one to blame; and all together, since two types can become one.
    let groups = || variables.chunks(1).chain([variables]);
    let generality = |typer: &Typer, ids: &[VariableId]| {
        let open = typer.types.generalise(ids.iter().map(|id| typer.variable(*id).ty));
        let is_any = |ty: &Ty| typer.types.shape(*ty) == Shape::Open(Class::Any);
        open.unwrap_or_default().types().filter(is_any).count()
    };
    let before = groups().map(|ids| generality(typer, ids)).collect_vec();
    let result = work(typer);
    let lost = groups().zip(before).find(|(ids, before)| generality(typer, ids) < *before);
    (result, lost.map(|(ids, _)| ids[0]))
}

impl<'a> Narrower<'_, 'a> {
    fn proof(&mut self, proof: &'a Proof) {
        match proof {
            Proof::Cases(cases) => self.cases(cases),
            _ if self.open.is_empty() => {}
            Proof::By(_, hint) => self.hint(hint),
            Proof::Chain(chain) => self.chain(chain),
            Proof::Axiom | Proof::Open(_) | Proof::Broken => {}
        }
    }

    fn cases(&mut self, written: &'a ast::Cases) {
        let Some(subject) = self.keep_if_sound(|typer| cases::subject(typer, written)) else {
            return;
        };
        let mut all_fit = true;
        for case in &written.cases {
            let depth = self.context.typer.bound.len();
            if self.keep_if_sound(|typer| cases::enter(typer, written, case, subject.ty)).is_some()
            {
                self.proof(&case.proof);
            } else {
                all_fit = false;
            }
            self.context.typer.bound.truncate(depth);
        }
        if all_fit && self.context.typer.types.prefer(subject.ty, Ty::NUM) {
            self.subjects.extend(subject.as_variable().map(|id| (id, written.span)));
        }
    }

    fn chain(&mut self, chain: &'a Chain) {
        match chain {
            Chain::Terms { lines, steps } => {
                let Some(ty) = self.context.type_in_statement(lines) else { return };
                for line in lines.iter().filter_map(|line| line.content.as_ref()) {
                    self.line(|typer| typer.term_of_type(line, ty, Place::StrayLine));
                }
                for step in steps {
                    match &step.reason {
                        Reason::Hint(hint) => self.hint(hint),
                        Reason::Link(..) | Reason::OpenLink(_) => self.streams(ty),
                    }
                }
            }
            Chain::Formulas { lines, steps } => {
                for line in lines.iter().filter_map(|line| line.content.as_ref()) {
                    self.line(|typer| typer.formula(line));
                }
                steps.iter().for_each(|step| self.hint(&step.hint));
            }
        }
    }

    /// A link joins streams, or tuples of them.
    fn streams(&mut self, ty: Ty) {
        let types = &mut self.context.typer.types;
        if let Shape::Pair(first, second) = types.shape(ty) {
            return [first, second].into_iter().for_each(|part| self.streams(part));
        }
        let (_, stream) = types.any_stream();
        types.prefer(ty, stream);
    }

    fn hint(&mut self, hint: &'a ast::Hint) {
        for item in &hint.items {
            if let HintItemKind::Fact(Fact::Equation(equation)) = &item.kind {
                self.line(|typer| typer.comparison(equation));
            }
        }
    }

    /// A line that narrows nothing is forgotten, so that a long chain does not pile up types.
    fn line<T>(&mut self, infer: impl FnOnce(&mut Typer<'a>) -> Outcome<T>) {
        let (mark, before) = (self.context.typer.mark(), self.open_types());
        if self.keep_if_sound(infer).is_some() && self.open_types() == before {
            self.context.typer.roll_back(mark);
        }
    }

    fn open_types(&self) -> Vec<Option<Type>> {
        let types = &self.context.typer.types;
        let generics = types.generalise(self.open.iter().copied()).unwrap_or_default();
        self.open.iter().map(|ty| types.resolve(*ty, &generics).ok()).collect()
    }

    /// `f (f (f a)) = f a` holds for `Bool` but not for all types, so a proof cannot choose that.
    fn keep_if_sound<T>(&mut self, infer: impl FnOnce(&mut Typer<'a>) -> Outcome<T>) -> Option<T> {
        let typer = &mut *self.context.typer;
        let mark = typer.mark();
        let inferred = infer(typer).and_then(|inferred| typer.settle().map(|()| inferred));
        let has_bool = |ty| typer.types.has_part(ty, |part| part == Shape::Bool);
        let is_sound = !self.stated.types().any(has_bool);
        inferred.ok().filter(|_| is_sound).or_else(|| {
            typer.roll_back(mark);
            None
        })
    }
}
