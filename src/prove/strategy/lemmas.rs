//! Earlier theorems and new helpers, for what definitions alone do not give.

use super::hints::{Effort, helper_item};
use super::{Prover, Target};
use crate::elaborate::HintItem;
use crate::kernel::{
    Assumption, Builtin, Claim, Equation, Statement, StatementId, Symbol, Term, Type,
};
use crate::prove::guess::{Names, generalisations, linearity, seems_true, statement_of};
use crate::prove::script::{Chain, Helper, Hint, cited};
use crate::prove::simplify::{Simplifier, is_arithmetic};
use crate::step::Task;
use indexmap::IndexMap;
use itertools::Itertools;

/// The work of testing one equation on samples.
const TEST_WORK: usize = 1_000;
const MAX_RESIDUALS: usize = 3;
/// A larger helper would be of no use to a reader.
const MAX_HELPER_SIZE: u32 = 60;

/// The laws by which an operator is linear in one argument. They hold on samples.
pub struct Linearity {
    pub argument: (Symbol, usize),
    laws: Vec<Equation>,
}

impl Prover<'_> {
    /// Proves what is left of the goal after simplifying, or something more general.
    pub(super) fn by_lemmas(
        &mut self,
        target: Target,
        goal: &Equation,
        depth: usize,
    ) -> Option<Chain> {
        let (residuals, simple) = self.simplifying(target, |simplifier| {
            let simple = goal.sides().map(|side| simplifier.simplify(side));
            (simplifier.residuals(&goal.left, &goal.right), simple)
        })?;
        if self.under_way.len() == 1 && self.stuck.is_none() {
            self.stuck = residuals.first().map(|residual| (None, residual.clone()));
        }
        // The goal would be no easier to prove as a helper, unless something is gained by that.
        let is_same = target.case.is_none()
            && residuals.len() == 1
            && !goal.sides().iter().any(|it| it.is(Builtin::Cons));
        let same = is_same.then(|| Claim::Holds(residuals.clone()));
        let before = self.under_way.len();
        self.under_way.extend(same);
        let likely = self.supports(target, &residuals, depth);
        self.under_way.truncate(before);
        let likely = likely?;
        self.by_way_of(target, goal.sides(), &simple, &likely)
    }

    /// Proves each equation of a conjunction or equivalence on its own, at new arguments if it is
    /// between functions.
    pub(super) fn by_parts(
        &mut self,
        target: Target,
        tasks: &[Task],
        depth: usize,
    ) -> Option<Hint> {
        let mut likely = Hint::new();
        for (task, goal) in tasks.iter().flat_map(|it| it.goals.iter().map(move |goal| (it, goal)))
        {
            let part = [Task { goals: std::slice::from_ref(goal), ..*task }];
            if let Some(hint) = self.any_hint(target, &part, &likely) {
                likely.extend(hint);
                continue;
            }
            let given = task.given.iter().cloned();
            let given = given.map(|equation| Assumption::Equation { bound: vec![], equation });
            let assumptions =
                self.goal(target)?.assumptions.iter().cloned().chain(given).collect_vec();
            let applied = self.applied(target, goal)?;
            let statement = self.plausible(&applied, &assumptions)?;
            likely.push(helper_item(self.helper(&statement, depth)?));
        }
        self.hint(target, tasks, &likely, Effort::Expected)
    }

    /// The items of a hint for all the `residuals`.
    pub(super) fn supports(
        &mut self,
        target: Target,
        residuals: &[Equation],
        depth: usize,
    ) -> Option<Hint> {
        let is_small =
            |all: &&[Equation]| all.len() <= MAX_RESIDUALS && all.iter().all(is_readable);
        let residuals = Some(residuals).filter(is_small)?;
        let hints = residuals.iter().map(|residual| self.support(target, residual, depth));
        let mut items = hints.collect::<Option<Vec<_>>>()?.concat();
        items.retain(|(_, item)| matches!(item, HintItem::Theorems(_)));
        Some(items)
    }

    /// The operators that the goal or its tail applies to sums or multiples, if they seem linear.
    pub(super) fn linear_arguments(&mut self, target: Target, goal: &Equation) -> Vec<Linearity> {
        let terms = self.simplifying(target, |simplifier| {
            goal.sides().map(|side| [simplifier.simplify(side), simplifier.tail(side)])
        });
        let calls = terms.iter().flatten().flatten().flat_map(Term::subterms);
        let arguments = calls.filter(|call| call.ty() == Type::NUMBERS).flat_map(|call| {
            let is_compound = |arg: &Term| arg.ty() == Type::NUMBERS && is_arithmetic(arg);
            let positions = call.args().iter().positions(is_compound);
            positions.filter_map(move |at| Some(((call.as_defined()?.clone(), at), call)))
        });
        let mut places: IndexMap<(Symbol, usize), Vec<&Term>> = IndexMap::new();
        arguments.for_each(|(argument, call)| places.entry(argument).or_default().push(call));
        let linear = places.into_iter().filter_map(|(argument, calls)| {
            let names = Names::avoiding(self.site.scope, []);
            let [sums, multiples] = linearity(calls[0], argument.1, names);
            self.plausible(&sums, &[])?;
            self.plausible(&multiples, &[])?;
            let is_sum = |term: &Term| term.is(Builtin::Add);
            let is_plain_sum = |call: &&Term| {
                let arg = &call.args()[argument.1];
                is_sum(arg) && arg.args().iter().all(|it| is_sum(it) || !is_arithmetic(it))
            };
            let mut laws = vec![sums];
            laws.extend((!calls.iter().all(is_plain_sum)).then_some(multiples));
            Some(Linearity { argument, laws })
        });
        linear.collect()
    }

    /// For each law, an earlier theorem that states it, or else a helper.
    pub(super) fn laws(&mut self, linear: &[Linearity], depth: usize) -> Option<Hint> {
        let mut items = Hint::new();
        for law in linear.iter().flat_map(|linearity| &linearity.laws) {
            let statement = statement_of(law, &[]);
            let target = Target { statement: &statement, case: None };
            match self.hint(target, &[Task::equation(law)], &vec![], Effort::Theorems) {
                Some(hint) if cited(&hint).count() <= 1 => items.extend(hint),
                // One step from earlier theorems needs no depth.
                Some(_) => items.push(helper_item(self.helper(&statement, depth.max(1))?)),
                None => items.push(helper_item(self.helper(&statement, depth)?)),
            }
        }
        Some(items)
    }

    /// Runs `work` on a simplifier that knows the target's assumptions, and pays for it.
    pub(super) fn simplifying<T>(
        &mut self,
        target: Target,
        work: impl FnOnce(&mut Simplifier) -> T,
    ) -> Option<T> {
        let goal = self.goal(target)?;
        self.spend(0)?;
        let mut simplifier = Simplifier::new(&self.theory.definitions, &goal.assumptions, &[]);
        let result = work(&mut simplifier);
        self.work += 3 * simplifier.work();
        Some(result)
    }

    fn support(&mut self, target: Target, residual: &Equation, depth: usize) -> Option<Hint> {
        let tasks = [Task::equation(residual)];
        let known = self.hint(target, &tasks, &vec![], Effort::Theorems);
        if known.is_some() || depth == 0 {
            return known;
        }
        self.conjectures(target, residual)?.iter().find_map(|conjecture| {
            let item = helper_item(self.helper(conjecture, depth)?);
            self.hint(target, &tasks, &vec![item], Effort::Expected)
        })
    }

    /// Statements that seem true and give `residual`, the more general first.
    fn conjectures(&mut self, target: Target, residual: &Equation) -> Option<Vec<Statement>> {
        let assumptions = self.goal(target)?.assumptions.clone();
        let key =
            assumptions.iter().map(Assumption::equation).chain([residual.clone()]).collect_vec();
        if let Some(known) = self.conjectures.get(&key) {
            return Some(known.clone());
        }
        let mut found = Vec::new();
        if let Some(itself) = self.plausible(residual, &assumptions) {
            let names = self.names(target, residual);
            let (general, tests) =
                self.simplifying(target, |it| generalisations(it, residual, &names))?;
            self.work += tests * TEST_WORK;
            found.extend(general.iter().map(|equation| statement_of(equation, &[])));
            found.push(itself);
        }
        Some(self.conjectures.entry(key).or_insert(found).clone())
    }

    /// The statement of `equation`, with the `assumptions` only if it needs them, unless it is false.
    fn plausible(&mut self, equation: &Equation, assumptions: &[Assumption]) -> Option<Statement> {
        let can_write = equation.sides().into_iter().all(|side| self.can_write(side));
        self.spend(TEST_WORK).filter(|_| can_write)?;
        let test = |assumptions| seems_true(&self.theory.definitions, equation, assumptions);
        if test(&[]) == Some(true) {
            return Some(statement_of(equation, &[]));
        }
        // Some assumptions are too hard to meet by chance.
        (!assumptions.is_empty() && test(assumptions) != Some(false))
            .then(|| statement_of(equation, assumptions))
    }

    /// Proves `statement` as a theorem of its own, which takes one level of the `depth`.
    fn helper(&mut self, statement: &Statement, depth: usize) -> Option<StatementId> {
        let (depth, key) = (depth.checked_sub(1)?, statement.equations().collect_vec());
        match self.tried.get(&key) {
            Some(Ok(id)) => return Some(*id),
            Some(Err(failed)) if *failed >= depth => return None,
            _ if self.under_way.contains(&statement.claim) => return None,
            _ => {}
        }
        let proved = self.statement(statement, depth).map(|script| {
            let statement = self.theory.state(statement.clone());
            self.helpers.push(Helper { statement, script });
            statement
        });
        self.tried.insert(key, proved.ok_or(depth));
        proved
    }

    /// An equation between functions, at new variables.
    fn applied(&mut self, target: Target, equation: &Equation) -> Option<Equation> {
        let (mut names, mut applied) = (self.names(target, equation), equation.clone());
        while let Type::Function(from, _) = applied.left.ty() {
            let argument = names.variable(*from, false);
            applied = self.simplifying(target, |simplifier| {
                applied.map(|side| simplifier.simplify(&Builtin::Apply.of([side, &argument])))
            })?;
        }
        Some(applied)
    }
}

fn is_readable(equation: &Equation) -> bool {
    equation.left.size() + equation.right.size() <= MAX_HELPER_SIZE
}
