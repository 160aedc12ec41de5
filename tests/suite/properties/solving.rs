//! Solutions, against a search through all points and against planted ones.

use ark_std::rand::Rng;
use sigbasis::prelude::*;
use sigbasis::{Error, IBig, Solver};

use super::harness::{Case, Outcome, any, check, ensure, oracle, same};
use super::systems;

/// Every choice of a value for each coordinate, in lexicographic order.
fn grid<T: Clone>(axes: &[Vec<T>]) -> Vec<Vec<T>> {
    axes.iter().fold(vec![vec![]], |points, axis| {
        points.iter().flat_map(|point| axis.iter().map(move |c| [point, std::slice::from_ref(c)].concat())).collect()
    })
}

fn solutions_match_a_search<F: Field, N: Vars>(case: &Case<Polynomial<F, AnyOrder, N>>, values: &[F::Elem]) -> Outcome {
    let (phi, field, variables) = (&case.phi, case.phi.ring().field(), case.phi.ring().names().len());
    let mut expected = grid(&vec![values.to_vec(); variables]);
    expected.retain(|point| phi.generators().iter().all(|f| field.is_zero(&f.evaluate(point).unwrap())));
    let (basis, mut random) = (oracle(phi)?.with_settings(case.settings()), case.random());
    let series = basis.hilbert_series()?;
    ensure("the number of solutions", !N::BOOLEAN || *series.degree() == expected.len().into())?;
    let guessed = match series.dimension() {
        Some(dimension @ 1..) => {
            same("the error", &basis.solve(), &Err(Error::NotZeroDimensional(dimension))).map(|()| variables)
        }
        _ => same("the solutions", &basis.solve()?, &expected).map(|()| random.gen_range(0..=variables.min(3))),
    }?;
    let (solver, shares) = (Solver::new().guess(guessed).settings(case.settings()), random.gen_range(2..=5));
    same(format_args!("with {guessed} guessed"), &solver.solve(phi)?, &expected)?;
    let solver =
        if series.dimension() == Some(0) && random.r#gen() { Solver::new().settings(case.settings()) } else { solver };
    let mut found = Vec::new();
    for index in 0..shares {
        found.extend(solver.clone().shard(index, shares).solve(phi)?);
    }
    found.sort_by_key(|point| expected.iter().position(|other| other == point));
    same(format_args!("in {shares} shares"), &found, &expected)
}

#[test]
fn over_tiny_fields() {
    check(300, systems::tiny, |case| {
        solutions_match_a_search(case, &Vec::from_iter(0..case.phi.ring().field().modulus()))
    });
}

#[test]
fn over_an_extension() {
    let draw = |random: &mut _| {
        std::iter::repeat_with(|| systems::binary(random)).find(|phi| phi.ring().field().degree() == 2).unwrap()
    };
    check(40, draw, |case| {
        // The order of their text is 0, 1, a, a + 1.
        solutions_match_a_search(case, &[0, 1, 2, 3])
    });
}

#[test]
fn in_the_boolean_ring() {
    check(200, systems::boolean, |case| solutions_match_a_search(case, &[0, 1].map(|c| Gf2::default().int(c))));
}

#[test]
fn truth_tables_are_the_values() {
    check(100, systems::boolean, |case| {
        let (ring, f) = (case.phi.ring(), &case.phi.generators()[0]);
        let point = |index: i64| (0..ring.names().len()).map(|x| ring.field().int(index >> x)).collect::<Vec<_>>();
        let value = |index| f.evaluate(&point(index)) == Ok(ring.field().one());
        let table: Vec<_> = (0..1 << ring.names().len()).map(value).collect();
        same("the table", &f.truth_table()?, &table)?;
        same("the polynomial", &ring.polynomial_of_table(&table)?, f)
    });
}

/// A grid of fractions, some repeated and some with irrational companions, under a shear that hides it.
#[test]
fn over_the_rationals() {
    check(60, systems::rational, |case| {
        let (ring, mut random) = (case.phi.ring(), case.random());
        let variables: Vec<_> = (0..ring.names().len()).flat_map(|x| ring.variable(x)).collect();
        let (mut generators, mut axes) = (Vec::new(), Vec::new());
        for x in 0..variables.len() {
            // The new coordinate x is the sum of the variables from x on.
            let sum = variables[x..].iter().fold(ring.zero(), |sum, y| sum + y);
            let scale = IBig::from(3).pow(any(&mut random, &[0, 0, 0, 200]));
            let mut fraction = |_| Rational::new(&scale * random.gen_range(-5..5), random.gen_range(1..4)).unwrap();
            let axis: Vec<_> = (0..2).map(&mut fraction).collect();
            let irrational =
                if random.gen_bool(0.4) { &sum * &sum - any(&mut random, &[2, 3, 6, -1]) } else { ring.one() };
            generators.push(axis.iter().fold(irrational, |f, c| f * (&sum - ring.constant(c.clone()))));
            axes.push(axis);
        }
        let unsheared = |sums: Vec<Rational>| -> Vec<_> {
            (0..sums.len()).map(|x| &sums[x] - &sums.get(x + 1).cloned().unwrap_or_default()).collect()
        };
        let mut expected: Vec<_> = grid(&axes).into_iter().map(unsheared).collect();
        expected.sort();
        expected.dedup();
        same("the solutions", &Solver::new().settings(case.settings()).solve(&generators)?, &expected)
    });
}

#[test]
fn rational_solutions_survive_roots_modulo_every_prime() -> sigbasis::Result<()> {
    let ring = Ring::<_, _, U8>::with(Rationals, AnyOrder::GrevLex, ["x", "y"])?;
    let generators = [ring.parse("(y^2-2)*(y^2-3)*(y^2-6)*(2*y-1)")?, ring.parse("x-y^2")?];
    assert_eq!(Solver::new().solve(&generators)?, [[4, 2].map(|d| Rational::new(1, d).unwrap())]);
    Ok(())
}

#[test]
fn huge_exponents_and_huge_lists_are_quick() -> sigbasis::Result<()> {
    let ring = Ring::<_, _, U8>::with(Zp::new(7)?, AnyOrder::GrevLex, ["x", "y"])?;
    let generators = [ring.parse("x^2000000000")?, ring.parse("y^1000000-1")?];
    assert_eq!(Solver::new().solve(&generators)?, [[0, 1], [0, 6]]);

    let ring = BooleanRing::<AnyOrder, U64>::new((0..64).map(|i| format!("x{i}")))?;
    let basis = groebner_basis(&[ring.parse("x0*x1+x63")?])?;
    assert_eq!(basis.hilbert_series()?.degree(), &(1u64 << 63).into());
    assert!(matches!(basis.solve(), Err(Error::TooLarge(_))));
    Ok(())
}

#[test]
fn impossible_guesses_and_shares_are_refused() -> sigbasis::Result<()> {
    let ring = Ring::<_, _, U8>::with(Zp::new(7)?, AnyOrder::GrevLex, ["x"])?;
    for solver in [Solver::new().guess(2), Solver::new().shard(2, 2), Solver::new().shard(0, 0)] {
        assert!(matches!(solver.solve(&[ring.parse("x")?]), Err(Error::Inapplicable(_))));
    }
    let guessed = Solver::new().guess(1).solve(&[ring.with_field(Rationals)?.parse("x")?]);
    assert!(matches!(guessed, Err(Error::Inapplicable(_))));
    Ok(())
}
