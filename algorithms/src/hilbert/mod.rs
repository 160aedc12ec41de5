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
use sigbasis_algebra::{Monomial, Result, Vars, internals::Monitor};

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
