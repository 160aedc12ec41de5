//! The monomials that no lead divides.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Error, Monomial, Result, Vars};
use sigbasis_runtime::{Map, Monitor, sort};
use sigbasis_signatures::internals::Divisors;

use super::MAX_BYTES;
use crate::hilbert;
use crate::mmm::border::{Compare, later_variables};

#[derive(Debug)]
pub struct Staircase<N: Vars> {
    /// Ascending.
    pub monomials: Vec<Monomial<N>>,
    pub places: Map<Monomial<N>, u32>,
    /// The place in the basis of each lead.
    pub leads: Map<Monomial<N>, usize>,
}

impl<N: Vars> Staircase<N> {
    const BYTES_EACH: usize = 3 * size_of::<Monomial<N>>() + 16;

    /// Fails unless it is finite, with at most so many monomials.
    pub fn new(
        leads: Vec<Monomial<N>>,
        variables: usize,
        compare: &Compare<N>,
        most: usize,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let (dimension, degree) = hilbert::dimension_and_degree(&leads, variables, monitor)?;
        if let Some(dimension @ 1..) = dimension {
            return Err(Error::NotZeroDimensional(dimension));
        }
        let size = usize::try_from(degree).ok().filter(|&size| size <= most.min(MAX_BYTES / Self::BYTES_EACH));
        let size = size.ok_or(Error::TooLarge("the staircase"))?;
        monitor.hold(size * Self::BYTES_EACH)?;

        let monomials = if size == 0 { Vec::new() } else { list(&leads, variables, monitor)? };
        let monomials = sort::sorted_within(monomials, monitor, compare)?;
        let mut places = Map::with_capacity_and_hasher(size, Default::default());
        for (&m, place) in monomials.iter().zip(0..) {
            monitor.tick(64)?;
            places.insert(m, place);
        }
        Ok(Self { monomials, places, leads: leads.into_iter().zip(0..).collect() })
    }

    pub fn bytes(&self) -> usize {
        self.monomials.len() * Self::BYTES_EACH
    }
}

/// A finite staircase that is not empty, in no order.
fn list<N: Vars>(leads: &[Monomial<N>], variables: usize, monitor: &mut Monitor) -> Result<Vec<Monomial<N>>> {
    let mut divisors = Divisors::new(variables);
    leads.iter().for_each(|lead| divisors.push(lead.0, 0));
    let (mut monomials, mut next) = (vec![Monomial::one()], 0);
    while let Some(&m) = monomials.get(next) {
        for x in later_variables(&m, variables) {
            monitor.tick(64 + leads.len())?;
            let multiple = m.with_exponent(x, m.exponent(x) + 1)?;
            monomials.extend(divisors.first(&multiple.0).is_none().then_some(multiple));
        }
        next += 1;
    }
    Ok(monomials)
}
