//! Syzygies and cofactors: GVW with the u of each pair (u, φ(u)) carried along in passive columns.

use ark_std::vec::Vec;
use core::{fmt, ops::Deref, slice};

use sigbasis_algebra::{Element, Field, Polynomial, Result, Vars, Vector};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Monitor, Statistics};
use sigbasis_signatures::{Generators, Phi, RewriteOrder, Signature, internals::Target};

use crate::api::Gvw;
use crate::basis::Basis;
use crate::basis::write_list;
use crate::gvw::{Goal, GvwTask};
use crate::macaulay::{Inputs, NormalForms};
use crate::route;

type VectorOf<E> = Vector<<E as Element>::Field, <E as Element>::Order, <E as Element>::Vars>;
pub(super) type SyzygiesOf<E> = Syzygies<<E as Element>::Field, <E as Element>::Order, <E as Element>::Vars>;

/// Adds the pairs (fᵢ, eᵢ).
fn push_pairs<'a, E: Element>(
    inputs: &mut Inputs<'a, E::Field, E::Vars>,
    phi: &'a Phi<E>,
    one: &'a Polynomial<E::Field, E::Order, E::Vars>,
) {
    for (generator, unit) in phi.generators().iter().zip(phi.rank()..) {
        inputs.push(&[(0, generator.entries()), (unit, slice::from_ref(one))]);
    }
}

impl<M: ModuleOrder, R: RewriteOrder> Gvw<M, R> {
    /// The reduced Gröbner basis of the syzygies of some generators, under the module order.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U3>::new(["x", "y", "z"])?;
    /// let first = Gvw::new().syzygies(&ring.variables::<3>()?)?;
    /// let second = Gvw::new().syzygies(&first)?;
    /// assert_eq!((first.len(), second.len()), (3, 1)); // the Koszul complex
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Algorithm::basis`](crate::Algorithm::basis), and [`TooLarge`](sigbasis_algebra::Error::TooLarge)
    /// past 2²⁶ entries in all.
    pub fn syzygies<G: Generators>(&self, generators: G) -> Result<SyzygiesOf<G::Element>> {
        self.syzygies_by(&generators.to_phi()?, Goal::Syzygies)
    }

    pub(super) fn syzygies_by<E: Element>(&self, phi: &Phi<E>, goal: Goal) -> Result<SyzygiesOf<E>> {
        let (ring, rank, one) = (phi.ring(), phi.rank(), phi.ring().one());
        Monitor::run(&self.settings, |monitor| {
            let mut inputs = Inputs::new();
            push_pairs(&mut inputs, phi, &one);
            let results = route::run(ring.field(), &inputs, &Target::of(phi), &self.task(goal), monitor)?;
            let signatures =
                results.shape.leads().map(|lead| Signature::new(*lead.monomial(), lead.index() - rank)).collect();
            let vectors = results.elements(ring, rank..rank + phi.generators().len(), monitor)?;
            Ok(Syzygies {
                vectors: Phi::new(ring, vectors)?.with_rank(phi.generators().len()),
                signatures,
                statistics: monitor.statistics,
            })
        })
    }

    /// The reduced Gröbner basis, with each element written in the generators.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// let phi = Phi::new(&ring, [ring.parse("x*y - 1")?, ring.parse("x^2")?])?;
    /// let certificate = Gvw::new().cofactors(&phi)?.lift(&ring.one())?.expect("there is no solution");
    /// assert_eq!(phi.apply(&certificate)?, ring.one());
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`syzygies`](Self::syzygies).
    pub fn cofactors<G: Generators>(&self, generators: G) -> Result<Cofactors<G::Element>> {
        self.cofactors_by(&generators.to_phi()?, Goal::Cofactors)
    }

    pub(super) fn cofactors_by<E: Element>(&self, phi: &Phi<E>, goal: Goal) -> Result<Cofactors<E>> {
        Monitor::run(&self.settings, |monitor| {
            let (elements, vectors) = with_cofactors(phi, &self.task(goal), monitor)?.into_iter().unzip();
            let basis = Basis::from_reduced(phi.with_generators(elements), &self.settings, monitor.statistics);
            Ok(Cofactors { basis, vectors, count: phi.generators().len() })
        })
    }
}

/// Each element of the reduced basis with its cofactors, by a task whose goal is those.
pub(crate) fn with_cofactors<E: Element>(
    phi: &Phi<E>,
    task: &GvwTask<impl ModuleOrder, impl RewriteOrder>,
    monitor: &mut Monitor,
) -> Result<Vec<(E, VectorOf<E>)>> {
    let (ring, rank, one) = (phi.ring(), phi.rank(), phi.ring().one());
    let mut inputs = if matches!(task.goal, Goal::Cofactors) { Inputs::of(phi.generators()) } else { Inputs::new() };
    push_pairs(&mut inputs, phi, &one);
    let results = route::run(ring.field(), &inputs, &Target::of(phi), task, monitor)?;
    let split = |mut entries: Vec<_>| {
        let cofactors = Vector::from_entries(ring, entries.split_off(rank));
        (E::from_entries(ring, entries), cofactors)
    };
    Ok(results.entries(ring, 0..rank + phi.generators().len(), monitor)?.into_iter().map(split).collect())
}

/// The reduced Gröbner basis of ker φ under a module order. It derefs to its vectors, which are monic and ascend, and
/// it serves as the generators of the next computation.
#[derive(Clone, Debug)]
pub struct Syzygies<F: Field, O: MonomialOrder, N: Vars> {
    vectors: Phi<Vector<F, O, N>>,
    signatures: Vec<Signature<N>>,
    statistics: Statistics,
}

impl<F: Field, O: MonomialOrder, N: Vars> Syzygies<F, O, N> {
    /// The leading term of each vector under the module order.
    pub fn signatures(&self) -> &[Signature<N>] {
        &self.signatures
    }

    /// The counts of the run.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Deref for Syzygies<F, O, N> {
    type Target = [Vector<F, O, N>];

    fn deref(&self) -> &Self::Target {
        self.vectors.generators()
    }
}

impl<'a, F: Field, O: MonomialOrder, N: Vars> IntoIterator for &'a Syzygies<F, O, N> {
    type Item = &'a Vector<F, O, N>;
    type IntoIter = slice::Iter<'a, Vector<F, O, N>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> IntoIterator for Syzygies<F, O, N> {
    type Item = Vector<F, O, N>;
    type IntoIter = ark_std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.vectors.into_generators().into_iter()
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> PartialEq for Syzygies<F, O, N> {
    fn eq(&self, other: &Self) -> bool {
        self.vectors == other.vectors
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Eq for Syzygies<F, O, N> {}

/// The vectors, with commas between.
impl<F: Field, O: MonomialOrder, N: Vars> fmt::Display for Syzygies<F, O, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(self, f)
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Generators for Syzygies<F, O, N> {
    type Element = Vector<F, O, N>;

    fn to_phi(&self) -> Result<Phi<Self::Element>> {
        Ok(self.vectors.clone())
    }
}

/// A reduced Gröbner basis, with cofactors c such that Σ cᵢ·fᵢ is each element. They are not unique, and depend on the
/// module order.
#[derive(Clone, Debug)]
pub struct Cofactors<E: Element> {
    basis: Basis<E>,
    vectors: Vec<VectorOf<E>>,
    /// The number of generators.
    count: usize,
}

impl<E: Element> Cofactors<E> {
    /// The reduced Gröbner basis.
    pub fn basis(&self) -> &Basis<E> {
        &self.basis
    }

    /// The cofactors of each element of the basis.
    pub fn vectors(&self) -> &[VectorOf<E>] {
        &self.vectors
    }

    /// Cofactors of a member, or `None` for a non-member. Those of 1 certify that there is no solution, and their
    /// nonzero entries name the generators that the proof uses.
    ///
    /// # Errors
    /// Those of [`Basis::normal_form`].
    pub fn lift(&self, f: &E) -> Result<Option<VectorOf<E>>> {
        let phi = self.basis.phi();
        phi.check_element(f)?;
        let (ring, rank) = (phi.ring(), phi.rank());
        self.basis.monitored(|monitor| {
            let mut inputs = Inputs::new();
            self.basis.iter().zip(&self.vectors).for_each(|(g, u)| inputs.push(&[(0, g.entries()), (rank, u)]));
            inputs.push(&[(0, f.entries())]);
            // (f, 0) reduces to (f − φ(u), −u).
            let results =
                route::run(ring.field(), &inputs, &Target::of(phi), &NormalForms { basis: self.basis.len() }, monitor)?;
            let mut rest = results.entries(ring, 0..rank + self.count, monitor)?.concat();
            let cofactors = -Vector::from_entries(ring, rest.split_off(rank));
            Ok(rest.iter().all(Polynomial::is_zero).then_some(cofactors))
        })
    }
}
