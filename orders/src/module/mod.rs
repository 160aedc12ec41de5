mod classic;

use core::{cmp::Ordering, fmt::Debug};

pub use classic::{AnyModuleOrder, DegreePot, Pot, Schreyer, Top};

use crate::{MonomialOrder, OrderError, exponents::Variable};

/// Marks the traits that only the crates of sigbasis may implement, so that they can gain methods.
#[doc(hidden)]
pub trait Sealed {}

/// A monomial m·eᵢ of k\[X\]^m as a module order sees it, where eᵢ stands for the generator fᵢ.
///
/// Its *image* is m·lm(fᵢ). A zero generator's leading monomial counts as 1. The trait is sealed.
pub trait ModuleTerm: Sealed {
    /// The index i, from 0.
    fn index(&self) -> usize;

    /// The exponent of a variable in m.
    fn exponent(&self, variable: usize) -> u64;

    /// deg m + deg fᵢ.
    fn degree(&self) -> u64;

    /// The [grade](crate::MonomialOrder::grade) of m, if the ring's order has one.
    fn grade(&self) -> Option<u64>;

    /// A [batch](ModuleOrder::batch) that never decreases along [`cmp_image`](Self::cmp_image).
    fn image_batch(&self) -> Option<(u64, u64)>;

    /// Compares the monomials m in the ring's order.
    fn cmp_monomial(&self, other: &Self) -> Ordering;

    /// Compares the images in the ring's order, or in the [`VectorOrder`] if the generators are vectors.
    fn cmp_image(&self, other: &Self) -> Ordering;
}

/// A total order on the monomials m·eᵢ that agrees with the ring's order on each eᵢ, and in which
/// a < b implies t·a < t·b. It orders signatures and syzygies.
///
/// ```
/// use core::cmp::Ordering;
/// use sigbasis::prelude::*;
///
/// /// Position over term, with the first generator largest.
/// #[derive(Clone, Debug)]
/// struct FirstLargest;
///
/// impl ModuleOrder for FirstLargest {
///     fn compare<T: ModuleTerm>(&self, a: &T, b: &T) -> Ordering {
///         b.index().cmp(&a.index()).then_with(|| a.cmp_monomial(b))
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a module order",
    note = "the built-in ones are `Schreyer`, `Pot`, `Top`, `DegreePot` and `AnyModuleOrder`"
)]
pub trait ModuleOrder: Clone + Debug + Send + Sync + 'static {
    /// Compares two monomials of the module.
    fn compare<T: ModuleTerm>(&self, a: &T, b: &T) -> Ordering;

    /// A key that never decreases along the order, and grows when a term is multiplied by a variable.
    ///
    /// GVW reduces all the signatures of one key in one matrix. Without a key it takes those below x·s, for the
    /// least pending signature s and the least variable x. Return `Some` always or never.
    fn batch<T: ModuleTerm>(&self, _term: &T) -> Option<(u64, u64)> {
        None
    }

    /// Whether it is an order only over a monomial order that compares total degrees first. GVW then refuses others.
    fn needs_degree_order(&self) -> bool {
        false
    }
}

/// The order on the terms of vectors, when the generators are vectors. The last entry is the largest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "lowercase"))]
#[non_exhaustive]
pub enum VectorOrder {
    /// The monomial, then the position.
    #[default]
    Top,
    /// The position, then the monomial.
    Pot,
}

impl VectorOrder {
    /// Compares two terms, given how their positions and their monomials compare.
    #[inline]
    pub fn compare(self, positions: Ordering, monomials: impl FnOnce() -> Ordering) -> Ordering {
        match self {
            Self::Pot if positions.is_ne() => positions,
            _ => monomials().then(positions),
        }
    }
}

/// Fails unless a module order suits the order of a ring with this many variables.
pub fn check_module_order(
    module_order: &impl ModuleOrder,
    order: &impl MonomialOrder,
    variables: usize,
) -> Result<(), OrderError> {
    let degrees_first = || (0..variables).all(|x| order.grade(&Variable(x)) == Some(1));
    if module_order.needs_degree_order() && !degrees_first() { Err(OrderError::NeedsDegreeOrder) } else { Ok(()) }
}
