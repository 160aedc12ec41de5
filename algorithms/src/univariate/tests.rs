use ark_std::{rand::Rng, vec, vec::Vec};

use sigbasis_algebra::{Field, Gf2k, Result, Zp};
use sigbasis_runtime::{Monitor, Settings};

use super::{Dense, Univariate};

fn run(test: impl FnOnce(&mut Monitor) -> Result<()>) {
    Monitor::run(&Settings::new(), test).unwrap();
}

fn value<F: Field>(field: &F, f: &[F::Elem], x: &F::Elem) -> F::Elem {
    f.iter().rev().fold(field.zero(), |sum, c| field.add(&field.mul(&sum, x), c))
}

fn product<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Dense<F> {
    let mut product = vec![field.zero(); a.len() + b.len()];
    for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
        product[i + j] = field.add(&product[i + j], &field.mul(&a[i], &b[j]));
    }
    Univariate::new(field).trimmed(product)
}

#[test]
fn products_and_quotients_match_the_definition() {
    run(|monitor| {
        let mut random = monitor.random(1);
        for (p, round) in [2, 3, 257, i32::MAX as u32].into_iter().flat_map(|p| (0..24).map(move |i| (p, i))) {
            let field = Zp::new(p)?;
            // Every third round has the largest coefficients, and every other one forgets that the field is prime.
            let mut draw = || -> Vec<u32> {
                let least = if round % 3 == 0 { p - 1 } else { 0 };
                (0..random.gen_range(0..260)).map(|_| random.gen_range(least..p)).chain([p - 1]).collect()
            };
            let ring =
                if round % 2 == 0 { Univariate::new(&field) } else { Univariate { field: &field, prime_bits: None } };
            let (a, b, mut rest) = (draw(), draw(), draw());
            assert_eq!(ring.mul(&a, &b, monitor)?, product(&field, &a, &b));
            assert_eq!(ring.mul(&a, &a, monitor)?, product(&field, &a, &a));
            rest.truncate(b.len() - 1);
            let mut dividend = product(&field, &a, &b);
            ring.add_at(&mut dividend, 0, &rest);
            assert_eq!(ring.div_rem(&dividend, &b, monitor)?, (a, ring.trimmed(rest)));
        }
        Ok(())
    });
}

#[test]
fn roots_modulo_a_prime_match_a_search() {
    run(|monitor| {
        let mut random = monitor.random(2);
        for p in [2, 3, 5, 257].into_iter().cycle().take(60) {
            let field = Zp::new(p)?;
            let mut f: Vec<u32> = (0..random.gen_range(0..90)).map(|_| random.gen_range(0..p)).chain([1]).collect();
            for _ in 0..random.gen_range(0..90) {
                f = product(&field, &f, &[random.gen_range(0..p), 1]);
            }
            let mut roots = Univariate::new(&field).roots(&f, monitor)?;
            roots.sort_unstable();
            assert_eq!(roots, (0..p).filter(|x| value(&field, &f, x) == 0).collect::<Vec<_>>());
        }
        Ok(())
    });
}

#[test]
fn roots_in_characteristic_2_match_a_search() {
    run(|monitor| {
        let (field, mut random) = (Gf2k::new(0x11b)?, monitor.random(3));
        for planted in [0, 1, 2, 7, 150] {
            let mut draw = || field.random(&mut random).unwrap();
            let mut f = vec![draw(), draw(), draw(), field.one()];
            for _ in 0..planted {
                f = product(&field, &f, &[draw(), field.one()]);
            }
            let mut roots = Univariate::new(&field).roots(&f, monitor)?;
            roots.sort_unstable();
            assert_eq!(roots, (0..256).filter(|x| value(&field, &f, x) == 0).collect::<Vec<_>>());
        }
        Ok(())
    });
}
