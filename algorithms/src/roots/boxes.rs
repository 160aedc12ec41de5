//! From the roots of w to disjoint boxes around the solutions, by ball arithmetic.

use ark_std::{vec, vec::Vec};

use dashu_int::IBig;
use sigbasis_algebra::{Error, Result};
use sigbasis_runtime::{Monitor, Phase, sort};

use super::aberth::{ComplexRoot, Newton, complex_roots};
use super::ball::{Ball, Evaluator, GUARD_BITS, evaluate, raised};
use super::descartes::real_roots;
use super::integers::{self, bytes};
use super::real::RealRoot;
use super::{ComplexInterval, Interval, UnivariateRepresentation};

/// The most bits that can be asked for. One product of that length cannot be interrupted.
const MAX_BITS: usize = 1 << 24;

/// An interval is counted in units that are smaller than its allowed width by so many bits.
const UNIT_BITS: usize = 4;

/// An interval for each variable.
type Point = Vec<ComplexInterval>;

/// The solutions that are wanted.
#[derive(Clone, Copy)]
pub enum Domain {
    Real,
    Complex,
}

/// An isolated root of w.
enum Root {
    Real(RealRoot),
    Complex(ComplexRoot),
}

/// The solutions in disjoint boxes with sides of at most 2^−bits, ascending.
pub fn solutions(
    of: &UnivariateRepresentation,
    domain: Domain,
    bits: usize,
    monitor: &mut Monitor,
) -> Result<Vec<Point>> {
    if bits > MAX_BITS {
        return Err(Error::TooLarge("the precision"));
    }
    if of.degree() == 0 {
        return Ok(Vec::new());
    }
    let derivative = integers::derivative(of.polynomial());
    let w = Newton { f: of.polynomial(), derivative: &derivative };
    monitor.holding(of.bytes() + bytes(&derivative), |monitor| {
        let mut roots: Vec<Root> = match domain {
            Domain::Real => real_roots(w.f, monitor)?.into_iter().map(Root::Real).collect(),
            Domain::Complex => complex_roots(w, monitor)?.into_iter().map(Root::Complex).collect(),
        };
        let mut bits = bits;
        loop {
            let each = (of.form().len() + 1).saturating_mul(size_of::<ComplexInterval>() + bits / 2);
            let held = each.saturating_mul(2 * roots.len());
            let points = monitor.holding(held, |monitor| enclose_all(of, w, &mut roots, bits, monitor))?;
            if let Some(points) = sorted_if_disjoint(points, monitor)? {
                return Ok(points);
            }
            bits = 2 * bits + GUARD_BITS;
        }
    })
}

/// The boxes of some roots and of their conjugates.
fn enclose_all(
    representation: &UnivariateRepresentation,
    w: Newton,
    roots: &mut [Root],
    bits: usize,
    monitor: &mut Monitor,
) -> Result<Vec<Point>> {
    monitor.hold(0)?;
    let (threads, share) = (monitor.threads(), roots.len().div_ceil(monitor.threads()).max(1));
    let shares = monitor.side_by_side(roots.chunks_mut(share).collect(), |roots, monitor| -> Result<_> {
        let mut encloser = Encloser { representation, w, bits, evaluator: Evaluator::default(), loss: 0 };
        let mut points = Vec::new();
        for (left, root) in (1..=roots.len()).rev().zip(roots) {
            monitor.step(Phase::Solving, 0, left * threads)?;
            let mut point = encloser.enclose(root, monitor)?;
            if matches!(root, Root::Complex(root) if !root.is_real) {
                points.push(point.iter().map(|x| ComplexInterval { re: x.re.clone(), im: x.im.negated() }).collect());
            } else {
                point.iter_mut().for_each(|x| x.im.ends = [IBig::ZERO; 2]);
            }
            points.push(point);
        }
        Ok(points)
    })?;
    Ok(shares.into_iter().flatten().collect())
}

struct Encloser<'a> {
    representation: &'a UnivariateRepresentation,
    w: Newton<'a>,
    bits: usize,
    evaluator: Evaluator,
    /// The bits by which the last box was wider than the ball of its root.
    loss: usize,
}

impl Encloser<'_> {
    /// Narrows a root until its box is small enough.
    fn enclose(&mut self, root: &mut Root, monitor: &mut Monitor) -> Result<Point> {
        let unit = self.bits + UNIT_BITS;
        let mut precision = unit + self.loss + self.loss / 16 + GUARD_BITS;
        loop {
            monitor.hold(precision.saturating_mul(4))?;
            let t = match root {
                Root::Real(root) => root.ball(self.w.f, precision, &mut self.evaluator, monitor)?,
                Root::Complex(root) => root.ball(self.w, precision, &mut self.evaluator, monitor)?,
            };
            let Some(coordinates) = self.coordinates(&t, precision, monitor)? else {
                precision = raised(precision, 0, unit);
                continue;
            };
            // Every radius is below 2^widest.
            let radii = coordinates.iter().map(|x| Ball::real(x.radius.clone(), x.exponent).top());
            let widest = radii.max().unwrap_or(isize::MIN / 2);
            self.loss = (precision as isize + widest).max(0) as usize;
            if widest <= -(unit as isize) {
                return Ok(coordinates.into_iter().map(|x| rectangle(x, unit)).collect());
            }
            precision = unit + self.loss + GUARD_BITS;
        }
    }

    /// Each v(t)/w′(t), unless the ball is too wide to keep w′(t) from 0.
    fn coordinates(&self, t: &Ball, precision: usize, monitor: &mut Monitor) -> Result<Option<Vec<Ball>>> {
        let precision = precision + t.top().max(0) as usize + GUARD_BITS;
        let slope = evaluate(self.w.derivative, t, precision, monitor)?;
        if slope.accuracy() < 2 {
            return Ok(None);
        }
        let mut coordinates = Vec::new();
        for v in &self.representation.coordinates {
            let divisor = slope.mul(&Ball::real(v.denominator.clone().into(), 0)).rounded(precision);
            coordinates.push(evaluate(&v.numerators, t, precision, monitor)?.div(&divisor, precision));
        }
        Ok(coordinates.into_iter().collect())
    }
}

/// The square around a ball, in units of 2^−bits.
fn rectangle(ball: Ball, bits: usize) -> ComplexInterval {
    let Ball { re, im, radius, .. } = ball.in_units(-(bits as isize));
    let [re, im] = [re, im].map(|centre| Interval { ends: [&centre - &radius, centre + &radius], bits });
    ComplexInterval { re, im }
}

/// The boxes in lexicographic order, if some side tells any two apart. Intervals that overlap count as equal.
fn sorted_if_disjoint(mut points: Vec<Point>, monitor: &mut Monitor) -> Result<Option<Vec<Point>>> {
    // Throughout, the groups ascend, and the boxes of a group overlap in a chain on each side so far.
    let mut groups = vec![Vec::from_iter(0..points.len())];
    for side in 0..2 * points.first().map_or(0, Vec::len) {
        monitor.tick(256 * points.len())?;
        let ends = |i: usize| {
            let x = &points[i][side / 2];
            if side % 2 == 0 { &x.re.ends } else { &x.im.ends }
        };
        let mut finer: Vec<Vec<usize>> = Vec::new();
        for mut group in groups {
            sort::by(&mut group, &|i, j| ends(i)[0].cmp(&ends(j)[0]));
            let mut reached = None;
            for i in group {
                match finer.last_mut() {
                    Some(chain) if reached >= Some(&ends(i)[0]) => chain.push(i),
                    _ => finer.push(vec![i]),
                }
                reached = reached.max(Some(&ends(i)[1]));
            }
        }
        groups = finer;
    }
    let is_disjoint = groups.iter().all(|group| group.len() <= 1);
    Ok(is_disjoint.then(|| groups.iter().flatten().map(|&i| core::mem::take(&mut points[i])).collect()))
}
