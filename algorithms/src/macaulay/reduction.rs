//! Reduction by a Gröbner basis: normal forms, and the reduced basis itself.

use ark_std::vec::Vec;

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Phase, sort};
use sigbasis_signatures::internals::{Term, TermDivisors};

use super::{Engine, Multiple, Outcome, PolyId, Task};
use crate::linear::Mode;

impl<T: Packing, O: MonomialOrder> Engine<'_, T, O> {
    /// Monic polynomials with the span of the given ones, ascending. For a reduced basis they are its elements.
    pub fn echelon_form(&mut self, polys: &[PolyId]) -> Result<Vec<PolyId>> {
        let seeds: Vec<_> = polys.iter().copied().map(Multiple::of).collect();
        let mut matrix = self.preprocess(&seeds, &[], &|_: &Term<T>| None)?;
        // These rows stand for no pairs, so they do not count as reductions.
        let reductions = self.monitor.statistics.reductions;
        let remainders = self.reduce(&mut matrix, Mode::Echelon { randomized: false }, &mut |_| false);
        self.monitor.statistics.reductions = reductions;
        Ok(remainders?.into_iter().filter_map(|remainder| remainder.poly).collect())
    }

    /// The monic polynomials whose leads are the minimal ones, ascending. Of equal leads the shortest stays.
    pub fn minimal(&mut self, polys: &[PolyId]) -> Result<Vec<PolyId>> {
        let all = &*self.polys;
        let ascending = sort::sorted(polys.to_vec(), |&g, &h| {
            all.compare(all.lead(g), all.lead(h)).then(all.tail_len(g).cmp(&all.tail_len(h)))
        });
        let (mut minimal, mut leads) = (Vec::new(), TermDivisors::new(all.target().variables));
        for poly in ascending {
            self.monitor.tick(300 + minimal.len() / 8)?;
            if leads.push_minimal(all.lead(poly), ()) {
                minimal.push(poly);
            }
        }
        Ok(minimal)
    }

    /// The reduced basis of a Gröbner basis, ascending. Every other polynomial is freed.
    pub fn reduced_basis(&mut self, polys: &[PolyId]) -> Result<Vec<PolyId>> {
        let mut basis = self.minimal(polys)?;
        self.keep_only(&basis);
        self.interreduce(&mut basis)?;
        Ok(basis)
    }

    /// Replaces monic polynomials that ascend by lead with ones whose tails are reduced, and frees the old ones. It goes
    /// a degree at a time, so that most reducers are multiples of polynomials that are reduced already. If it fails
    /// midway, the list still has the same leads and generates the same.
    pub fn interreduce(&mut self, polys: &mut [PolyId]) -> Result<()> {
        let (leads, mut done) = (self.largest_first(polys), 0);
        while done < polys.len() {
            let degree = self.polys.lead_degree(polys[done]);
            let end = done + polys[done..].iter().take_while(|&&poly| self.polys.lead_degree(poly) == degree).count();
            self.monitor.step(Phase::Reduction, degree, polys.len() - done)?;
            let reduced = self.reduce_tails(&polys[done..end], polys, &leads)?;
            for (poly, reduced) in polys[done..end].iter_mut().zip(reduced) {
                self.free(core::mem::replace(poly, reduced.expect("a lead is kept")));
            }
            done = end;
        }
        Ok(())
    }

    /// The normal forms of some inputs modulo a monic, ascending Gröbner basis. `None` is zero. The inputs must be
    /// all tail, since a lead would be kept.
    pub fn normal_forms(&mut self, inputs: &[PolyId], basis: &[PolyId]) -> Result<Vec<Option<PolyId>>> {
        debug_assert!(!inputs.iter().any(|&input| self.polys.is_monic(input)));
        self.reduce_tails(inputs, basis, &self.largest_first(basis))
    }

    /// The leads of ascending polynomials, tagged by place. The largest divisor comes first, as it needs the least
    /// multiplier.
    fn largest_first(&self, polys: &[PolyId]) -> TermDivisors<T, u32> {
        let mut leads = TermDivisors::new(self.polys.target().variables);
        for (place, &poly) in polys.iter().enumerate().rev() {
            leads.push(self.polys.lead(poly), place as u32);
        }
        leads
    }

    fn reduce_tails(
        &mut self,
        polys: &[PolyId],
        basis: &[PolyId],
        leads: &TermDivisors<T, u32>,
    ) -> Result<Vec<Option<PolyId>>> {
        let seeds: Vec<_> = polys.iter().copied().map(Multiple::of).collect();
        // A monic seed is the reducer of its own lead, so that this column draws in no other.
        let chosen: &[_] = if polys.iter().all(|&poly| self.polys.is_monic(poly)) { &seeds } else { &[] };
        let reducer = |term: &Term<T>| leads.first(term).map(|place| basis[place as usize]);
        let mut matrix = self.preprocess(&seeds, chosen, &reducer)?;
        Ok(self.reduce(&mut matrix, Mode::Tails, &mut |_| false)?.iter().map(|remainder| remainder.poly).collect())
    }
}

/// The first inputs are a reduced basis, and the results are the normal forms of the others.
pub struct NormalForms {
    /// The number of elements in the basis.
    pub basis: usize,
}

impl<O: MonomialOrder> Task<O> for NormalForms {
    fn run<T: Packing>(&self, engine: &mut Engine<T, O>, inputs: &[PolyId]) -> Result<Outcome<T>> {
        let (basis, polys) = inputs.split_at(self.basis);
        engine.monitor.step(Phase::Reduction, 0, polys.len())?;
        let basis = engine.echelon_form(basis)?;
        Ok(Outcome { polys: engine.normal_forms(polys, &basis)?, ..Outcome::of(Vec::new()) })
    }
}
