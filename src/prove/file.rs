//! Goes through a file from the top, and proposes edits for each gap.

use super::gaps::{Step, steps};
use super::script::{Helper, Hint, Script, cited, theorems};
use super::strategy::{Prover, Site, Target};
use super::verify::within;
use super::write::{Writer, spelling};
use super::{Edit, Request};
use crate::diagnose::Place;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Proof, TheoremItem};
use crate::format::Symbols;
use crate::kernel::{Statement, StatementId, Theory};
use crate::print::Printer;
use crate::source::Span;
use crate::syntax::{self, Lexeme, Token};
use crate::workspace::{Module, ModuleId, Workspace};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

/// Longer terms are shown in part.
const MAX_TERM_WIDTH: usize = 160;

/// A `proof ? qed`, or a step with a `?`.
pub struct Gap {
    /// Where the checker reports it.
    pub span: Span,
    /// Whether it is a whole proof.
    pub is_goal: bool,
    /// The proposal, or why there is none. Helpers come first.
    pub edits: Result<Vec<Edit>, Box<Diagnostic>>,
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
    let text = &workspace.sources.file(module.file).text;
    let all =
        || workspace.modules.iter().flat_map(|it| it.theorems.iter().map(move |own| (it, own)));
    // Only what is cited of the standard library has been checked so far.
    let is_sound = |id| theory.theorem(id).is_some_and(|theorem| theorem.axioms().is_empty());
    let usable =
        all().filter_map(|(it, own)| own.statement.filter(|id| it.is_standard || is_sound(*id)));
    let mut pass = Pass {
        usable: usable.collect(),
        taken: all().map(|(_, theorem)| theorem.name.to_lowercase()).collect(),
        symbols: spelling(module.file, text, &module.fixities),
        lexemes: syntax::lex(module.file, text, &module.fixities),
        names: FxHashMap::default(),
        helpers: Vec::new(),
        workspace,
        theory,
        id,
        module,
        text,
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
    text: &'a str,
    lexemes: Vec<Lexeme>,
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
        let statement = self.theory.statement(id).clone();
        let steps = steps(theorem, &statement);
        let gaps = match theorem.proof {
            Proof::Open(span) => vec![self.goal(position, &statement, span)],
            _ => {
                let open = steps.iter().filter(|step| step.is_open() && step.is_readable());
                open.map(|step| self.step(position, id, step)).collect()
            }
        };
        let is_mended =
            |error: &Diagnostic| gaps.iter().any(|gap| gap.span == error.span && gap.edits.is_ok());
        if !matches!(theorem.proof, Proof::Axiom | Proof::Broken)
            && self.errors_within(theorem.span).iter().all(is_mended)
            && steps.iter().flat_map(Step::cited).all(|id| self.usable.contains(&id))
        {
            self.usable.insert(id);
        }
        gaps
    }

    fn goal(&mut self, position: usize, statement: &Statement, span: Span) -> Gap {
        let theorem = &self.module.theorems[position];
        let edits = self.unless_false(span).and_then(|()| {
            let fixities = &self.module.fixities;
            let mut prover = self.prover(position);
            let script = prover.theorem(statement);
            let script = script.ok_or_else(|| unproved(span, &prover, Printer::new(fixities)))?;
            let helpers = prover.helpers;
            let mut edits = self.helpers(theorem, helpers, script.cited());
            edits.push(self.proof(span, statement, &script).ok_or_else(|| unwritable(span))?);
            Ok(edits)
        });
        Gap { span, is_goal: true, edits }
    }

    fn step(&mut self, position: usize, id: StatementId, step: &Step) -> Gap {
        let statement = &self.theory.statement(id).clone();
        let theorem = &self.module.theorems[position];
        let edits = self.unless_false(step.span).and_then(|()| {
            let mut written: Hint =
                step.written(|it| self.text[it.range()].split_whitespace().join(" "));
            written.retain(|item| theorems(&item.1).all(|id| self.usable.contains(&id)));
            let mut prover = self.prover(position);
            let hint = prover.step(Target { statement, case: step.case }, &step.tasks(), &written);
            let helpers = prover.helpers;
            let hint = hint.ok_or_else(|| self.no_hint(step.span))?;
            let mut edits = self.helpers(theorem, helpers, cited(&hint).collect());
            let goal = self.theory.goal(id);
            let place = Place::new(self.workspace, self.id, position, &goal, self.request.limits);
            let replacement = place.rewritten(step.hint, &self.writer().hint(&hint));
            edits.push(Edit { span: step.hint.span, replacement });
            Ok(edits)
        });
        Gap { span: step.span, is_goal: false, edits }
    }

    /// The checker has looked for a counterexample already.
    fn unless_false(&self, span: Span) -> Result<(), Box<Diagnostic>> {
        let refuted = self.errors_within(span).iter().find(|it| it.code == Code::StepFalse);
        refuted.map_or(Ok(()), |error| Err(error.clone().into()))
    }

    fn no_hint(&self, span: Span) -> Diagnostic {
        match self.errors_within(span).first() {
            Some(error) if error.fixes.is_empty() => error.clone(),
            _ => Diagnostic::new(Code::StepUnproved, span, "no hint was found for this step")
                .note("only theorems that are verified without axioms are cited"),
        }
    }

    /// Names the helpers that `cited` leads to, and inserts them above the theorem.
    fn helpers(
        &mut self,
        theorem: &TheoremItem,
        mut helpers: Vec<Helper>,
        mut cited: Vec<StatementId>,
    ) -> Vec<Edit> {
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
        let start = self.start_of_comments(theorem.span.start);
        let span = Span { start, end: start, ..theorem.span };
        Vec::from_iter((!replacement.is_empty()).then_some(Edit { span, replacement }))
    }

    /// A proof of several lines starts a line. Comments in the open proof stay, above the new one.
    fn proof(&self, mut span: Span, statement: &Statement, script: &Script) -> Option<Edit> {
        let within = &self.lexemes[self.lexeme_at(span.start)..self.lexeme_at(span.end)];
        let comments = within.iter().filter(|lexeme| lexeme.token == Token::Comment);
        let comments =
            comments.map(|comment| self.text[comment.span.range()].trim_end().to_owned());
        let mut replacement = comments.chain([self.writer().proof(statement, script)?]).join("\n");
        let before = self.text[..span.start as usize].trim_end_matches([' ', '\t']);
        if replacement.contains('\n') {
            span.start = before.len() as u32;
            replacement.insert_str(0, if before.ends_with('\n') { "" } else { "\n" });
        }
        Some(Edit { span, replacement })
    }

    /// Where the comments start that have the lines right above `start` to themselves.
    fn start_of_comments(&self, mut start: u32) -> u32 {
        for lexeme in self.lexemes[..self.lexeme_at(start)].iter().rev() {
            let before = self.text[..lexeme.span.start as usize].trim_end_matches([' ', '\t']);
            let gap = &self.text[lexeme.span.end as usize..start as usize];
            let is_alone = before.is_empty() || before.ends_with('\n');
            if lexeme.token != Token::Comment || !is_alone || gap.matches('\n').count() > 1 {
                break;
            }
            start = lexeme.span.start;
        }
        start
    }

    fn fresh_name(&mut self, theorem: &str) -> String {
        let numbered = (2..).map(|number| format!("{theorem}_lemma{number}"));
        let mut names = std::iter::once(format!("{theorem}_lemma")).chain(numbered);
        let is_free = |name: &String| {
            self.module.scope.symbol(name).is_none() && self.taken.insert(name.to_lowercase())
        };
        names.find(is_free).unwrap_or_default()
    }

    fn lexeme_at(&self, offset: u32) -> usize {
        self.lexemes.partition_point(|lexeme| lexeme.span.start < offset)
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

/// A proof was found, but as text it is read in another way.
pub fn unwritable(span: Span) -> Diagnostic {
    let message = "the proof that was found does not pass the checker once it is written down";
    Diagnostic::new(Code::StepUnproved, span, message)
        .help("a name that hides a built-in one can cause this, and so can an open type")
}

fn unproved(span: Span, prover: &Prover, printer: Printer) -> Diagnostic {
    let printer = printer.with_cap(MAX_TERM_WIDTH);
    let message = if prover.is_exhausted() {
        "no proof was found within the prover's budget, and no counterexample"
    } else {
        "no proof was found, and no counterexample"
    };
    let diagnostic = Diagnostic::new(Code::StepUnproved, span, message);
    let Some((link, residual)) = &prover.stuck else {
        return diagnostic.help("state a simpler or a more general theorem above this one");
    };
    let way = link.as_ref().map_or("after simplifying".to_owned(), |link| {
        format!("for both sides to solve `{}`", printer.link_equation(link))
    });
    diagnostic
        .note(format!("{way}, this is left to prove\n{}", printer.equation(residual)))
        .help("state that, or something more general, as a theorem above this one")
}
