//! Pieces of text that know when they need parentheses.

use crate::syntax::ast::{Fixity, Grouping};

pub struct Text {
    text: String,
    binding: Binding,
}

/// An infix operator; one without a fixity is kept apart from all others by parentheses.
#[derive(Clone, Copy)]
pub struct Operator<'a> {
    pub symbol: &'a str,
    pub fixity: Option<Fixity>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Binding {
    Atom,
    Application,
    Infix(Fixity),
    /// Needs parentheses as any operand.
    Loose,
}

impl Text {
    pub fn atom(text: impl Into<String>) -> Text {
        Text { text: text.into(), binding: Binding::Atom }
    }

    /// A form that reaches as far to the right as it can: `λ` or `if`.
    pub fn loose(text: String) -> Text {
        Text { text, binding: Binding::Loose }
    }

    pub fn applied_to(self, argument: Text) -> Text {
        let is_bare = matches!(self.binding, Binding::Atom | Binding::Application);
        let mut text = self.parenthesised_unless(is_bare);
        let is_atom = argument.binding == Binding::Atom;
        text.push(' ');
        text.push_str(&argument.parenthesised_unless(is_atom));
        Text { text, binding: Binding::Application }
    }

    fn parenthesised_unless(self, is_bare: bool) -> String {
        if is_bare { self.text } else { format!("({})", self.text) }
    }
}

impl Operator<'_> {
    pub fn between(self, left: Text, right: Text) -> Text {
        let mut text = self.operand(left, Grouping::Left);
        text.extend([" ", self.symbol, " ", &self.operand(right, Grouping::Right)]);
        self.binds(text)
    }

    pub fn before(self, operand: Text) -> Text {
        self.binds(format!("{}{}", self.symbol, self.operand(operand, Grouping::Right)))
    }

    pub fn left_section(self, left: Text) -> Text {
        Text::atom(format!("({} {})", self.operand(left, Grouping::Left), self.symbol))
    }

    pub fn right_section(self, right: Text) -> Text {
        Text::atom(format!("({} {})", self.symbol, self.operand(right, Grouping::Right)))
    }

    pub fn alone(self) -> Text {
        Text::atom(format!("({})", self.symbol))
    }

    pub fn binds_looser_than(self, operand: &Text) -> bool {
        match (operand.binding, self.fixity) {
            (Binding::Infix(inner), Some(outer)) => inner.level > outer.level,
            (binding, _) => matches!(binding, Binding::Atom | Binding::Application),
        }
    }

    fn binds(self, text: String) -> Text {
        Text { text, binding: self.fixity.map_or(Binding::Loose, Binding::Infix) }
    }

    fn operand(self, operand: Text, side: Grouping) -> String {
        let is_bare = match (operand.binding, self.fixity) {
            (Binding::Atom | Binding::Application, _) => true,
            (Binding::Infix(inner), Some(outer)) => {
                inner.level > outer.level || (inner == outer && outer.grouping == side)
            }
            _ => false,
        };
        operand.parenthesised_unless(is_bare)
    }
}

impl From<Text> for String {
    fn from(text: Text) -> String {
        text.text
    }
}

impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.text)
    }
}
