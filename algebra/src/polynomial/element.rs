//! What polynomials and vectors share, so that each algorithm is written once for both.

use ark_std::vec::Vec;
use core::fmt;

use sigbasis_orders::MonomialOrder;

use crate::{Field, Polynomial, Ring, Vars, Vector};

/// A [`Polynomial`] or a [`Vector`]: what an ideal or a submodule is made of. The trait is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is neither a `Polynomial` nor a `Vector`")]
pub trait Element: Sealed + Clone + Eq + fmt::Debug + fmt::Display + Send + Sync + 'static {
    /// The ring's field.
    type Field: Field;
    /// The ring's order.
    type Order: MonomialOrder;
    /// The ring's variable count.
    type Vars: Vars;

    /// Whether it is a vector.
    #[doc(hidden)]
    const IS_VECTOR: bool;

    /// The ring.
    fn ring(&self) -> &Ring<Self::Field, Self::Order, Self::Vars>;

    /// The entries of a vector, or the polynomial alone.
    fn entries(&self) -> &[Polynomial<Self::Field, Self::Order, Self::Vars>];

    /// The inverse of [`entries`](Self::entries).
    #[doc(hidden)]
    fn from_entries(
        ring: &Ring<Self::Field, Self::Order, Self::Vars>,
        entries: Vec<Polynomial<Self::Field, Self::Order, Self::Vars>>,
    ) -> Self;
}

pub trait Sealed {}

impl<F: Field, O: MonomialOrder, N: Vars> Sealed for Polynomial<F, O, N> {}

impl<F: Field, O: MonomialOrder, N: Vars> Sealed for Vector<F, O, N> {}

impl<F: Field, O: MonomialOrder, N: Vars> Element for Polynomial<F, O, N> {
    type Field = F;
    type Order = O;
    type Vars = N;
    const IS_VECTOR: bool = false;

    fn ring(&self) -> &Ring<F, O, N> {
        &self.ring
    }

    fn entries(&self) -> &[Self] {
        core::slice::from_ref(self)
    }

    fn from_entries(ring: &Ring<F, O, N>, mut entries: Vec<Self>) -> Self {
        entries.pop().unwrap_or_else(|| ring.zero())
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Element for Vector<F, O, N> {
    type Field = F;
    type Order = O;
    type Vars = N;
    const IS_VECTOR: bool = true;

    fn ring(&self) -> &Ring<F, O, N> {
        &self.ring
    }

    fn entries(&self) -> &[Polynomial<F, O, N>] {
        self
    }

    fn from_entries(ring: &Ring<F, O, N>, entries: Vec<Polynomial<F, O, N>>) -> Self {
        Self { ring: ring.clone(), entries }
    }
}
