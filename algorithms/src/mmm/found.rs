//! What a walk finds, and its way into polynomials.

use ark_std::{boxed::Box, sync::Arc, vec, vec::Vec};

use sigbasis_algebra::{Field, Monomial, Vars};
use sigbasis_signatures::Signature;

use super::span::Dependency;
use crate::linear::StoredRow;
use crate::macaulay::{Results, Shape, Skeleton};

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
        // The pool is the staircase and then the leads. A tail descends, so it is an end of the reversed staircase.
        let size = self.staircase.len();
        let support: Arc<[u32]> = (0..size as u32).rev().collect();
        let skeleton = |lead: Option<u32>, tail: &Dependency<F>| Skeleton {
            row: StoredRow::from(0),
            lead,
            support: support.clone(),
            start: size - tail.len(),
        };
        let signatures = self.staircase.iter().map(|&m| Signature::new(m, 0)).collect();
        let (mut pool, mut polys, mut tails) = (self.staircase, Vec::new(), Vec::new());
        for (lead, tail) in self.rules {
            polys.push(Some(skeleton(Some(pool.len() as u32), &tail)));
            pool.push(lead);
            tails.push(tail);
        }
        for preimage in self.preimages {
            polys.push(preimage.as_ref().map(|u| skeleton(None, u)));
            tails.push(preimage.unwrap_or_default());
        }
        let components = vec![0; pool.len()];
        let shape = Shape { pool: Arc::new(pool), components, polys, signatures, truncated: false };
        let tail = move |position: usize, _: &_| core::mem::take(&mut tails[position]).into_iter().rev().collect();
        Results { shape, tail: Box::new(tail) }
    }
}
