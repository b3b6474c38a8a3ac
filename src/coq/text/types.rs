//! Types, and the structure that goes with each: a `Domain`, and for some a `Numeric`.

use crate::coq::{Code, Export};
use crate::kernel::{Symbol, Term, Type, TypeSubstitution};
use indexmap::IndexSet;
use itertools::Itertools;

/// The type variables in `types`, in the order in which they first stand.
pub fn generics(types: impl IntoIterator<Item = Type>) -> Vec<Type> {
    fn collect(ty: Type, seen: &mut IndexSet<Type>) {
        match ty {
            _ if !seen.insert(ty) => {}
            Type::Stream(part) | Type::List(part) => collect(*part, seen),
            Type::Function(a, b) | Type::Pair(a, b) => {
                collect(*a, seen);
                collect(*b, seen);
            }
            _ => {}
        }
    }
    let mut seen = IndexSet::new();
    types.into_iter().for_each(|ty| collect(ty, &mut seen));
    seen.into_iter().filter(|ty| matches!(ty, Type::Any(_) | Type::Numeric(_))).collect()
}

/// Each type variable of an operation's signature, and what it stands for in `term`.
pub fn instance(parameters: &[Type], result: Type, term: &Term) -> Vec<(Type, Type)> {
    let declared = || parameters.iter().copied().chain([result]);
    let mut types = TypeSubstitution::default();
    for (declared, actual) in declared().zip(term.args().iter().map(Term::ty).chain([term.ty()])) {
        // The kernel has checked that they fit.
        let _ = types.bind(declared, actual);
    }
    generics(declared()).into_iter().map(|it| (it, types.apply(it))).collect()
}

/// The names of a type variable and of its structure, and the class of that.
fn names(generic: Type) -> (Code, Code, &'static str) {
    match generic {
        Type::Numeric(id) => (format!("_N{id}"), format!("_n{id}"), "Numeric"),
        Type::Any(id) => (format!("_A{id}"), format!("_D{id}"), "Domain"),
        _ => unreachable!("only type variables are generic"),
    }
}

impl Export<'_> {
    /// A type variable that nothing binds can be anything, and is taken for the numbers.
    pub(in crate::coq) fn ty(&self, ty: Type) -> Code {
        self.page.value(match ty {
            Type::Bool => "SP.bool".into(),
            Type::Stream(element) => lib!("stream", self.ty(*element)),
            Type::List(element) => lib!("list", self.ty(*element)),
            Type::Function(from, to) => format!("({} -> {})", self.ty(*from), self.ty(*to)),
            Type::Pair(first, second) => lib!("prod", self.ty(*first), self.ty(*second)),
            _ if self.page.is_generic(ty) => names(ty).0,
            _ => "SP.R".into(),
        })
    }

    /// The type and its `Domain`.
    pub(in crate::coq) fn domain(&self, ty: Type) -> Code {
        let structure = match ty {
            Type::Bool => "SP.truths".into(),
            Type::Stream(element) => lib!("streams", self.domain(*element)),
            Type::List(element) => lib!("lists", self.domain(*element)),
            Type::Function(a, b) => lib!("functions", self.domain(*a), self.domain(*b)),
            Type::Pair(a, b) => lib!("pairs", self.domain(*a), self.domain(*b)),
            _ if !self.page.is_generic(ty) => "SP.numbers".into(),
            Type::Numeric(_) => lib!("numerics", self.numeric(ty)),
            _ => names(ty).1,
        };
        format!("{} {}", self.ty(ty), self.page.value(structure))
    }

    /// The type and its `Numeric`.
    pub(in crate::coq) fn numeric(&self, ty: Type) -> Code {
        let structure = match ty {
            Type::Stream(_) => "SP.Pointwise".into(),
            _ if self.page.is_generic(ty) => names(ty).1,
            _ => "SP.Number".into(),
        };
        format!("{} {structure}", self.ty(ty))
    }

    /// What is passed for each type variable.
    pub(in crate::coq) fn type_arguments(
        &self,
        instance: impl IntoIterator<Item = (Type, Type)>,
    ) -> Code {
        let argument = |(generic, ty)| match generic {
            Type::Numeric(_) => self.numeric(ty),
            _ => self.domain(ty),
        };
        instance.into_iter().map(argument).join(" ")
    }

    /// What is passed for type variables that stand for themselves.
    pub(in crate::coq) fn own_types(&self, generics: &[Type]) -> Code {
        self.type_arguments(generics.iter().map(|generic| (*generic, *generic)))
    }

    pub(in crate::coq) fn types_of_call(&self, symbol: &Symbol, call: &Term) -> Code {
        self.type_arguments(instance(&symbol.parameters, symbol.result, call))
    }

    /// What is passed for the type variables of the built-in operation of `term`.
    pub(in crate::coq) fn types_of_operation(&self, term: &Term) -> Code {
        let Some((builtin, _)) = term.as_builtin() else { return Code::new() };
        let (parameters, result) = builtin.signature();
        self.type_arguments(instance(parameters, result, term))
    }

    /// Each binder's name and type.
    pub(in crate::coq) fn generic_binders(&self, generics: &[Type]) -> Vec<(Code, Code)> {
        self.page.set_generics(generics);
        let both = generics.iter().map(|generic| names(*generic));
        both.flat_map(|(ty, structure, class)| {
            [(ty.clone(), "SP.sort".into()), (structure, lib!(class, ty))]
        })
        .collect()
    }

    pub(in crate::coq) fn bind_generics(&self, generics: &[Type]) {
        for (name, ty) in self.generic_binders(generics) {
            self.page.named_binder(name, &ty);
        }
    }
}
