//! A basis over the rationals, modulo a prime.

use sigbasis_algebra::{Field, Result, Vars, Zp};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Monitor;

use crate::basis::{Basis, GroebnerBasis};
use crate::route::fglm;

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The image, unless the prime divides a denominator.
    pub(crate) fn modulo(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<GroebnerBasis<Zp, O, N>>> {
        debug_assert!(F::IS_RATIONALS);
        let image = fglm::modulo(self.phi(), field, monitor)?;
        Ok(image.map(|image| Basis::from_reduced(image, self.settings(), *self.statistics())))
    }
}
