use ark_std::{sync::Arc, vec::Vec};
use core::fmt;

use sigbasis_algebra::{Element, Polynomial, Result};
use sigbasis_orders::{ModuleOrder, Pot, Schreyer};
use sigbasis_runtime::{Monitor, Set, Settings, Statistics};
use sigbasis_signatures::internals::Target;
use sigbasis_signatures::{Cover, Generators, JPairReport, Latest, Phi, RewriteOrder, Signature, SuperReducible};

use super::recovery::{Cofactors, SyzygiesOf};
use super::{Algorithm, Compute, run};
use crate::basis::Basis;
use crate::gvw::{Goal, GvwTask, PlainSignature, Watcher};
use crate::macaulay::{Inputs, Results};
use crate::route::{self, Computed};

/// The signature algorithm of Gao, Volny and Wang, in matrix form, under a module order and a rewrite order.
///
/// F5, G2V and Arri–Perry are configurations of it. It is the algorithm that also gives syzygies and cofactors, and it
/// has no random step of its own.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let generators = [ring.parse("x*y - 1")?, ring.parse("x^2 - y")?];
/// let run = Gvw::new().module_order(Pot).rewrite_order(Latest).run(&generators)?;
/// assert_eq!(run.basis().len(), 3);
/// assert_eq!(run.statistics().zero_reductions, 0); // a regular sequence
/// assert_eq!(run.syzygies()?[0].to_string(), "[-x^2+y,x*y-1]");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Gvw<M = Schreyer, R = Cover> {
    pub(super) module_order: M,
    pub(super) rewrite: R,
    incremental: bool,
    pub(super) watcher: Option<Arc<Watcher>>,
    pub(super) settings: Settings,
}

impl Gvw {
    /// GVW with the Schreyer order and the cover criterion, which is usually the fastest.
    pub fn new() -> Self {
        Self { module_order: Schreyer, rewrite: Cover, incremental: false, watcher: None, settings: Settings::new() }
    }

    /// F5 as Eder and Perry's F5C: incremental, position over term, and the latest element rewrites.
    pub fn f5() -> Gvw<Pot, Latest> {
        Self::new().module_order(Pot).rewrite_order(Latest).incremental(true)
    }

    /// Gao, Guan and Volny's G2V: incremental, position over term, and super top-reducible results are dropped.
    /// [`Basis::quotient`] is its other result, I : f.
    pub fn g2v() -> Gvw<Pot, SuperReducible> {
        Self::new().module_order(Pot).rewrite_order(SuperReducible).incremental(true)
    }
}

impl Default for Gvw {
    fn default() -> Self {
        Self::new()
    }
}

impl<M: ModuleOrder, R: RewriteOrder> Gvw<M, R> {
    /// Orders signatures and syzygies by this module order.
    pub fn module_order<P: ModuleOrder>(self, module_order: P) -> Gvw<P, R> {
        let Self { rewrite, incremental, watcher, settings, .. } = self;
        Gvw { module_order, rewrite, incremental, watcher, settings }
    }

    /// Drops J-pairs by this rewrite order.
    pub fn rewrite_order<Q: RewriteOrder>(self, rewrite: Q) -> Gvw<M, Q> {
        let Self { module_order, incremental, watcher, settings, .. } = self;
        Gvw { module_order, rewrite, incremental, watcher, settings }
    }

    /// Whether to take one generator at a time, and to interreduce in between. That renumbers the generators, so it
    /// applies only when the basis alone is asked for.
    pub fn incremental(self, incremental: bool) -> Self {
        Self { incremental, ..self }
    }

    /// Calls a function with the signature and the fate of each J-pair. [`trace`](Self::trace) tells more.
    ///
    /// A run starts again when its exponents outgrow a byte, and over the rationals it is made at two primes or more.
    /// The function then hears of each of those.
    ///
    /// ```
    /// use std::sync::mpsc;
    /// use sigbasis::{Fate, prelude::*};
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// let (sender, receiver) = mpsc::channel();
    /// let gvw = Gvw::new().watch(move |pair| sender.send((pair.exponents.to_vec(), pair.index, pair.fate)).unwrap());
    /// gvw.basis(&ring.variables::<2>()?)?;
    /// let pairs: Vec<_> = receiver.try_iter().collect();
    /// assert_eq!(pairs[..2], [(vec![0, 0], 1, Fate::Element), (vec![0, 0], 0, Fate::Element)]);
    /// assert_eq!(pairs[2..], [(vec![1, 0], 1, Fate::Koszul)]); // x·e₂ − y·e₁
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    pub fn watch(self, watcher: impl Fn(&JPairReport) + Send + Sync + 'static) -> Self {
        Self { watcher: Some(Arc::new(watcher)), ..self }
    }

    pub(super) fn task<'a>(&'a self, goal: Goal<'a>) -> GvwTask<'a, M, R> {
        GvwTask { module_order: &self.module_order, rewrite: &self.rewrite, watcher: self.watcher.as_deref(), goal }
    }

    /// Runs to the end, and keeps the strong basis as well as the reduced one.
    ///
    /// # Errors
    /// Those of [`Algorithm::basis`].
    pub fn run<G: Generators>(&self, generators: G) -> Result<GvwRun<G::Element, M, R>> {
        let phi = generators.to_phi()?;
        Monitor::run(&self.settings, |monitor| {
            let (inputs, task) = (Inputs::of(phi.generators()), self.task(Goal::Strong));
            let results = route::run(phi.ring().field(), &inputs, &Target::of(&phi), &task, monitor)?;
            GvwRun::new(self, phi.clone(), results, monitor)
        })
    }
}

impl<M: ModuleOrder, R: RewriteOrder> Algorithm for Gvw<M, R> {
    fn settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }
}

impl<M: ModuleOrder, R: RewriteOrder> Compute for Gvw<M, R> {
    fn own_settings(&self) -> &Settings {
        &self.settings
    }

    fn compute<E: Element>(&self, phi: &Phi<E>, max_degree: u64, monitor: &mut Monitor) -> Result<Computed<E>> {
        run(phi, &self.task(Goal::Basis { max_degree, incremental: self.incremental }), monitor)
    }
}

impl<M: fmt::Debug, R: fmt::Debug> fmt::Debug for Gvw<M, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut gvw = f.debug_struct("Gvw");
        gvw.field("module_order", &self.module_order).field("rewrite", &self.rewrite);
        gvw.field("incremental", &self.incremental).field("settings", &self.settings).finish_non_exhaustive()
    }
}

/// What [`Gvw::run`] found.
#[derive(Clone, Debug)]
pub struct GvwRun<E: Element, M = Schreyer, R = Cover> {
    gvw: Gvw<M, R>,
    phi: Phi<E>,
    strong: StrongBasis<E>,
    basis: Basis<E>,
}

impl<E: Element, M: ModuleOrder, R: RewriteOrder> GvwRun<E, M, R> {
    /// From the results of [`Goal::Strong`].
    pub(super) fn new(
        gvw: &Gvw<M, R>,
        phi: Phi<E>,
        results: Results<E::Field, E::Vars>,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let signatures = results.shape.signatures.clone();
        let mut elements = results.elements(phi.ring(), 0..phi.rank(), monitor)?;
        let basis = phi.with_generators(elements.split_off(signatures.len()));
        let basis = Basis::from_reduced(basis, &gvw.settings, monitor.statistics);
        Ok(Self { gvw: Gvw { watcher: None, ..gvw.clone() }, phi, strong: StrongBasis { signatures, elements }, basis })
    }

    /// The reduced Gröbner basis.
    pub fn basis(&self) -> &Basis<E> {
        &self.basis
    }

    /// The minimal strong Gröbner basis.
    pub fn strong_basis(&self) -> &StrongBasis<E> {
        &self.strong
    }

    /// The counts of the run, with one for each criterion.
    pub fn statistics(&self) -> &Statistics {
        self.basis.statistics()
    }

    /// The syzygies, recovered from the signatures that the run kept: one reduction for each, with u carried along.
    ///
    /// # Errors
    /// Those of [`Gvw::syzygies`].
    pub fn syzygies(&self) -> Result<SyzygiesOf<E>> {
        self.gvw.syzygies_by(&self.phi, Goal::RecoveredSyzygies(&plain(self.strong.pairs())))
    }

    /// The cofactors of the basis, recovered in the same way from the signatures of the elements that it needs.
    ///
    /// # Errors
    /// Those of [`Gvw::cofactors`].
    pub fn cofactors(&self) -> Result<Cofactors<E>> {
        let leads: Set<_> = self.basis.leading_terms().into_iter().collect();
        let mut pairs: Vec<_> = self.strong.nonzero_pairs().collect();
        let last_needed =
            pairs.iter().rposition(|(_, f)| self.phi.leading_term(f).is_some_and(|lead| leads.contains(&lead)));
        pairs.truncate(last_needed.map_or(0, |last| last + 1));
        self.gvw.cofactors_by(&self.phi, Goal::RecoveredCofactors(&plain(pairs.into_iter())))
    }
}

fn plain<'a, E: Element>(pairs: impl Iterator<Item = (&'a Signature<E::Vars>, &'a E)>) -> Vec<PlainSignature> {
    pairs.map(|(signature, _)| (signature.monomial().powers().collect(), signature.index())).collect()
}

/// The minimal strong Gröbner basis of φ. Its signatures and leads depend only on φ and the orders.
#[derive(Clone, Debug)]
pub struct StrongBasis<E: Element> {
    signatures: Vec<Signature<E::Vars>>,
    elements: Vec<E>,
}

impl<E: Element> StrongBasis<E> {
    /// All the pairs (lm u, φ(u)), ascending by signature. φ(u) is zero for a syzygy, and monic otherwise.
    pub fn pairs(&self) -> impl ExactSizeIterator<Item = (&Signature<E::Vars>, &E)> + Clone {
        self.signatures.iter().zip(&self.elements)
    }

    /// The pairs with φ(u) ≠ 0: the paper's G.
    pub fn nonzero_pairs(&self) -> impl Iterator<Item = (&Signature<E::Vars>, &E)> + Clone {
        self.pairs().filter(|(_, f)| !f.entries().iter().all(Polynomial::is_zero))
    }

    /// The signatures of the other pairs, which are the minimal generators of lm(ker φ): the paper's H.
    pub fn syzygy_signatures(&self) -> Vec<Signature<E::Vars>> {
        self.pairs()
            .filter(|(_, f)| f.entries().iter().all(Polynomial::is_zero))
            .map(|(signature, _)| *signature)
            .collect()
    }
}
