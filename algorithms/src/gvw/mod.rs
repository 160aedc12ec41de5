//! Matrix GVW: the paper's Algorithm 1, with all the J-pairs of a [batch](Batch) reduced in one matrix.
//!
//! [`Run::step`] is one pass of its loop, whose lines are numbered as in `textbook/gvw.rs`. The strong basis, the J-pairs and the criteria are in [`Strong`], which sees
//! only leading terms; the run adds the polynomials. F5, G2V and Arri–Perry are this loop under other orders.

mod levels;
mod tasks;

use ark_std::vec::Vec;

use levels::Levels;
use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{IndexVec, Map, MatrixReport, Phase};
use sigbasis_signatures::Fate;
use sigbasis_signatures::internals::{
    Batch, ElementId, Event, Generator, JPair, Options, Policies, SignatureOrder, Strong, StrongElement, Term,
    TermDivisors, Variant,
};
pub use tasks::{Goal, GvwTask, PlainSignature, Watcher};

use crate::linear::{MatrixRow, Mode};
use crate::macaulay::{Engine, MacaulayMatrix, Multiple, Outcome, PolyId};

/// One run of GVW.
pub struct Run<T: Packing, O, V: Variant> {
    strong: Strong<T::Free, O, V>,
    generators: Vec<PolyId>,
    /// The polynomial f of each element (u, f), and the element of each such polynomial.
    polys: IndexVec<ElementId, PolyId>,
    elements: Map<PolyId, ElementId>,
    /// What remains of the J-pairs that reduced to zero: their syzygies, if the generators have passive parts.
    syzygies: Vec<PolyId>,
    /// The leads that no earlier lead divides, and the last element that brought one.
    new_leads: TermDivisors<T, ()>,
    last_with_new_lead: Option<ElementId>,
    /// The next batch and its matrix, if a driver has looked at them before the step.
    batch: Option<Batch<T::Free>>,
    matrix: Option<MacaulayMatrix<T>>,
    /// The nonzero results of the last step. Those that did not join the basis are freed at the next.
    results: Vec<PolyId>,
}

impl<T: Packing, O: MonomialOrder, V: Variant> Run<T, O, V> {
    /// A run that has nothing to do yet.
    fn new(
        engine: &Engine<T, O>,
        generators: &[PolyId],
        module_order: V::ModuleOrder,
        policies: Policies<V>,
        options: Options,
    ) -> Result<Self> {
        let target = engine.polys.target();
        let describe = |&generator: &PolyId| {
            let terms = engine.polys.active_terms(generator);
            let degree = terms.clone().map(|term| term.monomial.degree()).max().unwrap_or(0);
            let lead = terms.max_by(|a, b| target.compare(a, b)).map(Term::to_free);
            Generator { lead: lead.unwrap_or(Term { monomial: Packing::one(), component: 0 }), degree }
        };
        let order = SignatureOrder::new(target.clone(), module_order, generators.iter().map(describe).collect())?;
        Ok(Self {
            strong: Strong::new(order, policies, options),
            generators: generators.to_vec(),
            polys: IndexVec::new(),
            elements: Map::default(),
            syzygies: Vec::new(),
            new_leads: TermDivisors::new(target.variables),
            last_with_new_lead: None,
            batch: None,
            matrix: None,
            results: Vec::new(),
        })
    }

    /// Lines 2 to 4: a run on some generators, modulo a Gröbner basis.
    pub fn start(
        engine: &mut Engine<T, O>,
        generators: &[PolyId],
        modulo: &[PolyId],
        module_order: V::ModuleOrder,
        policies: Policies<V>,
        options: Options,
    ) -> Result<Self> {
        let mut run = Self::new(engine, generators, module_order, policies, options)?;
        let leads: Vec<_> = modulo.iter().map(|&poly| engine.polys.lead(poly).to_free()).collect();
        run.polys.extend(modulo);
        run.strong.start(&leads, engine.monitor)?;
        Ok(run)
    }

    /// Lines 5 to 13, for one batch. It gives `None` when no J-pair is left.
    ///
    /// It may be taken again if [`Engine::work_limit`] cut it short, and after no other error.
    pub fn step(&mut self, engine: &mut Engine<T, O>) -> Result<Option<MatrixReport>> {
        // Lines 6 to 8: the J-pairs of least signature that pass the criteria. Then their matrix.
        self.build_matrix(engine)?;
        let (Some(batch), Some(mut matrix)) = (&self.batch, self.matrix.take()) else { return Ok(None) };

        // Line 9: regular reduction. A row may act only on rows of larger signature, so signatures become levels.
        let levels = Levels::assign(&mut matrix, batch, self.strong.elements(), &self.elements)?;
        let mut report = matrix.report();
        let remainders = engine.holding(self.strong.bytes() + levels.bytes(), |engine| {
            let mut wanted = |row: MatrixRow| levels.j_pair(row).is_some_and(|pair| self.strong.displaced(&pair));
            engine.reduce(&mut matrix, Mode::Signature, &mut wanted)
        })?;
        drop(matrix);
        self.make_room(engine, remainders.len(), levels.bytes())?;

        // Lines 10 to 13: each result gives a syzygy or an element, and the new elements form their J-pairs.
        let batch = self.batch.take().expect("it was there above");
        let degrees = batch.pairs.iter().map(|pair| self.strong.elements().order().image_degree(&pair.signature));
        let least_degree = degrees.clone().min().unwrap_or(0);
        (report.phase, report.degree) = (Phase::Gvw, degrees.max().unwrap_or(0));
        for remainder in remainders {
            engine.monitor.tick(300 + self.polys.len() / 8)?;
            let pair = remainder.seed.and_then(|row| levels.j_pair(row)).expect("every result comes from a J-pair");
            self.take_in(engine, &pair, remainder.poly, least_degree, &mut report)?;
        }
        engine.monitor.holding(engine.bytes(), |monitor| self.strong.end_batch(&batch, monitor))?;
        engine.monitor.statistics.merge(&self.strong.take_counts());
        engine.monitor.matrix_done(&report);
        Ok(Some(report))
    }

    /// The batch that the next step will reduce.
    pub fn next_batch(&mut self, engine: &mut Engine<T, O>) -> Result<Option<&Batch<T::Free>>> {
        if self.batch.is_none() {
            for result in self.results.drain(..).filter(|result| !self.elements.contains_key(result)) {
                engine.free(result);
            }
            let batch = engine.monitor.holding(engine.bytes(), |monitor| self.strong.next_batch(monitor));
            engine.monitor.statistics.merge(&self.strong.take_counts());
            self.batch = batch?;
        }
        Ok(self.batch.as_ref())
    }

    /// Builds the matrix that the next step will reduce. Each column gets its reducer of least signature.
    pub fn build_matrix(&mut self, engine: &mut Engine<T, O>) -> Result<()> {
        self.next_batch(engine)?;
        if let (Some(batch), None) = (&self.batch, &self.matrix) {
            let degree = self.strong.elements().order().image_degree(&batch.pairs[0].signature);
            engine.monitor.step(Phase::Gvw, degree, batch.pairs.len() + self.strong.pending_count())?;
            let forms = batch.pairs.iter().zip(&batch.simpler_forms);
            let seeds: Vec<_> = forms.map(|(pair, &element)| self.multiple(&pair.signature.term, element)).collect();
            let (strong, polys) = (&self.strong, &self.polys);
            let reducer = |term: &Term<T>| strong.reducer(&term.to_free(), batch).map(|element| polys[element]);
            self.matrix = Some(engine.holding(self.bytes(), |engine| engine.preprocess(&seeds, &[], &reducer))?);
        }
        Ok(())
    }

    /// That matrix, if it has been built.
    pub fn matrix(&self) -> Option<&MacaulayMatrix<T>> {
        self.matrix.as_ref()
    }

    /// The multiple of an element that has a signature, or else the generator.
    fn multiple(&self, signature: &Term<T::Free>, element: Option<ElementId>) -> Multiple<T> {
        let Some(element) = element else { return Multiple::of(self.generators[signature.component as usize]) };
        let by = self.strong.elements().multiplier(element, signature).expect("its signature divides this one");
        Multiple { poly: self.polys[element], by: T::from_free(&by) }
    }

    /// Takes in what a J-pair reduced to.
    fn take_in(
        &mut self,
        engine: &Engine<T, O>,
        pair: &JPair<T::Free>,
        remainder: Option<PolyId>,
        least_degree: u64,
        report: &mut MatrixReport,
    ) -> Result<()> {
        let Some(poly) = remainder.filter(|&poly| engine.polys.is_monic(poly)) else {
            self.strong.reduced_to_zero(pair);
            self.syzygies.extend(remainder);
            report.zero_reductions += 1;
            return Ok(());
        };
        self.results.push(poly);
        let lead = engine.polys.lead(poly);
        let Some(element) = self.strong.reduced_to(pair, lead.to_free(), 1 + engine.polys.tail_len(poly))? else {
            return Ok(());
        };
        debug_assert_eq!(element, self.polys.next_index());
        self.polys.push(poly);
        self.elements.insert(poly, element);
        report.new_elements += 1;
        report.falls += usize::from(engine.polys.lead_degree(poly) < least_degree);
        if self.new_leads.push_minimal(lead, ()) {
            self.last_with_new_lead = Some(element);
            report.new_leads += 1;
        }
        Ok(())
    }

    /// G, H and the J-pairs.
    pub fn strong(&self) -> &Strong<T::Free, O, V> {
        &self.strong
    }

    /// The polynomial of each element. Once the run is complete, they are a Gröbner basis.
    pub fn polys(&self) -> &IndexVec<ElementId, PolyId> {
        &self.polys
    }

    /// The element of a polynomial, if it is in the basis.
    pub fn element_of(&self, poly: PolyId) -> Option<ElementId> {
        self.elements.get(&poly).copied()
    }

    /// The leads that no earlier lead divided when they were found.
    pub fn new_leads(&self) -> &TermDivisors<T, ()> {
        &self.new_leads
    }

    /// Whether 1 is in the basis. Only syzygies are then left to find.
    pub fn has_unit(&self, engine: &Engine<T, O>) -> bool {
        self.last_with_new_lead.is_some_and(|last| engine.polys.is_unit(self.polys[last]))
    }

    /// What became of each J-pair in the last step, with its result unless that is zero. The options must ask for it.
    pub fn take_events(&mut self) -> Vec<(Event<T::Free>, Option<PolyId>)> {
        let mut results = self.results.iter().copied();
        let with_result = |event: Event<_>| {
            let has_result = matches!(event.fate, Fate::Element | Fate::Singular);
            (event, if has_result { results.next() } else { None })
        };
        self.strong.take_events().into_iter().map(with_result).collect()
    }

    /// After a whole run: the minimal strong basis with a zero for each syzygy signature, and then the reduced basis.
    pub fn strong_outcome(&self, engine: &mut Engine<T, O>) -> Result<Outcome<T>> {
        let minimal = self.strong.elements().minimal(engine.monitor)?;
        let signatures = minimal.iter().map(|(term, _)| term.with(T::from_free(&term.monomial))).collect();
        let mut polys: Vec<_> = minimal.iter().map(|(_, element)| element.map(|element| self.polys[element])).collect();
        let mut basis = engine.minimal(&self.polys)?;
        engine.polys.keep_for_good(&basis);
        engine.interreduce(&mut basis)?;
        polys.extend(basis.into_iter().map(Some));
        Ok(Outcome { polys, signatures, truncated: false })
    }

    /// Fails unless the budget has room for so many more elements.
    fn make_room(&self, engine: &mut Engine<T, O>, results: usize, besides: usize) -> Result<()> {
        // An element is listed by its signature, by its lead twice over, and among the new leads.
        let each = size_of::<StrongElement<T::Free>>() + 4 * size_of::<Term<T::Free>>();
        let growth = results * each + self.polys.len() * size_of::<Term<T::Free>>();
        Ok(engine.monitor.hold(engine.bytes() + self.bytes() + besides + growth)?)
    }

    /// The bytes held.
    pub fn bytes(&self) -> usize {
        let batch = self.batch.as_ref().map_or(0, |batch| size_of_val(batch.pairs.as_slice()));
        self.strong.bytes() + self.new_leads.bytes() + batch
    }
}
