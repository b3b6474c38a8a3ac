use super::{by_cases, follows, matched};
use crate::kernel::Builtin::*;
use crate::kernel::{Definitions, Equation, Sign, Term, Type};

fn variables(sign: Sign, ty: Type) -> [Term; 3] {
    ["a", "b", "c"].map(|name| Term::variable(name, 0, sign, ty))
}

fn number(value: i32) -> Term {
    Term::number(value, Type::Num)
}

fn holds(conditions: &[Equation], goal: Equation) -> bool {
    follows(&Definitions::default(), conditions, &goal)
}

#[test]
fn orders_chain_between_numbers_and_between_streams() {
    for ty in [Type::Num, Type::NUMBERS, Type::Numeric(0)] {
        let [a, b, c] = &variables(Sign::Any, ty);
        assert!(holds(&[Equation::less(a, b), Equation::at_most(b, c)], Equation::less(a, c)));
        assert!(!holds(&[Equation::at_most(a, b), Equation::at_most(b, c)], Equation::less(a, c)));
        assert!(holds(&[], Equation::at_most(&Min.of([a, b]), &Max.of([b, c]))));
        assert!(!holds(&[], Equation::at_most(&Min.of([a, b]), c)));
    }
}

#[test]
fn only_integers_are_rounded() {
    for (sign, is_rounded) in [(Sign::Natural, true), (Sign::Any, false)] {
        let [n, m, _] = &variables(sign, Type::Num);
        let at_least_one = Equation::at_most(&number(1), n);
        assert_eq!(holds(&[Equation::less(&number(0), n)], at_least_one.clone()), is_rounded);
        assert_eq!(holds(&[Equation::non_zero(n)], at_least_one), is_rounded);
        let [even, twice] = [n, m].map(|it| Multiply.of([&number(2), it]));
        let is_odd = Equation::new(even, Add.of([&twice, &number(1)]));
        let absurd = Equation::new(Term::truth(true), Term::truth(false));
        assert_eq!(holds(&[is_odd], absurd), is_rounded);
    }
}

#[test]
fn quotients_and_remainders_are_bounded() {
    let [n, m, _] = &variables(Sign::Natural, Type::Num);
    let half = Div.of([n, &number(2)]);
    assert!(holds(&[], Equation::at_most(&half, n)));
    assert!(!holds(&[], Equation::less(&half, n)));
    assert!(holds(&[], Equation::at_most(&Mod.of([n, &number(3)]), &number(2))));
    let is_below = Equation::less(&Mod.of([n, m]), m);
    assert!(holds(&[Equation::non_zero(m)], is_below.clone()));
    assert!(!holds(&[], is_below));
}

#[test]
fn a_repeated_variable_matches_equal_terms() {
    let ([x, ..], [a, b, _]) =
        (variables(Sign::Any, Type::Numeric(0)), variables(Sign::Any, Type::Num));
    let (own, twice) = (std::slice::from_ref(&x), Add.of([&x, &x]));
    let binding = matched(own, &twice, &Add.of([&b, &b])).unwrap();
    assert_eq!(binding.apply(own, &Negate.of([&x])), Negate.of([&b]));
    assert_eq!(matched(own, &twice, &Add.of([&a, &b])), None);
}

#[test]
fn an_element_at_zero_is_the_head() {
    let [s, ..] = &variables(Sign::Any, Type::NUMBERS);
    let element = |index| by_cases(&At.of([s, &index]), &Definitions::default(), Term::clone);
    assert_eq!(element(number(0)), Some(Head.of([s])));
    assert_eq!(element(Head.of([s])), None);
}
