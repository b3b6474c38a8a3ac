use super::Fixture;
use crate::eval::{Recursion, first_circular_element};
use crate::kernel::{Definitions, Equation, LinkEquation, Op, Sign, Term, Type};

/// The element that is stuck in `x = body`, and the one that it needs.
fn stuck(body: &str, given_head: Option<u8>) -> Option<(usize, usize)> {
    let fixture = Fixture::stating(&format!("(x s :: Stream Num): x = {body}"));
    let Equation { left, right } = fixture.statement().claim.equations().next().unwrap();
    let unknown = Term::new(Op::Unknown, [], Type::NUMBERS);
    let body = right.replace(&mut |part| (part == left).then(|| unknown.clone()));
    let link = LinkEquation::new(vec![], body, given_head.map(|it| Term::number(it, Type::Num)));
    let element = first_circular_element(fixture.definitions(), Recursion::Link(&link))?;
    Some((element.index, element.needs))
}

#[test]
fn links() {
    let cases = [
        ("tail x", None, Some((0, 1))),
        ("head x ≺ tail x", None, Some((0, 0))),
        ("x ⋎ x + 1", None, Some((0, 0))),
        ("x ⋎ x + 1", Some(0), None),
        ("0 ≺ Δ x", None, Some((1, 1))),
        ("0 ≺ even x", None, Some((2, 2))),
        ("0 ≺ s + tail (tail x)", None, Some((1, 2))),
        ("0 ≺ map (λa → a + head (tail x)) 1", None, Some((1, 1))),
        ("1 + z × x", None, None),
        ("0 ≺ x + s", None, None),
    ];
    for (body, given_head, expected) in cases {
        assert_eq!(stuck(body, given_head), expected, "{body}");
    }
}

#[test]
fn a_definition_with_a_parameter() {
    use crate::kernel::Builtin::{Cons, Head, Tail};
    let mut definitions = Definitions::default();
    let peek = definitions.declare("peek", vec![Type::NUMBERS], Type::NUMBERS);
    let call = |arg: &Term| Term::new(Op::Defined(peek.clone()), [arg.clone()], Type::NUMBERS);
    let s = Term::variable("s", 0, Sign::Any, Type::NUMBERS);
    let body = Cons.of([&Head.of([&Tail.of([&s])]), &call(&call(&s))]);
    let group = [(peek.clone(), vec![Equation::new(call(&s), body)])];
    let element = first_circular_element(&definitions, Recursion::Group(&group)).unwrap();
    assert_eq!((element.symbol, element.index, element.needs), (Some(peek), 1, 1));
    assert_eq!(element.assignment, [(s, "0, 1, 2, 3, …".to_owned())]);
}
