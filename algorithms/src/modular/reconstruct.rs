//! From images modulo primes to rows of fractions.
//!
//! A row's coefficients mostly share one denominator. A random combination of them reveals it at the cost of one
//! rational reconstruction, and what is left are integers, which need only about half the primes.

use ark_std::{collections::BTreeMap, rand::Rng, vec::Vec};

use dashu_base::{BitTest, Gcd};
use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Field, Rational, Result, Zp};
use sigbasis_runtime::{Monitor, Random, parallel};

use super::fraction::{MARGIN, fraction};
use super::{Image, crt::Crt};

/// The bits in a prime, at the least.
const PRIME_BITS: usize = 30;

/// A row as integers over one denominator.
struct Scaled {
    numerators: Vec<IBig>,
    denominator: UBig,
}

pub struct Reconstruction {
    primes: Vec<Zp>,
    images: Vec<Image>,
    /// The first rows, which are done. Their images are dropped.
    rows: Vec<Scaled>,
    row_bytes: usize,
    /// The number of coefficients in the other rows.
    residues: usize,
    /// By the number of primes.
    crts: BTreeMap<usize, Crt>,
    threads: usize,
}

impl Reconstruction {
    pub fn new(field: Zp, image: Image) -> Self {
        let residues = image.iter().map(Vec::len).sum();
        let (primes, images) = (ark_std::vec![field], ark_std::vec![image]);
        Self { primes, images, rows: Vec::new(), row_bytes: 0, residues, crts: BTreeMap::new(), threads: 1 }
    }

    pub fn add(&mut self, field: Zp, mut image: Image) {
        image[..self.rows.len()].fill(Vec::new());
        self.primes.push(field);
        self.images.push(image);
    }

    pub fn primes(&self) -> usize {
        self.primes.len()
    }

    pub fn rows_left(&self) -> usize {
        self.images[0].len() - self.rows.len()
    }

    pub fn bytes(&self) -> usize {
        self.row_bytes + 4 * self.residues * self.primes()
    }

    /// Reconstructs rows until one needs more primes, and says whether all are done.
    pub fn advance(&mut self, random: &mut Random, monitor: &mut Monitor) -> Result<bool> {
        self.threads = monitor.threads();
        while self.rows_left() > 0 {
            monitor.hold(self.bytes())?;
            let Some(row) = self.next_row(random, monitor)? else {
                self.crts.remove(&self.primes());
                return Ok(false);
            };
            self.images.iter_mut().for_each(|image| image[self.rows.len()] = Vec::new());
            self.row_bytes += row.numerators.iter().map(|n| size_of::<Rational>() + n.bit_len() / 4).sum::<usize>();
            self.residues -= row.numerators.len();
            self.rows.push(row);
        }
        Ok(true)
    }

    fn prepare(&mut self, primes: usize, monitor: &mut Monitor) -> Result<()> {
        if !self.crts.contains_key(&primes) {
            self.crts.insert(primes, Crt::new(&self.primes[..primes], monitor)?);
        }
        Ok(())
    }

    /// The fraction with these residues at all primes. `hint` may be much of its denominator.
    fn fraction(
        &self,
        residues: impl Iterator<Item = u32>,
        hint: &UBig,
        monitor: &mut Monitor,
    ) -> Result<Option<Rational>> {
        let crt = &self.crts[&self.primes()];
        let weighted =
            residues.zip(&self.primes).zip(&crt.weights).map(|((residue, field), weight)| field.mul(&residue, weight));
        let (residue, modulus) = (crt.combine(&weighted.collect::<Vec<_>>()), crt.modulus().as_ibig());
        if !hint.is_one()
            && let Some(scaled) = fraction(&(&residue * hint), modulus, monitor)?
        {
            return Ok(Rational::new(scaled.numerator().clone(), scaled.denominator() * hint));
        }
        fraction(&residue, modulus, monitor)
    }

    /// The next row, unless it needs more primes.
    fn next_row(&mut self, random: &mut Random, monitor: &mut Monitor) -> Result<Option<Scaled>> {
        let Some(sum) = self.random_combination(random, monitor)? else { return Ok(None) };
        let length = self.images[0][self.rows.len()].len();
        let mut row = Scaled { numerators: Vec::with_capacity(length), denominator: sum.denominator().clone() };
        let mut bits = sum.numerator().bit_len();
        while let Some(place) = self.add_numerators(&mut row, bits, monitor)? {
            // A factor of the denominator, or some of the size, cancelled in the combination.
            let Some(own) = self.fraction(self.residues(place), &row.denominator, monitor)? else { return Ok(None) };
            let common = own.denominator().gcd(&row.denominator);
            let (missing, numerator) = (own.denominator() / &common, own.numerator() * (&row.denominator / &common));
            bits = (bits + missing.bit_len()).max(numerator.bit_len());
            row.numerators.iter_mut().for_each(|earlier| *earlier *= &missing);
            row.numerators.push(numerator);
            row.denominator *= missing;
        }
        Ok(Some(row))
    }

    /// The residues of one coefficient of the next row, prime by prime.
    fn residues(&self, place: usize) -> impl Iterator<Item = u32> {
        self.images.iter().map(move |image| image[self.rows.len()][place])
    }

    /// A random combination of the next row's coefficients. It mostly has their common denominator, and their size.
    fn random_combination(&mut self, random: &mut Random, monitor: &mut Monitor) -> Result<Option<Rational>> {
        self.prepare(self.primes(), monitor)?;
        let row = self.rows.len();
        let multipliers: Vec<u32> = self.images[0][row].iter().map(|_| random.gen_range(1..1 << 12)).collect();
        let combine = |(image, field): (&Image, &Zp)| {
            let sum: u128 =
                image[row].iter().zip(&multipliers).map(|(&a, &b)| u128::from(u64::from(a) * u64::from(b))).sum();
            (sum % u128::from(field.modulus())) as u32
        };
        let hint = &self.rows.last().map_or(UBig::ONE, |last| last.denominator.clone());
        self.fraction(self.images.iter().zip(&self.primes).map(combine), hint, monitor)
    }

    /// Adds the next numerators over the row's denominator, from just enough primes for so many bits. Returns the place
    /// of the first coefficient that does not fit, if there is one.
    fn add_numerators(&mut self, row: &mut Scaled, bits: usize, monitor: &mut Monitor) -> Result<Option<usize>> {
        // A few sizes serve all rows.
        let enough = (bits + 2 * MARGIN).div_ceil(PRIME_BITS);
        let used = enough.next_multiple_of(enough.next_power_of_two().div_ceil(16)).min(self.primes());
        self.prepare(used, monitor)?;
        let crt = &self.crts[&used];
        let scale = |(field, weight): (&Zp, &u32)| field.mul(&(&row.denominator % field.modulus()), weight);
        let scales: Vec<u32> = self.primes.iter().zip(&crt.weights).map(scale).collect();
        let mut weighted = Vec::new();
        for place in row.numerators.len()..self.images[0][self.rows.len()].len() {
            monitor.tick(used * used)?;
            let factors = self.residues(place).zip(&self.primes).zip(&scales);
            weighted.clear();
            weighted.extend(factors.map(|((a, field), scale)| field.mul(&a, scale)));
            let numerator = crt.combine(&weighted);
            if numerator.bit_len() + MARGIN > crt.modulus().bit_len() {
                return Ok(Some(place));
            }
            row.numerators.push(numerator);
        }
        Ok(None)
    }

    /// The rows in lowest terms, if they have this image at a prime that had no part in them.
    pub fn confirmed(mut self, field: &Zp, image: &Image, monitor: &Monitor) -> Result<Option<Vec<Vec<Rational>>>> {
        let agrees = |(row, image): (&Scaled, &Vec<u32>)| {
            let denominator = &row.denominator % field.modulus();
            denominator != 0
                && row.numerators.iter().zip(image).all(|(n, a)| field.integer(n) == field.mul(a, &denominator))
        };
        if !self.rows.iter().zip(image).all(agrees) {
            return Ok(None);
        }
        let mut rows: Vec<(Scaled, Vec<Rational>)> = self.rows.drain(..).map(|row| (row, Vec::new())).collect();
        let mut shares: Vec<Vec<_>> = (0..self.threads).map(|_| Vec::new()).collect();
        rows.iter_mut().enumerate().for_each(|(i, row)| shares[i % self.threads].push(row));
        parallel::each(&mut shares, |share| {
            for (scaled, fractions) in share.iter_mut().take_while(|_| monitor.check().is_ok()) {
                *fractions = lowest_terms(core::mem::take(&mut scaled.numerators), &scaled.denominator);
            }
        });
        monitor.check()?;
        Ok(Some(rows.into_iter().map(|(_, fractions)| fractions).collect()))
    }
}

fn lowest_terms(numerators: Vec<IBig>, denominator: &UBig) -> Vec<Rational> {
    let lowest = |numerator: IBig| {
        let common = (&numerator).gcd(denominator);
        Rational::from_coprime(numerator / &common, denominator / &common)
    };
    numerators.into_iter().map(lowest).collect()
}
