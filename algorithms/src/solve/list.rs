//! The list of solutions, within its limits and in its order.

use ark_std::{string::String, vec::Vec};
use core::cmp::Ordering;

use dashu_int::UBig;
use sigbasis_algebra::{Error, Field, Result};
use sigbasis_runtime::{Monitor, sort};

/// The most bytes in a list of solutions.
const MAX_BYTES: usize = 1 << 30;

/// One coordinate for each variable.
pub(super) type Point<F> = Vec<<F as Field>::Elem>;

/// The bytes of so many points, unless they pass the size limit.
pub(super) fn bytes<F: Field>(points: impl Into<UBig>, variables: usize) -> Result<usize> {
    let bytes = points.into() * (size_of::<Point<F>>() + variables * size_of::<F::Elem>());
    usize::try_from(bytes).ok().filter(|&bytes| bytes <= MAX_BYTES).ok_or(Error::TooLarge("the list of solutions"))
}

/// The points in lexicographic order.
pub(super) fn sorted<F: Field>(field: &F, points: Vec<Point<F>>, monitor: &Monitor) -> Result<Vec<Point<F>>> {
    Ok(sort::sorted_within(points, monitor, |a, b| {
        a.iter().zip(b).find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| compare(field, a, b))
    })?)
}

/// By residue, by value, or else by text with the shorter first.
fn compare<F: Field>(field: &F, a: &F::Elem, b: &F::Elem) -> Ordering {
    if let (Some(a), Some(b)) = (field.residue(a), field.residue(b)) {
        return a.cmp(&b);
    }
    if let Some(rationals) = F::AS_RATIONALS {
        return rationals.fraction(a).cmp(rationals.fraction(b));
    }
    let key = |c| {
        let mut text = String::new();
        field.write(c, &mut text).map(|()| (text.len(), text)).ok()
    };
    key(a).cmp(&key(b))
}
