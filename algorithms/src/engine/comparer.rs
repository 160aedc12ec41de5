//! The order of the columns of a matrix.

use ark_std::boxed::Box;
use core::cmp::Ordering;

use sigbasis_algebra::internals::Packing;
use sigbasis_orders::{MonomialOrder, VectorOrder};
use sigbasis_signatures::internals::{Target, Term};

pub type PassiveOrder<'a, T> = Box<dyn Fn(&Term<T>, &Term<T>) -> Ordering + Sync + 'a>;

/// The order on all terms, active and passive.
pub struct Comparer<'a, T, O> {
    pub target: &'a Target<O>,
    pub passive_order: Option<&'a PassiveOrder<'a, T>>,
}

impl<T: Packing, O: MonomialOrder> Comparer<'_, T, O> {
    /// A number that never decreases along the order, and tells most terms apart under grevlex.
    #[inline]
    pub fn key(&self, term: &Term<T>) -> u128 {
        let passive = term.component as usize >= self.target.rank;
        let position = match (passive, self.passive_order, self.target.vector_order) {
            (true, Some(_), _) => return 0,
            (false, _, VectorOrder::Top) => 0,
            _ => term.component,
        };
        if position >= (1 << 15) - 1 || !self.target.order.is_grevlex() {
            return u128::from(!passive) << 127 | u128::from(position.min((1 << 15) - 1)) << 112 | ((1 << 112) - 1);
        }
        u128::from(!passive) << 127
            | u128::from(position) << 112
            | grevlex_key(&term.monomial, self.target.variables) >> 16
    }

    #[inline]
    pub fn compare(&self, a: &Term<T>, b: &Term<T>) -> Ordering {
        if a.component == b.component {
            return self.target.order.compare(&a.monomial, &b.monomial);
        }
        let rank = self.target.rank as u32;
        match (a.component < rank, b.component < rank, self.passive_order) {
            (true, true, _) => self.target.compare(a, b),
            (false, false, Some(order)) => order(a, b),
            (false, false, None) => a.component.cmp(&b.component),
            (a, b, _) => a.cmp(&b),
        }
    }
}

/// The degree, and then stars and bars from the last variable on: a 0 for each factor, and a 1 between variables.
#[inline]
fn grevlex_key<T: Packing>(monomial: &T, variables: usize) -> u128 {
    const BITS: u64 = 120;
    let degree = monomial.degree();
    if degree >= 255 {
        return u128::MAX;
    }
    let from = |place: u64| (1u128 << (BITS - place.min(BITS))) - 1;
    let (mut later, mut key) = (degree, u128::from(degree) << BITS | from(0));
    for (variable, exponent) in monomial.powers() {
        later -= u64::from(exponent);
        let start = (variables - 1 - variable) as u64 + later;
        key ^= from(start) ^ from(start + u64::from(exponent));
    }
    key
}
