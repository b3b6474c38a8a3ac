//! What the prompt has been told so far. A faulty input leaves it as it was.

use super::entry::{Entry, Kind, lacks_cases, merged};
use super::world::{PROMPT_FILE, World};
use super::{Reply, browse, evaluate, refuse};
use crate::check::{self, Progress, Settings};
use crate::diagnose::syntax::parse;
use crate::diagnostic::{Code, Diagnostic};
use crate::elaborate::{Proof, builtin_names};
use crate::host::cancellation::Cancellation;
use crate::host::console;
use crate::host::disk::{self, Snapshot};
use crate::report::Report;
use crate::source::Sources;
use crate::syntax::ast::Declaration;
use crate::workspace::standard_imports;
use itertools::Itertools;
use std::collections::BTreeMap;
use std::path::Path;

pub struct Session {
    pub world: World,
    pub files: Snapshot,
    pub entries: Vec<Entry>,
    /// How many elements of a stream are shown.
    pub elements: usize,
    /// Only work that has not yet changed the session may ask it.
    pub cancellation: Cancellation,
    /// What follows the word `import`, the latest first.
    imports: Vec<String>,
    /// Equations that wait for their other cases, or for a name that they mention.
    waiting: Vec<Entry>,
}

/// The errors of each entry that does not hold, by its index. One has none of its own if it rests
/// on something faulty.
type Faults = BTreeMap<usize, Vec<Diagnostic>>;

impl Session {
    pub fn new() -> Session {
        let files = Snapshot::default();
        let (imports, entries, waiting, cancellation) = Default::default();
        let world = World::new(&files, &[], &[]);
        Session {
            world,
            files,
            entries,
            elements: console::USUAL_ELEMENTS,
            cancellation,
            imports,
            waiting,
        }
    }

    pub fn names(&self) -> Vec<String> {
        let defined = self.world.module().scope.symbols().map(|symbol| &*symbol.name);
        let names = defined.chain(browse::theorem_names(&self.world.workspace)).map(String::from);
        let names = names.chain(builtin_names().map(String::from)).chain(standard_imports());
        names.sorted().dedup().collect()
    }

    pub fn load(&mut self, path: &Path) -> Reply {
        match disk::read(path) {
            Ok(_) => self.import(vec![format!("\"{}\"", path.display())]),
            Err(error) => refuse(format!("cannot read `{}`: {error}", path.display())),
        }
    }

    pub fn reload(&mut self) -> Reply {
        self.import(Vec::new())
    }

    pub fn reset(&mut self) -> Reply {
        (self.entries, self.waiting) = Default::default();
        self.world = World::new(&self.files, &self.imports, &[]);
        Reply::new()
    }

    pub fn declare(&mut self, text: &str) -> Reply {
        let mut sources = Sources::default();
        let file = sources.add(PROMPT_FILE.into(), text.into());
        let (tree, errors) = parse(file, text, &self.world.module().fixities);
        let is_faulty = errors.iter().any(|error| error.code.is_error());
        console::diagnostics(&sources, errors);
        if is_faulty {
            return Reply::new();
        }
        let targets = tree.declarations.iter().rev().filter_map(|declaration| match declaration {
            Declaration::Import(import) => Some(text[import.target_span.range()].to_owned()),
            _ => None,
        });
        let targets = targets.collect_vec();
        let new = tree.declarations.iter().filter_map(|it| Entry::new(it, text)).collect_vec();
        let imported = if targets.is_empty() { Reply::new() } else { self.import(targets) };
        if new.is_empty() { imported } else { imported + &self.add(&new) }
    }

    /// Reads all files anew, and checks them.
    fn import(&mut self, targets: Vec<String>) -> Reply {
        let imports = targets.iter().chain(&self.imports).unique().cloned().collect_vec();
        let files = Snapshot::default();
        let mut world = World::new(&files, &imports, &[]);
        if let errors @ [_, ..] = &world.import_errors()[..] {
            console::diagnostics(&world.workspace.sources, errors.to_vec());
            return Reply::new();
        }
        let is_standard = |target: &String| target.starts_with(char::is_alphabetic);
        let named = if targets.is_empty() { &imports } else { &targets };
        let reply = if named.iter().all(is_standard) {
            Reply::new()
        } else {
            check_files(&mut world, &self.cancellation)
        };
        (self.files, self.imports, self.world) = (files, imports, world);
        if !self.entries.is_empty() {
            self.keep_what_holds(self.entries.clone());
        }
        reply
    }

    fn add(&mut self, new: &[Entry]) -> Reply {
        let group = merged(&self.awaited_by(new), new);
        let entries = merged(&self.entries, &group);
        if let Some(entry) = new.iter().find(|entry| lacks_cases(entry, &entries)) {
            self.waiting = merged(&self.waiting, new);
            return format!("`{}` waits for the equations of its other cases\n", entry.name);
        }
        let mut attempt = self.try_adding(&group).map(|()| &group[..]);
        // The fault may lie with what waits.
        if attempt.is_err() && group != new && self.try_adding(new).is_ok() {
            attempt = Ok(new);
        }
        match attempt {
            Ok(added) => {
                self.waiting.retain(|old| added.iter().all(|entry| entry.name != old.name));
                self.describe(added)
            }
            Err((sources, errors)) => self.reject(new, &sources, errors),
        }
    }

    /// The waiting equations that `new` needs, directly or not.
    fn awaited_by(&self, new: &[Entry]) -> Vec<Entry> {
        let (mut needed, mut rest) = (new.to_vec(), self.waiting.clone());
        while let Some(index) =
            rest.iter().position(|it| needed.iter().any(|user| user.mentions(&it.name)))
        {
            needed.push(rest.remove(index));
        }
        needed.split_off(new.len())
    }

    /// An older theorem gives way to a new definition; an older definition does not.
    fn try_adding(&mut self, new: &[Entry]) -> Result<(), (Sources, Vec<Diagnostic>)> {
        let entries = merged(&self.entries, new);
        let (world, mut faults) = self.examine(&entries, Some(&self.cancellation));
        if faults.is_empty() {
            (self.world, self.entries) = (world, entries);
            return Ok(());
        }
        faults.retain(|at, _| !entries[*at].is_theorem() || new.contains(&entries[*at]));
        if !faults.is_empty() {
            return Err((world.workspace.sources, faults.into_values().flatten().collect()));
        }
        self.keep_what_holds(entries);
        Ok(())
    }

    fn keep_what_holds(&mut self, mut entries: Vec<Entry>) {
        loop {
            let (world, faults) = self.examine(&entries, None);
            if faults.is_empty() {
                (self.world, self.entries) = (world, entries);
                return;
            }
            for name in faults.keys().map(|at| entries[*at].name.clone()).unique().collect_vec() {
                console::warning(format!("`{name}` no longer holds, and is forgotten"));
                entries.retain(|entry| entry.name != name);
            }
        }
    }

    fn examine(&self, entries: &[Entry], progress: Option<&dyn Progress>) -> (World, Faults) {
        let mut world = World::new(&self.files, &self.imports, entries);
        let (mut diagnostics, mut failed) = (world.module().diagnostics.clone(), Vec::new());
        if !world.module().theorems.is_empty() {
            let findings =
                check::check(&mut world.workspace, Settings { progress, ..Settings::default() });
            let own =
                findings.verdicts.iter().filter(|it| it.module == world.prompt && !it.verified);
            failed.extend(own.map(|verdict| world.module().theorems[verdict.position].name_span));
            diagnostics = findings.diagnostics;
        }
        let refused = world.module().definitions.iter().filter(|item| item.symbol.is_none());
        failed.extend(refused.map(|item| item.name_span));
        let failed = failed.into_iter().filter_map(|span| world.entry_at(span));
        let mut faults: Faults = failed.map(|index| (index, Vec::new())).collect();
        for error in console::errors(diagnostics) {
            if let Some(index) = world.entry_at(error.span) {
                faults.entry(index).or_default().push(error);
            }
        }
        (world, faults)
    }

    fn reject(&mut self, new: &[Entry], sources: &Sources, errors: Vec<Diagnostic>) -> Reply {
        if errors.is_empty() {
            return refuse("this rests on a definition or a theorem that has an error");
        }
        let may_wait = new.iter().all(Entry::is_equation)
            && errors.iter().all(|error| error.code == Code::UnknownName);
        console::diagnostics(sources, errors);
        if may_wait {
            self.waiting = merged(&self.waiting, new);
            console::help("names that refer to each other can be defined one after the other");
        }
        Reply::new()
    }

    fn describe(&self, added: &[Entry]) -> Reply {
        let theorems = &self.world.module().theorems;
        let is_axiom = |name: &str| {
            theorems.iter().any(|it| it.name == name && matches!(it.proof, Proof::Axiom))
        };
        let line = |Entry { name, kind, .. }: &Entry| match kind {
            Kind::Equation(_) => evaluate::signature(self, name),
            Kind::Theorem if is_axiom(name) => Some(format!("`{name}` is assumed\n")),
            Kind::Theorem => Some(format!("`{name}` is verified\n")),
            Kind::Fixity => None,
        };
        added.iter().filter_map(line).unique().collect()
    }
}

/// Shows the diagnostics, and replies with the summary.
fn check_files(world: &mut World, progress: &dyn Progress) -> Reply {
    let settings = Settings { progress: Some(progress), ..Settings::default() };
    let findings = check::check(&mut world.workspace, settings);
    console::diagnostics(&world.workspace.sources, findings.diagnostics.clone());
    Report::of(&world.workspace, findings).summary()
}
