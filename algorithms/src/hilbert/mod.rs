//! The Hilbert series, dimension and degree of an ideal of monomials, such as the leading ideal of a basis.

mod count;
mod monomials;
mod pivot;
mod series;
#[cfg(test)]
mod tests;

use ark_std::{vec, vec::Vec};

use count::{Count, Numerator, Wanted};
use dashu_int::UBig;
use monomials::Sparse;
use pivot::Pivots;
pub use series::HilbertSeries;
use sigbasis_algebra::internals::Packing;
use sigbasis_algebra::{Error, Monomial, Result, Vars};
use sigbasis_runtime::Monitor;

/// The dimension and the degree of the ideal of some monomials. The unit ideal has `None` and 0.
///
/// In dimension 0 the degree is the size of the staircase. No numerator is computed.
pub(crate) fn dimension_and_degree<N: Vars>(
    leads: &[Monomial<N>],
    variables: usize,
    monitor: &mut Monitor,
) -> Result<(Option<usize>, UBig)> {
    let ideal = sparse(leads.iter().map(|m| &m.0), variables);
    let count = Pivots::new(&vec![1; variables], Wanted::Degree, monitor).count(ideal)?;
    Ok((variables.checked_sub(count.codimension), count.degree))
}

/// The series of a free module divided by a monomial ideal in each of its components.
pub(crate) fn series<N: Vars>(
    ideals: &[Vec<Monomial<N>>],
    variables: usize,
    monitor: &mut Monitor,
) -> Result<HilbertSeries> {
    let weights = vec![1; variables];
    let mut pivots = Pivots::new(&weights, Wanted::Numerator, monitor);
    let mut count = Count::ZERO;
    for leads in ideals {
        let ideal = sparse(leads.iter().map(|m| &m.0), variables);
        count = count.plus(0, &pivots.count(ideal)?);
    }
    Ok(HilbertSeries { variables, count })
}

/// The numerator N(t) of the series N(t)/∏(1 − t^wₓ) of k\[X\] divided by the ideal of any monomials.
///
/// There is one positive weight wₓ for each variable, and all are 1 for the usual series.
pub(crate) fn numerator<'a, T: Packing>(
    monomials: impl IntoIterator<Item = &'a T>,
    weights: &[u64],
    monitor: &mut Monitor,
) -> Result<Numerator> {
    debug_assert!(!weights.contains(&0));
    let ideal = sparse(monomials, weights.len());
    // No exponent of the numerator is above the degree of the lcm.
    if monomials::degree_of_lcm(&ideal, weights).is_none() {
        return Err(Error::TooLarge("the degree of the Hilbert series"));
    }
    Ok(Pivots::new(weights, Wanted::Numerator, monitor).count(ideal)?.numerator)
}

/// The monomials, and in a boolean ring the squares of the variables.
fn sparse<'a, T: Packing>(monomials: impl IntoIterator<Item = &'a T>, variables: usize) -> Vec<Sparse> {
    let mut ideal: Vec<_> = monomials.into_iter().map(|m| Sparse::new(m.powers().collect())).collect();
    if T::BOOLEAN {
        ideal.extend((0..variables).map(|x| Sparse::power(x, 2)));
    }
    ideal
}
