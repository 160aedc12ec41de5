//! MMM on the quotient by a reduced basis: the change of order, and the minimal polynomial.

use ark_std::{boxed::Box, vec::Vec};
use core::{hash::Hash, slice};

use sigbasis_algebra::internals::hash_elements;
use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Ring, Vars, Zp};
use sigbasis_orders::{Lex, MonomialOrder};
use sigbasis_runtime::{Monitor, Seed};
use sigbasis_signatures::{Phi, internals::Target};
use typenum::U1;

use super::Tuning;
use super::mmm::{lift, on_summands, residue};
use crate::macaulay::{Inputs, NormalForms};
use crate::mmm::{BuiltIn, Found, Images, Keep, MAX_DIMENSION, Parts, PoolPlaces, Powers, Quotient, ReducedBasis};
use crate::mmm::{Sparse, Staircase, Summand, Terms, Walk};

/// The reduced basis of the same ideal in a ring that differs only in its order.
///
/// It is `None` if the staircase is infinite, or has more than `max_staircase` monomials.
pub fn fglm<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars>(
    basis: &Phi<Polynomial<F, O, N>>,
    ring: &Ring<F, P, N>,
    max_staircase: usize,
    monitor: &mut Monitor,
) -> Result<Option<Vec<Polynomial<F, P, N>>>> {
    debug_assert!(basis.ring().field() == ring.field() && basis.ring().names() == ring.names());
    let staircase = match Staircase::of(basis, max_staircase.min(MAX_DIMENSION), monitor) {
        Err(Error::NotZeroDimensional(_) | Error::TooLarge(_)) => return Ok(None),
        staircase => staircase?,
    };
    let map = [Summand::BuiltIn(BuiltIn::Quotient(Quotient::new(basis, &staircase)))];
    let (variables, tuning) = (ring.names().len(), Tuning::of(monitor).mmm);
    let walk = Walk { variables, order: ring.order(), keep: Keep::Preimages, leads: &[], tuning };
    monitor.holding(staircase.bytes(), |monitor| {
        let results = on_summands(&walk, ring.field(), &map, &[], monitor)?;
        results.elements(ring, 0..1, monitor).map(Some)
    })
}

/// The minimal polynomial of an element of a quotient ring.
pub fn minimal_polynomial<F: Field, N: Vars>(
    quotient: &Quotient<F, N>,
    f: &Terms<F, N>,
    univariate: &Ring<F, Lex, U1>,
    monitor: &mut Monitor,
) -> Result<Polynomial<F, Lex, U1>> {
    let results = if const { F::IS_RATIONALS }
        && !monitor.is_exact()
        && let Some(rationals) = F::AS_RATIONALS
    {
        let mut seed = Seed::of(&f.len());
        for (a, m) in f {
            hash_elements(quotient.field, slice::from_ref(a), &mut seed);
            m.hash(&mut seed);
        }
        quotient.hash_into(&mut seed);
        lift(rationals, &seed, &|field, monitor| kernel_of_powers_modulo(quotient, f, field, monitor), monitor)?
    } else {
        kernel_of_powers(quotient, f, monitor)?.into_results()
    };
    let mut kernel = results.elements(univariate, 0..1, monitor)?;
    debug_assert_eq!(kernel.len(), 1, "an ideal in one variable is principal");
    Ok(kernel.remove(0))
}

/// The kernel of t ↦ f, over the field itself.
fn kernel_of_powers<F: Field, N: Vars>(
    quotient: &Quotient<F, N>,
    f: &Terms<F, N>,
    monitor: &mut Monitor,
) -> Result<Found<F, U1>> {
    let mut powers = Powers::new(quotient, f, Tuning::of(monitor).mmm, monitor)?;
    kernel_of(quotient.field, &mut powers, monitor)
}

/// The same, given the matrix of f.
pub fn kernel_of<F: Field>(field: &F, powers: &mut Powers<F>, monitor: &mut Monitor) -> Result<Found<F, U1>> {
    let tuning = Tuning::of(monitor);
    if tuning.krylov.pays(field, powers.dimension())
        && let Some(found) = powers.in_shape_position(field, monitor)?
    {
        return Ok(found);
    }
    let walk = Walk { variables: 1, order: &Lex, keep: Keep::Preimages, leads: &[], tuning: tuning.mmm };
    walk.run(field, powers, &[], monitor)
}

/// The same modulo a prime, unless that divides a denominator.
fn kernel_of_powers_modulo<F: Field, N: Vars>(
    quotient: &Quotient<F, N>,
    f: &Terms<F, N>,
    field: &Zp,
    monitor: &mut Monitor,
) -> Result<Option<Found<Zp, U1>>> {
    let f = f.iter().map(|(a, m)| Some((residue::<F>(a, field)?, *m)));
    let Some(f) = f.collect::<Option<Vec<_>>>() else { return Ok(None) };
    let Some(basis) = quotient.basis.modulo(field, monitor)? else { return Ok(None) };
    kernel_of_powers(&Quotient::new(&*basis, quotient.staircase), &f, monitor).map(Some)
}

/// The generators must be a reduced basis.
impl<F: Field, O: MonomialOrder, N: Vars> ReducedBasis<F, N> for Phi<Polynomial<F, O, N>> {
    fn field(&self) -> &F {
        self.ring().field()
    }

    fn variables(&self) -> usize {
        self.ring().names().len()
    }

    fn elements(&self) -> Vec<Parts<'_, F, N>> {
        self.generators().iter().map(Polynomial::parts).collect()
    }

    fn reduced_products(
        &self,
        f: &Terms<F, N>,
        monomials: &[Monomial<N>],
        staircase: &Staircase<N>,
        monitor: &mut Monitor,
    ) -> Result<Vec<Sparse<F>>> {
        let (ring, basis) = (self.ring(), self.generators());
        let f = ring.collect_unchecked(f.to_vec());
        let mut products = Vec::with_capacity(monomials.len());
        for m in monomials {
            monitor.tick(256 * f.terms().len())?;
            products.push(f.checked_mul(&ring.known_monomial(*m))?);
        }
        let inputs = Inputs::of(basis.iter().chain(&products));
        let results =
            super::run(ring.field(), &inputs, &Target::of(self), &NormalForms { basis: basis.len() }, monitor)?;
        let forms: Vec<Polynomial<F, O, N>> = results.elements(ring, 0..1, monitor)?;
        let mut places = PoolPlaces::default();
        Ok(forms.into_iter().map(|form| staircase.terms::<F>(form.parts(), &mut places)).collect())
    }

    fn modulo(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Box<dyn ReducedBasis<Zp, N>>>> {
        if const { !F::IS_RATIONALS } {
            return Ok(None);
        }
        Ok(modulo(self, field, monitor)?.map(|image| Box::new(image) as _))
    }
}

/// A reduced basis over the rationals modulo a prime, unless that divides a denominator. The elements are monic, so their
/// images are a reduced basis with the same staircase.
pub fn modulo<F: Field, O: MonomialOrder, N: Vars>(
    basis: &Phi<Polynomial<F, O, N>>,
    field: &Zp,
    monitor: &mut Monitor,
) -> Result<Option<Phi<Polynomial<Zp, O, N>>>> {
    let (ring, mut elements) = (basis.ring().with_field(*field)?, Vec::new());
    for (pool, support, coefficients) in basis.generators().iter().map(Polynomial::parts) {
        monitor.tick(1000 * support.len())?;
        let residues = coefficients.iter().map(|a| residue::<F>(a, field));
        let Some(residues) = residues.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let (support, residues) = support.iter().copied().zip(residues).filter(|(_, a)| *a != 0).unzip();
        elements.push(Polynomial::from_pool(&ring, pool.clone(), support, residues));
    }
    Phi::new(&ring, elements).map(Some)
}
