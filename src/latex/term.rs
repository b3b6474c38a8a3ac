//! Terms in math mode, and formulas in text mode. Parentheses stand where the author put them.

use super::escape::{name, symbol};
use super::keyword;
use crate::syntax::ast::*;
use itertools::Itertools;

/// Between a function and its argument.
const APPLY: &str = "\\; ";

pub struct Terms<'a> {
    pub source: &'a str,
}

impl Terms<'_> {
    pub fn term(&self, term: &Expr) -> String {
        let mut parts = term.children().map(|child| self.term(child));
        let mut next = || parts.next().unwrap_or_default();
        match &term.kind {
            ExprKind::Name(it) => name(&it.text),
            ExprKind::Number(_) => self.source[term.span.range()].to_owned(),
            ExprKind::Apply(..) => parts.join(APPLY),
            ExprKind::Binary(operator, ..) => parts.join(&infix(operator)),
            ExprKind::Negate(_) => format!("{{-}}{}", next()),
            ExprKind::Parenthesised(_) => format!("({})", next()),
            ExprKind::Operator(operator) => format!("({})", named(operator)),
            ExprKind::LeftSection(_, operator) => format!("({}\\,{})", next(), named(operator)),
            ExprKind::RightSection(operator, _) => format!("({}\\,{})", named(operator), next()),
            ExprKind::Lambda(variables, _) => {
                format!(
                    "\\lambda {} \\to {}",
                    variables.iter().map(parameter).collect::<Vec<_>>().join(APPLY),
                    next()
                )
            }
            ExprKind::If(_) => {
                let [when, then, otherwise] = ["if", "then", "else"].map(keyword);
                let (condition, first, second) = (next(), next(), next());
                [when, condition, then, first, otherwise, second].join("\\;\\allowbreak ")
            }
            ExprKind::Choose(_) => format!("({} \\to {};\\, {})", next(), next(), next()),
            ExprKind::List(items) | ExprKind::Tuple(items) if items.is_empty() => {
                "[\\,]".to_owned()
            }
            ExprKind::List(_) | ExprKind::Tuple(_) => format!("[{}]", parts.join(",\\allowbreak ")),
            ExprKind::Annotated(_, ty) => annotated(&next(), ty),
        }
    }

    /// One equation of a definition, in math mode.
    pub fn clause(&self, definition: &Definition) -> String {
        let parameters = definition.parameters.iter().map(parameter).collect_vec();
        let left = match (definition.name.is_operator(), parameters.len()) {
            (true, 2) => parameters.join(&infix(&definition.name)),
            (true, _) => applied(format!("({})", named(&definition.name)), parameters),
            (false, _) => applied(named(&definition.name), parameters),
        };
        format!("{left} = {}", self.term(&definition.body))
    }

    pub fn formula(&self, formula: &Formula) -> String {
        if formula.equations.is_empty() {
            return format!("${}$", name("True"));
        }
        formula
            .equations
            .iter()
            .map(|it| self.relation(&it.left, "=", &it.right))
            .join(" \\ and \\ ")
    }

    pub fn assumption(&self, assumption: &Assumption) -> String {
        let fact = self.fact(&assumption.fact);
        match assumption.bound.as_slice() {
            [] => fact,
            bound => format!("$\\forall {}$, {fact}", binders(bound).join(APPLY)),
        }
    }

    pub fn fact(&self, fact: &Fact) -> String {
        match fact {
            Fact::Equation(equation) => self.relation(&equation.left, "=", &equation.right),
            Fact::Differ(left, right) => self.relation(left, "\\neq", right),
            Fact::Constant(stream) => format!("${}$ is constant", self.term(stream)),
        }
    }

    pub fn link(&self, link: &Link) -> String {
        let call = applied(
            named(&link.unknowns[0].name),
            link.unknowns[0].parameters.iter().map(parameter).collect(),
        );
        let claim = format!("${call} = {}$ has a unique solution", self.term(&link.body));
        let Some(head) = &link.given_head else { return claim };
        let stream =
            if link.unknowns[0].parameters.is_empty() { call } else { format!("({call})") };
        format!("{claim} given ${}{APPLY}{stream} = {}$", name("head"), self.term(head))
    }

    pub fn choices(&self, choices: &[(Name, Expr)]) -> String {
        if choices.is_empty() {
            return String::new();
        }
        let choice =
            |(variable, value): &(_, _)| format!("{} := {}", named(variable), self.term(value));
        format!(" $[{}]$", choices.iter().map(choice).join(",\\allowbreak "))
    }

    fn relation(&self, left: &Expr, sign: &str, right: &Expr) -> String {
        format!("${} {sign} {}$", self.term(left), self.term(right))
    }
}

/// A name, or an operator without operands.
pub fn named(it: &Name) -> String {
    if it.is_operator() { format!("{{{}}}", symbol(&it.text)) } else { name(&it.text) }
}

pub fn binders(binders: &[Binder]) -> Vec<String> {
    binders.iter().map(binder).collect()
}

pub fn pattern(pattern: &Pattern) -> String {
    match &pattern.kind {
        PatternKind::Variable(variable) => binder(variable),
        PatternKind::Number(_) | PatternKind::Truth(_) | PatternKind::Tuple(_) => "0".to_owned(),
        PatternKind::Linear { variable: number, .. } => format!("{} + 1", named(number)),
        PatternKind::List(_) => "[\\,]".to_owned(),
        PatternKind::Joined(_, parts) => {
            format!("{} : {}", parameter(&parts[0]), parameter(&parts[1]))
        }
    }
}

fn parameter(it: &Pattern) -> String {
    match it.kind {
        PatternKind::Linear { .. } | PatternKind::Joined(..) => format!("({})", pattern(it)),
        _ => pattern(it),
    }
}

fn binder(binder: &Binder) -> String {
    let variable = named(&binder.name);
    binder.annotation.as_ref().map_or_else(|| variable.clone(), |ty| annotated(&variable, ty))
}

fn annotated(subject: &str, ty: &Type) -> String {
    format!("({subject} :: {})", type_at(ty, 0))
}

/// `context` is 1 to the left of an arrow, and 2 for an argument.
fn type_at(ty: &Type, context: u8) -> String {
    let (text, level) = match &ty.kind {
        TypeKind::Function(from, to) => {
            (format!("{} \\to {}", type_at(from, 1), type_at(to, 0)), 0)
        }
        TypeKind::Named(head, arguments) => {
            let level = if arguments.is_empty() { 2 } else { 1 };
            (applied(named(head), arguments.iter().map(|it| type_at(it, 2)).collect()), level)
        }
        TypeKind::Tuple(_) => (String::new(), 2),
        TypeKind::List(element) => (format!("[{}]", type_at(element, 0)), 2),
    };
    if level < context { format!("({text})") } else { text }
}

fn applied(function: String, arguments: Vec<String>) -> String {
    [function].into_iter().chain(arguments).join(APPLY)
}

/// Loose operators get the wider spacing of a relation.
fn infix(operator: &Name) -> String {
    let sign = symbol(&operator.text);
    match operator.text.as_str() {
        "+" | "-" | "*" | "×" | "÷" | "·" | "≺" | "≪" | ":" | "<" | "≤" | ">" | "≥" => {
            format!(" {sign} ")
        }
        "⋎" | "++" | "==" | "&&" | "||" => format!(" \\mathrel{{{sign}}} "),
        _ => format!(" \\mathbin{{{sign}}} "),
    }
}
