//! Single steps: from a hint, through the search, to a fact of the kernel.

mod assembly;
mod effort;
mod hint;
mod lemmas;
mod link;
mod relevance;
mod suggest;

pub use assembly::Assembly;
pub use hint::{Failure, Justified};
pub use link::{LinkError, Side};
pub use suggest::Suggestion;

use crate::elaborate::Scope;
use crate::kernel::{
    Budget, Certificate, Definitions, Equation, Fact, Goal, Inference, Rejection, Source, Theory,
};
use crate::search::{Exhausted, Limits, Means, Problem, Search, Stuck};
use effort::Effort;

/// The place in a file where a step stands.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub theory: &'a Theory,
    pub goal: &'a Goal,
    pub scope: &'a Scope,
    /// Which of the file's theorems this is.
    pub position: usize,
    pub limits: Limits,
}

/// To derive `goals` from `given`.
#[derive(Clone, Copy)]
pub struct Task<'a> {
    pub given: &'a [Equation],
    pub goals: &'a [Equation],
}

/// A fact, and the certificate that the kernel made it from.
#[derive(Clone)]
pub struct Derivation {
    pub fact: Fact,
    pub certificate: Certificate,
}

impl<'a> Task<'a> {
    pub fn equation(equation: &'a Equation) -> Task<'a> {
        Task { given: &[], goals: std::slice::from_ref(equation) }
    }

    pub fn terms(self) -> impl Iterator<Item = &'a crate::kernel::Term> + Clone {
        self.goals.iter().chain(self.given).flat_map(Equation::sides)
    }
}

impl Derivation {
    /// The definitions, theorems and hypotheses that it applies.
    pub fn sources(&self) -> impl Iterator<Item = &Source> {
        inferences(&self.certificate).filter_map(|inference| match inference {
            Inference::Instance(instance) => Some(&instance.source),
            _ => None,
        })
    }

    fn uses_lemma(&self, index: usize) -> bool {
        inferences(&self.certificate).any(|it| matches!(it, Inference::Lemma(own) if *own == index))
    }
}

/// Those of the cases too.
fn inferences(certificate: &Certificate) -> impl Iterator<Item = &Inference> {
    let mut open = vec![certificate.steps.iter()];
    std::iter::from_fn(move || {
        loop {
            let Some(step) = open.last_mut()?.next() else {
                open.pop();
                continue;
            };
            if let Inference::Split(_, cases) = &step.inference {
                open.extend(cases.iter().map(|(_, case)| case.steps.iter()));
            }
            return Some(&step.inference);
        }
    })
}

impl<'a> Context<'a> {
    pub fn definitions(&self) -> &'a Definitions {
        &self.theory.definitions
    }

    /// Searches, and has the kernel replay what is found. `lemmas` prove `means.lemmas`.
    pub fn derive(&self, task: Task, means: &Means, lemmas: &[&Fact]) -> Result<Derivation, Stuck> {
        let mut search = self.search(task, means);
        self.accept(search.run()?, lemmas, search.work())
    }

    fn search<'s>(&self, task: Task<'s>, means: &'s Means) -> Search<'s>
    where
        'a: 's,
    {
        let Context { theory, goal, limits, .. } = *self;
        Search::new(Problem { theory, goal, given: task.given, goals: task.goals, limits }, means)
    }

    fn accept(
        &self,
        certificate: Certificate,
        lemmas: &[&Fact],
        work: usize,
    ) -> Result<Derivation, Stuck> {
        match self.replay(lemmas, &certificate) {
            Ok(fact) => Ok(Derivation { fact, certificate }),
            Err(rejection) => {
                let exhausted =
                    matches!(rejection, Rejection::TooLarge(_)).then_some(Exhausted::Arithmetic);
                debug_assert!(
                    exhausted.is_some(),
                    "the search wrote a bad certificate: {rejection}\n{certificate:#?}"
                );
                Err(Stuck { exhausted, work, ..Stuck::default() })
            }
        }
    }

    pub fn by_background(&self, equation: &Equation) -> Result<Fact, Stuck> {
        if equation.left.ty() != equation.right.ty() {
            return Err(Stuck::default());
        }
        Ok(Effort::new(usize::MAX).by_background(*self, equation)?.fact)
    }

    /// The fact that `known` gives `wanted`, if their sides are the same up to the background.
    pub fn restate(&self, known: &Equation, wanted: &Equation) -> Option<Fact> {
        let mut assembly = Assembly::given(std::slice::from_ref(known));
        if known.says(wanted) {
            return assembly.conclude(std::slice::from_ref(wanted), self).ok();
        }
        let (bridges, facts) = [known.clone(), known.flipped()].into_iter().find_map(|known| {
            let bridges = [
                Equation::new(wanted.left.clone(), known.left),
                Equation::new(known.right, wanted.right.clone()),
            ];
            let facts: Option<Vec<Fact>> =
                bridges.iter().map(|bridge| self.by_background(bridge).ok()).collect();
            Some((bridges, facts?))
        })?;
        facts.iter().for_each(|fact| assembly.apply(fact));
        let [first, last] = bridges;
        assembly.infer(wanted, Inference::Transitivity, &[first, known.clone(), last]);
        assembly.conclude(std::slice::from_ref(wanted), self).ok()
    }

    /// The assumptions that the background leaves out.
    fn assumptions(&self) -> impl Iterator<Item = Source> {
        let assumptions = self.goal.assumptions.iter().enumerate();
        assumptions
            .filter(|(_, assumption)| {
                matches!(assumption, crate::kernel::Assumption::Equation { .. })
            })
            .map(|(index, _)| Source::Assumption(index))
    }

    fn hypothesis(&self) -> impl Iterator<Item = Source> {
        self.goal.hypotheses.iter().enumerate().flat_map(|(which, statement)| {
            (0..statement.claim.implications().len()).map(move |it| Source::Hypothesis(which, it))
        })
    }

    fn replay(&self, lemmas: &[&Fact], certificate: &Certificate) -> Result<Fact, Rejection> {
        self.theory.replay(self.goal, lemmas, certificate, Budget(self.limits.arithmetic))
    }
}
