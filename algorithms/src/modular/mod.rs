//! The rationals, by the multi-modular method.
//!
//! A run at the first prime *learns* which rows matter. The other primes *replay* only those, side by side, until the
//! coefficients can be reconstructed. Replays repeat the omissions of an unlucky first prime, so the result is then
//! *confirmed* by a full run at a fresh prime, and on any mismatch the work starts again. Primes are drawn from a seed
//! hashed from the input, since any fixed list is unlucky for some input.

mod basis;
mod cast;
mod crt;
mod fraction;
mod reconstruct;
mod traced;
mod trial;

use ark_std::{boxed::Box, rand::Rng, vec, vec::Vec};

pub(crate) use cast::{as_rational, from_rationals, image};
pub(crate) use fraction::fraction;
use reconstruct::Reconstruction;
use sigbasis_algebra::{Field, Rational, Result, Vars, Zp};
use sigbasis_runtime::{Map, Monitor, Phase, Random, Set};
pub use traced::{Job, run};
pub(crate) use trial::within_work;

use crate::engine::{Results, Shape, Skeleton};

/// The coefficients of each tail of a shape, modulo a prime.
type Image = Vec<Vec<u32>>;

/// The same over the rationals.
type Fractions = Vec<Vec<Rational>>;

/// A computation over the rationals, as seen modulo primes. Each method gives `None` for a prime that does not fit.
pub trait Modular<N: Vars>: Sync {
    /// The whole computation.
    fn full(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, N>>>;

    /// The same, noting whatever makes replays faster.
    fn learn(&mut self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, N>>> {
        self.full(field, monitor)
    }

    /// The bytes in what it has learned.
    fn bytes(&self) -> usize {
        0
    }

    /// The coefficients on the shape that was learned.
    fn replay(&self, shape: &Shape<N>, field: &Zp, monitor: &mut Monitor) -> Result<Option<Image>> {
        Ok(self.full(field, monitor)?.and_then(|results| align(results, shape)))
    }
}

/// The results over the rationals, which `F` must be.
pub fn lift<F: Field, N: Vars>(
    source: &mut dyn Modular<N>,
    digest: u64,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    let mut primes = Primes { random: monitor.random(digest), used: Set::default() };
    loop {
        if let Some((shape, mut tails)) = attempt(source, &mut primes, monitor)? {
            let tail = move |position: usize, _: &_| from_rationals::<F>(core::mem::take(&mut tails[position]));
            return Ok(Results { shape, tail: Box::new(tail) });
        }
    }
}

/// Learns at one prime, replays at more, and confirms at a fresh one. It is `None` if a prime was unlucky.
fn attempt<N: Vars>(
    source: &mut dyn Modular<N>,
    primes: &mut Primes,
    monitor: &mut Monitor,
) -> Result<Option<(Shape<N>, Fractions)>> {
    let first = primes.draw(monitor);
    let Some(learned) = source.learn(&first, monitor)? else { return Ok(None) };
    let (shape, image) = learned.into_tails();
    let (mut reconstruction, mut misfits) = (Reconstruction::new(first, image), 0);
    while !monitor.holding(source.bytes(), |monitor| reconstruction.advance(&mut primes.random, monitor))? {
        monitor.step(Phase::Reconstruction, 0, reconstruction.rows_left())?;
        let (held, count) = (source.bytes() + reconstruction.bytes(), reconstruction.primes() / 16);
        for (field, image) in monitor.holding(held, |monitor| replay(source, &shape, count, primes, monitor))? {
            match image {
                Some(image) => reconstruction.add(field, image),
                None => misfits += 1,
            }
        }
        if misfits > reconstruction.primes() {
            return Ok(None);
        }
    }
    let fresh = primes.draw(monitor);
    let results = monitor.holding(source.bytes() + reconstruction.bytes(), |monitor| source.full(&fresh, monitor))?;
    let Some(image) = results.and_then(|results| align(results, &shape)) else { return Ok(None) };
    Ok(reconstruction.confirmed(&fresh, &image, monitor)?.map(|tails| (shape, tails)))
}

/// Replays at about so many new primes, and at one for each thread at the least.
fn replay<N: Vars>(
    source: &dyn Modular<N>,
    shape: &Shape<N>,
    count: usize,
    primes: &mut Primes,
    monitor: &mut Monitor,
) -> Result<Vec<(Zp, Option<Image>)>> {
    let threads = monitor.threads();
    let share = |_| (0..count.div_ceil(threads).max(1)).map(|_| primes.draw(monitor)).collect();
    let shares: Vec<Vec<Zp>> = (0..threads).map(share).collect();
    let images = monitor.side_by_side(shares, |fields, monitor| {
        fields.iter().map(|field| Ok((*field, source.replay(shape, field, monitor)?))).collect::<Result<Vec<_>>>()
    })?;
    Ok(images.into_iter().flatten().collect())
}

/// The coefficients of some results on another shape, unless they differ in more than the places of zeros.
fn align<N: Vars>(results: Results<Zp, N>, shape: &Shape<N>) -> Option<Image> {
    let (own, tails) = results.into_tails();
    let facts = |shape: &Shape<N>| (shape.polys.len(), shape.truncated);
    if facts(&own) != facts(shape) || own.signatures != shape.signatures {
        return None;
    }
    let places: Map<_, u32> = (0..shape.pool.len() as u32).map(|place| (shape.term(place), place)).collect();
    let places: Vec<u32> =
        (0..own.pool.len() as u32).map(|place| places.get(&own.term(place)).copied().unwrap_or(u32::MAX)).collect();
    let mut dense = vec![0; shape.pool.len()];
    let row = |((own, learned), tail): ((&Option<Skeleton>, &Option<Skeleton>), Vec<u32>)| {
        let (Some(own), Some(learned)) = (own, learned) else {
            return (own.is_none() && learned.is_none()).then(Vec::new);
        };
        for (&place, &a) in own.tail().iter().zip(&tail).filter(|(_, a)| **a != 0) {
            *dense.get_mut(places[place as usize] as usize)? = a;
        }
        let row: Vec<u32> = learned.tail().iter().map(|&place| core::mem::take(&mut dense[place as usize])).collect();
        let terms = |row: &[u32]| row.iter().filter(|&&a| a != 0).count();
        (own.lead.map(|lead| places[lead as usize]) == learned.lead && terms(&row) == terms(&tail)).then_some(row)
    };
    own.polys.iter().zip(&shape.polys).zip(tails).map(row).collect()
}

/// Distinct random primes.
struct Primes {
    random: Random,
    used: Set<Zp>,
}

impl Primes {
    fn draw(&mut self, monitor: &mut Monitor) -> Zp {
        monitor.statistics.primes += 1;
        loop {
            let field = random_prime(&mut self.random);
            if self.used.insert(field) {
                return field;
            }
        }
    }
}

/// A random prime of 31 bits.
pub(crate) fn random_prime(random: &mut Random) -> Zp {
    loop {
        if let Ok(field) = Zp::new(random.gen_range(1 << 30..1 << 31) | 1) {
            return field;
        }
    }
}
