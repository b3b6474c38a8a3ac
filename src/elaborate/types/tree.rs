//! The typed tree: names are resolved, and sections and compositions are lambdas.

use super::unify::Ty;
use crate::elaborate::names::builtins::Primitive;
use crate::elaborate::names::scope::Defined;
use crate::kernel::{Builtin, Rational, Sign, Term};
use crate::source::Span;
use crate::syntax::ast;

pub struct Node<'a> {
    pub span: Span,
    pub ty: Ty,
    pub kind: Kind<'a>,
}

pub enum Kind<'a> {
    Number(Rational),
    Variable(VariableId),
    Call(Call<'a>),
    Apply(Box<[Node<'a>; 2]>, Written),
    /// A pattern that cannot fail, and the body.
    Lambda(Box<[Node<'a>; 2]>),
    Annotated(Box<Node<'a>>, &'a ast::Type),
    /// A name that could not be resolved.
    Broken,
}

/// It may have fewer or more arguments than the head takes.
pub struct Call<'a> {
    pub head: Head<'a>,
    /// The name or operator.
    pub span: Span,
    /// The type of the head, without the arguments.
    pub ty: Ty,
    pub args: Vec<Node<'a>>,
}

#[derive(Clone, Copy)]
pub enum Head<'a> {
    Primitive(Primitive),
    Defined(&'a Defined),
    /// A definition of the group that is being elaborated, one of its locals, or an unknown of a link.
    Member(usize),
}

/// Whether the author wrote an application, or it comes from spelling out a `·`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Written {
    Yes,
    No,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct VariableId(pub usize);

#[derive(Clone)]
pub struct Variable<'a> {
    pub name: &'a str,
    pub span: Span,
    pub ty: Ty,
    pub annotation: Option<&'a ast::Type>,
    /// Not known until the naturals are.
    pub sign: Sign,
    pub role: Role,
}

#[derive(Clone)]
pub enum Role {
    /// Of a definition or a lambda: it takes the values that it is given.
    Parameter,
    /// A parameter that nobody wrote, as that of a section.
    Implicit,
    /// Of a statement that is still being elaborated.
    Quantified,
    /// Of a statement that is final, or of a case: the proof sees it as this term.
    Fixed(Term),
}

/// One equation of a definition. A pattern has the form of the term that it matches.
pub struct Clause<'a> {
    pub name_span: Span,
    pub patterns: Vec<Node<'a>>,
    pub body: Node<'a>,
}

/// An equation or an inequality.
pub struct Comparison<'a> {
    pub span: Span,
    pub relation: ast::Relation,
    pub sides: [Node<'a>; 2],
    /// If the sides are functions, variables that they may be applied to.
    pub arguments: Vec<VariableId>,
}

impl Head<'_> {
    pub fn is(self, other: Head) -> bool {
        match (self, other) {
            (Head::Primitive(a), Head::Primitive(b)) => a == b,
            (Head::Defined(a), Head::Defined(b)) => a.symbol == b.symbol,
            _ => false,
        }
    }
}

impl<'a> Node<'a> {
    /// This node and all below it, parents first.
    pub fn walk(&self) -> impl Iterator<Item = &Node<'a>> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let node = stack.pop()?;
            stack.extend(node.children().iter().rev());
            Some(node)
        })
    }

    pub fn variables(&self) -> impl Iterator<Item = VariableId> {
        self.walk().filter_map(Node::as_variable)
    }

    pub fn calls(&self) -> impl Iterator<Item = &Call<'a>> {
        self.walk()
            .filter_map(|node| if let Kind::Call(call) = &node.kind { Some(call) } else { None })
    }

    pub fn as_variable(&self) -> Option<VariableId> {
        if let Kind::Variable(variable) = self.kind { Some(variable) } else { None }
    }

    pub fn as_builtin(&self) -> Option<(Builtin, &[Node<'a>])> {
        let Kind::Call(Call { head: Head::Primitive(primitive), args, .. }) = &self.kind else {
            return None;
        };
        Some((primitive.builtin(), args))
    }

    /// Whether there is a value that this pattern does not match.
    pub fn can_fail(&self) -> bool {
        use Builtin::{Cons, Interleave, Pair};
        match self.as_builtin() {
            Some((Pair | Cons | Interleave, parts)) => parts.iter().any(Node::can_fail),
            _ => self.as_variable().is_none(),
        }
    }

    pub fn as_member(&self) -> Option<usize> {
        if let Kind::Call(Call { head: Head::Member(member), .. }) = self.kind {
            Some(member)
        } else {
            None
        }
    }

    pub fn children(&self) -> &[Node<'a>] {
        match &self.kind {
            Kind::Call(call) => &call.args,
            Kind::Apply(parts, _) | Kind::Lambda(parts) => &parts[..],
            Kind::Annotated(inner, _) => std::slice::from_ref(inner),
            Kind::Number(_) | Kind::Variable(_) | Kind::Broken => &[],
        }
    }
}
