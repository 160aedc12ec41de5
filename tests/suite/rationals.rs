//! The rationals through primes: inputs that aim at the choice of primes, and long coefficients.

use sigbasis::{Result, UBig, prelude::*};

fn basis(system: &str, settings: Settings) -> Result<GroebnerBasis<Rationals, GrevLex, U2>> {
    let ring = Ring::new(["x", "y"])?;
    Auto::new().settings(settings).basis(system.split(',').map(|f| ring.parse(f)).collect::<Result<Vec<_>>>()?)
}

/// The denominator resets a hash that folds a word at a time, and the other number is the product of the primes then drawn.
#[test]
fn no_coefficient_fixes_the_primes() -> Result<()> {
    let basis = basis("6131438529818084164008025181673478243*x + 1/7559906921057750745", Settings::new())?;
    let product = UBig::from(6131438529818084164008025181673478243u128) * 7559906921057750745u64;
    assert_eq!(basis.to_string(), format!("x+1/{product}"));
    Ok(())
}

#[test]
fn a_long_coefficient_of_an_easy_system_takes_few_primes() -> Result<()> {
    for (system, expected) in
        [("x - 10^100000", "x - 10^100000"), ("3*x - 7^50000, x*y - 1", "y - 3/7^50000, x - 7^50000/3")]
    {
        let basis = basis(system, Settings::new())?;
        assert_eq!(*basis, expected.split(',').map(|f| basis.ring().parse(f)).collect::<Result<Vec<_>>>()?);
        assert!(basis.statistics().primes < 256, "{} primes", basis.statistics().primes);
    }
    Ok(())
}

#[test]
fn long_results_of_a_short_input_are_reconstructed() -> Result<()> {
    let basis = basis("7^30*y - 3^40, x - y^60 - y", Settings::new())?;
    let expected = ["y - 3^40/7^30", "x - 3^2400/7^1800 - 3^40/7^30"].map(|f| basis.ring().parse(f));
    assert_eq!(*basis, expected.into_iter().collect::<Result<Vec<_>>>()?);
    assert!(basis.statistics().primes > 256, "{} primes", basis.statistics().primes);
    Ok(())
}
