//! The change of order for an ideal in *shape position*, whose new basis is g(z) and x − hₓ(z) for each other variable.
//!
//! This is Wiedemann's method as in Faugère and Mou's sparse FGLM. The sequence ℓ(zᵏ) has a least recurrence that divides
//! g. If its degree is that of the ideal, it is g, and the ideal is in shape position. So a result is always right.

mod blocks;
mod shape;
mod square;

use ark_std::{vec, vec::Vec};

pub use blocks::{Blocks, Operator};
use sigbasis_algebra::internals::inverse;
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;

use super::quotient::Multiplication;
use crate::univariate::{Dense, Univariate};

/// The tails of z^D → z^D − g and of each x → hₓ, given the matrix of z and the coordinates of 1 and then of each x.
///
/// It is `None` if the powers of z do not span the quotient ring, and after an unlucky draw.
pub fn in_powers<F: Field>(
    field: &F,
    z: &dyn Multiplication<F>,
    elements: &[Vec<F::Elem>],
    monitor: &mut Monitor,
) -> Result<Option<Vec<Dense<F>>>> {
    let Some(sequences) = monitor.holding(z.bytes(), |monitor| z.sequences(elements, monitor))? else {
        return Ok(None);
    };
    let (of_one, of_others) = (&sequences[0], &sequences[1..]);
    let Some([g, cofactor]) = berlekamp_massey(field, of_one, monitor)? else { return Ok(None) };
    let (ring, size) = (Univariate::new(field), g.len() - 1);
    let mut tails = vec![ring.sub(Vec::new(), &g[..size])];
    if of_others.is_empty() {
        return Ok(Some(tails));
    }

    // The series Σ ℓ(zᵏ·x)/zᵏ⁺¹ is Nₓ/g, and hₓ = Nₓ/N₁ modulo g.
    let modulus = ring.modulus(&g, size, monitor)?;
    let numerator = |sequence: &Dense<F>, monitor: &mut Monitor| -> Result<Dense<F>> {
        let reversed: Vec<_> = sequence[..size].iter().rev().cloned().collect();
        Ok(ring.mul(&reversed, &g, monitor)?.into_iter().skip(size).collect())
    };
    // By the last step of Euclid's algorithm, N₁·cofactor is a constant modulo g.
    let constant = ring.mul_mod(&numerator(of_one, monitor)?, &cofactor, &modulus, monitor)?;
    let [constant] = constant.as_slice() else { return Ok(None) };
    let over_n1 = ring.mul(&[inverse(field, constant)?], &cofactor, monitor)?;
    for sequence in of_others {
        tails.push(ring.mul_mod(&numerator(sequence, monitor)?, &over_n1, &modulus, monitor)?);
    }
    Ok(Some(tails))
}

/// The least recurrence of 2D terms, monic, and the one before it. It is `None` unless the degree is D.
fn berlekamp_massey<F: Field>(field: &F, terms: &[F::Elem], monitor: &mut Monitor) -> Result<Option<[Dense<F>; 2]>> {
    // Both are reversed, with the constant 1 first, and have one coefficient more than their degree.
    let (mut current, mut previous) = (vec![field.one()], vec![field.one()]);
    // How many terms ago the previous one failed, and the inverse of its discrepancy there.
    let (mut shift, mut previous_inverse) = (0, field.one());
    for k in 0..terms.len() {
        monitor.tick(4 * current.len())?;
        shift += 1;
        let products = current.iter().zip(terms[..=k].iter().rev()).map(|(c, a)| field.mul(c, a));
        let discrepancy = products.fold(field.zero(), |sum, product| field.add(&sum, &product));
        if field.is_zero(&discrepancy) {
            continue;
        }

        let degree = current.len() - 1;
        let outgrown = (2 * degree <= k).then(|| current.clone());
        let scale = field.neg(&field.mul(&discrepancy, &previous_inverse));
        current.resize(1 + degree.max(k + 1 - degree), field.zero());
        for (c, b) in current.iter_mut().skip(shift).zip(&previous) {
            *c = field.add(c, &field.mul(&scale, b));
        }
        if let Some(outgrown) = outgrown {
            (previous, shift) = (outgrown, 0);
            previous_inverse = inverse(field, &discrepancy)?;
        }
    }
    if current.len() - 1 != terms.len() / 2 {
        return Ok(None);
    }
    current.reverse();
    previous.reverse();
    Ok(Some([current, previous]))
}
