//! Goes through a file from the top, and proposes edits for each gap.

use super::explain::{in_two_blocks, no_hint, no_proof, unwritable};
use super::gaps::{Kind, Place, Step, places};
use super::layout::Layout;
use super::script::{Helper, Hint, Script, cited, theorems};
use super::strategy::{Prover, Site, Target};
use super::verify::within;
use super::write::Writer;
use super::{Edit, Request};
use crate::diagnose;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Proof, TheoremItem};
use crate::format::Symbols;
use crate::kernel::{StatementId, Theory};
use crate::print::Printer;
use crate::source::Span;
use crate::workspace::{Module, ModuleId, Workspace};
use rustc_hash::{FxHashMap, FxHashSet};

/// A `proof ? qed`, or a `?` for a hint, a link or a line.
pub struct Gap {
    /// Where the checker reports it.
    pub span: Span,
    /// Whether it is the whole proof of its theorem.
    pub is_goal: bool,
    pub edits: Proposal,
}

/// The edits, helpers first, or why there are none.
type Proposal = Result<Vec<Edit>, Box<Diagnostic>>;

/// What is to fill a gap.
enum Filling {
    Hint(Hint),
    Proof(Script),
}

/// `errors` has the checker's errors in the file as it is, by their places.
pub fn gaps(
    workspace: &Workspace,
    theory: &mut Theory,
    id: ModuleId,
    errors: &[Diagnostic],
    request: Request,
    annotates: bool,
) -> Vec<Gap> {
    let module = workspace.module(id);
    let layout = Layout::new(workspace, module);
    let all =
        || workspace.modules.iter().flat_map(|it| it.theorems.iter().map(move |own| (it, own)));
    // Only what is cited of the standard library has been checked so far.
    let is_sound = |id| theory.theorem(id).is_some_and(|theorem| theorem.axioms().is_empty());
    let usable =
        all().filter_map(|(it, own)| own.statement.filter(|id| it.is_standard || is_sound(*id)));
    let mut pass = Pass {
        usable: usable.collect(),
        taken: all().map(|(_, theorem)| theorem.name.to_lowercase()).collect(),
        symbols: layout.symbols(),
        layout,
        names: FxHashMap::default(),
        helpers: Vec::new(),
        workspace,
        theory,
        id,
        module,
        errors,
        request,
        annotates,
    };
    (0..module.theorems.len()).flat_map(|position| pass.theorem(position)).collect()
}

struct Pass<'a> {
    workspace: &'a Workspace,
    /// Taken out of the workspace, so that helpers can be stated.
    theory: &'a mut Theory,
    id: ModuleId,
    module: &'a Module,
    layout: Layout<'a>,
    symbols: Symbols,
    errors: &'a [Diagnostic],
    request: Request<'a>,
    /// Whether the variables of helpers are given their types.
    annotates: bool,
    usable: FxHashSet<StatementId>,
    /// The helpers so far, and their names.
    helpers: Vec<StatementId>,
    names: FxHashMap<StatementId, String>,
    /// The names of all theorems, in lower case.
    taken: FxHashSet<String>,
}

impl<'a> Pass<'a> {
    fn theorem(&mut self, position: usize) -> Vec<Gap> {
        let theorem = &self.module.theorems[position];
        let is_wanted = self
            .request
            .only_at
            .is_none_or(|at| (theorem.span.start..=theorem.span.end).contains(&at));
        let Some(id) = theorem.statement.filter(|_| is_wanted) else { return Vec::new() };
        let places = places(&theorem.proof, &self.theory.goal(id), &self.theory.definitions);
        let gaps: Vec<Gap> = places.iter().filter_map(|it| self.gap(position, id, it)).collect();
        let is_mended = |error: &Diagnostic| {
            gaps.iter().any(|gap| gap.is_reported_by(error) && gap.edits.is_ok())
        };
        let cites_usable = |place: &Place| match &place.kind {
            Kind::Step(step) => step.cited().all(|id| self.usable.contains(&id)),
            Kind::Proof | Kind::Blank => true,
        };
        if !matches!(theorem.proof, Proof::Axiom | Proof::Broken)
            && self.errors_within(theorem.span).iter().all(is_mended)
            && places.iter().all(cites_usable)
        {
            self.usable.insert(id);
        }
        gaps
    }

    fn gap(&mut self, position: usize, id: StatementId, place: &Place) -> Option<Gap> {
        let (span, error) = (place.span, self.errors_within(place.span).first());
        let step = if let Kind::Step(step) = &place.kind { Some(step) } else { None };
        let edits = match (&place.kind, error) {
            (Kind::Step(step), _) if !step.is_open() => return None,
            // The checker has looked for a counterexample already.
            (_, Some(error)) if error.code == Code::StepFalse => Err(error.clone().into()),
            _ if !self.layout.can_replace(step.map_or(span, |step| span.to(step.hint.span))) => {
                Err(in_two_blocks(span).into())
            }
            (Kind::Blank, _) => self.fixed(error?),
            _ => self.searched(position, id, place, step),
        };
        let is_proof = matches!(place.kind, Kind::Proof | Kind::Step(Step { is_proof: true, .. }));
        Some(Gap { span, is_goal: is_proof && place.cases.is_empty(), edits })
    }

    /// By the first fix of the `error`, which the checker has tried out.
    fn fixed(&self, error: &Diagnostic) -> Proposal {
        let fix = error.fixes.first().ok_or_else(|| error.clone())?;
        Ok(vec![self.layout.edit(fix.span, &fix.replacement)])
    }

    /// For an open proof, or for an open `step`.
    fn searched(
        &mut self,
        position: usize,
        id: StatementId,
        place: &Place,
        step: Option<&Step>,
    ) -> Proposal {
        let (statement, span) = (&self.theory.statement(id).clone(), place.span);
        let (target, module) = (Target { statement, cases: &place.cases }, self.module);
        let mut written = step.map_or(vec![], |step| step.written(|it| self.layout.words(it)));
        written.retain(|item| theorems(&item.1).all(|id| self.usable.contains(&id)));
        let mut prover = self.prover(position);
        let hint = step.and_then(|step| prover.step(target, &step.tasks(), &written));
        let filling = match (hint, step.filter(|step| !step.is_proof)) {
            (Some(hint), _) => Filling::Hint(hint),
            (None, Some(step)) => match prover.leap(target, &step.tasks()) {
                Some(hint) => Filling::Hint(hint),
                None => return Err(self.no_hint(span).into()),
            },
            (None, None) => Filling::Proof(prover.theorem(target).ok_or_else(|| {
                let is_exhausted = prover.is_exhausted();
                no_proof(span, is_exhausted, prover.advice(target), Printer::new(&module.fixities))
            })?),
        };
        let cited = match &filling {
            Filling::Hint(hint) => cited(hint).collect(),
            Filling::Proof(script) => script.cited(),
        };
        let helpers = prover.helpers;
        let helpers = self.helpers(&module.theorems[position], helpers, cited);
        let own = match (&filling, step) {
            (Filling::Hint(hint) | Filling::Proof(Script::By(hint)), Some(step)) => {
                Some(self.hint(position, id, step, hint))
            }
            (Filling::Proof(script), _) => self.writer().proof(statement, script).map(|proof| {
                let whole = step.map_or(span, |step| span.to(step.hint.span));
                self.layout.proof(whole, proof, !place.cases.is_empty())
            }),
            (Filling::Hint(_), None) => None,
        };
        Ok(helpers.into_iter().chain([own.ok_or_else(|| unwritable(span))?]).collect())
    }

    fn hint(&self, position: usize, id: StatementId, step: &Step, hint: &Hint) -> Edit {
        let goal = self.theory.goal(id);
        let place =
            diagnose::Place::new(self.workspace, self.id, position, &goal, self.request.limits);
        let replacement = place.rewritten(step.hint, &self.writer().hint(hint));
        self.layout.edit(step.hint.span, &replacement)
    }

    fn no_hint(&self, span: Span) -> Diagnostic {
        let error = self.errors_within(span).first().filter(|error| error.fixes.is_empty());
        error.cloned().unwrap_or_else(|| no_hint(span))
    }

    /// Names the helpers that `cited` leads to, and inserts them above the theorem.
    fn helpers(
        &mut self,
        theorem: &TheoremItem,
        mut helpers: Vec<Helper>,
        mut cited: Vec<StatementId>,
    ) -> Option<Edit> {
        for helper in helpers.iter().rev() {
            if cited.contains(&helper.statement) {
                cited.extend(helper.script.cited());
            }
        }
        helpers.retain(|helper| cited.contains(&helper.statement));
        let mut replacement = String::new();
        for Helper { statement, script } in helpers {
            let name = self.fresh_name(&theorem.name);
            let stated = self.theory.statement(statement);
            replacement.extend(self.writer().theorem(&name, stated, &script, self.annotates));
            replacement.push('\n');
            self.helpers.push(statement);
            self.names.insert(statement, name);
        }
        (!replacement.is_empty()).then(|| self.layout.above(theorem.span, &replacement))
    }

    fn fresh_name(&mut self, theorem: &str) -> String {
        let numbered = (2..).map(|number| format!("{theorem}_lemma{number}"));
        let mut names = std::iter::once(format!("{theorem}_lemma")).chain(numbered);
        let is_free = |name: &String| {
            self.module.scope.symbol(name).is_none() && self.taken.insert(name.to_lowercase())
        };
        names.find(is_free).unwrap_or_default()
    }

    fn errors_within(&self, span: Span) -> &'a [Diagnostic] {
        within(self.errors, span.start, span.end)
    }

    fn prover(&mut self, position: usize) -> Prover<'_> {
        let (scope, Request { limits, progress, .. }) = (&self.module.scope, self.request);
        let site = Site {
            scope,
            position,
            limits,
            progress,
            usable: &self.usable,
            helpers: &self.helpers,
        };
        Prover::new(self.theory, site)
    }

    fn writer(&self) -> Writer<'_> {
        let Module { file, scope, fixities, .. } = self.module;
        Writer { file: *file, scope, fixities, symbols: self.symbols, names: &self.names }
    }
}

impl Gap {
    pub fn is_reported_by(&self, error: &Diagnostic) -> bool {
        (self.span.start..self.span.end).contains(&error.span.start)
    }
}
