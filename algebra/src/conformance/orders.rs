use ark_std::rand::Rng;
use ark_std::{vec, vec::Vec};
use core::{cmp::Ordering, fmt};

use sigbasis_orders::internals::check_module_order;
use sigbasis_orders::{ModuleOrder, ModuleTerm, MonomialOrder};
use sigbasis_runtime::Random;

use super::{Failure, law};

const SAMPLES: usize = 48;
const GENERATORS: usize = 4;
const MAX_VARIABLES: usize = 1 << 16;

/// Tests that an order on this many variables is total, puts 1 first and respects products, and tests its grade.
///
/// ```
/// use sigbasis::{conformance, prelude::*};
///
/// assert!(conformance::monomial_order(&GrevLex, 4, 0).is_ok());
/// ```
///
/// # Errors
/// The first law that fails. The kit takes up to 2^16 variables.
pub fn monomial_order<O: MonomialOrder>(order: &O, variables: usize, seed: u64) -> Result<(), Failure> {
    let check = order.check(variables);
    law!(seed, "check() accepts the variables", check.is_ok() && variables <= MAX_VARIABLES, check, variables);
    let mut rng = Random::new(seed);
    let samples = monomials(variables, &mut rng);
    let compare = |a: &Vec<u32>, b: &Vec<u32>| order.compare(&a.as_slice(), &b.as_slice());
    let grade = |a: &Vec<u32>| order.grade(&a.as_slice());
    total(&samples, compare, seed)?;

    let one = &samples[0];
    for a in &samples {
        law!(seed, "1 <= a", compare(one, a).is_le(), a);
        law!(seed, "every monomial has a grade, or none has", grade(a).is_some() == grade(one).is_some(), a);
        law!(seed, "only 1 has the grade 0", grade(a).is_none_or(|grade| (grade == 0) == (a == one)), a);
        for b in &samples {
            let t = &samples[rng.gen_range(0..SAMPLES)];
            law!(seed, "a < b implies a*t < b*t", compare(a, b) == compare(&times(a, t), &times(b, t)), a, b, t);
            law!(seed, "grade(a) < grade(b) implies a < b", grade(a) >= grade(b) || compare(a, b).is_lt(), a, b);
            let sum = grade(a).zip(grade(b)).and_then(|(a, b)| a.checked_add(b));
            law!(seed, "grade(a*b) = grade(a)+grade(b)", grade(&times(a, b)) == sum, a, b);

            // A ring's monomials have room for more variables than it names.
            let [long_a, long_b] = [a, b].map(|m| [m.as_slice(), &[0; 3]].concat());
            let same = compare(&long_a, &long_b) == compare(a, b) && grade(&long_a) == grade(a);
            law!(seed, "further exponents of 0 change nothing", same, a, b);
        }
    }
    Ok(())
}

/// Tests that a module order is total, agrees with the ring's order and respects products, and tests its batches.
///
/// ```
/// use sigbasis::{conformance, prelude::*};
///
/// assert!(conformance::module_order(&DegreePot, &GrevLex, 3, 0).is_ok());
/// assert!(conformance::module_order(&DegreePot, &Lex, 3, 0).is_err());
/// ```
///
/// # Errors
/// The first law that fails, those of [`monomial_order`] included.
pub fn module_order<M: ModuleOrder, O: MonomialOrder>(
    module_order: &M,
    order: &O,
    variables: usize,
    seed: u64,
) -> Result<(), Failure> {
    monomial_order(order, variables, seed)?;
    let mut rng = Random::new(seed);
    let monomials = monomials(variables, &mut rng);
    let suits = check_module_order(module_order, order, variables).is_ok();
    law!(seed, "the ring's order compares degrees first, as the module order needs", suits, order);

    // The first generators have one lead, so that images tie.
    let leads: [_; GENERATORS] = core::array::from_fn(|i| &monomials[if i < 2 { 1 } else { rng.gen_range(0..16) }]);
    let term = |monomial, index: usize| Term { order, monomial, index, lead: leads[index] };
    let mut samples = Vec::new();
    for (position, monomial) in monomials.iter().enumerate() {
        let indices = if position < 8 { 0..GENERATORS } else { position % GENERATORS..position % GENERATORS + 1 };
        samples.extend(indices.map(|index| term(monomial.clone(), index)));
    }
    let compare = |a: &Term<O>, b: &Term<O>| module_order.compare(a, b);
    let batch = |a: &Term<O>| module_order.batch(a);
    total(&samples, compare, seed)?;

    for a in &samples {
        law!(seed, "every term has a batch, or none has", batch(a).is_some() == batch(&samples[0]).is_some(), a);
        for b in &samples {
            let t = &monomials[rng.gen_range(0..SAMPLES)];
            let [ta, tb] = [a, b].map(|s| term(times(&s.monomial, t), s.index));
            let agrees = a.index != b.index || compare(a, b) == a.cmp_monomial(b);
            law!(seed, "terms of one index compare as their monomials do", agrees, a, b);
            law!(seed, "a < b implies t*a < t*b", compare(a, b) == compare(&ta, &tb), a, b, t);
            law!(seed, "a < b implies batch(a) <= batch(b)", compare(a, b).is_ge() || batch(a) <= batch(b), a, b);
            law!(seed, "batch(a) < batch(t*a)", batch(a).is_none() || degree(t) == 0 || batch(a) < batch(&ta), a, t);
        }
    }
    Ok(())
}

fn total<T: PartialEq + fmt::Debug>(all: &[T], compare: impl Fn(&T, &T) -> Ordering, seed: u64) -> Result<(), Failure> {
    let table: Vec<Vec<_>> = all.iter().map(|a| all.iter().map(|b| compare(a, b)).collect()).collect();
    for (i, a) in all.iter().enumerate() {
        for (j, b) in all.iter().enumerate() {
            law!(seed, "a and b tie exactly if they are equal", table[i][j].is_eq() == (a == b), a, b);
            law!(seed, "a < b exactly if b > a", table[i][j] == table[j][i].reverse(), a, b);
            for (k, c) in all.iter().enumerate().filter(|&(k, _)| table[i][j].is_lt() && table[j][k].is_lt()) {
                law!(seed, "a < b < c implies a < c", table[i][k].is_lt(), a, b, c);
            }
        }
    }
    Ok(())
}

/// 1, then variables, then monomials with exponents so small that degrees tie, then with ones that overflow 16 bits.
fn monomials(variables: usize, rng: &mut Random) -> Vec<Vec<u32>> {
    let mut samples = vec![vec![0; variables]; SAMPLES];
    for (i, monomial) in samples.iter_mut().enumerate().skip(1).filter(|_| variables > 0) {
        match i {
            ..8 => monomial[rng.gen_range(0..variables)] = 1,
            8..24 => (0..3).for_each(|_| monomial[rng.gen_range(0..variables)] += 1),
            24..40 => monomial.fill_with(|| rng.gen_range(0..4)),
            _ => monomial.fill_with(|| rng.gen_range(0..1 << 20) >> rng.gen_range(0..20)),
        }
    }
    samples
}

fn times(a: &[u32], b: &[u32]) -> Vec<u32> {
    a.iter().zip(b).map(|(a, b)| a + b).collect()
}

fn degree(monomial: &[u32]) -> u64 {
    monomial.iter().copied().map(u64::from).sum()
}

/// m·eᵢ, for a generator with this lead.
struct Term<'a, O> {
    order: &'a O,
    monomial: Vec<u32>,
    index: usize,
    lead: &'a [u32],
}

impl<O> Term<'_, O> {
    fn image(&self) -> Vec<u32> {
        times(&self.monomial, self.lead)
    }
}

impl<O> PartialEq for Term<'_, O> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && self.monomial == other.monomial
    }
}

impl<O> fmt::Debug for Term<'_, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}*e{} with the lead {:?}", self.monomial, self.index + 1, self.lead)
    }
}

impl<O: MonomialOrder> sigbasis_orders::internals::Sealed for Term<'_, O> {}

impl<O: MonomialOrder> ModuleTerm for Term<'_, O> {
    fn index(&self) -> usize {
        self.index
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.monomial.get(variable).map_or(0, |&exponent| exponent.into())
    }

    fn degree(&self) -> u64 {
        degree(&self.monomial) + degree(self.lead)
    }

    fn grade(&self) -> Option<u64> {
        self.order.grade(&self.monomial.as_slice())
    }

    fn image_batch(&self) -> Option<(u64, u64)> {
        Some((0, self.order.grade(&self.image().as_slice())?))
    }

    fn cmp_monomial(&self, other: &Self) -> Ordering {
        self.order.compare(&self.monomial.as_slice(), &other.monomial.as_slice())
    }

    fn cmp_image(&self, other: &Self) -> Ordering {
        self.order.compare(&self.image().as_slice(), &other.image().as_slice())
    }
}
