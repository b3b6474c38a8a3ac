//! Unfolds calls of definitions, as far as that comes to an end or is asked for.

use crate::kernel::Builtin::*;
use crate::kernel::{Equation, Inference, Instance, Law, Op, Ring, Sign, Source, Term, Type};
use crate::rewrite::{Values, matching_case};
use crate::search::graph::Node;
use crate::search::session::Session;
use crate::search::{Exhausted, work};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

const TERMS_PER_COUNT: usize = 25;

/// The conditions of the `if`s round a term, each with the value that leads to it.
type Path = Vec<(Term, bool)>;

#[derive(Clone, Default)]
pub struct Calls {
    /// To unfold as soon as a case matches.
    waiting: Vec<Term>,
    /// Calls that decrease only thanks to the `if`s round them. One of the paths must be taken.
    paths: FxHashMap<Term, Vec<Path>>,
    unfolded: FxHashSet<Term>,
    unfolded_nodes: FxHashSet<Node>,
    /// How often one was taken off a count above the limit on terms.
    countdown: usize,
}

impl Session<'_> {
    pub fn register_call(&mut self, term: &Term) {
        let Some(own) = term.as_defined().and_then(|it| self.definitions.get(it)) else { return };
        let waits = match own.recursive {
            false => own.equations.len() > 1 || !self.unfold(term),
            true => own.terminates && self.is_unfoldable(term),
        };
        if waits {
            self.agenda.calls.waiting.push(term.clone());
        }
    }

    pub fn is_unfoldable(&self, term: &Term) -> bool {
        term.as_defined().is_some_and(|symbol| self.unfoldable.contains(symbol))
    }

    pub fn unfold_waiting(&mut self) {
        for call in std::mem::take(&mut self.agenda.calls.waiting) {
            self.spend(1);
            let paths = self.agenda.calls.paths.get(&call).map(Vec::as_slice);
            let is_taken =
                |path: &Path| path.iter().all(|(it, value)| self.graph.truth(it) == Some(*value));
            let is_barred =
                |path: &Path| path.iter().any(|(it, value)| self.graph.truth(it) == Some(!value));
            let is_open = match paths {
                Some(paths) if paths.iter().all(is_barred) => false,
                Some(paths) if !paths.iter().any(is_taken) => true,
                _ => !self.unfold(&call),
            };
            if is_open {
                self.agenda.calls.waiting.push(call);
            }
        }
    }

    /// Unfolds, once, each call of the hint's definitions that is in the graph now.
    pub fn unfold_all(&mut self) {
        self.spend(work::scan(self.graph.terms().len()));
        let calls = self.graph.terms().iter().filter(|term| self.is_unfoldable(term));
        for call in calls.cloned().collect_vec() {
            if !self.unfold(&call) && !self.agenda.calls.waiting.contains(&call) {
                self.agenda.calls.waiting.push(call);
            }
        }
    }

    /// Unfolds the call that `stream` is, or is a part of.
    pub fn demand(&mut self, stream: &Term) {
        if self.is_unfoldable(stream) {
            self.unfold(stream);
        } else if let Some((First | Second, [pair])) = stream.as_builtin() {
            let calls = self.graph.views(pair).filter(|view| view.as_defined().is_some());
            calls.chain([pair]).cloned().collect_vec().iter().for_each(|it| self.demand(it));
        }
    }

    /// Tells whether the call is dealt with, which it is not while no case matches.
    fn unfold(&mut self, call: &Term) -> bool {
        let (node, calls) = (self.graph.node(call), &self.agenda.calls);
        if calls.unfolded.contains(call) || calls.unfolded_nodes.contains(&node) {
            return true;
        }
        self.spend(work::INSPECTION);
        let Some((instance, unfolded)) = matching_case(call, self.definitions, self) else {
            return false;
        };
        self.agenda.calls.unfolded.extend([call.clone(), unfolded.left.clone()]);
        self.agenda.calls.unfolded_nodes.insert(node);
        if let Instance { source: Source::Definition(symbol, index), .. } = &instance
            && let Some(own) =
                self.definitions.get(symbol).filter(|it| it.recursive && it.terminates)
        {
            let Equation { left, right } = &own.equations[*index];
            self.note_paths(left.args(), [right, &unfolded.right], &mut Vec::new());
        }
        self.assert(&unfolded, Inference::Instance(instance), vec![]);
        true
    }

    /// Walks a body as it is written and as it is instantiated.
    fn note_paths(&mut self, patterns: &[Term], [written, actual]: [&Term; 2], path: &mut Path) {
        let is_part = |arg: &Term| {
            let is_smaller = |pattern: &Term| {
                arg.size() < pattern.size() && arg.variables().all(|it| pattern.contains(it))
            };
            !arg.is(Subtract) && patterns.iter().any(is_smaller)
        };
        if self.is_unfoldable(written) {
            let path = if written.args().iter().any(|arg| arg.has_variable() && is_part(arg)) {
                vec![]
            } else {
                path.clone()
            };
            let calls = &mut self.agenda.calls;
            if let Some(paths) = calls.paths.get_mut(actual) {
                paths.push(path);
                calls.waiting.push(actual.clone());
            } else if !path.is_empty() && self.graph.class(actual).is_none() {
                calls.paths.insert(actual.clone(), vec![path]);
            }
        }
        for (position, pair) in written.args().iter().zip(actual.args()).enumerate() {
            let depth = path.len();
            if written.is(If) && position > 0 {
                path.push((actual.args()[0].clone(), position == 1));
            }
            self.note_paths(patterns, pair.into(), path);
            path.truncate(depth);
        }
    }
}

impl Values for Session<'_> {
    fn shown_as(&mut self, op: &Op, value: &Term) -> Option<Term> {
        match op {
            _ if value.op() == op => Some(value.clone()),
            Op::Number(number) => (self.form(Ring::Pointwise, value)?.as_constant()? == *number)
                .then(|| Term::number(number.clone(), value.ty())),
            Op::Builtin(True | False) => {
                self.graph.truth(value).map(Term::truth).filter(|truth| truth.op() == op)
            }
            _ => self.graph.members(value).find(|member| member.op() == op).cloned(),
        }
    }

    fn with_sign(&mut self, value: &Term, sign: Sign) -> Option<Term> {
        let (definitions, ty) = (self.definitions, value.ty());
        let fits = |term: &Term| definitions.has_sign(term, sign);
        // A numeral keeps the arguments of a long recursion from growing.
        let is_long = ty == Type::Num && value.size() > 16;
        if !is_long && fits(value) {
            return Some(value.clone());
        }
        self.spend(work::MATCH);
        let Some(form) = self.form(Ring::Pointwise, value) else {
            return self.graph.members(value).find(|member| fits(member)).cloned();
        };
        if let Some(number) = form.as_constant() {
            // Counting down from beyond the limit cannot come to an end within it.
            if value.is(Subtract) && number > self.limits.terms.into() {
                self.agenda.calls.countdown += 1;
                if self.agenda.calls.countdown * TERMS_PER_COUNT > self.limits.terms {
                    self.exhausted = Some(Exhausted::Terms);
                }
            }
            return Some(Term::number(number, ty)).filter(fits);
        }
        let plain = self.normaliser.normal_form(Ring::Pointwise, value).ok()?;
        let written = [&form, &*plain].into_iter().dedup();
        let written = written.filter_map(|form| self.write(Ring::Pointwise, form, ty));
        let twin = self.solver(Ring::Pointwise).find(&form, ty).unwrap_or(value);
        let known = std::iter::once(value.clone()).chain(written);
        let mut integer = None;
        for term in known.chain(self.graph.members(twin).cloned()) {
            match definitions.sign(&term) {
                own if own >= sign => return Some(term),
                Sign::Any => {}
                _ => integer = integer.or(Some(term)),
            }
        }
        let integer = integer.filter(|_| sign == Sign::Natural && ty == Type::Num)?;
        self.is_implied(&Equation::at_most(&Term::number(0, ty), &integer))
            .then(|| Abs.of([&integer]))
    }

    fn take_apart(&mut self, law: Law, value: &Term) {
        self.apply_law(law, [value]);
    }
}
