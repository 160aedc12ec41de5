//! The ways in for callers that have a digest of 64 bits and no thresholds. `F` must be the rationals.

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Rational, Rationals, Result, Vars, internals::AsRationals};
use sigbasis_runtime::{Monitor, Seed};

use super::{Job, Modular, compute, compute::results, through_images};
use crate::{engine::Results, route::Tuning};

fn rationals<F: Field>() -> AsRationals<F> {
    F::AS_RATIONALS.expect("the field is the rationals")
}

/// An element as a fraction.
pub fn as_rational<F: Field>(a: &F::Elem) -> &Rational {
    rationals::<F>().fraction(a)
}

/// As [`compute()`].
pub fn run<F: Field, N: Vars>(
    inputs: &[Vec<&[F::Elem]>],
    digest: u64,
    job: &Job<N>,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    let fractions = |parts: &Vec<_>| parts.iter().map(|&part| rationals::<F>().fractions(part)).collect();
    let inputs: Vec<Vec<_>> = inputs.iter().map(fractions).collect();
    let own = compute(&Rationals, &inputs, Seed::of(&digest), job, Tuning::of(monitor).modular, monitor)?;
    Ok(results(rationals(), own.into_tails()))
}

/// As [`through_images`].
pub fn lift<F: Field, N: Vars>(
    source: &mut dyn Modular<N>,
    digest: u64,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    through_images(rationals(), source, &Seed::of(&digest), Tuning::of(monitor).modular, monitor)
}
