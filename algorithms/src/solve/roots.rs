//! The roots of a polynomial in one variable, in any field that can be solved in.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Error, Field, Result};
use sigbasis_runtime::{Monitor, Random};

use super::rational_roots::rational_roots;
use crate::univariate::Univariate;

/// Fails unless [`roots`] works in this field.
pub(super) fn check_solvable<F: Field>(field: &F) -> Result<()> {
    let is_finite = field.size().is_some() && field.random(&mut Random::new(0)).is_some();
    if is_finite || F::IS_RATIONALS {
        Ok(())
    } else {
        Err(Error::Inapplicable("solving needs the rationals, or a field with `size` and `random`"))
    }
}

/// The distinct roots in the field, in no order, of a polynomial that is not zero.
pub(super) fn roots<F: Field>(field: &F, f: &[F::Elem], monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
    let ring = Univariate::new(field);
    let zeros = f.iter().take_while(|c| field.is_zero(c)).count();
    let f = ring.monic(f[zeros..].to_vec())?;
    let mut roots = match (&f[..], F::AS_RATIONALS) {
        ([] | [_], _) => Vec::new(),
        ([c, _], _) => vec![field.neg(c)],
        (_, Some(rationals)) => rationals.elements(rational_roots(rationals.fractions(&f), monitor)?),
        (_, None) => ring.roots(&f, monitor)?,
    };
    roots.extend((zeros > 0).then(|| field.zero()));
    Ok(roots)
}
