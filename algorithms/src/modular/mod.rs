//! The rationals, by the multi-modular method.
//!
//! A run at the first prime *learns* which rows matter. The other primes *replay* only those, side by side, until the
//! coefficients can be reconstructed. Replays repeat the omissions of an unlucky first prime, so the result is then
//! *confirmed* by a full run at a fresh prime, and on any mismatch the work starts again. Primes are drawn from a seed
//! hashed from the input, since any fixed list is unlucky for some input.

mod crt;
mod fraction;
mod reconstruct;
mod traced;

use ark_std::{boxed::Box, rand::Rng, vec, vec::Vec};
use core::any::Any;

pub(crate) use fraction::fraction;
use reconstruct::Reconstruction;
use sigbasis_algebra::internals::{Map, Monitor, Random, Set, parallel};
use sigbasis_algebra::{Field, Phase, Rational, Result, Vars, Zp};
pub use traced::{Job, run};

use crate::engine::{Results, Shape, Skeleton};
use crate::linear::NONE;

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
        let besides = monitor.besides;
        let attempt = attempt(source, &mut primes, monitor);
        monitor.besides = besides;
        if let Some((shape, mut tails)) = attempt? {
            let tail = move |position: usize, _: &_| from_rationals::<F>(core::mem::take(&mut tails[position]));
            return Ok(Results { shape, tail: Box::new(tail) });
        }
    }
}

fn attempt<N: Vars>(
    source: &mut dyn Modular<N>,
    primes: &mut Primes,
    monitor: &mut Monitor,
) -> Result<Option<(Shape<N>, Fractions)>> {
    let first = primes.draw(monitor);
    let Some(learned) = source.learn(&first, monitor)? else { return Ok(None) };
    let (shape, image) = learned.into_tails();
    let (mut reconstruction, mut misfits) = (Reconstruction::new(first, image), 0);
    let held = monitor.besides + source.bytes();
    loop {
        monitor.besides = held;
        let done = reconstruction.advance(&mut primes.random, monitor)?;
        monitor.besides += reconstruction.bytes();
        if done {
            break;
        }
        monitor.step(Phase::Reconstruction, 0, reconstruction.rows_left())?;
        let threads = monitor.threads();
        let share = (reconstruction.primes() / 16).div_ceil(threads).max(1);
        let part =
            |_| ((0..share).map(|_| primes.draw(monitor)).collect::<Vec<_>>(), monitor.fork(threads), Ok(Vec::new()));
        let mut parts: Vec<_> = (0..threads).map(part).collect();
        parallel::each(&mut parts, |(fields, monitor, images)| {
            *images = fields.iter().map(|field| source.replay(&shape, field, monitor)).collect();
        });
        for (fields, part, images) in parts {
            monitor.statistics.merge(&part.statistics);
            monitor.check()?;
            for (field, image) in fields.into_iter().zip(images?) {
                misfits += usize::from(image.is_none());
                image.into_iter().for_each(|image| reconstruction.add(field, image));
            }
        }
        if misfits > reconstruction.primes() {
            return Ok(None);
        }
    }
    let fresh = primes.draw(monitor);
    let image = source.full(&fresh, monitor)?.and_then(|results| align(results, &shape));
    let Some(image) = image else { return Ok(None) };
    Ok(reconstruction.confirmed(&fresh, &image, monitor)?.map(|tails| (shape, tails)))
}

/// The coefficients of some results on another shape, unless they differ in more than the places of zeros.
fn align<N: Vars>(results: Results<Zp, N>, shape: &Shape<N>) -> Option<Image> {
    let (own, tails) = results.into_tails();
    let facts = |shape: &Shape<N>| (shape.polys.len(), shape.truncated);
    if facts(&own) != facts(shape) || own.signatures != shape.signatures || own.syzygies != shape.syzygies {
        return None;
    }
    let places: Map<_, u32> = (0..shape.pool.len() as u32).map(|place| (shape.term(place), place)).collect();
    let places: Vec<u32> =
        (0..own.pool.len() as u32).map(|place| places.get(&own.term(place)).copied().unwrap_or(NONE)).collect();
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

/// A fraction modulo a prime, unless that divides its denominator.
pub(crate) fn image(c: &Rational, field: &Zp) -> Option<u32> {
    let numerator = field.integer(c.numerator());
    match c.denominator() % field.modulus() {
        1 => Some(numerator),
        denominator => Some(field.mul(&numerator, &field.inv(&denominator)?)),
    }
}

/// An element of `F`, which must be the rationals.
pub(crate) fn as_rational<F: Field>(a: &F::Elem) -> &Rational {
    (a as &dyn Any).downcast_ref().expect("only the rationals set `IS_RATIONALS`")
}

fn from_rationals<F: Field>(row: Vec<Rational>) -> Vec<F::Elem> {
    *(Box::new(row) as Box<dyn Any>).downcast().expect("only the rationals set `IS_RATIONALS`")
}
