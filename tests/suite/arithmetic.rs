//! The operators of elements, and the calculus of polynomials.

use sigbasis::{Error, Result, SystemWriter, prelude::*};

#[test]
fn fractions_have_every_operator() {
    let fraction = |n: i64, d: i64| Rational::new(n, d).unwrap();
    let (half, third) = (fraction(1, 2), fraction(1, 3));
    assert_eq!(&half / &third - third.clone(), fraction(7, 6));
    assert_eq!(-&half * third.clone() + &half, third);
    assert_eq!((1..=4).map(|n| fraction(1, n)).sum::<Rational>(), fraction(25, 12));
    assert_eq!([half.clone(), third].iter().product::<Rational>(), fraction(1, 6));

    let mut a = half;
    a += fraction(1, 4);
    a *= &fraction(2, 3);
    a -= Rational::from(2);
    a /= fraction(-3, 5);
    assert_eq!(a, fraction(5, 2));
}

#[test]
fn residues_obey_wilsons_theorem() {
    let units = || (1..101).map(Residue::<101>::from);
    assert_eq!(units().product::<Residue<101>>(), Residue::from(-1));
    assert_eq!(units().map(|a| Residue::new(1) / a).sum::<Residue<101>>().value(), 0);
}

#[test]
#[should_panic = "a division by 0"]
fn division_by_zero_panics() {
    let _ = Residue::<7>::new(1) / Residue::new(7);
}

#[test]
fn derivatives_obey_the_chain_rule() -> Result<()> {
    let ring = Ring::<Rationals, Lex, U4>::new(["x", "y"])?;
    let (f, g) = (ring.parse("x^5*y - 3*x^2 + y^2/2")?, ring.parse("y^3 - 2*y + 1")?);
    let by_parts = f.derivative(0)?.substitute(0, &g)? * g.derivative(1)? + f.derivative(1)?.substitute(0, &g)?;
    assert_eq!(f.substitute(0, &g)?.derivative(1)?, by_parts);
    assert_eq!(f.substitute(0, &g)?, ring.parse("(y^3-2*y+1)^5*y - 3*(y^3-2*y+1)^2 + y^2/2")?);
    assert_eq!(f.substitute(1, &ring.zero())?, ring.parse("-3*x^2")?);
    assert!(matches!(f.derivative(2), Err(Error::NoSuchVariable { index: 2, .. })));
    assert!(matches!(f.substitute(9, &g), Err(Error::NoSuchVariable { index: 9, .. })));
    Ok(())
}

#[test]
fn a_boolean_derivative_is_a_difference() -> Result<()> {
    let ring = BooleanRing::<GrevLex, U3>::new(["x", "y", "z"])?;
    let f = ring.parse("x*y*z + x*z + y + x")?;
    assert_eq!(f.derivative(0)?, f.substitute(0, &ring.one())? + f.substitute(0, &ring.zero())?);
    assert_eq!(f.derivative(0)?.to_string(), "y*z+z+1");
    Ok(())
}

#[test]
fn a_writer_says_why_it_refuses() -> Result<()> {
    let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    let mut writer = SystemWriter::new(&ring, String::new())?;
    assert_eq!(writer.polynomial(&Ring::new(["a"])?.one()), Err(Error::RingMismatch));
    assert!(matches!(writer.point(&[1.into()]), Err(Error::Length { expected: 2, found: 1, .. })));
    writer.point(&[1.into(), (-1).into()])?;
    assert_eq!(writer.finish()?, "x,y\n7\n(1,6)\n");
    Ok(())
}
