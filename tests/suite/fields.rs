//! The kits on every built-in field, with primes on both sides of each boundary between kernels.

// The derive macro of ark-ff tests features of its own.
#![allow(unexpected_cfgs)]

use ark_bn254::{Fq2, Fq6, Fr};
use ark_ff::{Fp64, MontBackend, MontConfig, PrimeField};
use sigbasis::Random;
use sigbasis::conformance::{self, Failure, field_tests};
use sigbasis::kernel::{Kernel, KernelJob};
use sigbasis::typenum::U1;
use sigbasis::{Ark, BigZp, Error, Field, Fp, Gf2, Gf2k, IBig, Lex, Num, Rationals, Ring, UBig, Zp};

#[derive(MontConfig)]
#[modulus = "32003"]
#[generator = "2"]
struct Montgomery32003;

field_tests!(gf2, Gf2::default());
field_tests!(fp_257, Fp::<257>);
field_tests!(fp_4294967291, Fp::<4294967291>);
field_tests!(fp_of_64_bits, Fp::<{ u64::MAX - 58 }>);
field_tests!(rationals, Rationals);
field_tests!(ark_32003, Ark::<Fp64<MontBackend<Montgomery32003, 1>>>::new());
field_tests!(ark_bn254, Ark::<Fr>::new());
field_tests!(ark_quadratic, Ark::<Fq2>::new());
field_tests!(aes, Gf2k::AES);

fn both_kits<F: Field>(field: &F) {
    let outcome: Result<_, Failure> =
        conformance::field(field, &[], 1).and_then(|()| conformance::kernel(field, &[], 1));
    outcome.unwrap_or_else(|failure| panic!("{field:?}: {failure}"));
}

fn prime_below(bits: usize) -> BigZp {
    (1u32..).find_map(|gap| BigZp::new((UBig::ONE << bits) - gap).ok()).unwrap()
}

fn prime_above(bits: usize) -> BigZp {
    (1u32..).find_map(|gap| BigZp::new((UBig::ONE << bits) + gap).ok()).unwrap()
}

fn ring<F: Field>(field: F) -> Result<Ring<F, Lex, U1>, Error> {
    Ring::with(field, Lex, ["x"])
}

#[test]
fn word_primes_pass_the_kits() {
    for p in [2, 3, 127, 131, 251, 257, 32003, 32749, 32771, 65521, 65537, (1 << 30) + 3, (1 << 31) - 1] {
        both_kits(&Zp::new(p).unwrap());
    }
}

#[test]
fn large_primes_below_each_boundary_pass_the_kits() {
    [2, 8, 22, 28, 36, 56, 64, 128, 256, 512].into_iter().for_each(|bits| both_kits(&prime_below(bits)));
}

#[test]
fn large_primes_above_each_boundary_pass_the_kits() {
    [0, 28, 31, 36, 64, 128, 256].into_iter().for_each(|bits| both_kits(&prime_above(bits)));
}

#[test]
fn binary_fields_pass_the_kits() {
    for modulus in [0b10, 0b11, 0b111, 0x1002b, 0x20009, 1 << 63 | 0b11, 1 << 64 | 0x1b] {
        both_kits(&Gf2k::new(modulus).unwrap());
    }
}

#[test]
fn large_primes_of_every_length_agree_with_integers() {
    let mut rng = Random::new(0);
    for field in (1..=8).flat_map(|words| [prime_below(64 * words), prime_above(64 * words - 63)]) {
        let (p, value) = (field.modulus(), |a| field.residue(&a).unwrap());
        let mut b = field.int(-1);
        assert_eq!(value(b), p - 1u8);
        for _ in 0..200 {
            let a = field.random(&mut rng).unwrap();
            assert_eq!(value(field.mul(&a, &b)), value(a) * value(b) % p);
            assert_eq!(value(field.add(&a, &b)), (value(a) + value(b)) % p);
            assert_eq!(value(field.sub(&a, &b)), (value(a) + p - value(b)) % p);
            assert_eq!(field.is_negative(&a), value(a) > p / 2u8);
            b = a;
        }
    }
}

#[test]
fn a_modulus_must_be_a_prime_that_fits() {
    for n in [0, 1, 4, 561, 1 << 64, u128::MAX] {
        assert_eq!(BigZp::new(n), Err(Error::NotPrime(n.into())));
    }
    assert!(matches!(BigZp::new((UBig::ONE << 521) - 1u8), Err(Error::ModulusTooLarge { bits: 521, limit: 512, .. })));
    assert_eq!(prime_below(512).modulus(), &((UBig::ONE << 512) - 569u16));
}

#[test]
fn an_element_of_another_field_causes_no_panic() {
    let stranger = prime_below(512).int(-2);
    for field in [prime_above(0), prime_below(8), prime_below(64), prime_above(64)] {
        let _ = (field.inv(&stranger), field.mul(&stranger, &stranger), field.neg(&stranger), field.residue(&stranger));
    }
}

#[test]
fn arkworks_and_the_run_time_prime_agree() {
    let (ark, n) = (Ark::<Fr>::new(), IBig::from(-7).pow(301));
    let big = BigZp::new(ark.size().unwrap()).unwrap();
    assert_eq!(ark.residue(&ark.inv(&ark.integer(&n)).unwrap()), big.residue(&big.inv(&big.integer(&n)).unwrap()));
}

/// Names the kernel, after it has multiplied −2 by −3.
struct Probe;

impl<F: Field> KernelJob<F> for Probe {
    type Output = &'static str;

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> &'static str {
        let (field, mut lanes, mut sums) = (kernel.field(), kernel.zero_lanes(), kernel.zero_sums());
        kernel.set(&mut lanes, 0, kernel.encode(&field.int(-2)));
        kernel.add_scaled(&mut sums, &kernel.encode(&field.int(-3)), &lanes);
        assert_eq!(kernel.decode(&kernel.get(&kernel.drain(&mut sums).0, 0)), field.int(6));
        std::any::type_name::<K>()
    }
}

#[test]
fn arkworks_primes_get_the_kernel_of_their_size() {
    macro_rules! assert_kernel {
        ($p:tt, $generator:tt, $words:literal, $kernel:literal) => {{
            #[derive(MontConfig)]
            #[modulus = $p]
            #[generator = $generator]
            struct Config;
            let name = Ark::<ark_ff::Fp<MontBackend<Config, $words>, $words>>::new().with_kernel(Probe);
            assert!(name.contains($kernel), "{name}");
        }};
    }
    assert_kernel!("65521", "17", 1, "Narrow<");
    assert_kernel!("65537", "3", 1, "Wide<");
    assert_kernel!("2147483659", "2", 1, "Rns<");
    assert_kernel!("18446744073709551629", "2", 2, "Rns<");
    assert!(Ark::<Fr>::new().with_kernel(Probe).contains("Rns<"));
    assert!(Ark::<Fq2>::new().with_kernel(Probe).contains("Plain<"));
}

#[test]
fn elements_of_extensions_are_read_back() {
    fn round_trip<F: Field>(field: F, text: &str) {
        let (ring, mut rng) = (ring(field).unwrap(), Random::new(0));
        assert_eq!(ring.parse(text).unwrap().to_string(), text);
        for _ in 0..20 {
            let [a, b] = [(); 2].map(|()| ring.constant(ring.field().random(&mut rng).unwrap()));
            let f = a * ring.variable(0).unwrap() + b;
            assert_eq!(ring.parse(&f.to_string()).unwrap(), f);
        }
    }
    round_trip(Ark::<Fq6>::new(), "(2-u1+3*u5)*x^2-(u2)*x-4");
    round_trip(Gf2k::AES, "(alpha^7+alpha+1)*x^2+alpha*x+1");
    assert_eq!(Ark::<Fq6>::new().named("u6"), None);
}

#[test]
fn a_ring_refuses_inexact_numbers() {
    for error in [ring(Num::<i64>::new()).unwrap_err(), ring(Num::<f64>::new()).unwrap_err()] {
        assert!(matches!(&error, Error::BrokenField(cause) if cause.contains("a*(1/a) is not 1")), "{error}");
    }
    assert!(matches!(ring(Fp::<7>).unwrap().with_field(Num::<i64>::new()), Err(Error::BrokenField(_))));
}

/// `SmallFp` of ark-ff 0.6.0 multiplies wrongly modulo these primes. A later one may be right, and is then accepted.
macro_rules! small_fp {
    ($($module:ident $name:ident: $p:tt, $generator:tt;)*) => {$(
        mod $module {
            use super::*;

            ark_ff::define_field!(modulus = $p, generator = $generator, name = $name);

            #[test]
            fn a_ring_accepts_it_only_if_it_multiplies() {
                let p: u64 = $p.parse().unwrap();
                let right = |a: u64| $name::from(a) * $name::from(a + 1) == $name::from(a * (a + 1) % p);
                let spread = || (0..100).all(|a| right(a * (p / 100)));
                // Pairs of the largest stored values, among which the carry of Montgomery's product is lost first.
                let (stored, value) = (|gap: u64| $name::from_raw((p - gap) as _), |a: $name| a.into_bigint().0[0]);
                let is_right = |a: $name, b: $name| value(a * b) == value(a) * value(b) % p;
                let extreme = || (1..p.min(400)).all(|i| (1..=i).all(|j| is_right(stored(i), stored(j))));
                let multiplies = std::panic::catch_unwind(|| spread() && extreme()).unwrap_or(false);
                assert_eq!(matches!(ring(Ark::<$name>::new()), Err(Error::BrokenField(_))), !multiplies);
            }
        }
    )*};
}

small_fp! {
    small_fp_101 F101: "101", "2";
    small_fp_257 F257: "257", "3";
    small_fp_3329 F3329: "3329", "3";
    small_fp_32003 F32003: "32003", "2";
    small_fp_4294967291 F4294967291: "4294967291", "2";
    small_fp_2885681153 F2885681153: "2885681153", "3";
    small_fp_2717908993 F2717908993: "2717908993", "5";
    small_fp_just_wrong JustWrong: "2654966663", "5";
    small_fp_just_right JustRight: "2654435741", "2";
    small_fp_251 F251: "251", "6";
    small_fp_baby_bear BabyBear: "2013265921", "31";
}

mod gf9 {
    use ark_ff::{AdditiveGroup, Fp2, Fp2Config};

    use super::*;

    ark_ff::define_field!(modulus = "3", generator = "2", name = F3);

    struct Config;

    impl Fp2Config for Config {
        type Fp = F3;
        const NONRESIDUE: F3 = <F3 as ark_ff::Field>::NEG_ONE;
        const FROBENIUS_COEFF_FP2_C1: &[F3] = &[<F3 as ark_ff::Field>::ONE, Self::NONRESIDUE];
    }

    #[test]
    fn every_element_is_drawn_as_often() {
        let (field, mut rng) = (Ark::<Fp2<Config>>::new(), Random::new(0));
        let draws: Vec<_> = (0..9000).filter_map(|_| field.random(&mut rng)).collect();
        let digits = [F3::ZERO, F3::from(1u8), F3::from(2u8)];
        for a in digits.iter().flat_map(|&c0| digits.map(|c1| Fp2::new(c0, c1))) {
            // This is five standard deviations.
            assert!(draws.iter().filter(|&&b| b == a).count().abs_diff(1000) < 150, "{a}");
        }
        both_kits(&field);
    }

    #[test]
    fn roots_that_few_elements_tell_apart_are_found() -> Result<(), Error> {
        let ring = ring(Ark::<Fp2<Config>>::new())?;
        let points = sigbasis::groebner_basis([ring.parse("(x - 1 - 2*u1)*(x - 2 - u1)")?])?.solve()?;
        let root = |c0: u8, c1: u8| vec![Fp2::new(c0.into(), c1.into())];
        assert!(points.len() == 2 && points.contains(&root(1, 2)) && points.contains(&root(2, 1)), "{points:?}");
        Ok(())
    }
}
