//! Joins facts into a larger one, by a certificate that needs no search.

use super::Context;
use crate::kernel::{Certificate, Equation, Fact, Inference, Rejection};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Assembly<'a> {
    certificate: Certificate,
    lemmas: Vec<&'a Fact>,
    steps: FxHashMap<Equation, usize>,
}

impl<'a> Assembly<'a> {
    pub fn given(equations: &[Equation]) -> Assembly<'a> {
        let mut assembly = Assembly::default();
        assembly.certificate.given = equations.to_vec();
        equations.iter().for_each(|equation| assembly.infer(equation, Inference::Given, &[]));
        assembly
    }

    /// Draws the conclusions of a fact whose premises are there already.
    pub fn apply(&mut self, fact: &'a Fact) {
        self.lemmas.push(fact);
        for conclusion in fact.conclusions() {
            self.infer(conclusion, Inference::Lemma(self.lemmas.len() - 1), fact.given());
        }
    }

    /// A premise that is not there is left out, for the kernel to miss.
    pub fn infer(&mut self, equation: &Equation, inference: Inference, premises: &[Equation]) {
        let premises = premises.iter().filter_map(|premise| self.step(premise)).collect();
        let step = self.certificate.push(equation.clone(), inference, premises);
        self.steps.insert(equation.clone(), step);
    }

    pub fn conclude(
        mut self,
        conclusions: &[Equation],
        context: &Context,
    ) -> Result<Fact, Rejection> {
        let steps =
            conclusions.iter().map(|conclusion| self.step(conclusion).ok_or(Rejection::Incomplete));
        self.certificate.conclusions = steps.collect::<Result<_, _>>()?;
        context.replay(&self.lemmas, &self.certificate)
    }

    fn step(&self, equation: &Equation) -> Option<usize> {
        self.steps.get(equation).or_else(|| self.steps.get(&equation.flipped())).copied()
    }
}
