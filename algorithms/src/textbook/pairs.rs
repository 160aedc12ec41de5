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

pub(super) struct Pair<N: Vars> {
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
    pub pending: Vec<Pair<N>>,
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
        let (element, new) = (self.elements.len(), *lead(&f));
        let sugar = sugar.max(degree(&f));
        self.bytes += self.module.bytes(&f);
        self.excess.push(sugar - new.monomial.degree());
        self.elements.push(self.module.monic(f));
        let elements = &self.elements;
        let lcm = |i: usize| Term { monomial: lead(&elements[i]).monomial.lcm(&new.monomial), ..new };

        let before = self.pending.len();
        self.pending.retain(|pair| match pair.partner {
            Partner::Element(j) => !new.divides(&pair.lcm) || lcm(pair.element) == pair.lcm || lcm(j) == pair.lcm,
            Partner::Variable(_) => true,
        });
        monitor.statistics.chain_criterion += (before - self.pending.len()) as u64;

        // By degree, so that a divisor of an lcm comes first. Of equal ones a coprime pair comes first, and drops all.
        let is_coprime = |i: usize| {
            self.module.rank == 1
                && lcm(i).monomial.degree() == lead(&elements[i]).monomial.degree() + new.monomial.degree()
        };
        let partners = self.active.iter().filter(|&&i| lead(&elements[i]).position == new.position);
        let mut partners: Vec<_> = partners.map(|&i| (lcm(i).monomial.degree(), !is_coprime(i), i)).collect();
        partners.sort_unstable();
        let mut minimal: Vec<Term<N>> = Vec::new();
        for (degree, is_needed, i) in partners {
            monitor.tick(minimal.len())?;
            monitor.statistics.pairs += 1;
            let lcm = lcm(i);
            let is_minimal = !minimal.iter().any(|other| other.divides(&lcm));
            minimal.extend(is_minimal.then_some(lcm));
            if !is_needed {
                monitor.statistics.product_criterion += 1;
            } else if !is_minimal {
                monitor.statistics.chain_criterion += 1;
            } else {
                let sugar = degree + self.excess[i].max(self.excess[element]);
                self.pending.push(Pair { element, partner: Partner::Element(i), sugar, lcm });
            }
        }
        if N::BOOLEAN {
            monitor.statistics.pairs += new.monomial.degree();
            let pair = |(x, _)| Pair { element, partner: Partner::Variable(x), sugar: sugar + 1, lcm: new };
            self.pending.extend(new.monomial.powers().map(pair));
        }

        self.active.retain(|&i| !new.divides(lead(&elements[i])));
        self.active.push(element);
        monitor.hold(self.bytes + size_of_val(&self.pending[..]))?;
        Ok(monitor.tick(before + self.active.len())?)
    }

    /// Takes the pair of least sugar and then least lcm, unless its sugar passes the bound.
    pub fn pop(&mut self, bound: u64) -> Option<Pair<N>> {
        let pairs = self.pending.iter().enumerate().filter(|(_, pair)| pair.sugar <= bound);
        let least =
            pairs.min_by(|(_, a), (_, b)| a.sugar.cmp(&b.sugar).then_with(|| self.module.compare(&a.lcm, &b.lcm)));
        Some(self.pending.swap_remove(least?.0))
    }

    /// The remainder of the S-polynomial of a pair.
    pub fn reduce(&self, pair: &Pair<N>, monitor: &mut Monitor) -> Result<Terms<F, N>> {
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
