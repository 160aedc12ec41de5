//! What the pivot algorithm adds and multiplies.

use ark_std::{vec, vec::Vec};
use core::cmp::Ordering;

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Error, Result};
use sigbasis_runtime::Monitor;

/// The most bytes in a numerator. That of n powers of variables can have 2^n terms.
const MAX_BYTES: usize = 1 << 28;

/// A polynomial in t: exponents ascend, and no coefficient is zero.
pub(crate) type Numerator = Vec<(u64, IBig)>;

/// How much of a [`Count`] is computed.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    /// The codimension and the degree.
    Degree,
    /// Those and the numerator.
    Numerator,
}

/// A numerator N(t) of a Hilbert series, with its leading term at t = 1: N(t) ≈ degree·(1 − t)^codimension.
///
/// Where only the leading term is wanted the numerator is left empty, and every operation keeps it so.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Count {
    pub codimension: usize,
    pub degree: UBig,
    pub numerator: Numerator,
}

impl Count {
    /// That of the unit ideal.
    pub const ZERO: Self = Self { codimension: usize::MAX, degree: UBig::ZERO, numerator: Vec::new() };

    /// That of the zero ideal.
    pub fn one(wanted: Wanted) -> Self {
        let numerator = match wanted {
            Wanted::Degree => Vec::new(),
            Wanted::Numerator => vec![(0, IBig::ONE)],
        };
        Self { codimension: 0, degree: UBig::ONE, numerator }
    }

    /// 1 − t^degree, that of one monomial of positive degree.
    pub fn principal(degree: u64, wanted: Wanted) -> Self {
        debug_assert!(degree > 0);
        let numerator = match wanted {
            Wanted::Degree => Vec::new(),
            Wanted::Numerator => vec![(0, IBig::ONE), (degree, IBig::NEG_ONE)],
        };
        Self { codimension: 1, degree: degree.into(), numerator }
    }

    /// self + t^shift·other. Degrees are positive, so leading terms never cancel.
    pub fn plus(self, shift: u64, other: &Self) -> Self {
        let (codimension, degree) = match self.codimension.cmp(&other.codimension) {
            Ordering::Less => (self.codimension, self.degree),
            Ordering::Equal => (self.codimension, self.degree + &other.degree),
            Ordering::Greater => (other.codimension, other.degree.clone()),
        };
        let numerator = add_multiple(self.numerator, shift, &IBig::ONE, &other.numerator);
        Self { codimension, degree, numerator }
    }

    /// The product of two counts that are not zero.
    pub fn times(&self, other: &Self, held: usize, monitor: &mut Monitor) -> Result<Self> {
        let (short, long) = if self.numerator.len() <= other.numerator.len() { (self, other) } else { (other, self) };
        let mut numerator = Numerator::new();
        for (shift, c) in &short.numerator {
            let bytes = bytes(&numerator) + long.bytes();
            if bytes > MAX_BYTES {
                return Err(Error::TooLarge("the Hilbert series"));
            }
            monitor.hold(held + 2 * bytes)?;
            monitor.tick(bytes)?;
            numerator = add_multiple(numerator, *shift, c, &long.numerator);
        }
        Ok(Self { codimension: self.codimension + other.codimension, degree: &self.degree * &other.degree, numerator })
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + bytes(&self.numerator)
    }
}

fn bytes(numerator: &Numerator) -> usize {
    numerator.iter().map(|term| size_of_val(term) + term.1.bit_len() / 8).sum()
}

/// a + c·t^shift·b.
fn add_multiple(a: Numerator, shift: u64, c: &IBig, b: &Numerator) -> Numerator {
    let mut sum = Vec::with_capacity(a.len() + b.len());
    let mut a = a.into_iter().peekable();
    for (exponent, coefficient) in b {
        let (exponent, mut coefficient) = (exponent + shift, coefficient * c);
        while let Some(lower) = a.next_if(|term| term.0 < exponent) {
            sum.push(lower);
        }
        if let Some((_, own)) = a.next_if(|term| term.0 == exponent) {
            coefficient += own;
        }
        if !coefficient.is_zero() {
            sum.push((exponent, coefficient));
        }
    }
    sum.extend(a);
    debug_assert!(sum.is_sorted_by(|a, b| a.0 < b.0));
    sum
}
