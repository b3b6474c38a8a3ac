//! The background laws that neither a normal form nor a defining equation covers.

use super::Builtin::{self, *};
use super::{Definitions, Equation, Op, Rational, Ring, Sign, Term, Type};

/// Each law is given with the arguments that it takes, in order. `m` and `n` must be natural and
/// `p` positive. With `Ring::Series`, read `× recip ^^ const` for `* 1/ ^ repeat`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Law {
    /// `s`: `s = head s ≺ tail s`
    Extensionality,
    /// `s`: `s = evens s ⋎ evens (tail s)`
    Unzip,
    /// `a s`: `a ≺ s = const a + z × s`
    Horner,
    /// `a m n`: `a ^ (m + n) = a ^ m * a ^ n`
    PowerOfSum(Ring),
    /// `a m n`: `a ^ (m * n) = (a ^ m) ^ n`
    PowerOfPower(Ring),
    /// `a b n`: `(a * b) ^ n = a ^ n * b ^ n`
    PowerOfProduct(Ring),
    /// `n`: `1 ^ n = 1`
    PowerOfOne,
    /// `a n`: `repeat a ^ repeat n = repeat (a ^ n)`
    PowerOfScalar(Ring),
    /// `a b`: `1 / (a * b) = 1 / a * (1 / b)`
    InverseOfProduct(Ring),
    /// `a n`: `1 / a ^ n = (1 / a) ^ n`
    InverseOfPower(Ring),
    /// `a`: `1 / repeat a = repeat (1 / a)`
    InverseOfScalar(Ring),
    /// `a`: `1 / (1 / a) = a`
    InverseOfInverse,
    /// `a b`: `1 / a = b` if `a * b = 1`
    UniqueInverse(Ring),
    /// `p`: `p / p = 1`
    PositiveCancels,
    /// `a b`: `a / a = 1` if `a * b ≠ 0`
    FactorCancels,
    /// `s`: `s × recip s = const 1` if `head s ≠ 0`
    RecipCancels,
    /// `m n`: `sqrt (m * n) = sqrt m * sqrt n`
    RootOfProduct,
    /// `a`: `replicate 0 a = []`
    ReplicateZero,
    /// `n a`: `replicate (n + 1) a = a : replicate n a`
    ReplicateSuccessor,
    /// `a b`: `(a == b) = (a - b == 0)`, and likewise for `<`
    CompareDifference(Builtin),
    /// `a`: `(a == 0) = (-a == 0)`
    EqualNegated,
    /// `a`: `(a == 0) = False` if `a ≠ 0`
    NonZeroIsUnequal,
    /// `n`: `(n < 0) = False`
    NaturalIsNotNegative,
    /// `p`: `(-p < 0) = True`
    NegatedPositiveIsNegative,
}

impl Law {
    /// The law at `args`, and the condition under which it holds. `None` if an argument is
    /// missing or lacks its sign; types are left to `Equation::is_well_formed`.
    pub fn instance(
        self,
        args: &[Term],
        definitions: &Definitions,
    ) -> Option<(Equation, Option<Equation>)> {
        let natural = |term: &Term| definitions.sign(term) >= Sign::Natural;
        let positive = |term: &Term| definitions.sign(term) == Sign::Positive;
        let zero = || Term::number(0, Type::Num);
        let one = |ring: Ring, like: &Term| ring.number(Rational::ONE, like.ty());
        let mut condition = None;
        let (left, right) = match (self, args) {
            (Law::Extensionality, [s]) => (s.clone(), Cons.of([&Head.of([s]), &Tail.of([s])])),
            (Law::Unzip, [s]) => {
                (s.clone(), Interleave.of([&Evens.of([s]), &Evens.of([&Tail.of([s])])]))
            }
            (Law::Horner, [a, s]) => {
                (Cons.of([a, s]), Add.of([&Const.of([a]), &Convolve.of([&Z.of([]), s])]))
            }
            (Law::PowerOfSum(ring), [a, m, n]) if natural(m) && natural(n) => {
                let power = |n: &Term| ring.power().of([a, n]);
                (power(&Add.of([m, n])), ring.product().of([&power(m), &power(n)]))
            }
            (Law::PowerOfPower(ring), [a, m, n]) if natural(m) && natural(n) => {
                let power = ring.power();
                (power.of([a, &Multiply.of([m, n])]), power.of([&power.of([a, m]), n]))
            }
            (Law::PowerOfProduct(ring), [a, b, n]) if natural(n) => {
                let power = |a: &Term| ring.power().of([a, n]);
                (power(&ring.product().of([a, b])), ring.product().of([&power(a), &power(b)]))
            }
            (Law::PowerOfOne, [n]) if natural(n) => {
                (Power.of([&one(Ring::Pointwise, n), n]), one(Ring::Pointwise, n))
            }
            (Law::PowerOfScalar(ring), [a, n]) if natural(n) => {
                let exponent = if ring == Ring::Pointwise { Repeat.of([n]) } else { n.clone() };
                let embed = |a: &Term| ring.embedding().of([a]);
                (ring.power().of([&embed(a), &exponent]), embed(&Power.of([a, n])))
            }
            (Law::InverseOfProduct(ring), [a, b]) => (
                ring.inverse(&ring.product().of([a, b])),
                ring.product().of([&ring.inverse(a), &ring.inverse(b)]),
            ),
            (Law::InverseOfPower(ring), [a, n]) if natural(n) => {
                (ring.inverse(&ring.power().of([a, n])), ring.power().of([&ring.inverse(a), n]))
            }
            (Law::InverseOfScalar(ring), [a]) => {
                let embed = |a: &Term| ring.embedding().of([a]);
                (ring.inverse(&embed(a)), embed(&Ring::Pointwise.inverse(a)))
            }
            (Law::InverseOfInverse, [a]) => {
                (Ring::Pointwise.inverse(&Ring::Pointwise.inverse(a)), a.clone())
            }
            (Law::UniqueInverse(ring), [a, b]) => {
                condition = Some(Equation::new(ring.product().of([a, b]), one(ring, a)));
                (ring.inverse(a), b.clone())
            }
            (Law::PositiveCancels, [p]) if positive(p) => {
                return Some((Equation::non_zero(p), None));
            }
            (Law::FactorCancels, [a, b]) => {
                return Some((
                    Equation::non_zero(a),
                    Some(Equation::non_zero(&Multiply.of([a, b]))),
                ));
            }
            (Law::RecipCancels, [s]) => {
                condition = Some(Equation::non_zero(&Head.of([s])));
                (Convolve.of([s, &Recip.of([s])]), one(Ring::Series, s))
            }
            (Law::RootOfProduct, [m, n]) if natural(m) && natural(n) => {
                (Sqrt.of([&Multiply.of([m, n])]), Multiply.of([&Sqrt.of([m]), &Sqrt.of([n])]))
            }
            (Law::ReplicateZero, [a]) => {
                (Replicate.of([&zero(), a]), Term::new(Op::Builtin(Nil), [], Type::list(a.ty())))
            }
            (Law::ReplicateSuccessor, [n, a]) if natural(n) => (
                Replicate.of([&Add.of([n, &one(Ring::Pointwise, n)]), a]),
                ListCons.of([a, &Replicate.of([n, a])]),
            ),
            (Law::CompareDifference(relation @ (Equal | Less)), [a, b]) => {
                (relation.of([a, b]), relation.of([&Subtract.of([a, b]), &zero()]))
            }
            (Law::EqualNegated, [a]) => {
                (Equal.of([a, &zero()]), Equal.of([&Negate.of([a]), &zero()]))
            }
            (Law::NonZeroIsUnequal, [a]) => {
                condition = Some(Equation::non_zero(a));
                (Equal.of([a, &zero()]), Term::truth(false))
            }
            (Law::NaturalIsNotNegative, [n]) if natural(n) => {
                (Less.of([n, &zero()]), Term::truth(false))
            }
            (Law::NegatedPositiveIsNegative, [p]) if positive(p) => {
                (Less.of([&Negate.of([p]), &zero()]), Term::truth(true))
            }
            _ => return None,
        };
        Some((Equation::new(left, right), condition))
    }
}
