//! A test for primes of any size.

use dashu_base::{BitTest, SquareRoot};
use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use sigbasis_runtime::Random;

use super::word;

/// Rounds of Miller–Rabin, each of which at most a quarter of the bases let a composite pass.
const ROUNDS: usize = 16;

/// A proof below 2^64. Above, the Baillie–PSW test, which no known composite passes, and then Miller–Rabin to bases
/// that depend on n.
pub fn is_prime(n: &UBig) -> bool {
    if let Ok(n) = u64::try_from(n) {
        return word::is_prime(n);
    }
    if !n.bit(0) {
        return false;
    }
    let ring = ConstDivisor::new(n.clone());
    let mut rng = Random::new(n % (u64::MAX - 58));
    passes_miller_rabin(n, ring.reduce(2u8))
        && passes_lucas(n, &ring)
        && (0..ROUNDS).all(|_| passes_miller_rabin(n, ring.reduce(rng.word().max(3))))
}

/// The d and s with n = d·2^s and d odd.
fn odd_part(n: UBig) -> (UBig, usize) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

fn passes_miller_rabin(n: &UBig, base: Reduced) -> bool {
    let minus_one = n - 1u8;
    let (odd, twos) = odd_part(minus_one.clone());
    let power = base.pow(&odd);
    power.residue().is_one()
        || core::iter::successors(Some(power), |x| Some(x.sqr())).take(twos).any(|x| x.residue() == minus_one)
}

/// The strong Lucas test of an odd n, with Selfridge's parameters: P = 1, and the first D of 5, −7, 9, … that has
/// (D/n) = −1.
fn passes_lucas(n: &UBig, ring: &ConstDivisor) -> bool {
    // A square has no such D.
    if n.sqrt().sqr() == *n {
        return false;
    }
    // D ≡ 1 (mod 4), so (D/n) = (n/|D|).
    let mut size = 5u64;
    loop {
        match jacobi(n % size, size) {
            -1 => break,
            0 => return *n == size.into(),
            _ => size += 2,
        }
    }
    let discriminant = if size % 4 == 1 { size as i64 } else { -(size as i64) };
    let q = ring.reduce((1 - discriminant) / 4);
    let (odd, twos) = odd_part(n + 1u8);

    // V(k), V(k+1) and Q^k, as k takes on the bits of the odd part.
    let (mut v, mut next, mut power) = (ring.reduce(2u8), ring.reduce(1u8), ring.reduce(1u8));
    for bit in (0..odd.bit_len()).rev() {
        let between = &v * &next - &power;
        (v, next, power) = if odd.bit(bit) {
            let raised = &power * &q;
            (between, next.sqr() - raised.clone().dbl(), power * raised)
        } else {
            (v.sqr() - power.clone().dbl(), between, power.sqr())
        };
    }
    // D·U(k) = 2·V(k+1) − V(k).
    next.dbl() == v
        || core::iter::successors(Some((v, power)), |(v, power)| Some((v.sqr() - power.clone().dbl(), power.sqr())))
            .take(twos)
            .any(|(v, _)| v.residue().is_zero())
}

/// The Jacobi symbol (a/n), for an odd n.
fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut symbol = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { symbol } else { 0 }
}

#[cfg(test)]
mod tests {
    use ark_std::vec::Vec;

    use super::*;

    fn disagreements(test: impl Fn(&UBig, &ConstDivisor) -> bool) -> Vec<u64> {
        let disagrees = |&n: &u64| test(&n.into(), &ConstDivisor::new(n.into())) != word::is_prime(n);
        (3..20_000).step_by(2).filter(disagrees).collect()
    }

    #[test]
    fn each_half_errs_on_its_own_pseudoprimes_alone() {
        assert_eq!(disagreements(passes_lucas), [5459, 5777, 10877, 16109, 18971]);
        let base_two = disagreements(|n, ring| passes_miller_rabin(n, ring.reduce(2u8)));
        assert_eq!(base_two, [2047, 3277, 4033, 4681, 8321, 15841]);
    }

    #[test]
    fn finds_the_mersenne_primes() {
        let exponents: Vec<_> = (0..=521).filter(|&e| is_prime(&((UBig::ONE << e) - 1u8))).collect();
        assert_eq!(exponents, [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521]);
    }

    #[test]
    fn refuses_composites_that_pass_many_bases() {
        let mersenne = (UBig::ONE << 127) - 1u8;
        let pseudoprimes = [399165290221u128 * 798330580441, 1287836182261 * 2575672364521];
        assert!(!pseudoprimes.into_iter().map(UBig::from).chain([mersenne.sqr()]).any(|n| is_prime(&n)));
    }
}
