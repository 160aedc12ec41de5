//! Solving within its limits, and the count of the solutions outside the field.

use sigbasis::{Error, IBig, Result, SolutionCount, UBig, prelude::*};

#[test]
fn a_high_power_of_a_coordinate_is_computed_alone() -> Result<()> {
    let ring = Ring::<Rationals, Lex, U2>::new(["x", "y"])?;
    let basis = groebner_basis([ring.parse("x - y^4096")?, ring.parse("y^4097 - 2^200*y^4096")?])?;
    let points = basis.with_settings(Settings::new().max_memory(16 << 20)).solve()?;
    let power = |exponent: usize| Rational::new(UBig::ONE << exponent, 1).unwrap();
    assert_eq!(points, [[0.into(), 0.into()], [power(200 * 4096), power(200)]]);
    Ok(())
}

#[test]
fn a_huge_power_of_a_coordinate_is_refused() -> Result<()> {
    let ring = Ring::<Rationals, Lex, U2>::new(["x", "y"])?;
    let basis = groebner_basis([ring.parse("x - y^2000000000")?, ring.parse("y^2000000001 - 3*y^2000000000")?])?;
    let refusal = basis.with_settings(Settings::new().max_memory(1 << 17)).solve();
    assert!(matches!(refusal, Err(Error::Interrupted { .. })));
    Ok(())
}

/// The norm x^(q+1) of GF(q²) takes the value 1 exactly q + 1 times.
#[test]
fn guesses_run_through_an_extension_field() -> Result<()> {
    let ring = Ring::<_, _, U1>::with(Gf2k::AES, GrevLex, ["x"])?;
    assert_eq!(Solver::new().guess(1).solve([ring.parse("x^17 + 1")?])?.len(), 17);
    Ok(())
}

fn system<F: Field>(field: F, equations: &str) -> Result<Vec<Polynomial<F, GrevLex, U2>>> {
    let ring = Ring::with(field, GrevLex, ["x", "y"])?;
    equations.split(',').map(|f| ring.parse(f)).collect()
}

fn exactly(count: u32) -> SolutionCount {
    SolutionCount::Exactly(count.into())
}

#[test]
fn irrational_solutions_are_counted_once_each() -> Result<()> {
    for (equations, rational, irrational) in [
        ("x^2 - 2, y", 0, 2),
        ("x^2 - 2, y^2 - 2", 0, 4),
        ("x^2 - y, (y - 1)*(y - 2)", 2, 2),
        ("(x^2 - y)^2, (y - 1)^3*(y^2 + 1)", 2, 4),
        // Here y has no multiple value, and x has one where y = ±i.
        ("x^2 - y^2 - 1, (y^2 + 1)*(y - 2)", 0, 4),
        ("x^2, x*y, y^2", 1, 0),
        ("x, x - 1", 0, 0),
    ] {
        for exact in [false, true] {
            let basis = groebner_basis(system(Rationals, equations)?)?.with_settings(Settings::new().exact(exact));
            let solutions = basis.solutions()?;
            assert_eq!((solutions.points.len(), solutions.outside), (rational, exactly(irrational)), "{equations}");
        }
    }
    Ok(())
}

#[test]
fn multiplicities_that_the_characteristic_divides_count_once() -> Result<()> {
    for (p, equations, inside, outside) in [
        (2, "(x^2 + x + 1)^4*x^3, (y^3 + y + 1)^6", 0, 9),
        (3, "(x - y)^3, (y^2 + 1)^9*(y - 1)^4", 1, 2),
        // No linear form over GF(3) separates the 81 points of GF(9)².
        (3, "x^9 - x, y^9 - y", 9, 72),
    ] {
        let solutions = groebner_basis(system(Zp::new(p)?, equations)?)?.solutions()?;
        assert_eq!((solutions.points.len(), solutions.outside), (inside, exactly(outside)), "{equations}");
    }
    // The 17 roots of unity lie in GF(256), and the 7 do not, except for 1.
    let ring = Ring::<_, _, U1>::with(Gf2k::AES, GrevLex, ["x"])?;
    let solutions = groebner_basis([ring.parse("(x^7 + alpha^7)^2*(x^17 + 1)*(x + alpha)")?])?.solutions()?;
    assert_eq!((solutions.points.len(), solutions.outside), (18, exactly(6)));
    Ok(())
}

#[test]
fn a_count_that_is_too_dear_is_a_lower_bound() -> Result<()> {
    let solutions = groebner_basis(system(Zp::new(7)?, "x^2000000000 - 3, y^2 + 1")?)?.solutions()?;
    assert_eq!((solutions.points.len(), solutions.outside), (0, SolutionCount::AtLeast(2u8.into())));
    Ok(())
}

#[test]
fn guesses_count_only_what_they_can_see() -> Result<()> {
    let (field, solver) = (Zp::new(3)?, Solver::new().guess(1));
    let partly_outside = system(field, "x^2 - y, (y^2 - 1)*(y^2 + 1)")?;
    assert_eq!(Solver::new().solutions(&partly_outside)?.outside, exactly(6));
    assert_eq!(solver.solutions(&partly_outside)?.outside, SolutionCount::AtLeast(2u8.into()));

    let inside = system(field, "x^2 - y, y^3 - y")?;
    assert_eq!(solver.solutions(&inside)?.outside, exactly(2));
    for (share, outside) in [(0, 0), (1, 0), (2, 2)] {
        assert_eq!(Solver::new().shard(share, 3).solutions(&inside)?.outside, exactly(outside));
    }
    Ok(())
}

#[test]
fn rational_roots_are_found_among_repeated_and_irrational_ones() -> Result<()> {
    // One of 2, 3 and 6 is a square modulo every prime.
    let f = "5*(x^2 - 2)*(x^2 - 3)*(x^2 - 6)*(10^40*x + 7^91)*(x + 1)*x^2*(3*x - 2)^2, y";
    let large = Rational::new(IBig::from(-7).pow(91), IBig::from(10).pow(40)).unwrap();
    let planted = [large, Rational::from(-1), Rational::from(0), Rational::new(2, 3).unwrap()];
    let solutions = groebner_basis(system(Rationals, f)?)?.solutions()?;
    assert_eq!(solutions.points, planted.map(|x| [x, 0.into()]));
    assert_eq!(solutions.outside, exactly(6));
    Ok(())
}
