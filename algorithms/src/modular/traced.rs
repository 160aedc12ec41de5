//! A task of the engine as a modular computation, whose replays are linear algebra alone.

use ark_std::{boxed::Box, vec::Vec};

use sigbasis_algebra::{Field, Rational, Result, Vars, Zp};
use sigbasis_runtime::{Monitor, digest};

use super::{Image, Modular, as_rational, image, lift};
use crate::engine::{Results, Shape};
use crate::linear::{Eliminator, Recorder, Recording, Store, new_store};

/// The monomial half of a task, which runs on any store that holds its inputs.
pub type Job<'a, N> = dyn Fn(&mut dyn Eliminator, &mut Monitor) -> Result<Shape<N>> + Sync + 'a;

/// Runs a job on inputs over the rationals, which `F` must be.
pub fn run<F: Field, N: Vars>(
    inputs: &[Vec<&[F::Elem]>],
    seed: u64,
    job: &Job<N>,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    let inputs: Vec<Vec<&Rational>> =
        inputs.iter().map(|parts| parts.iter().copied().flatten().map(as_rational::<F>).collect()).collect();
    let seed = digest(&(seed, &inputs));
    lift(&mut Traced { inputs, job, recording: Recording::default() }, seed, monitor)
}

struct Traced<'a, N: Vars> {
    inputs: Vec<Vec<&'a Rational>>,
    job: &'a Job<'a, N>,
    recording: Recording,
}

/// A store with the images of some rows.
fn load(rows: &[Vec<&Rational>], field: &Zp, monitor: &mut Monitor) -> Result<Option<Box<dyn Store<Zp>>>> {
    let mut store = new_store(field, field.modulus().into(), crate::route::Tuning::of(monitor).linear, monitor);
    for row in rows {
        monitor.tick(1000 * row.len())?;
        let Some(row) = row.iter().map(|c| image(c, field)).collect::<Option<Vec<u32>>>() else { return Ok(None) };
        store.load(&[&row]);
    }
    Ok(Some(store))
}

impl<N: Vars> Modular<N> for Traced<'_, N> {
    fn full(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, N>>> {
        let Some(mut store) = load(&self.inputs, field, monitor)? else { return Ok(None) };
        Ok(Some(Results::new((self.job)(&mut *store, monitor)?, store)))
    }

    fn learn(&mut self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, N>>> {
        let Some(mut store) = load(&self.inputs, field, monitor)? else { return Ok(None) };
        let mut recorder = Recorder { rows: &mut *store, recording: Recording::default() };
        let shape = (self.job)(&mut recorder, monitor)?;
        self.recording = recorder.recording;
        Ok(Some(Results::new(shape, store)))
    }

    fn bytes(&self) -> usize {
        self.recording.bytes()
    }

    fn replay(&self, shape: &Shape<N>, field: &Zp, monitor: &mut Monitor) -> Result<Option<Image>> {
        let Some(mut store) = load(&self.inputs, field, monitor)? else { return Ok(None) };
        Ok(self
            .recording
            .replay(&mut *store, monitor)?
            .then(|| shape.tails(&mut |_, tail| store.read(tail.row, tail.tail().len()))))
    }
}
