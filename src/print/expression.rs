//! The written form of each kind of term.

use super::Printer;
use super::names::builtin_name;
use super::text::{Operator, Text};
use super::types::letter;
use crate::kernel::{Builtin, Op, Rational, Sign, Term, Type};
use crate::syntax::Fixities;
use dashu_int::UBig;
use itertools::Itertools;
use rustc_hash::FxHashSet;

impl Printer<'_> {
    /// The outer `depth` levels of a term, with `…` for compound terms below them.
    pub(super) fn expression(&self, term: &Term, depth: usize) -> Text {
        let is_leaf = term.args().is_empty() && !is_lambda(term);
        if depth == 0 && !is_leaf {
            return Text::atom("…");
        }
        let depth = depth.saturating_sub(1);
        let part = |part: &Term| self.expression(part, depth);
        match (term.op(), term.args()) {
            (Op::Number(value), _) => self.numeral(value),
            (Op::Lambda(_), _) if term.is_too_large() => Text::atom("…"),
            (Op::Lambda(_), _) => self.function(term, depth),
            (Op::Builtin(Builtin::Negate), [operand]) => self.operator("-").before(part(operand)),
            (Op::Builtin(Builtin::If), [b, x, y]) => {
                Text::loose(format!("if {} then {} else {}", part(b), part(x), part(y)))
            }
            (Op::Builtin(Builtin::Choose), [p, s, t]) => {
                Text::atom(format!("({} → {}; {})", part(p), part(s), part(t)))
            }
            (Op::Builtin(Builtin::ListCons), [_, _]) => self.list(term, depth),
            (Op::Builtin(Builtin::Pair), _) => {
                let parts = components(term).into_iter();
                Text::atom(format!("({})", parts.map(|it| part(&it)).join(", ")))
            }
            (Op::Builtin(Builtin::Below), [a, b]) if a.ty().is_stream() => {
                let zip = Text::atom("zip (<)").applied_to(part(a)).applied_to(part(b));
                Text::atom(format!("({zip} → 1; 0)"))
            }
            (Op::Builtin(Builtin::Below), [a, b]) => Text::loose(format!(
                "if {} then 1 else 0",
                self.operator("<").between(part(a), part(b))
            )),
            _ if let Some(member) = self.member(term) => {
                self.expression(&member, depth.saturating_add(1))
            }
            _ => match self.as_infix(term) {
                Some((operator, left, right)) => operator.between(part(left), part(right)),
                None => self.application(term, term.args().len(), depth),
            },
        }
    }

    pub(super) fn names_in<'t>(&'t self, term: &'t Term) -> FxHashSet<&'t str> {
        term.subterms_and_bodies().filter_map(|part| self.name(part)).collect()
    }

    /// A part of a system's unknown, as a call of the member that it is.
    fn member(&self, term: &Term) -> Option<Term> {
        let (is_first, mut rest) = match term.as_builtin() {
            Some((Builtin::First, [pair])) => (true, pair),
            _ => (false, term),
        };
        let mut position = 0;
        while let Some((Builtin::Second, [pair])) = rest.as_builtin() {
            (position, rest) = (position + 1, pair);
        }
        let Op::Unknown = rest.op() else { return None };
        let named = |position, ty| {
            let function = rest.args().iter().rfold(ty, |to, arg| Type::function(arg.ty(), to));
            let function = Term::variable(self.member_name(position), 0, Sign::Any, function);
            rest.args().iter().fold(function, |function, arg| Builtin::Apply.of([&function, arg]))
        };
        match term.ty() {
            Type::Pair(..) if !is_first => {
                Some(Builtin::Pair.of([&Builtin::First.of([term]), &Builtin::Second.of([term])]))
            }
            ty => (rest != term).then(|| named(position, ty)),
        }
    }

    fn numeral(&self, value: &Rational) -> Text {
        if *value < Rational::ZERO {
            return self.operator("-").before(self.numeral(&-value));
        }
        decimal(value).map(Text::atom).unwrap_or_else(|| {
            let parts = [value.numerator().to_string(), value.denominator().to_string()];
            let [numerator, denominator] = parts.map(Text::atom);
            self.operator("/").between(numerator, denominator)
        })
    }

    fn list(&self, list: &Term, depth: usize) -> Text {
        let (mut items, mut rest) = (Vec::new(), list);
        while let Some((Builtin::ListCons, [item, others])) = rest.as_builtin() {
            if items.len() > depth {
                break;
            }
            items.push(self.expression(item, depth - items.len()));
            rest = others;
        }
        if rest.is(Builtin::Nil) {
            return Text::atom(format!("[{}]", items.iter().join(", ")));
        }
        let rest = self.expression(rest, depth.saturating_sub(items.len() - 1));
        items.into_iter().rfold(rest, |rest, item| self.operator(":").between(item, rest))
    }

    /// The operation of `term` on its first `count` arguments.
    fn application(&self, term: &Term, count: usize, depth: usize) -> Text {
        let (function, arguments) = match (self.name(term), &term.args()[..count]) {
            (Some(name), all) if is_operator(name) => (self.operator(name).alone(), all),
            (Some(name), all) => (Text::atom(name), all),
            // `head s` would be read as a call, and not as `head`, a lambda, applied to `s`.
            (None, [function, others @ ..])
                if is_lambda(function) && depth > 0 && !function.is_too_large() =>
            {
                let (parameters, body) = self.opened(function);
                (self.abstraction(&parameters, &body, depth - 1), others)
            }
            (None, [function, others @ ..]) => (self.expression(function, depth), others),
            (None, []) => return Text::atom("_"),
        };
        arguments.iter().map(|arg| self.expression(arg, depth)).fold(function, Text::applied_to)
    }

    fn function(&self, lambda: &Term, depth: usize) -> Text {
        let (parameters, body) = self.opened(lambda);
        self.partial_application(&parameters, &body, depth)
            .or_else(|| self.section(&parameters, &body, depth))
            .or_else(|| self.composition(&parameters, &body, depth))
            .unwrap_or_else(|| self.abstraction(&parameters, &body, depth))
    }

    fn abstraction(&self, parameters: &[Term], body: &Term, depth: usize) -> Text {
        let names = parameters.iter().map(|name| self.expression(name, 0)).join(" ");
        Text::loose(format!("λ{names} → {}", self.expression(body, depth)))
    }

    /// The parameters of directly nested lambdas, under names that hide no other, and their body.
    fn opened(&self, lambda: &Term) -> (Vec<Term>, Term) {
        let inside = self.names_in(lambda);
        let is_taken =
            |name: &str| inside.contains(name) || self.names.is_some_and(|all| all.contains(name));
        let names = (0..).map(letter).filter(|name| !is_taken(name));
        let (mut parameters, mut body) = (Vec::new(), lambda.clone());
        for name in names {
            let Type::Function(from, _) = body.ty() else { break };
            let parameter = Term::variable(name, 0, Sign::Any, *from);
            let Some(inner) = body.beta(&parameter) else { break };
            parameters.push(parameter);
            body = inner;
        }
        (parameters, body)
    }

    /// `map f`, `head` or `(+)`
    fn partial_application(&self, parameters: &[Term], body: &Term, depth: usize) -> Option<Text> {
        let given = body.args().strip_suffix(parameters)?;
        let is_named = self.name(body).is_some_and(|name| given.is_empty() || !is_operator(name));
        let is_free = given.iter().all(|arg| !parameters.iter().any(|p| arg.contains(p)));
        (is_named && is_free && takes_fewer_arguments(body))
            .then(|| self.application(body, given.len(), depth))
    }

    /// `(2 *)` or `(+ 1)`
    fn section(&self, parameters: &[Term], body: &Term, depth: usize) -> Option<Text> {
        let [parameter] = parameters else { return None };
        let (operator, left, right) = self.as_infix(body)?;
        if right == parameter && !left.contains(parameter) {
            return Some(operator.left_section(self.expression(left, depth)));
        }
        // `(- 1)` is a negative number.
        (left == parameter && !right.contains(parameter) && operator.symbol != "-")
            .then(|| operator.right_section(self.expression(right, depth)))
    }

    /// `f · map g · tail`
    fn composition(&self, parameters: &[Term], body: &Term, depth: usize) -> Option<Text> {
        let [parameter] = parameters else { return None };
        let (mut calls, mut inner) = (Vec::new(), body);
        while inner != parameter {
            let (last, given) = inner.args().split_last()?;
            let is_prefix = self.name(inner).is_some_and(|name| !is_operator(name));
            let is_applied = inner.is(Builtin::Apply) && !given.iter().any(is_lambda);
            let is_call = is_applied || (is_prefix && takes_fewer_arguments(inner));
            if !is_call || calls.len() > depth || given.iter().any(|arg| arg.contains(parameter)) {
                return None;
            }
            calls.push(inner);
            inner = last;
        }
        if calls.len() < 2 {
            return None;
        }
        let functions =
            calls.iter().map(|call| self.application(call, call.args().len() - 1, depth));
        functions.rev().reduce(|later, function| self.operator("·").between(function, later))
    }

    fn as_infix<'t>(&'t self, term: &'t Term) -> Option<(Operator<'t>, &'t Term, &'t Term)> {
        let [left, right] = term.args() else { return None };
        let symbol = self.name(term).filter(|name| is_operator(name))?;
        Some((self.operator(symbol), left, right))
    }

    pub(super) fn operator<'t>(&self, symbol: &'t str) -> Operator<'t> {
        Operator { symbol, fixity: self.fixities.unwrap_or(&Fixities::default()).get(symbol) }
    }

    fn name<'t>(&'t self, term: &'t Term) -> Option<&'t str> {
        match term.op() {
            Op::Variable(variable) => Some(&variable.name),
            Op::Defined(symbol) => Some(&symbol.name),
            Op::Builtin(builtin) => builtin_name(*builtin),
            Op::Unknown => Some(self.unknown_name()),
            Op::Number(_) | Op::Lambda(_) | Op::Slot(_) => None,
        }
    }
}

/// The parts of a tuple, which may end in a system's unknown.
fn components(tuple: &Term) -> Vec<Term> {
    let (mut parts, mut rest) = (Vec::new(), tuple.clone());
    loop {
        let is_system = || {
            let inner = std::iter::successors(Some(&rest), |it| {
                it.args().first().filter(|_| it.is(Builtin::Second))
            });
            matches!(rest.ty(), Type::Pair(..))
                && inner.last().is_some_and(|it| *it.op() == Op::Unknown)
        };
        let [first, second] = match rest.as_builtin() {
            Some((Builtin::Pair, [first, second])) => [first.clone(), second.clone()],
            _ if is_system() => [Builtin::First, Builtin::Second].map(|part| part.of([&rest])),
            _ => return parts.into_iter().chain([rest]).collect(),
        };
        parts.push(first);
        rest = second;
    }
}

fn is_lambda(term: &Term) -> bool {
    matches!(term.op(), Op::Lambda(_))
}

fn is_operator(name: &str) -> bool {
    !name.starts_with(|first: char| first.is_alphabetic() || matches!(first, '_' | '[' | '('))
}

/// Whether the operation can be written without its last arguments.
fn takes_fewer_arguments(call: &Term) -> bool {
    *call.op() != Op::Unknown && !call.is(Builtin::Sqrt)
}

/// A non-negative number as one numeral, if its decimals end.
fn decimal(value: &Rational) -> Option<String> {
    let mut rest = value.denominator().clone();
    let [twos, fives] = [2u8, 5].map(|prime| rest.remove(&UBig::from(prime)).unwrap_or(0));
    let places = twos.max(fives);
    if !rest.is_one() {
        return None;
    }
    let scaled = value.numerator() * (UBig::from(10u8).pow(places) / value.denominator());
    let mut digits = scaled.to_string();
    if places > 0 {
        digits.insert_str(0, &"0".repeat((places + 1).saturating_sub(digits.len())));
        digits.insert(digits.len() - places, '.');
    }
    Some(digits)
}
