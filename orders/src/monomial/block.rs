use core::cmp::Ordering;

use crate::{AnyOrder, Exponents, MonomialOrder, OrderError, exponents::Window};

/// One order on the first variables, with ties broken by another on the rest. It eliminates the first block.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let order = Block::new(1, GrevLex, GrevLex);
/// assert!(order.compare(&[1, 0, 0], &[0, 9, 9]).is_gt());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block<A, B> {
    pub(super) size: usize,
    pub(super) first: A,
    pub(super) rest: B,
}

impl<A, B> Block<A, B> {
    /// `first` on the first `size` variables, then `rest` on the others.
    pub const fn new(size: usize, first: A, rest: B) -> Self {
        Self { size, first, rest }
    }
}

impl<A: MonomialOrder, B: MonomialOrder> MonomialOrder for Block<A, B> {
    const BUILT_IN: bool = A::BUILT_IN && B::BUILT_IN;

    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        let (a, b) = Window::pair(a, b);
        let (a, b) = (a.split(self.size), b.split(self.size));
        self.first.compare(&a.0, &b.0).then_with(|| self.rest.compare(&a.1, &b.1))
    }

    fn check(&self, variables: usize) -> Result<(), OrderError> {
        let rest = variables.checked_sub(self.size).ok_or(OrderError::BlockSize { block: self.size, variables })?;
        self.first.check(self.size)?;
        self.rest.check(rest)
    }

    fn to_any(&self) -> Option<AnyOrder> {
        Some(Block::new(self.size, self.first.to_any()?, self.rest.to_any()?).into())
    }
}
