use ark_std::{sync::Arc, vec::Vec};
use core::fmt;

use sigbasis_algebra::{Element, Polynomial, Result};
use sigbasis_orders::{ModuleOrder, Pot, Schreyer};
use sigbasis_runtime::{Monitor, Settings, Statistics};
use sigbasis_signatures::internals::{Target, Watcher};
use sigbasis_signatures::{Cover, Generators, JPairReport, Latest, Phi, RewriteOrder, Signature, SuperReducible};

use super::recovery::{Cofactors, SyzygiesOf};
use super::{Algorithm, Compute, Computed, run};
use crate::Basis;
use crate::engine::{Goal, GvwTask, Inputs};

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
    module_order: M,
    rewrite: R,
    incremental: bool,
    watcher: Option<Arc<Watcher>>,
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

    /// Calls a function with the signature and the fate of each J-pair.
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

    pub(super) fn task(&self, goal: Goal) -> GvwTask<'_, M, R> {
        GvwTask { module_order: &self.module_order, rewrite: &self.rewrite, watcher: self.watcher.as_deref(), goal }
    }

    /// Runs to the end, and keeps the strong basis as well as the reduced one.
    ///
    /// # Errors
    /// Those of [`Algorithm::basis`].
    pub fn run<G: Generators>(&self, generators: G) -> Result<GvwRun<G::Element, M, R>> {
        let phi = generators.to_phi()?;
        let mut strong = StrongBasis { signatures: Vec::new(), elements: Vec::new() };
        let basis = Basis::compute(&phi, &self.settings, |monitor| {
            let (ring, task) = (phi.ring(), self.task(Goal::Strong));
            let results = Inputs::of(phi.generators()).run(ring.field(), &Target::of(&phi), &task, monitor)?;
            strong.signatures.clone_from(&results.shape.signatures);
            strong.elements = results.elements(ring, 0..phi.rank(), monitor)?;
            Ok(strong.elements.split_off(strong.signatures.len()))
        })?;
        Ok(GvwRun { gvw: Self { watcher: None, ..self.clone() }, phi, strong, basis })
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

    /// The syzygies, of which the run kept only the signatures. Its reductions are done again, with each u carried along.
    ///
    /// # Errors
    /// Those of [`Gvw::syzygies`].
    pub fn syzygies(&self) -> Result<SyzygiesOf<E>> {
        self.gvw.syzygies(&self.phi)
    }

    /// The cofactors of the basis. This costs as much as [`Gvw::cofactors`].
    ///
    /// # Errors
    /// Those of [`Gvw::cofactors`].
    pub fn cofactors(&self) -> Result<Cofactors<E>> {
        self.gvw.cofactors(&self.phi)
    }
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
