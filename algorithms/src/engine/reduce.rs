//! Reduction by a Gröbner basis: normal forms, and the reduced basis itself.

use ark_std::vec::Vec;

use sigbasis_algebra::Result;
use sigbasis_algebra::internals::Packing;
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Phase, sort};
use sigbasis_signatures::internals::TermDivisors;

use super::{Engine, Outcome, PolyId, Task, symbolic::Multiple};
use crate::linear::Mode;

fn themselves<T: Packing>(polys: &[PolyId]) -> Vec<Multiple<T>> {
    polys.iter().map(|&poly| Multiple { poly, by: T::one() }).collect()
}

impl<T: Packing, O: MonomialOrder> Engine<'_, T, O> {
    /// Rules with the span of some polynomials, ascending. For a reduced basis they are its elements.
    pub(super) fn rules(&mut self, polys: &[PolyId]) -> Result<Vec<PolyId>> {
        let mut layout = self.layout(&themselves(polys), &[], &|_| None)?;
        // These rows stand for no pairs, so they do not count.
        let reductions = self.monitor.statistics.reductions;
        let results = self.reduce(&mut layout, Mode::Echelon { randomized: false }, &mut |_| false)?;
        self.monitor.statistics.reductions = reductions;
        Ok(results.into_iter().filter_map(|(_, poly)| poly).collect())
    }

    /// The rules whose leads are the minimal ones, ascending. Of equal leads the shortest rule stays.
    pub(super) fn minimal(&mut self, rules: Vec<PolyId>) -> Result<Vec<PolyId>> {
        let order = self.comparer();
        let ascending =
            |&g: &PolyId, &h: &PolyId| order.compare(self.lead(g), self.lead(h)).then(self.len(g).cmp(&self.len(h)));
        let (mut minimal, mut leads) = (Vec::new(), TermDivisors::new(self.target.variables));
        for rule in sort::sorted(rules, ascending) {
            self.monitor.tick(100 + minimal.len())?;
            if leads.push_minimal(self.lead(rule), 0) {
                minimal.push(rule);
            }
        }
        Ok(minimal)
    }

    /// The reduced basis of a Gröbner basis, ascending. Every other polynomial is freed.
    pub(super) fn reduced_basis(&mut self, rules: Vec<PolyId>) -> Result<Vec<PolyId>> {
        let mut basis = self.minimal(rules)?;
        self.keep_only(&basis);
        self.interreduce(&mut basis, true)?;
        Ok(basis)
    }

    pub(super) fn keep_only(&mut self, polys: &[PolyId]) {
        let mut kept = ark_std::vec![false; self.polys.len()];
        polys.iter().for_each(|&poly| kept[poly as usize] = true);
        (self.inputs..kept.len()).filter(|&poly| !kept[poly]).for_each(|poly| self.free(poly as PolyId));
    }

    /// Replaces rules that ascend by lead with ones whose tails are reduced. It goes a degree at a time, so that most
    /// reducers are multiples of rules that are reduced already.
    pub(super) fn interreduce(&mut self, rules: &mut [PolyId], free: bool) -> Result<()> {
        let (leads, mut done) = (self.largest_first(rules), 0);
        while done < rules.len() {
            let degree = |rule: &PolyId| self.target.degree(&self.lead(*rule).monomial);
            let reached = degree(&rules[done]);
            let end = done + rules[done..].iter().take_while(|rule| degree(rule) == reached).count();
            self.monitor.step(Phase::Reduction, reached, rules.len() - done)?;
            let reduced = self.reduce_tails(&rules[done..end], rules, &leads)?;
            for (rule, reduced) in rules[done..end].iter_mut().zip(reduced.into_iter().flatten()) {
                let old = core::mem::replace(rule, reduced);
                if free {
                    self.free(old);
                }
            }
            done = end;
        }
        Ok(())
    }

    /// The leads of ascending rules, tagged by place. The largest divisor comes first, as it needs the least multiplier.
    fn largest_first(&self, rules: &[PolyId]) -> TermDivisors<T> {
        let mut leads = TermDivisors::new(self.target.variables);
        rules.iter().enumerate().rev().for_each(|(place, &rule)| leads.push(self.lead(rule), place as u32));
        leads
    }

    fn reduce_tails(
        &mut self,
        polys: &[PolyId],
        rules: &[PolyId],
        leads: &TermDivisors<T>,
    ) -> Result<Vec<Option<PolyId>>> {
        let seeds = &themselves(polys);
        let own: &[_] = if polys.iter().all(|&poly| self.poly(poly).lead.is_some()) { seeds } else { &[] };
        let mut layout = self.layout(seeds, own, &|term| leads.first(term).map(|place| (rules[place as usize], 0)))?;
        Ok(self.reduce(&mut layout, Mode::Tails, &mut |_| false)?.into_iter().map(|(_, poly)| poly).collect())
    }
}

/// The first inputs are a reduced basis, and the results are the normal forms of the others.
pub struct NormalForms {
    pub basis: usize,
}

impl<O: MonomialOrder> Task<O> for NormalForms {
    fn run<'a, T: Packing>(&'a self, engine: &mut Engine<'a, T, O>, inputs: &'a [PolyId]) -> Result<Outcome<T>> {
        let (basis, polys) = inputs.split_at(self.basis);
        engine.monitor.step(Phase::Reduction, 0, polys.len())?;
        let rules = engine.rules(basis)?;
        let polys = engine.reduce_tails(polys, &rules, &engine.largest_first(&rules))?;
        Ok(Outcome { polys, ..Outcome::of(Vec::new()) })
    }
}
