//! Texts that release 0.1.0 accepts, and that are close to one that misleads.

use super::mistakes::mended;
use crate::data::{Source, assert_verified, path};
use streamproof::{Options, Report};

fn check(source: &Source) -> Report {
    let mut options = Options::default();
    options.allow_axioms = true;
    streamproof::check(&[(&*source.name, &*source.text)], &options)
}

fn read(name: &str) -> String {
    std::fs::read_to_string(path(&format!("tests/release/{name}"))).unwrap()
}

#[test]
fn those_with_one_reading_are_accepted() {
    let report = check(&Source { name: "forms.sp".into(), text: read("forms.sp") });
    assert_verified(&report);
    assert!(report.diagnostics.is_empty(), "{}", report.to_terminal(false));
}

#[test]
fn the_others_are_accepted_once_patched() {
    const FAC: &str = "def fac 0 = 1\ndef fac (n + 1) = (n + 1) * fac n";
    for paragraph in read("patched.txt").split("\n\n") {
        let mut source = Source { name: "old.sp".into(), text: format!("{FAC}\n{paragraph}\n") };
        let mut report = check(&source);
        assert!(!report.diagnostics.is_empty(), "{paragraph}");
        for _ in 0..report.diagnostics.len() {
            let Some(error) = report.diagnostics.first() else { break };
            let shown = source.beside(&report);
            source = mended(&source, error.fixes.first().expect(&shown));
            report = check(&source);
        }
        assert!(report.diagnostics.is_empty(), "{}", source.beside(&report));
    }
}
