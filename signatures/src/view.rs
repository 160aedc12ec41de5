//! What a researcher's own criterion or selection strategy sees of a run. The views cost nothing: they are the
//! engine's packed monomials behind sealed traits.

use core::cmp::Ordering;

use sigbasis_orders::{Exponents, internals::Sealed};

/// A monomial m·eᵢ: a signature, or the leading term of a polynomial or vector. Its [`Exponents`] are those of m. The
/// trait is sealed.
pub trait TermView: Exponents + Copy + Sealed {
    /// The index i, counted from 0. It is 0 for a term of a polynomial.
    fn index(&self) -> usize;

    /// Whether the other is a multiple of this one.
    fn divides(&self, other: &Self) -> bool;
}

/// A J-pair t·(u, f) or a generator (eᵢ, fᵢ), with the strong basis as it stands. The trait is sealed.
pub trait JPairView: Sealed {
    /// The type of its signatures and leads.
    type Term: TermView;

    /// Its signature t·lm(u).
    fn signature(&self) -> Self::Term;

    /// Its lead t·lm(f).
    fn lead(&self) -> Self::Term;

    /// deg m + deg fᵢ, for its signature m·eᵢ.
    fn degree(&self) -> u64;

    /// The position of (u, f) among the [`elements`](Self::elements), or `None` for a generator.
    fn element(&self) -> Option<usize>;

    /// The signature and the lead of each element of G, ascending by signature.
    fn elements(&self) -> impl Iterator<Item = (Self::Term, Self::Term)>;

    /// The signatures in H.
    fn syzygies(&self) -> impl Iterator<Item = Self::Term>;

    /// Compares two signatures in the module order.
    fn cmp_signatures(&self, a: &Self::Term, b: &Self::Term) -> Ordering;

    /// Compares two leads in the ring's order.
    fn cmp_leads(&self, a: &Self::Term, b: &Self::Term) -> Ordering;

    /// The lead of an element's multiple that has this J-pair's signature, if there is such a multiple.
    fn lead_of_multiple(&self, element: usize) -> Option<Self::Term>;
}
