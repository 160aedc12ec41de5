//! Work on the caller's rayon pool. With one thread, or without the feature `parallel`, it runs in place.
//!
//! The pool may be busy with other work for any length of time. So the calling thread can do all of a job alone, and
//! waits only for helpers that have started.

#[cfg(feature = "parallel")]
mod helpers;
#[cfg(feature = "parallel")]
mod workers;
#[cfg(not(feature = "parallel"))]
#[path = "no_workers.rs"]
mod workers;

use ark_std::vec::Vec;

pub use workers::Workers;

pub(crate) fn pool_size() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

type Task<'a> = &'a mut (dyn FnMut() + Send);

/// Not generic, so that it is compiled once.
#[cfg(feature = "parallel")]
fn run_all(tasks: &mut [Task]) {
    use helpers::{Helpers, lock, with_helpers};

    // The first task stays on the calling thread, whose cache holds its data.
    let Some((first, rest)) = tasks.split_first_mut() else { return };
    let rest = std::sync::Mutex::new(rest.iter_mut());
    let next = || lock(&rest).next();
    let call_helpers = |helpers: &Helpers, most: usize| {
        let left = lock(&rest).len();
        (0..left.min(most)).for_each(|_| helpers.call());
    };
    // Each helper calls the next two, so that a busy pool is left with a single call.
    let help = |helpers: &Helpers| {
        let Some(task) = next() else { return };
        call_helpers(helpers, 2);
        task();
        core::iter::from_fn(next).for_each(|task| task());
    };
    with_helpers(&help, &mut |helpers| {
        call_helpers(helpers, 1);
        first();
        core::iter::from_fn(next).for_each(|task| task());
    });
}

#[cfg(not(feature = "parallel"))]
fn run_all(tasks: &mut [Task]) {
    tasks.iter_mut().for_each(|task| task());
}

/// Works on every part, each on a thread of its own if the pool has one free. No part may wait for another.
pub fn each<T: Send>(parts: &mut [T], work: impl Fn(&mut T) + Sync) {
    if let [only] = parts {
        return work(only);
    }
    let work = &work;
    let mut tasks: Vec<_> = parts.iter_mut().map(|part| move || work(part)).collect();
    run_all(&mut tasks.iter_mut().map(|task| task as Task).collect::<Vec<_>>());
}

/// Cuts a slice into one piece for each thread, and works on each piece with its offset.
pub fn pieces<T: Send>(threads: usize, items: &mut [T], work: impl Fn(usize, &mut [T]) + Sync) {
    if threads <= 1 {
        return work(0, items);
    }
    let size = items.len().div_ceil(threads).max(1);
    let mut pieces: Vec<_> = items.chunks_mut(size).enumerate().collect();
    each(&mut pieces, |(i, piece)| work(*i * size, piece));
}
