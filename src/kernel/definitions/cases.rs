//! Patterns, and the check that exactly one equation matches any arguments.

use super::{Budget, Refusal};
use crate::kernel::{Builtin, Equation, Op, Rational, Term, Type};
use itertools::Itertools;

pub fn is_pattern(term: &Term) -> bool {
    match term.as_builtin() {
        Some((Builtin::True | Builtin::False | Builtin::Nil | Builtin::ListCons, parts)) => {
            parts.iter().all(is_pattern)
        }
        Some((Builtin::Add, [rest, count])) => {
            let is_natural = rest.as_variable().is_none_or(|variable| variable.natural);
            is_natural && is_pattern(rest) && natural_numeral(count).is_some()
        }
        _ => term.as_variable().is_some() || natural_numeral(term).is_some(),
    }
}

pub fn natural_numeral(term: &Term) -> Option<&Rational> {
    let is_natural = |value: &&Rational| value.is_int() && **value >= Rational::ZERO;
    term.as_number().filter(is_natural).filter(|_| term.ty() == Type::Num)
}

pub fn check(member: usize, parameters: &[Type], equations: &[Equation]) -> Result<(), Refusal> {
    let row = |(index, equation): (usize, &Equation)| Row {
        equation: index,
        patterns: equation.left.args().iter().rev().cloned().collect(),
    };
    let rows = equations.iter().enumerate().map(row).collect();
    let types = parameters.iter().rev().copied().collect();
    let Some(Fault { matching, mut patterns }) = find_fault(rows, types, &mut Budget::new())?
    else {
        return Ok(());
    };
    patterns.reverse();
    Err(match matching[..] {
        [first, second, ..] => Refusal::Overlap { member, equations: [first, second], patterns },
        _ => Refusal::MissingCase { member, patterns },
    })
}

/// What is left to match of one equation. Columns are kept last first.
#[derive(Clone)]
struct Row {
    equation: usize,
    patterns: Vec<Term>,
}

/// Arguments, and the equations that match them: none, or several.
struct Fault {
    matching: Vec<usize>,
    patterns: Vec<Term>,
}

fn find_fault(
    rows: Vec<Row>,
    mut types: Vec<Type>,
    budget: &mut Budget,
) -> Result<Option<Fault>, Refusal> {
    let is_settled = |row: &Row| row.patterns.iter().all(|pattern| pattern.as_variable().is_some());
    if rows.iter().all(is_settled) {
        return Ok((rows.len() != 1).then(|| Fault {
            matching: rows.iter().map(|row| row.equation).collect(),
            patterns: types.into_iter().map(anything).collect(),
        }));
    }
    let Some(ty) = types.pop() else { return Ok(None) };
    for shape in shapes(ty, rows.iter().filter_map(|row| row.patterns.last())) {
        budget.spend((rows.len() + 1) * (types.len() + 1)).ok_or(Refusal::Limit)?;
        let parts = if shape.is(Builtin::ListCons) { shape.args() } else { &[] };
        let narrowed = rows.iter().filter_map(|row| narrow(row, &shape, parts)).collect();
        let types = types.iter().copied().chain(parts.iter().rev().map(Term::ty)).collect();
        if let Some(mut fault) = find_fault(narrowed, types, budget)? {
            let found = fault.patterns.split_off(fault.patterns.len() - parts.len());
            let found = found.into_iter().rev();
            fault.patterns.push(if parts.is_empty() { shape } else { shape.with_args(found) });
            return Ok(Some(fault));
        }
    }
    Ok(None)
}

/// Any value of type `ty` matches the same patterns of `column`, on top, as one of these.
fn shapes<'a>(ty: Type, column: impl Iterator<Item = &'a Term>) -> Vec<Term> {
    let mut cases = column.filter(|pattern| pattern.as_variable().is_none()).peekable();
    match ty {
        _ if cases.peek().is_none() => vec![anything(ty)],
        Type::Bool => vec![Term::truth(true), Term::truth(false)],
        Type::List(element) => vec![
            Term::new(Op::Builtin(Builtin::Nil), [], ty),
            Builtin::ListCons.of([&anything(*element), &anything(ty)]),
        ],
        _ => {
            let bounds = cases.map(|pattern| range(pattern).0);
            let bounds = bounds.flat_map(|least| [&least + Rational::ONE, least]);
            bounds.chain([Rational::ZERO]).sorted().dedup().map(|n| Term::number(n, ty)).collect()
        }
    }
}

/// The rest of `row`, if its next pattern matches `shape`, whose parts become columns.
fn narrow(row: &Row, shape: &Term, parts: &[Term]) -> Option<Row> {
    let (pattern, rest) = row.patterns.split_last()?;
    let parts = match (pattern.as_variable(), shape.as_number()) {
        (Some(_), _) => parts,
        (None, None) => (pattern.op() == shape.op()).then_some(pattern.args())?,
        (None, Some(value)) => {
            let (least, is_open) = range(pattern);
            (*value == least || (is_open && *value > least)).then_some(parts)?
        }
    };
    let patterns = rest.iter().chain(parts.iter().rev()).cloned().collect();
    Some(Row { equation: row.equation, patterns })
}

/// The least number that a pattern matches, and whether it matches all larger ones too.
fn range(pattern: &Term) -> (Rational, bool) {
    let least = pattern.subterms().filter_map(Term::as_number).fold(Rational::ZERO, |a, b| a + b);
    (least, pattern.has_variable())
}

fn anything(ty: Type) -> Term {
    Term::variable("_", 0, false, ty)
}
