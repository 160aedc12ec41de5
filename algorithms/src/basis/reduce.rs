//! What the engine computes modulo a basis: normal forms, a larger ideal, and a quotient.

use ark_std::vec::Vec;
use core::slice;

use sigbasis_algebra::{Element, Field, Polynomial, Result, Vars};
use sigbasis_orders::{AnyOrder, MonomialOrder};
use sigbasis_runtime::Monitor;
use sigbasis_signatures::internals::Target;

use super::{Basis, GroebnerBasis};
use crate::gvw::{Goal, GvwTask};
use crate::macaulay::Inputs;
use crate::route::{self, Request, Start};

impl<E: Element> Basis<E> {
    pub(crate) fn normal_forms_in(&self, elements: &[E], monitor: &mut Monitor) -> Result<Vec<E>> {
        elements.iter().try_for_each(|f| self.phi.check_element(f))?;
        route::normal_forms(&self.phi, elements, monitor)
    }

    pub(crate) fn extend_in(&self, generators: &[E], monitor: &mut Monitor) -> Result<Self> {
        generators.iter().try_for_each(|f| self.phi.check_element(f))?;
        let all = self.phi.with_generators([self, generators].concat());
        let request = Request { start: Start::Extension { known: self.len() }, ..Request::WHOLE };
        let elements = route::basis(&all, request, monitor)?.elements;
        Ok(Self::from_reduced(self.phi.with_generators(elements), &self.settings, monitor.statistics))
    }

    /// The unique element congruent to f that has no term in the leading ideal.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U1>::new(["x"])?;
    /// let basis = groebner_basis(&[ring.parse("x^2 + 1")?])?;
    /// assert_eq!(basis.normal_form(&ring.parse("x^3 + 2")?)?.to_string(), "-x+2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`RingMismatch`](sigbasis_algebra::Error::RingMismatch), [`Length`](sigbasis_algebra::Error::Length) for a vector
    /// of another length, and the limits of [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn normal_form(&self, f: &E) -> Result<E> {
        Ok(self.normal_forms(slice::from_ref(f))?.remove(0))
    }

    /// The normal form of each, in one matrix, which is much faster than one at a time.
    ///
    /// # Errors
    /// Those of [`normal_form`](Self::normal_form).
    pub fn normal_forms(&self, elements: &[E]) -> Result<Vec<E>> {
        self.monitored(|monitor| self.normal_forms_in(elements, monitor))
    }

    /// Whether f is a member of the ideal or submodule.
    ///
    /// # Errors
    /// Those of [`normal_form`](Self::normal_form).
    pub fn contains(&self, f: &E) -> Result<bool> {
        Ok(self.normal_form(f)?.entries().iter().all(Polynomial::is_zero))
    }

    /// The basis with more generators. The pairs of this one are not formed again.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U1>::new(["x"])?;
    /// let basis = groebner_basis(&[ring.parse("x^2 - 1")?])?;
    /// assert_eq!(basis.extended(&[ring.parse("x^3 - 1")?])?.to_string(), "x-1");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`normal_form`](Self::normal_form).
    pub fn extended(&self, generators: &[E]) -> Result<Self> {
        self.monitored(|monitor| self.extend_in(generators, monitor))
    }
}

type Operation<F, O, N> =
    fn(&GroebnerBasis<F, O, N>, &Polynomial<F, O, N>, &mut Monitor) -> Result<GroebnerBasis<F, O, N>>;

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    pub(crate) fn quotient_in(&self, f: &Polynomial<F, O, N>, monitor: &mut Monitor) -> Result<Self> {
        let (ring, one) = (self.ring(), self.ring().one());
        let mut inputs = Inputs::of(self);
        self.iter().for_each(|g| inputs.push(&[(1, g.entries())]));
        inputs.push(&[(0, f.entries()), (1, one.entries())]);
        let task = GvwTask::usual(Goal::Quotient);
        let results = route::run(ring.field(), &inputs, &Target::of(self.phi()), &task, monitor)?;
        let elements = results.elements(ring, 1..2, monitor)?;
        Ok(Self::from_reduced(self.phi.with_generators(elements), &self.settings, monitor.statistics))
    }

    /// An operation on this ideal and f, done under grevlex if the order has no grade: GVW modulo a basis has no rival to
    /// fall back on. The operation is given for either type of order.
    pub(super) fn under_graded_order(
        &self,
        f: &Polynomial<F, O, N>,
        here: Operation<F, O, N>,
        there: Operation<F, AnyOrder, N>,
    ) -> Result<Self> {
        self.ring().check_same(f.ring())?;
        self.monitored(|monitor| {
            if const { O::GRADED } || Target::of(self.phi()).is_graded() {
                return here(self, f, monitor);
            }
            let graded = self.to_order_in(AnyOrder::GrevLex, monitor)?;
            there(&graded, &f.map_to(graded.ring(), Clone::clone)?, monitor)?
                .to_order_in(self.ring().order().clone(), monitor)
        })
    }

    /// The ideal quotient I : f = {u : u·f ∈ I}, read off the syzygies of f modulo I, as G2V does.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// let basis = groebner_basis(&[ring.parse("x^2*y")?])?;
    /// assert_eq!(basis.quotient(&ring.parse("x")?)?.to_string(), "x*y");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`normal_form`](Self::normal_form).
    pub fn quotient(&self, f: &Polynomial<F, O, N>) -> Result<Self> {
        self.under_graded_order(f, Self::quotient_in, GroebnerBasis::quotient_in)
    }
}
