//! The complex roots of a squarefree polynomial, found by Aberth's iteration and then proved.
//!
//! For the degree d, some root lies within r = d·|f(z)/f′(z)| of any z. The iteration ends when the discs of 16·d times
//! that radius around its d points are disjoint. Then each holds exactly one root, and Newton's method converges to it.

use ark_std::{vec, vec::Vec};

use dashu_base::{BitTest, Sign};
use dashu_int::IBig;
use sigbasis_algebra::Result;
use sigbasis_runtime::{Monitor, Phase};

use super::ball::{Ball, Evaluator, GUARD_BITS};

/// The bits of a step. The points themselves are as long as they need to be.
const STEP_BITS: usize = 40;

/// Each step is turned by 2 to minus this angle, so that no symmetry can keep the points on a line.
const TURN_BITS: usize = 20;

/// The cosine and the sine of the golden angle, whose multiples spread evenly over a circle.
const GOLDEN_ANGLE: (f64, f64) = (-0.737_368_878_078_319_7, 0.675_490_294_261_523_8);

/// A polynomial with its derivative.
#[derive(Clone, Copy)]
pub struct Newton<'a> {
    pub f: &'a [IBig],
    pub derivative: &'a [IBig],
}

impl Newton<'_> {
    /// f(z)/f′(z) to so many bits, unless f′(z) is 0.
    fn step(&self, z: &Ball, bits: usize, evaluator: &mut Evaluator, monitor: &mut Monitor) -> Result<Option<Ball>> {
        let value = evaluator.value(self.f, z, bits, monitor)?;
        Ok(value.div(&evaluator.value(self.derivative, z, bits, monitor)?, bits))
    }

    /// The degree is at most 2 to this power.
    fn degree_bits(&self) -> isize {
        self.f.len().bit_len() as isize
    }

    /// A root lies within 2 to this power of a point with this step.
    fn reach(&self, step: &Ball) -> isize {
        step.top() + 2 + self.degree_bits()
    }
}

/// A root on the real axis or above it.
pub struct ComplexRoot {
    pub is_real: bool,
    /// The root is within 2^reach of the point.
    point: Ball,
    reach: isize,
    /// No other root is within 2^isolation of `first`.
    first: Ball,
    isolation: isize,
}

impl ComplexRoot {
    /// A ball that holds the root, with a radius of about 2^−bits.
    pub fn ball(&mut self, f: Newton, bits: usize, evaluator: &mut Evaluator, monitor: &mut Monitor) -> Result<Ball> {
        let goal = -(bits as isize);
        while self.reach > goal {
            let (known, missing) = (self.isolation.abs_diff(self.reach), self.reach.abs_diff(goal));
            let accuracy = (2 * known).min(missing) + GUARD_BITS;
            let step = f.step(&self.point, accuracy, evaluator, monitor)?.expect("f′ has no root so near one of f");
            // A root is within reach of the old point, and so within twice that of the new one. It must be this root.
            self.reach = f.reach(&step) + 1;
            self.point = self.point.sub(&step.rounded(accuracy).centre());
            let distance = self.point.sub(&self.first).top() + 2;
            assert!(distance.max(self.reach) < self.isolation, "Newton's method stays in an isolating disc");
        }
        let point = self.point.clone().in_units(goal - 3);
        // The reach is known only to be at most the goal, which is 8 units.
        Ok(Ball { radius: &point.radius + 8u8, ..point })
    }
}

/// Every real root, and one of each conjugate pair.
pub fn complex_roots(f: Newton, monitor: &mut Monitor) -> Result<Vec<ComplexRoot>> {
    let (mut points, mut evaluator) = (starting_points(f.f), Evaluator::default());
    // Newton's step at each point that has not moved since it was computed.
    let mut steps: Vec<Option<Ball>> = vec![None; points.len()];
    let mut isolations = vec![0; points.len()];
    let mut moved = points.len();
    while moved > 0 {
        monitor.step(Phase::Solving, 0, moved)?;
        monitor.hold(points.iter().map(|z| 3 * size_of::<Ball>() + z.bits() / 2).sum())?;
        moved = 0;
        for i in 0..points.len() {
            if steps[i].is_none() {
                steps[i] = f.step(&points[i], STEP_BITS, &mut evaluator, monitor)?;
            }
            monitor.tick(points.len() * (512 + points[i].bits()))?;
            let others = points.iter().enumerate().filter(|&(j, _)| j != i);
            let differences: Vec<Ball> = others.map(|(_, other)| points[i].sub(other)).collect();
            // Discs of less than half the distance to the nearest point are disjoint.
            let nearest = differences.iter().map(Ball::top).min().unwrap_or(points[i].top().max(0));
            isolations[i] = nearest - 3;
            let is_isolated = |step: &Ball| f.reach(step) + f.degree_bits() + 4 <= isolations[i];
            if !steps[i].as_ref().is_some_and(is_isolated) {
                let step = steps[i].take().and_then(|step| aberth_step(step, &differences));
                points[i] = points[i].sub(&step.unwrap_or_else(|| nudge(&points[i])));
                moved += 1;
            }
        }
    }
    let discs = points.into_iter().zip(steps.iter().flatten()).zip(isolations);
    Ok(discs.filter_map(|((point, step), isolation)| upper_root(point, f.reach(step), isolation)).collect())
}

/// The root of an isolating disc, unless it lies below the real axis.
fn upper_root(point: Ball, reach: isize, isolation: isize) -> Option<ComplexRoot> {
    // Near the axis the root's conjugate is in the same disc, so the two are one. Elsewhere the axis is out of reach.
    let height = Ball::real(point.im.clone(), point.exponent);
    let is_real = height.top() <= reach + 1;
    let is_upper = is_real || point.im.sign() == Sign::Positive;
    is_upper.then(|| ComplexRoot { is_real, first: point.clone(), point, reach, isolation })
}

/// N/(1 − N·Σ 1/(z − zⱼ)) for Newton's step N, unless that divides by 0.
fn aberth_step(newton: Ball, differences: &[Ball]) -> Option<Ball> {
    let (one, newton) = (Ball::real(IBig::ONE, 0), newton.centre());
    let mut sum = Ball::default();
    for difference in differences {
        sum = sum.add(one.div(&difference.clone().rounded(STEP_BITS), STEP_BITS)?, STEP_BITS);
    }
    let step = newton.div(&one.sub(&newton.mul(&sum).rounded(STEP_BITS).centre()), STEP_BITS)?;
    let turn = Ball { im: IBig::ONE, ..Ball::real(IBig::ONE << TURN_BITS, -(TURN_BITS as isize)) };
    Some(step.mul(&turn).rounded(STEP_BITS).centre())
}

/// A small step away from a point where the iteration is not defined.
fn nudge(point: &Ball) -> Ball {
    Ball { im: IBig::from(2), ..Ball::real(IBig::ONE, point.exponent) }
}

/// Points on the circles that the Newton polygon gives for the sizes of the roots (Bini, 1996).
fn starting_points(f: &[IBig]) -> Vec<Ball> {
    let mut hull: Vec<(i64, i64)> = Vec::new();
    for (c, x) in f.iter().zip(0..).filter(|(c, _)| !c.is_zero()) {
        let y = c.bit_len() as i64;
        while let [.., (x0, y0), (x1, y1)] = hull[..]
            && (y1 - y0) * (x - x0) <= (y - y0) * (x1 - x0)
        {
            hull.pop();
        }
        hull.push((x, y));
    }
    let mut points = Vec::from_iter(f[0].is_zero().then(Ball::default));
    let ((cos, sin), (mut re, mut im)) = (GOLDEN_ANGLE, (0.8, 0.6));
    for edge in hull.windows(2) {
        let (count, fall) = (edge[1].0 - edge[0].0, edge[0].1 - edge[1].1);
        // The radius is 2^(fall/count). A parabola stands in for the fractional power.
        let fraction = fall.rem_euclid(count) as f64 / count as f64;
        let scale = (1.0 + fraction * (2.0 + fraction) / 3.0) * (1u64 << STEP_BITS) as f64;
        let exponent = fall.div_euclid(count) as isize - STEP_BITS as isize;
        for _ in 0..count {
            (re, im) = (re * cos - im * sin, re * sin + im * cos);
            let [re, im] = [re, im].map(|part| IBig::from((part * scale) as i64));
            points.push(Ball { im, ..Ball::real(re, exponent) });
        }
    }
    points
}
