//! Finds the outermost form of a value: unfolds calls, takes branches, and works on lists.

use super::{Handle, Handles, Kind, Machine, Node, Scope};
use crate::eval::budget::{EvalError, Outcome};
use crate::kernel::{Builtin, Equation, Op, Rational, Term, pattern};
use smallvec::SmallVec;

type Bindings<'t> = SmallVec<[(&'t Term, Handle); 4]>;

impl Machine<'_> {
    /// Gives a number, a `Bool`, `[]` or `:`, a pair, a closure, arithmetic, or an operation on streams
    /// that `element` knows.
    pub fn resolve(&mut self, value: Handle) -> Outcome<Handle> {
        let Handle::Node(id) = value else { return Ok(value) };
        self.memoised(
            |machine| &mut machine.state(id).resolved,
            |machine| match machine.step(id)? {
                Some(next) => machine.resolve(next),
                None => Ok(value),
            },
        )
    }

    pub fn truth(&mut self, condition: Handle) -> Outcome<bool> {
        match self.resolve(condition)? {
            Handle::Bool(truth) => Ok(truth),
            _ => Err(EvalError::IllTyped),
        }
    }

    /// The first item of a list and the others, unless it is empty.
    pub fn split_list(&mut self, list: Handle) -> Outcome<Option<(Handle, Handle)>> {
        let list = self.resolve(list)?;
        let node = self.node(list).ok_or(EvalError::IllTyped)?;
        match (node.kind, &node.args[..]) {
            (Kind::Builtin(Builtin::Nil), _) => Ok(None),
            (Kind::Builtin(Builtin::ListCons), &[item, others]) => Ok(Some((item, others))),
            _ => Err(EvalError::IllTyped),
        }
    }

    pub fn split_pair(&mut self, pair: Handle) -> Outcome<[Handle; 2]> {
        let pair = self.resolve(pair)?;
        let node = self.node(pair).filter(|node| node.kind == Kind::Builtin(Builtin::Pair));
        node.and_then(|node| node.args[..].try_into().ok()).ok_or(EvalError::IllTyped)
    }

    pub fn items(&mut self, mut list: Handle) -> Outcome<Vec<Handle>> {
        let mut items = Vec::new();
        while let Some((item, others)) = self.split_list(list)? {
            self.budget.spend(1)?;
            items.push(item);
            list = others;
        }
        Ok(items)
    }

    /// What a node is by one unfolding, unless it is in its outermost form.
    pub fn step(&mut self, id: u32) -> Outcome<Option<Handle>> {
        let Node { kind, args } = self.node_at(id);
        match (kind, &args[..]) {
            (Kind::Builtin(builtin), args) => self.step_builtin(builtin, args),
            (Kind::Call(symbol), args) => self.unfold_call(id, symbol, args).map(Some),
            (Kind::Unknown, args) => self.unfold_unknown(id, args).map(Some),
            (Kind::Element(index), &[stream]) => self.element(stream, index).map(Some),
            (Kind::FixedPoint, &[function]) => self.apply(function, Handle::Node(id)).map(Some),
            (Kind::Opaque(_), _) => Err(EvalError::IllTyped),
            _ => Ok(None),
        }
    }

    fn step_builtin(&mut self, builtin: Builtin, args: &[Handle]) -> Outcome<Option<Handle>> {
        use Builtin::*;
        let next = match (builtin, args) {
            (If, &[b, x, y]) => self.truth(b).map(|b| if b { x } else { y }),
            (Not, &[b]) => self.truth(b).map(|b| Handle::Bool(!b)),
            (And, &[a, b]) => self.truth(a).map(|holds| if holds { b } else { a }),
            (Or, &[a, b]) => self.truth(a).map(|holds| if holds { a } else { b }),
            (Equal, &[a, b]) => Ok(Handle::Bool(self.number(a)? == self.number(b)?)),
            (Less, &[a, b]) => self.compare(a, b).map(|order| Handle::Bool(order.is_lt())),
            (LessOrEqual, &[a, b]) => self.compare(a, b).map(|order| Handle::Bool(order.is_le())),
            (Sqrt, &[n]) => self.square_root(n),
            (Apply, &[function, argument]) => self.apply(function, argument),
            (First | Second, &[pair]) => {
                self.split_pair(pair).map(|it| it[usize::from(builtin == Second)])
            }
            (At | Element, &[stream, index]) => {
                self.count(index).and_then(|i| self.element(stream, i))
            }
            (Append, &[list, rest]) => self.put_in_front(Append, ListCons, list, rest),
            (Prepend, &[list, rest]) => self.put_in_front(Prepend, Cons, list, rest),
            (Length, &[list]) => self.length(list),
            (Replicate, &[count, item]) => self.replicate(count, item),
            (SeriesDivide, &[s, t]) => self.series_quotient(s, t),
            (SeriesPower, &[s, exponent]) => self.series_power(s, exponent),
            _ => return Ok(None),
        };
        next.map(Some)
    }

    #[inline(never)]
    fn square_root(&mut self, radicand: Handle) -> Outcome<Handle> {
        let root = self.exact(radicand)?.sqrt(&mut self.budget)?;
        self.store(root)
    }

    #[inline(never)]
    fn apply(&mut self, function: Handle, argument: Handle) -> Outcome<Handle> {
        let function = self.resolve(function)?;
        let Some(Node { kind: Kind::Closure(body), args: captured }) = self.node(function) else {
            return Err(EvalError::IllTyped);
        };
        let slots: Handles = std::iter::once(argument).chain(captured).collect();
        let body = self.bodies[body as usize].clone();
        self.build(&body, &Scope { parameters: &[], slots: &slots })
    }

    fn put_in_front(
        &mut self,
        operation: Builtin,
        constructor: Builtin,
        list: Handle,
        rest: Handle,
    ) -> Outcome<Handle> {
        let Some((item, others)) = self.split_list(list)? else { return Ok(rest) };
        let rest = self.builtin(operation, &[others, rest])?;
        self.builtin(constructor, &[item, rest])
    }

    #[inline(never)]
    fn length(&mut self, list: Handle) -> Outcome<Handle> {
        let length = self.items(list)?.len();
        self.store(Rational::from(length).into())
    }

    fn replicate(&mut self, count: Handle, item: Handle) -> Outcome<Handle> {
        let Some(fewer) = self.natural_minus(count, Handle::Small(1))? else {
            return self.builtin(Builtin::Nil, &[]);
        };
        let others = self.builtin(Builtin::Replicate, &[fewer, item])?;
        self.builtin(Builtin::ListCons, &[item, others])
    }

    /// `natural - amount`, unless that is negative.
    fn natural_minus(&mut self, natural: Handle, amount: Handle) -> Outcome<Option<Handle>> {
        let natural = self.number(natural)?;
        self.with_numbers(natural, amount, |natural, _, _| natural.to_natural().map(drop))?;
        if self.compare(natural, amount)?.is_lt() {
            return Ok(None);
        }
        self.calculate(Builtin::Subtract, natural, amount).map(Some)
    }

    fn unfold_call(&mut self, call: u32, symbol: u32, args: &[Handle]) -> Outcome<Handle> {
        let symbol = self.symbols[symbol as usize].clone();
        match self.definitions.get(&symbol) {
            Some(definition) => self.unfold(&definition.equations, args),
            None => self.unfold_unadmitted(call, &symbol, args),
        }
    }

    /// The right-hand side of the first equation whose patterns match.
    #[inline(never)]
    pub(super) fn unfold(&mut self, equations: &[Equation], args: &[Handle]) -> Outcome<Handle> {
        'equations: for equation in equations {
            let mut bindings = Bindings::new();
            for (pattern, &arg) in equation.left.args().iter().zip(args) {
                if !self.matches(pattern, arg, &mut bindings)? {
                    continue 'equations;
                }
            }
            return self.build(&equation.right, &Scope { parameters: &bindings, slots: &[] });
        }
        Err(EvalError::IllTyped)
    }

    fn matches<'t>(
        &mut self,
        pattern: &'t Term,
        value: Handle,
        bindings: &mut Bindings<'t>,
    ) -> Outcome<bool> {
        self.budget.spend(1)?;
        Ok(match (pattern.op(), pattern.args()) {
            (Op::Variable(_), _) => {
                bindings.push((pattern, value));
                true
            }
            _ if let Some(pattern::Linear { factor, variable, offset }) =
                pattern::linear(pattern) =>
            {
                let (factor, offset) = (self.store(factor.into())?, self.store(offset.into())?);
                let Some(rest) = self.natural_minus(value, offset)? else { return Ok(false) };
                let n = self.calculate(Builtin::Div, rest, factor)?;
                bindings.extend(variable.map(|variable| (variable, n)));
                self.calculate(Builtin::Mod, rest, factor)? == Handle::Small(0)
            }
            (Op::Builtin(op @ (Builtin::Pair | Builtin::Cons)), [first, rest]) => {
                let [a, b] = match op {
                    Builtin::Pair => self.split_pair(value)?,
                    _ => [
                        self.builtin(Builtin::Head, &[value])?,
                        self.builtin(Builtin::Tail, &[value])?,
                    ],
                };
                self.matches(first, a, bindings)? && self.matches(rest, b, bindings)?
            }
            (Op::Builtin(Builtin::True), _) => self.truth(value)?,
            (Op::Builtin(Builtin::False), _) => !self.truth(value)?,
            (Op::Builtin(Builtin::Nil), _) => self.split_list(value)?.is_none(),
            (Op::Builtin(Builtin::ListCons), [first, rest]) => {
                let Some((item, others)) = self.split_list(value)? else { return Ok(false) };
                self.matches(first, item, bindings)? && self.matches(rest, others, bindings)?
            }
            _ => return Err(EvalError::IllTyped),
        })
    }
}
