//! The real and complex solutions of a system over the rationals, in certified boxes.
//!
//! | Step | Where |
//! |---|---|
//! | a linear form t that separates the solutions, after the [`radical`] if need be | [`form`] |
//! | the rational univariate representation (Rouillier, 1999), through primes | [`matrix`], and [`proof`] if exact |
//! | the roots of its polynomial w | [`descartes`] and [`real`], or [`aberth`] |
//! | the coordinates at each root | [`boxes`], in [`ball`] arithmetic |
//!
//! Only this file, the radical and the proof know the ring's types.

mod aberth;
mod ball;
mod boxes;
mod descartes;
mod form;
mod integers;
mod interval;
mod matrix;
mod proof;
mod radical;
mod real;
mod representation;
#[cfg(test)]
mod tests;

use ark_std::{vec, vec::Vec};

use boxes::Domain;
use integers::{Scaled, bytes};
pub use interval::{ComplexInterval, Interval};
use matrix::Matrix;
pub use representation::UnivariateRepresentation;
use sigbasis_algebra::internals::AsRationals;
use sigbasis_algebra::{Error, Field, Monomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Random};

use crate::basis::GroebnerBasis;
use crate::mmm::{MAX_DIMENSION, Powers, Quotient, Staircase};
use crate::modular::random_prime;
use crate::route::Tuning;

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// Every real solution once, as an interval of width at most 2^−bits for each variable.
    ///
    /// This is [`univariate_representation`](Self::univariate_representation) and then
    /// [`UnivariateRepresentation::real_solutions`]. Keep the representation to ask for more bits later.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Rationals, GrevLex, U2>::new(["x", "y"])?;
    /// let points = groebner_basis([ring.parse("x^2 + y^2 - 1")?, ring.parse("y - x^2")?])?.real_solutions(64)?;
    /// assert_eq!(points.len(), 2);
    /// assert!((points[0][1].to_f64() - (5f64.sqrt() - 1.0) / 2.0).abs() < 1e-15);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of the two steps.
    pub fn real_solutions(&self, bits: usize) -> Result<Vec<Vec<Interval>>> {
        self.monitored(|monitor| self.representation_in(monitor)?.real_solutions_in(bits, monitor))
    }

    /// The same for every complex solution, by [`UnivariateRepresentation::complex_solutions`].
    ///
    /// # Errors
    /// Those of [`real_solutions`](Self::real_solutions).
    pub fn complex_solutions(&self, bits: usize) -> Result<Vec<Vec<ComplexInterval>>> {
        self.monitored(|monitor| boxes::solutions(&self.representation_in(monitor)?, Domain::Complex, bits, monitor))
    }

    /// The distinct complex solutions as the roots of one polynomial. See [`UnivariateRepresentation`].
    ///
    /// It comes through primes and is confirmed at a fresh one, so it is probably right. Under exact settings it is then
    /// proved, which takes far longer.
    ///
    /// # Errors
    /// [`Error::Inapplicable`] unless the field is the rationals, and those of [`quotient_ring`](Self::quotient_ring).
    pub fn univariate_representation(&self) -> Result<UnivariateRepresentation> {
        self.monitored(|monitor| self.representation_in(monitor))
    }

    fn representation_in(&self, monitor: &mut Monitor) -> Result<UnivariateRepresentation> {
        if const { F::IS_RATIONALS }
            && let Some(rationals) = F::AS_RATIONALS
        {
            let (mut random, mut radical) = (self.seed().random(monitor), None);
            loop {
                let basis: &Self = radical.as_ref().unwrap_or(self);
                if let Some(candidate) = basis.candidate(&rationals, &mut random, monitor)?
                    && (!monitor.is_exact() || basis.is_represented_by(&candidate, monitor)?)
                {
                    return Ok(candidate);
                }
                radical = Some(basis.radical_in(monitor)?);
            }
        }
        Err(Error::Inapplicable("real and complex solutions need the rationals, of characteristic 0"))
    }

    /// The representation through primes, if the powers of some linear form span the quotient ring.
    fn candidate(
        &self,
        rationals: &AsRationals<F>,
        random: &mut Random,
        monitor: &mut Monitor,
    ) -> Result<Option<UnivariateRepresentation>> {
        let (staircase, variables) = (Staircase::of(self.phi(), MAX_DIMENSION, monitor)?, self.ring().names().len());
        let quotient = Quotient::new(self.phi(), &staircase);
        monitor.holding(staircase.bytes(), |monitor| {
            let (form, lists) = if self.is_unit() {
                (vec![0; variables], vec![Vec::new(); 1 + variables])
            } else {
                let Some(form) = spanning_form(&quotient, random, monitor)? else { return Ok(None) };
                let lists = matrix_of(&quotient, &form, rationals, monitor)?.representation(monitor)?;
                (form, lists)
            };
            UnivariateRepresentation::new(form, lists, self.settings(), monitor).map(Some)
        })
    }
}

/// [`form::spanning_form`] at a random prime.
fn spanning_form<F: Field, N: Vars>(
    quotient: &Quotient<F, N>,
    random: &mut Random,
    monitor: &mut Monitor,
) -> Result<Option<Vec<i64>>> {
    let basis = loop {
        if let Some(basis) = quotient.basis.modulo(&random_prime(random), monitor)? {
            break basis;
        }
    };
    let image = Quotient::new(&*basis, quotient.staircase);
    let spans = |form: &[i64], monitor: &mut Monitor| {
        let powers = Powers::new(&image, &terms_of(image.field, form)?, Tuning::of(monitor).mmm, monitor)?;
        Ok(powers.in_shape_position(image.field, monitor)?.is_some())
    };
    form::spanning_form(basis.variables(), &spans, random, monitor)
}

/// The terms of a linear form.
fn terms_of<F: Field, N: Vars>(field: &F, form: &[i64]) -> Result<Vec<(F::Elem, Monomial<N>)>> {
    let coefficients = form.iter().map(|&c| field.int(c)).enumerate().filter(|(_, c)| !field.is_zero(c));
    coefficients.map(|(x, c)| Ok((c, Monomial::one().with_exponent(x, 1)?))).collect()
}

/// The matrix of multiplication by a linear form.
fn matrix_of<F: Field, N: Vars>(
    quotient: &Quotient<F, N>,
    form: &[i64],
    rationals: &AsRationals<F>,
    monitor: &mut Monitor,
) -> Result<Matrix> {
    let (field, staircase) = (quotient.field, quotient.staircase);
    let (mut matrix, mut held) = (Matrix { rows: Vec::new(), elements: Vec::new() }, 0);
    for row in quotient.products(&terms_of(field, form)?, &staircase.monomials, monitor)? {
        let (places, values): (_, Vec<_>) = row.into_iter().unzip();
        let row = Scaled::new(rationals.fractions(&values), monitor)?;
        held += bytes(&row.numerators);
        monitor.hold(2 * held)?;
        matrix.rows.push((places, row));
    }
    let variables = (0..quotient.basis.variables()).map(|x| Monomial::one().with_exponent(x, 1));
    let elements = [Ok(Monomial::one())].into_iter().chain(variables).collect::<Result<Vec<_>>>()?;
    for element in quotient.products(&[(field.one(), Monomial::one())], &elements, monitor)? {
        matrix.elements.push(Scaled::new(rationals.fractions(&staircase.dense(field, element)), monitor)?);
    }
    Ok(matrix)
}
