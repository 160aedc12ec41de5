//! Learn, replay, confirm.

use ark_std::vec::Vec;

use sigbasis_algebra::{Rationals, Result, Vars};
use sigbasis_runtime::{Monitor, Phase, Random, Set};

use super::Tuning;
use super::align::align;
use super::images::{FieldWithImages, Reconstruction, Rows};
use crate::macaulay::{Results, Shape};

/// A computation over `K`, as seen modulo primes. Each method gives `None` for a prime that does not fit.
pub trait Modular<N: Vars, K: FieldWithImages = Rationals>: Sync {
    /// The whole computation. It is what confirms a result.
    fn full(&self, prime: &K::Prime, monitor: &mut Monitor) -> Result<Option<Results<K::Image, N>>>;

    /// The same, noting whatever makes replays faster.
    fn learn(&mut self, prime: &K::Prime, monitor: &mut Monitor) -> Result<Option<Results<K::Image, N>>> {
        self.full(prime, monitor)
    }

    /// The coefficients on the shape that was learned. `field` is that of the residues modulo the prime.
    fn replay(
        &self,
        shape: &Shape<N>,
        prime: &K::Prime,
        field: &K::Image,
        monitor: &mut Monitor,
    ) -> Result<Option<Rows<K::Image>>> {
        Ok(self.full(prime, monitor)?.and_then(|results| align(field, results, shape)))
    }

    /// The bytes in what it has learned.
    fn bytes(&self) -> usize {
        0
    }
}

/// The shape of the results over `K`, and their coefficients.
pub type Lifted<K, N> = (Shape<N>, Rows<K>);

/// A run that lifts the results of a computation from its images.
pub struct Lift<'a, K: FieldWithImages, N: Vars> {
    field: &'a K,
    source: &'a mut dyn Modular<N, K>,
    tuning: Tuning,
    /// The source of the primes, and that of the choices in reconstruction.
    for_primes: Random,
    random: Random,
    used: Set<K::Prime>,
    /// `None` at the start, and after an unlucky prime.
    attempt: Option<Attempt<K, N>>,
}

/// What has been built on one first prime.
struct Attempt<K: FieldWithImages, N: Vars> {
    shape: Shape<N>,
    reconstruction: K::Reconstruction,
    /// The primes whose replay did not fit the shape.
    misfits: usize,
    /// The work of a replay, once one is known.
    replay_work: Option<u64>,
}

impl<K: FieldWithImages, N: Vars> Attempt<K, N> {
    /// The primes to add after reconstruction has spent this work in vain: about as much work, within bounds.
    fn more_primes(&self, work_in_vain: u64, tuning: &Tuning) -> usize {
        let primes = self.reconstruction.primes();
        let as_dear = self.replay_work.map_or(0, |each| work_in_vain / each.max(1));
        let as_dear = usize::try_from(as_dear).unwrap_or(usize::MAX);
        as_dear.clamp(primes / tuning.growth_divisor, primes / tuning.fastest_growth_divisor)
    }
}

impl<'a, K: FieldWithImages, N: Vars> Lift<'a, K, N> {
    pub fn new(field: &'a K, source: &'a mut dyn Modular<N, K>, mut random: Random, tuning: Tuning) -> Self {
        Self { field, source, tuning, random: random.split(), for_primes: random, used: Set::default(), attempt: None }
    }

    /// The number of primes so far.
    pub fn primes(&self) -> usize {
        self.used.len()
    }

    /// Learns, replays at some primes, or confirms. The last step gives the results.
    pub fn step(&mut self, monitor: &mut Monitor) -> Result<Option<Lifted<K, N>>> {
        let Some(mut attempt) = self.attempt.take() else {
            self.attempt = self.learn(monitor)?;
            return Ok(None);
        };
        let reconstruction = &mut attempt.reconstruction;
        let (rows_left, work) = (reconstruction.rows_left(), monitor.statistics.work);
        monitor.holding(self.source.bytes(), |monitor| reconstruction.reconstruct(&mut self.random, monitor))?;
        let held = self.source.bytes() + reconstruction.bytes();
        if reconstruction.rows_left() == 0 {
            return monitor.holding(held, |monitor| self.confirm(attempt, monitor));
        }
        monitor.step(Phase::Reconstruction, 0, reconstruction.rows_left())?;
        let work_in_vain = if reconstruction.rows_left() == rows_left { monitor.statistics.work - work } else { 0 };
        let count = attempt.more_primes(work_in_vain, &self.tuning);
        monitor.holding(held, |monitor| self.replay(&mut attempt, count, monitor))?;
        // If most primes disagree with the first, that was the unlucky one.
        if attempt.misfits <= attempt.reconstruction.primes() {
            self.attempt = Some(attempt);
        }
        Ok(None)
    }

    /// Steps to the end.
    pub fn finish(mut self, monitor: &mut Monitor) -> Result<Lifted<K, N>> {
        loop {
            if let Some(lifted) = self.step(monitor)? {
                return Ok(lifted);
            }
        }
    }

    fn learn(&mut self, monitor: &mut Monitor) -> Result<Option<Attempt<K, N>>> {
        let prime = self.new_prime(monitor);
        let Some(results) = self.source.learn(&prime, monitor)? else { return Ok(None) };
        let (shape, image) = results.into_tails();
        Ok(Some(Attempt {
            shape,
            reconstruction: Reconstruction::new(prime, image, self.tuning),
            misfits: 0,
            replay_work: None,
        }))
    }

    /// Replays at about so many new primes, and at least one for each thread.
    fn replay(&mut self, attempt: &mut Attempt<K, N>, count: usize, monitor: &mut Monitor) -> Result<()> {
        let (threads, work) = (monitor.threads(), monitor.statistics.work);
        let each = count.div_ceil(threads).max(1);
        let shares: Vec<Vec<_>> = (0..threads).map(|_| (0..each).map(|_| self.new_prime(monitor)).collect()).collect();
        let (field, source, shape) = (self.field, &*self.source, &attempt.shape);
        let images = monitor.side_by_side(shares, |primes, monitor| {
            let image = |prime| Ok((prime, source.replay(shape, &prime, &field.image_field(&prime), monitor)?));
            primes.into_iter().map(image).collect::<Result<Vec<_>>>()
        })?;
        attempt.replay_work = Some((monitor.statistics.work - work) / (each * threads) as u64);
        for (prime, image) in images.into_iter().flatten() {
            match image {
                Some(image) => attempt.reconstruction.combine(prime, image),
                None => attempt.misfits += 1,
            }
        }
        Ok(())
    }

    /// The results, if a full run at a fresh prime agrees with them.
    fn confirm(&mut self, attempt: Attempt<K, N>, monitor: &mut Monitor) -> Result<Option<Lifted<K, N>>> {
        let Attempt { shape, reconstruction, .. } = attempt;
        let prime = self.new_prime(monitor);
        let Some(results) = self.source.full(&prime, monitor)? else { return Ok(None) };
        let Some(image) = align(&self.field.image_field(&prime), results, &shape) else { return Ok(None) };
        Ok(reconstruction.confirmed(&prime, &image, monitor)?.map(|rows| (shape, rows)))
    }

    fn new_prime(&mut self, monitor: &mut Monitor) -> K::Prime {
        monitor.statistics.primes += 1;
        loop {
            let prime = self.field.random_prime(&mut self.for_primes);
            if self.used.insert(prime) {
                return prime;
            }
        }
    }
}
