//! An isolated real root, narrowed by Abbott's quadratic interval refinement.
//!
//! The interval is cut into 2^k parts, and the secant names one. If the signs at its ends agree that it holds the root,
//! k doubles, and otherwise it halves. At k = 1 this is bisection, which cannot fail.

use dashu_base::{Abs, Sign};
use dashu_int::IBig;
use sigbasis_algebra::Result;
use sigbasis_runtime::Monitor;

use super::ball::{Ball, Evaluator};

/// The open interval from index·2^exponent to (index + 1)·2^exponent.
#[derive(Clone, Debug)]
pub struct Cell {
    pub index: IBig,
    pub exponent: isize,
}

impl Cell {
    /// One of 2^k equal parts.
    pub fn part(&self, k: usize, index: &IBig) -> Self {
        Self { index: (&self.index << k) + index, exponent: self.exponent - k as isize }
    }

    pub fn lower(&self) -> Ball {
        Ball::real(self.index.clone(), self.exponent)
    }

    fn upper(&self) -> Ball {
        Ball::real(&self.index + 1u8, self.exponent)
    }
}

#[derive(Clone, Debug)]
pub enum RealRoot {
    Exact(Ball),
    /// The only root in a cell, and the sign of the polynomial below it. The ends may be other roots.
    Inside(Cell, Sign),
}

impl RealRoot {
    /// A ball that holds this root of f, with a radius of at most 2^−bits.
    pub fn ball(&mut self, f: &[IBig], bits: usize, evaluator: &mut Evaluator, monitor: &mut Monitor) -> Result<Ball> {
        match self {
            Self::Exact(root) => Ok(root.clone()),
            Self::Inside(cell, sign) => match narrow(f, cell, *sign, bits, evaluator, monitor)? {
                Some(root) => {
                    *self = Self::Exact(root.clone());
                    Ok(root)
                }
                None => Ok(Ball { radius: IBig::ONE, ..cell.part(1, &IBig::ONE).lower() }),
            },
        }
    }
}

/// Narrows a cell to the width 2^−bits, unless it meets the root itself.
fn narrow(
    f: &[IBig],
    cell: &mut Cell,
    sign_below: Sign,
    bits: usize,
    evaluator: &mut Evaluator,
    monitor: &mut Monitor,
) -> Result<Option<Ball>> {
    let missing = |cell: &Cell| (cell.exponent + bits as isize).max(0) as usize;
    if missing(cell) == 0 {
        return Ok(None);
    }
    // The values at the ends of a new cell serve the next secant, which is twice as fine.
    let mut value = |z: &Ball, k: usize| evaluator.value(f, z, 2 * k + 8, monitor);
    let mut k = 2;
    let mut values = [value(&cell.lower(), k)?, value(&cell.upper(), k)?];
    while missing(cell) > 0 {
        k = k.min(missing(cell));
        let index = secant(&values, k);
        let part = cell.part(k, &index);
        let is_shared = [index.is_zero(), index + 1u8 == IBig::ONE << k];
        let (mut new, mut holds_root) = (values.clone(), true);
        for (side, end) in [part.lower(), part.upper()].into_iter().enumerate() {
            if is_shared[side] || !holds_root {
                continue;
            }
            new[side] = value(&end, k.min(missing(&part)))?;
            if new[side].is_zero() {
                return Ok(Some(end));
            }
            holds_root = (new[side].re.sign() == sign_below) == (side == 0);
        }
        if holds_root {
            (*cell, values, k) = (part, new, 2 * k);
        } else if k > 1 {
            k /= 2;
        } else {
            // The root is in the other half, whose new end is the middle too.
            let middle = usize::from(is_shared[0]);
            values[1 - middle] = new[middle].clone();
            *cell = cell.part(1, &middle.into());
        }
    }
    Ok(None)
}

/// The one of 2^k parts in which the secant through the values at the ends meets the axis.
fn secant(values: &[Ball; 2], k: usize) -> IBig {
    let unit = values[0].top().max(values[1].top()) - k as isize - 8;
    let [lower, upper] = values.clone().map(|value| value.in_units(unit).re.abs());
    (&lower << k) / (lower + upper + 1u8)
}
