//! The pivot algorithm (Bigatti, *Computation of Hilbert–Poincaré series*, 1997).
//!
//! For a monomial p the numerators satisfy N(I) = N(I + p) + t^deg p·N(I : p), and ideals in disjoint sets of
//! variables multiply theirs.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_runtime::{Map, Monitor, Phase};

use super::count::{Count, Wanted};
use super::monomials::{Sparse, bytes, components};

/// The counts of ideals of up to this many generators are remembered.
const MAX_REMEMBERED_GENERATORS: usize = 256;

/// They are forgotten when they pass this many bytes.
const MAX_REMEMBERED_BYTES: usize = 1 << 24;

/// The recursion. Past [`count`](Self::count), an ideal is the list of its minimal generators, and is not ⟨1⟩.
pub(super) struct Pivots<'a> {
    /// The degree of each variable.
    weights: &'a [u64],
    wanted: Wanted,
    known: Map<Vec<Sparse>, Count>,
    known_bytes: usize,
    /// The bytes of the ideals that wait on the stack.
    waiting_bytes: usize,
    monitor: &'a mut Monitor,
}

impl<'a> Pivots<'a> {
    pub fn new(weights: &'a [u64], wanted: Wanted, monitor: &'a mut Monitor) -> Self {
        Self { weights, wanted, known: Map::default(), known_bytes: 0, waiting_bytes: 0, monitor }
    }

    /// The count of the ideal of any monomials.
    pub fn count(&mut self, mut monomials: Vec<Sparse>) -> Result<Count> {
        self.monitor.step(Phase::Hilbert, 0, monomials.len())?;
        monomials.sort_by_cached_key(|m| m.degree(self.weights));
        let mut ideal: Vec<Sparse> = Vec::new();
        for m in monomials {
            self.monitor.tick(ideal.len())?;
            if !ideal.iter().any(|g| g.divides(&m)) {
                ideal.push(m);
            }
        }
        let is_unit = ideal.first().is_some_and(|m| m.powers.is_empty());
        if is_unit { Ok(Count::ZERO) } else { self.product(ideal) }
    }

    /// The count of an ideal, as the product of those of its components.
    fn product(&mut self, ideal: Vec<Sparse>) -> Result<Count> {
        let variables = self.weights.len();
        self.monitor.tick(bytes(&ideal) + variables)?;
        let mut product = Count::one(self.wanted);
        for component in components(ideal, variables) {
            let factor = self.connected(component)?;
            product = product.times(&factor, self.known_bytes + self.waiting_bytes, self.monitor)?;
        }
        Ok(product)
    }

    /// The count of an ideal that has one component.
    fn connected(&mut self, ideal: Vec<Sparse>) -> Result<Count> {
        if let [only] = &ideal[..] {
            return Ok(Count::principal(only.degree(self.weights), self.wanted));
        }
        if ideal.len() > MAX_REMEMBERED_GENERATORS {
            return self.split(ideal);
        }
        if let Some(count) = self.known.get(&ideal) {
            return Ok(count.clone());
        }
        let count = self.split(ideal.clone())?;
        self.remember(ideal, count.clone());
        Ok(count)
    }

    /// N(I) = N(I + p) + t^deg p·N(I : p), for the pivot p = x^e.
    fn split(&mut self, mut ideal: Vec<Sparse>) -> Result<Count> {
        let (x, e) = pivot(&ideal, self.weights.len());
        let p = Sparse::power(x, e);
        let shift = p.degree(self.weights);

        let of_colon = self.while_waiting(bytes(&ideal), |this| {
            let colon = this.colon(&ideal, x, e)?;
            this.product(colon)
        })?;

        ideal.retain(|m| m.exponent(x) < e);
        ideal.push(p);
        let of_sum = self.product(ideal)?;
        Ok(of_sum.plus(shift, &of_colon))
    }

    /// I : x^e. Only a generator that loses x altogether can come to divide another.
    fn colon(&mut self, ideal: &[Sparse], x: usize, e: u32) -> Result<Vec<Sparse>> {
        let quotients: Vec<_> = ideal.iter().map(|m| m.colon(x, e)).collect();
        let loses_x = |&i: &usize| (1..=e).contains(&ideal[i].exponent(x));
        let without_x: Vec<_> = (0..ideal.len()).filter(loses_x).collect();
        let mut is_minimal = Vec::with_capacity(ideal.len());
        for (i, m) in quotients.iter().enumerate() {
            self.monitor.tick(without_x.len())?;
            // No two quotients are equal, as one of the generators would divide the other.
            is_minimal.push(!without_x.iter().any(|&j| j != i && quotients[j].divides(m)));
        }
        Ok(quotients.into_iter().zip(is_minimal).filter_map(|(m, is_minimal)| is_minimal.then_some(m)).collect())
    }

    /// Runs a branch while an ideal of so many bytes waits. The branch makes another that is no larger.
    fn while_waiting(&mut self, bytes: usize, branch: impl FnOnce(&mut Self) -> Result<Count>) -> Result<Count> {
        self.waiting_bytes += bytes;
        self.monitor.hold(self.known_bytes + self.waiting_bytes + bytes)?;
        let count = branch(self);
        self.waiting_bytes -= bytes;
        count
    }

    fn remember(&mut self, ideal: Vec<Sparse>, count: Count) {
        if self.known_bytes > MAX_REMEMBERED_BYTES {
            self.known.clear();
            self.known_bytes = 0;
        }
        self.known_bytes += bytes(&ideal) + count.bytes();
        self.known.insert(ideal, count);
    }
}

/// The most frequent variable, with the median of its exponents in the generators that are not its powers.
///
/// That power is outside the ideal. Among equally frequent variables the middle one cuts a chain in halves.
fn pivot(ideal: &[Sparse], variables: usize) -> (usize, u32) {
    let mixed = || ideal.iter().filter(|m| m.powers.len() > 1);
    let mut frequency = vec![0usize; variables];
    for &(x, _) in mixed().flat_map(|m| &m.powers) {
        frequency[x] += 1;
    }
    let highest = frequency.iter().max();
    let most_frequent: Vec<_> = (0..variables).filter(|&x| Some(&frequency[x]) == highest).collect();
    let x = most_frequent[most_frequent.len() / 2];

    let mut exponents: Vec<_> = mixed().map(|m| m.exponent(x)).filter(|&e| e > 0).collect();
    let middle = exponents.len() / 2;
    let (_, &mut median, _) = exponents.select_nth_unstable(middle);
    debug_assert!(!ideal.iter().any(|m| m.divides(&Sparse::power(x, median))));
    (x, median)
}
