//! Ideals of monomials, in a form whose size does not depend on the number of variables.

use ark_std::{boxed::Box, vec, vec::Vec};

/// A monomial as its variables, ascending, each with a positive exponent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sparse {
    pub powers: Box<[(usize, u32)]>,
    /// The variables modulo 64, which settle most tests of divisibility.
    mask: u64,
}

impl Sparse {
    pub fn new(powers: Vec<(usize, u32)>) -> Self {
        debug_assert!(powers.is_sorted_by(|a, b| a.0 < b.0) && powers.iter().all(|&(_, e)| e > 0));
        let mask = powers.iter().fold(0, |mask, (x, _)| mask | 1 << (x % 64));
        Self { powers: powers.into(), mask }
    }

    /// The monomial x^e.
    pub fn power(x: usize, e: u32) -> Self {
        Self::new(vec![(x, e)])
    }

    pub fn exponent(&self, variable: usize) -> u32 {
        self.powers.iter().find(|&&(x, _)| x == variable).map_or(0, |&(_, e)| e)
    }

    pub fn degree(&self, weights: &[u64]) -> u64 {
        self.powers.iter().map(|&(x, e)| weights[x] * u64::from(e)).sum()
    }

    pub fn divides(&self, other: &Self) -> bool {
        if self.mask & !other.mask != 0 {
            return false;
        }
        let mut rest = other.powers.iter();
        self.powers.iter().all(|&(x, e)| {
            let next = rest.find(|&&(y, _)| y >= x);
            next.is_some_and(|&(y, f)| x == y && e <= f)
        })
    }

    /// This monomial divided by its gcd with a power of a variable.
    pub fn colon(&self, variable: usize, exponent: u32) -> Self {
        let lowered = |&(x, e): &(usize, u32)| (x, if x == variable { e.saturating_sub(exponent) } else { e });
        Self::new(self.powers.iter().map(lowered).filter(|&(_, e)| e > 0).collect())
    }
}

pub(super) fn bytes(ideal: &[Sparse]) -> usize {
    ideal.iter().map(|m| size_of::<Sparse>() + size_of_val(&*m.powers)).sum()
}

/// The degree of the least common multiple, unless it overflows.
pub(super) fn degree_of_lcm(ideal: &[Sparse], weights: &[u64]) -> Option<u64> {
    let mut lcm = vec![0; weights.len()];
    for &(x, e) in ideal.iter().flat_map(|m| &m.powers) {
        lcm[x] = e.max(lcm[x]);
    }
    lcm.into_iter().zip(weights).try_fold(0u64, |sum, (e, weight)| sum.checked_add(weight.checked_mul(e.into())?))
}

/// The generators, none of which is 1, in groups that share no variable.
pub(super) fn components(ideal: Vec<Sparse>, variables: usize) -> Vec<Vec<Sparse>> {
    // A forest on the variables, in which those of one monomial have one root.
    let mut parent: Vec<_> = (0..variables).collect();
    for neighbours in ideal.iter().flat_map(|m| m.powers.windows(2)) {
        let first = root(&mut parent, neighbours[0].0);
        let second = root(&mut parent, neighbours[1].0);
        parent[second] = first;
    }
    let mut groups: Vec<Vec<Sparse>> = Vec::new();
    let mut group_of_root = vec![None; variables];
    for m in ideal {
        let root = root(&mut parent, m.powers[0].0);
        let group = *group_of_root[root].get_or_insert_with(|| {
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[group].push(m);
    }
    groups
}

/// The root of a tree, whose path is halved on the way.
fn root(parent: &mut [usize], mut x: usize) -> usize {
    while parent[x] != x {
        parent[x] = parent[parent[x]];
        x = parent[x];
    }
    x
}
