//! Coq accepts the exports, on no assumption of theirs, and refuses damaged ones.

use super::{export, summary};
use crate::data;
use crate::process::{Folder, Run};
use rayon::prelude::*;
use std::process::Command;

/// What Coq's real numbers and functional extensionality bring.
const STANDARD_AXIOMS: [&str; 3] = [
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "functional_extensionality_dep",
];

fn coqc(development: &str) -> Run {
    let folder = Folder::with(&[("Export.v", development)]);
    Run::of(Command::new("coqc").arg("Export.v").current_dir(folder.path(".")))
}

/// What the lemmas and theorems of the summary rest on, beyond the standard axioms.
fn assumptions(development: &str) -> Result<Vec<String>, String> {
    let lines = summary(development).lines();
    let stated = lines.filter_map(|it| it.strip_prefix("Lemma ").or(it.strip_prefix("Theorem ")));
    let uses: String =
        stated.map(|it| format!("let _ := @{} in ", it.trim_end_matches(" :"))).collect();
    let run = coqc(&format!(
        "{development}\nDefinition _all := {uses}Logic.I.\nPrint Assumptions _all.\n"
    ));
    if run.status != 0 || !run.errors.is_empty() {
        return Err(run.errors);
    }
    assert!(run.output.starts_with("Axioms:") || run.output.starts_with("Closed"), "{run:?}");
    let names = run.output.lines().skip(1).filter_map(|line| line.split(' ').next());
    Ok(names
        .filter(|it| !it.is_empty() && !STANDARD_AXIOMS.contains(it))
        .map(str::to_owned)
        .collect())
}

fn assert_all_accepted(folder: &str) {
    let fault = |source: &data::Source| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_streamproof"));
        command.args(["export", "--to", "coq", "--allow-axioms"]);
        let run = Run::of(command.arg(data::path(folder).join(&source.name)));
        let found = if run.status == 0 { assumptions(&run.output) } else { Err(run.errors) };
        (found != Ok(Vec::new())).then(|| format!("{}: {found:?}", source.name))
    };
    let faults: Vec<String> = data::sources(folder).par_iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
#[ignore = "needs Coq"]
fn accepts_the_library() {
    assert_all_accepted("proofs");
}

#[test]
#[ignore = "needs Coq"]
fn accepts_the_test_cases() {
    ["tests/coq", "tests/cases/accept", "tests/steps"].into_iter().for_each(assert_all_accepted);
}

const SAMPLE: &str = "
    def nat = 0 ≺ nat + 1
    def odd = 2 * nat + 1
    def from n = n ≺ from (n + 1)
    theorem next: tail odd = odd + 2 by { definition of nat }
    theorem power (n :: Nat): 0 < n + 1 by { arithmetic }
    theorem cancels (a :: Num): a / a = 1 assuming a ≠ 0 by { arithmetic }
    theorem counts n: from n = nat + repeat n
    proof
        from n
      = { definition of from }
        n ≺ from (n + 1)
      ⊂ { x n = n ≺ x (n + 1) has a unique solution }
        n ≺ nat + repeat (n + 1)
      = { definition of nat }
        nat + repeat n
    qed";

/// Each has where to start looking, the text to find, and what replaces it.
const DAMAGES: [[&str; 3]; 10] = [
    // Statements.
    ["Theorem next", "repeat 2", "repeat 3"],
    ["Theorem power", "natural n ->", ""],
    ["Theorem cancels", "a <> 0", "a <> 1"],
    // Definitions: an equation, an abbreviation, a construction, and one that is not guarded.
    ["Lemma nat_equation", "0 ≺", "1 ≺"],
    ["Definition odd", "repeat 1", "repeat 3"],
    ["Definition _step", "SP.add", "SP.subtract"],
    ["Definition _step", "(@SP.cons SP.R", "((fun _ s => s)"],
    // Steps: a term, a multiplier, and the weight of an inequality.
    ["Lemma _fact", "@SP.tail", "@SP.evens"],
    ["@SP.Using", "(SP.Ratio (", "(SP.Ratio (7 * "],
    ["@SP.excess_sum", "1%positive 1%positive", "2%positive 1%positive"],
];

#[test]
#[ignore = "needs Coq"]
fn refuses_damaged_statements_definitions_and_steps() {
    let development = export(SAMPLE);
    assert_eq!(assumptions(&development), Ok(Vec::new()));
    DAMAGES.par_iter().for_each(|[start, old, new]| {
        let (before, after) = development.split_at(development.find(start).expect(start));
        assert!(after.contains(old), "{old}");
        let run = coqc(&format!("{before}{}", after.replacen(old, new, 1)));
        let is_refused = run.status != 0 && !run.errors.contains("Syntax");
        assert!(is_refused, "{start}: {old} -> {new}\n{}", run.errors);
    });
}

#[test]
#[ignore = "needs Coq"]
fn a_gap_shows_among_the_assumptions() {
    let development = export("theorem same (a :: Num): a = a by { arithmetic }");
    let (statement, _) = development.rsplit_once("Proof.").unwrap();
    assert_eq!(assumptions(&format!("{statement}Admitted.")), Ok(vec!["same".to_owned()]));
}
