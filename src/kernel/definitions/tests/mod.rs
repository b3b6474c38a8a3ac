mod guarded;
mod malformed;
mod productions;
mod random;
mod signs;
mod structural;

use crate::diagnostic::Code;
use crate::refusal::tests::Loaded;

fn codes(source: &str) -> Vec<Code> {
    Loaded::new(source).codes()
}

/// The count for a property test, which `STREAMPROOF_RUNS` can raise.
fn runs(quick: usize) -> usize {
    let wanted = std::env::var("STREAMPROOF_RUNS").ok().and_then(|runs| runs.parse().ok());
    quick.max(wanted.unwrap_or(0))
}
