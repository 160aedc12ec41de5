//! Faugère's F4 (*A new efficient algorithm for computing Gröbner bases*, 1999).
//!
//! A step takes the pairs of least degree, reduces both halves of each in one matrix, and adds what is new. The degree of
//! a pair is that of its lcm under a graded order, and its sugar under any other. [`pairs`] has the criteria.

mod pairs;

use ark_std::{collections::BTreeMap, vec::Vec};

pub use pairs::Done;
use pairs::{Member, MemberId, Pair};
use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{IndexVec, MatrixReport, Phase, sort};
use sigbasis_signatures::internals::{Term, TermDivisors};

use crate::linear::Mode;
use crate::macaulay::{Engine, Outcome, PolyId, Task};

/// The thresholds of F4.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// After a step that gave little, so few last pairs are taken together,
    pub last_pairs: usize,
    /// if they lie within so many degrees of the least.
    pub last_degrees: u64,
    /// A step gives little if it has this many pairs for each new element.
    pub pairs_per_element: usize,
}

/// One run of F4.
pub struct Run<T> {
    members: IndexVec<MemberId, Member<T>>,
    /// The leads of all members, in their order.
    leads: TermDivisors<T, MemberId>,
    /// The pairs that wait, by degree.
    pairs: BTreeMap<u64, Vec<Pair>>,
    /// Polynomials that generate the whole ideal.
    generators: Vec<PolyId>,
    max_degree: u64,
    truncated: bool,
    last_step_gave_little: bool,
    has_new_linear_lead: bool,
    tuning: Tuning,
}

impl<T: Packing> Run<T> {
    /// A run with nothing to do yet, for the ideal of some generators. Pairs above a total degree will be left out.
    pub fn new(variables: usize, generators: &[PolyId], max_degree: u64, tuning: Tuning) -> Self {
        Self {
            members: IndexVec::new(),
            leads: TermDivisors::new(variables),
            pairs: BTreeMap::new(),
            generators: generators.to_vec(),
            max_degree,
            truncated: false,
            last_step_gave_little: false,
            has_new_linear_lead: false,
            tuning,
        }
    }

    /// A run on some generators, of which so many of the first are a reduced basis already.
    pub fn start<O: MonomialOrder>(
        engine: &mut Engine<T, O>,
        generators: &[PolyId],
        known: usize,
        max_degree: u64,
        tuning: Tuning,
    ) -> Result<Self> {
        let (known, others) = generators.split_at(known);
        let mut run = Self::new(engine.polys.target().variables, generators, max_degree, tuning);
        if !known.is_empty() {
            let known = engine.echelon_form(known)?;
            run.add_members(engine, &known, 0, Done::All)?;
        }
        others.iter().for_each(|&input| run.add_unreduced(engine, input));
        Ok(run)
    }

    /// Reduces the pairs of least degree. It gives `None` when the basis is complete.
    ///
    /// It may be taken again if [`Engine::work_limit`] cut it short, and after no other error.
    pub fn step<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>) -> Result<Option<MatrixReport>> {
        self.use_linear_leads(engine)?;
        let Some(least) = self.next_degree() else { return Ok(None) };
        // The last pairs are few and mostly give nothing, and the matrix of a degree holds most of the one before.
        let takes_all = self.last_step_gave_little
            && self.pending() <= self.tuning.last_pairs
            && self.pairs.keys().all(|&degree| degree <= least + self.tuning.last_degrees);
        let selected = self.pairs.iter().take(if takes_all { usize::MAX } else { 1 });
        let degree = selected.clone().next_back().map_or(least, |(&degree, _)| degree);
        let pairs: Vec<Pair> = selected.flat_map(|(_, pairs)| pairs).copied().collect();

        let (new, report) = self.reduce(engine, &pairs, least, degree)?;
        self.pairs.retain(|&later, _| later > degree);
        self.last_step_gave_little =
            engine.polys.target().is_graded() && self.tuning.pairs_per_element * new.len() < pairs.len();
        self.take_in(engine, &pairs, &new, least)?;
        Ok(Some(report))
    }

    /// A step on at most so many of the pairs of least degree: those of least lcm, which make the smallest matrix.
    pub fn step_on_sample<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>, size: usize) -> Result<()> {
        self.use_linear_leads(engine)?;
        self.apply_chain_criterion(engine)?;
        let Some((&degree, all)) = self.pairs.first_key_value() else { return Ok(()) };
        let mut sample = self.by_lcm(engine, all);
        let rest = sample.split_off(size.min(all.len()));

        let (new, _) = self.reduce(engine, &sample, degree, degree)?;
        self.pairs.remove(&degree);
        self.pairs.extend((!rest.is_empty()).then_some((degree, rest)));
        self.take_in(engine, &sample, &new, degree)
    }

    /// Drops the pairs of least degree, which the caller knows to reduce to zero.
    pub fn skip_degree<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>) {
        if let Some((_, pairs)) = self.pairs.pop_first() {
            engine.monitor.statistics.hilbert_criterion += pairs.len() as u64;
            self.retire(engine, &pairs);
        }
    }

    /// The new monic polynomials that some pairs give, ascending. It changes nothing in the run.
    fn reduce<O: MonomialOrder>(
        &self,
        engine: &mut Engine<T, O>,
        pairs: &[Pair],
        least_degree: u64,
        degree: u64,
    ) -> Result<(Vec<PolyId>, MatrixReport)> {
        engine.monitor.step(Phase::F4, degree, self.pending())?;
        let zeros_before = engine.monitor.statistics.zero_reductions;
        let (new, mut report) = engine.holding(self.bytes(), |engine| -> Result<_> {
            let (seeds, chosen) = self.halves(engine, pairs)?;
            if seeds.is_empty() {
                return Ok(Default::default());
            }
            let reducers = self.shortest_first(engine)?;
            let mut matrix = engine.preprocess(&seeds, &chosen, &|term: &Term<T>| reducers.first(term))?;
            matrix.matrix.sort_seeds();
            let (report, mode) = (matrix.report(), Mode::Echelon { randomized: !engine.monitor.is_exact() });
            let remainders = engine.reduce(&mut matrix, mode, &mut |_| false)?;
            Ok((remainders.iter().filter_map(|remainder| remainder.poly).collect::<Vec<_>>(), report))
        })?;
        (report.phase, report.degree) = (Phase::F4, degree);
        (report.new_elements, report.new_leads) = (new.len(), new.len());
        report.zero_reductions = (engine.monitor.statistics.zero_reductions - zeros_before) as usize;
        report.falls = new.iter().filter(|&&poly| engine.polys.lead_degree(poly) < least_degree).count();
        if report.rows > 0 {
            engine.monitor.matrix_done(&report);
        }
        Ok((new, report))
    }

    /// The live members by their leads. A term is reduced by the shortest that can.
    fn shortest_first<O: MonomialOrder>(&self, engine: &mut Engine<T, O>) -> Result<TermDivisors<T, PolyId>> {
        let basis = self.basis();
        engine.monitor.tick(200 * basis.len())?;
        let length = |poly: PolyId| (engine.polys.tail_len(poly), poly);
        let mut leads = TermDivisors::new(engine.polys.target().variables);
        for poly in sort::sorted(basis, |&g, &h| length(g).cmp(&length(h))) {
            leads.push(engine.polys.lead(poly), poly);
        }
        Ok(leads)
    }

    /// Ends a step: its pairs are done, and its results become members.
    fn take_in<O: MonomialOrder>(
        &mut self,
        engine: &mut Engine<T, O>,
        pairs: &[Pair],
        new: &[PolyId],
        sugar: u64,
    ) -> Result<()> {
        self.retire(engine, pairs);
        engine.monitor.statistics.elements += new.len() as u64;
        if let Some(&unit) = new.first().filter(|&&least| engine.polys.is_unit(least)) {
            (self.pairs, self.truncated) = (BTreeMap::new(), false);
            return self.add_members(engine, &[unit], sugar, Done::All);
        }
        let is_linear = |&poly: &PolyId| engine.polys.lead(poly).monomial.degree() == 1;
        self.has_new_linear_lead |= engine.polys.target().rank == 1 && new.iter().any(is_linear);
        self.add_members(engine, new, sugar, Done::Nothing)
    }

    /// New linear leads are substituted into every tail. Once all leads are linear, the live members are a Gröbner basis,
    /// and what remains is only to reduce the generators by it.
    fn use_linear_leads<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>) -> Result<()> {
        if !self.has_new_linear_lead || self.pairs.is_empty() {
            return Ok(());
        }
        let live = self.members.indices().filter(|&g| self.members[g].is_live).collect();
        let live = sort::sorted(live, |&g, &h| engine.polys.compare(&self.members[g].lead, &self.members[h].lead));
        let mut polys: Vec<PolyId> = live.iter().map(|&g| self.members[g].poly).collect();
        let interreduced = engine.holding(self.bytes(), |engine| engine.interreduce(&mut polys));
        live.iter().zip(polys).for_each(|(&g, poly)| self.members[g].poly = poly);
        interreduced?;
        self.has_new_linear_lead = false;

        if live.iter().all(|&g| self.members[g].lead.monomial.degree() == 1) && self.pending() > self.generators.len() {
            let pairs: Vec<Pair> = core::mem::take(&mut self.pairs).into_values().flatten().collect();
            self.retire(engine, &pairs);
            self.generators.clone().into_iter().for_each(|generator| self.add_unreduced(engine, generator));
        }
        Ok(())
    }

    /// The members whose leads no later lead divides. Once the run is complete, they are a Gröbner basis.
    pub fn basis(&self) -> Vec<PolyId> {
        self.members.iter().filter(|member| member.is_live).map(|member| member.poly).collect()
    }

    /// The leads of all members, in the order in which they joined.
    pub fn leads(&self) -> impl Iterator<Item = &Term<T>> {
        self.members.iter().map(|member| &member.lead)
    }

    /// The least degree of a pair that waits.
    pub fn next_degree(&self) -> Option<u64> {
        self.pairs.keys().next().copied()
    }

    /// Whether the bound on the degree has left out a pair or an input.
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }

    /// Notes that work was left out before this run took over.
    pub fn set_truncated(&mut self) {
        self.truncated = true;
    }

    fn pending(&self) -> usize {
        self.pairs.values().map(Vec::len).sum()
    }

    /// The bytes held.
    pub fn bytes(&self) -> usize {
        size_of_val(self.members.as_slice()) + 2 * self.leads.bytes() + 2 * self.pending() * size_of::<Pair>()
    }
}

/// The reduced basis by F4, from the pairs up to a degree.
pub struct F4Task {
    pub max_degree: u64,
    pub tuning: Tuning,
}

impl<O: MonomialOrder> Task<O> for F4Task {
    fn run<T: Packing>(&self, engine: &mut Engine<T, O>, inputs: &[PolyId]) -> Result<Outcome<T>> {
        let mut run = Run::start(engine, inputs, 0, self.max_degree, self.tuning)?;
        while run.step(engine)?.is_some() {}
        Ok(Outcome { truncated: run.truncated, ..Outcome::of(engine.reduced_basis(&run.basis())?) })
    }
}
