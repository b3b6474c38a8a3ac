//! A damaged proof is rejected whenever evaluation shows that it has become false.

use super::{Edit, File, forms, proofs};
use crate::check::{Settings, check};
use crate::elaborate::{Arrow, Cases, Chain, Proof, TheoremItem};
use crate::eval::tests::runs;
use crate::eval::{Budget, refute};
use crate::kernel::{Case, Equation, Goal, Theory};
use crate::library::{Texts, on_threads};
use crate::source::Span;
use crate::syntax::ast::{self, Expr, ExprKind};
use crate::workspace::Workspace;
use itertools::Itertools;
use std::collections::BTreeMap;

/// The operations on tuples, integers and indices.
const NAMES: [(&str, &str); 8] = [
    ("fst", "snd"),
    ("snd", "fst"),
    ("div", "mod"),
    ("mod", "div"),
    ("min", "max"),
    ("max", "min"),
    ("floor", "abs"),
    ("abs", "floor"),
];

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
    /// One of [`NAMES`], or the first two parts of a tuple exchanged.
    Projection,
    /// An order made strict, or turned round.
    Order,
    /// A case left out.
    Case,
    Pattern,
    /// An induction in place of a proof by cases, or the reverse.
    Split,
}

#[derive(Debug, Default)]
struct Counts {
    mutants: usize,
    refuted: usize,
    rejected: usize,
}

#[test]
fn false_mutants_are_rejected() {
    let files = proofs().into_iter().chain([forms()]).collect_vec();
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
        assert!(kind != Kind::Case || !is_verified, "verified without a case:\n{text}");
        counts.mutants += 1;
        counts.refuted += usize::from(is_false);
        counts.rejected += usize::from(!is_verified);
    }
    println!("{counts:#?}");
    assert_eq!(counts.len(), 12);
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
    theorem.statement.is_some_and(|id| is_false_within(theory, &theory.goal(id), &theorem.proof))
}

fn is_false_within(theory: &Theory, whole: &Goal, proof: &Proof) -> bool {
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
    whole.claim.implications().into_iter().any(|(given, goals)| fails(whole, given, goals))
        || match proof {
            Proof::Chain(chain) => has_false_step(whole, chain),
            Proof::Cases(Cases { subject, cases, .. }) => cases.iter().any(|case| {
                let (subject, pattern) = (subject.clone(), case.pattern.clone());
                let goal =
                    whole.case(Case { subject, pattern, is_induction: false }, &theory.definitions);
                goal.is_ok_and(|goal| is_false_within(theory, &goal, &case.proof))
            }),
            _ => false,
        }
}

fn mutations(file: &File, theorem: &ast::Theorem) -> Vec<(Kind, Vec<Edit>)> {
    let parts = Parts::of(theorem);
    let in_terms = parts.terms.iter().flat_map(|term| slips(file, term)).collect_vec();
    let in_links =
        parts.links.iter().flat_map(|term| slips(file, term)).map(|(_, edit)| edit).collect_vec();
    let alike = in_terms.iter().map(|(_, edit)| edit).chain(&in_links).cloned();
    // Tuples may lie within one another.
    let alike = alike.filter(|(_, text)| !text.contains(','));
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
    for order in parts.orders {
        let between =
            Span { start: order.left.span.end, end: order.right.span.start, ..order.span };
        let others = [" < ", " > "].into_iter().filter(|it| it.trim() != file.text(between).trim());
        others.for_each(|other| add(Kind::Order, between, other));
    }
    for split in parts.splits {
        let (own, other) =
            if split.is_induction { ("induction", "cases") } else { ("cases", "induction") };
        add(Kind::Split, split.span, &file.text(split.span).replacen(own, other, 1));
        for (case, next) in split.cases.iter().tuple_windows() {
            add(Kind::Case, Span { end: next.span.start, ..case.span }, "");
        }
        for case in &split.cases {
            let text = file.text(case.span);
            let slips = [("0", "1"), ("1", "2"), ("2", "3"), ("True", "False"), ("[]", "[_]")];
            let wrong = slips.into_iter().find(|(right, _)| text.contains(right));
            wrong.into_iter().for_each(|(right, wrong)| {
                add(Kind::Pattern, case.span, &text.replacen(right, wrong, 1))
            });
        }
    }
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
fn slips(file: &File, expr: &Expr) -> Vec<(Kind, Edit)> {
    let own = match &expr.kind {
        ExprKind::Number(value) => {
            Some((Kind::Numeral, (expr.span, (value.floor() + 1u8).to_string())))
        }
        ExprKind::Name(name) | ExprKind::Binary(name, ..)
            if NAMES.iter().any(|it| it.0 == name.text) =>
        {
            let wrong = NAMES.iter().find(|(right, _)| *right == name.text);
            wrong.map(|(right, wrong)| {
                (Kind::Projection, (name.span, file.text(name.span).replace(right, wrong)))
            })
        }
        ExprKind::Tuple(parts) => {
            let text = format!("{}, {}", file.text(parts[1].span), file.text(parts[0].span));
            Some((Kind::Projection, (parts[0].span.to(parts[1].span), text)))
        }
        ExprKind::Binary(operator, ..) => {
            let wrong = OPERATORS.iter().find(|(right, _)| *right == operator.text);
            wrong.map(|(_, wrong)| (Kind::Operator, (operator.span, (*wrong).to_owned())))
        }
        _ => None,
    };
    own.into_iter().chain(expr.children().flat_map(|child| slips(file, child))).collect()
}

/// What can be mutated in a theorem.
#[derive(Default)]
struct Parts<'t> {
    terms: Vec<&'t Expr>,
    links: Vec<&'t Expr>,
    hints: Vec<Span>,
    /// Each with the line below it.
    steps: Vec<Span>,
    orders: Vec<&'t ast::Equation>,
    splits: Vec<&'t ast::Cases>,
}

impl<'t> Parts<'t> {
    fn of(theorem: &'t ast::Theorem) -> Parts<'t> {
        let (mut parts, claim) = (Parts::default(), &theorem.statement.as_ref().unwrap().claim);
        std::iter::once(&claim.left).chain(&claim.right).for_each(|it| parts.add_formula(it));
        parts.add_proof(&theorem.proof);
        parts
    }

    fn add_proof(&mut self, proof: &'t ast::Proof) {
        match proof {
            ast::Proof::By(_, hint) => self.hints.push(hint.span),
            ast::Proof::Chain(chain) => self.add_chain(chain),
            ast::Proof::Cases(split) => {
                self.splits.push(split);
                split.cases.iter().for_each(|case| self.add_proof(&case.proof));
            }
            _ => {}
        }
    }

    fn add_formula(&mut self, formula: &'t ast::Formula) {
        self.orders
            .extend(formula.equations.iter().filter(|it| it.relation != ast::Relation::Equal));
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
