//! The public API, on systems that can be worked by hand.

use sigbasis_dynamic::{
    Algorithm, AnyModuleOrder, AnyOrder, CancelToken, Error, Field, Points, Rational, Result, Ring, Settings,
    SolutionCount, Solver, System, SystemReader, VectorOrder,
};

const ALGORITHMS: [Algorithm; 6] =
    [Algorithm::Auto, Algorithm::Gvw, Algorithm::F5, Algorithm::G2v, Algorithm::F4, Algorithm::Buchberger];

fn ring(p: u32) -> Ring {
    Ring::new(["x", "y"], Field::prime(p), AnyOrder::GrevLex).unwrap()
}

fn system(texts: &[&str]) -> System {
    System::parse(&ring(7), texts).unwrap()
}

fn module(texts: &[&str]) -> System {
    System::of_vectors(&ring(7), texts.iter().map(|text| ring(7).parse_vector(text).unwrap())).unwrap()
}

#[test]
fn a_ring_tells_what_it_was_made_of() {
    let file = SystemReader::new("x,y\n7\nx").unwrap();
    let read = Ring::of_file(&file, AnyOrder::GrevLex).unwrap();
    assert_eq!((read.field(), read.order(), read.is_boolean()), (Field::prime(7u8), &AnyOrder::GrevLex, false));
    assert_eq!(read, ring(7));
    assert_ne!(read, ring(11));
    assert_ne!(read, Ring::of_file(&file, AnyOrder::Lex).unwrap());
    assert_eq!(Ring::new(["x"], Field::prime(6u8), AnyOrder::Lex), Err(Error::NotPrime(6u8.into())));
    assert_eq!(Ring::new(["x", "x"], Field::prime(7u8), AnyOrder::Lex), Err(Error::DuplicateVariable("x".into())));
}

#[test]
fn arithmetic_and_terms() -> Result<()> {
    let ring = ring(7);
    let [x, y] = &ring.variables()[..] else { panic!("two variables") };
    let f = (x + y) * (x - y) + 1;
    assert_eq!(f, ring.parse("x^2 - y^2 + 1")?);
    assert_eq!(format!("{:?}", f.terms().collect::<Vec<_>>()), "[(1, x^2), (6, y^2), (1, 1)]");
    assert_eq!(ring.polynomial(f.terms().map(|(c, m)| (c, m.exponents())))?, f);
    assert_eq!((f.degree(), f.evaluate([3, 1])?), (Some(2), 2.into()));
    assert_eq!((x + y).pow(7)?, x.pow(7)? + y.pow(7)?);
    assert!((&f - &f).is_zero() && ring.zero().degree().is_none());

    assert_eq!(ring.constant(Rational::new(1, 2).unwrap())?, ring.one() * 4);
    assert!(ring.constant(Rational::new(1, 7).unwrap()).is_err());
    assert!(matches!(ring.polynomial([(1, [1])]), Err(Error::Length { .. })));
    assert_eq!(ring.polynomial([(1, [u32::MAX, 0])]), Err(Error::ExponentOverflow));

    let v = ring.parse_vector("[x, 1]")?;
    assert_eq!((&v * y - &v).to_string(), "[x*y-x,y-1]");
    assert!(v.checked_add(&ring.parse_vector("[x]")?).is_err());
    Ok(())
}

#[test]
fn rings_do_not_mix() -> Result<()> {
    let (own, foreign) = (ring(7).one(), ring(11).one());
    let (system, foreigners) = (system(&["x"]), System::new(&ring(11), [foreign.clone()])?);
    let basis = system.basis()?;
    let errors = [
        own.checked_add(&foreign).err(),
        ring(7).vector([foreign.clone()]).err(),
        System::new(&ring(7), [foreign.clone()]).err(),
        basis.normal_form(&foreign).err(),
        basis.quotient(&foreign).err(),
        system.cofactors()?.lift(&foreign).err(),
        system.verify(&foreigners).err(),
    ];
    assert_eq!(errors, [const { Some(Error::RingMismatch) }; 7]);
    assert_ne!(own, foreign);
    Ok(())
}

#[test]
fn every_algorithm_gives_the_same_basis() -> Result<()> {
    for algorithm in ALGORITHMS {
        let system = system(&["x*y - 1", "x^2 - y"]).with_algorithm(algorithm);
        let basis = system.basis()?;
        assert_eq!(basis.to_string(), "y^2-x, x*y-1, x^2-y");
        assert_eq!(format!("{:?}", basis.leading_monomials()), "[y^2, x*y, x^2]");
        assert!(system.verify(&basis)?.is_proved() && !system.verify(&system)?.is_proved());

        let module = module(&["[x,y]", "[y,0]"]).with_vector_order(VectorOrder::Pot).with_algorithm(algorithm);
        assert_eq!(format!("{:?}", module.basis()?.leading_monomials()), "[y*e1, y*e2]");
    }
    Ok(())
}

#[test]
fn a_truncated_basis_knows_whether_it_is_complete() -> Result<()> {
    let found = system(&["x^2 + y^2", "x*y"]).truncated(2)?;
    assert_eq!((found.to_string().as_str(), found.is_complete()), ("x*y, x^2+y^2", true));
    assert!(!system(&["x^2 + y^2", "x*y + 1"]).truncated(2)?.is_complete());
    Ok(())
}

#[test]
fn what_follows_from_a_basis() -> Result<()> {
    let (ring, basis) = (ring(7), system(&["x^2 - y", "y^2 - x"]).basis()?);
    assert_eq!(basis.normal_form(&ring.parse("x^4")?)?.to_string(), "x");
    assert_eq!(basis.normal_forms(&system(&["x^2", "x^4 - x"]))?, system(&["y", "0"]));
    assert_eq!(basis.to_order(AnyOrder::Lex)?.to_string(), "y^4-y, x-y^2");
    assert_eq!(basis.eliminate(&[1])?.to_string(), "x^4-x");
    assert_eq!((basis.dimension()?, basis.hilbert_series()?.degree()), (Some(0), &4u8.into()));

    let (monomial, y) = (system(&["x^2*y^3"]).basis()?, ring.parse("y")?);
    assert_eq!([monomial.quotient(&y)?, monomial.saturate(&y)?].map(|basis| basis.to_string()), ["x^2*y^2", "x^2"]);
    assert_eq!(monomial.solve().err(), Some(Error::NotZeroDimensional(1)));
    Ok(())
}

#[test]
fn an_eliminant_moves_to_the_ring_of_the_other_variables() -> Result<()> {
    let space = Ring::new(["x", "t", "y"], Field::prime(7u8), AnyOrder::GrevLex)?;
    let curve = System::parse(&space, ["x - t^2", "y - t^3"])?;
    assert_eq!(curve.eliminate(&[1])?.to_ring(&ring(7))?, system(&["x^3 - y^2"]));
    assert_eq!(curve.to_ring(&ring(7)), Err(Error::RingMismatch));
    assert!(matches!(curve.eliminate(&[3]), Err(Error::NoSuchVariable { .. })));
    Ok(())
}

#[test]
fn a_trace_shows_polynomials_as_polynomials() -> Result<()> {
    for (system, second) in [
        (system(&["x", "y"]), "lead x: new element g2 = x"),
        (module(&["[x]", "[y]"]), "lead x*e1: new element g2 = [x]"),
    ] {
        let mut lines = Vec::new();
        assert_eq!(system.trace(|line| lines.push(line.to_string()))?, system.basis()?);
        // The two generators, and their one J-pair.
        assert!(lines.len() == 3 && lines[1].ends_with(second) && lines[2].contains("x*e2"), "{lines:?}");
    }
    Ok(())
}

#[test]
fn solutions_and_points_are_inverse() -> Result<()> {
    let system = system(&["x^2 - 2", "y - x - 1"]);
    let solutions = system.basis()?.solve()?;
    assert_eq!(solutions.iter().collect::<Vec<_>>(), [[3, 4], [4, 5]]);
    assert_eq!(solutions.ideal(&Settings::new())?, system.basis()?);
    assert_eq!(Points::new(&ring(7), [[4, -2], [3, 4]])?.ideal(&Settings::new())?, system.basis()?);
    assert_eq!(system.solve_with(Solver::new().guess(1).shard(1, 2))?.to_string(), "(4,5)");
    assert!(Points::new(&ring(7), [[1]]).is_err());

    // −1 is no square modulo 7.
    let partly = self::system(&["(x^2 + 1)*(x - 3)", "y"]).basis()?.solve()?;
    assert_eq!((partly.to_string().as_str(), partly.outside()), ("(3,0)", &SolutionCount::Exactly(2u8.into())));
    Ok(())
}

#[test]
fn syzygies_signatures_and_cofactors() -> Result<()> {
    let (ring, system) = (ring(7), system(&["x*y", "y^2"]).with_module_order(AnyModuleOrder::Pot));
    let syzygies = system.syzygies()?;
    assert_eq!(format!("{syzygies} {:?}", syzygies.leading_monomials()), "[-y,x] [x*e2]");
    assert_eq!(format!("{:?}", system.signatures()?), "[(e1, Some(x*y)), (e2, Some(y^2)), (x*e2, None)]");

    // The zero submodule of k[X]^1 has no element to tell its rank, and that of k[X]^2 keeps it.
    let zero = module(&["[1,0]", "[0,1]"]).syzygies()?;
    assert_eq!(zero.basis()?.normal_forms(&module(&["[x,y]"]))?, module(&["[x,y]"]));

    let (cofactors, f) = (system.cofactors()?, ring.parse("x^2*y + y^3")?);
    let c = cofactors.lift(&f)?.expect("a member");
    assert_eq!(system.polynomials().zip(c.iter()).fold(ring.zero(), |sum, (g, c)| sum + g * c), f);
    assert_eq!(cofactors.lift(&ring.one())?, None);
    Ok(())
}

#[test]
fn polynomials_and_vectors_do_not_mix() -> Result<()> {
    let (ideal, module) = (system(&["x"]), module(&["[x]"]));
    assert_ne!(ideal, module);
    let errors = [
        ideal.basis()?.normal_forms(&module).err(),
        module.basis()?.contains(&ring(7).one()).err(),
        module.basis()?.solve().err(),
        module.solve_with(Solver::new()).err(),
        module.cofactors()?.lift_each(&ideal).err(),
        module.verify(&ideal).err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Some(Error::Inapplicable(_)))), "{errors:?}");
    Ok(())
}

#[test]
fn a_written_system_reads_back() -> Result<()> {
    for system in [system(&["x^2 - 1", "0", "y"]), module(&["[x,0]", "[1,y]"]), system(&[])] {
        let mut text = String::new();
        system.write(&mut text)?;
        assert_eq!(System::read(&ring(7), &SystemReader::new(text)?)?, system);
    }
    Ok(())
}

#[test]
fn results_inherit_the_settings_until_they_are_replaced() -> Result<()> {
    let cancel = CancelToken::new();
    let basis = system(&["x", "y"]).with_settings(Settings::new().cancel_token(cancel.clone())).basis()?;
    cancel.cancel();
    assert!(matches!(basis.dimension(), Err(Error::Interrupted { .. })));
    assert!(matches!(basis.syzygies(), Err(Error::Interrupted { .. })));
    let basis = basis.with_settings(Settings::new());
    let elsewhere = std::thread::spawn(move || Ok::<_, Error>((basis.dimension()?, basis.syzygies()?.len())));
    assert_eq!(elsewhere.join().unwrap()?, (Some(0), 1));
    Ok(())
}

#[test]
#[cfg(feature = "full")]
fn every_field_and_size_is_there() -> Result<()> {
    let names = |n: usize| (1..=n).map(|i| format!("x{i}"));
    for n in [16, 17, 65, 1024] {
        for field in [Field::Rationals, Field::prime(7u8), Field::prime((1u128 << 127) - 1)] {
            let ring = Ring::new(names(n), field.clone(), AnyOrder::GrevLex)?;
            let basis = System::parse(&ring, [format!("x1 - 2*x{n}"), "x1 - 6".into()])?.basis()?;
            assert_eq!((ring.field(), &*basis), (field, &System::parse(&ring, [&format!("x{n} - 3"), "x1 - 6"])?));
            assert_eq!(ring.variables()[0].checked_mul(&self::ring(5).one()), Err(Error::RingMismatch));
        }
    }
    for n in [64, 65, 257] {
        let ring = Ring::boolean(names(n), AnyOrder::GrevLex)?;
        assert_eq!(System::parse(&ring, [format!("x1*x{n} + 1")])?.basis()?.to_string(), format!("x{n}+1, x1+1"));
        assert_eq!((ring.field(), ring.is_boolean()), (Field::prime(2u8), true));
    }
    assert!(matches!(Ring::new(names(1025), Field::Rationals, AnyOrder::Lex), Err(Error::TooManyVariables { .. })));
    Ok(())
}
