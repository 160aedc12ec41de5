mod any;
mod block;
mod classic;
mod derived;
#[cfg(feature = "serde")]
mod stored;
mod weights;

use core::{cmp::Ordering, fmt::Debug};

pub use any::AnyOrder;
pub use block::Block;
pub use classic::{DegLex, GrevLex, Lex};
pub use derived::WeightRow;
pub use weights::{MatrixOrder, Weighted};

use crate::{Exponents, OrderError};

/// A total order on monomials in which 1 is the smallest, and a < b implies a·t < b·t.
///
/// ```
/// use core::cmp::Ordering;
/// use sigbasis::prelude::*;
///
/// /// Lex with the last variable largest.
/// #[derive(Clone, Debug, Default, PartialEq)]
/// struct InvLex;
///
/// impl MonomialOrder for InvLex {
///     fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
///         b.cmp_revlex(a)
///     }
/// }
///
/// assert!(InvLex.compare(&[5, 0], &[0, 1]).is_lt());
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a monomial order",
    note = "a ring is `Ring<field, order, variable count>`, as in `Ring<Fp<32003>, GrevLex, U3>`"
)]
pub trait MonomialOrder: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// Whether every value of the type has a grade, so that the detour for other orders need not be compiled.
    #[doc(hidden)]
    const GRADED: bool = false;

    /// Whether every value of the type is also an [`AnyOrder`], from which the orders of related rings can be derived.
    #[doc(hidden)]
    const BUILT_IN: bool = false;

    /// Compares two monomials.
    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering;

    /// The weighted degree that this order compares first, if it has one and every weight is positive.
    ///
    /// It lets the algorithms work a degree at a time, which is much faster. Return `Some` always or never.
    fn grade<E: Exponents>(&self, _monomial: &E) -> Option<u64> {
        None
    }

    /// Whether this is [`GrevLex`], whose monomials the engine sorts by integer keys.
    #[doc(hidden)]
    fn is_grevlex(&self) -> bool {
        false
    }

    /// This order as an [`AnyOrder`], if it is built in.
    #[doc(hidden)]
    fn to_any(&self) -> Option<AnyOrder> {
        None
    }

    /// Whether the order suits a ring of this many variables.
    ///
    /// # Errors
    /// The reason why it does not.
    fn check(&self, _variables: usize) -> Result<(), OrderError> {
        Ok(())
    }
}
