//! When GVW hands its work over to F4, and how.
//!
//! GVW avoids reductions to zero, but may not use a polynomial before the degree of its signature. So it loses when
//! degrees fall early, and when its strong basis far outgrows the minimal leads.

use ark_std::vec::Vec;

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::{AnyModuleOrder, MonomialOrder};
use sigbasis_runtime::{Index, MatrixReport, Set};
use sigbasis_signatures::{AnyRewriteOrder, internals::Orders};

use super::tuning::HandoverTuning;
use crate::linear::Column;
use crate::macaulay::{Engine, MacaulayMatrix, PolyId};
use crate::{f4, gvw};

/// GVW under the orders chosen at run time, so that a program that offers them all compiles it once.
pub type UsualRun<T, O> = gvw::Run<T, O, Orders<AnyModuleOrder, AnyRewriteOrder>>;

/// What a run of GVW under a graded order has shown so far.
#[derive(Default)]
pub struct History {
    /// The last degree that is done.
    degree: u64,
    /// The first degree at which a lead fell below its signature's degree.
    first_fall: Option<u64>,
    /// By how many degrees a lead has fallen, at most.
    deepest_fall: u64,
    /// Whether that ever grew by more than one degree at once, which tends to start a cascade of falls.
    has_fallen_steeply: bool,
    most_columns: usize,
    elements: usize,
    new_leads: usize,
    /// Whether many elements of the last batch had leads that were known already.
    was_wasteful: bool,
}

impl History {
    /// Takes in the step that a run has just taken.
    pub fn record<T: Packing, O: MonomialOrder>(
        &mut self,
        report: &MatrixReport,
        run: &UsualRun<T, O>,
        engine: &Engine<T, O>,
        tuning: &HandoverTuning,
    ) {
        let new = &run.polys().as_slice()[self.elements..];
        let fall =
            new.iter().map(|&poly| report.degree.saturating_sub(engine.polys.lead_degree(poly))).max().unwrap_or(0);
        self.degree = report.degree;
        self.first_fall = self.first_fall.or((fall > 0).then_some(report.degree));
        self.has_fallen_steeply |= fall > self.deepest_fall + 1;
        self.deepest_fall = self.deepest_fall.max(fall);
        self.most_columns = self.most_columns.max(report.columns);
        self.elements += report.new_elements;
        self.new_leads += report.new_leads;
        self.was_wasteful = 100 * report.new_leads < tuning.min_new_lead_percent * report.new_elements;
    }

    /// Has the run take its next batch and build its matrix, and says whether that step is better left to F4.
    pub fn prepare_and_judge<T: Packing, O: MonomialOrder>(
        &self,
        run: &mut UsualRun<T, O>,
        engine: &mut Engine<T, O>,
        tuning: &HandoverTuning,
    ) -> Result<bool> {
        let Some(pairs) = run.next_batch(engine)?.map(|batch| batch.pairs.len()) else { return Ok(false) };
        // Boolean systems are solved by their falls, so there a fall is used at once.
        let has_boolean_fall = T::BOOLEAN && self.first_fall.is_some();
        let pairs_explode =
            self.was_wasteful && pairs > (tuning.pairs_per_element * self.elements).max(tuning.few_pairs);
        if has_boolean_fall || pairs_explode {
            return Ok(true);
        }

        // Only a matrix that is wider than any before can be a reason.
        run.build_matrix(engine)?;
        let Some(matrix) = run.matrix().filter(|matrix| matrix.report().columns > self.most_columns) else {
            return Ok(false);
        };
        let has_needless_elements = self.elements > tuning.elements_per_lead * self.new_leads + tuning.few_elements;
        let widens_steeply =
            matrix.report().columns > (self.most_columns * tuning.steep_growth_percent / 100).max(tuning.few_columns);
        Ok(has_needless_elements
            || self.first_fall.is_some()
                && (self.has_fallen_steeply || widens_steeply || is_blocked(matrix, run, tuning)))
    }
}

/// Whether many of the columns without a reducer lack one only because of signatures.
fn is_blocked<T: Packing, O: MonomialOrder>(
    matrix: &MacaulayMatrix<T>,
    run: &UsualRun<T, O>,
    tuning: &HandoverTuning,
) -> bool {
    let free = (0..matrix.matrix.active).map(Column::new).filter(|&column| matrix.matrix.reducer_of[column].is_none());
    let blocked = free.clone().filter(|&column| run.new_leads().first(matrix.term(column)).is_some());
    100 * blocked.count() > tuning.max_blocked_percent * free.count()
}

/// What F4 takes over.
///
/// Up to the first degree in which a lead fell, GVW has done all that F4 would have. Each of its elements goes one of
/// three ways: to the basis, to the polynomials that F4 must still reduce, or nowhere.
pub struct Handover {
    /// The degree of the first fall, or else the last degree that GVW finished.
    done: u64,
    /// The elements born up to there that did not fall. Their pairs up to there need no reduction, given `unreduced`.
    basis: Vec<PolyId>,
    /// The elements born up to there that fell, and the later ones whose leads are minimal.
    unreduced: Vec<PolyId>,
    truncated: bool,
}

impl Handover {
    /// Sorts out the elements of a run, and frees those that F4 will not need.
    pub fn new<T: Packing, O: MonomialOrder>(
        run: &UsualRun<T, O>,
        history: &History,
        engine: &mut Engine<T, O>,
    ) -> Result<Self> {
        engine.monitor.statistics.handovers += 1;
        let (elements, done) = (run.strong().elements(), history.first_fall.unwrap_or(history.degree));
        let minimal: Set<PolyId> = engine.minimal(run.polys())?.into_iter().collect();
        let (mut basis, mut unreduced) = (Vec::new(), Vec::new());
        for (element, &poly) in elements.all().iter().zip(run.polys().iter()) {
            let born_in = element.signature.map_or(0, |signature| elements.order().image_degree(&signature));
            if born_in <= done && engine.polys.lead_degree(poly) == born_in {
                basis.push(poly);
            } else if born_in <= done || minimal.contains(&poly) {
                // Elements born later are only a head start, and worth their reduction if their leads are minimal.
                unreduced.push(poly);
            }
        }
        let basis = engine.minimal(&basis)?;
        engine.keep_only(&[basis.as_slice(), &unreduced].concat());
        Ok(Self { done, basis, unreduced, truncated: run.strong().is_truncated() })
    }

    /// The run of F4 that goes on from there.
    pub fn start_f4<T: Packing, O: MonomialOrder>(
        &mut self,
        engine: &mut Engine<T, O>,
        generators: &[PolyId],
        max_degree: u64,
        tuning: f4::Tuning,
    ) -> Result<f4::Run<T>> {
        engine.interreduce(&mut self.basis)?;
        let mut run = f4::Run::new(engine.polys.target().variables, generators, max_degree, tuning);
        if self.truncated {
            run.set_truncated();
        }
        run.add_members(engine, &self.basis, 0, f4::Done::UpTo(self.done))?;
        let target = engine.polys.target();
        let is_unreached = |&&generator: &&PolyId| {
            engine.polys.active_terms(generator).any(|term| target.weighted_degree(&term.monomial) > self.done)
        };
        self.unreduced
            .iter()
            .chain(generators.iter().filter(is_unreached))
            .for_each(|&poly| run.add_unreduced(engine, poly));
        Ok(run)
    }
}
