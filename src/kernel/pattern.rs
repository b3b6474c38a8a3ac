//! Patterns, and the check that exactly one row of them matches any arguments.
//!
//! A pattern is a variable, `True`, `False`, `[]`, `p : q`, `(p, q)`, `p ≺ q`, a natural numeral, or
//! `k * n + c` for a natural variable `n`, where `k` or `c` may be left out. A variable matches the
//! values of its sign.

use super::definitions::Budget;
use super::{Builtin, Definitions, Op, Rational, Refusal, Sign, Term, Type};
use itertools::Itertools;

/// The pattern `factor * n + offset`. The factor of a numeral is 0.
pub struct Linear<'a> {
    pub factor: Rational,
    pub variable: Option<&'a Term>,
    pub offset: Rational,
}

pub fn linear(term: &Term) -> Option<Linear<'_>> {
    let multiple = |factor: Rational, n| {
        let is_natural = Term::variable_sign(n) == Sign::Natural && n.ty() == Type::Num;
        (is_natural && !factor.is_zero()).then_some(Linear {
            factor,
            variable: Some(n),
            offset: Rational::ZERO,
        })
    };
    match (term.as_builtin(), natural_numeral(term)) {
        (Some((Builtin::Add, [rest, count])), _) => {
            let rest = linear(rest)?;
            Some(Linear { offset: &rest.offset + natural_numeral(count)?, ..rest })
        }
        (Some((Builtin::Multiply, [k, n])), _) => multiple(natural_numeral(k)?.clone(), n),
        (_, Some(value)) => {
            Some(Linear { factor: Rational::ZERO, variable: None, offset: value.clone() })
        }
        _ => multiple(Rational::ONE, term),
    }
}

/// Whether each term is a pattern, and no variable stands twice.
pub fn are_patterns(terms: &[Term]) -> bool {
    terms.iter().all(is_pattern) && terms.iter().flat_map(Term::variables).all_unique()
}

fn is_pattern(term: &Term) -> bool {
    use Builtin::*;
    match term.as_builtin() {
        Some((True | False | Nil | ListCons | Pair | Cons, parts)) => parts.iter().all(is_pattern),
        _ => term.as_variable().is_some() || linear(term).is_some(),
    }
}

/// The sign that a value needs for patterns like this one to cover it.
pub fn demand(pattern: &Term) -> Sign {
    let of = |part: &Term| part.as_number().map_or(part.variable_sign(), |_| Sign::Natural);
    pattern.subterms().map(of).max().unwrap_or(Sign::Any)
}

/// Whether `pattern` can be one of the cases of `subject`.
pub fn fits(pattern: &Term, subject: &Term, definitions: &Definitions) -> bool {
    pattern.is_well_formed()
        && subject.is_well_formed()
        && pattern.ty() == subject.ty()
        && are_patterns(std::slice::from_ref(pattern))
        && definitions.has_sign(subject, demand(pattern))
}

pub fn natural_numeral(term: &Term) -> Option<&Rational> {
    let is_natural = |value: &&Rational| value.is_int() && **value >= Rational::ZERO;
    term.as_number().filter(is_natural).filter(|_| term.ty() == Type::Num)
}

/// Checks that exactly one of the patterns matches any value that they [fit](fits).
pub fn cover(ty: Type, patterns: &[Term]) -> Result<(), Refusal> {
    check(0, &[ty], patterns.iter().map(std::slice::from_ref))
}

pub(super) fn check<'a>(
    member: usize,
    parameters: &[Type],
    rows: impl Iterator<Item = &'a [Term]>,
) -> Result<(), Refusal> {
    let row = |(equation, patterns): (usize, &[Term])| Row {
        equation,
        patterns: patterns.iter().rev().cloned().collect(),
    };
    let rows = rows.enumerate().map(row).collect();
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
    for shape in shapes(ty, rows.iter().filter_map(|row| row.patterns.last()), budget)? {
        budget.spend((rows.len() + 1) * (types.len() + 1)).ok_or(Refusal::Limit)?;
        let parts = shape.args();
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
fn shapes<'a>(
    ty: Type,
    column: impl Iterator<Item = &'a Term>,
    budget: &mut Budget,
) -> Result<Vec<Term>, Refusal> {
    let mut cases = column.filter(|pattern| pattern.as_variable().is_none()).peekable();
    let joined = |op: Builtin, first, second| op.of([&anything(first), &anything(second)]);
    Ok(match ty {
        _ if cases.peek().is_none() => vec![anything(ty)],
        Type::Bool => vec![Term::truth(true), Term::truth(false)],
        Type::List(element) => {
            vec![
                Term::new(Op::Builtin(Builtin::Nil), [], ty),
                joined(Builtin::ListCons, *element, ty),
            ]
        }
        Type::Pair(first, second) => vec![joined(Builtin::Pair, *first, *second)],
        Type::Stream(element) => vec![joined(Builtin::Cons, *element, ty)],
        _ => {
            let numbers = samples(&cases.filter_map(linear).collect_vec(), budget);
            numbers.ok_or(Refusal::Limit)?.into_iter().map(|n| Term::number(n, ty)).collect()
        }
    })
}

/// Between one offset and the next, what matches repeats with a common multiple of the factors.
fn samples(patterns: &[Linear], budget: &mut Budget) -> Option<Vec<Rational>> {
    let mut factors = patterns.iter().map(|it| it.factor.numerator()).filter(|k| !k.is_zero());
    let period = factors.try_fold(1_u16, |period, factor| {
        let factor = u16::try_from(factor).ok()?;
        period.checked_mul(factor / dashu_base::Gcd::gcd(period, factor))
    })?;
    budget.spend((patterns.len() + 1).saturating_mul(period.into()))?;
    let starts = patterns.iter().map(|it| it.offset.clone()).chain([Rational::ZERO]);
    let numbers = starts.flat_map(|start| (0..=period).map(move |n| &start + Rational::from(n)));
    Some(numbers.sorted().dedup().collect())
}

/// The rest of `row`, if its next pattern matches `shape`, whose parts become columns.
fn narrow(row: &Row, shape: &Term, parts: &[Term]) -> Option<Row> {
    let (pattern, rest) = row.patterns.split_last()?;
    let parts = match (pattern.as_variable(), shape.as_number()) {
        (Some(_), _) => parts,
        (None, None) => (pattern.op() == shape.op()).then_some(pattern.args())?,
        (None, Some(value)) => {
            let Linear { factor, offset, .. } = linear(pattern)?;
            let rest = value - offset;
            let is_later =
                || !factor.is_zero() && rest > Rational::ZERO && (&rest / factor).is_int();
            (rest.is_zero() || is_later()).then_some(parts)?
        }
    };
    let patterns = rest.iter().chain(parts.iter().rev()).cloned().collect();
    Some(Row { equation: row.equation, patterns })
}

fn anything(ty: Type) -> Term {
    Term::variable("_", 0, Sign::Any, ty)
}
