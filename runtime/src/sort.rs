//! Sorting that is compiled once, for the many places where it is not the cost.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use crate::{Interrupted, Monitor, parallel};

type Result<T> = core::result::Result<T, Interrupted>;

/// Sorts indices, stably. A comparison that is no total order gives some permutation, and never a panic.
pub fn by(indices: &mut [usize], compare: &dyn Fn(usize, usize) -> Ordering) {
    merge_sort(indices, &mut Vec::new(), &|&a, &b| compare(a, b).is_lt());
}

/// The items in ascending order. See [`by`].
pub fn sorted<T>(mut items: Vec<T>, compare: impl Fn(&T, &T) -> Ordering) -> Vec<T> {
    let mut order: Vec<usize> = (0..items.len()).collect();
    by(&mut order, &|a, b| compare(&items[a], &items[b]));
    permute(order, &mut |a, b| items.swap(a, b));
    items
}

/// [`sorted`] for many items, or dear comparisons: it stops when the monitor says so.
pub fn sorted_within<T: Sync>(
    mut items: Vec<T>,
    monitor: &Monitor,
    compare: impl Fn(&T, &T) -> Ordering + Sync,
) -> Result<Vec<T>> {
    let order = order_within(items.len(), monitor, &|a, b| compare(&items[a], &items[b]))?;
    permute(order, &mut |a, b| items.swap(a, b));
    Ok(items)
}

/// The indices of some items, in ascending order of those.
pub fn order_within(
    count: usize,
    monitor: &Monitor,
    compare: &(dyn Fn(usize, usize) -> Ordering + Sync),
) -> Result<Vec<usize>> {
    let mut order: Vec<usize> = (0..count).collect();
    parallel_sort(&mut order, 1, monitor, &|&a, &b| compare(a, b).is_lt())?;
    Ok(order)
}

/// Brings item `order[i]` to place i by swaps: each cycle of the permutation is walked once.
pub fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        while order[place] != start {
            swap(place, order[place]);
            place = core::mem::replace(&mut order[place], place);
        }
        order[place] = place;
    }
}

/// A stable merge sort, linear on sorted input. The standard sorts may panic when a user's order is broken, and are
/// many times larger for each type that they are compiled for.
fn merge_sort<T: Copy>(items: &mut [T], scratch: &mut Vec<T>, less: &impl Fn(&T, &T) -> bool) {
    if items.len() < 2 {
        return;
    }
    let middle = items.len() / 2;
    merge_sort(&mut items[..middle], scratch, less);
    merge_sort(&mut items[middle..], scratch, less);
    merge(items, middle, scratch, less);
}

/// Merges the sorted runs on either side of `middle`.
fn merge<T: Copy>(items: &mut [T], middle: usize, scratch: &mut Vec<T>, less: &impl Fn(&T, &T) -> bool) {
    if middle == 0 || middle == items.len() || !less(&items[middle], &items[middle - 1]) {
        return;
    }
    scratch.clear();
    scratch.extend_from_slice(&items[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < middle && right < items.len() {
        let takes_right = less(&items[right], &scratch[left]);
        items[left + right - middle] = if takes_right { items[right] } else { scratch[left] };
        (left, right) = (left + usize::from(!takes_right), right + usize::from(takes_right));
    }
    items[left + right - middle..right].copy_from_slice(&scratch[left..]);
}

/// Sorts many items: runs on each thread, and then rounds of merges, with a look at the monitor between them.
pub fn parallel_sort<T: Copy + Send>(
    items: &mut [T],
    threads: usize,
    monitor: &Monitor,
    less: &(impl Fn(&T, &T) -> bool + Sync),
) -> Result<()> {
    if items.len() < 64 {
        merge_sort(items, &mut Vec::new(), less);
        return Ok(());
    }
    runs_then_merges(items, threads, monitor, &|run| merge_sort(run, &mut Vec::new(), less), less)
}

/// [`parallel_sort`] for numbers.
pub fn keys(keys: &mut [u128], threads: usize, monitor: &Monitor) -> Result<()> {
    runs_then_merges(keys, threads, monitor, &<[u128]>::sort_unstable, &u128::lt)
}

fn runs_then_merges<T: Copy + Send>(
    items: &mut [T],
    threads: usize,
    monitor: &Monitor,
    sort: &(dyn Fn(&mut [T]) + Sync),
    less: &(impl Fn(&T, &T) -> bool + Sync),
) -> Result<()> {
    let first = items.len().div_ceil(threads).clamp(1, 1 << 18);
    for run in core::iter::successors(Some(first), |run| Some(2 * run)) {
        for round in items.chunks_mut(run * threads) {
            parallel::each(&mut round.chunks_mut(run).collect::<Vec<_>>(), |items| match run == first {
                true => sort(items),
                false => merge(items, items.len().min(run / 2), &mut Vec::new(), less),
            });
            monitor.check()?;
        }
        if run >= items.len() {
            break;
        }
    }
    Ok(())
}
