//! The result of a walk without the walk, for an order and an ideal that allow it.

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Monomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, sort};

use crate::mmm::quotient::NormalForms;
use crate::mmm::{Found, Images, Walk};

impl<O: MonomialOrder, N: Vars> Walk<'_, O, N> {
    /// The kernel, if the order starts with 1, z, …, z^D and Krylov sequences find those to be the staircase.
    pub fn in_shape_position<F: Field>(
        &self,
        map: &mut NormalForms<F, N>,
        monitor: &mut Monitor,
    ) -> Result<Option<Found<F, N>>> {
        if N::BOOLEAN || self.variables < 2 || map.dimension() < 2 {
            return Ok(None);
        }
        let variables = (0..self.variables).map(|x| power(x, 1)).collect::<Result<Vec<Monomial<N>>>>()?;
        let mut ascending: Vec<usize> = (0..self.variables).collect();
        sort::by(&mut ascending, &|x, y| self.order.compare(&variables[x], &variables[y]));
        let (z, others) = (ascending[0], &ascending[1..]);
        if self.order.compare(&variables[others[0]], &power(z, map.dimension())?).is_lt() {
            return Ok(None);
        }
        let Some(tails) = map.in_powers_of(z, others, monitor)? else { return Ok(None) };
        Found::in_shape_position(z, map.dimension(), others, tails, monitor).map(Some)
    }
}

impl<F: Field, N: Vars> Found<F, N> {
    /// The staircase of the powers of z below z^size, with the tails of that power and of the other variables.
    pub fn in_shape_position(
        z: usize,
        size: usize,
        others: &[usize],
        tails: Vec<Vec<F::Elem>>,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        debug_assert!(tails.len() == 1 + others.len() && tails.iter().all(|tail| tail.len() <= size));
        monitor.statistics.elements += tails.len() as u64;
        let staircase = (0..size).map(|e| power(z, e)).collect::<Result<_>>()?;
        let leads = core::iter::once(power(z, size)).chain(others.iter().map(|&x| power(x, 1)));
        let rules = leads.zip(tails).map(|(lead, tail)| Ok((lead?, tail))).collect::<Result<_>>()?;
        Ok(Self { staircase, rules, preimages: Vec::new() })
    }
}

/// x^e, where e is at most the size of a staircase.
fn power<N: Vars>(x: usize, e: usize) -> Result<Monomial<N>> {
    Monomial::one().with_exponent(x, e as u32)
}
