//! The monomials in ascending order.
//!
//! Under lex they cannot be listed, so only the border of the staircase is kept, in a heap. Each monomial enters it
//! once, as x·m for its last variable x.

use ark_std::collections::BinaryHeap;
use core::cmp::Ordering;
use core::ops::Range;

use sigbasis_algebra::{Monomial, Result, Vars};
use sigbasis_orders::MonomialOrder;

/// A monomial x·m that waits.
pub struct Candidate<'a, O, N: Vars, T> {
    pub monomial: Monomial<N>,
    /// The variable x, and what was noted of m. Only 1 has none.
    pub parent: Option<(usize, T)>,
    order: &'a O,
}

pub struct Border<'a, O, N: Vars, T> {
    heap: BinaryHeap<Candidate<'a, O, N, T>>,
    variables: usize,
    order: &'a O,
}

impl<'a, O: MonomialOrder, N: Vars, T: Clone> Border<'a, O, N, T> {
    /// The border of the empty staircase, which is 1.
    pub fn new(variables: usize, order: &'a O) -> Self {
        let one = Candidate { monomial: Monomial::one(), parent: None, order };
        Self { heap: [one].into(), variables, order }
    }

    /// Takes the least monomial.
    pub fn pop(&mut self) -> Option<Candidate<'a, O, N, T>> {
        self.heap.pop()
    }

    /// Adds the multiples of a monomial that has joined the staircase.
    pub fn grow(&mut self, m: &Monomial<N>, note: &T) -> Result<()> {
        for x in later_variables(m, self.variables) {
            let monomial = m.with_exponent(x, m.exponent(x) + 1)?;
            self.heap.push(Candidate { monomial, parent: Some((x, note.clone())), order: self.order });
        }
        Ok(())
    }

    pub fn bytes(&self) -> usize {
        self.heap.capacity() * size_of::<Candidate<O, N, T>>()
    }
}

/// The variables x that are the last one of x·m. In a boolean ring x·m is not m.
pub fn later_variables<N: Vars>(m: &Monomial<N>, variables: usize) -> Range<usize> {
    match m.powers().last() {
        None => 0..variables,
        Some((last, _)) if N::BOOLEAN => last + 1..variables,
        Some((last, _)) => last..variables,
    }
}

/// The last variable x of a monomial x·m, and m.
pub fn parent<N: Vars>(monomial: &Monomial<N>) -> Option<(usize, Monomial<N>)> {
    let (x, e) = monomial.powers().last()?;
    Some((x, monomial.with_exponent(x, e - 1).ok()?))
}

/// Reversed, since the heap gives its largest first.
impl<O: MonomialOrder, N: Vars, T> Ord for Candidate<'_, O, N, T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.order.compare(&other.monomial, &self.monomial)
    }
}

impl<O: MonomialOrder, N: Vars, T> PartialOrd for Candidate<'_, O, N, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<O, N: Vars, T> PartialEq for Candidate<'_, O, N, T> {
    fn eq(&self, other: &Self) -> bool {
        self.monomial == other.monomial
    }
}

impl<O, N: Vars, T> Eq for Candidate<'_, O, N, T> {}
