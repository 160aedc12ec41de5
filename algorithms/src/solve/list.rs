//! The list of solutions, within its limits and in its order.

use ark_std::{string::String, vec::Vec};
use core::{any::Any, cell::Cell, cmp::Ordering};

use dashu_int::UBig;
use sigbasis_algebra::internals::Monitor;
use sigbasis_algebra::{Error, Field, Rational, Result, sort};

/// The most bytes in a list of solutions.
const MAX_BYTES: usize = 1 << 30;

/// One coordinate for each variable.
pub(super) type Point<F> = Vec<<F as Field>::Elem>;

/// Fails unless so many points fit the size limit and the memory budget.
pub(super) fn reserve<F: Field>(points: UBig, variables: usize, monitor: &mut Monitor) -> Result<()> {
    let bytes = points * (size_of::<Point<F>>() + variables * size_of::<F::Elem>());
    let bytes = usize::try_from(bytes).ok().filter(|&bytes| bytes <= MAX_BYTES);
    monitor.hold(bytes.ok_or(Error::TooLarge("the list of solutions"))?)?;
    monitor.tick(variables)
}

/// The points in lexicographic order.
pub(super) fn sorted<F: Field>(field: &F, points: Vec<Point<F>>, monitor: &Monitor) -> Result<Vec<Point<F>>> {
    // Once the monitor objects all points count as equal, which ends the sort at once.
    let (comparisons, is_stopped) = (Cell::new(0usize), Cell::new(false));
    let points = sort::sorted(points, |a, b| {
        if comparisons.replace(comparisons.get().wrapping_add(1)) % 4096 == 0 {
            is_stopped.set(monitor.check().is_err());
        }
        let first = if is_stopped.get() { None } else { a.iter().zip(b).find(|(a, b)| a != b) };
        first.map_or(Ordering::Equal, |(a, b)| compare(field, a, b))
    });
    monitor.check().map(|()| points)
}

/// By residue, by value, or else by text with the shorter first.
fn compare<F: Field>(field: &F, a: &F::Elem, b: &F::Elem) -> Ordering {
    if let (Some(a), Some(b)) = (field.residue(a), field.residue(b)) {
        return a.cmp(&b);
    }
    if let [Some(a), Some(b)] = [a, b].map(|c| (c as &dyn Any).downcast_ref::<Rational>()) {
        return a.cmp(b);
    }
    let key = |c| {
        let mut text = String::new();
        field.write(c, &mut text).map(|()| (text.len(), text)).ok()
    };
    key(a).cmp(&key(b))
}
