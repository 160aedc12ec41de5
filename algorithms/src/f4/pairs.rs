//! F4's critical pairs, under the criteria of Gebauer and Möller.

use ark_std::vec::Vec;

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{IndexVec, index_type, sort};
use sigbasis_signatures::internals::{Multipliers, Term};

use super::Run;
use crate::macaulay::{Engine, Multiple, PolyId, Table, TermId};

index_type! {
    /// A member of the basis, in the order of joining.
    pub struct MemberId;
}

pub struct Member<T> {
    pub poly: PolyId,
    pub lead: Term<T>,
    /// Whether no later lead divides its own.
    pub is_live: bool,
    /// Its sugar, less the degree of its lead.
    excess: u64,
    /// The pairs that wait and need it. A member that is not live is freed when there are none.
    uses: usize,
}

#[derive(Clone, Copy)]
pub enum Pair {
    /// The S-pair of an earlier member and a later one.
    Members(MemberId, MemberId),
    /// The S-pair of a member and x² + x, for a variable x of its lead.
    FieldEquation(MemberId, u32),
    /// A polynomial that is yet to be reduced.
    Unreduced(PolyId),
}

impl Pair {
    fn members(self) -> impl Iterator<Item = MemberId> {
        let members = match self {
            Self::Members(g, h) => [Some(g), Some(h)],
            Self::FieldEquation(g, _) => [Some(g), None],
            Self::Unreduced(_) => [None, None],
        };
        members.into_iter().flatten()
    }
}

/// Which pairs of new members are known to reduce to zero.
#[derive(Clone, Copy, PartialEq)]
pub enum Done {
    Nothing,
    /// Those up to this degree.
    UpTo(u64),
    All,
}

/// The rows to reduce, and the rows that serve as reducers.
type Halves<T> = (Vec<Multiple<T>>, Vec<Multiple<T>>);

impl<T: Packing> Run<T> {
    /// Queues a polynomial of the ideal.
    pub fn add_unreduced<O: MonomialOrder>(&mut self, engine: &Engine<T, O>, poly: PolyId) {
        let (target, terms) = (engine.polys.target(), engine.polys.active_terms(poly));
        if terms.clone().any(|term| term.monomial.degree() > self.max_degree) {
            self.truncated = true;
        } else if let Some(degree) = terms.map(|term| target.weighted_degree(&term.monomial)).max() {
            self.pairs.entry(degree).or_default().push(Pair::Unreduced(poly));
        }
    }

    /// Takes in monic polynomials that ascend by lead and that no member reduces.
    pub fn add_members<O: MonomialOrder>(
        &mut self,
        engine: &mut Engine<T, O>,
        polys: &[PolyId],
        sugar: u64,
        done: Done,
    ) -> Result<()> {
        let live = self.members.iter().filter(|member| member.is_live);
        let mut highest_degree = live.map(|member| member.lead.monomial.degree()).max().unwrap_or(0);
        // The largest comes first, since only a smaller lead can divide another.
        for &poly in polys.iter().rev() {
            engine.monitor.tick(500 + 2 * self.members.len())?;
            let lead = *engine.polys.lead(poly);
            let is_graded = engine.polys.target().is_graded();
            let excess = if is_graded { 0 } else { sugar.saturating_sub(engine.polys.lead_degree(poly)) };
            let new = self.members.push(Member { poly, lead, is_live: true, excess, uses: 0 });
            if done != Done::All {
                self.form_pairs(engine, new, done);
            }
            if lead.monomial.degree() < highest_degree {
                self.supersede_multiples(engine, &lead);
            }
            highest_degree = highest_degree.max(lead.monomial.degree());
            self.leads.push(&lead, new);
        }
        Ok(())
    }

    fn supersede_multiples<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>, lead: &Term<T>) {
        for g in self.leads.of(lead.component).multiples(&lead.monomial) {
            let member = &mut self.members[g];
            if core::mem::take(&mut member.is_live) && member.uses == 0 {
                engine.free(member.poly);
            }
        }
    }

    /// Of a new member's pairs, only those whose lcms are minimal are needed.
    fn form_pairs<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>, new: MemberId, done: Done) {
        let Member { lead, excess, .. } = self.members[new];
        let (lead, partners, rank) = (lead.monomial, self.leads.of(lead.component), engine.polys.target().rank);
        // The product criterion comes first. A coprime lead could make another pair needless only by dividing its lead.
        let mut coprime = 0;
        let needed = Multipliers::new().extend(&lead, partners, |g| {
            let partner = &self.members[g];
            let is_coprime = partner.is_live && rank == 1 && partner.lead.monomial.is_coprime(&lead);
            coprime += u64::from(is_coprime);
            partner.is_live && !is_coprime
        });
        engine.monitor.statistics.pairs += coprime;
        engine.monitor.statistics.product_criterion += coprime;
        for g in needed {
            let partner = &self.members[g];
            let t = partner.lead.monomial.colon(&lead);
            self.queue(engine, Pair::Members(g, new), [&lead, &t], excess.max(partner.excess), done);
        }
        // For a lead x the tail r is free of x, and x·(x + r) reduces to r + r² = 0.
        if T::BOOLEAN && (lead.degree() > 1 || rank > 1) {
            for (x, _) in lead.powers() {
                self.queue(engine, Pair::FieldEquation(new, x as u32), [&lead, &T::variable(x)], excess, done);
            }
        }
    }

    /// Queues a pair whose lcm has these two factors.
    fn queue<O: MonomialOrder>(
        &mut self,
        engine: &mut Engine<T, O>,
        pair: Pair,
        [lead, t]: [&T; 2],
        excess: u64,
        done: Done,
    ) {
        let target = engine.polys.target();
        let degree = target.weighted_degree(lead).saturating_add(target.weighted_degree(t)).saturating_add(excess);
        if matches!(done, Done::UpTo(done) if degree <= done) {
            return;
        }
        engine.monitor.statistics.pairs += 1;
        if lead.degree() + t.degree() > self.max_degree {
            self.truncated = true;
            return;
        }
        pair.members().for_each(|g| self.members[g].uses += 1);
        self.pairs.entry(degree).or_default().push(pair);
    }

    /// Notes that some pairs no longer wait, and frees what only they needed.
    pub(super) fn retire<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>, pairs: &[Pair]) {
        for &pair in pairs {
            if let Pair::Unreduced(poly) = pair {
                engine.free(poly);
            }
        }
        for g in pairs.iter().flat_map(|pair| pair.members()) {
            let member = &mut self.members[g];
            member.uses -= 1;
            if member.uses == 0 && !member.is_live {
                engine.free(member.poly);
            }
        }
    }

    fn lcm(&self, g: MemberId, h: MemberId) -> Term<T> {
        let lead = &self.members[g].lead;
        lead.with(lead.monomial.lcm(&self.members[h].lead.monomial))
    }

    /// The chain criterion: a later member splits the pair into two with smaller lcms. It costs least when it is put off
    /// until the pair is due.
    fn is_chained(&self, pair: Pair) -> bool {
        match pair {
            Pair::Members(g, h) => {
                let lcm = self.lcm(g, h);
                let leads = self.leads.of(lcm.component);
                let first_later = leads.tags().partition_point(|&k| k <= h);
                leads
                    .find_from(first_later, &lcm.monomial, |k| self.lcm(g, k) != lcm && self.lcm(h, k) != lcm)
                    .is_some()
            }
            Pair::FieldEquation(g, _) => !self.members[g].is_live,
            Pair::Unreduced(_) => false,
        }
    }

    /// Some pairs, ascending by lcm. Unreduced polynomials come first.
    pub(super) fn by_lcm<O: MonomialOrder>(&self, engine: &Engine<T, O>, pairs: &[Pair]) -> Vec<Pair> {
        let with_lcm = |&pair: &Pair| match pair {
            Pair::Members(g, h) => (Some(self.lcm(g, h)), pair),
            Pair::FieldEquation(g, _) => (Some(self.members[g].lead), pair),
            Pair::Unreduced(_) => (None, pair),
        };
        let sorted = sort::sorted(pairs.iter().map(with_lcm).collect(), |(a, _), (b, _)| match (a, b) {
            (Some(a), Some(b)) => engine.polys.compare(a, b),
            _ => a.is_some().cmp(&b.is_some()),
        });
        sorted.into_iter().map(|(_, pair)| pair).collect()
    }

    /// Drops the pairs of least degree that are chained.
    pub(super) fn apply_chain_criterion<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>) -> Result<()> {
        let Some((degree, pairs)) = self.pairs.pop_first() else { return Ok(()) };
        let (chained, needed): (Vec<Pair>, Vec<Pair>) = pairs.iter().partition(|&&pair| self.is_chained(pair));
        engine.monitor.statistics.chain_criterion += chained.len() as u64;
        self.retire(engine, &chained);
        self.pairs.insert(degree, needed);
        Ok(engine.monitor.tick(pairs.len() * (100 + self.members.len() / 8))?)
    }

    /// The rows of some pairs. Of the halves with one lcm, the shortest live one is the reducer of the others.
    pub(super) fn halves<O: MonomialOrder>(&self, engine: &mut Engine<T, O>, pairs: &[Pair]) -> Result<Halves<T>> {
        let (mut seeds, mut reducers) = (Vec::new(), Vec::new());
        let (mut lcms, mut members_of) = (Table::new(), IndexVec::<TermId, Vec<MemberId>>::new());
        for &pair in pairs {
            engine.monitor.tick(200 + self.members.len() / 8)?;
            match pair {
                _ if self.is_chained(pair) => engine.monitor.statistics.chain_criterion += 1,
                Pair::Members(g, h) => {
                    let lcm = lcms.intern(&self.lcm(g, h));
                    members_of.resize(lcms.len(), Vec::new());
                    members_of[lcm].extend([g, h]);
                }
                Pair::FieldEquation(g, x) => {
                    seeds.push(Multiple { poly: self.members[g].poly, by: T::variable(x as usize) })
                }
                Pair::Unreduced(poly) => seeds.push(Multiple::of(poly)),
            }
        }

        let preference = |g: MemberId| (!self.members[g].is_live, engine.polys.tail_len(self.members[g].poly), g);
        for (lcm, members) in lcms.terms().iter().zip(members_of.into_vec()) {
            let mut members = sort::sorted(members, |&g, &h| preference(g).cmp(&preference(h)));
            members.dedup();
            for (place, member) in members.iter().map(|&g| &self.members[g]).enumerate() {
                let half = Multiple { poly: member.poly, by: lcm.monomial.over(&member.lead.monomial) };
                if place == 0 && member.is_live { reducers.push(half) } else { seeds.push(half) }
            }
        }
        Ok((seeds, reducers))
    }
}
