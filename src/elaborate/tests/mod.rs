mod definitions;
mod describe;
mod errors;
mod generator;
mod random;
mod theorems;

use super::{Scope, Setting};
use crate::diagnose::elaboration::word;
use crate::diagnose::syntax::parse;
use crate::kernel::Theory;
use crate::source::Sources;
use crate::syntax::Fixities;
use describe::File;

const PRELUDE: &str = "def nat = 0 ≺ nat + 1\ndef iterate f a = a ≺ iterate f (f a)\n";

/// Each source has no error, and `show` makes the expected text of it.
fn check(show: fn(&File) -> String, cases: &[(&str, &str)]) {
    compare(|file| file.messages() + &show(file), cases);
}

fn compare(show: impl Fn(&File) -> String, cases: &[(&str, &str)]) {
    let mut wrong = String::new();
    for (source, expected) in cases {
        let found = show(&elaborate(source));
        if found != *expected {
            wrong +=
                &format!("\n{source:.300}\n  expected: {expected}\n     found: {found:.600}\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

fn elaborate(source: &str) -> File {
    let work = || {
        let (mut sources, mut theory) = (Sources::default(), Theory::default());
        let file = sources.add("test.sp".into(), format!("{PRELUDE}{source}"));
        let (tree, errors) = parse(file, &sources.file(file).text, &Fixities::default());
        let library = |name: &str| (name == "fib").then_some("std.streams");
        let setting =
            Setting { sources: &sources, library, keep_references: true, is_standard: false };
        let mut scope = Scope::default();
        let elaborated = super::module(setting, &tree, &mut scope, &mut theory);
        let mut diagnostics = word(&elaborated.faults, setting, &scope, &theory.definitions);
        diagnostics.extend(errors);
        File { sources, theory, elaborated, diagnostics }
    };
    let thread = std::thread::Builder::new().stack_size(256 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}
