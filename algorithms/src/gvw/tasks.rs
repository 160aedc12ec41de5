//! What GVW is run for: a basis, a strong basis, syzygies, cofactors or an ideal quotient.

use ark_std::vec::Vec;

use sigbasis_algebra::{Error, Result, internals::Packing};
use sigbasis_orders::{AnyModuleOrder, ModuleOrder, MonomialOrder, internals::check_module_order};
use sigbasis_runtime::Index;
use sigbasis_signatures::internals::{Options, Orders, Policies, SyzygyGoal, Term};
use sigbasis_signatures::{AnyRewriteOrder, JPairReport, RewriteOrder};

use super::Run;
use crate::macaulay::{Engine, Outcome, PolyId, Task};

/// Hears of each J-pair.
pub type Watcher = dyn Fn(&JPairReport) + Send + Sync;

/// A signature m·eᵢ in no packing: the powers in m, and i.
pub type PlainSignature = (Vec<(usize, u32)>, usize);

/// What GVW is run for.
#[derive(Clone, Copy)]
pub enum Goal<'a> {
    /// The reduced basis, from the J-pairs up to a degree. An incremental run takes one generator at a time, modulo the
    /// reduced basis of those before it.
    Basis { max_degree: u64, incremental: bool },
    /// See [`Run::strong_outcome`].
    Strong,
    /// The reduced basis of the syzygies. The inputs are the pairs (fᵢ, eᵢ).
    Syzygies,
    /// The reduced basis with its cofactors. The inputs are the fᵢ, and then the pairs (fᵢ, eᵢ).
    Cofactors,
    /// The syzygies, from the signatures of G and H that a run has found. The inputs are the pairs (fᵢ, eᵢ).
    RecoveredSyzygies(&'a [PlainSignature]),
    /// The cofactors, from the signatures of G. The inputs are the pairs (fᵢ, eᵢ).
    RecoveredCofactors(&'a [PlainSignature]),
    /// The reduced basis of I : f. The inputs are the reduced basis of I, the same in the passive component, and (f, 1).
    Quotient,
}

pub struct GvwTask<'a, M, R> {
    pub module_order: &'a M,
    pub rewrite: &'a R,
    pub watcher: Option<&'a Watcher>,
    pub goal: Goal<'a>,
}

impl<'a> GvwTask<'a, AnyModuleOrder, AnyRewriteOrder> {
    /// Under the default orders, in their run-time forms, so that a program compiles GVW once for all such uses.
    pub fn usual(goal: Goal<'a>) -> Self {
        Self { module_order: &AnyModuleOrder::Schreyer, rewrite: &AnyRewriteOrder::Cover, watcher: None, goal }
    }
}

impl<O: MonomialOrder, M: ModuleOrder, R: RewriteOrder> Task<O> for GvwTask<'_, M, R> {
    fn run<T: Packing>(&self, engine: &mut Engine<T, O>, inputs: &[PolyId]) -> Result<Outcome<T>> {
        match self.goal {
            Goal::Basis { max_degree, incremental } => self.basis(engine, inputs, max_degree, incremental),
            Goal::Strong => {
                let mut run = self.start(engine, inputs, &[], SyzygyGoal::Signatures, u64::MAX)?;
                while self.step(&mut run, engine)? {}
                run.strong_outcome(engine)
            }
            Goal::Syzygies => {
                let mut run = self.start(engine, inputs, &[], SyzygyGoal::Vectors, u64::MAX)?;
                while self.step(&mut run, engine)? {}
                reduced_syzygies(engine, run, &[])
            }
            Goal::Cofactors => self.cofactors(engine, inputs),
            Goal::RecoveredSyzygies(signatures) => {
                let run = self.recover(engine, inputs, &packed::<T::Free>(signatures)?)?;
                reduced_syzygies(engine, run, &[])
            }
            Goal::RecoveredCofactors(signatures) => {
                let run = self.recover(engine, inputs, &packed::<T::Free>(signatures)?)?;
                Ok(Outcome::of(engine.reduced_basis(&run.polys)?))
            }
            Goal::Quotient => self.quotient(engine, inputs),
        }
    }
}

impl<M: ModuleOrder, R: RewriteOrder> GvwTask<'_, M, R> {
    pub fn start<T: Packing, O: MonomialOrder>(
        &self,
        engine: &mut Engine<T, O>,
        generators: &[PolyId],
        modulo: &[PolyId],
        syzygies: SyzygyGoal,
        max_degree: u64,
    ) -> Result<Run<T, O, Orders<M, R>>> {
        let options = Options { boolean: T::BOOLEAN, syzygies, max_degree, logs: self.watcher.is_some() };
        Run::start(engine, generators, modulo, self.module_order.clone(), Policies::new(self.rewrite.clone()), options)
    }

    /// Takes a step, tells the watcher of it, and says whether there was one.
    pub fn step<T: Packing, O: MonomialOrder>(
        &self,
        run: &mut Run<T, O, Orders<M, R>>,
        engine: &mut Engine<T, O>,
    ) -> Result<bool> {
        let step = run.step(engine);
        if let Some(watcher) = self.watcher {
            run.take_events().iter().for_each(|(event, _)| event.tell(engine.polys.target().variables, watcher));
        }
        Ok(step?.is_some())
    }

    fn basis<T: Packing, O: MonomialOrder>(
        &self,
        engine: &mut Engine<T, O>,
        generators: &[PolyId],
        max_degree: u64,
        incremental: bool,
    ) -> Result<Outcome<T>> {
        let target = engine.polys.target();
        check_module_order(self.module_order, &target.order, target.variables)?;
        let (mut basis, mut truncated) = (Vec::new(), false);
        for generators in generators.chunks(if incremental { 1 } else { generators.len().max(1) }) {
            let mut run = self.start(engine, generators, &basis, SyzygyGoal::Criterion, max_degree)?;
            while !run.has_unit(engine) && self.step(&mut run, engine)? {}
            truncated = (truncated || run.strong.is_truncated()) && !run.has_unit(engine);
            if run.last_with_new_lead.is_some() {
                basis = engine.reduced_basis(&run.polys)?;
            }
        }
        Ok(Outcome { truncated, ..Outcome::of(basis) })
    }

    /// A first run learns which signatures matter, and only those are recovered.
    fn cofactors<T: Packing, O: MonomialOrder>(
        &self,
        engine: &mut Engine<T, O>,
        inputs: &[PolyId],
    ) -> Result<Outcome<T>> {
        let (generators, pairs) = inputs.split_at(inputs.len() / 2);
        let mut first = self.start(engine, generators, &[], SyzygyGoal::Criterion, u64::MAX)?;
        while !first.has_unit(engine) && self.step(&mut first, engine)? {}
        let needed =
            first.strong.elements().all().iter().take(first.last_with_new_lead.map_or(0, |last| last.get() + 1));
        let signatures: Vec<_> =
            needed.filter(|element| !element.singular).filter_map(|element| Some(element.signature?.term)).collect();
        drop(first);
        engine.keep_only(&[]);
        let run = self.recover(engine, pairs, &signatures)?;
        Ok(Outcome::of(engine.reduced_basis(&run.polys)?))
    }

    /// Section 3.8: a run needs only lm(u). To recover u, one multiple with each signature is reduced again, with its u
    /// in the passive components. There are no J-pairs, no criteria, and no reductions but those.
    fn recover<T: Packing, O: MonomialOrder>(
        &self,
        engine: &mut Engine<T, O>,
        pairs: &[PolyId],
        signatures: &[Term<T::Free>],
    ) -> Result<Run<T, O, Orders<M, R>>> {
        let options = Options { boolean: T::BOOLEAN, syzygies: SyzygyGoal::Vectors, max_degree: u64::MAX, logs: false };
        let mut run = Run::new(engine, pairs, self.module_order.clone(), Policies::new(self.rewrite.clone()), options)?;
        run.strong.start_recovery(signatures)?;
        while run.step(engine)?.is_some() {}
        Ok(run)
    }

    /// I : f is I together with the syzygies of f modulo I.
    fn quotient<T: Packing, O: MonomialOrder>(
        &self,
        engine: &mut Engine<T, O>,
        inputs: &[PolyId],
    ) -> Result<Outcome<T>> {
        let (basis, rest) = inputs.split_at(inputs.len() / 2);
        let (passive_basis, pair) = rest.split_at(basis.len());
        let basis = engine.echelon_form(basis)?;
        let mut run = self.start(engine, pair, &basis, SyzygyGoal::Vectors, u64::MAX)?;
        while self.step(&mut run, engine)? {}
        reduced_syzygies(engine, run, passive_basis)
    }
}

/// The reduced basis of a run's syzygies and some others, which together are a Gröbner basis under its module order.
fn reduced_syzygies<T: Packing, O: MonomialOrder, M: ModuleOrder, R: RewriteOrder>(
    engine: &mut Engine<T, O>,
    run: Run<T, O, Orders<M, R>>,
    others: &[PolyId],
) -> Result<Outcome<T>> {
    let (syzygies, order) = ([&run.syzygies, others].concat(), run.strong.elements().order().clone());
    drop(run);
    engine.keep_only(&syzygies);
    let rank = engine.polys.target().rank as u32;
    engine.polys.activate_all(move |a, b| {
        let signature = |term: &Term<T>| order.sig(Term { component: term.component - rank, ..term.to_free() });
        order.compare(&signature(a), &signature(b))
    });
    let monic = engine.echelon_form(&syzygies)?;
    Ok(Outcome::of(engine.reduced_basis(&monic)?))
}

fn packed<S: Packing>(signatures: &[PlainSignature]) -> Result<Vec<Term<S>>> {
    let pack = |(powers, index): &PlainSignature| {
        let mut monomial = S::one();
        for &(x, exponent) in powers {
            if exponent > S::MAX_EXPONENT {
                return Err(Error::ExponentOverflow);
            }
            monomial.set(x, exponent);
        }
        Ok(Term { monomial, component: *index as u32 })
    };
    signatures.iter().map(pack).collect()
}
