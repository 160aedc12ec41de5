//! The Hilbert series, dimension and degree, which the leading monomials of a basis determine.

mod count;
mod pivot;
mod series;
#[cfg(test)]
mod tests;

use ark_std::{vec, vec::Vec};

use count::Count;
use dashu_int::UBig;
use pivot::{Pivots, Sparse};
pub use series::HilbertSeries;
use sigbasis_algebra::{Element, Monomial, Polynomial, Result, Vars};
use sigbasis_orders::AnyOrder;
use sigbasis_runtime::Monitor;

use crate::{Basis, api::by_auto, basis::moved};

impl<E: Element> Basis<E> {
    /// The Hilbert series of the quotient by the ideal or submodule, with its dimension and degree.
    ///
    /// It does not depend on the ring's order: unless the leads have the top degrees, it comes from a grevlex basis.
    ///
    /// ```
    /// use sigbasis::{UBig, prelude::*};
    ///
    /// let ring = Ring::<Fp<7>, Lex, U3>::new(["x", "y", "z"])?;
    /// let twisted_cubic = groebner_basis(&[ring.parse("x - z^3")?, ring.parse("y - z^2")?])?;
    /// let series = twisted_cubic.hilbert_series()?;
    /// assert_eq!((series.dimension(), series.degree()), (Some(1), &UBig::from(3u8)));
    /// assert_eq!(series.to_string(), "(1-3*t^2+2*t^3)/(1-t)^3");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`TooLarge`](sigbasis_algebra::Error::TooLarge) past 256 MB of numerator, and the limits of
    /// [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.monitored(|monitor| {
            let mut leads = self.leading_terms();
            let degree = |f: &E| f.entries().iter().filter_map(Polynomial::degree).max();
            if self.iter().zip(&leads).any(|(f, lead)| degree(f) > Some(lead.monomial().degree())) {
                let phi = moved(self, &self.ring().with_order(AnyOrder::GrevLex)?, monitor)?;
                leads = by_auto(&phi, monitor)?.iter().filter_map(|f| phi.leading_term(f)).collect();
            }
            let mut ideals = vec![Vec::new(); self.phi().rank()];
            leads.iter().for_each(|lead| ideals[lead.index()].push(*lead.monomial()));
            series(&ideals, self.ring().names().len(), monitor)
        })
    }
}

/// The dimension and the degree of the ideal of some monomials. The unit ideal has `None` and 0.
///
/// In dimension 0 the degree is the size of the staircase. No numerator is computed.
pub(crate) fn dimension_and_degree<N: Vars>(
    leads: &[Monomial<N>],
    variables: usize,
    monitor: &mut Monitor,
) -> Result<(Option<usize>, UBig)> {
    let count = Pivots::new(variables, false, monitor).count(sparse(leads, variables))?;
    Ok((variables.checked_sub(count.codimension), count.degree))
}

/// The series of a free module divided by a monomial ideal in each of its components.
fn series<N: Vars>(ideals: &[Vec<Monomial<N>>], variables: usize, monitor: &mut Monitor) -> Result<HilbertSeries> {
    let mut pivots = Pivots::new(variables, true, monitor);
    let mut count = Count::ZERO;
    for leads in ideals {
        count = count.plus(0, &pivots.count(sparse(leads, variables))?);
    }
    Ok(HilbertSeries { variables, count })
}

/// The monomials, and in a boolean ring the squares of the variables.
fn sparse<N: Vars>(leads: &[Monomial<N>], variables: usize) -> Vec<Sparse> {
    let squares = (0..if N::BOOLEAN { variables } else { 0 }).map(|x| vec![(x, 2)]);
    leads.iter().map(|m| m.powers().collect()).chain(squares).map(Sparse::new).collect()
}
