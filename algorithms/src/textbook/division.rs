//! The division algorithm, a term at a time, for polynomials and vectors alike.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::internals::inverse;
use sigbasis_algebra::{Element, Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::{MonomialOrder, VectorOrder};
use sigbasis_runtime::{Monitor, sort};
use sigbasis_signatures::Phi;

/// A monomial in one entry of a vector. A polynomial has the position 0 alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Term<N: Vars> {
    pub monomial: Monomial<N>,
    pub position: usize,
}

impl<N: Vars> Term<N> {
    /// The monomial t with t·divisor equal to this term. It shares no variable with a boolean divisor.
    pub fn over(&self, divisor: &Self) -> Option<Monomial<N>> {
        if self.position == divisor.position { self.monomial.checked_div(&divisor.monomial) } else { None }
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.position == other.position && self.monomial.divides(&other.monomial)
    }
}

/// A polynomial or a vector. Its terms strictly ascend, so that the lead is last, and no coefficient is zero.
pub(super) type Terms<F, N> = Vec<(<F as Field>::Elem, Term<N>)>;

/// The leading term of an element that is not zero.
pub(super) fn lead<C, N: Vars>(f: &[(C, Term<N>)]) -> &Term<N> {
    &f[f.len() - 1].1
}

/// Finds a monomial t and a monic g such that t·g has a given lead.
type Reducer<'a, F, N> = &'a dyn Fn(&Term<N>) -> Option<(Monomial<N>, &'a Terms<F, N>)>;

/// The highest degree of a term, or 0 for 0.
pub(super) fn degree<C, N: Vars>(f: &[(C, Term<N>)]) -> u64 {
    f.iter().map(|(_, term)| term.monomial.degree()).max().unwrap_or(0)
}

/// A sum in the making, as Yan's geobuckets: part k has up to 4^k terms, so that short summands are cheap.
pub(super) struct Sum<F: Field, N: Vars>(Vec<Terms<F, N>>);

impl<F: Field, N: Vars> Sum<F, N> {
    pub fn zero() -> Self {
        Self(Vec::new())
    }

    /// The part for summands of so many terms.
    fn bucket(&mut self, terms: usize) -> &mut Terms<F, N> {
        let k = terms.max(1).ilog(4) as usize + 1;
        if self.0.len() <= k {
            self.0.resize_with(k + 1, Vec::new);
        }
        &mut self.0[k]
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|part| size_of_val(part.as_slice())).sum()
    }
}

/// The free module k\[X\]^rank with its order.
pub(super) struct Module<F: Field, O: MonomialOrder, N: Vars> {
    pub ring: Ring<F, O, N>,
    pub rank: usize,
    pub vector_order: VectorOrder,
}

impl<F: Field, O: MonomialOrder, N: Vars> Module<F, O, N> {
    /// The target of φ.
    pub fn of(phi: &Phi<impl Element<Field = F, Order = O, Vars = N>>) -> Self {
        Self { ring: phi.ring().clone(), rank: phi.rank(), vector_order: phi.vector_order() }
    }

    pub fn compare(&self, a: &Term<N>, b: &Term<N>) -> Ordering {
        self.vector_order.compare(a.position.cmp(&b.position), || self.ring.compare(&a.monomial, &b.monomial))
    }

    /// The terms of each element.
    pub fn all(&self, elements: &[impl Element<Field = F, Order = O, Vars = N>]) -> Vec<Terms<F, N>> {
        elements.iter().map(|f| self.terms(f.entries())).collect()
    }

    /// The terms of a polynomial or a vector, given its entries.
    fn terms(&self, entries: &[Polynomial<F, O, N>]) -> Terms<F, N> {
        let mut sum = Vec::new();
        for (position, f) in entries.iter().enumerate() {
            let ascending = f.terms().rev().map(|(c, &monomial)| (c.clone(), Term { monomial, position }));
            sum = self.merge(sum, ascending.collect());
        }
        sum
    }

    /// The inverse of [`terms`](Self::terms).
    pub fn element<E: Element<Field = F, Order = O, Vars = N>>(&self, f: &Terms<F, N>) -> E {
        let entry = |position| {
            let terms = f.iter().rev().filter(|(_, term)| term.position == position);
            Polynomial::from_sorted(&self.ring, terms.map(|(c, term)| (c.clone(), term.monomial)))
        };
        E::from_entries(&self.ring, (0..self.rank).map(entry).collect())
    }

    /// The multiple whose leading coefficient is 1, or 0 for 0.
    pub fn monic(&self, mut f: Terms<F, N>) -> Result<Terms<F, N>> {
        let field = self.ring.field();
        if let Some((leading, _)) = f.last() {
            let scale = inverse(field, leading)?;
            f.iter_mut().for_each(|(c, _)| *c = field.mul(c, &scale));
        }
        Ok(f)
    }

    /// The bytes that an element holds.
    pub fn bytes(&self, f: &[(F::Elem, Term<N>)]) -> usize {
        size_of_val(f) + f.iter().map(|(c, _)| self.ring.field().heap_size(c)).sum::<usize>()
    }

    /// sum += c·t·f, where c is not zero.
    pub fn add(
        &self,
        sum: &mut Sum<F, N>,
        (c, t): (&F::Elem, &Monomial<N>),
        f: &[(F::Elem, Term<N>)],
        monitor: &mut Monitor,
    ) -> Result<()> {
        let mut part = self.product(c, t, f, monitor)?;
        // A part that finds its bucket taken absorbs what is there, and tries the bucket of its new size.
        loop {
            let bucket = sum.bucket(part.len());
            if bucket.is_empty() {
                *bucket = part;
                return Ok(());
            }
            part = self.merge(core::mem::take(bucket), part);
        }
    }

    /// c·t·f, where c is not zero.
    fn product(
        &self,
        c: &F::Elem,
        t: &Monomial<N>,
        f: &[(F::Elem, Term<N>)],
        monitor: &mut Monitor,
    ) -> Result<Terms<F, N>> {
        let field = self.ring.field();
        let mut product = Vec::with_capacity(f.len());
        for (a, term) in f {
            monitor.tick(size_of_val(term) + field.heap_size(c) + field.heap_size(a))?;
            product.push((field.mul(c, a), Term { monomial: term.monomial.checked_mul(t)?, ..*term }));
        }
        if N::BOOLEAN {
            // x·x = x disturbs the order, and makes terms meet. Over GF(2) they cancel in pairs.
            let sorted = sort::sorted(product, |a, b| self.compare(&a.1, &b.1));
            let odd = sorted.chunk_by(|a, b| a.1 == b.1).filter(|equal| equal.len() % 2 == 1);
            product = odd.map(|equal| equal[0].clone()).collect();
        }
        Ok(product)
    }

    /// a + b.
    fn merge(&self, a: Terms<F, N>, b: Terms<F, N>) -> Terms<F, N> {
        let field = self.ring.field();
        let mut sum = Vec::with_capacity(a.len() + b.len());
        let mut a = a.into_iter().peekable();
        for (mut c, term) in b {
            while let Some(smaller) = a.next_if(|(_, other)| self.compare(other, &term).is_lt()) {
                sum.push(smaller);
            }
            if let Some((other, _)) = a.next_if(|(_, other)| *other == term) {
                c = field.add(&c, &other);
            }
            if !field.is_zero(&c) {
                sum.push((c, term));
            }
        }
        sum.extend(a);
        sum
    }

    /// Takes the leading term out of a sum.
    fn pop(&self, sum: &mut Sum<F, N>) -> Option<(F::Elem, Term<N>)> {
        let field = self.ring.field();
        loop {
            let leads = sum.0.iter().filter_map(|part| part.last()).map(|(_, term)| term);
            let term = *leads.max_by(|a, b| self.compare(a, b))?;
            let equal = sum.0.iter_mut().filter_map(|part| part.pop_if(|last| last.1 == term));
            let c = equal.map(|(c, _)| c).reduce(|a, b| field.add(&a, &b))?;
            if !field.is_zero(&c) {
                return Some((c, term));
            }
        }
    }

    /// The remainder of a sum on division by monic elements, each step with the first one that applies.
    pub fn remainder(&self, sum: Sum<F, N>, by: &[&Terms<F, N>], monitor: &mut Monitor) -> Result<Terms<F, N>> {
        let first_divisor = |term: &Term<N>| by.iter().find_map(|&g| Some((term.over(lead(g))?, g)));
        self.reduce(sum, &first_divisor, by.len(), monitor)
    }

    /// Cancels every term that has a reducer, where the search for one costs `work`.
    pub fn reduce(
        &self,
        mut sum: Sum<F, N>,
        reducer: Reducer<F, N>,
        work: usize,
        monitor: &mut Monitor,
    ) -> Result<Terms<F, N>> {
        let (mut remainder, held) = (Vec::new(), monitor.held());
        while let Some((c, term)) = self.pop(&mut sum) {
            monitor.tick(work + size_of_val(&term))?;
            match reducer(&term) {
                Some((t, g)) => {
                    // The lead of c·t·g cancels the term that was taken out.
                    let tail = &g[..g.len() - 1];
                    self.add(&mut sum, (&self.ring.field().neg(&c), &t), tail, monitor)?;
                }
                None => remainder.push((c, term)),
            }
            monitor.hold(held + sum.bytes() + size_of_val(remainder.as_slice()))?;
        }
        monitor.hold(held)?;
        remainder.reverse();
        Ok(remainder)
    }

    /// The remainder of an element on division by monic elements.
    pub fn divide(&self, f: Terms<F, N>, by: &[&Terms<F, N>], monitor: &mut Monitor) -> Result<Terms<F, N>> {
        self.remainder(Sum(ark_std::vec![f]), by, monitor)
    }
}
