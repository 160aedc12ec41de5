//! The change of order for an ideal in *shape position*, whose new basis is g(z) and x − hₓ(z) for each other variable.
//!
//! This is Wiedemann's method as in Faugère and Mou's sparse FGLM. The sequence ℓ(zᵏ) has a least recurrence that divides
//! g. If its degree is that of the ideal, it is g, and the ideal is in shape position. So a result is always right.

mod blocks;
mod shortcut;

use ark_std::{vec, vec::Vec};

pub use blocks::{Blocks, Operator};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;

use crate::univariate::{Dense, Univariate};

/// The least degree at which the method is faster than the walk.
const SMALLEST: usize = 1200;

/// Whether to try the method. In a small field its random choices would too often fail.
pub fn pays<F: Field>(field: &F, size: usize, monitor: &Monitor) -> bool {
    monitor.shrunk().is_some() || size >= SMALLEST && field.size().is_some_and(|q| q >= (size / 2).into())
}

/// The tails of z^D → z^D − g and of each x → hₓ, from 2D terms of ℓ(zᵏ) and then of each ℓ(zᵏ·x).
pub fn shape<F: Field>(field: &F, sequences: &[Dense<F>], monitor: &mut Monitor) -> Result<Option<Vec<Dense<F>>>> {
    let (ring, size) = (Univariate::new(field), sequences[0].len() / 2);
    let Some([g, cofactor]) = berlekamp_massey(field, &sequences[0], monitor)? else { return Ok(None) };
    let modulus = ring.modulus(&g, size, monitor)?;
    let mut tails = vec![ring.sub(Vec::new(), &g[..size])];
    // The series Σ ℓ(zᵏ·x)/zᵏ⁺¹ is Nₓ/g, and hₓ = Nₓ/N₁ modulo g.
    let numerator = |sequence: &Dense<F>, monitor: &mut Monitor| -> Result<Dense<F>> {
        let reversed: Vec<_> = sequence[..size].iter().rev().cloned().collect();
        Ok(ring.mul(&reversed, &g, monitor)?.into_iter().skip(size).collect())
    };
    // By the last step of Euclid's algorithm, N₁·cofactor is a constant modulo g.
    let constant = ring.mul_mod(&numerator(&sequences[0], monitor)?, &cofactor, &modulus, monitor)?;
    let [constant] = constant.as_slice() else { return Ok(None) };
    let inverse = ring.mul(field.inv(constant).as_slice(), &cofactor, monitor)?;
    for sequence in &sequences[1..] {
        tails.push(ring.mul_mod(&numerator(sequence, monitor)?, &inverse, &modulus, monitor)?);
    }
    Ok(Some(tails))
}

/// The least recurrence of 2D terms, monic, and the one before it. It is `None` unless the degree is D.
fn berlekamp_massey<F: Field>(field: &F, terms: &[F::Elem], monitor: &mut Monitor) -> Result<Option<[Dense<F>; 2]>> {
    // Both are reversed, with the constant 1 first, and have one coefficient more than their degree.
    let (mut current, mut previous) = (vec![field.one()], vec![field.one()]);
    let (mut shift, mut old_inverse) = (0, field.one());
    for k in 0..terms.len() {
        monitor.tick(4 * current.len())?;
        shift += 1;
        let products = current.iter().zip(terms[..=k].iter().rev()).map(|(c, a)| field.mul(c, a));
        let discrepancy = products.fold(field.zero(), |sum, product| field.add(&sum, &product));
        if field.is_zero(&discrepancy) {
            continue;
        }
        let (degree, scale) = (current.len() - 1, field.neg(&field.mul(&discrepancy, &old_inverse)));
        let replaced = (2 * degree <= k).then(|| current.clone());
        current.resize(1 + degree.max(k + 1 - degree), field.zero());
        current.iter_mut().skip(shift).zip(&previous).for_each(|(c, b)| *c = field.add(c, &field.mul(&scale, b)));
        if let Some((replaced, inverse)) = replaced.and_then(|replaced| Some((replaced, field.inv(&discrepancy)?))) {
            (previous, shift, old_inverse) = (replaced, 0, inverse);
        }
    }
    Ok((current.len() == 1 + terms.len() / 2).then(|| [current, previous].map(|p| p.into_iter().rev().collect())))
}
