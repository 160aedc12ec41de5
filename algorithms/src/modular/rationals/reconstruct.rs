//! From images modulo primes to rows of fractions.
//!
//! A row's coefficients mostly share one denominator. A random combination of them reveals it at the cost of one
//! rational reconstruction, and what is left are integers, which need only about half the primes.

use ark_std::collections::{BTreeMap, VecDeque, btree_map::Entry};
use ark_std::{rand::Rng, vec, vec::Vec};

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Field, Rational, Rationals, Result, Zp};
use sigbasis_runtime::{Monitor, Random};

use super::fraction::{MARGIN, fraction};
use super::{PRIME_BITS, crt::Crt, lowest_terms::lowest_terms};
use crate::modular::Tuning;
use crate::modular::images::{Reconstruction, Rows};

/// The multipliers of a random combination are below this.
const MAX_MULTIPLIER: u32 = 1 << 12;

/// A row as its image at each prime.
type Residues = Vec<Vec<u32>>;

/// A row as integers over one denominator.
struct Scaled {
    numerators: Vec<IBig>,
    denominator: UBig,
}

impl Scaled {
    /// Appends a fraction, and returns the bits by which that lengthens the denominator.
    fn push(&mut self, fraction: &Rational) -> usize {
        let common = fraction.denominator().gcd(&self.denominator);
        let missing = fraction.denominator() / &common;
        self.numerators.iter_mut().for_each(|earlier| *earlier *= &missing);
        self.numerators.push(fraction.numerator() * (&self.denominator / &common));
        self.denominator *= &missing;
        missing.bit_len()
    }

    fn has_image(&self, prime: &Zp, image: &[u32]) -> bool {
        let denominator = &self.denominator % prime.modulus();
        let agrees = |(n, a): (&IBig, &u32)| prime.integer(n) == prime.mul(a, &denominator);
        denominator != 0 && self.numerators.iter().zip(image).all(agrees)
    }

    /// The bytes that it will take as fractions.
    fn bytes(&self) -> usize {
        self.numerators.iter().map(|n| size_of::<Rational>() + n.bit_len() / 4).sum()
    }
}

/// Rows of fractions, which are reconstructed in their order.
pub struct Fractions {
    moduli: Moduli,
    done: Vec<Scaled>,
    waiting: VecDeque<Residues>,
    done_bytes: usize,
    waiting_coefficients: usize,
}

impl Reconstruction<Rationals> for Fractions {
    fn new(prime: Zp, image: Rows<Zp>, tuning: Tuning) -> Self {
        Self {
            moduli: Moduli { primes: vec![prime], crts: BTreeMap::new(), tuning },
            done: Vec::new(),
            done_bytes: 0,
            waiting_coefficients: image.iter().map(Vec::len).sum(),
            waiting: image.into_iter().map(|row| vec![row]).collect(),
        }
    }

    fn combine(&mut self, prime: Zp, image: Rows<Zp>) {
        debug_assert_eq!(image.len(), self.done.len() + self.waiting.len());
        self.moduli.push(prime);
        for (residues, row) in self.waiting.iter_mut().zip(image.into_iter().skip(self.done.len())) {
            residues.push(row);
        }
    }

    fn reconstruct(&mut self, random: &mut Random, monitor: &mut Monitor) -> Result<()> {
        while let Some(residues) = self.waiting.front() {
            monitor.hold(self.bytes())?;
            let hint = self.done.last().map_or(UBig::ONE, |last| last.denominator.clone());
            let Some(row) = self.moduli.row(residues, &hint, random, monitor)? else { break };
            self.done_bytes += row.bytes();
            self.waiting_coefficients -= row.numerators.len();
            self.waiting.pop_front();
            self.done.push(row);
        }
        Ok(())
    }

    fn confirmed(self, prime: &Zp, image: &Rows<Zp>, monitor: &mut Monitor) -> Result<Option<Rows<Rationals>>> {
        debug_assert!(self.waiting.is_empty());
        if !self.done.iter().zip(image).all(|(row, image)| row.has_image(prime, image)) {
            return Ok(None);
        }
        // Rows grow, so they are dealt to the threads in turn.
        let (rows, threads, tuning) = (self.done.len(), monitor.threads(), self.moduli.tuning);
        let mut shares: Vec<Vec<Scaled>> = (0..threads).map(|_| Vec::new()).collect();
        self.done.into_iter().enumerate().for_each(|(i, row)| shares[i % threads].push(row));
        let mut shares = monitor.side_by_side(shares, |share, monitor| {
            let fractions = |row: Scaled| {
                monitor.check()?;
                Ok(lowest_terms(&row.numerators, &row.denominator, &tuning))
            };
            share.into_iter().map(fractions).collect::<Result<VecDeque<_>>>()
        })?;
        Ok(Some((0..rows).filter_map(|i| shares[i % threads].pop_front()).collect()))
    }

    fn primes(&self) -> usize {
        self.moduli.primes.len()
    }

    fn rows_left(&self) -> usize {
        self.waiting.len()
    }

    fn bytes(&self) -> usize {
        self.done_bytes + size_of::<u32>() * self.waiting_coefficients * self.primes()
    }
}

/// The primes so far, ready to be combined.
struct Moduli {
    primes: Vec<Zp>,
    /// For some numbers of the first primes.
    crts: BTreeMap<usize, Crt>,
    tuning: Tuning,
}

impl Moduli {
    fn push(&mut self, prime: Zp) {
        self.crts.remove(&self.primes.len());
        self.primes.push(prime);
    }

    /// The first primes, and their combination.
    fn first(&mut self, count: usize, monitor: &mut Monitor) -> Result<(&[Zp], &Crt)> {
        let primes = &self.primes[..count];
        let crt = match self.crts.entry(count) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Crt::new(primes, self.tuning.max_table_primes, monitor)?),
        };
        Ok((primes, crt))
    }

    /// The row with these residues, unless it needs more primes. `hint` may be much of its denominator.
    fn row(
        &mut self,
        row: &Residues,
        hint: &UBig,
        random: &mut Random,
        monitor: &mut Monitor,
    ) -> Result<Option<Scaled>> {
        let combination = self.random_combination(row, random);
        let Some(sum) = self.fraction(&combination, hint, monitor)? else { return Ok(None) };
        let mut scaled =
            Scaled { numerators: Vec::with_capacity(row[0].len()), denominator: sum.denominator().clone() };
        let mut bits = sum.numerator().bit_len();
        loop {
            self.push_numerators(row, bits, &mut scaled, monitor)?;
            let next = scaled.numerators.len();
            if next == row[0].len() {
                return Ok(Some(scaled));
            }
            // A factor of the denominator, or some of the size, cancelled in the combination.
            let residues: Vec<u32> = row.iter().map(|image| image[next]).collect();
            let Some(own) = self.fraction(&residues, &scaled.denominator, monitor)? else { return Ok(None) };
            bits += scaled.push(&own);
            bits = bits.max(scaled.numerators[next].bit_len());
        }
    }

    /// The residues of a random combination of a row. It mostly has the row's common denominator, and its size.
    fn random_combination(&self, row: &Residues, random: &mut Random) -> Vec<u32> {
        let multipliers: Vec<u32> = row[0].iter().map(|_| random.gen_range(1..MAX_MULTIPLIER)).collect();
        let residue = |(image, prime): (&Vec<u32>, &Zp)| {
            let products = image.iter().zip(&multipliers).map(|(&a, &b)| u64::from(a) * u64::from(b));
            (products.map(u128::from).sum::<u128>() % u128::from(prime.modulus())) as u32
        };
        row.iter().zip(&self.primes).map(residue).collect()
    }

    /// The fraction with these residues at all primes. `hint` may be much of its denominator.
    fn fraction(&mut self, residues: &[u32], hint: &UBig, monitor: &mut Monitor) -> Result<Option<Rational>> {
        let tuning = self.tuning;
        let (primes, crt) = self.first(residues.len(), monitor)?;
        let weighted: Vec<u32> = weighted(residues.iter().copied(), primes, crt.weights()).collect();
        let (residue, modulus) = (crt.combine(&weighted), crt.modulus().as_ibig());
        if !hint.is_one()
            && let Some(scaled) = fraction(&(&residue * hint), modulus, &tuning, monitor)?
        {
            return Ok(Rational::new(scaled.numerator().clone(), scaled.denominator() * hint));
        }
        fraction(&residue, modulus, &tuning, monitor)
    }

    /// Appends the next numerators, from just enough primes for so many bits, up to the first that does not fit.
    fn push_numerators(
        &mut self,
        row: &Residues,
        bits: usize,
        scaled: &mut Scaled,
        monitor: &mut Monitor,
    ) -> Result<()> {
        let enough = (bits + 2 * MARGIN).div_ceil(PRIME_BITS);
        // Rounded to four significant bits, so that a few combinations serve all rows.
        let count = enough.next_multiple_of(enough.next_power_of_two().div_ceil(16)).min(self.primes.len());
        let (primes, crt) = self.first(count, monitor)?;
        let weights = crt.weights_times(&scaled.denominator);
        let mut residues = Vec::with_capacity(count);
        for position in scaled.numerators.len()..row[0].len() {
            monitor.tick(crt.work())?;
            residues.clear();
            residues.extend(weighted(row.iter().map(|image| image[position]), primes, &weights));
            let numerator = crt.combine(&residues);
            if numerator.bit_len() + MARGIN > crt.modulus().bit_len() {
                break;
            }
            scaled.numerators.push(numerator);
        }
        Ok(())
    }
}

fn weighted(residues: impl Iterator<Item = u32>, primes: &[Zp], weights: &[u32]) -> impl Iterator<Item = u32> {
    residues.zip(primes).zip(weights).map(|((residue, prime), weight)| prime.mul(&residue, weight))
}
