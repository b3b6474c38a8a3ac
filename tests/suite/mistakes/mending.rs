//! Taking the first fix, again and again, leads to a proof.

use crate::data::{Source, sources};
use crate::diagnostics::patched;

const MAX_FIXES: usize = 12;

fn assert_mended(mut source: Source) {
    let mut report = source.check();
    assert!(!report.diagnostics.is_empty(), "{} has no mistake", source.name);
    for _ in 0..MAX_FIXES {
        let Some(fix) = report.diagnostics.iter().find_map(|it| it.fixes.first()) else { break };
        source = patched(&source, fix);
        report = source.check();
    }
    let is_verified = report.theorems.iter().all(|theorem| theorem.verified);
    assert!(is_verified && report.diagnostics.is_empty(), "{}", source.beside(&report));
}

#[test]
fn the_fixes_of_links_lines_and_look_alikes_give_proofs() {
    let names = ["line-open", "link-for-equals", "link-slip"];
    let mut chosen = sources("tests/diagnostics");
    chosen.retain(|source| names.contains(&source.stem()));
    assert_eq!(chosen.len(), names.len());
    chosen.into_iter().for_each(assert_mended);
}
