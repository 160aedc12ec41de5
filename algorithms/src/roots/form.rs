//! The search for a linear form whose powers span the quotient ring. Such a form separates the solutions.
//!
//! It runs modulo a prime. Powers that are independent there are independent over the rationals, so a form that is found
//! is right.

use ark_std::{rand::Rng, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_runtime::{Monitor, Phase, Random};

/// The bits of the coefficients of a form that is as good as any.
const GENERAL_BITS: u32 = 30;

/// The forms that are tried for each length of the coefficients.
const TRIES: u32 = 3;

/// A form that spans, with short coefficients since those of the representation grow with them. It is `None` if a
/// general form does not span: then there are multiple points, or the draw was unlucky.
pub fn spanning_form(
    variables: usize,
    spans: &dyn Fn(&[i64], &mut Monitor) -> Result<bool>,
    random: &mut Random,
    monitor: &mut Monitor,
) -> Result<Option<Vec<i64>>> {
    let variable = |x: usize| (0..variables).map(|y| i64::from(y + 1 == x)).collect::<Vec<_>>();
    let mut draw = |bits: u32| (0..variables).map(|_| random.gen_range(-1 << bits..=1 << bits)).collect::<Vec<i64>>();
    // Under grevlex, the matrix of the last variable mostly stands in the basis.
    if spans(&variable(variables), monitor)? {
        return Ok(Some(variable(variables)));
    }
    let general = draw(GENERAL_BITS);
    if !spans(&general, monitor)? {
        return Ok(None);
    }
    for form in (1..variables).rev().map(variable).chain((0..TRIES * GENERAL_BITS).map(|k| draw(k / TRIES))) {
        monitor.step(Phase::Solving, 0, 1)?;
        if spans(&form, monitor)? {
            return Ok(Some(form));
        }
    }
    Ok(Some(general))
}
