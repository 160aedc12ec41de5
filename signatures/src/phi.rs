use ark_std::vec::Vec;

use sigbasis_algebra::{Element, Error, Result, Ring, Vector};
use sigbasis_orders::VectorOrder;

use crate::Signature;

/// The homomorphism φ: k\[X\]^m → k\[X\]^r that sends eᵢ to the generator fᵢ.
///
/// Its image is the ideal or submodule of the generators, and its kernel is their syzygies. The algorithms also take
/// a plain list; a `Phi` serves when the list may be empty, or to choose the order on vectors.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let [x, y] = ring.variables()?;
/// let phi = Phi::new(&ring, [x.clone(), y.clone()])?;
/// assert!(phi.apply(&ring.vector([y, -x])?)?.is_zero());
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Phi<E: Element> {
    ring: Ring<E::Field, E::Order, E::Vars>,
    generators: Vec<E>,
    rank: usize,
    vector_order: VectorOrder,
}

impl<E: Element> Eq for Phi<E> {}

impl<E: Element> Phi<E> {
    /// The map of these polynomials, or of these vectors. Zeros and repeats keep their places.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], and [`Error::Length`] for vectors of two lengths.
    pub fn new(ring: &Ring<E::Field, E::Order, E::Vars>, generators: impl IntoIterator<Item = E>) -> Result<Self> {
        let generators: Vec<E> = generators.into_iter().collect();
        let rank = generators.first().map_or(1, |first| first.entries().len());
        let phi = Self { ring: ring.clone(), generators, rank, vector_order: VectorOrder::default() };
        phi.generators.iter().try_for_each(|generator| phi.check_element(generator))?;
        Ok(phi)
    }

    /// The same map, with this order on the terms of vectors.
    #[must_use]
    pub fn with_vector_order(self, vector_order: VectorOrder) -> Self {
        Self { vector_order, ..self }
    }

    /// A map into the same module, of generators that are known to lie in it.
    #[doc(hidden)]
    pub fn with_generators(&self, generators: Vec<E>) -> Self {
        Self { ring: self.ring.clone(), generators, ..*self }
    }

    /// The same map, whose generators are known to have this many entries, also if there are none.
    #[doc(hidden)]
    #[must_use]
    pub fn with_rank(self, rank: usize) -> Self {
        Self { rank, ..self }
    }

    /// The ring.
    pub fn ring(&self) -> &Ring<E::Field, E::Order, E::Vars> {
        &self.ring
    }

    /// The generators f₁, …, fₘ.
    pub fn generators(&self) -> &[E] {
        &self.generators
    }

    /// The generators, by value.
    pub fn into_generators(self) -> Vec<E> {
        self.generators
    }

    /// The largest term of a polynomial, or of a vector under the vector order, unless it is zero.
    pub fn leading_term(&self, element: &E) -> Option<Signature<E::Vars>> {
        let leads =
            element.entries().iter().enumerate().filter_map(|(i, f)| Some(Signature::new(*f.leading_monomial()?, i)));
        leads.max_by(|a, b| {
            self.vector_order.compare(a.index().cmp(&b.index()), || self.ring.compare(a.monomial(), b.monomial()))
        })
    }

    /// The number r of entries in a generator. It is 1 for polynomials, and when there are no generators.
    pub fn rank(&self) -> usize {
        self.rank
    }

    /// The order on the terms of vectors.
    pub fn vector_order(&self) -> VectorOrder {
        self.vector_order
    }

    /// φ(u) = Σ uᵢ·fᵢ, by plain arithmetic.
    ///
    /// # Errors
    /// [`Error::Length`] unless u has one entry for each generator, and those of multiplication.
    pub fn apply(&self, u: &Vector<E::Field, E::Order, E::Vars>) -> Result<E> {
        Error::check_length("cofactors", self.generators.len(), u.len())?;
        let entry = |k: usize| {
            let products = u.iter().zip(&self.generators).map(|(c, f)| c.checked_mul(&f.entries()[k]));
            self.ring.sum(products.collect::<Result<Vec<_>>>()?)
        };
        Ok(E::from_entries(&self.ring, (0..self.rank).map(entry).collect::<Result<_>>()?))
    }

    /// Fails unless the element lies in φ's target.
    #[doc(hidden)]
    pub fn check_element(&self, element: &E) -> Result<()> {
        self.ring.check_same(element.ring())?;
        Error::check_length("entries", self.rank, element.entries().len())
    }
}

/// What the algorithms take: a list of polynomials or vectors, a [`Phi`] or a basis, or a reference to one.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a list of generators",
    note = "pass a slice, array or `Vec` of polynomials or vectors, or a `Phi`"
)]
pub trait Generators {
    /// [`Polynomial`](sigbasis_algebra::Polynomial) or [`Vector`].
    type Element: Element;

    /// The map that the generators define.
    ///
    /// # Errors
    /// Those of [`Phi::new`], and [`Error::Empty`] for an empty list, which names no ring.
    fn to_phi(&self) -> Result<Phi<Self::Element>>;
}

impl<E: Element> Generators for [E] {
    type Element = E;

    fn to_phi(&self) -> Result<Phi<E>> {
        Phi::new(self.first().ok_or(Error::Empty)?.ring(), self.iter().cloned())
    }
}

impl<E: Element, const K: usize> Generators for [E; K] {
    type Element = E;

    fn to_phi(&self) -> Result<Phi<E>> {
        self.as_slice().to_phi()
    }
}

impl<E: Element> Generators for Vec<E> {
    type Element = E;

    fn to_phi(&self) -> Result<Phi<E>> {
        self.as_slice().to_phi()
    }
}

impl<E: Element> Generators for Phi<E> {
    type Element = E;

    fn to_phi(&self) -> Result<Self> {
        Ok(self.clone())
    }
}

impl<G: Generators + ?Sized> Generators for &G {
    type Element = G::Element;

    fn to_phi(&self) -> Result<Phi<G::Element>> {
        G::to_phi(self)
    }
}
