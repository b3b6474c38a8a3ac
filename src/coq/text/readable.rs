//! Statements and definitions as a Coq user would write them.

use super::names::unused;
use super::{generics, operation_name};
use crate::coq::proof::stated_order;
use crate::coq::{Code, Export, Outcome, unsupported};
use crate::kernel::{
    Assumption, Builtin, Claim, Equation, Op, Rational, Sign, Statement, Term, Type,
};
use itertools::Itertools;

/// The levels of Coq's grammar: the lower, the tighter.
const ATOM: u8 = 0;
const APPLICATION: u8 = 10;
const OPERAND: u8 = 69;
const ANYTHING: u8 = 200;

/// Gives each variable and type variable of one declaration its own name.
pub struct Reader<'a> {
    export: &'a Export<'a>,
    variables: Vec<(Term, Code)>,
    types: Vec<(Type, Code)>,
}

impl<'a> Reader<'a> {
    /// All that it will read must be defined, so that no local name hides it.
    pub(in crate::coq) fn new(export: &'a Export<'a>, generics: &[Type]) -> Reader<'a> {
        let mut reader = Reader { export, variables: Vec::new(), types: Vec::new() };
        let mut letters = "ABCDEFG".chars().cycle();
        for generic in generics {
            let letter = if generic.is_numeric() { Some('N') } else { letters.next() };
            reader.types.push((*generic, reader.unused(&String::from_iter(letter))));
        }
        reader
    }

    /// The binders of the type variables, each followed by a space.
    pub fn type_binders(&self, [open, close]: [char; 2]) -> Code {
        let binder = |(generic, name): &(Type, Code)| {
            let class = self.global(if generic.is_numeric() { "Numeric" } else { "Domain" });
            format!("{open}{name} : Type{close} {open}_{name} : {class} {name}{close} ")
        };
        self.types.iter().map(binder).collect()
    }

    /// The type variables and their structures, each after a space.
    pub fn type_arguments(&self) -> Code {
        self.types.iter().map(|(_, name)| format!(" {name} _{name}")).collect()
    }

    /// Each binder is followed by a space.
    pub fn binders(&mut self, variables: &[Term]) -> Code {
        let names = variables.iter().map(|it| (it.ty(), self.bind(it))).collect_vec();
        let binder = |run: &[(Type, Code)]| {
            format!("({} : {}) ", run.iter().map(|it| &it.1).join(" "), self.ty(run[0].0))
        };
        names.chunk_by(|a, b| a.0 == b.0).map(binder).collect()
    }

    /// The type variables are bound in these `brackets`.
    pub fn statement(&mut self, brackets: [char; 2], statement: &Statement) -> Outcome {
        let binders = self.type_binders(brackets) + &self.binders(&statement.variables);
        let mut parts = self.signs(&statement.variables);
        for assumption in &statement.assumptions {
            parts.push(self.assumption(assumption)?);
        }
        parts.push(match &statement.claim {
            Claim::Holds(formula) => self.formula(formula)?,
            Claim::Equivalent(a, b) => format!("({} <-> {})", self.formula(a)?, self.formula(b)?),
        });
        Ok(quantified(&binders, ",\n  ", parts.join(" ->\n  ")))
    }

    /// One equation of a definition.
    pub fn clause(&mut self, equation: &Equation) -> Outcome {
        let variables = &equation.left.variables().cloned().collect_vec();
        let binders = self.type_binders(['{', '}']) + &self.binders(variables);
        let parts = self.signs(variables).into_iter().chain([self.equal(equation)?]);
        Ok(quantified(&binders, ",\n  ", parts.collect_vec().join(" -> ")))
    }

    pub fn term(&mut self, term: &Term) -> Outcome {
        self.within(ANYTHING, term)
    }

    pub fn ty(&self, ty: Type) -> Code {
        let part = |part: &Type| match self.ty(*part) {
            code if code.contains(' ') => format!("({code})"),
            code => code,
        };
        match ty {
            Type::Bool => self.global("bool"),
            Type::Stream(element) => format!("{} {}", self.global("stream"), part(element)),
            Type::List(element) => format!("{} {}", self.global("list"), part(element)),
            Type::Function(from @ Type::Function(..), to) => {
                format!("{} -> {}", part(from), self.ty(*to))
            }
            Type::Function(from, to) => format!("{} -> {}", self.ty(*from), self.ty(*to)),
            Type::Pair(first, second) => format!("{} * {}", part(first), part(second)),
            _ => name_of(&self.types, &ty).unwrap_or_else(|| self.global("R")),
        }
    }

    fn assumption(&mut self, assumption: &Assumption) -> Outcome {
        Ok(match assumption {
            Assumption::Differ(a, b) => self.relation(a, "<>", b)?,
            Assumption::Constant(c) => {
                format!("{} {}", self.global("constant"), self.within(ATOM, c)?)
            }
            Assumption::Equation { bound, equation } if bound.is_empty() => {
                self.equation(equation)?
            }
            Assumption::Equation { bound, equation } => {
                let outside = self.variables.len();
                let binders = self.binders(bound);
                let parts = self.signs(bound).into_iter().chain([self.equation(equation)?]);
                self.variables.truncate(outside);
                format!("({})", quantified(&binders, ", ", parts.collect_vec().join(" -> ")))
            }
        })
    }

    fn signs(&self, variables: &[Term]) -> Vec<Code> {
        let signed = variables.iter().filter(|it| it.variable_sign() > Sign::Any);
        let sign = |variable: &Term| {
            let sign = self.global(&format!("{:?}", variable.variable_sign()).to_lowercase());
            Some(format!("{sign} {}", name_of(&self.variables, variable)?))
        };
        signed.filter_map(sign).collect()
    }

    fn formula(&mut self, formula: &[Equation]) -> Outcome {
        let parts: Vec<Code> = formula.iter().map(|it| self.equation(it)).try_collect()?;
        Ok(if parts.is_empty() { self.global("True") } else { parts.join(" /\\ ") })
    }

    fn equation(&mut self, equation: &Equation) -> Outcome {
        match stated_order(equation) {
            Some((a, b, true)) => self.relation(a, "<", b),
            Some((a, b, false)) => self.relation(b, "<=", a),
            None => self.equal(equation),
        }
    }

    fn equal(&mut self, Equation { left, right }: &Equation) -> Outcome {
        self.relation(left, "=", right)
    }

    fn relation(&mut self, a: &Term, sign: &str, b: &Term) -> Outcome {
        Ok(format!("{} {sign} {}", self.within(OPERAND, a)?, self.within(OPERAND, b)?))
    }

    fn within(&mut self, limit: u8, term: &Term) -> Outcome {
        let (level, code) = self.loosely(term)?;
        Ok(if level > limit { format!("({code})") } else { code })
    }

    fn loosely(&mut self, term: &Term) -> Outcome<(u8, Code)> {
        use Builtin::*;
        Ok(match (term.op(), term.args(), term.ty()) {
            (Op::Number(value), _, Type::Num) => {
                let number = value.to_string().replace('/', " / ");
                (if number.contains(['-', '/']) { 50 } else { ATOM }, number)
            }
            (Op::Number(value), _, ty) => {
                let number = [Term::number(value.clone(), Type::Num)];
                match ty {
                    Type::Stream(_) => self.call(self.global("repeat"), &number)?,
                    _ => self.call(self.global("literal"), &number).map(|it| self.cast(it, ty))?,
                }
            }
            (Op::Variable(_), ..) => {
                (ATOM, name_of(&self.variables, term).ok_or(unsupported("a free variable"))?)
            }
            (Op::Lambda(_), _, Type::Function(from, _)) => {
                let x = Term::variable("x", self.export.page.number(), Sign::Any, *from);
                let binder = self.binders(std::slice::from_ref(&x));
                let body = self.term(&term.beta(&x).unwrap_or(x))?;
                self.variables.pop();
                (ANYTHING, format!("fun {binder}=> {body}"))
            }
            (Op::Defined(symbol), args, ty) => {
                let has_notation = self.export.names.borrow_mut().has_notation(symbol);
                let call = match args {
                    [a, b] if has_notation => {
                        self.infix(a, (OPERAND, &symbol.name, APPLICATION, APPLICATION), b)?
                    }
                    _ => self.call(self.export.define(symbol)?, args)?,
                };
                let told = generics(symbol.parameters.iter().copied());
                let is_told = generics([symbol.result]).iter().all(|it| told.contains(it));
                if is_told { call } else { self.cast(call, ty) }
            }
            (Op::Builtin(Nil), _, ty) => self.cast((ATOM, self.global("nil")), ty),
            (Op::Builtin(ListCons), [a, rest], _) if rest.is(Nil) => {
                (60, format!("{} :: {}", self.within(59, a)?, self.global("nil")))
            }
            (Op::Builtin(Apply), [function, argument], _) => {
                let function = self.within(APPLICATION, function)?;
                self.call(function, std::slice::from_ref(argument))?
            }
            // Coq reads `- 0` and `- (-1)` as numerals of another shape.
            (Op::Builtin(Negate), [a], _)
                if a.as_number().is_none_or(|it| *it > Rational::ZERO) =>
            {
                (50, format!("- {}", self.within(APPLICATION, a)?))
            }
            (Op::Builtin(If), [condition, a, b], _) => {
                let [condition, a] = [condition, a].map(|part| self.within(70, part));
                (ANYTHING, format!("if {} then {} else {}", condition?, a?, self.term(b)?))
            }
            (Op::Builtin(Pair), [a, b], _) => {
                (ATOM, format!("({}, {})", self.within(70, a)?, self.within(70, b)?))
            }
            (Op::Builtin(builtin), args, _) => match (notation(*builtin), args) {
                (Some(notation), [a, b]) => self.infix(a, notation, b)?,
                _ => self.call(self.global(&operation_name(*builtin)), args)?,
            },
            _ => return Err(unsupported("a term outside its binder")),
        })
    }

    fn infix(&mut self, a: &Term, notation: Notation, b: &Term) -> Outcome<(u8, Code)> {
        let (level, sign, left, right) = notation;
        Ok((level, format!("{} {sign} {}", self.within(left, a)?, self.within(right, b)?)))
    }

    fn call(&mut self, function: Code, args: &[Term]) -> Outcome<(u8, Code)> {
        let level = if args.is_empty() { ATOM } else { APPLICATION };
        let args = args.iter().map(|arg| self.within(ATOM, arg));
        let parts: Vec<Code> = std::iter::once(Ok(function)).chain(args).try_collect()?;
        Ok((level, parts.join(" ")))
    }

    /// Where nothing else would tell Coq the type.
    fn cast(&self, (_, code): (u8, Code), ty: Type) -> (u8, Code) {
        (ATOM, format!("({code} : {})", self.ty(ty)))
    }

    fn bind(&mut self, variable: &Term) -> Code {
        let name = self.unused(variable.as_variable().map_or("x", |it| &it.name));
        self.variables.push((variable.clone(), name.clone()));
        name
    }

    fn unused(&self, name: &str) -> Code {
        unused(name, |name| self.is_taken(name))
    }

    fn is_taken(&self, name: &str) -> bool {
        let mut locals =
            self.variables.iter().map(|it| &it.1).chain(self.types.iter().map(|it| &it.1));
        locals.any(|local| local == name) || self.export.names.borrow().is_taken(name)
    }

    /// A name of the library, qualified only where the source hides it.
    fn global(&self, name: &str) -> Code {
        if self.is_taken(name) { format!("SP.{name}") } else { name.into() }
    }
}

/// Its level, its sign, and the levels that its operands may have.
type Notation<'a> = (u8, &'a str, u8, u8);

fn notation(builtin: Builtin) -> Option<Notation<'static>> {
    use Builtin::*;
    let left = |level, sign| (level, sign, level, level - 1);
    let right = |level, sign| (level, sign, level - 1, level);
    Some(match builtin {
        At => left(25, "!!"),
        Power => right(30, "^"),
        SeriesPower => right(30, "^^"),
        Multiply => left(40, "*"),
        Divide => left(40, "/"),
        Convolve => left(40, "×"),
        SeriesDivide => left(40, "÷"),
        And => left(40, "&&"),
        Add => left(50, "+"),
        Subtract => left(50, "-"),
        Or => left(50, "||"),
        Cons => right(60, "≺"),
        Interleave => right(60, "⋎"),
        Prepend => right(60, "≪"),
        ListCons => right(60, "::"),
        Append => right(60, "++"),
        Equal => (70, "=?", OPERAND, OPERAND),
        Less => (70, "<?", OPERAND, OPERAND),
        LessOrEqual => (70, "<=?", OPERAND, OPERAND),
        _ => return None,
    })
}

fn quantified(binders: &str, comma: &str, body: Code) -> Code {
    if binders.is_empty() { body } else { format!("forall {}{comma}{body}", binders.trim_end()) }
}

fn name_of<T: PartialEq>(names: &[(T, Code)], key: &T) -> Option<Code> {
    names.iter().rfind(|(own, _)| own == key).map(|(_, name)| name.clone())
}
