//! Where a term needs brackets. The author's are dropped only if the layout shows the grouping,
//! and more are added where it would hide it.

use super::layout::{Fence, Math};

/// How a term holds together on the page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A name, a numeral, or something in brackets of its own.
    Atom,
    /// A root: closed, but a script after it would be misread.
    Capped,
    /// A power or a fraction.
    Built,
    /// It groups as in the source.
    Written,
    /// A notation with an operator whose precedence the reader cannot know.
    Loose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Its ends are plain to see: a whole exponent, numerator or bracket.
    Enclosed,
    /// Beside `=`, a comma or a keyword.
    Free,
    Operand,
    Argument,
    /// Under a script or an accent.
    Base,
}

pub struct Laid {
    pub math: Math,
    pub shape: Shape,
    /// Whether the source has it in brackets, which `math` lacks.
    pub is_bracketed: bool,
}

impl Laid {
    pub fn new(math: Math, shape: Shape) -> Laid {
        Laid { math, shape, is_bracketed: false }
    }

    pub fn at(self, place: Place) -> Math {
        let needs_brackets = match (place, self.shape) {
            (Place::Enclosed, _) | (_, Shape::Atom) => false,
            (Place::Base, _) => true,
            (_, Shape::Capped) => false,
            (Place::Argument, _) | (Place::Operand, Shape::Loose) => true,
            (_, Shape::Built) => false,
            (_, Shape::Written | Shape::Loose) => self.is_bracketed,
        };
        if needs_brackets { self.math.fenced(Fence::Round) } else { self.math }
    }
}
