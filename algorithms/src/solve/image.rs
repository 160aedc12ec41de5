//! A basis over the rationals, modulo a prime.

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Polynomial, Result, Vars, Zp};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Monitor;
use sigbasis_signatures::Phi;

use crate::{Basis, GroebnerBasis, modular::image};

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The image, unless the prime divides a denominator. The elements are monic, so it is a reduced basis too.
    pub(crate) fn modulo(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<GroebnerBasis<Zp, O, N>>> {
        debug_assert!(F::IS_RATIONALS);
        let (ring, mut elements) = (self.ring().with_field(*field)?, Vec::new());
        for (pool, support, coefficients) in self.iter().map(Polynomial::parts) {
            monitor.tick(1000 * support.len())?;
            let images = coefficients.iter().map(|a| image(F::AS_RATIONALS?.fraction(a), field));
            let Some(images) = images.collect::<Option<Vec<_>>>() else { return Ok(None) };
            let (support, images) = support.iter().copied().zip(images).filter(|(_, a)| *a != 0).unzip();
            elements.push(Polynomial::from_pool(&ring, pool.clone(), support, images));
        }
        Ok(Some(Basis::from_reduced(Phi::new(&ring, elements)?, self.settings(), *self.statistics())))
    }
}
