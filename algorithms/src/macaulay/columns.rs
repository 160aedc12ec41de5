//! The order of the columns of a matrix.
//!
//! Columns are sorted by integer keys, which never decrease along the order. Only terms with equal keys are compared.

use ark_std::{boxed::Box, vec, vec::Vec};
use core::cmp::Ordering;

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::{MonomialOrder, VectorOrder, internals::WeightRow};
use sigbasis_runtime::{Index, Monitor, parallel, sort};
use sigbasis_signatures::internals::{Target, Term};

use super::TermId;

// From the top, a key has a bit for being active, the position if it comes first, the monomial, and the term's number.
const NUMBER_BITS: u32 = 32;
const MONOMIAL_BITS: u32 = 80;
const POSITION_BITS: u32 = 15;

type PassiveOrder<T> = Box<dyn Fn(&Term<T>, &Term<T>) -> Ordering + Sync>;

/// The order on all terms. Passive ones lie below the active ones.
pub(super) struct ColumnOrder<T, O> {
    pub target: Target<O>,
    /// The order among passive terms, if it is not by position first.
    pub passive_order: Option<PassiveOrder<T>>,
    /// The monomial order as a matrix of weights. It has no rows if the order is the caller's own.
    weights: Vec<WeightRow>,
}

impl<T: Packing, O: MonomialOrder> ColumnOrder<T, O> {
    pub fn new(target: Target<O>) -> Self {
        let weights = target.order.to_any().map(|order| order.weight_rows(target.variables)).unwrap_or_default();
        Self { target, passive_order: None, weights }
    }

    #[inline]
    pub fn compare(&self, a: &Term<T>, b: &Term<T>) -> Ordering {
        if a.component == b.component {
            return self.target.order.compare(&a.monomial, &b.monomial);
        }
        match (self.is_active(a), self.is_active(b), &self.passive_order) {
            (true, true, _) => self.target.compare(a, b),
            (false, false, Some(order)) => order(a, b),
            (false, false, None) => a.component.cmp(&b.component),
            (a_is_active, b_is_active, _) => a_is_active.cmp(&b_is_active),
        }
    }

    #[inline]
    fn is_active(&self, term: &Term<T>) -> bool {
        (term.component as usize) < self.target.rank
    }

    /// The numbers of some distinct terms, from the largest term down.
    pub fn descending(
        &self,
        terms: &[Term<T>],
        threads_for: &dyn Fn(usize) -> usize,
        monitor: &mut Monitor,
    ) -> Result<Vec<TermId>> {
        let (threads, monomial_keys) = (threads_for(terms.len()), self.monomial_keys(terms));
        let mut keys = vec![0; terms.len()];
        parallel::pieces(threads, &mut keys, |offset, keys| {
            for (key, number) in keys.iter_mut().zip(offset..) {
                *key = !self.key(&terms[number], &monomial_keys) << NUMBER_BITS | number as u128;
            }
        });
        sort::keys(&mut keys, threads, monitor)?;

        let mut descending: Vec<TermId> = keys.iter().map(|&key| TermId::new(key as u32 as usize)).collect();
        let is_larger = |a: &TermId, b: &TermId| self.compare(&terms[a.get()], &terms[b.get()]).is_gt();
        let mut start = 0;
        for ties in keys.chunk_by(|a, b| a >> NUMBER_BITS == b >> NUMBER_BITS).map(<[_]>::len) {
            if ties > 1 {
                monitor.tick(ties * ties.ilog2() as usize * (8 + size_of::<T>() / 2))?;
                sort::parallel_sort(&mut descending[start..start + ties], threads_for(ties), monitor, &is_larger)?;
            }
            start += ties;
        }
        Ok(descending)
    }

    #[inline]
    fn key(&self, term: &Term<T>, monomial_keys: &MonomialKeys) -> u128 {
        const LAST_POSITION: u32 = (1 << POSITION_BITS) - 1;
        let position = match (self.is_active(term), &self.passive_order, self.target.vector_order) {
            (false, Some(_), _) => return 0,
            (true, _, VectorOrder::Top) => 0,
            _ => term.component.min(LAST_POSITION),
        };
        // Later positions share a key, so their monomials must not tell them apart.
        let monomial = if position == LAST_POSITION { 0 } else { monomial_keys.of(&term.monomial) };
        (u128::from(self.is_active(term)) << POSITION_BITS | u128::from(position)) << MONOMIAL_BITS | monomial
    }

    fn monomial_keys(&self, terms: &[Term<T>]) -> MonomialKeys {
        let degree = terms.iter().map(|term| term.monomial.degree()).max().unwrap_or(0);
        if self.target.order.is_grevlex() && degree < 256 {
            return MonomialKeys::StarsAndBars { variables: self.target.variables };
        }
        let envelope = terms.iter().fold(T::one(), |envelope, term| envelope.envelope(&term.monomial));
        let highest: Vec<u64> = (0..self.target.variables).map(|x| envelope.exponent(x)).collect();
        MonomialKeys::linear(&self.weights, &highest, degree)
    }
}

/// How the monomials of one matrix get keys of [`MONOMIAL_BITS`].
enum MonomialKeys {
    /// For grevlex: the degree, and then from the last variable on a 0 for each factor, with a 1 between variables.
    StarsAndBars { variables: usize },
    /// For a matrix of weights: the weighted degrees side by side, which is one linear form in the exponents.
    Linear { offset: u128, coefficients: Vec<u128> },
}

impl MonomialKeys {
    /// From as many rows as fit, given a bound on the exponent of each variable and on the degree.
    fn linear(rows: &[WeightRow], highest: &[u64], degree: u64) -> Self {
        let (mut offset, mut coefficients, mut bits_left) = (0u128, vec![0u128; highest.len()], MONOMIAL_BITS);
        for row in rows {
            // The most that the weights of one sign can add up to.
            let reach = |sign: i64| {
                let weights = row.iter().map(|&(x, weight)| (x, (sign * weight).max(0) as u128));
                let by_exponents: u128 = weights.clone().map(|(x, weight)| weight * u128::from(highest[x])).sum();
                by_exponents.min(weights.map(|(_, weight)| weight).max().unwrap_or(0) * u128::from(degree))
            };
            let (below, above) = (reach(-1), reach(1));
            let Some(shift) = bits_left.checked_sub(u128::BITS - (below + above).leading_zeros()) else { break };
            offset += below << shift;
            for &(x, weight) in row {
                coefficients[x] = coefficients[x].wrapping_add_signed(i128::from(weight) << shift);
            }
            bits_left = shift;
        }
        Self::Linear { offset, coefficients }
    }

    #[inline]
    fn of<T: Packing>(&self, monomial: &T) -> u128 {
        match self {
            Self::StarsAndBars { variables } => stars_and_bars(monomial, *variables),
            Self::Linear { offset, coefficients } => monomial
                .powers()
                .fold(*offset, |key, (x, exponent)| key.wrapping_add(coefficients[x].wrapping_mul(exponent.into()))),
        }
    }
}

#[inline]
fn stars_and_bars<T: Packing>(monomial: &T, variables: usize) -> u128 {
    const BITS: u64 = MONOMIAL_BITS as u64 - 8;
    let ones_from = |place: u64| (1u128 << (BITS - place.min(BITS))) - 1;
    let mut key = u128::from(monomial.degree()) << BITS | ones_from(0);
    let mut later_factors = monomial.degree();
    for (variable, exponent) in monomial.powers() {
        later_factors -= u64::from(exponent);
        let start = (variables - 1 - variable) as u64 + later_factors;
        key ^= ones_from(start) ^ ones_from(start + u64::from(exponent));
    }
    key
}
