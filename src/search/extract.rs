//! Turns egg's explanations into a certificate.

use super::graph::{Node, Reason};
use super::session::Session;
use crate::kernel::{Budget, Certificate, Equation, Inference, Term};
use egg::TreeTerm;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub struct Extraction<'s, 'a> {
    session: &'s mut Session<'a>,
    budget: Budget,
    certificate: Certificate,
    steps: FxHashMap<Equation, usize>,
    /// The steps for the shared parts of the explanation that is being read.
    congruences: FxHashMap<*const TreeTerm<Node>, usize>,
}

impl<'s, 'a> Extraction<'s, 'a> {
    /// `None` if the arithmetic exceeds the budget. In a case of a split, what was known before
    /// the split is added to `given` where it is used.
    pub fn certificate(
        session: &'s mut Session<'a>,
        given: &[Equation],
        goals: &[Equation],
    ) -> Option<Certificate> {
        let certificate = Certificate { given: given.to_vec(), ..Certificate::default() };
        let budget = Budget(session.limits.arithmetic);
        let mut extraction = Extraction {
            session,
            budget,
            certificate,
            steps: FxHashMap::default(),
            congruences: FxHashMap::default(),
        };
        let conclusions =
            goals.iter().map(|goal| extraction.explain(goal)).collect::<Option<_>>()?;
        let atoms = extraction.session.normaliser.atoms().iter().cloned().collect();
        Some(Certificate { conclusions, atoms, ..extraction.certificate })
    }

    /// A step that has exactly this equation.
    fn explain(&mut self, equation: &Equation) -> Option<usize> {
        if let Some(step) = self.steps.get(equation) {
            return Some(*step);
        }
        if equation.left == equation.right {
            return Some(self.push(equation.clone(), Inference::Transitivity, vec![]));
        }
        let explanation = self.session.graph.explain(equation)?;
        let outer = std::mem::take(&mut self.congruences);
        let step = self.path(&equation.left, &explanation.explanation_trees);
        self.congruences = outer;
        step
    }

    /// The first tree is `start` itself; each further one is a rewrite or a congruence.
    fn path(&mut self, start: &Term, trees: &[Rc<TreeTerm<Node>>]) -> Option<usize> {
        let mut current = start.clone();
        let mut premises = Vec::new();
        for tree in &trees[1..] {
            let step = match tree.forward_rule.or(tree.backward_rule) {
                Some(name) => self.union(name)?,
                None => self.congruence(&current, tree)?,
            };
            let Equation { left, right } = &self.certificate.steps[step].equation;
            current = if *left == current { right } else { left }.clone();
            premises.push(step);
        }
        let equation = Equation::new(start.clone(), current);
        Some(self.push(equation, Inference::Transitivity, premises))
    }

    fn congruence(&mut self, start: &Term, tree: &Rc<TreeTerm<Node>>) -> Option<usize> {
        if let Some(step) = self.congruences.get(&Rc::as_ptr(tree)) {
            return Some(*step);
        }
        let (mut args, mut premises) = (start.args().to_vec(), Vec::new());
        for (arg, trees) in
            args.iter_mut().zip(&tree.child_proofs).filter(|(_, trees)| trees.len() > 1)
        {
            let step = self.path(arg, trees)?;
            *arg = self.certificate.steps[step].equation.right.clone();
            premises.push(step);
        }
        let step = self.push(
            Equation::new(start.clone(), start.with_args(args)),
            Inference::Congruence,
            premises,
        );
        self.congruences.insert(Rc::as_ptr(tree), step);
        Some(step)
    }

    fn union(&mut self, name: egg::Symbol) -> Option<usize> {
        let (index, (equation, reason)) = self.session.graph.union_named(name)?;
        if let Some(step) = self.steps.get(equation) {
            return Some(*step);
        }
        let (inference, premises) = match reason {
            _ if self.session.case.is_some_and(|case| index <= case) => {
                self.certificate.given.push(equation.clone());
                (Inference::Given, vec![])
            }
            Reason::Inference(inference, premises) => (inference.clone(), premises.clone()),
            Reason::Arithmetic(ring, combination) => {
                let multiples =
                    self.session.solver(*ring).expand(combination, &mut self.budget).ok()?;
                let (multipliers, premises) = multiples.into_iter().unzip();
                (Inference::Arithmetic(*ring, multipliers), premises)
            }
        };
        let equation = equation.clone();
        let premises =
            premises.iter().map(|premise| self.explain(premise)).collect::<Option<_>>()?;
        Some(self.push(equation, inference, premises))
    }

    fn push(&mut self, equation: Equation, inference: Inference, premises: Vec<usize>) -> usize {
        *self
            .steps
            .entry(equation.clone())
            .or_insert_with(|| self.certificate.push(equation, inference, premises))
    }
}
