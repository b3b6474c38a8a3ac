//! Laws that are proved ahead of need, and from then on serve in simplifying and in every hint.

use super::hints::Effort;
use super::{Prover, Target, sole_equation, statement_of_goal};
use crate::elaborate::HintItem;
use crate::kernel::Builtin::Append;
use crate::kernel::{Equation, Goal, Op, StatementId, Symbol, Term};
use crate::prove::guess::{Names, components, list_laws, statement_of, tuple, variables};
use crate::prove::script::{Hint, cited, helper_item, theorems};
use crate::rewrite::{definitions_behind, matched, reachable};
use crate::step::Task;
use itertools::Itertools;
use rustc_hash::FxHashSet;

/// How deep the helpers of a law may nest, and the percentage of the budget that it may take.
const LAW_DEPTH: usize = 2;
const LAW_SHARE: usize = 35;
/// So many definitions are looked at, the nearest to the goal.
const MAX_SYMBOLS: usize = 12;

#[derive(Default)]
pub struct Laws {
    pub equations: Vec<Equation>,
    /// What to cite for each.
    hints: Vec<Hint>,
}

impl Laws {
    pub fn cite(&self, theorem: StatementId) -> bool {
        self.hints.iter().flat_map(cited).contains(&theorem)
    }

    /// Whether one of them serves in place of the symbol's definition.
    pub fn replace(&self, symbol: &Symbol) -> bool {
        self.equations.iter().map(|law| &law.left).any(|call| {
            call.as_defined() == Some(symbol)
                && call.args().iter().all(|it| it.as_variable().is_some())
        })
    }
}

impl Prover<'_> {
    /// Those of `++`, also below a function, and the bounds of functions with few values.
    pub(super) fn learn_basic_laws(&mut self, target: Target) {
        let Some(goal) = self.goal(target) else { return };
        let operations = self.operations(&goal, &[]);
        let occurs = |op| operations.contains(&Op::Builtin(op));
        let lists = list_laws(Names::avoiding(self.site.scope, [])).into_iter();
        let mut laws =
            lists.filter(|(op, _)| occurs(Append) && occurs(*op)).map(|it| it.1).collect_vec();
        let bounds = self.guessing(target, |guesser| {
            let terms =
                guesser.simplifier.with_parts(goal.claim.equations().flat_map(Equation::sides));
            let calls =
                terms.iter().flat_map(Term::subterms).filter(|it| it.as_defined().is_some());
            calls.unique().take(MAX_SYMBOLS).filter_map(|call| guesser.bound(call)).collect_vec()
        });
        laws.extend(bounds.into_iter().flatten());
        let symbols = if occurs(Append) { self.symbols(&goal) } else { Vec::new() };
        let joined = self.guessing(target, |guesser| {
            symbols.iter().filter_map(|it| guesser.on_joined_lists(it)).collect_vec()
        });
        // A helper is not to be the goal over again.
        let is_goal = |law: &Equation| {
            let (variables, mut claimed) = (variables([&law.left]), goal.claim.equations());
            let is_instance = |side: &Term| matched(&variables, &law.left, side).is_some();
            claimed.any(|it| it.sides().into_iter().any(is_instance))
        };
        laws.extend(joined.into_iter().flatten().filter(|law| !is_goal(law)));
        for law in &laws {
            self.learn(&goal, law);
        }
    }

    /// Runs `attempt` with built-in operations or periods in place of definitions, if any has one.
    pub(super) fn translated<T>(
        &mut self,
        target: Target,
        attempt: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        self.with_laws_undone(|prover| {
            let (goal, before) = (prover.goal(target)?, prover.laws.equations.len());
            let mut unproved = Vec::new();
            for symbol in prover.symbols(&goal) {
                let law = prover.guessing(target, |guesser| {
                    let stream = Term::new(Op::Defined(symbol.clone()), [], symbol.result);
                    let is_stream = stream.is_well_formed() && stream.ty().is_stream();
                    guesser
                        .translation(&symbol)
                        .or_else(|| is_stream.then(|| guesser.period(&stream))?)
                })?;
                unproved.extend(law.filter(|law| prover.learn(&goal, law).is_none()));
            }
            // Streams that are defined by one another may have to be taken together.
            unproved.retain(|law| law.left.args().is_empty());
            if unproved.len() > 1 {
                let side =
                    |at: usize| tuple(unproved.iter().map(|it| it.sides()[at].clone()).collect());
                prover.learn(&goal, &Equation::new(side(0), side(1)));
            }
            (prover.laws.equations.len() > before).then(|| attempt(prover))?
        })
    }

    /// Runs `attempt` with operators distributed over sums, if the goal applies one to a sum.
    pub(super) fn distributing<T>(
        &mut self,
        target: Target,
        attempt: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let goal = self.goal(target)?;
        let linear = self.linear_arguments(target, sole_equation(&goal.claim)?)?;
        let laws = self.guessing(target, |guesser| {
            let symbols = linear.iter().map(|it| &it.argument.0).unique();
            symbols.flat_map(|symbol| guesser.additivity(symbol)).collect_vec()
        })?;
        self.with_laws_undone(|prover| {
            let learnt = laws.iter().filter_map(|law| prover.learn(&goal, law)).count();
            (learnt > 0).then(|| attempt(prover))?
        })
    }

    /// Forgets the laws that `attempt` learns.
    pub(super) fn with_laws_undone<T>(&mut self, attempt: impl FnOnce(&mut Self) -> T) -> T {
        let (count, memory) =
            (self.laws.equations.len(), std::mem::take(&mut self.memory.under_laws));
        let outcome = attempt(self);
        self.laws.equations.truncate(count);
        self.laws.hints.truncate(count);
        self.memory.under_laws = memory;
        outcome
    }

    /// Proves `law` without the `goal`, and adopts it, or each part if it is between tuples.
    pub(super) fn learn(&mut self, goal: &Goal, law: &Equation) -> Option<()> {
        (!self.laws.equations.contains(law)).then_some(())?;
        let hint = self.on_the_way_to(statement_of_goal(goal), |prover| {
            prover.with_share(LAW_SHARE, |it| {
                (0..=LAW_DEPTH).find_map(|depth| it.law(law, depth + 1))
            })
        })?;
        for (left, right) in components(&law.left).into_iter().zip(components(&law.right)) {
            self.laws.equations.push(Equation::new(left, right));
            self.laws.hints.push(hint.clone());
        }
        self.memory.under_laws = Default::default();
        Some(())
    }

    /// An earlier theorem that states `law`, or else a helper.
    pub(super) fn law(&mut self, law: &Equation, depth: usize) -> Option<Hint> {
        law.sides().iter().all(|side| self.can_write(side)).then_some(())?;
        let statement = statement_of(law, &[]);
        let known =
            self.hint(Target::whole(&statement), &[Task::equation(law)], &vec![], Effort::Theorems);
        let is_plain = |hint: &Hint| hint.len() <= 1 && cited(hint).count() == hint.len();
        // One step from earlier theorems needs no depth.
        let depth = if known.is_some() { depth.max(1) } else { depth };
        known
            .filter(is_plain)
            .or_else(|| Some(vec![helper_item(self.helper(&statement, depth)?, vec![])]))
    }

    /// What to cite for the laws that may bear on the `tasks`.
    pub(super) fn laws_for(&self, goal: &Goal, tasks: &[Task]) -> Hint {
        if self.laws.equations.is_empty() {
            return Hint::new();
        }
        let operations = self.operations(goal, tasks);
        let applies = |law: &Equation| {
            let mut parts =
                law.left.subterms().filter(|it| !it.args().is_empty() || it.as_defined().is_some());
            let call = law.left.subterms().find(|it| it.as_defined().is_some());
            call.map_or_else(
                || parts.all(|it| operations.contains(it.op())),
                |it| operations.contains(it.op()),
            )
        };
        let laws = self.laws.equations.iter().zip(&self.laws.hints).filter(|(law, _)| applies(law));
        let items =
            laws.flat_map(|(_, hint)| hint).filter(|it| matches!(it.1, HintItem::Theorems(_)));
        items.unique_by(|it| theorems(&it.1).collect_vec()).cloned().collect()
    }

    /// The recursive definitions behind the goal, each after those that it uses.
    fn symbols(&self, goal: &Goal) -> Vec<Symbol> {
        let (definitions, equations) =
            (&self.theory.definitions, statement_of_goal(goal).equations().collect_vec());
        let mut symbols =
            definitions_behind(equations.iter().flat_map(Equation::sides), definitions);
        symbols.retain(|symbol| self.site.scope.names_symbol(symbol));
        symbols.truncate(MAX_SYMBOLS);
        symbols.sort_by_cached_key(|symbol| {
            reachable(self.bodies(symbol), definitions, |_| true).len()
        });
        symbols
    }

    /// Those of the goal and the tasks, and of the definitions that these lead to.
    fn operations(&self, goal: &Goal, tasks: &[Task]) -> FxHashSet<Op> {
        let equations = statement_of_goal(goal).equations().collect_vec();
        let own = equations
            .iter()
            .flat_map(Equation::sides)
            .chain(tasks.iter().flat_map(|it| it.terms()));
        let symbols = reachable(own.clone(), &self.theory.definitions, |it| !self.laws.replace(it));
        let terms = own.chain(symbols.iter().flat_map(|symbol| self.bodies(symbol)));
        terms.flat_map(Term::subterms_and_bodies).map(|term| term.op().clone()).collect()
    }

    fn bodies(&self, symbol: &Symbol) -> impl Iterator<Item = &Term> + use<'_> {
        let equations =
            self.theory.definitions.get(symbol).into_iter().flat_map(|it| &it.equations);
        equations.map(|equation| &equation.right)
    }
}
