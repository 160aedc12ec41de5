//! The Hilbert series of a basis.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Element, Polynomial, Result};
use sigbasis_orders::AnyOrder;
use sigbasis_runtime::Monitor;
use sigbasis_signatures::Signature;

use super::{Basis, moved};
use crate::hilbert::{self, HilbertSeries};
use crate::route::whole_basis;

impl<E: Element> Basis<E> {
    /// The Hilbert series of the quotient by the ideal or submodule, with its dimension and degree.
    ///
    /// It does not depend on the ring's order: unless the leads have the top degrees, it comes from a grevlex basis.
    ///
    /// ```
    /// use sigbasis::{UBig, prelude::*};
    ///
    /// let ring = Ring::<Fp<7>, Lex, U3>::new(["x", "y", "z"])?;
    /// let twisted_cubic = groebner_basis(&[ring.parse("x - z^3")?, ring.parse("y - z^2")?])?;
    /// let series = twisted_cubic.hilbert_series()?;
    /// assert_eq!((series.dimension(), series.degree()), (Some(1), &UBig::from(3u8)));
    /// assert_eq!(series.to_string(), "(1-3*t^2+2*t^3)/(1-t)^3");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`TooLarge`](sigbasis_algebra::Error::TooLarge) past 256 MB of numerator, and the limits of
    /// [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.monitored(|monitor| {
            let mut ideals = vec![Vec::new(); self.phi().rank()];
            for lead in self.leads_by_degree(monitor)? {
                ideals[lead.index()].push(*lead.monomial());
            }
            hilbert::series(&ideals, self.ring().names().len(), monitor)
        })
    }

    /// The leading terms under an order that compares degrees first.
    fn leads_by_degree(&self, monitor: &mut Monitor) -> Result<Vec<Signature<E::Vars>>> {
        let leads = self.leading_terms();
        let degree = |f: &E| f.entries().iter().filter_map(Polynomial::degree).max();
        if self.iter().zip(&leads).all(|(f, lead)| degree(f) == Some(lead.monomial().degree())) {
            return Ok(leads);
        }
        let grevlex = self.ring().with_order(AnyOrder::GrevLex)?;
        let phi = moved(self, &grevlex, monitor)?;
        let basis = whole_basis(&phi, monitor)?;
        Ok(basis.iter().filter_map(|f| phi.leading_term(f)).collect())
    }
}
