use ark_std::vec::Vec;

use sigbasis_algebra::{Element, Polynomial, Result, Vars};
use sigbasis_runtime::Statistics;
use sigbasis_signatures::{Generators, Phi, Signature};

/// What a computation found up to a degree. It need not be a Gröbner basis, and so it has none of a
/// [`Basis`](crate::Basis)'s methods. See [`Algorithm::truncated`](crate::Algorithm::truncated).
#[derive(Clone, Debug)]
pub struct Truncated<E: Element> {
    phi: Phi<E>,
    degree: u64,
    complete: bool,
    statistics: Statistics,
}

impl<E: Element> Truncated<E> {
    pub(crate) fn new(
        generators: &Phi<E>,
        mut elements: Vec<E>,
        degree: u64,
        finished: bool,
        statistics: Statistics,
    ) -> Self {
        let is_homogeneous = |f: &E| {
            let degrees = f.entries().iter().flat_map(Polynomial::terms).map(|(_, monomial)| monomial.degree());
            degrees.clone().min() == degrees.max()
        };
        // Unless the order compares degrees first, a reduction can raise the degree past the bound.
        let count = elements.len();
        elements.retain(|f| f.entries().iter().all(|entry| entry.degree() <= Some(degree)));
        let finished = finished && elements.len() == count;
        let boolean = E::Vars::BOOLEAN;
        let complete = finished || !boolean && generators.generators().iter().all(is_homogeneous);
        Self { phi: generators.with_generators(elements), degree, complete, statistics }
    }

    /// Members of the ideal that are monic, interreduced and ascending. None has a term above the degree.
    pub fn elements(&self) -> &[E] {
        self.phi.generators()
    }

    /// The leading term of each element.
    pub fn leading_terms(&self) -> Vec<Signature<E::Vars>> {
        self.elements().iter().filter_map(|element| self.phi.leading_term(element)).collect()
    }

    /// The bound on the degree.
    pub fn degree(&self) -> u64 {
        self.degree
    }

    /// Whether the elements are known to be the reduced basis's up to the degree: the generators are homogeneous, or the
    /// bound left nothing undone.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The counts of the computation.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

impl<E: Element> Generators for Truncated<E> {
    type Element = E;

    fn to_phi(&self) -> Result<Phi<E>> {
        Ok(self.phi.clone())
    }
}
