//! What a walk finds, and its way into polynomials.

use ark_std::{boxed::Box, sync::Arc, vec, vec::Vec};

use sigbasis_algebra::{Field, Monomial, Vars};
use sigbasis_signatures::Signature;

use super::span::Dependency;
use crate::engine::{Results, Shape, Skeleton};
use crate::linear::StoredRow;

pub struct Found<F: Field, N: Vars> {
    /// Ascending.
    pub staircase: Vec<Monomial<N>>,
    /// The rules lead → tail of the kernel, ascending, with their tails on the staircase.
    pub rules: Vec<(Monomial<N>, Dependency<F>)>,
    /// The preimage of each vector that was asked about, if it has one.
    pub preimages: Vec<Option<Dependency<F>>>,
}

impl<F: Field, N: Vars> Found<F, N> {
    /// The rules and then the preimages, over one support. The signatures are the staircase.
    pub fn into_results(self) -> Results<F, N> {
        let size = self.staircase.len();
        let support: Arc<[u32]> = (0..size as u32).rev().collect();
        let (leads, rules): (Vec<_>, Vec<_>) = self.rules.into_iter().unzip();
        let rules = rules.into_iter().zip(size as u32..).map(|(tail, lead)| Some((Some(lead), tail)));
        let mut tails: Vec<_> = rules.chain(self.preimages.into_iter().map(|u| u.map(|u| (None, u)))).collect();
        let skeleton = |(lead, tail): &(Option<u32>, Dependency<F>)| Skeleton {
            row: StoredRow::from(0),
            lead: *lead,
            support: support.clone(),
            start: size - tail.len(),
        };
        let shape = Shape {
            components: vec![0; size + leads.len()],
            polys: tails.iter().map(|tail| tail.as_ref().map(skeleton)).collect(),
            signatures: self.staircase.iter().map(|&m| Signature::new(m, 0)).collect(),
            pool: Arc::new([self.staircase, leads].concat()),
            truncated: false,
        };
        let tail = move |position: usize, _: &_| {
            tails[position].take().map_or(Vec::new(), |(_, tail)| tail.into_iter().rev().collect())
        };
        Results { shape, tail: Box::new(tail) }
    }
}
