//! The ring types that are compiled, and the choice among them.

use alloc::{string::String, sync::Arc, vec::Vec};

use sigbasis::{AnyOrder, Error, IBig, Result, Vars, VarsJob, Zp};

use super::Ring;
use crate::Coefficient;

/// A field whose elements pass to and from [`Coefficient`]. The defaults are those of a prime field.
pub trait Field: sigbasis::Field {
    fn describe(&self) -> crate::Field {
        crate::Field::Prime(self.size().expect("a prime field is finite"))
    }

    fn export(&self, a: &Self::Elem) -> Coefficient {
        IBig::from(self.residue(a).expect("a prime field has residues")).into()
    }

    fn import(&self, Coefficient(c): &Coefficient) -> Result<Self::Elem> {
        if c.denominator().is_one() {
            return Ok(self.integer(c.numerator()));
        }
        let inverse = self.inv(&self.integer(&c.denominator().clone().into()));
        let inverse = inverse.ok_or(Error::Inapplicable("the characteristic divides a denominator"))?;
        Ok(self.mul(&self.integer(c.numerator()), &inverse))
    }

    fn import_all(&self, point: &[Coefficient]) -> Result<Vec<Self::Elem>> {
        point.iter().map(|c| self.import(c)).collect()
    }
}

impl Field for Zp {}
impl Field for sigbasis::BigZp {}
impl Field for sigbasis::Gf2 {}

impl Field for sigbasis::Rationals {
    fn describe(&self) -> crate::Field {
        crate::Field::Rationals
    }

    fn export(&self, a: &Self::Elem) -> Coefficient {
        a.clone().into()
    }

    fn import(&self, Coefficient(c): &Coefficient) -> Result<Self::Elem> {
        Ok(c.clone())
    }
}

/// A ring whose variable count is still to become a type.
struct NewRing<'a, F>(F, AnyOrder, &'a [String]);

impl<F: Field> VarsJob for NewRing<'_, F> {
    type Output = Result<crate::Ring>;

    fn run<N: Vars>(self) -> Self::Output {
        let Self(field, order, names) = self;
        Ok(crate::Ring(Arc::new(Ring::<F, N>::with(field, order, names)?)))
    }
}

#[cfg(feature = "full")]
pub fn ring(names: &[String], field: crate::Field, order: AnyOrder) -> Result<crate::Ring> {
    use sigbasis::{BigZp, Rationals, with_vars};

    let crate::Field::Prime(p) = field else { return with_vars(names.len(), NewRing(Rationals, order, names))? };
    match i32::try_from(&p) {
        Ok(p) => with_vars(names.len(), NewRing(Zp::new(p.cast_unsigned())?, order, names))?,
        Err(_) => with_vars(names.len(), NewRing(BigZp::new(p)?, order, names))?,
    }
}

#[cfg(feature = "full")]
pub fn boolean_ring(names: &[String], order: AnyOrder) -> Result<crate::Ring> {
    sigbasis::with_boolean_vars(names.len(), NewRing(sigbasis::Gf2::default(), order, names))?
}

#[cfg(not(feature = "full"))]
const NEEDS_FULL: Error = Error::Inapplicable("this field needs a build with the feature `full`");

#[cfg(not(feature = "full"))]
pub fn ring(names: &[String], field: crate::Field, order: AnyOrder) -> Result<crate::Ring> {
    let crate::Field::Prime(p) = field else { return Err(NEEDS_FULL) };
    let p = i32::try_from(&p).map_err(|_| NEEDS_FULL)?;
    NewRing(Zp::new(p.cast_unsigned())?, order, names).run::<sigbasis::typenum::U16>()
}

#[cfg(not(feature = "full"))]
pub fn boolean_ring(_names: &[String], _order: AnyOrder) -> Result<crate::Ring> {
    Err(NEEDS_FULL)
}
