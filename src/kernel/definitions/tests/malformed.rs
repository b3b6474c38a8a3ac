//! Groups and links that no source text gives.

use crate::kernel::Builtin::{Add, Cons, Head, Length, Map, Nil, Repeat, Subtract, Tail};
use crate::kernel::{
    Definitions, Equation, LinkEquation, Op, Rational, Refusal, Sign, Symbol, Term, Type, Unguarded,
};

#[test]
fn equations_must_define_their_symbol() {
    let (a, b, n) = (variable("a", Type::Num), variable("b", Type::Num), natural("n"));
    let half = Term::number(Rational::ONE / Rational::from(2), Type::Num);
    let open_type = Term::new(Op::Builtin(Nil), [], Type::list(Type::Any(7)));
    let unknown = Term::new(Op::Unknown, [], Type::NUMBERS);
    let stranger = call(&Definitions::default().declare("g", vec![], Type::Num), []);
    let cases = [
        ("a free variable", [&a, &n], b.clone()),
        ("a variable with another mark", [&a, &n], natural("a")),
        ("a repeated variable", [&a, &a], a.clone()),
        ("a difference as a pattern", [&Subtract.of([&n, &number(1)]), &a], a.clone()),
        ("a sum of variables as a pattern", [&Add.of([&n, &b]), &a], a.clone()),
        ("a successor of any number", [&Add.of([&b, &number(1)]), &a], a.clone()),
        ("a negative step", [&Add.of([&n, &number(-1)]), &a], a.clone()),
        ("a fraction as a pattern", [&half, &a], a.clone()),
        ("sides of two types", [&a, &b], Repeat.of([&a])),
        ("an ill-typed body", [&a, &b], Add.of([&a, &Term::truth(true)])),
        ("a loose slot", [&a, &b], Term::new(Op::Slot(0), [], Type::Num)),
        ("an unknown", [&a, &b], Head.of([&unknown])),
        ("a type variable of its own", [&a, &b], Length.of([&open_type])),
        ("a symbol of another table", [&a, &b], stranger),
    ];
    for (fault, patterns, body) in cases {
        let mut definitions = Definitions::default();
        let f = definitions.declare("f", vec![Type::Num; 2], Type::Num);
        let equation = Equation::new(call(&f, patterns), body);
        assert!(is_malformed(definitions.admit(vec![(f.clone(), vec![equation])])), "{fault}");
        assert!(definitions.get(&f).is_none(), "{fault}");
    }
}

#[test]
fn an_equation_at_an_instance_does_not_define_a_generic_symbol() {
    let mut definitions = Definitions::default();
    let f = definitions.declare("f", vec![], Type::Any(0));
    let equation = Equation::new(Term::new(Op::Defined(f.clone()), [], Type::Num), number(0));
    assert!(is_malformed(definitions.admit(vec![(f, vec![equation])])));
}

#[test]
fn each_symbol_is_admitted_once_and_after_those_it_uses() {
    let mut definitions = Definitions::default();
    let [f, g] = ["f", "g"].map(|name| definitions.declare(name, vec![], Type::Num));
    let foreign = Definitions::default().declare("f", vec![], Type::Num);
    let is = |symbol: &Symbol, body| (symbol.clone(), vec![Equation::new(call(symbol, []), body)]);
    assert!(is_malformed(definitions.admit(vec![is(&f, call(&g, []))])));
    assert!(is_malformed(definitions.admit(vec![is(&f, number(0)), is(&f, number(1))])));
    assert!(is_malformed(definitions.admit(vec![is(&foreign, number(0))])));
    assert!(is_malformed(definitions.admit(vec![(f.clone(), is(&g, number(0)).1)])));
    assert!(matches!(
        definitions.admit(vec![(f.clone(), vec![])]),
        Err(Refusal::MissingCase { .. })
    ));
    assert_eq!(definitions.sign(&call(&f, [])), Sign::Any);
    assert!(definitions.admit(vec![is(&f, number(0))]).is_ok());
    assert!(is_malformed(definitions.admit(vec![is(&f, number(1))])));
    assert_eq!(definitions.sign(&call(&f, [])), Sign::Natural);
}

#[test]
fn a_natural_mark_on_a_parameter_is_not_believed() {
    let mut definitions = Definitions::default();
    let (f, n) = (definitions.declare("f", vec![Type::Num], Type::Num), natural("n"));
    definitions.admit(vec![(f.clone(), vec![Equation::new(call(&f, [&n]), n)])]).unwrap();
    assert_eq!(definitions.sign(&call(&f, [&number(-1)])), Sign::Any);
}

#[test]
fn links_must_be_well_formed() {
    let (a, s) = (variable("a", Type::Num), variable("s", Type::NUMBERS));
    let x = |args: &[&Term]| Term::new(Op::Unknown, args.iter().copied().cloned(), Type::NUMBERS);
    let guarded = |call: Term| Cons.of([&number(0), &call]);
    let truths = Term::new(Op::Unknown, [], Type::stream(Type::Bool));
    let mixed = Map.of([&variable("f", Type::function(Type::Bool, Type::Num)), &truths]);
    let cases = [
        ("no stream", vec![], number(0), None),
        ("too few arguments", vec![a.clone()], guarded(x(&[])), None),
        ("an argument of another type", vec![a.clone()], guarded(x(&[&s])), None),
        ("a result of another type", vec![], guarded(mixed), None),
        ("a repeated parameter", vec![a.clone(), a.clone()], guarded(x(&[&a, &a])), None),
        ("a parameter that is no variable", vec![number(0)], guarded(x(&[&a])), None),
        ("a head of another type", vec![], guarded(x(&[])), Some(s.clone())),
        ("a head that uses the unknown", vec![], x(&[]), Some(Head.of([&x(&[])]))),
    ];
    for (fault, parameters, body, given_head) in cases {
        let verdict =
            Definitions::default().check_link(&LinkEquation::new(parameters, body, given_head));
        assert!(matches!(verdict, Err(Unguarded::Malformed)), "{fault}");
    }
}

#[test]
fn a_symbol_that_is_not_admitted_may_look_ahead() {
    let mut definitions = Definitions::default();
    let f = definitions.declare("f", vec![Type::NUMBERS], Type::NUMBERS);
    let body = Cons.of([&number(0), &call(&f, [&Term::new(Op::Unknown, [], Type::NUMBERS)])]);
    let verdict = definitions.check_link(&LinkEquation::new(vec![], body, None));
    assert!(matches!(verdict, Err(Unguarded::Stalls(_))));
}

#[test]
fn a_term_past_the_limits_is_a_limit() {
    let x = Term::new(Op::Unknown, [], Type::NUMBERS);
    let body = (0..70).fold(Tail.of([&x]), |half, _| Add.of([&half, &half]));
    let link = LinkEquation::new(vec![], body, None);
    assert!(matches!(Definitions::default().check_link(&link), Err(Unguarded::Limit)));
    assert_eq!(Definitions::default().sign(link.body()), Sign::Any);
}

fn is_malformed(verdict: Result<(), Refusal>) -> bool {
    matches!(verdict, Err(Refusal::Malformed(_)))
}

fn call<const N: usize>(symbol: &Symbol, args: [&Term; N]) -> Term {
    Term::new(Op::Defined(symbol.clone()), args.into_iter().cloned(), symbol.result)
}

fn number(value: i64) -> Term {
    Term::number(value, Type::Num)
}

fn variable(name: &str, ty: Type) -> Term {
    Term::variable(name, 0, Sign::Any, ty)
}

fn natural(name: &str) -> Term {
    Term::variable(name, 0, Sign::Natural, Type::Num)
}
