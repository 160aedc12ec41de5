//! Solving within its limits.

use sigbasis::{Error, Result, UBig, prelude::*};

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
