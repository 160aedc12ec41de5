//! The change of order.

use sigbasis_algebra::{Field, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Monitor;
use sigbasis_signatures::Phi;

use super::{Basis, GroebnerBasis};
use crate::route;

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The reduced basis of the same ideal under another order.
    ///
    /// With finitely many solutions, and not too many, this is FGLM. Otherwise it is mostly F4, driven by the
    /// Hilbert series of this basis.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// let basis = groebner_basis(&[ring.parse("x^2 - y")?, ring.parse("y^2 - x")?])?;
    /// assert_eq!(basis.to_order(Lex)?.to_string(), "y^4-y, x-y^2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Order`](sigbasis_algebra::Error::Order) if the order does not suit the ring, and the limits of
    /// [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn to_order<P: MonomialOrder>(&self, order: P) -> Result<GroebnerBasis<F, P, N>> {
        self.monitored(|monitor| self.to_order_in(order, monitor))
    }

    pub(crate) fn to_order_in<P: MonomialOrder>(
        &self,
        order: P,
        monitor: &mut Monitor,
    ) -> Result<GroebnerBasis<F, P, N>> {
        let ring = self.ring().with_order(order)?;
        let elements = route::change_order(self.phi(), &ring, monitor)?;
        Ok(Basis::from_reduced(Phi::new(&ring, elements)?, self.settings(), monitor.statistics))
    }
}
