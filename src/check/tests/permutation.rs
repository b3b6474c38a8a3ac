//! A proof still checks with its operands in another order and its steps the other way round.

use super::{Edit, File, chains, proofs};
use crate::eval::tests::runs;
use crate::source::Span;
use crate::syntax::ast::*;
use crate::{Options, Severity};
use itertools::Itertools;

struct Permuter<'a> {
    file: &'a File,
    rng: fastrand::Rng,
}

#[test]
fn permuted_proofs_check() {
    let (files, rounds, mut theorems) = (proofs(), runs(2_000) / 1_000, 0);
    let mut failures = Vec::new();
    for seed in 0..rounds as u64 {
        let permuted = |file| Permuter { file, rng: fastrand::Rng::with_seed(seed) }.file();
        let texts = files.iter().map(permuted).collect_vec();
        let named = files.iter().zip(&texts).map(|(file, text)| (&*file.name, &**text));
        assert!(files.iter().zip(&texts).all(|(file, text)| file.text != *text));
        let report = crate::check(&named.clone().collect_vec(), &Options::default());
        theorems += report.theorems.len();
        if report.count(Severity::Error) > 0 || !report.theorems.iter().all(|it| it.verified) {
            let folder = tempfile::tempdir().unwrap().keep();
            named.for_each(|(name, text)| std::fs::write(folder.join(name), text).unwrap());
            let report = report.to_terminal(false);
            failures.push(format!("seed {seed}, kept in {}:\n{report}", folder.display()));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    println!("{rounds} permutations, {theorems} theorems");
}

impl Permuter<'_> {
    fn file(&mut self) -> String {
        let (file, mut edits) = (self.file, Vec::new());
        for declaration in &file.tree.declarations {
            match declaration {
                Declaration::Definition(definition) => {
                    let all = std::iter::once(definition).chain(&definition.locals);
                    edits.extend(all.map(|definition| self.edit(&definition.body)));
                }
                Declaration::Theorem(theorem) => edits.extend(self.theorem(theorem)),
                _ => {}
            }
        }
        file.edited(file.whole(), edits)
    }

    fn theorem(&mut self, theorem: &Theorem) -> Vec<Edit> {
        let Statement { claim, assumptions, .. } = theorem.statement.as_ref().unwrap();
        let formulas = std::iter::once(&claim.left).chain(&claim.right);
        let mut edits = formulas.flat_map(|formula| self.formula(formula)).collect_vec();
        edits.extend(assumptions.iter().flat_map(|assumption| self.fact(&assumption.fact)));
        if let Proof::By(_, hint) = &theorem.proof {
            edits.push((hint.span, self.hint(hint)));
        }
        edits.extend(chains(&theorem.proof).into_iter().map(|chain| self.chain(chain)));
        edits
    }

    fn chain(&mut self, chain: &Chain) -> Edit {
        let is_reversed = self.rng.bool();
        let (lines, steps): (Vec<(Span, String)>, Vec<String>) = match chain {
            Chain::Terms { lines, steps } => (
                lines.iter().map(|it| (it.span, self.term(it.content.as_ref().unwrap()))).collect(),
                steps.iter().map(|step| self.reason(&step.reason)).collect(),
            ),
            Chain::Formulas { lines, steps } => (
                lines
                    .iter()
                    .map(|it| {
                        (
                            it.span,
                            self.file.edited(it.span, self.formula(it.content.as_ref().unwrap())),
                        )
                    })
                    .collect(),
                steps.iter().map(|step| self.arrow(step, is_reversed)).collect(),
            ),
        };
        let span = lines[0].0.to(lines[lines.len() - 1].0);
        let mut parts = lines.into_iter().map(|(_, text)| text).interleave(steps).collect_vec();
        if is_reversed {
            parts.reverse();
        }
        (span, parts.join("\n    "))
    }

    fn reason(&mut self, reason: &Reason) -> String {
        match reason {
            Reason::Hint(hint) => format!("= {}", self.hint(hint)),
            Reason::OpenLink(_) => unreachable!(),
            Reason::Link(span, link) => {
                format!("⊂ {}", self.file.edited(*span, [self.edit(&link.as_ref().unwrap().body)]))
            }
        }
    }

    fn arrow(&mut self, step: &FormulaStep, is_reversed: bool) -> String {
        let arrow = match (step.arrow, is_reversed) {
            (Arrow::Equivalent, _) => "⟺",
            (Arrow::Implies, false) | (Arrow::FollowsFrom, true) => "⟹",
            _ => "⟸",
        };
        format!("{arrow} {}", self.hint(&step.hint))
    }

    fn hint(&mut self, hint: &Hint) -> String {
        let edits = hint.items.iter().flat_map(|item| match &item.kind {
            HintItemKind::Fact(fact) => self.fact(fact),
            HintItemKind::Phrase(_, choices) => {
                let values = choices.iter().map(|it| &it.1).unique_by(|value| value.span.start);
                values.map(|value| self.edit(value)).collect()
            }
            _ => vec![],
        });
        let edits = edits.collect_vec();
        self.file.edited(hint.span, edits)
    }

    fn fact(&mut self, fact: &Fact) -> Vec<Edit> {
        match fact {
            Fact::Equation(equation) => self.equation(equation),
            Fact::Differ(left, right) => self.sides(left, right),
            Fact::Constant(_) => vec![],
        }
    }

    fn formula(&mut self, formula: &Formula) -> Vec<Edit> {
        formula.equations.iter().flat_map(|it| self.equation(it)).collect()
    }

    fn equation(&mut self, Equation { left, relation, right, .. }: &Equation) -> Vec<Edit> {
        match relation {
            Relation::Equal => self.sides(left, right),
            _ => vec![self.edit(left), self.edit(right)],
        }
    }

    fn sides(&mut self, left: &Expr, right: &Expr) -> Vec<Edit> {
        let mut texts = [self.term(left), self.term(right)];
        self.rng.shuffle(&mut texts);
        [left.span, right.span].into_iter().zip(texts).collect()
    }

    fn edit(&mut self, expr: &Expr) -> Edit {
        (expr.span, self.term(expr))
    }

    fn term(&mut self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Binary(operator, ..) if ["+", "*", "×"].contains(&&*operator.text) => {
                let mut operands = operands(&operator.text, expr);
                self.rng.shuffle(&mut operands);
                self.bracketed(&operator.text, &operands)
            }
            _ => {
                let edits = expr.children().map(|child| self.edit(child)).collect_vec();
                self.file.edited(expr.span, edits)
            }
        }
    }

    /// Joins two or more operands, in a random tree.
    fn bracketed(&mut self, operator: &str, operands: &[&Expr]) -> String {
        use ExprKind::{Apply, Name, Number, Parenthesised};
        let (left, right) = operands.split_at(self.rng.usize(1..operands.len()));
        let sides = [left, right].map(|side| match side {
            [only] if matches!(only.kind, Name(_) | Number(_) | Apply(..) | Parenthesised(_)) => {
                self.term(only)
            }
            [only] => format!("({})", self.term(only)),
            _ => format!("({})", self.bracketed(operator, side)),
        });
        sides.join(&format!(" {operator} "))
    }
}

fn operands<'e>(operator: &str, expr: &'e Expr) -> Vec<&'e Expr> {
    match &expr.without_parentheses().kind {
        ExprKind::Binary(own, left, right) if own.text == operator => {
            [operands(operator, left), operands(operator, right)].concat()
        }
        _ => vec![expr],
    }
}
