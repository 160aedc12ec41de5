//! F4 and GVW for a caller who knows the Hilbert series.

use ark_std::vec;

use sigbasis_algebra::{Element, Error, Polynomial, Result, Vars};
use sigbasis_orders::ModuleOrder;
use sigbasis_runtime::Monitor;
use sigbasis_signatures::{Generators, Phi, RewriteOrder, internals::Target};

use super::{F4, Gvw};
use crate::basis::Basis;
use crate::gvw::Goal;
use crate::hilbert::HilbertSeries;
use crate::macaulay::{Inputs, Task};
use crate::route::{self, DrivenF4Task, DrivenGvwTask, Tuning};

impl F4 {
    /// The reduced basis of homogeneous generators whose Hilbert series is known: from a basis under another order, say,
    /// or of another system of the same family. Degrees that lack no lead are skipped, and in the others only about as
    /// many pairs are reduced as there are leads to find.
    ///
    /// The series is trusted. A wrong one is mostly noticed, but one with too few leads can give a list that is no
    /// Gröbner basis.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U3>::new(["x", "y", "z"])?;
    /// let series = groebner_basis(&[ring.parse("x^2")?, ring.parse("y^2")?])?.hilbert_series()?;
    /// let generators = [ring.parse("x^2 + y*z")?, ring.parse("x*y + z^2")?];
    /// assert_eq!(F4::new().basis_with_series(&generators, &series)?, groebner_basis(&generators)?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Inapplicable`] if the generators are not homogeneous, if the ring is boolean, or if the series is seen
    /// to be wrong; and those of [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn basis_with_series<G: Generators>(&self, generators: G, series: &HilbertSeries) -> Result<Basis<G::Element>> {
        let phi = generators.to_phi()?;
        Basis::compute(&phi, &self.0, |monitor| {
            driven(&phi, &DrivenF4Task { numerator: series.numerator(), tuning: Tuning::of(monitor) }, monitor)
        })
    }
}

impl<M: ModuleOrder, R: RewriteOrder> Gvw<M, R> {
    /// [`F4::basis_with_series`] by GVW, which stops as soon as its leads have the series, often well before its strong
    /// basis is complete.
    ///
    /// # Errors
    /// Those of [`F4::basis_with_series`].
    pub fn basis_with_series<G: Generators>(&self, generators: G, series: &HilbertSeries) -> Result<Basis<G::Element>> {
        let phi = generators.to_phi()?;
        let task = DrivenGvwTask { numerator: series.numerator(), gvw: self.task(Goal::Strong) };
        Basis::compute(&phi, &self.settings, |monitor| driven(&phi, &task, monitor))
    }
}

fn driven<E: Element>(phi: &Phi<E>, task: &impl Task<E::Order>, monitor: &mut Monitor) -> Result<vec::Vec<E>> {
    let is_homogeneous = |f: &E| {
        let degrees = f.entries().iter().flat_map(Polynomial::terms).map(|(_, monomial)| monomial.degree());
        degrees.clone().min() == degrees.max()
    };
    if E::Vars::BOOLEAN || !phi.generators().iter().all(is_homogeneous) {
        return Err(Error::Inapplicable("a Hilbert series can drive a run only on homogeneous generators"));
    }
    let (ring, inputs) = (phi.ring(), Inputs::of(phi.generators()));
    let target = Target { weights: Some(vec![1; ring.names().len()]), ..Target::of(phi) };
    route::run(ring.field(), &inputs, &target, task, monitor)?.elements(ring, 0..phi.rank(), monitor)
}
