//! Results at two primes, which may differ in the coefficients that happen to vanish.

use ark_std::{vec, vec::Vec};
use core::mem;

use sigbasis_algebra::{Field, Vars};
use sigbasis_runtime::Map;

use super::images::Rows;
use crate::macaulay::{Results, Shape, Skeleton};

/// The coefficients of some results on the shape that was learned, unless they have a lead or a term that it lacks.
pub fn align<F: Field, N: Vars>(field: &F, results: Results<F, N>, learned: &Shape<N>) -> Option<Rows<F>> {
    let (own, tails) = results.into_tails();
    let has_same_outline = own.polys.len() == learned.polys.len()
        && own.truncated == learned.truncated
        && own.signatures == learned.signatures;
    if !has_same_outline {
        return None;
    }
    let mut aligner = Aligner::new(field, &own, learned);
    let row = |(skeletons, tail): ((&Option<Skeleton>, &Option<Skeleton>), _)| match skeletons {
        (Some(own), Some(learned)) => aligner.row(own, tail, learned),
        (None, None) => Some(Vec::new()),
        _ => None,
    };
    own.polys.iter().zip(&learned.polys).zip(tails).map(row).collect()
}

struct Aligner<'a, F: Field> {
    field: &'a F,
    /// For each place in the pool of the results, that of its term in the learned pool.
    places: Vec<Option<u32>>,
    /// A coefficient for each place in the learned pool. Between rows all are zero.
    dense: Vec<F::Elem>,
}

impl<'a, F: Field> Aligner<'a, F> {
    fn new<N: Vars>(field: &'a F, own: &Shape<N>, learned: &Shape<N>) -> Self {
        let of_term: Map<_, u32> = (0..learned.pool.len() as u32).map(|place| (learned.term(place), place)).collect();
        let places = (0..own.pool.len() as u32).map(|place| of_term.get(&own.term(place)).copied()).collect();
        Self { field, places, dense: vec![field.zero(); learned.pool.len()] }
    }

    fn row(&mut self, own: &Skeleton, tail: Vec<F::Elem>, learned: &Skeleton) -> Option<Vec<F::Elem>> {
        if own.lead.map(|lead| self.places[lead as usize]) != learned.lead.map(Some) {
            return None;
        }
        let mut terms = 0;
        for (&place, a) in own.tail().iter().zip(tail).filter(|(_, a)| !self.field.is_zero(a)) {
            self.dense[self.places[place as usize]? as usize] = a;
            terms += 1;
        }
        let take = |&place: &u32| mem::replace(&mut self.dense[place as usize], self.field.zero());
        let row: Vec<_> = learned.tail().iter().map(take).collect();
        (row.iter().filter(|a| !self.field.is_zero(a)).count() == terms).then_some(row)
    }
}
