//! Work on the caller's rayon pool. With one thread, or without the feature `parallel`, it runs in place.

use ark_std::vec::Vec;

pub(crate) fn pool_size() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

type Task<'a> = &'a mut (dyn FnMut() + Send);

/// Not generic, so that rayon is compiled once.
fn run_all(tasks: &mut [Task]) {
    #[cfg(feature = "parallel")]
    if let [first, rest @ ..] = tasks
        && !rest.is_empty()
    {
        // The first task stays on the calling thread, whose cache holds its data.
        return rayon::in_place_scope(|scope| {
            rest.iter_mut().for_each(|task| scope.spawn(|_| task()));
            first();
        });
    }
    tasks.iter_mut().for_each(|task| task());
}

/// Works on every part at once, each on a thread of its own if the pool has one free.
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
