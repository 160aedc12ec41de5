//! The generic library behind trait objects. Each public type holds one, and each method is one virtual call.
//!
//! Whatever is generic here is compiled twelve times, for each ring type in [`choice`], so it does nothing but call the
//! library. The order is always [`AnyOrder`]. A polynomial in a list is a vector of one entry, so that a job is compiled
//! for vectors alone. Only bases and traces have both forms: some jobs need an ideal, and a trace shows the form.

mod basis;
mod choice;
mod jobs;
mod list;
mod points;
mod polynomial;
mod ring;

use core::any::Any;

pub use basis::{AnyBasis, AnyIdeal};
pub use choice::{boolean_ring, ring};
pub use jobs::AnyCofactors;
pub use list::AnyList;
pub use points::AnyPoints;
pub use polynomial::AnyPolynomial;
pub use ring::AnyRing;
use sigbasis::{AnyOrder, Error, Result};

type Ring<F, N> = sigbasis::Ring<F, AnyOrder, N>;
type Polynomial<F, N> = sigbasis::Polynomial<F, AnyOrder, N>;
type Vector<F, N> = sigbasis::Vector<F, AnyOrder, N>;
type Writer<'a, F, N> = sigbasis::SystemWriter<F, AnyOrder, N, &'a mut dyn core::fmt::Write>;

/// An operand as the type that this ring's values have. One of another type belongs to another ring.
fn downcast<T: Any>(operand: &dyn Any) -> Result<&T> {
    operand.downcast_ref().ok_or(Error::RingMismatch)
}
