mod malformed;
mod productions;

/// The count for a property test, which `STREAMPROOF_RUNS` can raise.
fn runs(quick: usize) -> usize {
    let wanted = std::env::var("STREAMPROOF_RUNS").ok().and_then(|runs| runs.parse().ok());
    quick.max(wanted.unwrap_or(0))
}
