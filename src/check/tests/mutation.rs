//! A damaged proof is rejected whenever evaluation shows that it has become false.

use super::{Edit, File, chains, proofs};
use crate::check::{Settings, check};
use crate::elaborate::{Arrow, Chain, Proof, TheoremItem};
use crate::eval::tests::runs;
use crate::eval::{Budget, refute};
use crate::kernel::{Equation, Goal, Theory};
use crate::library::{Texts, on_threads};
use crate::source::Span;
use crate::syntax::ast::{self, Expr, ExprKind};
use crate::workspace::Workspace;
use itertools::Itertools;
use std::collections::BTreeMap;

const OPERATORS: [(&str, &str); 9] = [
    ("+", "-"),
    ("-", "+"),
    ("*", "+"),
    ("/", "*"),
    ("×", "*"),
    ("÷", "/"),
    ("^", "*"),
    ("⋎", "+"),
    ("<", "≤"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Numeral,
    Operator,
    /// A numeral or an operator, wherever it stands in the theorem, so that many steps still hold.
    Throughout,
    Hint,
    Link,
    Step,
    Assumption,
}

#[derive(Debug, Default)]
struct Counts {
    mutants: usize,
    refuted: usize,
    rejected: usize,
}

#[test]
fn false_mutants_are_rejected() {
    let files = proofs();
    let mut all = Vec::new();
    for file in &files {
        for theorem in file.theorems() {
            all.extend(mutations(file, theorem).into_iter().map(|it| (file, theorem, it)));
        }
    }
    fastrand::Rng::with_seed(1).shuffle(&mut all);
    let share = runs(2_000) / 100;
    let library = files.iter().map(|file| assuming_all_but(file, None, &[])).collect_vec();
    let mut counts: BTreeMap<Kind, Counts> = BTreeMap::new();
    for (file, theorem, (kind, edits)) in all {
        let counts = counts.entry(kind).or_default();
        if counts.mutants == share {
            continue;
        }
        let text = assuming_all_but(file, Some(theorem), &edits);
        let texts = files.iter().zip(&library).map(|(file, text)| (&*file.name, &**text));
        let texts = Texts::new(&texts.chain([("mutant.sp", &*text)]).collect_vec());
        let (is_false, is_verified) = on_threads(Some(1), || judge(&texts)).unwrap();
        assert!(!(is_false && is_verified), "verified, but false:\n{text}");
        counts.mutants += 1;
        counts.refuted += usize::from(is_false);
        counts.rejected += usize::from(!is_verified);
    }
    println!("{counts:#?}");
    assert_eq!(counts.len(), 7);
    assert!(counts[&Kind::Numeral].refuted > counts[&Kind::Numeral].mutants / 2);
    // Were everything rejected, the test would say nothing.
    assert!(counts.values().any(|counts| counts.rejected < counts.mutants));
}

/// The file with axioms for its other theorems, so that only one proof is checked.
fn assuming_all_but(file: &File, kept: Option<&ast::Theorem>, edits: &[Edit]) -> String {
    let others = file.theorems().filter(|it| kept.is_none_or(|kept| kept.span != it.span));
    let axioms = others.map(|theorem| {
        let statement = theorem.statement.as_ref().unwrap();
        let end = statement.assumptions.last().map_or(statement.claim.span, |last| last.span);
        (theorem.span, format!("axiom {}", file.text(theorem.name.span.to(end))))
    });
    file.edited(file.whole(), axioms.chain(edits.iter().cloned()))
}

/// Whether the one theorem is false or has a false step, and whether it is verified.
fn judge(texts: &Texts) -> (bool, bool) {
    let mut workspace = Workspace::default();
    let module = workspace.load("mutant.sp".as_ref(), texts).unwrap();
    let findings = check(&mut workspace, Settings { allow_axioms: true, ..Settings::default() });
    let [verdict] = &findings.verdicts[..] else { panic!("one theorem was to be checked") };
    let theorem = &workspace.module(module).theorems[verdict.position];
    (is_false(&workspace.theory, theorem), verdict.verified)
}

fn is_false(theory: &Theory, theorem: &TheoremItem) -> bool {
    let Some(id) = theorem.statement else { return false };
    let fails = |goal: &Goal, given: &[Equation], goals: &[Equation]| {
        let (definitions, budget) = (&theory.definitions, Budget::REFUTATION);
        goals.iter().any(|it| refute(definitions, &goal.assumptions, given, it, budget).is_some())
    };
    let has_false_step = |goal: &Goal, chain: &Chain| match chain {
        Chain::Terms { lines, .. } => {
            let lines = lines.iter().filter_map(|line| line.content.clone());
            lines.tuple_windows().any(|(a, b)| fails(goal, &[], &[Equation::new(a, b)]))
        }
        Chain::Formulas { lines, steps } => {
            steps.iter().zip(lines.windows(2)).any(|(step, pair)| {
                let (Some(a), Some(b)) = (&pair[0].content, &pair[1].content) else { return false };
                (step.arrow != Arrow::FollowsFrom && fails(goal, a, b))
                    || (step.arrow != Arrow::Implies && fails(goal, b, a))
            })
        }
    };
    let whole = theory.goal(id);
    whole.claim.implications().into_iter().any(|(given, goals)| fails(&whole, given, goals))
        || match &theorem.proof {
            Proof::Chain(chain) => has_false_step(&whole, chain),
            Proof::Cases(induction) => induction.cases.iter().any(|case| {
                let goal = whole.case(crate::kernel::Case { subject: induction.subject.clone(), pattern: case.pattern.clone(), is_induction: true }, &theory.definitions);
                goal.is_ok_and(|goal| matches!(&case.proof, Proof::Chain(chain) if has_false_step(&goal, chain)))
            }),
            _ => false,
        }
}

fn mutations(file: &File, theorem: &ast::Theorem) -> Vec<(Kind, Vec<Edit>)> {
    let parts = Parts::of(theorem);
    let in_terms = parts.terms.iter().flat_map(|term| slips(term)).collect_vec();
    let in_links =
        parts.links.iter().flat_map(|term| slips(term)).map(|(_, edit)| edit).collect_vec();
    let alike = in_terms.iter().map(|(_, edit)| edit).chain(&in_links).cloned();
    let alike = alike.sorted_by_key(|(span, _)| file.text(*span));
    let alike = alike.chunk_by(|(span, _)| file.text(*span));
    let mut all = alike.into_iter().map(|(_, it)| (Kind::Throughout, it.collect())).collect_vec();
    let mut add = |kind, span, text: &str| all.push((kind, vec![(span, text.to_owned())]));
    in_terms.iter().for_each(|(kind, (span, text))| add(*kind, *span, text));
    in_links.iter().for_each(|(span, text)| add(Kind::Link, *span, text));
    for (hint, other) in parts.hints.iter().zip(parts.hints.iter().cycle().skip(1)) {
        let is_new = |text: &&str| *text != file.text(*hint);
        let texts = ["{ arithmetic }", file.text(*other)].into_iter().filter(is_new);
        texts.for_each(|text| add(Kind::Hint, *hint, text));
    }
    parts.steps.iter().for_each(|step| add(Kind::Step, *step, ""));
    let statement = theorem.statement.as_ref().unwrap();
    for (index, dropped) in statement.assumptions.iter().enumerate() {
        let kept = statement.assumptions.iter().filter(|it| it.span != dropped.span);
        let kept = kept.map(|it| file.text(it.span)).join(" and ");
        let last = statement.assumptions[index..].last().unwrap();
        let text = if kept.is_empty() { kept } else { format!(" assuming {kept}") };
        add(Kind::Assumption, Span { start: statement.claim.span.end, ..last.span }, &text);
    }
    all
}

/// Each way to get one numeral or operator of a term wrong.
fn slips(expr: &Expr) -> Vec<(Kind, Edit)> {
    let own = match &expr.kind {
        ExprKind::Number(value) => {
            Some((Kind::Numeral, (expr.span, (value.floor() + 1u8).to_string())))
        }
        ExprKind::Binary(operator, ..) => {
            let wrong = OPERATORS.iter().find(|(right, _)| *right == operator.text);
            wrong.map(|(_, wrong)| (Kind::Operator, (operator.span, (*wrong).to_owned())))
        }
        _ => None,
    };
    own.into_iter().chain(expr.children().flat_map(slips)).collect()
}

/// What can be mutated in a theorem.
#[derive(Default)]
struct Parts<'t> {
    terms: Vec<&'t Expr>,
    links: Vec<&'t Expr>,
    hints: Vec<Span>,
    /// Each with the line below it.
    steps: Vec<Span>,
}

impl<'t> Parts<'t> {
    fn of(theorem: &'t ast::Theorem) -> Parts<'t> {
        let (mut parts, claim) = (Parts::default(), &theorem.statement.as_ref().unwrap().claim);
        std::iter::once(&claim.left).chain(&claim.right).for_each(|it| parts.add_formula(it));
        if let ast::Proof::By(_, hint) = &theorem.proof {
            parts.hints.push(hint.span);
        }
        chains(&theorem.proof).into_iter().for_each(|chain| parts.add_chain(chain));
        parts
    }

    fn add_formula(&mut self, formula: &'t ast::Formula) {
        self.terms.extend(formula.equations.iter().flat_map(|it| [&it.left, &it.right]));
    }

    fn add_chain(&mut self, chain: &'t ast::Chain) {
        match chain {
            ast::Chain::Terms { lines, steps } => {
                self.terms.extend(lines.iter().flat_map(|line| &line.content));
                for (step, line) in steps.iter().zip(&lines[1..]) {
                    self.steps.push(step.span.to(line.span));
                    match &step.reason {
                        ast::Reason::OpenLink(_) => {}
                        ast::Reason::Hint(hint) => self.hints.push(hint.span),
                        ast::Reason::Link(_, link) => {
                            let link = link.as_ref().unwrap();
                            self.links.extend(std::iter::once(&link.body).chain(&link.given_head));
                        }
                    }
                }
            }
            ast::Chain::Formulas { lines, steps } => {
                lines.iter().flat_map(|line| &line.content).for_each(|it| self.add_formula(it));
                for (step, line) in steps.iter().zip(&lines[1..]) {
                    self.steps.push(step.span.to(line.span));
                    self.hints.push(step.hint.span);
                }
            }
        }
    }
}
