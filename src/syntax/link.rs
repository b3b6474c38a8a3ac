//! Reads the hint of a `⊂` step.

use super::ast::*;
use super::hint::inside_brackets;
use super::mistakes::expected;
use super::parser::Parser;
use super::pattern::variable;
use super::token::Token;
use super::tokens::Tokens;
use super::{Parsed, syntax_error};
use itertools::Itertools;
use std::ops::Range;

const WORDINGS: [&[&str]; 3] = [
    &["has", "a", "unique", "solution"],
    &["has", "unique", "solution"],
    &["has", "a", "u", ".", "s", "."],
];

impl Parser<'_> {
    /// The tokens include the brackets.
    pub fn link(&mut self, tokens: Tokens) -> Option<Box<Link>> {
        let link = inside_brackets(tokens).and_then(|inside| self.link_inside(inside));
        self.reported(link).map(Box::new)
    }

    fn link_inside(&self, tokens: Tokens) -> Parsed<Link> {
        let claim = claim_of_uniqueness(tokens).ok_or_else(|| {
            syntax_error(tokens.span(), "a link says that an equation has a unique solution")
                .help("write it as in `x = 0 ≺ x + 1 has a unique solution`")
        })?;
        let Definition { name: unknown, parameters, body, locals, .. } =
            self.build.parse_definition(tokens.take(claim.start))?;
        debug_assert!(locals.is_empty(), "in a hint, `where` is a name");
        if unknown.is_operator() {
            let message = "the left side of a link is the unknown, with its parameters if any";
            return Err(Box::new(syntax_error(unknown.span, message)));
        }
        let parameters = parameters.into_iter().map(link_parameter).try_collect()?;
        let unknowns = vec![Unknown { name: unknown, parameters }];
        let mut link = Link { unknowns, body, given_head: None };
        let rest = tokens.skip(claim.end);
        if !rest.is_empty() {
            let given = rest.skip(usize::from(rest.token(0) == Token::Comma));
            link.given_head = Some(self.given_head(given, &link)?);
        }
        Ok(link)
    }

    fn given_head(&self, tokens: Tokens, link: &Link) -> Parsed<Expr> {
        if !tokens.has_words(0, &["given"]) {
            let error = expected(tokens, 0, "`given head` or the end of the link");
            return Err(Box::new(error.note("anything else needs a `=` step of its own")));
        }
        let (left, right) = tokens.skip(1).split_before(|token| token == Token::Equals);
        let head = self.build.parse_term(left)?;
        let parameters = link.unknowns[0].parameters.iter().flat_map(Pattern::names);
        let call: Vec<_> =
            [&link.unknowns[0].name].into_iter().chain(parameters).map(|it| &*it.text).collect();
        if !is_head_of(&head, &call) {
            let wanted = match call.as_slice() {
                [unknown] => format!("head {unknown}"),
                _ => format!("head ({})", call.join(" ")),
            };
            let error = syntax_error(head.span, format!("expected `{wanted}` after `given`"));
            return Err(Box::new(error.fix("give the head of the unknown", head.span, wanted)));
        }
        if right.is_empty() {
            return Err(Box::new(expected(right, 0, "`=` and the value of the head")));
        }
        self.build.parse_term(right.skip(1))
    }
}

/// Where the words `has a unique solution` stand.
pub fn claim_of_uniqueness(tokens: Tokens) -> Option<Range<usize>> {
    let equals = tokens.find(|token| token == Token::Equals)?;
    (equals..tokens.len()).find_map(|start| {
        let wording = WORDINGS.iter().find(|wording| tokens.has_words(start, wording))?;
        Some(start..start + wording.len())
    })
}

fn link_parameter(pattern: Pattern) -> Parsed<Pattern> {
    match pattern.kind {
        PatternKind::Variable(_) => Ok(pattern),
        _ => Err(Box::new(syntax_error(pattern.span, "a link's parameter must be a name"))),
    }
}

/// `head (x a)`, or just `head x`, where `call` is `["x", "a"]`.
fn is_head_of(expr: &Expr, call: &[&str]) -> bool {
    let is_named = |expr: &Expr, name: &str| variable(expr).is_some_and(|it| it.text == name);
    let ExprKind::Apply(head, arguments) = &expr.kind else { return false };
    let [stream] = arguments.as_slice() else { return false };
    let stream = stream.without_parentheses();
    let is_call = matches!(stream.kind, ExprKind::Apply(..))
        && stream.children().count() == call.len()
        && stream.children().zip(call).all(|(part, name)| is_named(part, name));
    is_named(head, "head") && (is_call || is_named(stream, call[0]))
}
