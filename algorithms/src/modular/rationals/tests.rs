use ark_std::vec::Vec;

use dashu_base::{BitTest, ExtendedGcd};
use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Field, Rational, Result};
use sigbasis_runtime::{Monitor, Random, Settings};

use super::{crt::Crt, fraction, lowest_terms::lowest_terms, random_prime};
use crate::{modular::Tuning, route};

/// Runs a test under the usual thresholds, and under shrunk ones.
fn under_both(test: impl Fn(&Tuning, &mut Monitor) -> Result<()>) {
    for settings in [Settings::new(), Settings::new().shrunk(1)] {
        Monitor::run(&settings, |monitor| test(&route::Tuning::of(monitor).modular, monitor)).unwrap();
    }
}

fn number(bits: usize, random: &mut Random) -> IBig {
    let words = (0..bits.div_ceil(64)).fold(IBig::ONE, |n, _| n << 64 | IBig::from(random.word()));
    &words >> (words.bit_len() - bits)
}

#[test]
fn fractions_of_any_balance_are_found_and_those_too_large_refused() {
    under_both(|tuning, monitor| {
        let mut random = Random::new(0);
        // These are Mersenne primes.
        for bits in [127, 1279, 9689] {
            let modulus = (IBig::ONE << bits) - IBig::ONE;
            assert_eq!(fraction(&IBig::ZERO, &modulus, tuning, monitor)?, Some(0.into()));
            for (total, fits) in [(bits / 3, true), (bits - 44, true), (bits - 20, false), (2 * bits - 4, false)] {
                for upper in (1..total).step_by(total / 13).chain([total / 2, total - 1]) {
                    let [n, d] = [upper, total - upper].map(|length| number(length.min(bits - 1), &mut random));
                    let (_, inverse, _) = (&d).gcd_ext(&modulus);
                    let found = fraction(&(-&n * inverse), &modulus, tuning, monitor)?;
                    let is_too_large = !fits && (n.bit_len() + d.bit_len() > bits - 24);
                    assert_eq!(found, Rational::new(-n, d).filter(|_| !is_too_large), "{bits} {total} {upper}");
                }
            }
        }
        Ok(())
    });
}

#[test]
fn integers_come_back_from_their_residues() {
    under_both(|tuning, monitor| {
        let mut random = Random::new(1);
        for count in [1, 2, 3, 128, 129, 700] {
            let primes: Vec<_> = (0..count).map(|_| random_prime(&mut random)).collect();
            let crt = Crt::new(&primes, tuning.max_table_primes, monitor)?;
            let (n, factor) = (-number(14 * count, &mut random), UBig::from(3u8).pow(8 * count));
            let weights = crt.weights_times(&factor);
            let weighted: Vec<_> = primes.iter().zip(&weights).map(|(p, w)| p.mul(&p.integer(&n), w)).collect();
            assert_eq!(crt.combine(&weighted), n * factor);
        }
        Ok(())
    });
}

#[test]
fn a_shared_gcd_gives_lowest_terms() {
    under_both(|tuning, _| {
        let mut random = Random::new(2);
        let factors = [IBig::from(2).pow(70), IBig::from(9), number(200, &mut random), number(300, &mut random)];
        for denominator in [IBig::ONE, IBig::from(2), factors.iter().product()] {
            let some_factors = |i: usize| (0..4).filter(|j| i >> j & 1 == 1).map(|j| &factors[j]).product::<IBig>();
            let mut numerators: Vec<_> = (0..80).map(|i| -some_factors(i / 5) * number(9 + i, &mut random)).collect();
            numerators[7] = IBig::ZERO;
            let expected: Vec<_> =
                numerators.iter().filter_map(|n| Rational::new(n.clone(), denominator.clone())).collect();
            assert_eq!(lowest_terms(&numerators, denominator.as_ubig().unwrap(), tuning), expected);
        }
        Ok(())
    });
}
