//! Threads on which deep recursion is safe.

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};
use std::num::NonZero;
use std::thread::available_parallelism;

/// Terms, proofs and evaluations are walked by recursion. Only what is used of it is ever touched.
const STACK_BYTES: usize = 256 << 20;
/// The stacks of one pool take at most this fraction of a limited address space.
const SHARES: u64 = 4;

/// Runs `work` with `jobs` threads, or else one for each core, or as many as the system allows.
/// Fails only if it allows none.
pub fn on_threads<T: Send>(
    jobs: Option<usize>,
    work: impl FnOnce() -> T + Send,
) -> Result<T, ThreadPoolBuildError> {
    let cores = || available_parallelism().map_or(1, NonZero::get);
    let wanted = jobs.filter(|jobs| *jobs > 0).unwrap_or_else(cores);
    let room = address_space().and_then(|bytes| usize::try_from(bytes / SHARES).ok());
    let room = room.unwrap_or(usize::MAX);
    Ok(pool(wanted.min(room / STACK_BYTES).max(1), STACK_BYTES.min(room))?.install(work))
}

fn pool(threads: usize, stack: usize) -> Result<ThreadPool, ThreadPoolBuildError> {
    let built = ThreadPoolBuilder::new().num_threads(threads).stack_size(stack).build();
    built.or_else(|error| if threads > 1 { pool(threads / 2, stack) } else { Err(error) })
}

#[cfg(unix)]
fn address_space() -> Option<u64> {
    let limits = [rlimit::Resource::AS, rlimit::Resource::DATA];
    limits.into_iter().filter_map(|resource| resource.get_soft().ok()).min()
}

#[cfg(not(unix))]
fn address_space() -> Option<u64> {
    None
}
