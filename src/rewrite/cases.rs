//! Finds the case that applies to a call of a definition, of `replicate` or of `!!`.

use crate::kernel::Builtin::*;
use crate::kernel::{
    Definitions, Equation, Instance, Law, Op, Sign, Source, Term, Type, TypeSubstitution, pattern,
};

/// What the caller knows of the arguments.
pub trait Values {
    /// A term equal to `value` that has `op` outermost.
    fn shown_as(&mut self, op: &Op, value: &Term) -> Option<Term>;
    /// A term equal to `value` that the kernel knows to have `sign`.
    fn with_sign(&mut self, value: &Term, sign: Sign) -> Option<Term>;
    /// Hears that `value` is written by its parts, as `law` says it can be.
    fn take_apart(&mut self, _law: Law, _value: &Term) {}
}

/// Knows what a function that simplifies terms shows.
struct Simplified<'a, F>(&'a Definitions, F);

/// What `call` comes to by the case that applies. `simplify` shows the shape of an argument.
pub fn by_cases(
    call: &Term,
    definitions: &Definitions,
    simplify: impl FnMut(&Term) -> Term,
) -> Option<Term> {
    let values = &mut Simplified(definitions, simplify);
    match counted(call, values) {
        Some((law, args)) => Some(law.instance(&args, definitions)?.0.right),
        None => Some(matching_case(call, definitions, values)?.1.right),
    }
}

/// The equation of a definition that applies to `call`, at its arguments or at equal ones.
pub fn matching_case(
    call: &Term,
    definitions: &Definitions,
    known: &mut impl Values,
) -> Option<(Instance, Equation)> {
    let symbol = call.as_defined()?;
    definitions.get(symbol)?.equations.iter().enumerate().find_map(|(index, equation)| {
        let (mut types, mut values) = (TypeSubstitution::default(), Vec::new());
        types.bind(equation.left.ty(), call.ty()).then_some(())?;
        for (pattern, arg) in equation.left.args().iter().zip(call.args()) {
            types.bind(pattern.ty(), arg.ty()).then_some(())?;
            fit(pattern, arg, known, &mut values)?;
        }
        let variables: Vec<Term> = equation.left.variables().cloned().collect();
        let unfolded = equation.map(|side| side.substitute(&types, &variables, &values));
        let source = Source::Definition(symbol.clone(), index);
        Some((Instance { source, types, values, witnesses: vec![] }, unfolded))
    })
}

/// The law that takes `replicate n a` or `s !! n` one step on, and its arguments.
pub fn counted(term: &Term, known: &mut impl Values) -> Option<(Law, Vec<Term>)> {
    let (op, count, other) = match term.as_builtin()? {
        (op @ Replicate, [count, other]) | (op @ At, [other, count]) => (op, count, other.clone()),
        _ => return None,
    };
    if known.shown_as(&Op::Number(0.into()), count).is_some() {
        return Some((if op == At { Law::AtZero } else { Law::ReplicateZero }, vec![other]));
    }
    let fewer =
        known.with_sign(&Subtract.of([count, &Term::number(1, Type::Num)]), Sign::Natural)?;
    Some(match op {
        At => (Law::AtSuccessor, vec![other, fewer]),
        _ => (Law::ReplicateSuccessor, vec![fewer, other]),
    })
}

/// Appends the value of each variable of `pattern`.
fn fit(
    pattern: &Term,
    value: &Term,
    known: &mut impl Values,
    values: &mut Vec<Term>,
) -> Option<()> {
    if let Some(variable) = pattern.as_variable() {
        values.push(known.with_sign(value, variable.sign)?);
        return Some(());
    }
    if let Some(pattern::Linear { factor, variable: Some(n), offset }) = pattern::linear(pattern) {
        let rest = Subtract.of([value, &Term::number(offset, Type::Num)]);
        let share = match factor.is_one() {
            true => rest,
            false => Divide.of([&rest, &Term::number(factor, Type::Num)]),
        };
        return fit(n, &share, known, values);
    }
    let shown = match pattern.as_builtin() {
        Some((op, _)) if value.is(op) && op != Add => value.clone(),
        Some((Pair, _)) => {
            known.take_apart(Law::PairOfParts, value);
            Pair.of([&First.of([value]), &Second.of([value])])
        }
        Some((Cons, _)) => {
            known.take_apart(Law::Extensionality, value);
            Cons.of([&Head.of([value]), &Tail.of([value])])
        }
        _ => known.shown_as(pattern.op(), value)?,
    };
    let mut parts = pattern.args().iter().zip(shown.args());
    parts.try_for_each(|(pattern, part)| fit(pattern, part, known, values))
}

impl<F: FnMut(&Term) -> Term> Values for Simplified<'_, F> {
    fn shown_as(&mut self, op: &Op, value: &Term) -> Option<Term> {
        Some(self.1(value)).filter(|simple| simple.op() == op)
    }

    fn with_sign(&mut self, value: &Term, sign: Sign) -> Option<Term> {
        if self.0.has_sign(value, sign) {
            return Some(value.clone());
        }
        Some(self.1(value)).filter(|simple| self.0.has_sign(simple, sign))
    }
}
