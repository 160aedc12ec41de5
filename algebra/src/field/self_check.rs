//! The quick check that building a ring makes. [`crate::conformance::field`] is the thorough one.

use ark_std::{format, vec::Vec};
use sigbasis_runtime::Random;

use super::Field;
use crate::{Error, Result};

/// Small, so that no bounded type of fractions overflows. Floats first fail to invert 49.
const INTEGERS: [i64; 6] = [2, 3, -1, 5, 7, 49];

/// Tries inverses and round trips on a few elements.
pub fn self_check<F: Field>(field: &F) -> Result<()> {
    without_panic(field, |field| field.check().and_then(|()| laws(field)))
}

/// Runs a check. Arithmetic that wraps in a release build panics in a debug build, and fails the check in both.
pub fn without_panic<F: Field>(field: &F, check: fn(&F) -> Result<()>) -> Result<()> {
    #[cfg(feature = "std")]
    return std::panic::catch_unwind(core::panic::AssertUnwindSafe(|| check(field)))
        .unwrap_or_else(|_| Err(Error::BrokenField(format!("arithmetic panics in {field:?}"))));
    #[cfg(not(feature = "std"))]
    check(field)
}

fn laws<F: Field>(field: &F) -> Result<()> {
    let (zero, one) = (field.zero(), field.one());
    if zero == one {
        return Err(Error::BrokenField(format!("0 equals 1 in {field:?}")));
    }
    let mut rng = Random::new(0);
    let mut samples: Vec<_> = INTEGERS.iter().map(|&n| field.int(n)).collect();
    samples.extend((0..6).filter_map(|_| field.random(&mut rng)));

    let mut b = &one;
    for a in &samples {
        let demand = |holds: bool, law: &str| match holds {
            true => Ok(()),
            false => Err(Error::BrokenField(format!("{law} for a = {a:?} and b = {b:?} in {field:?}"))),
        };
        demand(field.mul(a, &one) == *a, "a*1 is not a")?;
        demand(field.sub(&field.add(a, b), b) == *a, "(a+b)-b is not a")?;
        demand(field.mul(a, &field.add(b, &one)) == field.add(&field.mul(a, b), a), "a*(b+1) is not a*b+a")?;
        demand(field.residue(a).is_none_or(|n| field.integer(&n.into()) == *a), "the residue of a is not a")?;
        if *a != zero {
            demand(field.inv(a).is_some_and(|inverse| field.mul(a, &inverse) == one), "a*(1/a) is not 1")?;
        }
        b = a;
    }
    Ok(())
}
