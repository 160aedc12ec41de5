//! Where a walk may take the shortcut.

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Monomial, Result, Vars};
use sigbasis_runtime::{Monitor, sort};

use crate::mmm::{found::Found, map::Images, span::MAX_DIMENSION, walk::Walk};

impl<N: Vars> Walk<'_, N> {
    /// The result without a walk, if the order starts with 1, z, …, z^D and the map finds those to be the staircase.
    pub fn in_shape_position<F: Field>(
        &self,
        map: &mut dyn Images<F, N>,
        monitor: &mut Monitor,
    ) -> Result<Option<Found<F, N>>> {
        if N::BOOLEAN || self.variables == 0 || !(2..=MAX_DIMENSION).contains(&map.dimension()) {
            return Ok(None);
        }
        let (size, power) = (map.dimension() as u32, |x, e| Monomial::one().with_exponent(x, e));
        let variables = (0..self.variables).map(|x| power(x, 1)).collect::<Result<Vec<_>>>()?;
        let mut ascending: Vec<usize> = (0..self.variables).collect();
        sort::by(&mut ascending, &|x, y| (self.compare)(&variables[x], &variables[y]));
        let (z, others) = (ascending[0], &ascending[1..]);
        let leads: Vec<_> = [power(z, size)?].into_iter().chain(others.iter().map(|&x| variables[x])).collect();
        if leads.get(1).is_none_or(|next| (self.compare)(next, &leads[0]).is_lt()) {
            return Ok(None);
        }
        let Some(tails) = map.shape(z, others, monitor)? else { return Ok(None) };
        monitor.statistics.elements += leads.len() as u64;
        let staircase = (0..size).map(|e| power(z, e)).collect::<Result<_>>()?;
        Ok(Some(Found { staircase, rules: leads.into_iter().zip(tails).collect(), preimages: Vec::new() }))
    }
}
