//! The pivot algorithm (Bigatti, *Computation of Hilbert–Poincaré series*, 1997).
//!
//! For a monomial p the numerators satisfy N(I) = N(I + p) + t^deg p·N(I : p), and ideals in disjoint sets of
//! variables multiply theirs.

use ark_std::{boxed::Box, vec, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_runtime::{Map, Monitor, Phase};

use super::count::Count;

/// The counts of ideals of up to this many generators are remembered.
const MAX_REMEMBERED_GENERATORS: usize = 256;

/// They are forgotten when they pass this many bytes.
const MAX_REMEMBERED_BYTES: usize = 1 << 24;

/// A monomial as its variables, ascending, each with a positive exponent.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sparse {
    powers: Box<[(usize, u32)]>,
    /// The variables modulo 64, which settle most tests of divisibility.
    mask: u64,
}

impl Sparse {
    pub fn new(powers: Vec<(usize, u32)>) -> Self {
        Self { mask: powers.iter().fold(0, |mask, (x, _)| mask | 1 << (x % 64)), powers: powers.into() }
    }

    fn exponent(&self, variable: usize) -> u32 {
        self.powers.iter().find(|power| power.0 == variable).map_or(0, |power| power.1)
    }

    fn degree(&self) -> u64 {
        self.powers.iter().map(|power| u64::from(power.1)).sum()
    }

    fn divides(&self, other: &Self) -> bool {
        let mut rest = other.powers.iter();
        self.mask & !other.mask == 0
            && self.powers.iter().all(|&(x, e)| rest.find(|power| power.0 >= x).is_some_and(|&(y, f)| x == y && e <= f))
    }

    fn colon(&self, variable: usize, exponent: u32) -> Self {
        let powers = self.powers.iter().map(|&(x, e)| (x, if x == variable { e.saturating_sub(exponent) } else { e }));
        Self::new(powers.filter(|power| power.1 > 0).collect())
    }
}

fn bytes(ideal: &[Sparse]) -> usize {
    ideal.iter().map(|m| size_of::<Sparse>() + size_of_val(&*m.powers)).sum()
}

/// The recursion. Past [`count`](Self::count), an ideal is the list of its minimal generators, and is not ⟨1⟩.
pub(super) struct Pivots<'a> {
    variables: usize,
    with_numerator: bool,
    known: Map<Vec<Sparse>, Count>,
    known_bytes: usize,
    /// The bytes of the ideals that wait on the stack.
    waiting_bytes: usize,
    monitor: &'a mut Monitor,
}

impl<'a> Pivots<'a> {
    pub fn new(variables: usize, with_numerator: bool, monitor: &'a mut Monitor) -> Self {
        Self { variables, with_numerator, known: Map::default(), known_bytes: 0, waiting_bytes: 0, monitor }
    }

    /// The count of the ideal of any monomials.
    pub fn count(&mut self, mut monomials: Vec<Sparse>) -> Result<Count> {
        self.monitor.step(Phase::Hilbert, 0, monomials.len())?;
        monomials.sort_by_cached_key(Sparse::degree);
        let mut ideal: Vec<Sparse> = Vec::new();
        for m in monomials {
            self.monitor.tick(ideal.len())?;
            if !ideal.iter().any(|g| g.divides(&m)) {
                ideal.push(m);
            }
        }
        if ideal.first().is_some_and(|m| m.powers.is_empty()) { Ok(Count::ZERO) } else { self.product(ideal) }
    }

    fn product(&mut self, ideal: Vec<Sparse>) -> Result<Count> {
        self.monitor.tick(bytes(&ideal) + self.variables)?;
        let mut product = Count::one(self.with_numerator);
        for component in components(ideal, self.variables) {
            let factor = self.connected(component)?;
            product = product.times(&factor, self.known_bytes + self.waiting_bytes, self.monitor)?;
        }
        Ok(product)
    }

    fn connected(&mut self, mut ideal: Vec<Sparse>) -> Result<Count> {
        if let [only] = &ideal[..] {
            return Ok(Count::principal(only.degree(), self.with_numerator));
        }
        let key = (ideal.len() <= MAX_REMEMBERED_GENERATORS).then(|| ideal.clone());
        if let Some(count) = key.as_ref().and_then(|key| self.known.get(key)) {
            return Ok(count.clone());
        }
        let (variable, exponent) = pivot(&ideal, self.variables);
        let size = bytes(&ideal);
        self.waiting_bytes += size;
        self.monitor.hold(self.known_bytes + self.waiting_bytes + size)?;
        let colon = self.colon(&ideal, variable, exponent)?;
        let colon = self.product(colon)?;
        self.waiting_bytes -= size;

        ideal.retain(|m| m.exponent(variable) < exponent);
        ideal.push(Sparse::new(vec![(variable, exponent)]));
        let count = self.product(ideal)?.plus(exponent.into(), &colon);
        if let Some(key) = key {
            if self.known_bytes > MAX_REMEMBERED_BYTES {
                self.known.clear();
                self.known_bytes = 0;
            }
            self.known_bytes += size + count.bytes();
            self.known.insert(key, count.clone());
        }
        Ok(count)
    }

    /// I : x^e. Only a generator that loses x altogether can come to divide another.
    fn colon(&mut self, ideal: &[Sparse], variable: usize, exponent: u32) -> Result<Vec<Sparse>> {
        let quotients: Vec<_> = ideal.iter().map(|m| m.colon(variable, exponent)).collect();
        let freed: Vec<_> =
            (0..ideal.len()).filter(|&i| (1..=exponent).contains(&ideal[i].exponent(variable))).collect();
        let mut is_minimal = Vec::with_capacity(ideal.len());
        for (i, m) in quotients.iter().enumerate() {
            self.monitor.tick(freed.len())?;
            // No two quotients are equal, as one of the generators would divide the other.
            is_minimal.push(!freed.iter().any(|&j| j != i && quotients[j].divides(m)));
        }
        Ok(quotients.into_iter().zip(is_minimal).filter_map(|(m, is_minimal)| is_minimal.then_some(m)).collect())
    }
}

/// The most frequent variable, with the median of its exponents in the generators that are not its powers.
///
/// That power is outside the ideal. Among equally frequent variables the middle one cuts a chain in halves.
fn pivot(ideal: &[Sparse], variables: usize) -> (usize, u32) {
    let mixed = || ideal.iter().filter(|m| m.powers.len() > 1);
    let mut frequency = vec![0usize; variables];
    mixed().flat_map(|m| &m.powers).for_each(|power| frequency[power.0] += 1);
    let most = frequency.iter().max();
    let tied: Vec<_> = (0..variables).filter(|&x| Some(&frequency[x]) == most).collect();
    let variable = tied[tied.len() / 2];
    let mut exponents: Vec<_> = mixed().map(|m| m.exponent(variable)).filter(|&e| e > 0).collect();
    let middle = exponents.len() / 2;
    (variable, *exponents.select_nth_unstable(middle).1)
}

/// The generators, in groups that share no variable.
fn components(ideal: Vec<Sparse>, variables: usize) -> Vec<Vec<Sparse>> {
    fn root(parent: &mut [usize], mut x: usize) -> usize {
        while parent[x] != x {
            parent[x] = parent[parent[x]];
            x = parent[x];
        }
        x
    }
    let mut parent: Vec<_> = (0..variables).collect();
    for pair in ideal.iter().flat_map(|m| m.powers.windows(2)) {
        let (a, b) = (root(&mut parent, pair[0].0), root(&mut parent, pair[1].0));
        parent[b] = a;
    }
    let (mut groups, mut places) = (Vec::new(), vec![None; variables]);
    for m in ideal {
        let place = *places[root(&mut parent, m.powers[0].0)].get_or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(m);
    }
    groups
}
