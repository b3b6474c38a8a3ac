//! Lets work whose results count in order use several threads.

use rayon::prelude::*;

/// Fewer items are not worth the threads.
const MIN_ITEMS: usize = 32;

/// The result of `attempt` for each item, or `None` where the caller is to do the work itself:
/// where the attempt met an error, and for all items if threads would not help.
pub fn ahead<I: Sync, T: Send>(
    items: &[I],
    attempt: impl Fn(usize, &I) -> Option<T> + Sync,
) -> Vec<Option<T>> {
    if items.len() < MIN_ITEMS || !has_threads() {
        return items.iter().map(|_| None).collect();
    }
    items.par_iter().enumerate().map(|(index, item)| attempt(index, item)).collect()
}

pub fn map<I: Sync, T: Send>(items: &[I], work: impl Fn(&I) -> T + Sync + Send) -> Vec<T> {
    if has_threads() {
        items.par_iter().map(work).collect()
    } else {
        items.iter().map(work).collect()
    }
}

/// Outside the program's own pool, rayon's threads have stacks too small for deep terms.
fn has_threads() -> bool {
    rayon::current_thread_index().is_some() && rayon::current_num_threads() > 1
}
