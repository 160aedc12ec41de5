//! The ways in: a computation runs in the field itself or through its images, as fits.

use ark_std::{boxed::Box, vec::Vec};
use core::mem;

use sigbasis_algebra::internals::{AsRationals, hash_elements};
use sigbasis_algebra::{Field, Rationals, Result, Vars};
use sigbasis_runtime::{Monitor, Seed};

use super::images::FieldWithImages;
use super::lift::{Lift, Lifted};
use super::traced::{Coefficients, Traced};
use super::{Job, Modular, Tuning, within_work};
use crate::linear::new_store;
use crate::macaulay::Results;

/// The bytes of a coefficient that one prime tells, rounded up.
const BYTES_PER_PRIME: usize = 4;

/// Runs a job on inputs with these coefficients. `seed` has taken in the rest of the input.
pub fn compute<F: Field, N: Vars>(
    field: &F,
    inputs: &Coefficients<F>,
    mut seed: Seed,
    job: &Job<N>,
    tuning: Tuning,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    for part in inputs.iter().flatten() {
        monitor.check()?;
        hash_elements(field, part, &mut seed);
    }
    if const { F::IS_RATIONALS }
        && !monitor.is_exact()
        && let Some(rationals) = F::AS_RATIONALS
    {
        let fractions = |parts: &Vec<_>| parts.iter().map(|&part| rationals.fractions(part)).collect();
        let inputs: Vec<Vec<_>> = inputs.iter().map(fractions).collect();
        return Ok(results(rationals, lift_job(&Rationals, &inputs, &seed, job, tuning, monitor)?));
    }
    in_field(field, inputs, &seed, job, tuning, monitor)
}

/// The results of any computation over the rationals. `seed` has taken in its whole input.
pub fn through_images<F: Field, N: Vars>(
    rationals: AsRationals<F>,
    source: &mut dyn Modular<N>,
    seed: &Seed,
    tuning: Tuning,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    Ok(results(rationals, Lift::new(&Rationals, source, seed.random(monitor), tuning).finish(monitor)?))
}

fn in_field<F: Field, N: Vars>(
    field: &F,
    inputs: &Coefficients<F>,
    seed: &Seed,
    job: &Job<N>,
    tuning: Tuning,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    let mut store = new_store(field, seed.random(monitor), tuning.linear, monitor);
    for parts in inputs {
        store.load(parts);
    }
    Ok(Results::new(job(&mut *store, monitor)?, store))
}

/// Lifts the results of a job from their images.
///
/// Each prime reads the whole input, so long coefficients cost the square of their length however easy the system is.
/// Once the results prove to be long too, exact arithmetic has one short try.
fn lift_job<K: FieldWithImages, N: Vars>(
    field: &K,
    inputs: &Coefficients<K>,
    seed: &Seed,
    job: &Job<N>,
    tuning: Tuning,
    monitor: &mut Monitor,
) -> Result<Lifted<K, N>> {
    let mut traced = Traced::new(field, inputs, seed, job, tuning.linear);
    let mut lift = Lift::new(field, &mut traced, seed.random(monitor), tuning);
    while lift.primes() < tuning.primes_before_exact {
        if let Some(lifted) = lift.step(monitor)? {
            return Ok(lifted);
        }
    }
    if let Some(work) = work_for_exact_try(field, inputs, &tuning)
        && let Some(results) =
            within_work(work, monitor, |monitor| in_field(field, inputs, seed, job, tuning, monitor))?
    {
        return Ok(results.into_tails());
    }
    lift.finish(monitor)
}

/// The work that exact arithmetic may take, if some coefficient is long.
fn work_for_exact_try<F: Field>(field: &F, inputs: &Coefficients<F>, tuning: &Tuning) -> Option<u64> {
    let lengths = || inputs.iter().flatten().copied().flatten().map(|a| field.heap_size(a));
    let longest = lengths().max().filter(|&bytes| bytes >= BYTES_PER_PRIME * tuning.primes_before_exact)?;
    let quadratic = |bytes: usize, factor: u64| (bytes as u64 / 8).saturating_pow(2).saturating_mul(factor);
    let specializing = lengths().map(|bytes| quadratic(bytes, tuning.exact_work_to_specialize));
    let besides =
        [quadratic(longest, tuning.exact_work_to_reconstruct), inputs.len() as u64 * tuning.exact_work_per_row];
    Some(specializing.chain(besides).fold(0, u64::saturating_add))
}

pub(super) fn results<F: Field, N: Vars>(rationals: AsRationals<F>, lifted: Lifted<Rationals, N>) -> Results<F, N> {
    let (shape, mut tails) = lifted;
    Results { shape, tail: Box::new(move |position, _| rationals.elements(mem::take(&mut tails[position]))) }
}
