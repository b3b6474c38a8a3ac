//! Applies each fix to the text, checks again, and keeps those after which the error is gone.

use super::Settings;
use super::proof::{Checker, Effort};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::source::Span;
use crate::workspace::{ModuleId, Workspace};
use itertools::Itertools;
use rayon::prelude::*;

/// How many bytes of source may be read again for the fixes of one file.
const MAX_BYTES: usize = 1_000_000;
/// So many fixes are tried however long the file is, and no more however short.
const TRIALS: std::ops::RangeInclusive<usize> = 2..=100;

/// So many guesses are offered for one error, and none beside a fix that is as good.
const MAX_GUESSES: usize = 2;

/// How far a text got before an error stopped it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Stage {
    Syntax,
    Types,
    Recursion,
    Proof,
    Warning,
}

/// The errors that are left after a fix. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Left {
    ill_formed: usize,
    /// Those in the proof that a longer search would not remove.
    definite: usize,
    others: usize,
}

/// `diagnostics` are about the file of `module`. Each keeps its working fixes, the best first.
pub fn keep_working(
    workspace: &Workspace,
    module: ModuleId,
    diagnostics: Vec<&mut Diagnostic>,
    settings: Settings,
) {
    // A shorter hint comes straight from a search that the kernel has confirmed.
    let has_fixes =
        |it: &&mut Diagnostic| it.fixes.len() + it.guesses.len() > 0 && it.code != Code::UnusedHint;
    let mut open = diagnostics.into_iter().filter(has_fixes).collect_vec();
    if open.is_empty() {
        return;
    }
    open.sort_by_key(|diagnostic| diagnostic.span.start);
    let allowed =
        (MAX_BYTES / bytes_behind(workspace, module).max(1)).clamp(*TRIALS.start(), *TRIALS.end());
    let candidates = open.iter().enumerate().flat_map(|(index, diagnostic)| {
        let all = diagnostic.fixes.iter().chain(&diagnostic.guesses).enumerate();
        all.map(move |(rank, fix)| (rank >= diagnostic.fixes.len(), rank, index, fix))
    });
    let tried = candidates.sorted_by_key(|it| (it.0, it.1, it.2)).take(allowed).collect_vec();
    let errors =
        workspace.module(module).diagnostics.iter().filter(|it| it.code.is_error()).count();
    let outcomes: Vec<(usize, Option<Left>)> = tried
        .par_iter()
        .map(|&(is_guess, _, index, fix)| {
            settings.poll();
            let is_sure = |left: &Left| {
                let own = usize::from(stage(open[index].code) < Stage::Proof);
                left.definite == 0 && left.ill_formed + own <= errors && workspace.is_code(fix.span)
            };
            let left = trial(workspace, module, open[index], fix, settings);
            (index, left.filter(|left| !is_guess || is_sure(left)))
        })
        .collect();
    let mut outcomes = outcomes.into_iter().into_group_map();
    for (index, diagnostic) in open.into_iter().enumerate() {
        settle(diagnostic, outcomes.remove(&index).unwrap_or_default());
    }
}

/// `outcomes` are those of the first fixes, and then of the guesses. The others were not tried.
fn settle(diagnostic: &mut Diagnostic, outcomes: Vec<Option<Left>>) {
    let untried = diagnostic.fixes.split_off(outcomes.len().min(diagnostic.fixes.len()));
    // A true reading or a similar name may be the cause, though more has to change with it.
    let is_telling = |fix: &&Fix| match diagnostic.code {
        Code::UnknownName => fix.span == diagnostic.span && !fix.replacement.is_empty(),
        code => code == Code::StepFalse,
    };
    if outcomes.iter().all(Option::is_none) {
        let telling = diagnostic.fixes.first().filter(is_telling).map(|fix| fix.message.clone());
        diagnostic.helps.extend(telling);
    }
    let best = outcomes.iter().flatten().min().copied();
    // A brief search may fail where nothing is wrong, so that counts only for the order.
    let is_rival = |left: &Left| match stage(diagnostic.code) {
        Stage::Proof => Some(*left) == best,
        _ => best.is_some_and(|best| *left == Left { others: left.others, ..best }),
    };
    let fixes = diagnostic.fixes.drain(..).map(|fix| (false, fix));
    let all = fixes.chain(diagnostic.guesses.drain(..).map(|guess| (true, guess))).zip(outcomes);
    let working =
        all.filter_map(|((is_guess, fix), left)| Some((left.filter(is_rival)?, is_guess, fix)));
    let working = working.sorted_by_key(|(left, is_guess, _)| (*left, *is_guess)).collect_vec();
    let guesses = if matches!(working[..], [(_, true, _), ..]) { MAX_GUESSES } else { 0 };
    let offered = working.into_iter().enumerate().filter(|(rank, it)| !it.1 || *rank < guesses);
    diagnostic.fixes = offered.map(|(_, (.., fix))| fix).collect();
    // The parser and the search have tried their own fixes, though not on the whole text.
    if matches!(stage(diagnostic.code), Stage::Syntax | Stage::Proof) {
        diagnostic.fixes.extend(untried);
    } else if let ([], [Fix { message, replacement, .. }, ..]) =
        (&diagnostic.fixes[..], &untried[..])
    {
        let text = replacement.trim();
        let shown = if message.contains(text) { String::new() } else { format!(": `{text}`") };
        diagnostic.helps.push(format!("{message}{shown}"));
    }
}

/// `None` if the fix does not mend the error, or makes the text worse.
fn trial(
    workspace: &Workspace,
    module: ModuleId,
    error: &Diagnostic,
    fix: &Fix,
    settings: Settings,
) -> Option<Left> {
    let before = workspace.module(module);
    let mut text = workspace.sources.file(before.file).text.clone();
    text.get(fix.span.range()).filter(|_| fix.span.file == before.file)?;
    let fix = &Fix { replacement: workspace.fit(fix.span, &fix.replacement), ..fix.clone() };
    text.replace_range(fix.span.range(), &fix.replacement);
    let (revised, id) = workspace.revised(module, &text);
    let after = revised.module(id);
    let places = [error.span, fix.span].map(|span| Span { file: after.file, ..moved(span, fix) });
    let own = stage(error.code);
    let is_same = |other: &Diagnostic| match own {
        // The parser finds the next mistake only once this one is mended.
        Stage::Syntax => other.message == error.message,
        Stage::Warning => other.code == error.code,
        // The fix leaves a gap on purpose, and the next one fills that.
        _ if other.code == Code::StepUnproved && fix.replacement.contains("{ ? }") => false,
        _ => stage(other.code) <= own,
    };
    // Two mistakes in one term are mended one after the other.
    let is_other_mistake = |it: &Diagnostic| {
        let mut others = before.diagnostics.iter().filter(|old| old.span != error.span);
        others.any(|old| {
            let now = Span { file: after.file, ..moved(old.span, fix) };
            old.code == it.code
                && (now == it.span || it.code != error.code && overlap(now, it.span))
        })
    };
    let remains = |found: &[Diagnostic]| {
        let mut near =
            found.iter().filter(|it| places.iter().any(|place| overlap(*place, it.span)));
        near.any(|it| is_same(it) && !(own < Stage::Proof && is_other_mistake(it)))
    };
    let earlier = |found: &[Diagnostic]| found.iter().filter(|it| stage(it.code) < own).count();
    if remains(&after.diagnostics) || earlier(&after.diagnostics) > earlier(&before.diagnostics) {
        return None;
    }
    let effort = Effort { only: Some(&places), is_brief: own < Stage::Proof };
    let touched = after.theorems.iter().positions(|theorem| effort.covers(theorem.span));
    let settings =
        Settings { limits: settings.limits.hasty(), advice: false, ..Settings::default() };
    let checked =
        touched.map(|position| Checker::check(&revised, (id, position), settings, effort));
    let in_proofs = checked.flat_map(|(checked, complaints)| {
        checked
            .diagnostics
            .into_iter()
            .chain(complaints.into_iter().filter_map(|it| it.worded(None)))
    });
    let in_proofs = in_proofs.collect_vec();
    let errors = |found: &[Diagnostic]| found.iter().filter(|it| it.code.is_error()).count();
    let is_definite = |it: &&Diagnostic| {
        it.code.is_error() && !matches!(it.code, Code::StepUnproved | Code::Limit)
    };
    (!remains(&in_proofs)).then(|| Left {
        ill_formed: errors(&after.diagnostics),
        definite: in_proofs.iter().filter(is_definite).count(),
        others: errors(&in_proofs),
    })
}

fn stage(code: Code) -> Stage {
    match code {
        Code::Syntax => Stage::Syntax,
        Code::Import | Code::UnknownName | Code::DuplicateName | Code::Type => Stage::Types,
        Code::Unguarded | Code::BadRecursion => Stage::Recursion,
        _ if code.is_error() => Stage::Proof,
        _ => Stage::Warning,
    }
}

/// Where `span` lies once `fix` is applied. An end within the old text moves out to that of the new.
fn moved(span: Span, fix: &Fix) -> Span {
    let (old, end) = (fix.span, fix.span.start + fix.replacement.len() as u32);
    let behind = |offset: u32| offset - old.end + end;
    let is_after = span.start >= old.end && span != old;
    Span {
        start: if is_after { behind(span.start) } else { span.start.min(old.start) },
        end: if span.end <= old.start && span != old {
            span.end
        } else {
            behind(span.end.max(old.end))
        },
        ..span
    }
}

pub fn overlap(a: Span, b: Span) -> bool {
    a.file == b.file && (a.start == b.start || (a.start < b.end && b.start < a.end))
}

/// The length of a file and of all that it imports.
fn bytes_behind(workspace: &Workspace, module: ModuleId) -> usize {
    let mut needed = std::collections::BTreeSet::from([module]);
    std::iter::from_fn(|| {
        let module = workspace.module(needed.pop_last()?);
        needed.extend(module.imports.iter().map(|(_, imported)| *imported));
        Some(workspace.sources.file(module.file).text.len())
    })
    .sum()
}
