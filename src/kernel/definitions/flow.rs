//! How the elements of a right-hand side depend on its variables and recursive calls.
//!
//! A count is that of a stream's elements, each known wholly, or that of both parts of a pair. Any
//! other value is known wholly or not at all: a count above 0 means all of it.

use super::group::{Clause, Group};
use super::production::MAX_TABLE_LENGTH;
use super::{Budget, Production};
use crate::kernel::context::Context;
use crate::kernel::{Builtin, Op, Rational, Sign, Term, pattern};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Longer runs of zeros, and longer lists, count as this long.
const MAX_LEAD: u64 = 4_096;

/// What visiting a term counts as, beside the entries of its tables.
pub const WORK_PER_TERM: usize = 10;

/// For each member and each of its parameters; `None` if it is past the limits.
pub type Productions = Vec<Vec<Option<Production>>>;

/// A variable or a recursive call in a right-hand side.
#[derive(Clone, Debug)]
pub struct Use {
    pub term: Term,
    /// What it fixes of the right-hand side, if all else is known; `None` if past the limits.
    pub production: Option<Production>,
    /// The operation right above it.
    pub step: Option<Arc<Step>>,
}

/// An operation on the way down to a [`Use`]. Steps serve only for messages.
#[derive(Debug)]
pub struct Step {
    pub operation: Term,
    /// Of the argument that the way goes through.
    pub position: usize,
    pub production: Option<Production>,
    pub above: Option<Arc<Step>>,
}

/// Productions that the equations bear out when they are assumed of the recursive calls. They are
/// true once the group is shown to be guarded or to terminate.
pub fn productions(group: &Group) -> Productions {
    let arities: Vec<usize> = group.domains.iter().map(Vec::len).collect();
    let all = |it: Option<Production>| arities.iter().map(|n| vec![it.clone(); *n]).collect();
    let (mut flow, mut kept) = (Flow::new(group), all(Some(Production::nothing())));
    let Some(propose) = group.definitions.proposer else { return kept };
    propose(&arities, &mut |assumed| match flow.borne_out(assumed) {
        Some(found) if found != *assumed => Some(found),
        found => {
            kept = found.unwrap_or_else(|| all(None));
            None
        }
    });
    kept
}

/// The [`Flow::lead`] of each member.
pub fn leads(group: &Group) -> Vec<u64> {
    let (mut flow, mut leads) = (Flow::new(group), vec![MAX_LEAD; group.domains.len()]);
    for clause in &group.clauses {
        leads[clause.member] = leads[clause.member].min(flow.lead(&clause.body));
    }
    leads
}

pub fn is_zero(term: &Term) -> bool {
    term.as_number().is_some_and(Rational::is_zero)
}

pub struct Flow<'a> {
    group: &'a Group<'a>,
    budget: Budget,
    leads: FxHashMap<Term, u64>,
    uses: Vec<Use>,
}

impl<'a> Flow<'a> {
    pub fn new(group: &'a Group) -> Flow<'a> {
        Flow { group, budget: Budget::new(), leads: FxHashMap::default(), uses: Vec::new() }
    }

    /// `None` if the budget runs out.
    pub fn uses(&mut self, clause: &Clause, assumed: &Productions) -> Option<Vec<Use>> {
        let production = Some(Production::linear(1, 0));
        self.visit(
            Use { term: clause.body.clone(), production, step: None },
            &Context::default(),
            assumed,
        )?;
        Some(std::mem::take(&mut self.uses))
    }

    /// As much of `assumed` as follows from the equations, given `assumed` for the calls in them.
    fn borne_out(&mut self, assumed: &Productions) -> Option<Productions> {
        let mut found = assumed.clone();
        for clause in self.group.clauses.iter().filter(|clause| !clause.patterns.is_empty()) {
            let own = &mut found[clause.member];
            let mut positions = FxHashMap::default();
            for (position, pattern) in clause.patterns.iter().enumerate() {
                match pattern.as_variable() {
                    Some(_) => drop(positions.insert(pattern, position)),
                    None => own[position] = Some(Production::nothing()),
                }
            }
            for Use { term, production, .. } in self.uses(clause, assumed)? {
                if let Some(&position) = positions.get(&term) {
                    own[position] = self.combine(Production::meet, &own[position], &production)?;
                }
            }
        }
        Some(found)
    }

    fn visit(&mut self, place: Use, context: &Context, assumed: &Productions) -> Option<()> {
        self.budget.spend(WORK_PER_TERM)?;
        let term = &place.term;
        match (term.op(), term.args()) {
            (Op::Lambda(_), _) => {
                let whole = self.below(&place, term, 0, Some(Production::nothing()))?;
                return self.visit_lambda(whole, None, context, assumed);
            }
            (Op::Builtin(Builtin::Apply), [function, argument]) => {
                if let Op::Lambda(_) = function.op() {
                    let applied = Use { term: function.clone(), ..place.clone() };
                    return self.visit_lambda(applied, Some(argument), context, assumed);
                }
            }
            (Op::Variable(_) | Op::Slot(_), _) => self.uses.push(place.clone()),
            _ if self.group.callee(term).is_some() => self.uses.push(place.clone()),
            _ => {}
        }
        let in_domain = self.is_in_domain(term, context)?;
        for (position, arg) in term.args().iter().enumerate() {
            let production = match in_domain {
                true => self.production(term, position, assumed),
                false => Some(Production::nothing()),
            };
            let below = self.below(&place, arg, position, production)?;
            self.visit(below, &context.at(term, position), assumed)?;
        }
        Some(())
    }

    /// Visits the body in the lambda's place, then each slot's value where the body uses it.
    fn visit_lambda(
        &mut self,
        place: Use,
        argument: Option<&Term>,
        context: &Context,
        assumed: &Productions,
    ) -> Option<()> {
        let Op::Lambda(body) = place.term.op() else { return None };
        let outside = self.uses.len();
        let inside = context.inside(&place.term, argument);
        self.visit(Use { term: body.clone(), ..place.clone() }, &inside, assumed)?;
        let mut slots: Vec<Option<Use>> = vec![None; place.term.args().len() + 1];
        for mut found in self.uses.split_off(outside) {
            self.budget.spend(1)?;
            let Op::Slot(slot) = *found.term.op() else {
                self.uses.push(found);
                continue;
            };
            if let Some(earlier) = &slots[slot as usize] {
                found.production =
                    self.combine(Production::meet, &earlier.production, &found.production)?;
            }
            slots[slot as usize] = Some(found);
        }
        let values = std::iter::once(argument).chain(place.term.args().iter().map(Some));
        for (slot, value) in slots.into_iter().zip(values) {
            if let (Some(slot), Some(value)) = (slot, value) {
                self.visit(Use { term: value.clone(), ..slot }, context, assumed)?;
            }
        }
        Some(())
    }

    /// The place of `term`, which has `production` in the operation at `place`.
    fn below(
        &mut self,
        place: &Use,
        term: &Term,
        position: usize,
        production: Option<Production>,
    ) -> Option<Use> {
        let whole = self.combine(Production::after, &place.production, &production)?;
        let (operation, above) = (place.term.clone(), place.step.clone());
        let step = Step { operation, position, production, above };
        Some(Use { term: term.clone(), production: whole, step: Some(Arc::new(step)) })
    }

    /// `None` if the budget runs out, and `Some(None)` if the result is past the limits.
    fn combine(
        &mut self,
        operation: fn(&Production, &Production) -> Option<Production>,
        a: &Option<Production>,
        b: &Option<Production>,
    ) -> Option<Option<Production>> {
        let (Some(a), Some(b)) = (a, b) else { return Some(None) };
        let result = operation(a, b);
        let length = result.as_ref().map_or(MAX_TABLE_LENGTH, Production::length);
        self.budget.spend(length.max(a.length()).max(b.length()) as usize)?;
        Some(result)
    }

    /// Whether the arguments are known to be ones that the operation is defined for.
    fn is_in_domain(&mut self, term: &Term, context: &Context) -> Option<bool> {
        let definitions = self.group.definitions;
        let domain: &[Sign] = match (self.group.callee(term), term.as_defined()) {
            (Some(member), _) => &self.group.domains[member],
            (None, Some(symbol)) => definitions.get(symbol).map_or(&[], |own| &own.domain),
            _ if term.is(Builtin::SeriesPower) => &[Sign::Any, Sign::Integer],
            _ => &[],
        };
        for (arg, sign) in term.args().iter().zip(domain).filter(|(_, it)| **it > Sign::Any) {
            let value = context.resolved(arg);
            self.budget.spend(value.size() as usize)?;
            if definitions.sign_in(&value, context) < *sign {
                return Some(false);
            }
        }
        Some(true)
    }

    /// What the argument at `position` fixes of `term`.
    fn production(
        &mut self,
        term: &Term,
        position: usize,
        assumed: &Productions,
    ) -> Option<Production> {
        use Builtin::*;
        if let Some(member) = self.group.callee(term) {
            return assumed[member][position].clone();
        }
        if let Some(definition) = term.as_defined().and_then(|s| self.group.definitions.get(s)) {
            return definition.productions[position].clone();
        }
        let Some((builtin, args)) = term.as_builtin() else { return Some(Production::nothing()) };
        let delay = |by| Some(Production::linear(1, by));
        match (builtin, position) {
            _ if builtin.is_arithmetic() => delay(0),
            (Choose | Recip | Pair | First | Second, _) => delay(0),
            (Map | Zip | If, 1 | 2) | (SeriesPower | SeriesDivide, 0) => delay(0),
            (Cons, 1) => delay(1),
            (Prepend | SeriesDivide, 1) => delay(self.lead(&args[0])),
            (Convolve, _) => delay(self.lead(&args[1 - position])),
            (Interleave, _) => Some(Production::linear(2, position as u64)),
            (Head, _) => Production::tabulate(1, 1, |n| if n == 0 { 0 } else { Production::ALL }),
            (Tail, _) => Production::tabulate(1, 1, |n| n.saturating_sub(1)),
            (Evens, _) => Production::tabulate(0, 2, |n| n.div_ceil(2)),
            _ => Some(Production::nothing()),
        }
    }

    /// How many zeros a stream of numbers starts with, or how long a list is, at least. It holds
    /// whatever the group's members stand for.
    fn lead(&mut self, term: &Term) -> u64 {
        use Builtin::*;
        if let Some(lead) = self.leads.get(term) {
            return *lead;
        }
        let count = |term: &Term| {
            let count = pattern::natural_numeral(term).map(Rational::numerator);
            count.map_or(0, |count| u64::try_from(count).unwrap_or(MAX_LEAD).min(MAX_LEAD))
        };
        let lead = match (term.as_builtin(), term.op()) {
            (Some((Z, _)), _) => 1,
            (Some((Cons, [head, rest])), _) if is_zero(head) => 1 + self.lead(rest),
            (Some((ListCons, [_, rest])), _) => 1 + self.lead(rest),
            (Some((Convolve | Append, [a, b])), _) => self.lead(a) + self.lead(b),
            (Some((Add | Subtract | If, [.., a, b])), _) => self.lead(a).min(self.lead(b)),
            (Some((Multiply, [a, b])), _) => self.lead(a).max(self.lead(b)),
            (Some((Negate | Divide | SeriesDivide, [a, ..])), _) => self.lead(a),
            (Some((SeriesPower, [base, exponent])), _) => self.lead(base) * count(exponent),
            (Some((Replicate, [times, _])), _) => count(times),
            (_, Op::Defined(symbol)) => {
                let definitions = self.group.definitions;
                let fits = |(arg, sign): (&Term, &Sign)| definitions.has_sign(arg, *sign);
                let own = definitions.get(symbol);
                own.filter(|own| term.args().iter().zip(&own.domain).all(fits))
                    .map_or(0, |own| own.lead)
            }
            (_, Op::Unknown) => u64::from(self.group.head_is_zero),
            _ if is_zero(term) => MAX_LEAD,
            _ => 0,
        };
        *self.leads.entry(term.clone()).or_insert(lead.min(MAX_LEAD))
    }
}
