//! Looks through all small terms for one that has the values of a given term.

use super::{Tester, variables};
use crate::eval::Value;
use crate::kernel::{Builtin, Equation, Op, Term, Type, TypeSubstitution};
use rustc_hash::FxHashSet;

/// Terms that agree on so many samples and elements are taken for one.
const SAMPLES: usize = 2;
const ELEMENTS: usize = 5;
const MAX_TERMS: usize = 2_500;

/// What the terms are built from.
pub struct Vocabulary {
    pub leaves: Vec<Term>,
    pub operations: Vec<Op>,
    /// How many operations a term may have.
    pub size: usize,
}

impl Vocabulary {
    /// One of the smallest terms that seem to equal `target`, other than itself.
    pub fn equal_to(&self, target: &Term, tester: &mut Tester) -> Option<Term> {
        let wanted = values(target, tester)?;
        let needed = variables([target]);
        let (mut levels, mut seen, mut count) = (Vec::new(), FxHashSet::default(), 0);
        for size in 0..=self.size {
            let mut level = Vec::new();
            for term in self.terms(&levels) {
                let is_likely = || size < 2 || needed.iter().all(|it| term.contains(it));
                let may_equal = term.ty() == target.ty() && is_likely();
                if term.contains(target) || (size == self.size && !may_equal) {
                    continue;
                }
                count += 1;
                if count > MAX_TERMS || tester.is_spent() {
                    return None;
                }
                let Some(values) = values(&term, tester) else { continue };
                let equation = Equation::new(target.clone(), term.clone());
                if may_equal && values == wanted && tester.holds(&equation, &[]) == Some(true) {
                    return Some(term);
                }
                if seen.insert((term.ty(), values)) {
                    level.push(term);
                }
            }
            levels.push(level);
        }
        None
    }

    /// Those with one operation more than the last of the `levels` has.
    fn terms(&self, levels: &[Vec<Term>]) -> Vec<Term> {
        let Some(size) = levels.len().checked_sub(1) else { return self.leaves.clone() };
        let mut terms = Vec::new();
        for op in &self.operations {
            let (parameters, result) = match op {
                Op::Builtin(builtin) => builtin.signature(),
                Op::Defined(symbol) => (&symbol.parameters[..], symbol.result),
                _ => continue,
            };
            let mut partial = vec![(Vec::new(), TypeSubstitution::default(), 0)];
            for (position, parameter) in parameters.iter().enumerate() {
                let is_last = position + 1 == parameters.len();
                let longer = partial.iter().flat_map(|(args, types, used)| {
                    let sizes = if is_last { size - used } else { 0 }..=size - used;
                    sizes.flat_map(move |own| {
                        levels[own].iter().filter_map(move |arg| {
                            let mut types = types.clone();
                            let fits = types.bind(*parameter, arg.ty());
                            fits.then(|| {
                                ([&args[..], std::slice::from_ref(arg)].concat(), types, used + own)
                            })
                        })
                    })
                });
                partial = longer.take(MAX_TERMS).collect();
            }
            let calls = partial.into_iter().filter(|(.., used)| *used == size);
            terms.extend(
                calls.map(|(args, types, _)| Term::new(op.clone(), args, types.apply(result))),
            );
        }
        terms.retain(|term| term.is_well_formed() && !is_mirrored(term));
        terms
    }
}

fn values(term: &Term, tester: &mut Tester) -> Option<Vec<Value>> {
    let samples = (0..SAMPLES).map(|sample| tester.value(term, sample, ELEMENTS));
    samples.collect()
}

/// Whether it is the worse spelling of a sum or a product: a numeral is added last, and multiplies
/// first.
fn is_mirrored(term: &Term) -> bool {
    let is_numeral = |term: &Term| term.as_number().is_some() && term.ty() == Type::Num;
    match term.as_builtin() {
        Some((Builtin::Add, [a, b]) | (Builtin::Multiply, [b, a])) => {
            is_numeral(a) && !is_numeral(b)
        }
        _ => false,
    }
}
