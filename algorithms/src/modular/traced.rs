//! A job of the engine as a modular computation, whose replays are linear algebra alone.

use ark_std::{boxed::Box, vec::Vec};
use core::hash::Hash;

use sigbasis_algebra::{Field, Result, Vars};
use sigbasis_runtime::{Monitor, Seed};

use super::Modular;
use super::images::{FieldWithImages, Rows};
use crate::linear::{self, Eliminator, Recorder, Recording, Store, new_store};
use crate::macaulay::{Results, Shape};

/// The work of specializing a coefficient, beside that for its length.
const WORK_PER_COEFFICIENT: usize = 1000;

/// The monomial half of a task, which runs on any store that holds its inputs.
pub type Job<'a, N> = dyn Fn(&mut dyn Eliminator, &mut Monitor) -> Result<Shape<N>> + Sync + 'a;

/// The coefficients of each input of a job, in parts.
pub type Coefficients<'a, F> = [Vec<&'a [<F as Field>::Elem]>];

pub struct Traced<'a, K: FieldWithImages, N: Vars> {
    field: &'a K,
    inputs: &'a Coefficients<'a, K>,
    seed: &'a Seed,
    job: &'a Job<'a, N>,
    tuning: linear::Tuning,
    recording: Recording,
}

impl<'a, K: FieldWithImages, N: Vars> Traced<'a, K, N> {
    pub fn new(
        field: &'a K,
        inputs: &'a Coefficients<'a, K>,
        seed: &'a Seed,
        job: &'a Job<'a, N>,
        tuning: linear::Tuning,
    ) -> Self {
        Self { field, inputs, seed, job, tuning, recording: Recording::default() }
    }

    /// A store with the images of the inputs, unless the prime divides a denominator.
    fn store(&self, prime: &K::Prime, monitor: &mut Monitor) -> Result<Option<Box<dyn Store<K::Image>>>> {
        let mut seed = self.seed.clone();
        prime.hash(&mut seed);
        let mut store = new_store(&self.field.image_field(prime), seed.random(monitor), self.tuning, monitor);
        let mut row = Vec::new();
        for parts in self.inputs {
            row.clear();
            for a in parts.iter().copied().flatten() {
                monitor.tick(WORK_PER_COEFFICIENT + self.field.heap_size(a))?;
                let Some(image) = self.field.specialize(a, prime) else { return Ok(None) };
                row.push(image);
            }
            store.load(&[&row]);
        }
        Ok(Some(store))
    }
}

impl<K: FieldWithImages, N: Vars> Modular<N, K> for Traced<'_, K, N> {
    fn full(&self, prime: &K::Prime, monitor: &mut Monitor) -> Result<Option<Results<K::Image, N>>> {
        let Some(mut store) = self.store(prime, monitor)? else { return Ok(None) };
        Ok(Some(Results::new((self.job)(&mut *store, monitor)?, store)))
    }

    fn learn(&mut self, prime: &K::Prime, monitor: &mut Monitor) -> Result<Option<Results<K::Image, N>>> {
        let Some(mut store) = self.store(prime, monitor)? else { return Ok(None) };
        let mut recorder = Recorder { rows: &mut *store, recording: Recording::default() };
        let shape = (self.job)(&mut recorder, monitor)?;
        self.recording = recorder.recording;
        self.recording.keep_only(shape.polys.iter().flatten().map(|skeleton| skeleton.row));
        Ok(Some(Results::new(shape, store)))
    }

    fn replay(
        &self,
        shape: &Shape<N>,
        prime: &K::Prime,
        _: &K::Image,
        monitor: &mut Monitor,
    ) -> Result<Option<Rows<K::Image>>> {
        let Some(mut store) = self.store(prime, monitor)? else { return Ok(None) };
        let fits = self.recording.replay(&mut *store, monitor)?;
        Ok(fits.then(|| shape.tails(&mut |_, skeleton| store.read(skeleton.row, skeleton.tail().len()))))
    }

    fn bytes(&self) -> usize {
        self.recording.bytes()
    }
}
