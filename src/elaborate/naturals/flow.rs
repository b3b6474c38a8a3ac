//! The places in a value that hold numbers.

use crate::kernel::{Sign, Type};
use crate::syntax::ast::{self, TypeKind};
use std::rc::Rc;

/// A place that holds a number, or a value whose type is a variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Point(pub usize);

/// That the numbers at a point are whole, or that they are not negative.
pub type Property = usize;

/// The points of one value. A stream or list has those of its elements.
#[derive(Clone)]
pub enum Flow {
    Truth,
    Value(Point),
    Function(Rc<[Flow; 2]>),
    Pair(Rc<[Flow; 2]>),
}

#[derive(Clone, Copy)]
pub struct Leaf {
    pub point: Point,
    pub side: Side,
    /// What an annotation says of it.
    pub stated: Option<Sign>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// The value gives it, once it has all its arguments.
    Result,
    /// The user of the value supplies it.
    Input,
    /// The value hands it to a function that it was given.
    Passed,
}

impl Point {
    pub fn of(property: Property) -> Point {
        Point(property / 2)
    }

    pub fn whole(self) -> Property {
        2 * self.0
    }

    pub fn non_negative(self) -> Property {
        2 * self.0 + 1
    }

    pub fn both(self) -> [Property; 2] {
        [self.whole(), self.non_negative()]
    }

    /// The properties that `sign` gives, and those that it does not.
    pub fn split(self, sign: Sign) -> [std::ops::Range<Property>; 2] {
        let given = usize::from(sign >= Sign::Integer) + usize::from(sign >= Sign::Natural);
        [self.whole()..self.whole() + given, self.whole() + given..self.whole() + 2]
    }
}

impl Side {
    fn of_argument(self) -> Side {
        if self == Side::Input { Side::Passed } else { Side::Input }
    }
}

impl Flow {
    pub fn function(argument: Flow, result: Flow) -> Flow {
        Flow::Function(Rc::new([argument, result]))
    }

    /// The argument and result of a function, or the parts of a pair.
    pub fn halves(&self) -> [Flow; 2] {
        match self {
            Flow::Function(parts) | Flow::Pair(parts) => (**parts).clone(),
            Flow::Truth | Flow::Value(_) => [self.clone(), self.clone()],
        }
    }

    /// The flow of a function at its first arguments.
    pub fn after(&self, arguments: usize) -> Flow {
        (0..arguments).fold(self.clone(), |flow, _| flow.halves()[1].clone())
    }

    pub fn points(&self, side: Side) -> Vec<Point> {
        self.leaves(None).iter().filter(|leaf| leaf.side == side).map(|leaf| leaf.point).collect()
    }

    /// All points, from the left.
    pub fn leaves(&self, annotation: Option<&ast::Type>) -> Vec<Leaf> {
        let mut leaves = Vec::new();
        let annotation = annotation.map_or(&[][..], std::slice::from_ref);
        self.collect_leaves(annotation, Side::Result, &mut leaves);
        leaves
    }

    /// Several annotations stand for their tuple.
    fn collect_leaves(&self, annotation: &[ast::Type], side: Side, leaves: &mut Vec<Leaf>) {
        use std::slice::from_ref;
        let only = if let [only] = annotation { Some(&only.kind) } else { None };
        match (self, only) {
            (_, Some(TypeKind::List(element))) => {
                self.collect_leaves(from_ref(element), side, leaves);
            }
            (_, Some(TypeKind::Tuple(inner) | TypeKind::Named(_, inner))) if !inner.is_empty() => {
                self.collect_leaves(inner, side, leaves);
            }
            (Flow::Truth, _) => {}
            (Flow::Value(point), _) => {
                leaves.push(Leaf { point: *point, side, stated: only.and_then(stated_sign) });
            }
            (Flow::Function(parts), _) => {
                let (from, to) = match only {
                    Some(TypeKind::Function(from, to)) => (from_ref(&**from), from_ref(&**to)),
                    _ => Default::default(),
                };
                parts[0].collect_leaves(from, side.of_argument(), leaves);
                parts[1].collect_leaves(to, side, leaves);
            }
            (Flow::Pair(parts), _) => {
                let halves = annotation.split_at_checked(1).filter(|_| only.is_none());
                let (first, rest) = halves.unwrap_or_default();
                parts[0].collect_leaves(first, side, leaves);
                parts[1].collect_leaves(rest, side, leaves);
            }
        }
    }

    /// What stands for each number and type variable of an operation's signature, from the left,
    /// where this is the flow of a use of it.
    pub fn parts(&self, parameters: &[Type], result: Type) -> Vec<Part> {
        let (mut parts, mut rest) = (Vec::new(), self.clone());
        for parameter in parameters {
            let argument;
            [argument, rest] = rest.halves();
            argument.collect_parts(*parameter, Side::Input, &mut parts);
        }
        rest.collect_parts(result, Side::Result, &mut parts);
        parts
    }

    fn collect_parts(self, declared: Type, side: Side, parts: &mut Vec<Part>) {
        match declared {
            Type::Bool => {}
            Type::Stream(element) | Type::List(element) => {
                self.collect_parts(*element, side, parts)
            }
            Type::Function(a, b) | Type::Pair(a, b) => {
                let [first, second] = self.halves();
                let is_pair = matches!(declared, Type::Pair(..));
                first.collect_parts(*a, if is_pair { side } else { side.of_argument() }, parts);
                second.collect_parts(*b, side, parts);
            }
            Type::Num | Type::Numeric(_) | Type::Any(_) => {
                parts.push(Part { declared, flow: self, is_input: side == Side::Input });
            }
        }
    }
}

pub struct Part {
    pub declared: Type,
    /// Where a type variable is declared, it can have any shape.
    pub flow: Flow,
    pub is_input: bool,
}

impl Part {
    pub fn point(&self) -> Option<Point> {
        if let Flow::Value(point) = self.flow { Some(point) } else { None }
    }
}

fn stated_sign(annotation: &TypeKind) -> Option<Sign> {
    let TypeKind::Named(name, _) = annotation else { return None };
    match name.text.as_str() {
        "Num" => Some(Sign::Any),
        "Int" => Some(Sign::Integer),
        "Nat" => Some(Sign::Natural),
        _ => None,
    }
}
