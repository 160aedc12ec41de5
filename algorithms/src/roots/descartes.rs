//! The real roots of a squarefree polynomial, isolated by Descartes' rule of signs and bisection.
//!
//! The sign changes among the Bernstein coefficients on an interval are at least the roots inside, and as many if they
//! are 0 or 1. De Casteljau's algorithm gives the coefficients on both halves. They are kept as short integers with a
//! bound on their error, and are computed afresh, exactly, wherever that leaves the count in doubt.

use ark_std::{vec, vec::Vec};

use dashu_base::{Abs, BitTest, Sign, UnsignedAbs};
use dashu_int::IBig;
use sigbasis_algebra::Result;
use sigbasis_runtime::{Monitor, Phase};

use super::ball::{Ball, Evaluator, GUARD_BITS};
use super::integers::bytes;
use super::real::{Cell, RealRoot};

/// Every real root once, in no order.
pub fn real_roots(f: &[IBig], monitor: &mut Monitor) -> Result<Vec<RealRoot>> {
    let mut roots = Vec::from_iter(f[0].is_zero().then(|| RealRoot::Exact(Ball::default())));
    let exponent = root_bound(f);
    let mut pending = Vec::new();
    for index in [IBig::ZERO, IBig::NEG_ONE] {
        pending.push(Bernstein::new(f, Cell { index, exponent }, monitor)?);
    }
    while let Some(part) = pending.pop() {
        monitor.step(Phase::Solving, 0, pending.len() + 1)?;
        let held = pending.iter().map(|part| bytes(&part.coefficients)).sum();
        monitor.holding(held, |monitor| -> Result<()> {
            match part.count() {
                Count::None => {}
                Count::One(sign) => roots.push(RealRoot::Inside(part.cell, sign)),
                Count::Unknown => pending.push(Bernstein::new(f, part.cell, monitor)?),
                Count::Several => {
                    let [left, right] = part.halves(monitor)?;
                    let middle = right.cell.lower();
                    if !right.is_certain(&right.coefficients[0])
                        && Evaluator::default().value(f, &middle, 2, monitor)?.is_zero()
                    {
                        roots.push(RealRoot::Exact(middle));
                    }
                    // An empty half goes at once, so that the list grows with the roots and not with the depth.
                    pending.extend([right, left].into_iter().filter(|half| !matches!(half.count(), Count::None)));
                }
            }
            Ok(())
        })?;
    }
    Ok(roots)
}

/// All roots are below 2 to this power in size, by Fujiwara's bound 2·max |fₙ₋ₖ/fₙ|^(1/k).
fn root_bound(f: &[IBig]) -> isize {
    let length = |c: &IBig| c.unsigned_abs().bit_len() as isize;
    let lead = length(&f[f.len() - 1]);
    let lower_terms = f.iter().rev().zip(0isize..).skip(1).filter(|(c, _)| !c.is_zero());
    lower_terms.map(|(c, k)| (length(c) - lead + k).div_euclid(k) + 1).max().unwrap_or(0)
}

/// What the sign changes say of the roots inside a cell.
enum Count {
    None,
    /// The polynomial has this sign below the root.
    One(Sign),
    /// There may be more than one.
    Several,
    Unknown,
}

/// A positive multiple of the polynomial, in the Bernstein basis of a cell.
struct Bernstein {
    cell: Cell,
    coefficients: Vec<IBig>,
    /// Each coefficient is off by less than 1 more than this. At 0, each has its true sign.
    halvings: usize,
}

impl Bernstein {
    fn new(f: &[IBig], cell: Cell, monitor: &mut Monitor) -> Result<Self> {
        let (degree, step) = (f.len() - 1, cell.exponent.unsigned_abs());
        let growth = degree.saturating_mul(step + cell.index.bit_len() + 4) / 8;
        monitor.hold(growth.saturating_mul(f.len()).saturating_add(bytes(f)).saturating_mul(2))?;

        // Map the cell to (0, 1), and that to (0, ∞). This leaves the coefficients times the binomials, from the last on.
        let scaled = |(i, c): (usize, &IBig)| c << (step * if cell.exponent < 0 { degree - i } else { i });
        let mut g: Vec<IBig> = f.iter().enumerate().map(scaled).collect();
        translate(&mut g, &cell.index, monitor)?;
        g.reverse();
        translate(&mut g, &IBig::ONE, monitor)?;
        g.reverse();

        // A binomial has at most `degree` bits, so the least coefficient keeps twice as many to lose in the halvings.
        let kept = 3 * degree + 2 * GUARD_BITS;
        let least = g.iter().filter(|c| !c.is_zero()).map(IBig::bit_len).min().unwrap_or(0);
        let mut binomial = IBig::ONE;
        for (i, c) in g.iter_mut().enumerate() {
            monitor.tick(c.bit_len())?;
            *c = (&*c << kept.saturating_sub(least)) / &binomial;
            *c >>= least.saturating_sub(kept);
            binomial = binomial * (degree - i) / (i + 1);
        }
        Ok(Self { cell, coefficients: g, halvings: 0 })
    }

    /// Whether a coefficient has its true sign.
    fn is_certain(&self, c: &IBig) -> bool {
        self.halvings == 0 || c.bit_len() > 64 || c.abs() > IBig::from(self.halvings + 1)
    }

    fn count(&self) -> Count {
        let known = self.coefficients.iter().filter(|c| self.is_certain(c) && !c.is_zero());
        let mut signs: Vec<Sign> = known.map(IBig::sign).collect();
        signs.dedup();
        match signs[..] {
            [_, _, _, ..] => Count::Several,
            _ if !self.coefficients.iter().all(|c| self.is_certain(c)) => Count::Unknown,
            [first, _] => Count::One(first),
            _ => Count::None,
        }
    }

    /// De Casteljau's algorithm. The sums are exact, and each result is rounded once.
    fn halves(self, monitor: &mut Monitor) -> Result<[Self; 2]> {
        let mut sums = self.coefficients;
        let size = bytes(&sums) + sums.len() * sums.len() / 8;
        monitor.hold(3 * size)?;
        let (mut left, mut right) = (Vec::new(), vec![IBig::ZERO; sums.len()]);
        for level in 0..sums.len() {
            monitor.tick(size / 8)?;
            left.push(&sums[0] >> level);
            let last = sums.len() - 1;
            right[last] = &sums[last] >> level;
            for i in 0..last {
                let (low, high) = sums.split_at_mut(i + 1);
                low[i] += &high[0];
            }
            sums.pop();
        }
        let halvings = self.halvings + 1;
        let half = |index: u8, coefficients| Self { cell: self.cell.part(1, &index.into()), coefficients, halvings };
        Ok([half(0, left), half(1, right)])
    }
}

/// Turns f(x) into f(x + a).
fn translate(f: &mut [IBig], a: &IBig, monitor: &mut Monitor) -> Result<()> {
    if a.is_zero() {
        return Ok(());
    }
    for done in 0..f.len() {
        for i in (done..f.len() - 1).rev() {
            let (low, high) = f.split_at_mut(i + 1);
            monitor.tick((high[0].bit_len() / 64 + 8).saturating_mul(a.bit_len() / 64 + 1))?;
            if a.is_one() {
                low[i] += &high[0];
            } else {
                low[i] += &high[0] * a;
            }
        }
    }
    Ok(())
}
