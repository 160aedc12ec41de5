//! Faugère's F4 (*A new efficient algorithm for computing Gröbner bases*, 1999), with the criteria of Gebauer and Möller.
//!
//! Pairs are taken by the degree of their lcm under a graded order, and by sugar under any other.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_algebra::internals::Packing;
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Phase, sort};
use sigbasis_signatures::internals::{Multipliers, Term, TermDivisors};

use super::{Engine, Outcome, PolyId, Task, symbolic::Multiple, table::Table};
use crate::linear::Mode;

/// So few pairs are taken together, whatever their degrees, after a step that gave little.
const LAST_PAIRS: usize = 256;

struct Member<T> {
    rule: PolyId,
    lead: Term<T>,
    /// The sugar, less the degree of the lead.
    excess: u64,
    /// Whether no later lead divides its own.
    live: bool,
    /// The pairs that wait and need it.
    uses: u32,
}

#[derive(Clone, Copy)]
enum Pair {
    /// The S-pair of an earlier member and a later one.
    Members(u32, u32),
    /// The S-pair of a member and x² + x, for a variable x of its lead.
    FieldEquation(u32, usize),
    /// A polynomial that is yet to be reduced.
    Input(PolyId),
}

pub(super) struct F4<'a, T> {
    members: Vec<Member<T>>,
    leads: TermDivisors<T>,
    pairs: BTreeMap<u64, Vec<Pair>>,
    pending: usize,
    /// Polynomials that generate the whole ideal.
    generators: &'a [PolyId],
    max_degree: u64,
    pub truncated: bool,
}

impl<'a, T: Packing> F4<'a, T> {
    pub fn new(variables: usize, generators: &'a [PolyId], max_degree: u64) -> Self {
        let (members, leads) = (Vec::new(), TermDivisors::new(variables));
        Self { members, leads, pairs: BTreeMap::new(), pending: 0, generators, max_degree, truncated: false }
    }

    /// Queues a polynomial of the ideal.
    pub fn add_input<O: MonomialOrder>(&mut self, engine: &Engine<T, O>, poly: PolyId) {
        let terms =
            || engine.poly(poly).lead.map(|lead| &engine.terms[lead]).into_iter().chain(engine.active_terms(poly));
        if terms().any(|term| term.monomial.degree() > self.max_degree) {
            self.truncated = true;
        } else if let Some(degree) = terms().map(|term| engine.target.degree(&term.monomial)).max() {
            self.queue(degree, Pair::Input(poly));
        }
    }

    /// Takes in rules that ascend by lead and that no member reduces. Their pairs up to the degree `done` are known to
    /// reduce to zero.
    pub fn update<O: MonomialOrder>(
        &mut self,
        engine: &mut Engine<T, O>,
        rules: &[PolyId],
        sugar: u64,
        done: Option<u64>,
    ) -> Result<()> {
        let target = engine.target;
        let mut highest = self.live().map(|g| g.lead.monomial.degree()).max().unwrap_or(0);
        for &rule in rules.iter().rev() {
            engine.monitor.tick(100 + self.members.len())?;
            let (lead, new) = (*engine.lead(rule), self.members.len() as u32);
            let excess = if target.is_graded() { 0 } else { sugar.saturating_sub(target.degree(&lead.monomial)) };
            self.members.push(Member { rule, lead, excess, live: true, uses: 0 });
            if done != Some(u64::MAX) {
                self.form_pairs(engine, new, done);
            }
            if lead.monomial.degree() < highest {
                let superseded: Vec<u32> = self.leads.of(lead.component).multiples(&lead.monomial).collect();
                for g in superseded {
                    if core::mem::take(&mut self.members[g as usize].live) {
                        self.release(engine, g, 0);
                    }
                }
            }
            highest = highest.max(lead.monomial.degree());
            self.leads.push(&lead, new);
        }
        Ok(())
    }

    /// Of a new member's pairs, only those whose lcms are minimal are needed.
    fn form_pairs<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>, new: u32, done: Option<u64>) {
        let (target, counts) = (engine.target, &mut engine.monitor.statistics);
        let Member { lead, excess, .. } = self.members[new as usize];
        let (m, partners) = (&lead.monomial, self.leads.of(lead.component));
        let mut pairs = Vec::new();
        for g in Multipliers::new().extend(m, partners, |g| self.members[g as usize].live) {
            let partner = &self.members[g as usize];
            let t = partner.lead.monomial.colon(m);
            if target.rank == 1 && partner.lead.monomial == t {
                (counts.pairs, counts.product_criterion) = (counts.pairs + 1, counts.product_criterion + 1);
            } else {
                pairs.push((Pair::Members(g, new), t, excess.max(partner.excess)));
            }
        }
        // For a lead x the tail r is free of x, and x·(x + r) reduces to r + r² = 0.
        if T::BOOLEAN && (m.degree() > 1 || target.rank > 1) {
            pairs.extend(m.powers().map(|(x, _)| (Pair::FieldEquation(new, x), T::variable(x), excess)));
        }
        for (pair, t, excess) in pairs {
            let degree = target.degree(m).saturating_add(target.degree(&t)).saturating_add(excess);
            if done.is_some_and(|done| degree <= done) {
                continue;
            }
            counts.pairs += 1;
            if m.degree() + t.degree() > self.max_degree {
                self.truncated = true;
            } else {
                members_of(pair).for_each(|g| self.members[g as usize].uses += 1);
                self.queue(degree, pair);
            }
        }
    }

    /// Ends some uses of a member, and frees it once nothing needs it.
    fn release<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>, g: u32, uses: u32) {
        let member = &mut self.members[g as usize];
        member.uses -= uses;
        if member.uses == 0 && !member.live {
            engine.free(member.rule);
        }
    }

    /// The lcm of a pair, unless a later member splits it into two pairs with smaller lcms. That is the chain criterion,
    /// which costs least when it is put off until the pair is due.
    fn unchained_lcm(&self, g: u32, h: u32) -> Option<Term<T>> {
        let lead = |g: u32| &self.members[g as usize].lead.monomial;
        let lcm = self.members[g as usize].lead.with(lead(g).lcm(lead(h)));
        let leads = self.leads.of(lcm.component);
        let splits = |k: u32| lead(g).lcm(lead(k)) != lcm.monomial && lead(h).lcm(lead(k)) != lcm.monomial;
        leads.find_from(leads.tags().partition_point(|&k| k <= h), &lcm.monomial, splits).is_none().then_some(lcm)
    }

    /// The rows to reduce for some pairs, and the halves of them that serve as reducers.
    fn halves<O: MonomialOrder>(&self, engine: &mut Engine<T, O>, pairs: &[Pair]) -> Result<[Vec<Multiple<T>>; 2]> {
        let (mut seeds, mut given) = (Vec::new(), Vec::new());
        let (mut lcms, mut halves) = (Table::new(), Vec::new());
        for &pair in pairs {
            engine.monitor.tick(100 + self.members.len() / 4)?;
            match pair {
                Pair::Members(g, h) => match self.unchained_lcm(g, h) {
                    Some(lcm) => {
                        let lcm = lcms.intern(&lcm);
                        halves.extend([(lcm, g), (lcm, h)]);
                    }
                    None => engine.monitor.statistics.chain_criterion += 1,
                },
                Pair::FieldEquation(g, x) if self.members[g as usize].live => {
                    seeds.push(Multiple { poly: self.members[g as usize].rule, by: T::variable(x) });
                }
                Pair::FieldEquation(..) => engine.monitor.statistics.chain_criterion += 1,
                Pair::Input(poly) => seeds.push(Multiple { poly, by: T::one() }),
            }
        }
        // By lcm, and for each the live and short halves first.
        let key = |(lcm, g): (u32, u32)| {
            let member = &self.members[g as usize];
            u128::from(lcm) << 96
                | u128::from(!member.live) << 95
                | (engine.len(member.rule) as u128) << 32
                | u128::from(g)
        };
        let mut keys: Vec<u128> = halves.into_iter().map(key).collect();
        sort::keys(&mut keys, 1, engine.monitor)?;
        keys.dedup();
        for (place, &key) in keys.iter().enumerate() {
            let (lcm, g) = (&lcms[(key >> 96) as u32], &self.members[key as u32 as usize]);
            let rows =
                if g.live && (place == 0 || keys[place - 1] >> 96 != key >> 96) { &mut given } else { &mut seeds };
            rows.push(Multiple { poly: g.rule, by: lcm.monomial.over(&g.lead.monomial) });
        }
        Ok([seeds, given])
    }

    fn live(&self) -> impl Iterator<Item = &Member<T>> {
        self.members.iter().filter(|member| member.live)
    }

    /// The new rules that some pairs give, ascending.
    fn step<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>, pairs: &[Pair]) -> Result<Vec<PolyId>> {
        let [seeds, given] = self.halves(engine, pairs)?;
        if seeds.is_empty() {
            return Ok(Vec::new());
        }
        let mut shortest_first: Vec<u64> =
            self.live().map(|g| (engine.len(g.rule) as u64) << 32 | u64::from(g.rule)).collect();
        shortest_first.sort_unstable();
        let mut leads = TermDivisors::new(engine.target.variables);
        shortest_first.into_iter().for_each(|key| leads.push(engine.lead(key as PolyId), key as PolyId));
        let mut layout = engine.layout(&seeds, &given, &|term| leads.first(term).map(|rule| (rule, 0)))?;
        layout.matrix.sort_seeds();
        let mode = Mode::Echelon { randomized: !engine.monitor.is_exact() };
        Ok(engine.reduce(&mut layout, mode, &mut |_| false)?.into_iter().filter_map(|(_, rule)| rule).collect())
    }

    /// Uses new linear rules. They are substituted into every tail. Once all leads are linear, the live members are a
    /// Gröbner basis, and what remains is only to reduce the generators by it.
    fn substitute<O: MonomialOrder>(&mut self, engine: &mut Engine<T, O>) -> Result<()> {
        let order = engine.comparer();
        let live = (0..self.members.len()).filter(|&g| self.members[g].live).collect();
        let live = sort::sorted(live, |&g, &h| order.compare(&self.members[g].lead, &self.members[h].lead));
        let mut rules: Vec<PolyId> = live.iter().map(|&g| self.members[g].rule).collect();
        engine.interreduce(&mut rules, true)?;
        live.into_iter().zip(rules).for_each(|(g, rule)| self.members[g].rule = rule);
        if self.live().all(|g| g.lead.monomial.degree() == 1) && self.pending > self.generators.len() {
            (self.pairs, self.pending) = Default::default();
            self.generators.iter().for_each(|&generator| self.add_input(engine, generator));
        }
        Ok(())
    }

    fn queue(&mut self, degree: u64, pair: Pair) {
        self.pairs.entry(degree).or_default().push(pair);
        self.pending += 1;
    }

    /// Runs to the end, and gives the reduced basis.
    pub fn finish<O: MonomialOrder>(mut self, engine: &mut Engine<T, O>) -> Result<Outcome<T>> {
        let mut barren = false;
        while let Some((degree, mut pairs)) = self.pairs.pop_first() {
            // The last pairs are few and mostly give nothing, and the matrix of a degree holds most of the one before.
            if barren && self.pending <= LAST_PAIRS && self.pairs.keys().all(|&later| later <= degree + 2) {
                pairs.extend(core::mem::take(&mut self.pairs).into_values().flatten());
            }
            let pending = self.pending;
            self.pending -= pairs.len();
            engine.monitor.step(Phase::F4, degree, pending)?;
            engine.state_bytes =
                size_of_val(self.members.as_slice()) + 2 * self.leads.bytes() + pending * size_of::<Pair>();
            let (new, count) = (self.step(engine, &pairs)?, pairs.len());
            for pair in pairs {
                members_of(pair).for_each(|g| self.release(engine, g, 1));
            }
            barren = engine.target.is_graded() && 16 * new.len() < count;
            engine.monitor.statistics.elements += new.len() as u64;
            if new.first().is_some_and(|&least| engine.is_unit(least)) {
                return Ok(Outcome::of(engine.reduced_basis(new)?));
            }
            let linear = engine.target.rank == 1 && new.iter().any(|&rule| engine.lead(rule).monomial.degree() == 1);
            self.update(engine, &new, degree, None)?;
            if linear && !self.pairs.is_empty() {
                self.substitute(engine)?;
            }
        }
        let basis = engine.reduced_basis(self.live().map(|g| g.rule).collect())?;
        Ok(Outcome { truncated: self.truncated, ..Outcome::of(basis) })
    }
}

fn members_of(pair: Pair) -> impl Iterator<Item = u32> {
    let members = match pair {
        Pair::Members(g, h) => [Some(g), Some(h)],
        Pair::FieldEquation(g, _) => [Some(g), None],
        Pair::Input(_) => [None, None],
    };
    members.into_iter().flatten()
}

/// The reduced basis by F4, from the pairs up to a degree. The first `known` inputs are a reduced basis already.
pub struct F4Task {
    pub known: usize,
    pub max_degree: u64,
}

impl F4Task {
    /// The whole basis, where so many inputs are known.
    pub fn after(known: usize) -> Self {
        Self { known, max_degree: u64::MAX }
    }
}

impl<O: MonomialOrder> Task<O> for F4Task {
    fn run<'a, T: Packing>(&'a self, engine: &mut Engine<'a, T, O>, inputs: &'a [PolyId]) -> Result<Outcome<T>> {
        let mut f4 = F4::new(engine.target.variables, inputs, self.max_degree);
        if self.known > 0 {
            let known = engine.rules(&inputs[..self.known])?;
            f4.update(engine, &known, 0, Some(u64::MAX))?;
        }
        inputs[self.known..].iter().for_each(|&input| f4.add_input(engine, input));
        f4.finish(engine)
    }
}
