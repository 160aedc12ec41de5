use ark_std::rand::Rng;

use dashu_int::IBig;
use sigbasis_algebra::{Rationals, Result, Ring};
use sigbasis_orders::GrevLex;
use sigbasis_runtime::{Monitor, Random, Settings};
use sigbasis_signatures::Phi;
use typenum::U2;

use super::ball::Ball;
use crate::basis::GroebnerBasis;

/// Whether a ball holds n/d, for single values n and d. That is |n − centre·d| ≤ radius·|d|.
fn holds(ball: &Ball, n: &Ball, d: &Ball) -> bool {
    let gap = n.sub(&ball.clone().centre().mul(d));
    let bound = Ball::real(ball.radius.clone(), ball.exponent).mul(d);
    let unit = gap.exponent.min(bound.exponent);
    let [gap, bound] = [gap, bound].map(|z| z.in_units(unit)).map(|z| z.re.sqr() + z.im.sqr());
    gap <= bound
}

#[test]
fn a_result_holds_what_the_edges_of_its_operands_give() {
    let (mut random, one) = (Random::new(0), Ball::real(IBig::ONE, 0));
    for _ in 0..20_000 {
        let [(a, x), (b, y)] = [(); 2].map(|()| {
            let [re, im] = [(); 2].map(|()| IBig::from(random.gen_range(-999..1000) >> random.gen_range(0..10)));
            let (r, exponent) = (random.gen_range(0..4), random.gen_range(-12..12));
            let (dx, dy) = [(5, 0), (-5, 0), (0, 5), (3, -4), (-4, -3), (4, 3)][random.gen_range(0..6)];
            let edge = Ball { re: &re + r * dx, im: &im + r * dy, radius: IBig::ZERO, exponent };
            (Ball { re, im, radius: IBig::from(5 * r), exponent }, edge)
        });
        let precision = random.gen_range(1..24);
        assert!(holds(&a.mul(&b).rounded(precision), &x.mul(&y), &one));
        assert!(a.div(&b, precision).is_none_or(|quotient| holds(&quotient, &x, &y)));
        assert!(holds(&a.add(b, precision), &x.sub(&Ball::default().sub(&y)), &one));
    }
}

#[test]
fn the_proof_refuses_wrong_candidates() -> Result<()> {
    let ring = Ring::<Rationals, GrevLex, U2>::new(["x", "y"])?;
    let basis = |elements: [&str; 2]| -> Result<_> {
        let phi = Phi::new(&ring, [ring.parse(elements[0])?, ring.parse(elements[1])?])?;
        Ok(GroebnerBasis::from_reduced(phi, &Settings::new(), Default::default()))
    };
    let (ideal, part) = (basis(["x - 3*y", "y^2 - 3*y + 2"])?, basis(["y - 1", "x - 3"])?);
    let (right, monitor) = (ideal.univariate_representation()?, &mut Monitor::start(&Settings::new()));
    assert!(ideal.is_represented_by(&right, monitor)?);

    let mut wrong = [right.clone(), right.clone(), right.clone(), part.univariate_representation()?];
    wrong[0].polynomial[0] += 1;
    wrong[1].coordinates[0].numerators[1] += 1;
    wrong[2].form[0] += 1;
    for candidate in &wrong {
        assert!(!ideal.is_represented_by(candidate, monitor)?);
    }
    assert!(!part.is_represented_by(&right, monitor)?, "it has a solution too many");
    Ok(())
}

#[test]
fn a_deep_search_holds_little_memory() -> Result<()> {
    // (x − 3)(x − 5)(x − a)
    let a = IBig::from(10).pow(1000);
    let f = [&a * -15, &a * 8 + 15, -a - 8, IBig::ONE];
    let monitor = &mut Monitor::start(&Settings::new().max_memory(1 << 17));
    assert_eq!(super::descartes::real_roots(&f, monitor)?.len(), 3);
    Ok(())
}
