//! Critical pairs under the criteria of Gebauer and Möller, chosen by their sugar (Giovini and others, 1991).
//!
//! A boolean ring is treated as GF(2)\[X\] with the x² + x among the basis. An element f pairs with those whose x is
//! in lm f, which gives x·f; the product criterion drops the others.

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Monomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Monitor;

use super::division::{Module, Sum, Term, Terms, degree, lead};

/// What an element is paired with.
#[derive(Clone, Copy)]
pub(super) enum Partner {
    Element(usize),
    /// The field equation of this variable.
    Variable(usize),
}

pub(super) struct CriticalPair<N: Vars> {
    pub element: usize,
    pub partner: Partner,
    /// The degree that the S-polynomial would have, had the input been homogenized.
    pub sugar: u64,
    lcm: Term<N>,
}

/// Monic elements, and those of their pairs that are still to be reduced.
pub(super) struct Pairs<'a, F: Field, O: MonomialOrder, N: Vars> {
    module: &'a Module<F, O, N>,
    elements: Vec<Terms<F, N>>,
    /// By how much the sugar of each element passes the degree of its lead.
    excess: Vec<u64>,
    /// The elements whose lead no later lead divides.
    active: Vec<usize>,
    pub pending: Vec<CriticalPair<N>>,
    bytes: usize,
}

impl<'a, F: Field, O: MonomialOrder, N: Vars> Pairs<'a, F, O, N> {
    pub fn new(module: &'a Module<F, O, N>) -> Self {
        Self { module, elements: Vec::new(), excess: Vec::new(), active: Vec::new(), pending: Vec::new(), bytes: 0 }
    }

    /// Elements that have the same leading module as all of them.
    pub fn divisors(&self) -> Vec<&Terms<F, N>> {
        self.active.iter().map(|&i| &self.elements[i]).collect()
    }

    /// Adds an element that is not zero, with the pairs that the criteria leave.
    pub fn insert(&mut self, f: Terms<F, N>, sugar: u64, monitor: &mut Monitor) -> Result<()> {
        let (new, sugar) = (self.elements.len(), sugar.max(degree(&f)));
        self.bytes += self.module.bytes(&f);
        self.excess.push(sugar - lead(&f).monomial.degree());
        self.elements.push(self.module.monic(f)?);
        monitor.tick(self.pending.len() + self.active.len())?;

        self.drop_chains_through(new, monitor);
        self.pair_with_elements(new, monitor)?;
        if N::BOOLEAN {
            self.pair_with_field_equations(new, sugar, monitor);
        }
        let elements = &self.elements;
        self.active.retain(|&i| !lead(&elements[new]).divides(lead(&elements[i])));
        self.active.push(new);
        Ok(monitor.hold(self.bytes + size_of_val(self.pending.as_slice()))?)
    }

    /// The lcm of the leads of two elements, in the position of the second.
    fn lcm(&self, i: usize, j: usize) -> Term<N> {
        let (a, b) = (lead(&self.elements[i]), lead(&self.elements[j]));
        Term { monomial: a.monomial.lcm(&b.monomial), position: b.position }
    }

    /// The chain criterion on the old pairs: one is not needed if both its elements have a smaller lcm with the new one.
    fn drop_chains_through(&mut self, new: usize, monitor: &mut Monitor) {
        let mut pending = core::mem::take(&mut self.pending);
        let before = pending.len();
        pending.retain(|pair| {
            let Partner::Element(partner) = pair.partner else { return true };
            let is_chain = lead(&self.elements[new]).divides(&pair.lcm)
                && self.lcm(pair.element, new) != pair.lcm
                && self.lcm(partner, new) != pair.lcm;
            !is_chain
        });
        monitor.statistics.chain_criterion += (before - pending.len()) as u64;
        self.pending = pending;
    }

    /// The product criterion, which does not hold for vectors.
    fn are_coprime(&self, i: usize, j: usize) -> bool {
        let degree = |i: usize| lead(&self.elements[i]).monomial.degree();
        self.module.rank == 1 && self.lcm(i, j).monomial.degree() == degree(i) + degree(j)
    }

    /// Adds the pairs of the new element whose lcms are minimal, and whose leads are not coprime.
    fn pair_with_elements(&mut self, new: usize, monitor: &mut Monitor) -> Result<()> {
        let position = lead(&self.elements[new]).position;
        let partners = self.active.iter().filter(|&&i| lead(&self.elements[i]).position == position);
        // By degree, so that a divisor of an lcm comes first. Of equal ones a coprime pair comes first, and drops all.
        let key = |&i: &usize| (self.lcm(i, new).monomial.degree(), !self.are_coprime(i, new), i);
        let mut partners: Vec<_> = partners.map(key).collect();
        partners.sort_unstable();

        let mut minimal: Vec<Term<N>> = Vec::new();
        for (degree, shares_a_variable, i) in partners {
            monitor.tick(minimal.len())?;
            monitor.statistics.pairs += 1;
            let lcm = self.lcm(i, new);
            let is_minimal = !minimal.iter().any(|other| other.divides(&lcm));
            if is_minimal {
                minimal.push(lcm);
            }
            if !shares_a_variable {
                monitor.statistics.product_criterion += 1;
            } else if !is_minimal {
                monitor.statistics.chain_criterion += 1;
            } else {
                let sugar = degree + self.excess[i].max(self.excess[new]);
                self.pending.push(CriticalPair { element: new, partner: Partner::Element(i), sugar, lcm });
            }
        }
        Ok(())
    }

    fn pair_with_field_equations(&mut self, new: usize, sugar: u64, monitor: &mut Monitor) {
        let lcm = *lead(&self.elements[new]);
        for (x, _) in lcm.monomial.powers() {
            monitor.statistics.pairs += 1;
            self.pending.push(CriticalPair { element: new, partner: Partner::Variable(x), sugar: sugar + 1, lcm });
        }
    }

    /// Takes the pair of least sugar and then least lcm, unless its sugar passes the bound.
    pub fn pop(&mut self, bound: u64) -> Option<CriticalPair<N>> {
        let compare = |a: &CriticalPair<N>, b: &CriticalPair<N>| {
            a.sugar.cmp(&b.sugar).then_with(|| self.module.compare(&a.lcm, &b.lcm))
        };
        let (position, least) = self.pending.iter().enumerate().min_by(|(_, a), (_, b)| compare(a, b))?;
        (least.sugar <= bound).then(|| self.pending.swap_remove(position))
    }

    /// The remainder of the S-polynomial of a pair.
    pub fn reduce(&self, pair: &CriticalPair<N>, monitor: &mut Monitor) -> Result<Terms<F, N>> {
        let (field, f) = (self.module.ring.field(), &self.elements[pair.element]);
        let mut sum = Sum::zero();
        match pair.partner {
            Partner::Element(j) => {
                for (sign, g) in [(1, f), (-1, &self.elements[j])] {
                    let t = pair.lcm.over(lead(g)).unwrap_or_default();
                    self.module.add(&mut sum, (&field.int(sign), &t), g, monitor)?;
                }
            }
            Partner::Variable(x) => {
                self.module.add(&mut sum, (&field.one(), &Monomial::one().with_exponent(x, 1)?), f, monitor)?;
            }
        }
        self.module.remainder(sum, &self.divisors(), monitor)
    }
}
