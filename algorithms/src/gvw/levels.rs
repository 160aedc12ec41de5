//! From signatures to levels: the sweep knows no monomials, so it is told only how the rows' signatures are ordered.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Index, IndexVec, Map, sort};
use sigbasis_signatures::internals::{Batch, ElementId, Elements, JPair, Parents};

use crate::linear::{Level, MatrixRow};
use crate::macaulay::{MacaulayMatrix, PolyId};

/// The rows of a matrix whose signatures lie in its batch: the seeds, and the reducers that a result could displace.
/// Every other reducer is below the whole batch, and keeps the bottom level.
pub struct Levels<S> {
    pairs: Vec<JPair<S>>,
    /// For each row, its place among the pairs.
    places: IndexVec<MatrixRow, Option<u32>>,
}

impl<S: Packing> Levels<S> {
    /// Gives each of those rows the place of its signature among theirs, from 1 on.
    pub fn assign<T: Packing<Free = S>>(
        macaulay: &mut MacaulayMatrix<T>,
        batch: &Batch<S>,
        elements: &Elements<S, impl MonomialOrder, impl ModuleOrder>,
        element_of: &Map<PolyId, ElementId>,
    ) -> Result<Self> {
        let (order, least) = (elements.order(), &batch.pairs[0].signature);
        let mut pairs = batch.pairs.clone();
        let mut rows = macaulay.matrix.seeds.clone();
        for (row, reducer) in macaulay.matrix.rows.enumerate().skip(pairs.len()) {
            // What the run works modulo has no signature.
            let Some(&element) = element_of.get(&reducer.coefficients) else { continue };
            let lead = macaulay.term(reducer.lead.expect("a reducer has a lead")).to_free();
            let signature = elements.signature_of_multiple(element, &lead);
            if let Some(signature) = signature.filter(|signature| order.compare(signature, least).is_ge()) {
                pairs.push(JPair { signature: signature.checked()?, parents: Parents::Displaced(element) });
                rows.push(row);
            }
        }

        let mut ascending: Vec<usize> = (0..pairs.len()).collect();
        sort::by(&mut ascending, &|a, b| order.compare(&pairs[a].signature, &pairs[b].signature));
        let mut places: IndexVec<MatrixRow, Option<u32>> = vec![None; macaulay.matrix.rows.len()].into();
        for (below, equal) in ascending.chunk_by(|&a, &b| pairs[a].signature == pairs[b].signature).enumerate() {
            for &place in equal {
                macaulay.matrix.rows[rows[place]].level = Level::new(below + 1);
                places[rows[place]] = Some(place as u32);
            }
        }
        debug_assert!(macaulay.matrix.seeds.iter().enumerate().all(|(place, seed)| seed.get() == place));
        Ok(Self { pairs, places })
    }

    /// The J-pair that a row stands for. A row that the reduction has added stands for none.
    pub fn j_pair(&self, row: MatrixRow) -> Option<JPair<S>> {
        self.places.get(row).copied().flatten().map(|place| self.pairs[place as usize])
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.pairs.as_slice()) + size_of_val(self.places.as_slice())
    }
}
