//! Back-substitution in a lex basis of dimension 0.
//!
//! The elements in the last k variables generate the ideal's projection to them. So a solution of those in the last
//! k − 1 extends by the common roots of the rest, whether or not the ideal is radical or a variable separates.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Error, Field, Result};
use sigbasis_runtime::{Monitor, Phase};

use super::Equation;
use super::list::{Point, bytes};
use super::roots::roots;
use crate::univariate::{Dense, Univariate, wrong_size};

/// The highest degree of a polynomial whose roots are sought.
pub(super) const MAX_DEGREE: usize = 1 << 22;

/// A draw finds a new element with chance 1/2 or more, and 22 are enough. So this many fail only in a broken field.
const MAX_DRAWS: usize = 256;

/// The most bytes in the table of one coordinate's powers.
const TABLE_BYTES: usize = 1 << 19;

/// The most bytes in one such power.
const MAX_POWER_BYTES: usize = 1 << 24;

/// The solutions, in no order, of a lex basis of dimension 0.
pub(super) fn solutions<F: Field>(
    field: &F,
    basis: &[Equation<F::Elem>],
    variables: usize,
    monitor: &mut Monitor,
) -> Result<Vec<Point<F>>> {
    let (mut levels, mut coordinates) = (vec![Vec::new(); variables], vec![Coordinate::new(field); variables]);
    for f in basis {
        if let Some(first) = f.iter().flat_map(|(_, powers)| powers).map(|&(x, _)| x).min() {
            levels[first].push(f);
        }
    }
    // The variables from `known` on have values. A choice on the stack extends those of the later variables.
    let (mut points, mut choices, mut known) = (Vec::new(), Vec::new(), variables);
    loop {
        let held = bytes::<F>(points.len() + 1, variables)?;
        monitor.hold(held)?;
        monitor.tick(variables)?;
        if let Some(x) = known.checked_sub(1) {
            monitor.step(Phase::Solving, 0, choices.len())?;
            let roots =
                monitor.holding(held, |monitor| common_roots(field, &levels[x], x, &mut coordinates, monitor))?;
            choices.extend(roots.into_iter().map(|root| (x, root)));
        } else {
            points.push(coordinates.iter().map(|coordinate| coordinate.powers[0].clone()).collect());
        }
        let Some((x, root)) = choices.pop() else { return Ok(points) };
        coordinates[x].set(root);
        known = x;
    }
}

/// The value of a variable, with a table of its first powers that grows on demand.
#[derive(Clone)]
struct Coordinate<F: Field> {
    /// The value to the 1, 2, …
    powers: Vec<F::Elem>,
}

impl<F: Field> Coordinate<F> {
    fn new(field: &F) -> Self {
        Self { powers: vec![field.zero()] }
    }

    fn set(&mut self, value: F::Elem) {
        self.powers.clear();
        self.powers.push(value);
    }

    /// c times a positive power, for one of so many terms. A longer table would cost more than powering for each.
    fn times_power(
        &mut self,
        field: &F,
        c: &F::Elem,
        exponent: u32,
        terms: usize,
        monitor: &mut Monitor,
    ) -> Result<F::Elem> {
        let is_full = |powers: &[F::Elem]| {
            powers.len() * (size_of::<F::Elem>() + field.heap_size(&powers[powers.len() - 1])) > TABLE_BYTES
        };
        while self.powers.len() < (exponent as usize).min(16 * terms) && !is_full(&self.powers) {
            monitor.tick(32)?;
            self.powers.push(field.mul(&self.powers[self.powers.len() - 1], &self.powers[0]));
        }
        if let Some(power) = self.powers.get(exponent as usize - 1) {
            return Ok(field.mul(c, power));
        }
        // A fraction's power can be huge, so each squaring is paid for first.
        let (value, mut power) = (&self.powers[0], self.powers[0].clone());
        for bit in (0..exponent.ilog2()).rev() {
            let size = 2 * field.heap_size(&power) + field.heap_size(value);
            if size > MAX_POWER_BYTES {
                return Err(Error::TooLarge("a power of a coordinate"));
            }
            monitor.hold(2 * size)?;
            monitor.tick(64 * size)?;
            power = field.mul(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = field.mul(&power, value);
            }
        }
        Ok(field.mul(c, &power))
    }
}

/// The values of x at which the equations vanish, given the later coordinates.
fn common_roots<F: Field>(
    field: &F,
    equations: &[&Equation<F::Elem>],
    x: usize,
    coordinates: &mut [Coordinate<F>],
    monitor: &mut Monitor,
) -> Result<Vec<F::Elem>> {
    let ring = Univariate::new(field);
    let mut gcd = Vec::new();
    for f in equations {
        let mut terms = Vec::with_capacity(f.len());
        for (c, monomial) in f.iter() {
            monitor.tick(32 * monomial.len() + field.heap_size(c))?;
            let mut c = c.clone();
            for &(y, e) in monomial.iter().filter(|&&(y, _)| y != x) {
                c = coordinates[y].times_power(field, &c, e, f.len(), monitor)?;
            }
            let exponent = monomial.first().filter(|power| power.0 == x).map_or(0, |power| power.1 as usize);
            terms.extend((!field.is_zero(&c)).then_some((exponent, c)));
        }
        gcd = ring.gcd(&with_same_roots(field, &terms, monitor)?, &gcd, monitor)?;
    }
    match field.size().and_then(|q| usize::try_from(q).ok()) {
        Some(q) if gcd.is_empty() => elements(field, q, monitor),
        _ => roots(field, &gcd, monitor),
    }
}

/// A dense polynomial with the roots in the field that a sum of terms has: x^k divides it only to k = 1, and x^q = x.
fn with_same_roots<F: Field>(field: &F, terms: &[(usize, F::Elem)], monitor: &mut Monitor) -> Result<Dense<F>> {
    let shift = terms.iter().map(|term| term.0.saturating_sub(1)).min().unwrap_or(0);
    let period = field.size().and_then(|q| usize::try_from(q).ok()).map_or(usize::MAX, |q| q.max(2) - 1);
    let lowered = |e: usize| (e - shift).checked_sub(1).map_or(0, |e| e % period + 1);
    let degree = terms.iter().map(|term| lowered(term.0)).max().unwrap_or(0);
    if degree > MAX_DEGREE {
        return Err(Error::TooLarge("the degree of a polynomial in one variable"));
    }
    // Root finding holds about this many polynomials of the degree.
    monitor.hold(16 * degree * size_of::<F::Elem>())?;
    let mut f = vec![field.zero(); degree + 1];
    terms.iter().for_each(|(e, c)| f[lowered(*e)] = field.add(&f[lowered(*e)], c));
    Ok(f)
}

/// All q elements of a finite field, in no order.
pub(super) fn elements<F: Field>(field: &F, q: usize, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
    if q > MAX_DEGREE {
        return Err(Error::TooLarge("the list of the field's elements"));
    }
    if field.residue(&field.one()).is_some() {
        return Ok((0..q as i64).map(|n| field.int(n)).collect());
    }
    // The elements so far are a subspace over the prime field. One from outside it gives its other cosets.
    let (mut all, mut random) = (vec![field.zero()], monitor.random(q as u64));
    monitor.hold(q * size_of::<F::Elem>())?;
    for _ in 0..MAX_DRAWS {
        let Some(a) = field.random(&mut random).filter(|_| all.len() < q) else { break };
        monitor.tick(all.len())?;
        if all.contains(&a) {
            continue;
        }
        let subspace = all.len();
        let multiples = core::iter::successors(Some(a.clone()), |multiple| Some(field.add(multiple, &a)));
        for multiple in multiples.take_while(|multiple| !field.is_zero(multiple)).take(q / subspace) {
            monitor.tick(8 * subspace)?;
            (0..subspace).for_each(|i| all.push(field.add(&all[i], &multiple)));
        }
    }
    if all.len() == q { Ok(all) } else { Err(wrong_size()) }
}
