use ark_std::{rand::Rng, string::ToString, vec, vec::Vec};

use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Boolean, Error, Monomial, Vars};
use sigbasis_runtime::{Monitor, Settings};
use typenum::{U4, U64, U1024};

use super::{HilbertSeries, dimension_and_degree, numerator, series};

fn of<N: Vars>(leads: Vec<Monomial<N>>, variables: usize) -> HilbertSeries {
    let both = |monitor: &mut Monitor| {
        Ok::<_, Error>((dimension_and_degree(&leads, variables, monitor)?, series(&[leads], variables, monitor)?))
    };
    let (short, series) = Monitor::run(&Settings::new(), both).unwrap();
    assert_eq!(short, (series.dimension(), series.degree().clone()));
    series
}

fn monomial<N: Vars>(powers: &[(usize, u32)]) -> Monomial<N> {
    powers.iter().fold(Monomial::one(), |m, &(x, e)| m.with_exponent(x, e).unwrap())
}

#[test]
fn the_series_counts_the_standard_monomials() {
    const DEGREES: usize = 13;
    let mut random = ark_std::test_rng();
    let all = (0..DEGREES.pow(4)).map(|i| Monomial::<U4>::new((0..4).map(|x| (i / DEGREES.pow(x) % DEGREES) as u32)));
    let all: Vec<_> = all.flatten().filter(|m| m.degree() < DEGREES as u64).collect();
    for size in (0..12).cycle().take(300) {
        let mut draw = |_| Monomial::new([(); 4].map(|()| random.gen_range(0..6u32).saturating_sub(2))).unwrap();
        let leads: Vec<_> = (0..size).map(&mut draw).collect();
        let mut counts = vec![IBig::ZERO; DEGREES];
        all.iter().filter(|m| !leads.iter().any(|g| g.divides(m))).for_each(|m| counts[m.degree() as usize] += 1);
        let series = of(leads, 4);
        let mut expansion = vec![IBig::ZERO; DEGREES];
        series.numerator().iter().for_each(|(e, c)| expansion[*e as usize] = c.clone());
        for power in 0..4 {
            // Dividing N by (1 − t)^codimension leaves a polynomial whose value at 1 is the degree.
            if series.dimension() == Some(4 - power) {
                assert_eq!(expansion.iter().sum::<IBig>(), series.degree().clone().into());
            }
            (1..DEGREES).for_each(|d| expansion[d] = &expansion[d] + &expansion[d - 1]);
        }
        assert_eq!(expansion, counts);
    }
}

#[test]
fn the_weighted_series_counts_the_standard_monomials_by_weight() {
    const DEGREES: usize = 14;
    let mut random = ark_std::test_rng();
    let all = (0..DEGREES.pow(3)).map(|i| Monomial::<U4>::new((0..3).map(|x| (i / DEGREES.pow(x) % DEGREES) as u32)));
    let all: Vec<_> = all.flatten().collect();
    for size in (0..8).cycle().take(200) {
        let weights = [(); 3].map(|()| random.gen_range(1..4u64));
        let mut draw = |_| Monomial::<U4>::new([(); 3].map(|()| random.gen_range(0..4))).unwrap();
        let leads: Vec<_> = (0..size).map(&mut draw).collect();
        let mut counts = vec![IBig::ZERO; 3 * 3 * DEGREES];
        for m in all.iter().filter(|m| !leads.iter().any(|g| g.divides(m))) {
            counts[m.powers().map(|(x, e)| weights[x] as usize * e as usize).sum::<usize>()] += 1;
        }
        let found = Monitor::run(&Settings::new(), |monitor| numerator(leads.iter().map(|m| &m.0), &weights, monitor));
        let mut expansion = vec![IBig::ZERO; counts.len()];
        found.unwrap().into_iter().for_each(|(e, c)| expansion[e as usize] = c);
        for weight in weights.map(|weight| weight as usize) {
            (weight..DEGREES).for_each(|d| expansion[d] = &expansion[d] + &expansion[d - weight]);
        }
        assert_eq!(expansion[..DEGREES], counts[..DEGREES]);
    }
}

#[test]
fn a_weighted_degree_that_overflows_is_refused() {
    let lead = monomial::<U4>(&[(0, 3)]).0;
    let found = Monitor::run(&Settings::new(), |monitor| numerator([&lead], &[u64::MAX / 2], monitor));
    assert!(matches!(found, Err(Error::TooLarge(_))));
}

#[test]
fn large_exponents_cost_nothing() {
    let series = of::<U64>((0..12).map(|x| monomial(&[(x, 1_000_000)])).collect(), 12);
    assert_eq!((series.dimension(), series.degree()), (Some(0), &UBig::from(10u8).pow(72)));
    assert_eq!(of::<U64>(vec![monomial(&[(0, 999_999), (1, 1)])], 2).to_string(), "(1-t^1000000)/(1-t)^2");
}

#[test]
fn a_segre_variety_has_a_binomial_degree() {
    let pairs = |n: usize| (0..n).flat_map(move |a| (a + 1..n).map(move |b| (a, b)));
    let diagonals = pairs(4).flat_map(|(a, b)| pairs(11).map(move |(c, d)| [(11 * a + c, 1), (11 * b + d, 1)]));
    let series = of::<U64>(diagonals.map(|diagonal| monomial(&diagonal)).collect(), 44);
    assert_eq!((series.dimension(), series.degree()), (Some(14), &286u32.into()));
}

#[test]
fn words_without_adjacent_ones_number_a_fibonacci() {
    let series = of::<Boolean<U1024>>((1..300).map(|x| monomial(&[(x - 1, 1), (x, 1)])).collect(), 300);
    let fibonacci = (0..300).fold((UBig::ONE, UBig::ONE), |(a, b), _| (b.clone(), a + b)).1;
    assert_eq!((series.dimension(), series.degree()), (Some(0), &fibonacci));
}
