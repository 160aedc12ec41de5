//! A criterion of the caller's own.

use crate::JPairView;

/// A test that spares J-pairs their reduction. It is asked about each one that the built-in criteria let pass.
///
/// The engine cannot check a ruling without the reduction that it saves, so a wrong one can give a wrong basis.
/// `conformance::criterion` tests a criterion on systems that are small enough to solve without it.
///
/// ```
/// use sigbasis::prelude::*;
/// use sigbasis::research::{Criterion, JPairView, Ruling, TermView};
///
/// /// For generators of which the second is a multiple of the first.
/// struct SecondIsRedundant;
///
/// impl Criterion for SecondIsRedundant {
///     fn judge<P: JPairView>(&mut self, pair: &P) -> Ruling {
///         if pair.signature().index() == 1 { Ruling::Syzygy } else { Ruling::Reduce }
///     }
/// }
/// ```
pub trait Criterion: Sync {
    /// What is known of a J-pair. It may be asked more than once about one.
    fn judge<P: JPairView>(&mut self, pair: &P) -> Ruling;
}

/// What a [`Criterion`] knows of a J-pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ruling {
    /// Nothing, so it must be reduced.
    Reduce,
    /// It would reduce to zero. Its signature joins H.
    Syzygy,
    /// It would reduce to a pair that is super top-reducible.
    Covered,
}

/// The built-in criteria alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NoCriterion;

impl Criterion for NoCriterion {
    #[inline]
    fn judge<P: JPairView>(&mut self, _: &P) -> Ruling {
        Ruling::Reduce
    }
}
