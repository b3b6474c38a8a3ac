//! Theorems and their statements.

use super::lower::Lowering;
use super::mismatch::Place;
use super::module::{Output, Setting};
use super::program::{Proof, Referent, TheoremItem};
use super::proof::Goal;
use super::scope::{NamedTheorem, Scope};
use super::tree::{Node, Role, Sides, VariableId};
use super::unify::{Class, Shape, Ty};
use super::unit::{Failed, Outcome, Unit, duplicate};
use crate::kernel::{Assumption, Claim, Statement, Term, Theory};
use crate::parallel;
use crate::source::Span;
use crate::syntax::ast::{self, Declaration, Fact};
use crate::syntax::phrase_key;
use rustc_hash::FxHashMap;

struct TypedStatement<'a> {
    variables: Vec<VariableId>,
    assumptions: Vec<TypedAssumption<'a>>,
    left: Vec<Sides<'a>>,
    right: Option<Vec<Sides<'a>>>,
}

enum TypedAssumption<'a> {
    Equation(Vec<VariableId>, Sides<'a>),
    Differ(Sides<'a>),
    Constant(Node<'a>),
}

pub fn all(
    setting: Setting,
    tree: &ast::Module,
    scope: &mut Scope,
    theory: &mut Theory,
    output: &mut Output,
) -> Vec<TheoremItem> {
    let theorems = tree.declarations.iter().filter_map(|declaration| match declaration {
        Declaration::Theorem(theorem) => Some(theorem),
        _ => None,
    });
    let mut first_uses: FxHashMap<&str, Span> = FxHashMap::default();
    for theorem in theorems.clone() {
        let name = &theorem.name;
        let first = *first_uses.entry(&name.text).or_insert(name.span);
        if first != name.span {
            let message = format!("there is already a theorem called `{}`", name.text);
            let help = "give each a name of its own; they can share a phrase, written in quotes";
            output.diagnostics.push(duplicate(message, first, name.span).help(help));
        }
        scope.add_theorem(named(theorem));
    }
    let theorems: Vec<&ast::Theorem> = theorems.collect();
    let statements = each(&theorems, output, |position, theorem, output| {
        Unit::new(setting, scope, output)
            .statement(theorem, position, theory)
            .ok()
            .map(|(statement, ..)| statement)
    });
    let ids: Vec<_> =
        statements.into_iter().map(|statement| statement.map(|it| theory.state(it))).collect();
    for (position, id) in ids.iter().enumerate() {
        id.inspect(|id| scope.set_statement(position, *id));
    }
    // A proof needs the statements above it, and the types of its own, which are inferred again.
    each(&theorems, output, |position, theorem, output| {
        let ast::Name { text, span: name_span } = theorem.name.clone();
        let proof = match &theorem.proof {
            ast::Proof::Axiom => Proof::Axiom,
            _ if ids[position].is_none() || first_uses[text.as_str()] != name_span => Proof::Broken,
            written => {
                let mut unit = Unit::new(setting, scope, output);
                let stated = unit.statement(theorem, position, theory);
                stated.map_or(Proof::Broken, |(_, goal, induction)| {
                    unit.proof(written, &goal, induction)
                })
            }
        };
        let claim_span = theorem.statement.as_ref().map_or(name_span, |it| it.claim.span);
        TheoremItem {
            name: text,
            name_span,
            span: theorem.span,
            claim_span,
            statement: ids[position],
            proof,
        }
    })
}

/// Works on each theorem, with the same output as if that were done in order.
fn each<T: Send>(
    theorems: &[&ast::Theorem],
    output: &mut Output,
    work: impl Fn(usize, &ast::Theorem, &mut Output) -> T + Sync,
) -> Vec<T> {
    let done = parallel::ahead(theorems, |position, theorem| {
        let mut own = Output { is_trial: true, ..Output::default() };
        let result = work(position, theorem, &mut own);
        own.diagnostics.is_empty().then_some((result, own.references))
    });
    let finish = |(position, done): (usize, Option<_>)| match done {
        Some((result, references)) => {
            output.references.extend(references);
            result
        }
        None => work(position, theorems[position], output),
    };
    done.into_iter().enumerate().map(finish).collect()
}

fn named(theorem: &ast::Theorem) -> NamedTheorem {
    let phrases = || theorem.phrases.iter().map(|phrase| &phrase.text);
    let mut keys: Vec<String> = phrases().map(|phrase| phrase_key(phrase)).collect();
    keys.sort();
    keys.dedup();
    NamedTheorem {
        name: theorem.name.text.as_str().into(),
        name_span: theorem.name.span,
        phrases: phrases().cloned().collect(),
        statement: None,
        phrase_keys: keys.into_iter().map(Into::into).collect(),
        shadowed: false,
    }
}

impl<'a> Unit<'a> {
    /// The variable stays as it is now, whatever the proof does with it.
    pub fn fix_variable(&mut self, id: VariableId) -> Outcome<Term> {
        let term = self.lower(|lowering| lowering.variable(id))?;
        let span = self.variable(id).span;
        self.refer(span, Referent::Variable(span), Some(term.ty()));
        self.variables[id.0].role = Role::Fixed(term.clone());
        Ok(term)
    }

    /// Also gives what the proof must know of it, and the variable of an induction.
    fn statement(
        &mut self,
        theorem: &'a ast::Theorem,
        position: usize,
        theory: &'a Theory,
    ) -> Outcome<(Statement, Goal<'a>, Option<VariableId>)> {
        let written = theorem.statement.as_ref().ok_or(Failed)?;
        self.end_of_variables = Some(self.end_of_header(theorem, written));
        let typed = self.infer_statement(written)?;
        let goal = Goal {
            theory,
            position,
            span: written.claim.span,
            types: typed.equations().map(|[left, _]| left.ty).collect(),
            has_assumptions: !written.assumptions.is_empty(),
        };
        let induction = match &theorem.proof {
            ast::Proof::Cases(induction) => self.induction_variable(induction).ok(),
            _ => None,
        };
        let listed = typed.variables.iter().map(|id| self.variable(*id).ty);
        let signature: Vec<Ty> = listed.chain(goal.types.iter().copied()).collect();
        if self.generalise(goal.span, signature.clone())?.types().next().is_some() {
            let used = typed.nodes().flat_map(Node::variables).map(|id| self.variable(id).ty);
            let stated = used.chain(goal.types.iter().copied()).collect();
            let stated = self.generalise(goal.span, stated)?;
            self.narrow(&theorem.proof, &goal, induction, &stated);
        }
        let generics = self.generalise(goal.span, signature)?;
        self.types.freeze(&generics);
        let mut statement = self.finish(typed.nodes(), |lowering| typed.lower(lowering))?;
        let variables = typed.variables.iter().map(|id| self.fix_variable(*id));
        statement.variables = variables.collect::<Outcome<_>>()?;
        let claimed = || typed.equations().flatten();
        self.claimed_variables = claimed().flat_map(Node::variables).collect();
        self.claimed_calls =
            claimed().flat_map(Node::calls).map(|call| (call.head, call.ty)).collect();
        Ok((statement, goal, induction))
    }

    /// The empty span before the colon.
    fn end_of_header(&self, theorem: &ast::Theorem, statement: &ast::Statement) -> Span {
        let header = Span { end: statement.claim.span.start, ..theorem.name.span };
        let text = self.text(header);
        let before_colon = text.rsplit_once(':').map_or(text, |(before, _)| before);
        let end = header.start + before_colon.trim_end().len() as u32;
        Span { start: end, end, ..header }
    }

    fn infer_statement(&mut self, statement: &'a ast::Statement) -> Outcome<TypedStatement<'a>> {
        let variables = self.bind_all(&statement.variables, Role::Quantified)?;
        let left = self.formula(&statement.claim.left)?;
        let right = statement.claim.right.as_ref().map(|right| self.formula(right)).transpose()?;
        let assumptions = statement.assumptions.iter();
        let assumptions = assumptions.map(|it| self.scoped(|unit| unit.assumption(it)));
        let assumptions = assumptions.collect::<Outcome<_>>()?;
        self.settle()?;
        Ok(TypedStatement { variables, assumptions, left, right })
    }

    fn assumption(&mut self, assumption: &'a ast::Assumption) -> Outcome<TypedAssumption<'a>> {
        let bound = self.bind_all(&assumption.bound, Role::Quantified)?;
        Ok(match &assumption.fact {
            Fact::Equation(equation) => TypedAssumption::Equation(bound, self.equation(equation)?),
            Fact::Differ(a, b) => {
                let place = Place::Rule("`≠` stands between numbers");
                let a = self.check(a, Ty::NUM, place)?;
                TypedAssumption::Differ([a, self.check(b, Ty::NUM, place)?])
            }
            Fact::Constant(stream) => {
                let (_, wanted) = self.any_stream();
                let place = Place::Rule("`c is constant` says that `c = repeat (head c)`");
                TypedAssumption::Constant(self.check(stream, wanted, place)?)
            }
        })
    }

    /// An unknown type, and that of its streams.
    pub fn any_stream(&mut self) -> (Ty, Ty) {
        let element = self.types.open(Class::Element);
        (element, self.types.add(Shape::Stream(element)))
    }
}

impl<'a> TypedStatement<'a> {
    fn equations(&self) -> impl Iterator<Item = &Sides<'a>> {
        self.left.iter().chain(self.right.iter().flatten())
    }

    fn nodes(&self) -> impl Iterator<Item = &Node<'a>> {
        let assumed = self.assumptions.iter().flat_map(|assumption| match assumption {
            TypedAssumption::Equation(_, sides) | TypedAssumption::Differ(sides) => &sides[..],
            TypedAssumption::Constant(stream) => std::slice::from_ref(stream),
        });
        self.equations().flatten().chain(assumed)
    }

    /// The statement, without its list of variables.
    fn lower(&self, lowering: &mut Lowering<'_, 'a>) -> Outcome<Statement> {
        let left = lowering.formula(&self.left)?;
        let claim = match &self.right {
            Some(right) => Claim::Equivalent(left, lowering.formula(right)?),
            None => Claim::Holds(left),
        };
        let assumptions = self.assumptions.iter().map(|assumption| assumption.lower(lowering));
        let assumptions = assumptions.collect::<Outcome<_>>()?;
        Ok(Statement { variables: Vec::new(), assumptions, claim })
    }
}

impl<'a> TypedAssumption<'a> {
    fn lower(&self, lowering: &mut Lowering<'_, 'a>) -> Outcome<Assumption> {
        Ok(match self {
            TypedAssumption::Equation(bound, sides) => Assumption::Equation {
                bound: bound.iter().map(|id| lowering.variable(*id)).collect::<Outcome<_>>()?,
                equation: lowering.equation(sides)?,
            },
            TypedAssumption::Differ([a, b]) => {
                Assumption::Differ(lowering.term(a)?, lowering.term(b)?)
            }
            TypedAssumption::Constant(stream) => Assumption::Constant(lowering.term(stream)?),
        })
    }
}
