//! The defining equations of the built-in operations, read from left to right.

use super::Builtin::{self, *};
use super::ring::as_natural;
use super::{Definitions, Op, Ring, Sign, Term, Type};
use dashu_base::SquareRoot;

/// What the outermost operation of `term` gives, if its arguments have the shape that it needs.
pub fn compute(term: &Term, definitions: &Definitions) -> Option<Term> {
    let (op, args) = term.as_builtin()?;
    let (first, rest) = args.split_first()?;
    Some(match (op, first.as_builtin(), rest) {
        (At | Element, _, [index]) if definitions.sign(index) < Sign::Natural => return None,
        (Head | Tail | Evens | At | Element, ..) => {
            Observer { op, index: rest, definitions }.through(first)?
        }
        (First, Some((Pair, [part, _])), []) | (Second, Some((Pair, [_, part])), []) => {
            part.clone()
        }
        (Floor, _, []) => Term::number(first.as_number()?.floor(), term.ty()),
        (Div, _, [b]) => Floor.of([&Divide.of([first, b])]),
        (Mod, _, [b]) => Subtract.of([first, &Multiply.of([b, &Div.of([first, b])])]),
        (Abs | Min | Max | Below, ..) if term.ty() == Type::Num => by_order(op, args)?,
        (Apply, _, [argument]) => first.beta(argument)?,
        (If, Some((True, _)), [chosen, _]) | (If, Some((False, _)), [_, chosen]) => chosen.clone(),
        (Not, Some((value @ (True | False), _)), []) => Term::truth(value == False),
        (And, Some((True, _)), [other]) | (Or, Some((False, _)), [other]) => other.clone(),
        (And, Some((False, _)), _) | (Or, Some((True, _)), _) => first.clone(),
        (Equal, _, [second]) => Term::truth(first.as_number()? == second.as_number()?),
        (Less, _, [second]) => Term::truth(first.as_number()? < second.as_number()?),
        (LessOrEqual, _, [second]) => Not.of([&Less.of([second, first])]),
        (Append | Prepend, Some((Nil, _)), [back]) => back.clone(),
        (Append, Some((ListCons, [a, more])), [back]) => ListCons.of([a, &Append.of([more, back])]),
        (Prepend, Some((ListCons, [a, more])), [back]) => Cons.of([a, &Prepend.of([more, back])]),
        (Length, Some((Nil, _)), []) => number(0),
        (Length, Some((ListCons, [_, more])), []) => Add.of([&number(1), &Length.of([more])]),
        (Sqrt, _, []) => {
            let square = as_natural(first.as_number()?)?;
            let root = square.sqrt();
            (&root * &root == square).then(|| Term::number(root, Type::Num))?
        }
        _ => return None,
    })
}

fn by_order(op: Builtin, args: &[Term]) -> Option<Term> {
    Some(match (op, args) {
        (Abs, [a]) => If.of([&Less.of([a, &number(0)]), &Negate.of([a]), a]),
        (Min, [a, b]) => If.of([&Less.of([a, b]), a, b]),
        (Max, [a, b]) => If.of([&Less.of([a, b]), b, a]),
        (Below, [a, b]) => If.of([&Less.of([a, b]), &number(1), &number(0)]),
        _ => return None,
    })
}

/// `head`, `tail`, `Evens`, `At` or `Element`: each commutes with every point-wise operation.
struct Observer<'a> {
    op: Builtin,
    /// The natural index for `At` and `Element`, else empty.
    index: &'a [Term],
    definitions: &'a Definitions,
}

impl Observer<'_> {
    fn of(&self, stream: &Term) -> Term {
        self.through(stream).unwrap_or_else(|| {
            Term::builtin(self.op, std::iter::once(stream).chain(self.index).cloned())
        })
    }

    fn through(&self, stream: &Term) -> Option<Term> {
        let gives_element = matches!(self.op, Head | At | Element);
        if let Op::Number(value) = stream.op() {
            let ty = if gives_element { Type::Num } else { stream.ty() };
            return Some(Term::number(value.clone(), ty));
        }
        let (op, args) = stream.as_builtin()?;
        let observed = |streams: &[Term]| streams.iter().map(|s| self.of(s)).collect::<Vec<_>>();
        Some(match (op, args) {
            _ if op.is_arithmetic() => Term::builtin(op, observed(args)),
            (Repeat, [a]) => if gives_element { a } else { stream }.clone(),
            (Choose, _) => Term::builtin(if gives_element { If } else { Choose }, observed(args)),
            (If, [b, s, t]) => If.of([b, &self.of(s), &self.of(t)]),
            (Map | Zip, [f, streams @ ..]) if gives_element => {
                observed(streams).iter().fold(f.clone(), |f, element| Apply.of([&f, element]))
            }
            (Map | Zip, [f, streams @ ..]) => {
                stream.with_args(std::iter::once(f.clone()).chain(observed(streams)))
            }
            _ if self.op == Head => self.head(op, args)?,
            _ if self.op == Tail => self.tail(op, args, stream)?,
            _ if self.op == Evens => evens(op, args, stream)?,
            (Evens, [s]) if self.op == At => {
                At.of([s, &Multiply.of([&number(2), self.index.first()?])])
            }
            _ => return None,
        })
    }

    fn head(&self, op: Builtin, args: &[Term]) -> Option<Term> {
        Some(match (op, args) {
            (Cons, [a, _]) | (Const, [a]) => a.clone(),
            (Interleave, [s, _]) | (Evens, [s]) => self.of(s),
            (Z, []) => number(0),
            (Convolve, [s, t]) => Multiply.of([&self.of(s), &self.of(t)]),
            (SeriesDivide, [s, t]) => Divide.of([&self.of(s), &self.of(t)]),
            (Recip, [s]) => Ring::Pointwise.inverse(&self.of(s)),
            (SeriesPower, [s, n]) if self.definitions.sign(n) >= Sign::Integer => {
                Power.of([&self.of(s), n])
            }
            _ => return None,
        })
    }

    /// The tails of arguments stay folded: pushing on through products would grow quadratically.
    fn tail(&self, op: Builtin, args: &[Term], whole: &Term) -> Option<Term> {
        let scaled = |factor: &Term, s: &Term| Multiply.of([&Repeat.of([factor]), s]);
        Some(match (op, args) {
            (Cons, [_, s]) => s.clone(),
            (Interleave, [s, t]) => Interleave.of([t, &self.of(s)]),
            (Evens, [s]) => Evens.of([&Tail.of([&Tail.of([s])])]),
            (Const, _) => Term::number(0, Type::NUMBERS),
            (Z, []) => Const.of([&number(1)]),
            (Convolve, [s, t]) => {
                Add.of([&scaled(&Head.of([s]), &Tail.of([t])), &Convolve.of([&Tail.of([s]), t])])
            }
            (SeriesDivide, [s, t]) => Tail.of([&Convolve.of([s, &Recip.of([t])])]),
            (Recip, [s]) => {
                let factor = Divide.of([&number(-1), &Head.of([s])]);
                scaled(&factor, &Convolve.of([&Tail.of([s]), whole]))
            }
            (SeriesPower, [s, n]) => {
                let less = as_natural(&(n.as_number()? - super::Rational::ONE))?;
                Tail.of([&Convolve.of([s, &SeriesPower.of([s, &Term::number(less, Type::Num)])])])
            }
            _ => return None,
        })
    }
}

fn evens(op: Builtin, args: &[Term], whole: &Term) -> Option<Term> {
    Some(match (op, args) {
        (Cons, [a, s]) => Cons.of([a, &Evens.of([&Tail.of([s])])]),
        (Interleave, [s, _]) => s.clone(),
        (Const, _) => whole.clone(),
        (Z, []) => Term::number(0, Type::NUMBERS),
        _ => return None,
    })
}

fn number(value: i32) -> Term {
    Term::number(value, Type::Num)
}
