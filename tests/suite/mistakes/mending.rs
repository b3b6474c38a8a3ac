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
    let names = ["line-open", "link-for-equals", "link-slip", "look-alike"];
    let mut chosen = sources("tests/diagnostics");
    chosen.retain(|source| names.contains(&source.stem()));
    assert_eq!(chosen.len(), names.len());
    chosen.into_iter().for_each(assert_mended);
}

fn written(text: &str) -> Source {
    Source { name: "written.sp".into(), text: text.into() }
}

#[test]
fn missing_cases_are_added_and_then_proved() {
    assert_mended(written(
        "def double 0 = 0
         def double (n + 1) = double n + 2
         theorem closed n: double n = 2 * n
         proof by induction on n
           case 0: by { definition of double }
         qed",
    ));
}

#[test]
fn a_proof_by_cases_that_cites_the_hypothesis_becomes_an_induction() {
    assert_mended(written(
        "def double 0 = 0
         def double (n + 1) = double n + 2
         theorem closed n: double n = 2 * n
         proof by cases on n
           case 0: by { definition of double }
           case n + 1: by { definition of double and hypothesis }
         qed",
    ));
}

#[test]
fn a_fix_that_leaves_an_error_in_its_place_is_not_offered() {
    let fixes = |body: &str| {
        let report = written(&format!("def stream1 = {body}\ndef more = tail stream")).check();
        report.diagnostics[0].fixes.iter().any(|fix| fix.replacement == "stream1")
    };
    assert!(fixes("2 ≺ 0") && !fixes("True"));
}

#[test]
fn advice_ends_where_a_file_has_had_its_share() {
    let theorem = |n| {
        format!(
            "theorem t{n}: Σ (nat + {n}) * 2 = nat * (nat - 1) + 2 * {n} * nat + 0 * Σ fib by {{ ? }}\n"
        )
    };
    let text = (0..200)
        .map(theorem)
        .fold("import std.streams\ndef Σ s = 0 ≺ Σ s + s\n".to_owned(), |a, b| a + &b);
    let report = written(&text).check();
    let was_searched: Vec<_> =
        report.diagnostics.iter().map(|it| !it.message.contains("no hint yet")).collect();
    assert_eq!(was_searched.len(), 200);
    assert!(was_searched[0] && !was_searched[199] && was_searched.is_sorted_by(|a, b| a >= b));
}
