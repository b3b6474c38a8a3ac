//! What became of the proofs of a text, kept for the next check after an edit.
//!
//! A proof fares the same if its text, the definitions and the statements that it uses are the same.
//! What is said of a mistake may also depend on any other statement above it.

use super::{Address, Checked, Settings, addresses, item, proof};
use crate::diagnostic::Diagnostic;
use crate::elaborate::HintItem;
use crate::kernel::{Equation, StatementId};
use crate::source::Span;
use crate::workspace::{Module, Workspace};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

type Digest = u64;

#[derive(Default)]
pub struct Memory(FxHashMap<Digest, Entry>);

struct Entry {
    /// The statements that it uses, if each step holds.
    cited: Option<Vec<Digest>>,
    /// All the statements above it.
    above: Digest,
    /// Where the theorem stood when these were found.
    span: Span,
    diagnostics: Vec<Diagnostic>,
}

struct Digests {
    span: Span,
    statement: Digest,
    /// The text, and all that gives it its meaning.
    proof: Digest,
    above: Digest,
}

/// A memory, and the theorems of the workspace that it is applied to.
pub struct Recall<'a> {
    memory: &'a Memory,
    theorems: BTreeMap<Address, Digests>,
    by_statement: FxHashMap<Digest, Address>,
}

impl<'a> Recall<'a> {
    pub fn new(memory: &'a Memory, workspace: &Workspace, settings: Settings) -> Recall<'a> {
        let mut vocabulary = digest((format!("{:?}", settings.limits), settings.advice));
        let vocabularies = workspace.modules.iter().map(|module| {
            vocabulary = digest((vocabulary, definitions(workspace, module)));
            vocabulary
        });
        let vocabularies = vocabularies.collect_vec();
        let (mut theorems, mut above) = (BTreeMap::<Address, Digests>::new(), 0);
        for address in addresses(workspace) {
            let (theorem, vocabulary) = (item(workspace, address), vocabularies[address.0.0]);
            let stated = theorem.statement.map(|id| stated(workspace, id));
            let statement = digest((vocabulary, &theorem.name, stated));
            let items = proof::hints(&theorem.proof).into_iter().flat_map(|hint| &hint.items);
            let named = items.map(|(_, item)| match item {
                HintItem::Theorems(citations) => {
                    let origins = citations.iter().filter_map(|it| workspace.origin(it.statement));
                    origins.filter_map(|it| Some(theorems.get(&it)?.statement)).collect()
                }
                _ => Vec::new(),
            });
            let text = workspace.sources.text(theorem.span);
            let proof = digest((statement, text, named.collect_vec()));
            theorems.insert(address, Digests { span: theorem.span, statement, proof, above });
            above = digest((above, statement));
        }
        let by_statement = theorems.iter().map(|(address, it)| (it.statement, *address)).collect();
        Recall { memory, theorems, by_statement }
    }

    pub(super) fn checked(&self, address: Address) -> Option<Checked> {
        let own = &self.theorems[&address];
        let entry = self.memory.0.get(&own.proof)?;
        let is_clean = entry.cited.is_some() && entry.diagnostics.is_empty();
        if !is_clean && entry.above != own.above {
            return None;
        }
        let earlier = |it: &Digest| self.by_statement.get(it).copied().filter(|it| *it < address);
        let cited = match &entry.cited {
            Some(cited) => Some(cited.iter().map(earlier).collect::<Option<_>>()?),
            None => None,
        };
        let mut diagnostics = entry.diagnostics.clone();
        for span in diagnostics.iter_mut().flat_map(spans) {
            let is_inside = span.file == entry.span.file
                && (entry.span.start..=entry.span.end).contains(&span.start);
            let moved = |offset| is_inside.then(|| offset - entry.span.start + own.span.start);
            *span = Span { file: own.span.file, start: moved(span.start)?, end: moved(span.end)? };
        }
        Some(Checked { cited, diagnostics, ..Checked::default() })
    }

    pub(super) fn remember(self, checked: &BTreeMap<Address, Checked>) -> Memory {
        let entries = checked.iter().map(|(address, Checked { cited, diagnostics, .. })| {
            let Digests { span, proof, above, .. } = self.theorems[address];
            let statements =
                |all: &Vec<Address>| all.iter().map(|it| self.theorems[it].statement).collect();
            let (cited, diagnostics) = (cited.as_ref().map(statements), diagnostics.clone());
            (proof, Entry { cited, above, span, diagnostics })
        });
        Memory(entries.collect())
    }
}

fn definitions(workspace: &Workspace, module: &Module) -> Digest {
    let texts = module.definitions.iter().map(|definition| {
        let equations = definition.spans.iter().map(|span| workspace.sources.text(*span));
        (equations.collect_vec(), definition.symbol.is_some())
    });
    let imports = module.imports.iter().map(|(_, imported)| imported).collect_vec();
    digest((&module.path, imports, texts.collect_vec(), format!("{:?}", module.fixities)))
}

fn stated(workspace: &Workspace, id: StatementId) -> Digest {
    let statement = workspace.theory.statement(id);
    let assumptions = statement.assumptions.iter();
    let assumptions = assumptions.map(|it| (std::mem::discriminant(it), it.bound(), it.equation()));
    let claim: Vec<(&[Equation], &[Equation])> = statement.claim.implications();
    digest((&statement.variables, assumptions.collect_vec(), claim))
}

fn spans(diagnostic: &mut Diagnostic) -> impl Iterator<Item = &mut Span> {
    let labels = diagnostic.labels.iter_mut().map(|(span, _)| span);
    let fixes = diagnostic.fixes.iter_mut().map(|fix| &mut fix.span);
    [&mut diagnostic.span].into_iter().chain(labels).chain(fixes)
}

fn digest(value: impl Hash) -> Digest {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}
