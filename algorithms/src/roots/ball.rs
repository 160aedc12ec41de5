//! Ball arithmetic on complex numbers with binary exponents. Each result holds every value that its operands allow.

use dashu_base::{Abs, BitTest};
use dashu_int::IBig;
use sigbasis_algebra::Result;
use sigbasis_runtime::Monitor;

/// The [`top`](Ball::top) of 0. It is far enough from the least integer to be added to.
const TOP_OF_ZERO: isize = isize::MIN / 4;

/// The bits of precision beyond those that an estimate asks for.
pub const GUARD_BITS: usize = 32;

/// The closed disc with the centre (re + im·i)·2^exponent and the radius radius·2^exponent.
#[derive(Clone, Debug, Default)]
pub struct Ball {
    pub re: IBig,
    pub im: IBig,
    pub radius: IBig,
    pub exponent: isize,
}

impl Ball {
    /// The number n·2^exponent.
    pub fn real(n: IBig, exponent: isize) -> Self {
        Self { re: n, exponent, ..Self::default() }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero() && self.radius.is_zero()
    }

    /// The length of the longest of the three integers.
    pub fn bits(&self) -> usize {
        self.re.bit_len().max(self.im.bit_len()).max(self.radius.bit_len())
    }

    /// Every value is below 2^(top + 2) in size. A single value other than 0 is at least 2^(top − 1).
    pub fn top(&self) -> isize {
        if self.is_zero() { TOP_OF_ZERO } else { self.exponent + self.bits() as isize }
    }

    /// The leading bits that all values share. From 2 on, none of them is 0.
    pub fn accuracy(&self) -> usize {
        if self.radius.is_zero() { usize::MAX } else { self.bits() - self.radius.bit_len() }
    }

    pub fn centre(self) -> Self {
        Self { radius: IBig::ZERO, ..self }
    }

    /// The same values, or a few more, in units of 2^exponent.
    pub fn in_units(mut self, exponent: isize) -> Self {
        let shift = self.exponent.abs_diff(exponent);
        if exponent < self.exponent {
            (self.re, self.im, self.radius) = (self.re << shift, self.im << shift, self.radius << shift);
        } else if exponent > self.exponent && !self.is_zero() {
            // The centre moves by less than 2 units, and the radius loses less than 1.
            (self.re, self.im, self.radius) = (self.re >> shift, self.im >> shift, (self.radius >> shift) + 3u8);
        }
        Self { exponent, ..self }
    }

    /// With at most so many bits.
    pub fn rounded(self, precision: usize) -> Self {
        let exponent = self.exponent + self.bits().saturating_sub(precision) as isize;
        self.in_units(exponent)
    }

    /// The sum, to so many bits of the larger term. It is exact if they suffice.
    pub fn add(self, other: Self, precision: usize) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.rounded(precision);
        }
        let unit = self.exponent.min(other.exponent).max(self.top().max(other.top()) - precision as isize);
        self.sum_in_units(other, unit)
    }

    /// The exact difference.
    pub fn sub(&self, other: &Self) -> Self {
        let negated = Self { re: -&other.re, im: -&other.im, ..other.clone() };
        self.clone().sum_in_units(negated, self.exponent.min(other.exponent))
    }

    fn sum_in_units(self, other: Self, exponent: isize) -> Self {
        let (a, b) = (self.in_units(exponent), other.in_units(exponent));
        Self { re: a.re + b.re, im: a.im + b.im, radius: a.radius + b.radius, exponent }
    }

    /// The product, with all its bits.
    pub fn mul(&self, other: &Self) -> Self {
        let mut radius = IBig::ZERO;
        if !other.radius.is_zero() {
            radius += (self.size() + &self.radius) * &other.radius;
        }
        if !self.radius.is_zero() {
            radius += other.size() * &self.radius;
        }
        let (re, im) = (&self.re * &other.re - &self.im * &other.im, &self.re * &other.im + &self.im * &other.re);
        Self { re, im, radius, exponent: self.exponent + other.exponent }
    }

    /// The quotient to so many bits, unless the divisor may be 0.
    pub fn div(&self, other: &Self, precision: usize) -> Option<Self> {
        let least = (&other.re).abs().max((&other.im).abs()) - &other.radius;
        if least <= IBig::ZERO {
            return None;
        }
        if self.is_zero() {
            return Some(Self::default());
        }
        let shift = (precision + other.bits()).saturating_sub(self.bits());
        let norm = &other.re * &other.re + &other.im * &other.im;
        let re = ((&self.re * &other.re + &self.im * &other.im) << shift) / &norm;
        let im = ((&self.im * &other.re - &self.re * &other.im) << shift) / &norm;
        let centre = Self { re, im, radius: IBig::ZERO, exponent: self.exponent - other.exponent - shift as isize };
        // |(a + α)/(b + β) − a/b| ≤ (|α| + |a/b|·|β|)/(|b| − |β|), and the three divisions lose less than 3 units.
        let spread = (&self.radius << shift) + (centre.size() + 2u8) * &other.radius;
        Some(Self { radius: spread / least + 3u8, ..centre })
    }

    /// A bound on the size of the centre, in units.
    fn size(&self) -> IBig {
        (&self.re).abs() + (&self.im).abs()
    }
}

/// The values of a polynomial on a ball, by Horner's rule with so many bits.
pub fn evaluate(f: &[IBig], z: &Ball, precision: usize, monitor: &mut Monitor) -> Result<Ball> {
    monitor.hold(2 * precision)?;
    let mut value = Ball::default();
    for c in f.iter().rev() {
        monitor.tick(256 + (value.bits() / 64 + 1).saturating_mul(z.bits() / 64 + 1))?;
        value = value.mul(z).add(Ball::real(c.clone(), 0), precision);
    }
    Ok(value)
}

/// Evaluates at single points, with as many bits as it takes.
#[derive(Default)]
pub struct Evaluator {
    /// The bits that cancelled at the last point, beyond its own. The next point is mostly near it.
    loss: usize,
}

impl Evaluator {
    /// The value of f with some [`accuracy`](Ball::accuracy). A value of 0 is exact.
    pub fn value(&mut self, f: &[IBig], z: &Ball, accuracy: usize, monitor: &mut Monitor) -> Result<Ball> {
        debug_assert!(z.radius.is_zero() && accuracy >= 2);
        let mut precision = z.bits() + self.loss + accuracy + GUARD_BITS;
        loop {
            let value = evaluate(f, z, precision, monitor)?;
            if value.accuracy() < accuracy {
                precision = raised(precision, value.accuracy(), accuracy);
                continue;
            }
            if !value.radius.is_zero() {
                let loss = precision.saturating_sub(value.accuracy() + z.bits());
                self.loss = loss.max(self.loss - self.loss / 16);
            }
            return Ok(value.rounded(accuracy + GUARD_BITS));
        }
    }
}

/// The next precision to try, after one that reached too little accuracy.
pub fn raised(precision: usize, reached: usize, wanted: usize) -> usize {
    if reached < 2 { 2 * precision } else { precision + wanted.saturating_sub(reached) + GUARD_BITS }
}
