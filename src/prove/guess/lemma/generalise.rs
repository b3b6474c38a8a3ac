//! More general forms of an equation, which are often easier to prove.

use super::Guesser;
use super::accumulators::calls;
use crate::kernel::Builtin::*;
use crate::kernel::{Budget, Equation, Sign, Term, Type, TypeSubstitution};
use crate::prove::guess::{Names, put, put_all, variables};
use crate::rewrite::algebra::divide;
use itertools::{Itertools, iproduct};

/// How many guesses of each kind are tested.
const MAX_GUESSES: usize = 12;
const MAX_DIVISION_WORK: usize = 1_000;

impl Guesser<'_, '_> {
    /// Those that hold on samples without any assumption.
    pub fn generalisations(&mut self, equation: &Equation) -> Vec<Equation> {
        let mut found = Vec::from_iter(self.by_arguments(equation));
        let halved = equation.map(|side| self.with_halved_arguments(side));
        found.extend((halved != *equation).then(|| self.by_subterms(&halved)).flatten());
        found.extend(self.by_subterms(equation));
        for way in [equation.clone(), equation.flipped()] {
            found.extend(self.by_recurrence(&way));
        }
        found.extend(self.apart(equation));
        let general = self.by_constant(equation);
        found.extend(general.map(|general| general.map(|side| self.tidied(side))));
        found.iter().map(|general| self.renamed(general, equation)).unique().collect()
    }

    /// The new variables get their names in the order in which they appear.
    pub fn renamed(&self, general: &Equation, special: &Equation) -> Equation {
        let (old, new): (Vec<_>, Vec<_>) =
            variables(general.sides()).into_iter().partition(|variable| special.contains(variable));
        let mut names = self.names.only_avoiding(&old);
        let values = new.iter().map(|it| names.variable(it.ty(), it.variable_sign())).collect_vec();
        general.map(|side| side.substitute(&TypeSubstitution::default(), &new, &values))
    }

    /// Puts variables for the operands of `⋎` and the repeated subterms, as far as that stays true.
    pub fn by_subterms(&mut self, equation: &Equation) -> Option<Equation> {
        let all = || equation.sides().into_iter().flat_map(Term::subterms);
        let repeated = all().filter(|term| !is_leaf(term)).duplicates();
        let repeated = repeated.sorted_by_key(|term| std::cmp::Reverse(term.size()));
        let operands = all().filter(|term| term.is(Interleave)).flat_map(Term::args);
        let lone = operands.filter(|operand| all().filter(|it| it == operand).count() == 1);
        let (mut general, mut names) = (equation.clone(), self.names.clone());
        for part in lone.chain(repeated).take(MAX_GUESSES) {
            if general.contains(part) && part.as_variable().is_none() {
                let before = general.clone();
                let put = |variable: &Term| vec![before.map(|side| put(side, part, variable))];
                general = self.with_variable(part, &mut names, put).unwrap_or(before);
            }
        }
        (general != *equation).then(|| general.map(|side| self.tidied(side)))
    }

    /// Puts a variable for an argument that a recursion keeps, if it shares a variable with one that
    /// changes: from `f xs xs` to `f xs ys`.
    fn apart(&mut self, equation: &Equation) -> Option<Equation> {
        let (all, definitions) = (calls(equation), self.simplifier.definitions);
        all.iter().find_map(|call| {
            let equations = &definitions.get(call.as_defined()?)?.equations;
            let is_matched =
                |at: usize| equations.iter().any(|it| it.left.args()[at].as_variable().is_none());
            let (matched, kept): (Vec<_>, Vec<_>) =
                (0..call.args().len()).partition(|at| is_matched(*at));
            kept.into_iter().find_map(|at| {
                let arg = &call.args()[at];
                let is_matched = |it| matched.iter().any(|own| call.args()[*own].contains(it));
                arg.variables().any(is_matched).then_some(())?;
                self.with_variable(arg, &mut self.names.clone(), |variable| {
                    let alike =
                        all.iter().filter(|it| it.op() == call.op() && it.args()[at] == *arg);
                    let pairs = alike.map(|own| {
                        let mut args = own.args().to_vec();
                        args[at] = variable.clone();
                        ((*own).clone(), own.with_args(args))
                    });
                    let pairs = pairs.collect_vec();
                    vec![equation.map(|side| put_all(side, &pairs))]
                })
            })
        })
    }

    /// From `f c = c`, where `c = g c`, to `f s = g s`.
    fn by_recurrence(&mut self, Equation { left, right }: &Equation) -> Option<Equation> {
        let body = self.simplifier.body(right).filter(|_| left.contains(right))?;
        let halves = self.simplifier.halves(right).map(|[even, odd]| Interleave.of([&even, &odd]));
        let mut forms = [body].into_iter().chain(halves);
        forms.find_map(|form| self.by_subterms(&Equation::new(left.clone(), form)))
    }

    /// `term` with the streams that operators are applied to written by `⋎`, where that is known.
    fn with_halved_arguments(&mut self, term: &Term) -> Term {
        term.replace(&mut |call| {
            call.as_defined()?;
            let args = call.args().iter().map(|arg| {
                let halves = arg.as_defined().and_then(|_| self.simplifier.halves(arg));
                halves.map_or(arg.clone(), |[even, odd]| Interleave.of([&even, &odd]))
            });
            Some(call.with_args(args.collect_vec()))
        })
    }

    /// Puts variables for the arguments of one call, and says by how much those of another call of
    /// the same operator differ: from `f 1 = f 0 + 1` to `f (a + 1) = f a + 1`.
    fn by_arguments(&mut self, equation: &Equation) -> Option<Equation> {
        let calls = calls(equation);
        let pairs = iproduct!(&calls, &calls).filter(|(a, b)| a != b && a.op() == b.op());
        let pairs = pairs.filter(|(_, base)| equation.right.contains(base)).take(2).collect_vec();
        iproduct!(pairs, [false, true]).find_map(|((other, base), by_ratio)| {
            let mut names = self.names.clone();
            let mut args = [other.args().to_vec(), base.args().to_vec()];
            for (at, own) in base.args().iter().enumerate() {
                if !own.ty().is_numeric() || own.as_variable().is_some() {
                    continue;
                }
                let variable = names.variable(own.ty(), Sign::Any);
                args[0][at] = self.related(&other.args()[at], own, &variable, by_ratio)?;
                args[1][at] = variable;
            }
            let [new_other, new_base] = args.map(|args| base.with_args(args));
            let general = equation.map(|side| {
                side.replace(&mut |term| {
                    let pairs = [(other, &new_other), (base, &new_base)];
                    pairs.into_iter().find(|(old, _)| **old == term).map(|(_, new)| new.clone())
                })
            });
            (general != *equation && self.tester.holds(&general, &[]) == Some(true))
                .then_some(general)
        })
    }

    /// What is to `variable` as `other` is to `base`.
    fn related(
        &mut self,
        other: &Term,
        base: &Term,
        variable: &Term,
        by_ratio: bool,
    ) -> Option<Term> {
        let term = if by_ratio {
            let forms = self.simplifier.polynomial(other).zip(self.simplifier.polynomial(base))?;
            let ratio = divide(&forms.0, &forms.1, &mut Budget(MAX_DIVISION_WORK))?;
            Multiply.of([&self.simplifier.written(&ratio, base.ty()), variable])
        } else {
            Add.of([variable, &Subtract.of([other, base])])
        };
        Some(self.simplifier.simplify(&term))
    }

    /// Puts a variable for a constant in an argument on the left, and makes up for it on the right:
    /// from `f 0 = s` to `f a = s + repeat a`.
    fn by_constant(&mut self, equation: &Equation) -> Option<Equation> {
        let ways = [equation.clone(), equation.flipped()];
        let constants = ways.iter().flat_map(|way| {
            let args =
                way.left.subterms().filter(|it| it.as_defined().is_some()).flat_map(Term::args);
            args.filter_map(move |arg| Some((way, arg, constant_of(arg)?)))
        });
        constants.unique().take(3).collect_vec().into_iter().find_map(|(way, arg, constant)| {
            let sample = Term::new(constant.op().clone(), [], Type::Num);
            let like = if constant.is(Nil) { constant } else { &sample };
            self.with_variable(like, &mut self.names.clone(), |variable| {
                let value = if constant.ty().is_stream() {
                    Repeat.of([variable])
                } else {
                    variable.clone()
                };
                let general =
                    if arg == constant { value.clone() } else { Add.of([&arg.args()[0], &value]) };
                let left = with_argument(&way.left, arg, &general);
                let rights = compensated(&way.right, &left, constant, &value);
                rights.into_iter().map(|right| Equation::new(left.clone(), right)).collect()
            })
        })
    }

    /// The first of the `guesses` that holds, with a variable like `part`, natural only if need be.
    fn with_variable(
        &mut self,
        part: &Term,
        names: &mut Names,
        guesses: impl Fn(&Term) -> Vec<Equation>,
    ) -> Option<Equation> {
        let is_natural = self.simplifier.definitions.sign(part) >= Sign::Natural;
        for sign in [Sign::Any, Sign::Natural] {
            let mut fewer = names.clone();
            let mut has_value = false;
            for guess in guesses(&fewer.variable(part.ty(), sign)) {
                let verdict = self.tester.holds(&guess, &[]);
                if verdict == Some(true) {
                    *names = fewer;
                    return Some(guess);
                }
                has_value |= verdict.is_some();
            }
            if has_value || !is_natural {
                break;
            }
        }
        None
    }

    pub(super) fn tidied(&mut self, term: &Term) -> Term {
        std::cmp::min_by_key(term.clone(), self.simplifier.simplify(term), Term::size)
    }
}

/// What `right` may become when `value` takes the place of `constant`, giving `left`.
fn compensated(right: &Term, left: &Term, constant: &Term, value: &Term) -> Vec<Term> {
    let mut guesses = vec![put(right, constant, value), Append.of([right, value])];
    let heads = [left, right].map(|side| Repeat.of([&Head.of([side])]));
    for [new, old] in [[value, constant], heads.each_ref()] {
        guesses.push(Add.of([right, &Subtract.of([new, old])]));
        guesses.push(Multiply.of([right, &Divide.of([new, old])]));
    }
    guesses.into_iter().filter(Term::is_well_formed).collect()
}

/// `term` with `general` for `arg`, where that is an argument of a call.
fn with_argument(term: &Term, arg: &Term, general: &Term) -> Term {
    term.replace(&mut |call| {
        let args = call.args().iter().map(|own| if own == arg { general } else { own });
        let is_changed = call.as_defined().is_some() && call.args().contains(arg);
        is_changed.then(|| call.with_args(args.cloned()))
    })
}

/// The argument itself, or what is added in it.
fn constant_of(arg: &Term) -> Option<&Term> {
    let last = if arg.is(Add) { &arg.args()[1] } else { arg };
    (last.as_number().is_some() || last.is(Nil)).then_some(last)
}

fn is_leaf(term: &Term) -> bool {
    term.as_variable().is_some() || term.as_number().is_some()
}
