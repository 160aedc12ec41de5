//! Back-substitution in a lex basis of dimension 0.
//!
//! The elements in the last k variables generate the ideal's projection to them. So a solution of those in the last
//! k − 1 extends by the common roots of the rest, whether or not the ideal is radical or a variable separates.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::internals::Monitor;
use sigbasis_algebra::{Error, Field, Phase, Result};

use super::Equation;
use super::list::{Point, reserve};
use crate::univariate::{Dense, Univariate};

/// The highest degree of a polynomial whose roots are sought.
const MAX_DEGREE: usize = 1 << 22;

/// The most powers of a coordinate that are tabulated.
const MAX_POWERS: u32 = 1 << 13;

/// The solutions, in no order, of a lex basis of dimension 0.
pub(super) fn solutions<F: Field>(
    field: &F,
    basis: &[Equation<F::Elem>],
    variables: usize,
    monitor: &mut Monitor,
) -> Result<Vec<Point<F>>> {
    let (mut levels, mut highest) = (vec![Vec::new(); variables], vec![1; variables]);
    for f in basis {
        let powers = f.iter().flat_map(|(_, powers)| powers);
        let Some(first) = powers.clone().map(|power| power.0).min() else { continue };
        powers.filter(|power| power.0 > first).for_each(|&(x, e)| highest[x] = e.clamp(highest[x], MAX_POWERS));
        levels[first].push(f);
    }
    // powers[x][e] is the coordinate x to the e + 1. A choice on the stack extends those of the later variables.
    let mut powers: Vec<Vec<F::Elem>> = vec![Vec::new(); variables];
    let (mut points, mut choices, mut known) = (Vec::new(), Vec::new(), variables);
    loop {
        match known.checked_sub(1) {
            Some(x) => {
                monitor.step(Phase::Solving, 0, choices.len())?;
                choices.extend(common_roots(field, &levels[x], x, &powers, monitor)?.into_iter().map(|root| (x, root)));
            }
            None => {
                reserve::<F>((points.len() + 1).into(), variables, monitor)?;
                points.push(powers.iter().map(|powers| powers[0].clone()).collect());
            }
        }
        let Some((x, root)) = choices.pop() else { return Ok(points) };
        let all = core::iter::successors(Some(root.clone()), |power| Some(field.mul(power, &root)));
        powers[x] = all.take(highest[x] as usize).collect();
        known = x;
    }
}

/// The values of x at which the equations vanish, given the later coordinates.
fn common_roots<F: Field>(
    field: &F,
    equations: &[&Equation<F::Elem>],
    x: usize,
    powers: &[Vec<F::Elem>],
    monitor: &mut Monitor,
) -> Result<Vec<F::Elem>> {
    let ring = Univariate::new(field);
    let mut gcd = Vec::new();
    for f in equations {
        let mut terms = Vec::with_capacity(f.len());
        for (c, monomial) in f.iter() {
            monitor.tick(32 * monomial.len() + field.heap_size(c))?;
            let times = |c: F::Elem, &(y, e): &(usize, u32)| match powers[y].get(e as usize - 1) {
                Some(power) => field.mul(&c, power),
                None => field.mul(&c, &field.pow(&powers[y][0], &e.into())),
            };
            let c = monomial.iter().filter(|power| power.0 != x).fold(c.clone(), times);
            let exponent = monomial.first().filter(|power| power.0 == x).map_or(0, |power| power.1 as usize);
            terms.extend((!field.is_zero(&c)).then_some((exponent, c)));
        }
        gcd = ring.gcd(&with_same_roots(field, &terms, monitor)?, &gcd, monitor)?;
    }
    match field.size().and_then(|q| usize::try_from(q).ok()) {
        Some(q) if gcd.is_empty() => elements(field, q, monitor),
        _ => ring.roots(&gcd, monitor),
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
    let mut f = vec![field.zero(); q.max(2) + 1];
    (f[1], f[q]) = (field.int(-1), field.one());
    Univariate::new(field).roots(&f, monitor)
}
