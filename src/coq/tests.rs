//! Each law, defining equation, sign and production of the kernel has its lemma in the library.
//! The ignored tests have Coq confirm that the lemma says what the kernel does.

use super::proof::lemma_of;
use super::recursion::{Precision, Row, row};
use super::text::{Names, Scope};
use super::{Code, Export, Outcome, library};
use crate::kernel::Builtin::{self, *};
use crate::kernel::{Definitions, Equation, Law, Op, Production, Ring, Sign, Term, Type};
use crate::kernel::{TypeSubstitution, compute};
use crate::workspace::{ModuleId, Texts, Workspace};
use itertools::{Itertools, iproduct};
use std::path::Path;

#[rustfmt::skip]
const BUILTINS: [Builtin; 50] = [
    Add, Subtract, Multiply, Divide, Power, Negate, Floor, Div, Mod, Abs, Min, Max, Below, Sqrt,
    Cons, Head, Tail, Repeat, Map, Zip, Interleave, Choose, If, True, False, Not, And, Or, Equal,
    Less, LessOrEqual, Nil, ListCons, Append, Prepend, Length, Replicate, Const, Z, Convolve,
    SeriesDivide, Recip, SeriesPower, Apply, Evens, At, Element, Pair, First, Second,
];

const SIGNS: [Sign; 4] = [Sign::Any, Sign::Integer, Sign::Natural, Sign::Positive];
const NUMERIC: [Type; 3] = [Type::Num, Type::NUMBERS, Type::Numeric(0)];
const GENERICS: [Type; 4] = [Type::Numeric(0), Type::Any(0), Type::Any(1), Type::Any(2)];

#[rustfmt::skip]
fn laws() -> Vec<Law> {
    use Law::*;
    let of_rings: [fn(Ring) -> Law; 9] = [
        PowerOfSum, PowerOfPower, PowerOfProduct, PowerOfScalar, NegativePower, InverseOfProduct,
        InverseOfPower, InverseOfScalar, UniqueInverse,
    ];
    let plain = [
        Extensionality, Unzip, Horner, PowerOfOne, InverseOfInverse, PositiveCancels, FactorCancels,
        RecipCancels, RootOfProduct, ReplicateZero, ReplicateSuccessor, CompareDifference(Equal),
        CompareDifference(Less), EqualNegated, NonZeroIsUnequal, NaturalIsNotNegative,
        NegatedPositiveIsNegative, Antisymmetry, EqualByOrder, UnequalIsNonZero, PositiveFactor,
        PowerIsPositive, RootIsNotNegative, FloorIsAtMost, FloorIsNear, FloorOfSum, AtZero,
        AtSuccessor, PairOfParts, ListParts, SquareIsNotNegative,
    ];
    iproduct!(of_rings, [Ring::Pointwise, Ring::Series]).map(|(law, ring)| law(ring)).chain(plain).collect()
}

/// Asserts that `listed` has each variant of the enum `name` in `source`.
fn assert_complete<T: std::fmt::Debug>(source: &str, name: &str, listed: &[T]) {
    let body = source.split(&format!("pub enum {name} {{")).nth(1).unwrap().split('}').next();
    let lines = body
        .unwrap()
        .lines()
        .map(str::trim)
        .filter(|it| it.ends_with(',') && !it.starts_with("//"));
    let variant = |text: &str| text.split(['(', ',']).next().unwrap().to_owned();
    let listed = listed.iter().map(|it| variant(&format!("{it:?}")));
    assert_eq!(lines.map(variant).sorted().collect_vec(), listed.sorted().dedup().collect_vec());
}

fn workspace() -> Workspace {
    let mut workspace = Workspace::default();
    workspace.load(Path::new("empty.sp"), &Texts::new(&[("empty.sp", "")])).unwrap();
    workspace
}

/// The whole file. It is refused if it uses a name that the library lacks.
fn development(workspace: &Workspace, write: impl FnOnce(&Export)) -> Code {
    let export = Export::new(workspace, ModuleId(0), Precision::Exact);
    write(&export);
    library::around(&export.page.finish()).unwrap()
}

/// Adds a lemma about all values of the variables in `terms`.
fn state(export: &Export, terms: &[Term], prove: impl FnOnce(&Scope) -> Outcome<(Code, Code)>) {
    let lemma = export.page.lemma("test", || {
        export.bind_generics(&GENERICS);
        let variables = terms.iter().flat_map(Term::variables).unique().cloned().collect_vec();
        prove(&export.bind_variables(&Scope::default(), &variables))
    });
    let lemma = lemma.unwrap_or_else(|refusal| panic!("{terms:?}: {refusal}"));
    export.page.publish(format!("(* {lemma} *)"));
}

fn variables(types: &[Type], signs: &[Sign]) -> Vec<Term> {
    let signs = signs.iter().chain(std::iter::repeat(&Sign::Any));
    types
        .iter()
        .zip(signs)
        .zip(0..)
        .map(|((ty, sign), id)| Term::variable("x", id, *sign, *ty))
        .collect()
}

fn tuples<T: Copy>(values: &[T], length: usize) -> Vec<Vec<T>> {
    vec![values.iter().copied(); length].into_iter().multi_cartesian_product().collect()
}

/// `builtin` on variables, with this type for its numeric one.
fn operation(builtin: Builtin, numeric: Type, signs: &[Sign]) -> Term {
    let (mut types, (parameters, result)) = (TypeSubstitution::default(), builtin.signature());
    assert!(types.bind(Type::Numeric(0), numeric));
    let parameters = parameters.iter().map(|ty| types.apply(*ty)).collect_vec();
    Term::new(Op::Builtin(builtin), variables(&parameters, signs), types.apply(result))
}

/// The arguments that `law` holds for: at each type, with the least signs for each set of conditions.
fn instances(law: Law, definitions: &Definitions) -> Vec<Vec<Term>> {
    let any = &Type::Any(0);
    let others = [*any, Type::Stream(any), Type::List(any), Type::Pair(any, &Type::Any(1))];
    let conditions = |args: &[Term]| {
        let (conclusion, conditions) = law.instance(args, definitions)?;
        conditions
            .iter()
            .chain([&conclusion])
            .all(Equation::is_well_formed)
            .then_some(conditions.len())
    };
    let mut found = Vec::new();
    for types in (1..=4).flat_map(|length| tuples(&[&NUMERIC[..], &others].concat(), length)) {
        if conditions(&variables(&types, &[Sign::Positive; 4])).is_some() {
            let signed = tuples(&SIGNS, types.len()).into_iter().map(|it| variables(&types, &it));
            let holding = signed.filter_map(|args| Some((conditions(&args)?, args)));
            found.extend(holding.unique_by(|(count, _)| *count).map(|(_, args)| args));
        }
    }
    found
}

fn all_laws() -> Code {
    development(&workspace(), |export| {
        for law in laws() {
            let instances = instances(law, export.definitions);
            assert!(!instances.is_empty(), "{law:?} has no instance");
            for args in instances {
                state(export, &args, |scope| {
                    let (conclusion, conditions) = law.instance(&args, export.definitions).unwrap();
                    let binder = |it| export.page.binder(&export.equation(scope, it).unwrap());
                    let proofs = conditions.iter().map(binder).collect_vec();
                    let premise = |it: &Equation| {
                        Ok(proofs[conditions.iter().position(|own| own == it).unwrap()].clone())
                    };
                    let proof = export.law(scope, law, &args, &conclusion, premise)?;
                    Ok((export.equation(scope, &conclusion)?, proof))
                });
            }
        }
    })
}

/// Each operation on each operation or numeral that `compute` has an equation for.
fn all_computations() -> Code {
    let numerals = iproduct!([0, 4, -3], NUMERIC).map(|(value, ty)| Term::number(value, ty));
    let operations = iproduct!(BUILTINS, NUMERIC).map(|(builtin, ty)| operation(builtin, ty, &[]));
    let cubed = SeriesPower.of([&variables(&[Type::NUMBERS], &[])[0], &Term::number(3, Type::Num)]);
    let inner = numerals.chain(operations).chain([cubed]).unique().collect_vec();
    development(&workspace(), |export| {
        for (builtin, first) in iproduct!(BUILTINS, &inner) {
            let (mut types, (parameters, _)) = (TypeSubstitution::default(), builtin.signature());
            if !parameters.first().is_some_and(|ty| types.bind(*ty, first.ty())) {
                continue;
            }
            let other = |(ty, id): (&Type, u32)| match builtin {
                Equal | Less => Term::number(4, Type::Num),
                _ => Term::variable("y", id, Sign::Natural, types.apply(*ty)),
            };
            let others = parameters[1..].iter().zip(0..).map(other);
            let left = Term::builtin(builtin, std::iter::once(first.clone()).chain(others));
            let is_general = matches!(builtin, Div | Mod | Abs | Min | Max | Below | LessOrEqual);
            let right = compute(&left, export.definitions).filter(|_| !is_general || first.is(Add));
            let Some(equation) = right.map(|right| Equation::new(left.clone(), right)) else {
                continue;
            };
            state(export, &[left], |scope| {
                Ok((export.equation(scope, &equation)?, export.computation(scope, &equation)?))
            });
        }
    })
}

fn all_signs() -> Code {
    development(&workspace(), |export| {
        for builtin in BUILTINS {
            let signs = tuples(&SIGNS, builtin.signature().0.len());
            for term in signs.iter().map(|signs| operation(builtin, Type::Numeric(0), signs)) {
                let sign = export.definitions.sign(&term);
                state(export, std::slice::from_ref(&term), |scope| {
                    let has = export.has(term.ty(), sign, &export.term(scope, &term)?);
                    Ok((has, export.sign(scope, &term, sign)?))
                });
            }
        }
    })
}

/// Defines an abbreviation of each operation, and proves that it has the kernel's productions.
fn all_productions() -> Code {
    let mut workspace = workspace();
    let abbreviate = |builtin: Builtin| {
        let signs: &[Sign] = if builtin == SeriesPower { &[Sign::Any, Sign::Integer] } else { &[] };
        let (definitions, body) =
            (&mut workspace.theory.definitions, operation(builtin, Type::Numeric(0), signs));
        let symbol =
            definitions.declare("f", body.args().iter().map(Term::ty).collect(), body.ty());
        let call = Term::new(Op::Defined(symbol.clone()), body.args().to_vec(), body.ty());
        definitions.admit(vec![(symbol, vec![Equation::new(call.clone(), body)])]).unwrap();
        call
    };
    let calls = BUILTINS.map(abbreviate);
    development(&workspace, |export| {
        for (builtin, call) in BUILTINS.into_iter().zip(&calls) {
            let symbol = call.as_defined().unwrap();
            let (proof, productions) = export.continuity(symbol, call).unwrap();
            let own = (0..productions.len()).map(|position| match row(builtin, position) {
                Row::Same | Row::Led(_) => Production::linear(1, 0),
                Row::Other(production, _) => production,
                Row::Nothing => Production::nothing(),
            });
            assert_eq!(productions, own.collect_vec(), "{builtin:?}");
            export.page.publish(format!("(* {proof} *)"));
        }
    })
}

fn assert_accepted(development: &str) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Test.v"), development).unwrap();
    let run =
        std::process::Command::new("coqc").arg("Test.v").current_dir(&folder).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
}

#[test]
fn each_law_has_its_lemma() {
    assert_complete(include_str!("../kernel/law.rs"), "Law", &laws());
    let development = all_laws();
    for (law, has_condition) in iproduct!(laws(), [false, true]) {
        let name = lemma_of(law, has_condition).name;
        assert!(development.contains(&format!("Lemma {name} ")), "{law:?} lacks `{name}`");
    }
}

#[test]
fn each_row_of_the_productions_has_its_lemma() {
    assert_complete(include_str!("../kernel/builtin.rs"), "Builtin", &BUILTINS);
    assert!(all_productions().contains("Lemma near_interleave_1 "));
}

#[test]
fn each_computation_and_sign_has_its_lemma() {
    assert!(all_computations().contains("Lemma evens_interleave "));
    assert!(all_signs().contains("Lemma has_modulo_positive "));
}

#[test]
fn a_lemma_that_the_library_lacks_is_refused() {
    assert!(library::around("SP.horner").is_ok());
    assert!(library::around("SP.no_such_law").is_err());
}

#[test]
#[ignore = "needs Coq"]
fn coq_confirms_the_laws_and_computations() {
    assert_accepted(&all_laws());
    assert_accepted(&all_computations());
}

#[test]
#[ignore = "needs Coq"]
fn coq_confirms_the_signs_and_productions() {
    assert_accepted(&all_signs());
    assert_accepted(&all_productions());
}

#[test]
#[ignore = "needs Coq"]
fn coq_reads_each_character_that_a_name_keeps() {
    let (mut workspace, mut names, mut text) = (workspace(), Names::default(), Code::new());
    for mut chunk in &('\0'..='\u{ffff}').chunks(256) {
        text += &format!("Definition {} := 0.\n", names.other(&String::from_iter(&mut chunk)));
    }
    for sign in '\u{2000}'..'\u{3000}' {
        let symbol =
            workspace.theory.definitions.declare(sign.to_string(), vec![Type::Num; 2], Type::Num);
        if names.has_notation(&symbol) {
            text += &format!(
                "Infix \"{sign}\" := plus (at level 50, left associativity).\nCheck 1 {sign} 2.\n"
            );
        }
    }
    assert_accepted(&text);
}
