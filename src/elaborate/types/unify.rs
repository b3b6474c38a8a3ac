//! Types with unknown parts, and their unification.

use crate::kernel::Type;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

/// The most parts that one type may have. A few definitions can double a type many times over.
pub const MAX_TYPE_SIZE: usize = 2_000;

/// An index into [`Types`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ty(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Open(Class),
    /// A type variable of a theorem, which its proof must leave open.
    Rigid(Type),
    Num,
    Bool,
    Stream(Ty),
    List(Ty),
    Function(Ty, Ty),
    Pair(Ty, Ty),
}

/// What an unknown type may become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Any,
    /// `Num` or `Stream Num`
    Numeric,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clash {
    Different,
    Infinite,
    TooLarge,
}

pub struct Types {
    entries: Vec<Entry>,
    /// Bounds the length of the paths that lead to each entry.
    ranks: Vec<u8>,
    /// The unknown types that were changed, as they were before.
    trail: Vec<(Ty, Class)>,
    /// The types of the elements of streams.
    elements: Vec<Ty>,
    /// How many type variables are rigid.
    frozen: usize,
}

#[derive(Clone, Copy)]
pub struct Mark {
    entries: usize,
    trail: usize,
    elements: usize,
}

/// Pairs type variables of the kernel with the types that stand for them here.
#[derive(Default)]
pub struct Generics(SmallVec<[(Type, Ty); 4]>);

#[derive(Clone, Copy)]
enum Entry {
    Is(Shape),
    SameAs(Ty),
}

/// Counts the parts that one walk over a type visits.
struct Fuel(usize);

impl Ty {
    pub const NUM: Ty = Ty(0);
    pub const BOOL: Ty = Ty(1);
    pub const NUMBERS: Ty = Ty(2);

    fn index(self) -> usize {
        self.0 as usize
    }
}

impl Default for Types {
    fn default() -> Types {
        let entries = [Shape::Num, Shape::Bool, Shape::Stream(Ty::NUM)].map(Entry::Is).to_vec();
        let (trail, elements, frozen) = Default::default();
        Types { ranks: vec![0; entries.len()], entries, trail, elements, frozen }
    }
}

impl Types {
    pub fn add(&mut self, shape: Shape) -> Ty {
        self.entries.push(Entry::Is(shape));
        self.ranks.push(0);
        Ty(self.entries.len() as u32 - 1)
    }

    pub fn open(&mut self, class: Class) -> Ty {
        self.add(Shape::Open(class))
    }

    pub fn function(&mut self, from: Ty, to: Ty) -> Ty {
        self.add(Shape::Function(from, to))
    }

    pub fn stream(&mut self, element: Ty) -> Ty {
        self.elements.push(element);
        self.add(Shape::Stream(element))
    }

    /// An unknown type, and that of its streams.
    pub fn any_stream(&mut self) -> (Ty, Ty) {
        let element = self.open(Class::Any);
        (element, self.stream(element))
    }

    /// Lets `ty` be `preferred`, if it can.
    pub fn prefer(&mut self, ty: Ty, preferred: Ty) -> bool {
        self.unify(ty, preferred).is_ok()
    }

    pub fn is_element(&self, ty: Ty) -> bool {
        self.elements.iter().any(|element| self.root(*element).0 == self.root(ty).0)
    }

    /// An element that could be a number or a stream is a number: `1 ≺ s` is no stream of streams
    /// unless something says so.
    pub fn prefer_numbers_as_elements(&mut self) {
        let (mut pending, mut seen) = (self.elements.clone(), FxHashSet::default());
        while let Some(element) = pending.pop() {
            match self.root(element) {
                (ty, Shape::Open(Class::Numeric)) => self.link((ty, Class::Numeric), Ty::NUM),
                (ty, Shape::Pair(first, second)) if seen.insert(ty.0) => {
                    pending.extend([first, second]);
                }
                _ => {}
            }
        }
    }

    pub fn shape(&self, ty: Ty) -> Shape {
        self.root(ty).1
    }

    /// Changes nothing if it fails.
    pub fn unify(&mut self, a: Ty, b: Ty) -> Result<(), Clash> {
        let mark = self.mark();
        self.unify_parts(a, b, &mut Fuel::full()).inspect_err(|_| self.roll_back(mark))
    }

    pub fn unifiable(&mut self, a: Ty, b: Ty) -> bool {
        let mark = self.mark();
        let unified = self.unify(a, b);
        self.roll_back(mark);
        unified.is_ok()
    }

    pub fn mark(&self) -> Mark {
        Mark { entries: self.entries.len(), trail: self.trail.len(), elements: self.elements.len() }
    }

    /// Forgets all that was made or solved since `mark`.
    pub fn roll_back(&mut self, mark: Mark) {
        for (ty, class) in self.trail.drain(mark.trail..).rev() {
            self.entries[ty.index()] = Entry::Is(Shape::Open(class));
        }
        self.entries.truncate(mark.entries);
        self.ranks.truncate(mark.entries);
        self.elements.truncate(mark.elements);
    }

    /// A copy of `ty` with an unknown type for each type variable that `generics` lacks.
    pub fn instantiate(&mut self, ty: Type, generics: &mut Generics) -> Ty {
        match ty {
            Type::Num => Ty::NUM,
            Type::Bool => Ty::BOOL,
            Type::Stream(Type::Num) => Ty::NUMBERS,
            Type::Stream(element) => {
                let element = self.instantiate(*element, generics);
                self.stream(element)
            }
            Type::List(element) => {
                let element = self.instantiate(*element, generics);
                self.add(Shape::List(element))
            }
            Type::Function(from, to) => self.instantiate_function(&[*from], *to, generics),
            Type::Pair(first, second) => {
                let [first, second] = [first, second].map(|it| self.instantiate(*it, generics));
                self.add(Shape::Pair(first, second))
            }
            Type::Any(_) | Type::Numeric(_) => {
                if let Some((_, known)) = generics.0.iter().find(|(variable, _)| *variable == ty) {
                    return *known;
                }
                let fresh = self.open(if ty.is_numeric() { Class::Numeric } else { Class::Any });
                generics.0.push((ty, fresh));
                fresh
            }
        }
    }

    pub fn instantiate_function(
        &mut self,
        parameters: &[Type],
        result: Type,
        generics: &mut Generics,
    ) -> Ty {
        let result = self.instantiate(result, generics);
        parameters.iter().rfold(result, |to, from| {
            let from = self.instantiate(*from, generics);
            self.function(from, to)
        })
    }

    /// Gives a type variable to each unknown part of the `signature`.
    pub fn generalise(&self, signature: impl IntoIterator<Item = Ty>) -> Result<Generics, Clash> {
        let mut generics = Generics::default();
        for ty in signature {
            self.visit(ty, &mut Fuel::full(), &mut |part, shape| {
                let Shape::Open(class) = shape else { return };
                if generics.variable(part).is_none() {
                    let variable = if class == Class::Numeric { Type::Numeric } else { Type::Any };
                    generics.0.push((variable((self.frozen + generics.0.len()) as u32), part));
                }
            })?;
            if generics.0.len() > MAX_TYPE_SIZE {
                return Err(Clash::TooLarge);
            }
        }
        Ok(generics)
    }

    /// From now on, the types of `generics` unify with nothing but themselves.
    pub fn freeze(&mut self, generics: &Generics) {
        for (variable, ty) in &generics.0 {
            self.entries[ty.index()] = Entry::Is(Shape::Rigid(*variable));
        }
        self.frozen += generics.0.len();
    }

    /// The kernel's form of `ty`. An unknown part that is none of `generics` is `Num`.
    pub fn resolve(&self, ty: Ty, generics: &Generics) -> Result<Type, Clash> {
        self.resolve_parts(ty, generics, &mut Fuel::full())
    }

    /// The kernel's form of some types, for a message.
    pub fn shown<const N: usize>(&self, types: [Ty; N]) -> [Type; N] {
        let generics = self.generalise(types).unwrap_or_default();
        types.map(|ty| self.resolve(ty, &generics).unwrap_or(Type::Any(0)))
    }

    /// A type that is too large counts as having any part.
    pub fn has_part(&self, ty: Ty, wanted: impl Fn(Shape) -> bool) -> bool {
        let mut found = false;
        let walk = self.visit(ty, &mut Fuel::full(), &mut |_, shape| found |= wanted(shape));
        found || walk.is_err()
    }

    fn root(&self, mut ty: Ty) -> (Ty, Shape) {
        loop {
            match self.entries[ty.index()] {
                Entry::Is(shape) => return (ty, shape),
                Entry::SameAs(other) => ty = other,
            }
        }
    }

    fn unify_parts(&mut self, a: Ty, b: Ty, fuel: &mut Fuel) -> Result<(), Clash> {
        fuel.spend()?;
        let ((a, a_shape), (b, b_shape)) = (self.root(a), self.root(b));
        match (a_shape, b_shape) {
            _ if a == b => Ok(()),
            (Shape::Open(first), Shape::Open(second)) => {
                self.merge((a, first), (b, second));
                Ok(())
            }
            (Shape::Open(class), _) => self.solve(a, class, b),
            (_, Shape::Open(class)) => self.solve(b, class, a),
            (Shape::Stream(a), Shape::Stream(b)) | (Shape::List(a), Shape::List(b)) => {
                self.unify_parts(a, b, fuel)
            }
            (Shape::Function(a, p), Shape::Function(b, q))
            | (Shape::Pair(a, p), Shape::Pair(b, q)) => {
                self.unify_parts(a, b, fuel)?;
                self.unify_parts(p, q, fuel)
            }
            _ => Err(Clash::Different),
        }
    }

    fn merge(&mut self, a: (Ty, Class), b: (Ty, Class)) {
        let class = if a.1 == Class::Any { b.1 } else { a.1 };
        let (root, other) =
            if self.ranks[a.0.index()] < self.ranks[b.0.index()] { (b, a) } else { (a, b) };
        let rank = self.ranks[other.0.index()].saturating_add(1);
        self.ranks[root.0.index()] = rank.max(self.ranks[root.0.index()]);
        self.link(other, root.0);
        self.trail.push(root);
        self.entries[root.0.index()] = Entry::Is(Shape::Open(class));
    }

    fn solve(&mut self, unknown: Ty, class: Class, value: Ty) -> Result<(), Clash> {
        let mut occurs = false;
        self.visit(value, &mut Fuel::full(), &mut |part, _| occurs |= part == unknown)?;
        match (class, self.shape(value)) {
            (Class::Numeric, _) if occurs => return Err(Clash::Different),
            (Class::Numeric, Shape::Stream(element)) => self.unify(element, Ty::NUM)?,
            (Class::Numeric, Shape::Num | Shape::Rigid(Type::Numeric(_))) => {}
            (Class::Numeric, _) => return Err(Clash::Different),
            _ if occurs => return Err(Clash::Infinite),
            _ => {}
        }
        self.link((unknown, class), value);
        Ok(())
    }

    fn link(&mut self, unknown: (Ty, Class), value: Ty) {
        self.trail.push(unknown);
        self.entries[unknown.0.index()] = Entry::SameAs(value);
    }

    fn visit(&self, ty: Ty, fuel: &mut Fuel, see: &mut impl FnMut(Ty, Shape)) -> Result<(), Clash> {
        fuel.spend()?;
        let (ty, shape) = self.root(ty);
        see(ty, shape);
        match shape {
            Shape::Stream(element) | Shape::List(element) => self.visit(element, fuel, see),
            Shape::Function(first, second) | Shape::Pair(first, second) => {
                self.visit(first, fuel, see)?;
                self.visit(second, fuel, see)
            }
            _ => Ok(()),
        }
    }

    fn resolve_parts(&self, ty: Ty, generics: &Generics, fuel: &mut Fuel) -> Result<Type, Clash> {
        fuel.spend()?;
        let (ty, shape) = self.root(ty);
        let mut part = |ty| self.resolve_parts(ty, generics, fuel);
        Ok(match shape {
            Shape::Open(_) => generics.variable(ty).unwrap_or(Type::Num),
            Shape::Rigid(variable) => variable,
            Shape::Num => Type::Num,
            Shape::Bool => Type::Bool,
            Shape::Stream(element) => Type::stream(part(element)?),
            Shape::List(element) => Type::list(part(element)?),
            Shape::Function(from, to) => Type::function(part(from)?, part(to)?),
            Shape::Pair(first, second) => Type::pair(part(first)?, part(second)?),
        })
    }
}

impl Generics {
    pub fn types(&self) -> impl Iterator<Item = Ty> {
        self.0.iter().map(|(_, ty)| *ty)
    }

    fn variable(&self, ty: Ty) -> Option<Type> {
        self.0.iter().find(|(_, known)| *known == ty).map(|(variable, _)| *variable)
    }
}

impl Fuel {
    fn full() -> Fuel {
        Fuel(MAX_TYPE_SIZE)
    }

    fn spend(&mut self) -> Result<(), Clash> {
        self.0 = self.0.checked_sub(1).ok_or(Clash::TooLarge)?;
        Ok(())
    }
}
