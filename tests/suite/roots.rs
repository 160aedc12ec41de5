//! Real and complex solutions, on systems that are built from their solutions or have them in closed form.

use std::f64::consts::PI;
use std::time::{Duration, Instant};

use ark_std::rand::Rng;
use sigbasis::{Error, Interval, Limit, Random, Result, UBig, prelude::*};

type Ideal = GroebnerBasis<Rationals, GrevLex, U2>;

fn ring() -> Ring<Rationals, GrevLex, U2> {
    Ring::new(["x", "y"]).unwrap()
}

fn basis(generators: &[&str]) -> Result<Ideal> {
    let ring = ring();
    groebner_basis(generators.iter().map(|f| ring.parse(f)).collect::<Result<Vec<_>>>()?)
}

fn holds(interval: &Interval, value: &Rational) -> bool {
    interval.lower() <= *value && *value <= interval.upper()
}

fn is_narrow(interval: &Interval, bits: usize) -> bool {
    interval.upper() - interval.lower() <= Rational::new(1, UBig::ONE << bits).unwrap()
}

/// The real solutions with so many decimals.
fn decimals(basis: &Ideal, digits: usize) -> Result<String> {
    let show = |point: &Vec<Interval>| format!("({},{})", point[0].to_decimal(digits), point[1].to_decimal(digits));
    Ok(basis.real_solutions(4 * digits + 32)?.iter().map(show).collect::<Vec<_>>().join(" "))
}

#[test]
fn a_box_holds_the_square_root_at_every_precision() -> Result<()> {
    let representation = basis(&["x^2 - 2", "y - 1"])?.univariate_representation()?;
    for bits in [0, 1, 53, 5000] {
        let (real, complex) = (representation.real_solutions(bits)?, representation.complex_solutions(bits)?);
        for x in [&real[1][0], &complex[1][0].re] {
            assert!(is_narrow(x, bits));
            assert!(x.lower() * x.lower() < 2.into() && x.upper() * x.upper() > 2.into());
        }
    }
    Ok(())
}

/// The factors are x − a and (x − a)² + b², where a is often a point of bisection.
#[test]
fn the_roots_of_a_product_are_those_of_its_factors() -> Result<()> {
    let mut random = Random::new(1);
    for round in 0..40 {
        let mut number = || Rational::new(random.gen_range(-8..9), [1, 2, 3, 4, 1000][random.gen_range(0..5)]).unwrap();
        let (mut roots, mut factors, zero) = (Vec::new(), Vec::new(), Rational::from(0));
        for k in 0..1 + round % 8 {
            let (a, b) = (number(), if k % 3 == 2 { number() } else { zero.clone() });
            factors.push(if b == zero { format!("(x - ({a}))") } else { format!("((x - ({a}))^2 + ({b})^2)") });
            roots.extend([(a.clone(), -&b), (a, b)]);
        }
        roots.sort();
        roots.dedup();
        let basis = basis(&[&factors.join("*"), "y - x^2"])?;
        let (real, complex) = (basis.real_solutions(40)?, basis.complex_solutions(40)?);
        assert_eq!(complex.len(), roots.len(), "{factors:?}");
        for (point, (a, b)) in complex.iter().zip(&roots) {
            assert!(holds(&point[0].re, a) && holds(&point[0].im, b), "{factors:?}");
            assert!(holds(&point[1].re, &(a * a - b * b)) && holds(&point[1].im, &(a * b + a * b)));
            assert!(point.iter().all(|x| is_narrow(&x.re, 40) && is_narrow(&x.im, 40)));
        }
        roots.retain(|(_, b)| *b == zero);
        assert_eq!(real.len(), roots.len(), "{factors:?}");
        assert!(real.iter().zip(&roots).all(|(point, (a, _))| holds(&point[0], a) && holds(&point[1], &(a * a))));
    }
    Ok(())
}

#[test]
fn the_roots_of_a_chebyshev_polynomial_are_cosines() -> Result<()> {
    let [x, y] = ring().variables()?;
    let (mut previous, mut current) = (x.ring().one(), x.clone());
    for _ in 1..60 {
        (previous, current) = (current.clone(), (&x + &x) * &current - previous);
    }
    let basis = groebner_basis([current, y])?;
    let (real, complex) = (basis.real_solutions(60)?, basis.complex_solutions(60)?);
    assert_eq!((real.len(), complex.len()), (60, 60));
    for k in 0..60 {
        let expected = -((k as f64 + 0.5) * PI / 60.0).cos();
        assert!((real[k][0].to_f64() - expected).abs() < 1e-15);
        assert!((complex[k][0].re.to_f64() - expected).abs() < 1e-15);
        assert_eq!(complex[k][0].im.to_string(), "[0,0]");
    }
    Ok(())
}

#[test]
fn the_roots_of_unity_lie_on_the_circle() -> Result<()> {
    let points = basis(&["x^31 - 1", "x*y - 1"])?.complex_solutions(60)?;
    assert_eq!(points.len(), 31);
    for k in 0..31 {
        let (sin, cos) = (2.0 * PI * f64::from(k) / 31.0).sin_cos();
        let is_near = |(re, im): (f64, f64), sin: f64| (re - cos).hypot(im - sin) < 1e-14;
        assert!(points.iter().any(|p| is_near(p[0].to_f64(), sin) && is_near(p[1].to_f64(), -sin)));
    }
    Ok(())
}

#[test]
fn multiple_points_and_shared_coordinates_come_once_and_ascend() -> Result<()> {
    let grid = "(-1.414,-1.732) (-1.414,1.732) (1.414,-1.732) (1.414,1.732)";
    let cases: [(&[&str], &str); 6] = [
        (&["x^2 - 2", "y^2 - 3"], grid),
        (&["(x^2 - 2)^2", "y^2 - 3"], grid),
        (&["(x^2 - 2)^2", "(y^2 - 3)^3"], grid),
        (&["x^3", "x*y", "y^3 - y^2"], "(0.000,0.000) (0.000,1.000)"),
        (&["x^2 + y^2 + 1", "x - y"], ""),
        (&["x*y - 1", "x"], ""),
    ];
    for (generators, expected) in cases {
        for exact in [false, true] {
            assert_eq!(decimals(&basis(generators)?.with_settings(Settings::new().exact(exact)), 3)?, expected);
        }
    }
    Ok(())
}

#[test]
fn boxes_are_disjoint_however_few_bits_are_asked_for() -> Result<()> {
    let real = basis(&["(3*x - 1)^2 - 2/10^200", "y"])?.real_solutions(0)?;
    let third = Rational::new(1, 3).unwrap();
    assert!(real.len() == 2 && real[0][0].upper() < real[1][0].lower());
    assert!(real[0][0].lower() < third && third < real[1][0].upper());

    let pair = basis(&["(3*x - 1)^2 + 1/10^200", "y"])?;
    let (complex, height) = (pair.complex_solutions(0)?, Rational::new(1, UBig::from(10u8).pow(100) * 3u8).unwrap());
    assert!(pair.real_solutions(0)?.is_empty());
    assert!(complex.len() == 2 && holds(&complex[1][0].im, &height) && !holds(&complex[0][0].im, &height));
    Ok(())
}

#[test]
fn huge_and_tiny_coordinates_become_floats() -> Result<()> {
    let points = basis(&["x^2 - 10^600", "x*y - 1"])?.real_solutions(1100)?;
    assert_eq!([0, 1].map(|x| points[0][x].to_f64()), [-1e300, -1e-300]);
    let points = basis(&["x - 10^400", "y"])?.real_solutions(10)?;
    assert_eq!([0, 1].map(|x| points[0][x].to_f64()), [f64::INFINITY, 0.0]);
    Ok(())
}

#[test]
fn decimals_round_ties_away_from_zero_and_have_no_negative_zero() -> Result<()> {
    assert_eq!(decimals(&basis(&["400*x^2 - 1", "1000*y + 1"])?, 1)?, "(-0.1,0.0) (0.1,0.0)");
    assert_eq!(decimals(&basis(&["3*x - 29", "y + 7"])?, 0)?, "(10,-7)");
    Ok(())
}

#[test]
fn the_radical_has_each_solution_once() -> Result<()> {
    let fat = basis(&["(x^2 - 2)^2", "(y^2 - x)^3"])?;
    for exact in [false, true] {
        assert_eq!(fat.clone().with_settings(Settings::new().exact(exact)).radical()?, basis(&["x^2 - 2", "y^2 - x"])?);
    }
    // Modulo 3, the derivative of x³ − 2 = (x + 1)³ vanishes.
    let ring = Ring::<_, _, U2>::with(Zp::new(3)?, GrevLex, ["x", "y"])?;
    let radical = groebner_basis([ring.parse("x^3 - 2")?, ring.parse("(y^2 + 1)^2")?])?.radical()?;
    assert_eq!(radical.to_string(), "x+1, y^2+1");
    assert!(matches!(radical.real_solutions(10), Err(Error::Inapplicable(_))));
    Ok(())
}

#[test]
fn a_curve_is_refused() -> Result<()> {
    let circle = basis(&["x^2 + y^2 - 1"])?;
    assert_eq!(circle.real_solutions(10), Err(Error::NotZeroDimensional(1)));
    assert_eq!(circle.radical(), Err(Error::NotZeroDimensional(1)));
    Ok(())
}

#[test]
fn refinement_obeys_the_limits() -> Result<()> {
    let basis = basis(&["x^40 - 3*x - 1", "y"])?;
    let limit = |settings: Settings, is_real: bool| {
        let basis = basis.clone().with_settings(settings);
        let error = if is_real { basis.real_solutions(1 << 22).err() } else { basis.complex_solutions(1 << 22).err() };
        if let Some(Error::Interrupted { limit, .. }) = error { Some(limit) } else { None }
    };
    for is_real in [false, true] {
        let start = Instant::now();
        assert_eq!(limit(Settings::new().timeout(Duration::from_millis(100)), is_real), Some(Limit::Time));
        assert_eq!(limit(Settings::new().max_memory(1 << 20), is_real), Some(Limit::Memory));
        assert!(start.elapsed() < Duration::from_secs(20));
    }
    assert!(matches!(basis.real_solutions(usize::MAX), Err(Error::TooLarge(_))));
    Ok(())
}
