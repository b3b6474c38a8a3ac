//! Lets the front end, which reports its errors in order, use several threads.

use rayon::prelude::*;

/// Fewer items are not worth the threads.
const MIN_ITEMS: usize = 32;

/// The result of `attempt` for each item, or `None` where the caller is to do the work itself:
/// where the attempt met an error, and for all items if threads would not help.
pub fn ahead<I: Sync, T: Send>(
    items: &[I],
    attempt: impl Fn(usize, &I) -> Option<T> + Sync,
) -> Vec<Option<T>> {
    // Outside the program's own pool, rayon's threads have stacks too small for deep terms.
    let has_threads = rayon::current_thread_index().is_some() && rayon::current_num_threads() > 1;
    if items.len() < MIN_ITEMS || !has_threads {
        return items.iter().map(|_| None).collect();
    }
    items.par_iter().enumerate().map(|(index, item)| attempt(index, item)).collect()
}
