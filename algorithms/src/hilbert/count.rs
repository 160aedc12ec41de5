//! What the pivot algorithm adds and multiplies.

use ark_std::{vec, vec::Vec};

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Error, Result};
use sigbasis_runtime::Monitor;

/// The most bytes in a numerator. That of n powers of variables can have 2^n terms.
const MAX_BYTES: usize = 1 << 28;

/// A polynomial in t: exponents ascend, and no coefficient is zero.
pub(super) type Numerator = Vec<(u64, IBig)>;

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
    pub fn one(with_numerator: bool) -> Self {
        Self {
            codimension: 0,
            degree: UBig::ONE,
            numerator: if with_numerator { vec![(0, IBig::ONE)] } else { vec![] },
        }
    }

    /// 1 − t^degree, that of one monomial of positive degree.
    pub fn principal(degree: u64, with_numerator: bool) -> Self {
        let numerator = if with_numerator { vec![(0, IBig::ONE), (degree, IBig::NEG_ONE)] } else { vec![] };
        Self { codimension: 1, degree: degree.into(), numerator }
    }

    /// self + t^shift·other. Degrees are positive, so leading terms never cancel.
    pub fn plus(self, shift: u64, other: &Self) -> Self {
        let codimension = self.codimension.min(other.codimension);
        let degree = [&self, other].into_iter().filter(|c| c.codimension == codimension).map(|c| &c.degree).sum();
        Self { codimension, degree, numerator: add_multiple(self.numerator, shift, &IBig::ONE, &other.numerator) }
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
    for (exponent, coefficient) in b.iter().map(|(e, b)| (e + shift, b * c)) {
        sum.extend(core::iter::from_fn(|| a.next_if(|term| term.0 < exponent)));
        let coefficient = coefficient + a.next_if(|term| term.0 == exponent).map_or(IBig::ZERO, |term| term.1);
        sum.extend((!coefficient.is_zero()).then_some((exponent, coefficient)));
    }
    sum.extend(a);
    sum
}
