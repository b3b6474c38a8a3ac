//! The first elements of the line under the cursor, or of both sides of a step.

use super::analysis::touches;
use super::{Analysis, Position, Range, describe};
use crate::elaborate::{Chain, Line, Proof};
use crate::eval::{Budget, Sampler, Value, refute};
use crate::kernel::{Assumption, Case, Equation, Goal, Term, Type};
use crate::source::Span;
use itertools::Itertools;
use serde::Serialize;

const ELEMENTS: usize = 16;
/// In characters, for a term or a value.
pub const MAX_WIDTH: usize = 200;

#[derive(Clone, Debug, Serialize)]
pub struct Elements {
    /// The line, step or definition that is shown.
    pub range: Range,
    /// The values that were chosen for the variables, each as `s = 1, 2, …`.
    pub assignment: Vec<String>,
    pub rows: Vec<Row>,
    /// The first cell in which two rows differ, or are not in the order that is claimed.
    pub difference: Option<usize>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Row {
    pub term: String,
    /// One cell, if the term is no stream.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Cell {
    pub text: String,
    /// An approximation, for a plot.
    pub number: Option<f64>,
}

/// Equations, of which a counterexample to any is preferred to sample values.
struct Claimed {
    premises: Vec<Equation>,
    equations: Vec<Equation>,
}

enum Subject {
    Term(Term),
    Claims(Vec<Claimed>),
}

impl Analysis<'_> {
    pub fn elements(&self, position: Position) -> Option<Elements> {
        let offset = self.offset(position);
        let Some(theorem) = self.theorem_at(offset) else { return self.of_definition(offset) };
        let (goal, proof) =
            self.case_at(self.workspace.theory.goal(theorem.statement?), &theorem.proof, offset);
        let (span, subject) = in_chain(proof, offset).unwrap_or_else(|| {
            let claims = goal.claim.implications().into_iter().map(Claimed::new);
            (theorem.claim_span, Subject::Claims(claims.collect()))
        });
        let assumptions = &goal.assumptions;
        match subject {
            Subject::Term(term) => self.sampled(span, assumptions, &[&term]),
            Subject::Claims(claims) => self.refuted(span, assumptions, &claims).or_else(|| {
                let claim = claims.iter().find(|claim| claim.premises.is_empty())?;
                self.sampled(span, assumptions, &operands(claim.equations.first()?))
            }),
        }
    }

    /// The innermost case that `offset` lies in.
    fn case_at<'p>(&self, goal: Goal, proof: &'p Proof, offset: u32) -> (Goal, &'p Proof) {
        let Proof::Cases(split) = proof else { return (goal, proof) };
        let inner =
            split.cases.iter().rfind(|case| case.span.start <= offset).and_then(|written| {
                let (subject, pattern) = (split.subject.clone(), written.pattern.clone());
                let case = Case { subject, pattern, is_induction: split.is_induction };
                let goal = goal.case(case, &self.workspace.theory.definitions).ok()?;
                Some(self.case_at(goal, &written.proof, offset))
            });
        inner.unwrap_or((goal, proof))
    }

    fn of_definition(&self, offset: u32) -> Option<Elements> {
        self.module().definitions.iter().find_map(|item| {
            let span = item.spans.iter().find(|span| touches(**span, offset))?;
            self.sampled(*span, &[], &[&describe::as_term(item.symbol.as_ref()?)?])
        })
    }

    fn refuted(&self, span: Span, given: &[Assumption], claims: &[Claimed]) -> Option<Elements> {
        let definitions = &self.workspace.theory.definitions;
        let mut goals = claims.iter().flat_map(|it| it.equations.iter().map(move |own| (it, own)));
        let (goal, example) = goals.find_map(|(Claimed { premises, .. }, goal)| {
            Some((goal, refute(definitions, given, premises, goal, Budget::REFUTATION)?))
        })?;
        let [left, right] = operands(goal);
        Some(Elements {
            range: self.range(span),
            assignment: example.assignment.iter().map(|(it, value)| self.set(it, value)).collect(),
            rows: vec![self.row(left, &example.left), self.row(right, &example.right)],
            difference: Some(example.index.unwrap_or(0)),
        })
    }

    /// The value of a function is left out, since its arguments could not be named.
    fn sampled(&self, span: Span, given: &[Assumption], terms: &[&Term]) -> Option<Elements> {
        let mut sampler =
            Sampler::new(&self.workspace.theory.definitions, given, Budget::REFUTATION);
        let mut value = |term: &Term| match term.ty() {
            Type::Function(..) => Some(Value::Function),
            _ => [ELEMENTS, ELEMENTS / 4].into_iter().find_map(|n| sampler.fingerprint(term, 0, n)),
        };
        let rows = terms.iter().map(|term| {
            Some(self.row(term, &value(term).filter(|value| *value != Value::Function)?))
        });
        let rows = rows.collect::<Option<_>>()?;
        let subterms = terms.iter().flat_map(|term| term.subterms());
        let variables = subterms.filter(|term| term.as_variable().is_some()).unique();
        let assignment = variables.filter_map(|it| Some(self.set(it, &value(it)?.to_string())));
        let assignment = assignment.collect();
        Some(Elements { range: self.range(span), assignment, rows, difference: None })
    }

    fn set(&self, variable: &Term, value: &str) -> String {
        format!("{} = {}", self.printer().term(variable), shortened(value))
    }

    fn row(&self, term: &Term, value: &Value) -> Row {
        let values = value.as_prefix().unwrap_or(std::slice::from_ref(value));
        let cell = |value: &Value| Cell {
            text: shortened(&value.to_string()),
            number: approximation(value).filter(|number| number.is_finite()),
        };
        let term = self.printer().with_cap(MAX_WIDTH).term(term);
        Row { term, cells: values.iter().map(cell).collect() }
    }
}

impl Claimed {
    fn new((premises, equations): (&[Equation], &[Equation])) -> Claimed {
        Claimed { premises: premises.to_vec(), equations: equations.to_vec() }
    }
}

/// Of an inequality, the smaller side first.
fn operands(equation: &Equation) -> [&Term; 2] {
    match equation.as_order() {
        Some((smaller, larger, true) | (larger, smaller, false)) => [smaller, larger],
        None => equation.sides(),
    }
}

pub fn shortened(value: &str) -> String {
    match value.char_indices().nth(MAX_WIDTH) {
        Some((end, _)) => format!("{}…", &value[..end]),
        None => value.to_owned(),
    }
}

fn approximation(value: &Value) -> Option<f64> {
    match value {
        Value::Number(number) => Some(number.to_f64()),
        Value::Bool(truth) => Some(f64::from(*truth)),
        _ => None,
    }
}

fn in_chain(proof: &Proof, offset: u32) -> Option<(Span, Subject)> {
    let Proof::Chain(chain) = proof else { return None };
    match chain {
        Chain::Terms { lines, .. } => Some(match around(lines, offset)? {
            [line] => (line.span, Subject::Term(line.content.clone()?)),
            pair => {
                let [above, below] = [&pair[0], &pair[1]].map(|line| line.content.clone());
                let claim = Claimed::new((&[], &[Equation::new(above?, below?)]));
                (pair[0].span.to(pair[1].span), Subject::Claims(vec![claim]))
            }
        }),
        Chain::Formulas { lines, .. } => {
            let lines = around(lines, offset)?;
            let formulas = lines.iter().filter_map(|line| line.content.as_deref());
            let claims = formulas.rev().map(|formula| Claimed::new((&[], formula))).collect();
            Some((lines[0].span.to(lines[lines.len() - 1].span), Subject::Claims(claims)))
        }
    }
}

/// The line at `offset`, or else the two between which it lies.
fn around<T>(lines: &[Line<T>], offset: u32) -> Option<&[Line<T>]> {
    let is_on = |line: &[Line<T>]| (line[0].span.start..line[0].span.end).contains(&offset);
    let is_between = |pair: &[Line<T>]| pair[0].span.end < offset && offset < pair[1].span.start;
    (lines.chunks(1).find(|line| is_on(line)))
        .or_else(|| lines.windows(2).find(|pair| is_between(pair)))
        .or_else(|| lines.chunks(1).find(|line| line[0].span.end == offset))
}
