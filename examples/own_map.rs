//! MMM on a linear map of one's own: the polynomials that vanish to order 12 along a curve t ↦ (x(t), y(t)).

use sigbasis::prelude::*;
use sigbasis::{Result, conformance};

const ORDER: usize = 12;

/// f ↦ f(x(t), y(t)) mod t¹², where x = t² and y = t³ + t⁴.
struct Branch;

impl LinearMap<Rationals, U2> for Branch {
    fn dimension(&self) -> usize {
        ORDER
    }

    /// The series of xᵃyᵇ is t^(2a + 3b)·(1 + t)ᵇ.
    fn image(&self, m: &Monomial<U2>) -> Result<Vec<Rational>> {
        let (a, b) = (i64::from(m.exponent(0)), i64::from(m.exponent(1)));
        let binomial = |k: i64| if k < 0 { 0 } else { (0..k).fold(1, |c, i| c * (b - i) / (i + 1)) };
        Ok((0..ORDER as i64).map(|i| Rationals.int(binomial(i - 2 * a - 3 * b))).collect())
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let ring = Ring::<Rationals, GrevLex, U2>::new(["x", "y"])?;
    conformance::linear_map(&ring, Branch, 0)?;
    let kernel = mmm(&ring, Branch)?;
    println!("{kernel}");
    assert!(kernel.contains(&ring.parse("(y - x^2)^2 - x^3")?)?, "the curve's own equation vanishes to every order");
    Ok(())
}
