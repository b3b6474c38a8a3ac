//! The background laws that neither a normal form nor a defining equation covers.

use super::Builtin::{self, *};
use super::{Definitions, Equation, Formula, Op, Rational, Ring, Sign, Term, Type};

/// Each law is given with the arguments that it takes, in order. `m` and `n` must be natural, `j`
/// and `k` integers, and `p` positive. With `Ring::Series`, read `× recip ^^ const` for `* 1/ ^ repeat`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Law {
    /// `s`: `s = head s ≺ tail s`
    Extensionality,
    /// `s`: `s = evens s ⋎ evens (tail s)`
    Unzip,
    /// `a s`: `a ≺ s = const a + z × s`
    Horner,
    /// `a j k`: `a ^ (j + k) = a ^ j * a ^ k` if both are natural, or if `a * (1 / a) = 1`
    PowerOfSum(Ring),
    /// `a j k`: `a ^ (j * k) = (a ^ j) ^ k`; for series, both must be natural
    PowerOfPower(Ring),
    /// `a b k`: `(a * b) ^ k = a ^ k * b ^ k`
    PowerOfProduct(Ring),
    /// `k`: `1 ^ k = 1`
    PowerOfOne,
    /// `a k`: `repeat a ^ repeat k = repeat (a ^ k)`
    PowerOfScalar(Ring),
    /// `a k`: `a ^ (-k) = (1 / a) ^ k`; for series, `k` must be natural
    NegativePower(Ring),
    /// `a b`: `1 / (a * b) = 1 / a * (1 / b)`
    InverseOfProduct(Ring),
    /// `a k`: `1 / a ^ k = (1 / a) ^ k`; for series, `k` must be natural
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
    /// `a b`: `a = b` if `(a < b) = False` and `(b < a) = False`
    Antisymmetry,
    /// `a b`: `(a == b) = (not (a < b) && not (b < a))`
    EqualByOrder,
    /// `a`: `a ≠ 0` if `(a == 0) = False`
    UnequalIsNonZero,
    /// `a b`: `(0 < a * b) = (0 < b)` if `(0 < a) = True`
    PositiveFactor,
    /// `a k`: `(0 < a ^ k) = True` if `(0 < a) = True`
    PowerIsPositive,
    /// `a`: `(a * a < 0) = False`
    SquareIsNotNegative,
    /// `n`: `(sqrt n < 0) = False`
    RootIsNotNegative,
    /// `a`: `(a < floor a) = False`
    FloorIsAtMost,
    /// `a`: `(a < floor a + 1) = True`
    FloorIsNear,
    /// `a k`: `floor (a + k) = floor a + k`
    FloorOfSum,
    /// `s`: `s !! 0 = head s`
    AtZero,
    /// `s n`: `s !! (n + 1) = tail s !! n`
    AtSuccessor,
    /// `t`: `t = (fst t, snd t)`
    PairOfParts,
    /// `a as b bs`: `(a, as) = (b, bs)` if `a : as = b : bs`
    ListParts,
}

impl Law {
    /// The law at `args`, and the conditions under which it holds. `None` if an argument is
    /// missing or lacks its sign; types are left to `Equation::is_well_formed`.
    pub fn instance(self, args: &[Term], definitions: &Definitions) -> Option<(Equation, Formula)> {
        let natural = |term: &Term| definitions.sign(term) >= Sign::Natural;
        let integer = |term: &Term| definitions.sign(term) >= Sign::Integer;
        // `recip (recip s)` need not be `s`.
        let invertible =
            |ring, k: &Term| if ring == Ring::Series { natural(k) } else { integer(k) };
        let positive = |term: &Term| definitions.sign(term) == Sign::Positive;
        let zero = || Term::number(0, Type::Num);
        let one = |ring: Ring, like: &Term| ring.number(Rational::ONE, like.ty());
        let less = |a: &Term, b: &Term, value| (Less.of([a, b]), Term::truth(value));
        let mut conditions = Vec::new();
        let mut demand = |(left, right)| conditions.push(Equation::new(left, right));
        let non_zero = |a: &Term| (Divide.of([a, a]), one(Ring::Pointwise, a));
        let (left, right) = match (self, args) {
            (Law::Extensionality, [s]) => (s.clone(), Cons.of([&Head.of([s]), &Tail.of([s])])),
            (Law::Unzip, [s]) => {
                (s.clone(), Interleave.of([&Evens.of([s]), &Evens.of([&Tail.of([s])])]))
            }
            (Law::Horner, [a, s]) => {
                (Cons.of([a, s]), Add.of([&Const.of([a]), &Convolve.of([&Z.of([]), s])]))
            }
            (Law::PowerOfSum(ring), [a, m, n]) if integer(m) && integer(n) => {
                if !(natural(m) && natural(n)) {
                    demand((ring.product().of([a, &ring.inverse(a)]), one(ring, a)));
                }
                let power = |n: &Term| ring.power().of([a, n]);
                (power(&Add.of([m, n])), ring.product().of([&power(m), &power(n)]))
            }
            (Law::PowerOfPower(ring), [a, m, n]) if invertible(ring, m) && invertible(ring, n) => {
                let power = ring.power();
                (power.of([a, &Multiply.of([m, n])]), power.of([&power.of([a, m]), n]))
            }
            (Law::PowerOfProduct(ring), [a, b, n]) if integer(n) => {
                let power = |a: &Term| ring.power().of([a, n]);
                (power(&ring.product().of([a, b])), ring.product().of([&power(a), &power(b)]))
            }
            (Law::PowerOfOne, [n]) if integer(n) => {
                (Power.of([&one(Ring::Pointwise, n), n]), one(Ring::Pointwise, n))
            }
            (Law::PowerOfScalar(ring), [a, n]) if integer(n) => {
                let exponent = if ring == Ring::Pointwise { Repeat.of([n]) } else { n.clone() };
                let embed = |a: &Term| ring.embedding().of([a]);
                (ring.power().of([&embed(a), &exponent]), embed(&Power.of([a, n])))
            }
            (Law::NegativePower(ring), [a, n]) if invertible(ring, n) => {
                (ring.power().of([a, &Negate.of([n])]), ring.power().of([&ring.inverse(a), n]))
            }
            (Law::InverseOfProduct(ring), [a, b]) => (
                ring.inverse(&ring.product().of([a, b])),
                ring.product().of([&ring.inverse(a), &ring.inverse(b)]),
            ),
            (Law::InverseOfPower(ring), [a, n]) if invertible(ring, n) => {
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
                demand((ring.product().of([a, b]), one(ring, a)));
                (ring.inverse(a), b.clone())
            }
            (Law::PositiveCancels, [p]) if positive(p) => non_zero(p),
            (Law::FactorCancels, [a, b]) => {
                demand(non_zero(&Multiply.of([a, b])));
                non_zero(a)
            }
            (Law::RecipCancels, [s]) => {
                demand(non_zero(&Head.of([s])));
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
                demand(non_zero(a));
                (Equal.of([a, &zero()]), Term::truth(false))
            }
            (Law::NaturalIsNotNegative, [n]) if natural(n) => less(n, &zero(), false),
            (Law::NegatedPositiveIsNegative, [p]) if positive(p) => {
                less(&Negate.of([p]), &zero(), true)
            }
            (Law::Antisymmetry, [a, b]) => {
                demand(less(a, b, false));
                demand(less(b, a, false));
                (a.clone(), b.clone())
            }
            (Law::EqualByOrder, [a, b]) => {
                let at_least = |a, b| Not.of([&Less.of([a, b])]);
                (Equal.of([a, b]), And.of([&at_least(a, b), &at_least(b, a)]))
            }
            (Law::UnequalIsNonZero, [a]) => {
                demand((Equal.of([a, &zero()]), Term::truth(false)));
                non_zero(a)
            }
            (Law::PositiveFactor, [a, b]) => {
                demand(less(&zero(), a, true));
                (Less.of([&zero(), &Multiply.of([a, b])]), Less.of([&zero(), b]))
            }
            (Law::PowerIsPositive, [a, k]) if integer(k) => {
                demand(less(&zero(), a, true));
                less(&zero(), &Power.of([a, k]), true)
            }
            (Law::SquareIsNotNegative, [a]) => less(&Multiply.of([a, a]), &zero(), false),
            (Law::RootIsNotNegative, [n]) if natural(n) => less(&Sqrt.of([n]), &zero(), false),
            (Law::FloorIsAtMost, [a]) => less(a, &Floor.of([a]), false),
            (Law::FloorIsNear, [a]) => {
                less(a, &Add.of([&Floor.of([a]), &one(Ring::Pointwise, a)]), true)
            }
            (Law::FloorOfSum, [a, k]) if integer(k) => {
                (Floor.of([&Add.of([a, k])]), Add.of([&Floor.of([a]), k]))
            }
            (Law::AtZero, [s]) => (At.of([s, &zero()]), Head.of([s])),
            (Law::AtSuccessor, [s, n]) if natural(n) => {
                (At.of([s, &Add.of([n, &one(Ring::Pointwise, n)])]), At.of([&Tail.of([s]), n]))
            }
            (Law::PairOfParts, [t]) => (t.clone(), Pair.of([&First.of([t]), &Second.of([t])])),
            (Law::ListParts, [a, more, b, others]) => {
                demand((ListCons.of([a, more]), ListCons.of([b, others])));
                (Pair.of([a, more]), Pair.of([b, others]))
            }
            _ => return None,
        };
        Some((Equation::new(left, right), conditions))
    }
}
