//! Rational solutions from those modulo a prime, without a lex basis over the rationals.
//!
//! Let p divide no denominator of a monic basis of dimension 0. Then the quotient ring is a finite module over the
//! integers at p, so that every rational solution has an image modulo p. Where the Jacobian has full rank, Hensel's
//! lemma allows at most one solution above an image. So if every solution modulo p is of that kind and lifts to a
//! rational one, these are all. A prime that leaves a doubt is passed over.

use ark_std::{vec, vec::Vec};

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Field, Rational, Result, Zp};
use sigbasis_runtime::{Monitor, Seed};

use super::{Equation, rational_roots::integers};
use crate::modular::{Tuning, fraction, image, random_prime};

/// The primes to try. For a generic system, 1/e of all primes have no solutions but the rational ones.
const PRIMES: usize = 18;

/// The solutions of the basis modulo a prime, unless that divides a denominator.
pub(super) type Modular<'a> = &'a dyn Fn(&Zp, &mut Monitor) -> Result<Option<Vec<Vec<u32>>>>;

/// All rational solutions of a monic basis of dimension 0, or `None` if no prime proves a list complete.
pub(super) fn solutions(
    basis: &[Equation<Rational>],
    solve: Modular,
    tuning: &Tuning,
    monitor: &mut Monitor,
) -> Result<Option<Vec<Vec<Rational>>>> {
    let mut integral = Vec::new();
    for f in basis {
        let coefficients = integers(&mut f.iter().map(|term| &term.0), monitor)?;
        integral.push(coefficients.into_iter().zip(f).map(|(c, term)| (c, term.1.clone())).collect());
    }
    let (mut random, mut fewest) = (Seed::of(basis).random(monitor), usize::MAX);
    for attempt in 0..PRIMES {
        let field = random_prime(&mut random);
        let Some(points) = solve(&field, monitor)? else { continue };
        // More solutions than modulo another prime are not all rational.
        fewest = fewest.min(points.len());
        if points.len() == fewest {
            let lifts = points.iter().map(|point| lift(&integral, point, &field, 16 << (attempt / 4), tuning, monitor));
            if let Some(lifts) = lifts.collect::<Result<_>>()? {
                return Ok(Some(lifts));
            }
        }
    }
    Ok(None)
}

/// The rational solution above a nonsingular one modulo p, if so many p-adic digits reveal it.
fn lift(
    basis: &[Equation<IBig>],
    point: &[u32],
    field: &Zp,
    digits: usize,
    tuning: &Tuning,
    monitor: &mut Monitor,
) -> Result<Option<Vec<Rational>>> {
    let Some(Jacobian { equations, inverse }) = Jacobian::at(basis, point, field, monitor)? else { return Ok(None) };
    let mut lifted: Vec<IBig> = point.iter().map(|&c| c.into()).collect();
    let mut modulus = IBig::from(field.modulus());
    for digit in 2..=digits {
        let (next, mut errors) = (&modulus * field.modulus(), Vec::new());
        for f in &equations {
            errors.push(field.integer(&(value_modulo(f, &lifted, &next, monitor)? / &modulus)));
        }
        for (x, row) in lifted.iter_mut().zip(&inverse) {
            *x -= &modulus * row.iter().zip(&errors).fold(0, |sum, (a, b)| field.add(&sum, &field.mul(a, b)));
        }
        modulus = next;
        if digit.is_power_of_two()
            && let Some(candidate) =
                lifted.iter().map(|x| fraction(x, &modulus, tuning, monitor)).collect::<Result<Option<Vec<_>>>>()?
            && candidate.iter().zip(point).all(|(c, &residue)| image(c, field) == Some(residue))
            && is_solution(basis, &candidate, monitor)?
        {
            return Ok(Some(candidate));
        }
    }
    Ok(None)
}

/// As many equations as variables, and the inverse of their Jacobian modulo p.
struct Jacobian<'a> {
    equations: Vec<&'a Equation<IBig>>,
    inverse: Vec<Vec<u32>>,
}

impl<'a> Jacobian<'a> {
    /// Gauss–Jordan elimination on the gradients, each followed by a unit vector, until their rank is full.
    fn at(basis: &'a [Equation<IBig>], point: &[u32], field: &Zp, monitor: &mut Monitor) -> Result<Option<Self>> {
        let n = point.len();
        let eliminate = |row: &mut [u32], x: usize, pivot: &[u32]| {
            let c = row[x];
            row.iter_mut().zip(pivot).for_each(|(a, b)| *a = field.sub(a, &field.mul(&c, b)));
        };
        let (mut equations, mut pivots) = (Vec::new(), vec![Vec::new(); n]);
        for f in basis {
            if equations.len() == n {
                break;
            }
            monitor.tick(n * (n + f.len()))?;
            let mut row = gradient(f, point, field);
            row.extend((0..n).map(|i| u32::from(i == equations.len())));
            pivots.iter().enumerate().for_each(|(x, pivot)| eliminate(&mut row, x, pivot));
            let Some((x, inverse)) = (0..n).find_map(|x| Some((x, field.inv(&row[x])?))) else { continue };
            row.iter_mut().for_each(|a| *a = field.mul(a, &inverse));
            pivots.iter_mut().filter(|pivot| !pivot.is_empty()).for_each(|pivot| eliminate(pivot, x, &row));
            pivots[x] = row;
            equations.push(f);
        }
        Ok((equations.len() == n)
            .then(|| Self { equations, inverse: pivots.iter().map(|row| row[n..].into()).collect() }))
    }
}

fn gradient(f: &Equation<IBig>, point: &[u32], field: &Zp) -> Vec<u32> {
    let mut gradient = vec![0; point.len()];
    for (c, monomial) in f {
        let c = field.integer(c);
        for &(x, exponent) in monomial {
            let powers = monomial.iter().map(|&(y, e)| field.pow(&point[y], &(e - u32::from(x == y)).into()));
            let term = powers.fold(field.mul(&c, &exponent), |term, power| field.mul(&term, &power));
            gradient[x] = field.add(&gradient[x], &term);
        }
    }
    gradient
}

fn value_modulo(f: &Equation<IBig>, point: &[IBig], modulus: &IBig, monitor: &mut Monitor) -> Result<IBig> {
    let power = |&(x, e): &(usize, u32)| {
        (0..e.ilog2()).rev().fold(point[x].clone(), |power, bit| {
            let square = &power * &power % modulus;
            if (e >> bit) & 1 == 1 { square * &point[x] % modulus } else { square }
        })
    };
    f.iter().try_fold(IBig::ZERO, |sum, (c, monomial)| {
        monitor.tick(modulus.bit_len())?;
        Ok((sum + monomial.iter().map(power).fold(c % modulus, |term, power| term * power % modulus)) % modulus)
    })
}

/// Evaluates the homogenized equations at the integers of (point : 1).
fn is_solution(basis: &[Equation<IBig>], point: &[Rational], monitor: &mut Monitor) -> Result<bool> {
    let scaled = integers(&mut point.iter().chain([&Rational::from(1)]), monitor)?;
    let denominator: UBig = (&scaled[point.len()]).unsigned_abs();
    let degree = |monomial: &[(usize, u32)]| monomial.iter().map(|power| power.1 as usize).sum::<usize>();
    for f in basis {
        let (top, mut sum) = (f.iter().map(|term| degree(&term.1)).max().unwrap_or(0), IBig::ZERO);
        for (c, monomial) in f {
            let powers = monomial.iter().map(|&(x, e)| scaled[x].pow(e as usize));
            sum += powers.product::<IBig>() * denominator.pow(top - degree(monomial)) * c;
            monitor.tick(64 + sum.bit_len())?;
        }
        if !sum.is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}
