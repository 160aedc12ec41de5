//! The ways in for callers that have a digest of 64 bits and no thresholds. `F` must be the rationals.

use sigbasis_algebra::{Field, Rational, Result, Vars, internals::AsRationals};
use sigbasis_runtime::{Monitor, Seed};

use super::{Modular, through_images};
use crate::{macaulay::Results, route::Tuning};

fn rationals<F: Field>() -> AsRationals<F> {
    F::AS_RATIONALS.expect("the field is the rationals")
}

/// An element as a fraction.
pub fn as_rational<F: Field>(a: &F::Elem) -> &Rational {
    rationals::<F>().fraction(a)
}

/// As [`through_images`].
pub fn lift<F: Field, N: Vars>(
    source: &mut dyn Modular<N>,
    digest: u64,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    through_images(rationals(), source, &Seed::of(&digest), Tuning::of(monitor).modular, monitor)
}
