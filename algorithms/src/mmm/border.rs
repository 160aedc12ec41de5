//! The monomials in ascending order, less the multiples of the kernel's leads.
//!
//! Under lex they cannot be listed, so only the border of the staircase is kept, in a heap. Each monomial enters it
//! once, as x·m for its last variable x.

use ark_std::collections::BinaryHeap;
use core::cmp::Ordering;

use sigbasis_algebra::{Monomial, Result, Vars};
use sigbasis_runtime::{Monitor, Set};

/// A monomial order.
pub type Compare<'a, N> = dyn Fn(&Monomial<N>, &Monomial<N>) -> Ordering + Sync + 'a;

/// A monomial x·m that waits. Its parent is x, and what was noted of m.
pub struct Candidate<'a, N: Vars, T> {
    pub monomial: Monomial<N>,
    pub parent: Option<(usize, T)>,
    compare: &'a Compare<'a, N>,
}

pub struct Border<'a, N: Vars, T> {
    heap: BinaryHeap<Candidate<'a, N, T>>,
    staircase: Set<Monomial<N>>,
    variables: usize,
    compare: &'a Compare<'a, N>,
}

impl<'a, N: Vars, T: Clone> Border<'a, N, T> {
    /// The border of the empty staircase, which is 1.
    pub fn new(variables: usize, compare: &'a Compare<'a, N>) -> Self {
        let heap = [Candidate { monomial: Monomial::one(), parent: None, compare }].into();
        Self { heap, staircase: Set::default(), variables, compare }
    }

    /// The least monomial left that the syzygy criterion does not skip.
    pub fn pop(&mut self, monitor: &mut Monitor) -> Result<Option<Candidate<'a, N, T>>> {
        while let Some(candidate) = self.heap.pop() {
            monitor.tick(16 * size_of::<Monomial<N>>())?;
            if !self.is_multiple_of_a_lead(&candidate.monomial) {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    /// The syzygy criterion. The proper divisors are smaller, so each has had its turn.
    pub fn is_multiple_of_a_lead(&self, m: &Monomial<N>) -> bool {
        !m.powers().all(|(x, e)| m.with_exponent(x, e - 1).is_ok_and(|divisor| self.staircase.contains(&divisor)))
    }

    /// Adds a monomial to the staircase, and its multiples to the border.
    pub fn grow(&mut self, m: &Monomial<N>, note: &T) -> Result<()> {
        self.staircase.insert(*m);
        for x in later_variables(m, self.variables) {
            let monomial = m.with_exponent(x, m.exponent(x) + 1)?;
            self.heap.push(Candidate { monomial, parent: Some((x, note.clone())), compare: self.compare });
        }
        Ok(())
    }

    /// Takes a monomial off the staircase, if it was put there on a guess.
    pub fn retract(&mut self, m: &Monomial<N>) {
        self.staircase.remove(m);
    }

    pub fn bytes(&self) -> usize {
        self.heap.capacity() * size_of::<Candidate<N, T>>() + self.staircase.capacity() * size_of::<Monomial<N>>()
    }
}

/// The variables x that are the last one of x·m. In a boolean ring x·m is not m.
pub fn later_variables<N: Vars>(m: &Monomial<N>, variables: usize) -> core::ops::Range<usize> {
    m.powers().last().map_or(0, |(last, _)| last + usize::from(N::BOOLEAN))..variables
}

/// Reversed, since the heap gives its largest first.
impl<N: Vars, T> Ord for Candidate<'_, N, T> {
    fn cmp(&self, other: &Self) -> Ordering {
        (self.compare)(&other.monomial, &self.monomial)
    }
}

impl<N: Vars, T> PartialOrd for Candidate<'_, N, T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<N: Vars, T> PartialEq for Candidate<'_, N, T> {
    fn eq(&self, other: &Self) -> bool {
        self.monomial == other.monomial
    }
}

impl<N: Vars, T> Eq for Candidate<'_, N, T> {}
