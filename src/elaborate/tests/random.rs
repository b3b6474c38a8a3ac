//! Random source text, through the whole front end and the checker. No statement that is accepted
//! takes an operation outside its domain, and none that is verified is false.

use super::generator::{Generator, PRELUDE};
use crate::check::{Settings, check};
use crate::eval::{Budget, evaluate, refute};
use crate::kernel::{
    Assumption, Builtin, Definitions, Equation, Rational, Sign, Statement, Term, Type,
    TypeSubstitution,
};
use crate::workspace::{ModuleId, Texts, Workspace};
use itertools::Itertools;
use std::path::Path;

const FILES: u64 = 12;
const THEOREMS_PER_FILE: usize = 60;
/// Checking takes longer than elaborating.
const CHECKED_PER_FILE: usize = 12;
const ASSIGNMENTS: usize = 6;
const BUDGET: Budget = Budget(20_000);

#[derive(Debug, Default)]
struct Counts {
    refused: usize,
    accepted: usize,
    verified: usize,
    evaluated: usize,
}

#[test]
fn what_is_accepted_has_a_value_and_what_is_verified_is_true() {
    // For a longer run.
    let files = std::env::var("RANDOM_FILES").map_or(FILES, |count| count.parse().unwrap());
    let mut counts = Counts::default();
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(256 << 20).build().unwrap();
    pool.install(|| (0..files).for_each(|seed| try_file(seed, &mut counts)));
    println!("{counts:?}");
    let Counts { refused, accepted, verified, evaluated } = counts;
    assert!(refused > 100 && accepted > 100 && verified > 30 && evaluated > 500, "{counts:?}");
}

fn load(text: String) -> (Workspace, ModuleId) {
    let mut workspace = Workspace::default();
    let module =
        workspace.load(Path::new("random.sp"), &Texts::new(&[("random.sp", &text)])).unwrap();
    (workspace, module)
}

fn try_file(seed: u64, counts: &mut Counts) {
    let mut generator = Generator::new(seed);
    let mut text = PRELUDE.to_string();
    for _ in 0..12 {
        let longer = format!("{text}{}\n", generator.definition());
        match load(longer.clone()).0.modules[0].diagnostics.is_empty() {
            true => text = longer,
            false => generator.forget_definition(),
        }
    }
    let theorems = (0..THEOREMS_PER_FILE).map(|index| generator.theorem(index)).collect_vec();
    let (mut workspace, module) = load(format!("{text}{}", theorems.concat()));
    let codes = workspace.module(module).diagnostics.iter().map(|it| it.code.name());
    assert!(
        codes.clone().all(|code| code == "type" || code == "misleading"),
        "{text}{:?}",
        workspace.module(module).diagnostics
    );
    let mut accepted = Vec::new();
    for (position, theorem) in theorems.iter().enumerate() {
        let item = &workspace.module(module).theorems[position];
        let Some(id) = item.statement else {
            let mut errors = workspace.module(module).diagnostics.iter();
            let is_explained = errors.any(|it| item.span.range().contains(&it.span.range().start));
            assert!(is_explained, "dropped in silence:\n{text}{theorem}");
            counts.refused += 1;
            continue;
        };
        let statement = workspace.theory.statement(id).clone();
        counts.accepted += 1;
        counts.evaluated +=
            try_values(&mut workspace, module, &statement, false, &[&text, theorem]);
        accepted.push(theorem.as_str());
    }
    accepted.truncate(CHECKED_PER_FILE);
    let (mut workspace, module) = load(format!("{text}{}", accepted.concat()));
    for verdict in
        check(&mut workspace, Settings::default()).verdicts.iter().filter(|it| it.verified)
    {
        let id = workspace.module(module).theorems[verdict.position].statement.unwrap();
        let (statement, source) =
            (workspace.theory.statement(id).clone(), [&text, accepted[verdict.position]]);
        for goal in statement.claim.equations() {
            let found =
                refute(&workspace.theory.definitions, &statement.assumptions, &[], goal, BUDGET);
            assert!(found.is_none(), "{}{found:?}", source.concat());
        }
        try_values(&mut workspace, module, &statement, true, &source);
        counts.verified += 1;
    }
}

/// Tells how many assignments met the assumptions.
fn try_values(
    workspace: &mut Workspace,
    module: ModuleId,
    statement: &Statement,
    is_verified: bool,
    source: &[&str],
) -> usize {
    let (source, mut random, mut met) = (source.concat(), fastrand::Rng::with_seed(0), 0);
    assert!(statement.is_well_formed(), "{source}");
    for variable in statement.variables.iter().filter_map(Term::as_variable) {
        let is_stated = |ty: &str| {
            source
                .rsplit("theorem")
                .next()
                .unwrap()
                .split(" s f p:")
                .next()
                .unwrap()
                .contains(&format!("({} :: {ty})", variable.name))
        };
        let stated = [("Num", Sign::Any), ("Int", Sign::Integer), ("Nat", Sign::Natural)];
        assert!(
            stated.iter().all(|(ty, sign)| !is_stated(ty) || variable.sign == *sign),
            "{source}"
        );
    }
    for _ in 0..ASSIGNMENTS {
        let sample = |it: &Term| sample(&mut random, it.ty(), it.variable_sign());
        let texts = statement.variables.iter().map(sample).collect_vec();
        let values = texts.iter().map(|it| workspace.expression(module, it).unwrap()).collect_vec();
        let mut types = TypeSubstitution::default();
        let mut pairs = statement.variables.iter().zip(&values);
        if !pairs.all(|(it, value)| types.bind(it.ty(), value.ty())) {
            continue;
        }
        let instance = statement.map(|term| term.substitute(&types, &statement.variables, &values));
        let holds = |equation: &Equation| {
            holds(&workspace.theory.definitions, equation)
                .unwrap_or_else(|| panic!("outside a domain at {texts:?}:\n{source}"))
        };
        let (particular, general): (Vec<_>, Vec<_>) =
            instance.assumptions.iter().partition(|it| it.bound().is_empty());
        if particular.into_iter().map(Assumption::equation).all(|it| holds(&it) == Some(true)) {
            let is_false = instance.claim.equations().any(|it| holds(it) == Some(false));
            assert!(
                !(is_false && is_verified && general.is_empty()),
                "false at {texts:?}:\n{source}"
            );
            met += 1;
        }
    }
    met
}

/// `None` if an operation is outside its domain, and `Some(None)` if it is not known. Functions are
/// compared at a negative fraction, since an equation between functions is one at all numbers.
fn holds(definitions: &Definitions, equation: &Equation) -> Option<Option<bool>> {
    if let Type::Function(Type::Num, _) = equation.left.ty() {
        let argument = Term::number(Rational::from_parts((-1).into(), 2_u8.into()), Type::Num);
        let at_one = holds(definitions, &equation.map(|side| Builtin::Apply.of([side, &argument])));
        return at_one.map(|agree| agree.filter(|agree| !agree));
    }
    let [left, right] = equation.sides().map(|side| evaluate(definitions, side, 4, BUDGET));
    let errors = || left.error.iter().chain(&right.error);
    let is_known = errors().next().is_none();
    let same = || format!("{:?}", left.value) == format!("{:?}", right.value);
    (!errors().any(|error| error.is_outside_domain())).then(|| is_known.then(same))
}

/// A closed text of this type and sign.
fn sample(random: &mut fastrand::Rng, ty: Type, sign: Sign) -> String {
    let numbers = ["0", "1", "2", "3", "(-1)", "(-2)", "0.5", "(-1.5)"];
    let count = if sign == Sign::Any {
        8
    } else if sign == Sign::Integer {
        6
    } else {
        4
    };
    let mut part = |ty: &Type| sample(random, *ty, sign);
    match ty {
        Type::Bool => if random.bool() { "True" } else { "False" }.into(),
        Type::Stream(element) => format!("({} ≺ repeat {})", part(element), part(element)),
        Type::List(element) => format!("[{}]", part(element)),
        Type::Pair(first, second) => format!("({}, {})", part(first), part(second)),
        Type::Function(Type::Num, Type::Num) => format!("(λa → a + {})", part(&Type::Num)),
        Type::Function(_, to) => format!("(λ_ → {})", part(to)),
        Type::Num | Type::Any(_) | Type::Numeric(_) => numbers[random.usize(..count)].into(),
    }
}
