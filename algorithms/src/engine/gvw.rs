//! Matrix GVW: the paper's Algorithm 1, with all the J-pairs of a [batch](Batch) reduced in one matrix.
//!
//! Each column gets its reducer of least signature, and signatures become integer ranks, so that the
//! [sweep](crate::linear) does only regular reductions. F5, G2V and Arri–Perry are this loop under other orders.

use ark_std::{boxed::Box, vec, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_algebra::internals::Packing;
use sigbasis_orders::{AnyModuleOrder, ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Index, Phase, sort};
use sigbasis_signatures::internals::{
    Batch, Generator, JPair, Sig, SignatureOrder, Strong, StrongElement, Term, TermDivisors, Watcher,
};
use sigbasis_signatures::{AnyRewriteOrder, RewriteOrder};

use super::symbolic::{Layout, Multiple};
use super::{Engine, NONE, Outcome, PolyId, Task};
use crate::linear::{Level, MatrixRow, Mode};

/// One run of GVW.
pub(super) struct Run<'a, T: Packing, O, M, R> {
    pub strong: Strong<'a, T::Free, O, M, R>,
    generators: &'a [PolyId],
    /// What remains of the J-pairs that reduced to zero: their syzygies, if the generators have passive parts.
    syzygies: Vec<PolyId>,
    /// The leads that no earlier lead divides.
    pub fresh_leads: TermDivisors<T>,
    /// The number of elements up to the last with such a lead.
    useful: usize,
    /// Whether 1 is in the basis.
    pub unit: bool,
}

impl<'a, T: Packing, O: MonomialOrder, M: ModuleOrder, R: RewriteOrder> Run<'a, T, O, M, R> {
    /// A run on some generators, modulo a Gröbner basis.
    pub fn new(
        engine: &mut Engine<'a, T, O>,
        (module_order, rewrite): (&'a M, &'a R),
        generators: &'a [PolyId],
        modulo: &[PolyId],
    ) -> Result<Self> {
        let mut strong = Strong::new(engine.signature_order(module_order, generators)?, rewrite);
        strong.boolean = T::BOOLEAN;
        for &rule in modulo {
            let lead = engine.lead(rule).to_free();
            strong.add_known(lead, rule);
            for component in (0..generators.len() as u32).filter(|_| engine.target.rank == 1) {
                strong.add_syzygy(&Term { component, ..lead });
            }
        }
        strong.form_pairs(None, engine.monitor)?;
        strong.add_generators();
        let fresh_leads = TermDivisors::new(engine.target.variables);
        Ok(Self { strong, generators, syzygies: Vec::new(), fresh_leads, useful: 0, unit: false })
    }

    /// Goes on until the basis is complete, or is good enough.
    fn finish(&mut self, engine: &mut Engine<T, O>, enough: &dyn Fn(&Self) -> bool) -> Result<()> {
        while !enough(self)
            && let Some(batch) = self.next_batch(engine)?
        {
            let layout = self.layout(engine, &batch)?;
            self.reduce(engine, &batch, layout)?;
        }
        Ok(())
    }

    /// The next batch of J-pairs.
    pub fn next_batch(&mut self, engine: &mut Engine<T, O>) -> Result<Option<Batch<T::Free>>> {
        engine.state_bytes = 0;
        let held = engine.bytes() + engine.rows.bytes();
        let batch = engine.monitor.holding(held, |monitor| self.strong.next_batch(monitor));
        engine.monitor.statistics.merge(&core::mem::take(&mut self.strong.statistics));
        batch
    }

    /// The matrix of a batch.
    pub fn layout(&self, engine: &mut Engine<T, O>, batch: &Batch<T::Free>) -> Result<Layout<T>> {
        let (strong, pairs) = (&self.strong, &batch.pairs);
        engine.monitor.step(
            Phase::Gvw,
            strong.order.degree(&pairs[0].signature),
            pairs.len() + strong.pending_pairs(),
        )?;
        engine.state_bytes = strong.bytes() + self.fresh_leads.bytes() + size_of_val(pairs.as_slice());
        let seed = |pair: &JPair<T::Free>| {
            let signature = &pair.signature.term;
            let element = strong.simplest(pair).map(|element| &strong.elements()[element as usize]);
            match element.and_then(|element| Some((element.polynomial, element.signature?))) {
                Some((poly, own)) => Multiple { poly, by: T::from_free(&signature.monomial.over(&own.term.monomial)) },
                None => Multiple { poly: self.generators[signature.component as usize], by: T::one() },
            }
        };
        let seeds: Vec<_> = batch.pairs.iter().map(seed).collect();
        let reducer = |term: &Term<T>| {
            strong.reducer(&term.to_free(), batch).map(|g| (strong.elements()[g as usize].polynomial, g))
        };
        engine.layout(&seeds, &[], &reducer)
    }

    /// Gives each row the rank of its signature, and returns the signatures by rank. A reducer below every J-pair
    /// keeps rank 0.
    fn rank(&self, batch: &Batch<T::Free>, layout: &mut Layout<T>) -> Result<Vec<Sig<T::Free>>> {
        let (order, least) = (&self.strong.order, &batch.pairs[0].signature);
        let mut rows: Vec<_> = batch.pairs.iter().map(|pair| pair.signature).zip(0..).collect();
        for (row, &element) in layout.tags.iter().enumerate().filter(|(_, tag)| **tag != NONE) {
            let lead = layout
                .columns
                .term(layout.matrix.rows[MatrixRow::new(row)].lead.expect("a reducer has a lead"))
                .to_free();
            if let Some(signature) =
                self.strong.multiple(element, &lead).filter(|own| order.compare(own, least).is_ge())
            {
                rows.push((signature.checked()?, row));
            }
        }
        let mut ascending: Vec<usize> = (0..rows.len()).collect();
        sort::by(&mut ascending, &|a, b| order.compare(&rows[a].0, &rows[b].0));
        let mut signatures = vec![*least];
        for (signature, row) in ascending.into_iter().map(|place| &rows[place]) {
            if signatures.len() == 1 || signatures.last() != Some(signature) {
                signatures.push(*signature);
            }
            layout.matrix.rows[MatrixRow::new(*row)].level = Level::new(signatures.len() - 1);
        }
        Ok(signatures)
    }

    /// Reduces a batch, and takes the results into the strong basis.
    pub fn reduce(&mut self, engine: &mut Engine<T, O>, batch: &Batch<T::Free>, mut layout: Layout<T>) -> Result<()> {
        let signatures = self.rank(batch, &mut layout)?;
        let (tags, ranks) =
            (core::mem::take(&mut layout.tags), layout.matrix.rows.iter().map(|row| row.level).collect::<Vec<_>>());
        let signature = |row: MatrixRow| signatures[ranks[row.get()].get()];
        let mut wanted = |row: MatrixRow| {
            let pair = tags.get(row.get()).map(|&element| JPair { signature: signature(row), element: Some(element) });
            pair.is_some_and(|pair| self.strong.displaced(&pair))
        };
        let results = engine.reduce(&mut layout, Mode::Signature, &mut wanted)?;
        drop(layout);
        // An element is listed by its signature, by its lead twice over, and among the fresh leads.
        let each = size_of::<StrongElement<T::Free>>() + 4 * size_of::<Term<T::Free>>();
        let growth = results.len() * each + self.strong.elements().len() * size_of::<Term<T::Free>>();
        let own = engine.bytes() + engine.rows.bytes() + size_of_val(signatures.as_slice());
        engine.monitor.hold(own + growth)?;
        for (seed, poly) in results {
            let seed = seed.expect("signature order takes no random combinations");
            engine.monitor.tick(100 + self.strong.elements().len())?;
            let Some(rule) = poly.filter(|&poly| engine.poly(poly).lead.is_some()) else {
                self.strong.reduced_to_zero(&signature(seed));
                self.syzygies.extend(poly);
                continue;
            };
            let lead = engine.lead(rule);
            if !self.strong.reduced_to(signature(seed), lead.to_free(), rule, 1 + engine.len(rule))? {
                engine.free(rule);
            } else if self.fresh_leads.push_minimal(lead, rule) {
                self.useful = self.strong.elements().len();
                self.unit |= engine.is_unit(rule);
            }
        }
        engine.monitor.statistics.merge(&core::mem::take(&mut self.strong.statistics));
        self.strong.form_pairs(Some(batch), engine.monitor)
    }

    /// The polynomials of all elements.
    pub fn rules(&self) -> Vec<PolyId> {
        self.strong.elements().iter().map(|element| element.polynomial).collect()
    }
}

impl<'a, T: Packing, O: MonomialOrder> Engine<'a, T, O> {
    fn signature_order<M: ModuleOrder>(
        &self,
        module_order: &'a M,
        generators: &[PolyId],
    ) -> Result<SignatureOrder<'a, T::Free, O, M>> {
        let generator = |&input: &PolyId| {
            let lead = self.active_terms(input).max_by(|a, b| self.target.compare(a, b));
            let degree = self.active_terms(input).map(|term| term.monomial.degree()).max().unwrap_or(0);
            Generator { lead: lead.map_or(Term { monomial: Packing::one(), component: 0 }, Term::to_free), degree }
        };
        SignatureOrder::new(self.target, module_order, generators.iter().map(generator).collect())
    }

    /// The reduced basis of syzygies that are a Gröbner basis under this order. Their components turn active.
    fn reduce_syzygies<M: ModuleOrder>(
        &mut self,
        syzygies: &[PolyId],
        order: SignatureOrder<'a, T::Free, O, M>,
    ) -> Result<Vec<PolyId>> {
        let rank = self.target.rank as u32;
        self.passive_order = Some(Box::new(move |a, b| {
            let sig = |term: &Term<T>| {
                order.sig(Term { monomial: term.monomial.to_free(), component: term.component - rank })
            };
            order.compare(&sig(a), &sig(b))
        }));
        self.active = u32::MAX;
        self.keep_only(syzygies);
        let rules = self.rules(syzygies)?;
        self.reduced_basis(rules)
    }
}

/// What GVW is run for.
#[derive(Clone, Copy)]
pub enum Goal {
    /// The reduced basis, from the J-pairs up to a degree. An incremental run takes one generator at a time, modulo the
    /// reduced basis of those before it.
    Basis { max_degree: u64, incremental: bool },
    /// The minimal strong basis with a zero for each syzygy signature, and then the reduced basis.
    Strong,
    /// The reduced basis of the syzygies. The inputs are the pairs (fᵢ, eᵢ).
    Syzygies,
    /// The reduced basis with its cofactors. The inputs are the fᵢ, and then the pairs (fᵢ, eᵢ).
    Cofactors,
    /// The reduced basis of I : f. The inputs are the reduced basis of I, the same in the passive component, and (f, 1).
    Quotient,
}

pub struct GvwTask<'a, M, R> {
    pub module_order: &'a M,
    pub rewrite: &'a R,
    pub watcher: Option<&'a Watcher>,
    pub goal: Goal,
}

impl GvwTask<'_, AnyModuleOrder, AnyRewriteOrder> {
    /// Under the default orders, in their run-time forms, so that a program compiles GVW once for all such uses.
    pub fn usual(goal: Goal) -> Self {
        Self { module_order: &AnyModuleOrder::Schreyer, rewrite: &AnyRewriteOrder::Cover, watcher: None, goal }
    }
}

impl<O: MonomialOrder, M: ModuleOrder, R: RewriteOrder> Task<O> for GvwTask<'_, M, R> {
    fn run<'a, T: Packing>(&'a self, engine: &mut Engine<'a, T, O>, inputs: &'a [PolyId]) -> Result<Outcome<T>> {
        let start = |engine: &mut Engine<'a, T, O>, generators: &'a [PolyId], modulo: &[PolyId]| {
            let mut run = Run::new(engine, (self.module_order, self.rewrite), generators, modulo)?;
            run.strong.watcher = self.watcher;
            Result::<_>::Ok(run)
        };
        match self.goal {
            Goal::Basis { max_degree, incremental } => {
                let (mut basis, mut truncated) = (Vec::new(), false);
                engine.signature_order(self.module_order, &[])?;
                for generators in inputs.chunks(if incremental { 1 } else { inputs.len().max(1) }) {
                    let mut run = start(engine, generators, &basis)?;
                    run.strong.max_degree = max_degree;
                    run.finish(engine, &|run| run.unit)?;
                    truncated = (truncated || run.strong.truncated) && !run.unit;
                    if run.useful > 0 {
                        basis = engine.reduced_basis(run.rules())?;
                    }
                }
                Ok(Outcome { truncated, ..Outcome::of(basis) })
            }
            Goal::Strong => {
                let mut run = start(engine, inputs, &[])?;
                run.strong.all_syzygies = true;
                run.finish(engine, &|_| false)?;
                let mut basis = engine.minimal(run.rules())?;
                engine.interreduce(&mut basis, false)?;
                let (signatures, mut polys): (Vec<_>, Vec<_>) = run.strong.minimal(engine.monitor)?.into_iter().unzip();
                polys.extend(basis.into_iter().map(Some));
                let signatures = signatures.iter().map(|term| term.with(T::from_free(&term.monomial))).collect();
                Ok(Outcome { polys, signatures, truncated: false })
            }
            Goal::Syzygies | Goal::Quotient => {
                let known = if matches!(self.goal, Goal::Quotient) { inputs.len() / 2 } else { 0 };
                let modulo = engine.rules(&inputs[..known])?;
                let mut run = start(engine, &inputs[2 * known..], &modulo)?;
                run.strong.koszul = false;
                run.finish(engine, &|_| false)?;
                let mut syzygies = run.syzygies;
                syzygies.extend(&inputs[known..2 * known]);
                Ok(Outcome::of(engine.reduce_syzygies(&syzygies, run.strong.order)?))
            }
            Goal::Cofactors => {
                // The first run learns which reductions matter, and the second redoes those with the cofactors attached.
                let (plain, paired) = inputs.split_at(inputs.len() / 2);
                let mut first = start(engine, plain, &[])?;
                first.finish(engine, &|run| run.unit)?;
                engine.keep_only(&[]);
                let mut run = start(engine, paired, &[])?;
                run.strong.watcher = None;
                first.strong.syzygies(engine.monitor)?.iter().for_each(|signature| run.strong.add_syzygy(signature));
                run.finish(engine, &|run| run.strong.elements().len() >= first.useful)?;
                Ok(Outcome::of(engine.reduced_basis(run.rules())?))
            }
        }
    }
}
