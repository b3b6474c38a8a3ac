//! Values, types and comparisons at the prompt.

use super::session::Session;
use super::{Reply, tokens};
use crate::diagnose::syntax::parse_expression;
use crate::eval::{self, Budget, Evaluation, Value};
use crate::host::console;
use crate::ide::describe;
use crate::kernel::{Builtin, Term, Type};
use crate::print;
use crate::source::FileId;
use crate::syntax::ast::ExprKind;
use crate::syntax::{Token, canonical};
use itertools::Itertools;

/// At least this many elements are compared, since to compare them takes no room on the screen.
const COMPARED_ELEMENTS: usize = 100;

pub fn evaluate(session: &mut Session, text: &str) -> Reply {
    if let Some(sides) = compared_streams(session, text) {
        return compare(session, &sides);
    }
    let Some(term) = elaborate(session, text) else {
        if tokens(text).iter().any(|lexeme| lexeme.token == Token::Equals) {
            console::help("a definition starts with `def`, and a comparison is written `==`");
        }
        return Reply::new();
    };
    let Evaluation { value, error } = value_of(session, &term, session.elements);
    error.inspect(console::evaluation_error);
    match value {
        Some(Value::Function) => type_of(session, text),
        Some(value) => format!("{value}\n"),
        None => Reply::new(),
    }
}

pub fn type_of(session: &mut Session, text: &str) -> Reply {
    let inner = text.strip_prefix('(').and_then(|it| it.strip_suffix(')')).unwrap_or(text);
    let text = written_alone(text);
    let of_expression = |term: Term| format!("{text} :: {}\n", print::ty(term.ty()));
    signature(session, &canonical(inner))
        .or_else(|| elaborate(session, &text).map(of_expression))
        .unwrap_or_default()
}

pub fn signature(session: &Session, name: &str) -> Option<Reply> {
    Some(
        describe::signature(&session.world.workspace, session.world.module().scope.symbol(name)?)
            + "\n",
    )
}

/// An operator without operands needs parentheses.
fn written_alone(text: &str) -> String {
    match tokens(text)[..] {
        [only, _] if only.token.is_operator() => format!("({text})"),
        _ => text.to_owned(),
    }
}

fn elaborate(session: &mut Session, text: &str) -> Option<Term> {
    let world = &mut session.world;
    let term = world.workspace.expression(world.prompt, text);
    term.map_err(|errors| console::diagnostics(&world.workspace.sources, errors)).ok()
}

/// The sides of `s == t` or `s = t`, if they are streams.
fn compared_streams(session: &mut Session, text: &str) -> Option<[Term; 2]> {
    let world = &mut session.world;
    let sign = match parse_expression(FileId(0), text, &world.module().fixities) {
        Ok(expression) => match expression.kind {
            ExprKind::Binary(operator, ..) if operator.text == "==" => operator.span,
            _ => return None,
        },
        Err(_) => tokens(text).iter().find(|lexeme| lexeme.token == Token::Equals)?.span,
    };
    // In a list, each side settles what the other leaves open: `0 * nat == 0`.
    let (left, right) = (&text[..sign.range().start], &text[sign.range().end..]);
    let both =
        world.workspace.expression(world.prompt, &format!("[({left}), ({right}\n)]")).ok()?;
    let (Builtin::ListCons, [left, rest]) = both.as_builtin()? else { return None };
    let right = rest.args().first()?;
    matches!(left.ty(), Type::Stream(element) if is_finite(*element))
        .then(|| [left.clone(), right.clone()])
}

/// Whether a value of this type can be compared in full.
fn is_finite(ty: Type) -> bool {
    match ty {
        Type::Stream(_) | Type::Function(..) => false,
        Type::List(item) => is_finite(*item),
        Type::Pair(first, second) => is_finite(*first) && is_finite(*second),
        _ => true,
    }
}

fn compare(session: &Session, sides: &[Term; 2]) -> Reply {
    let count = session.elements.max(COMPARED_ELEMENTS);
    let results = sides.each_ref().map(|side| value_of(session, side, count));
    let [left, right] =
        results.each_ref().map(|it| it.value.as_ref().and_then(Value::as_prefix).unwrap_or(&[]));
    if let Some((index, (a, b))) = left.iter().zip(right).find_position(|(a, b)| a != b) {
        let start = |prefix: &[Value]| {
            Value::Stream(prefix.iter().take(session.elements).cloned().collect())
        };
        let (left, right) = (start(left), start(right));
        return format!("False: at index {index}, {a} ≠ {b}\n  left:  {left}\n  right: {right}\n");
    }
    results.iter().find_map(|it| it.error.as_ref()).inspect(|it| console::evaluation_error(it));
    match left.len().min(right.len()) {
        0 => Reply::new(),
        agreed => format!("True of the first {agreed} elements. This is no proof: try `:prove`.\n"),
    }
}

fn value_of(session: &Session, term: &Term, elements: usize) -> Evaluation {
    eval::evaluate(&session.world.workspace.theory.definitions, term, elements, Budget::EVALUATION)
}
