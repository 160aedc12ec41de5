//! MMM, its maps, the change of order, and the kit for linear maps.

use std::time::{Duration, Instant};

use ark_std::rand::{Rng, SeedableRng, rngs::StdRng};
use sigbasis::conformance::{self, linear_map_tests};
use sigbasis::prelude::*;
use sigbasis::{Error, Intersection, Limit, Result};

type R<F = Zp> = Ring<F, AnyOrder, U8>;
type P<F = Zp> = Polynomial<F, AnyOrder, U8>;

const ORDERS: [AnyOrder; 3] = [AnyOrder::Lex, AnyOrder::GrevLex, AnyOrder::DegLex];
const PRIMES: [u32; 5] = [2, 3, 7, 32003, 2147483647];

fn ring(p: u32, order: AnyOrder, variables: usize) -> R {
    Ring::with(Zp::new(p).unwrap(), order, &["x", "y", "z", "w"][..variables]).unwrap()
}

fn parse<F: Field>(ring: &R<F>, text: &str) -> Vec<P<F>> {
    text.split(',').map(|f| ring.parse(f).unwrap()).collect()
}

fn random_points(random: &mut StdRng, count: usize, variables: usize, below: u32) -> Vec<Vec<u32>> {
    (0..count).map(|_| (0..variables).map(|_| random.gen_range(0..below)).collect()).collect()
}

/// A power of each variable, plus some terms of lower degree.
fn random_system(ring: &R, random: &mut StdRng, degree: u32, terms: usize) -> Vec<P> {
    let variables = ring.names().len();
    let polynomial = |x: usize| {
        let term = |_| {
            let mut exponents = vec![0; variables];
            (0..random.gen_range(0..degree)).for_each(|_| exponents[random.gen_range(0..variables)] += 1);
            (ring.field().int(random.r#gen()), Monomial::new(exponents).unwrap())
        };
        let lead = (1, Monomial::one().with_exponent(x, degree).unwrap());
        ring.polynomial((0..terms).map(term).chain([lead])).unwrap()
    };
    (0..variables).map(polynomial).collect()
}

/// A Gröbner basis that vanishes on distinct points, with as many monomials on its staircase, is that of their ideal.
#[test]
fn the_ideal_of_points_vanishes_and_has_their_number() -> Result<()> {
    let mut random = StdRng::seed_from_u64(1);
    for (round, p) in PRIMES.into_iter().cycle().take(45).enumerate() {
        let ring = ring(p, ORDERS[round % 3].clone(), 1 + round % 4);
        let below = if round % 2 == 0 { p } else { p.min(4) };
        let mut points = random_points(&mut random, 2 * round, ring.names().len(), below);
        let map = Points::new(ring.field(), &points)?;
        let basis = mmm(&ring, &map)?;
        assert!(basis.iter().all(|g| points.iter().all(|point| g.evaluate(point) == Ok(0))));
        assert_eq!(basis, Buchberger::new().basis(&basis)?);

        let run = Mmm::new().settings(Settings::new().shrunk(1 + round % 5)).run(&ring, &map)?;
        points.sort();
        points.dedup();
        assert_eq!(run.staircase().len(), points.len());
        assert_eq!(run.staircase(), basis.quotient_ring()?.staircase());
        assert!(basis.iter().filter_map(P::leading_monomial).eq(run.leading_monomials()));
        assert_eq!(run.kernel()?, basis);
        assert_eq!(run.image()?, run.staircase().iter().map(|m| map.image(m)).collect::<Result<Vec<_>>>()?);
    }
    Ok(())
}

#[test]
fn preimages_interpolate() -> Result<()> {
    let ring = ring(32003, AnyOrder::GrevLex, 3);
    let mut points = random_points(&mut StdRng::seed_from_u64(2), 70, 3, 32003);
    points.push(points[0].clone());
    let (run, f) = (Mmm::new().run(&ring, Points::new(ring.field(), &points)?)?, ring.parse("x^9*y - z^11 + 5")?);
    let values: Vec<u32> = points.iter().map(|point| f.evaluate(point).unwrap()).collect();
    let mut clash = values.clone();
    clash[70] += 1;
    let expected = [None, Some(run.kernel()?.normal_form(&f)?), None, Some(ring.zero())];
    assert_eq!(run.preimages(&[clash.clone(), values, clash, vec![0; 71]])?, expected);
    assert!(matches!(run.preimage(&[1]), Err(Error::Length { .. })));
    Ok(())
}

#[test]
fn derivatives_are_those_of_hasse() -> Result<()> {
    // In characteristic 2 the second ordinary derivative is zero.
    for p in [2, 7] {
        let ring = ring(p, AnyOrder::Lex, 2);
        let orders = [vec![[0, 0], [1, 0], [2, 0], [0, 1]], vec![[0, 1], [0, 0]]];
        let map = Points::from_derivatives(ring.field(), [[1, 1], [0, 1]].into_iter().zip(orders))?;
        conformance::linear_map(&ring, &map, 0).unwrap();
        let products = "(x-1)^3*x, (x-1)*(y-1)*x, (y-1)^2";
        // At (1, 1) it is x² = 1 + 2(x − 1) + (x − 1)².
        assert_eq!(map.image(&Monomial::<U8>::new([2, 0])?)?, [1, 2 % p, 1, 0, 0, 0]);
        assert_eq!(mmm(&ring, map)?, Buchberger::new().basis(&parse(&ring, products))?);
    }
    let open = Points::from_derivatives(&Zp::new(7)?, [([0, 0], [[0, 0], [1, 0], [1, 1]])]);
    assert!(matches!(open, Err(Error::Inapplicable(_))));
    Ok(())
}

#[test]
fn the_change_of_order_agrees_with_f4() -> Result<()> {
    let mut random = StdRng::seed_from_u64(3);
    for (round, p) in PRIMES.into_iter().cycle().take(60).enumerate() {
        let (variables, degree) = [(2, 4), (3, 2), (4, 2), (2, 6)][round % 4];
        let (from, to) = (ring(p, ORDERS[1 + round % 2].clone(), variables), ring(p, AnyOrder::Lex, variables));
        let generators = random_system(&from, &mut random, degree, 1 + round / 6);
        let basis = groebner_basis(&generators)?;
        let generators = generators.iter().map(|f| f.map_to(&to, |&a| a)).collect::<Result<Vec<_>>>()?;
        let lex = F4::new().basis(&generators)?;
        assert_eq!(basis.to_order(AnyOrder::Lex)?, lex);
        assert_eq!(basis.clone().with_settings(Settings::new().shrunk(3)).to_order(AnyOrder::Lex)?, lex);
        assert_eq!(mmm(&to, basis.quotient_ring()?)?, lex);
        assert_eq!(lex.to_order(from.order().clone())?, basis);
        assert_eq!(groebner_basis(&generators)?, lex);
    }
    Ok(())
}

#[test]
fn large_ideals_of_points_change_their_order() -> Result<()> {
    let mut random = StdRng::seed_from_u64(4);
    for (p, count, below) in [(32003, 600, 32003), (2147483647, 700, 2147483647), (2147483647, 600, 40)] {
        let mut points = random_points(&mut random, count, 3, below);
        // Distinct last coordinates put the ideal in shape position.
        points.iter_mut().zip(0..).filter(|_| below == p).for_each(|(point, z)| point[2] = z);
        let map = Points::new(&Zp::new(p)?, &points)?;
        let basis = mmm(&ring(p, AnyOrder::GrevLex, 3), &map)?;
        let lex = mmm(&ring(p, AnyOrder::Lex, 3), &map)?;
        assert_eq!(basis.to_order(AnyOrder::Lex)?, lex);
        let krylov = basis.with_settings(Settings::new().shrunk(63)).to_order(AnyOrder::Lex)?;
        assert_eq!(krylov, lex);
        assert_eq!(krylov.statistics().reductions == 0, below == p, "only shape position spares the walk");
    }
    Ok(())
}

#[test]
fn a_curve_changes_its_order_but_has_no_quotient_ring() -> Result<()> {
    let cubic = "y - x^2, z - x^3";
    let basis = groebner_basis(&parse(&ring(7, AnyOrder::GrevLex, 3), cubic))?;
    assert_eq!(basis.to_order(AnyOrder::Lex)?.to_string(), "y^3-z^2, x*z-y^2, x*y-z, x^2-y");
    assert_eq!(basis.quotient_ring().err(), Some(Error::NotZeroDimensional(1)));
    Ok(())
}

#[test]
fn curves_and_surfaces_change_their_order_as_buchberger_says() -> Result<()> {
    let mut random = StdRng::seed_from_u64(7);
    let block = |rest| AnyOrder::Block(Box::new(Block::new(1, AnyOrder::GrevLex, rest)));
    // The last of these orders picks other leads once there is one more variable.
    for (round, order) in
        [AnyOrder::Lex, block(AnyOrder::GrevLex), block(AnyOrder::DegLex)].iter().cycle().take(24).enumerate()
    {
        let (from, to) = (ring(32003, AnyOrder::GrevLex, 3 + round % 2), ring(32003, order.clone(), 3 + round % 2));
        let generators = &random_system(&from, &mut random, 3, 3)[1..3];
        let moved = generators.iter().map(|f| f.map_to(&to, |&a| a)).collect::<Result<Vec<_>>>()?;
        assert_eq!(groebner_basis(generators)?.to_order(order.clone())?, Buchberger::new().basis(&moved)?);
    }
    Ok(())
}

/// F4 with sugar needs far more memory for this curve. The leads are those that Singular finds.
#[test]
fn a_sparse_curve_under_lex_stays_small() -> Result<()> {
    let curve = "97*y*z*w + 54*w + 31 + 70*x, 48*w*z + 98*x^2 + 57*z^2*w + 44*x*y*w^3 + 72*y*w, \
                 67*y*w + 80*x*y*z*w + 75*x*z*w + 96*x*w + 93*w";
    let ring = ring(32003, AnyOrder::Lex, 4);
    let basis = Auto::new().settings(Settings::new().max_memory(2 << 20)).basis(&parse(&ring, curve))?;
    let leads = parse(&ring, "z^7*w^3, y*w^19, y*z*w, y*z^2, y^2*w^5, x");
    assert!(basis.iter().map(P::leading_monomial).eq(leads.iter().map(P::leading_monomial)));
    Ok(())
}

#[test]
fn generators_that_are_nearly_a_lex_basis_take_little_work() -> Result<()> {
    let chain = "x - y^30*z^30 - 1, y^2 - z, z^2 - 2, y^4 - 2";
    let generators = parse(&ring(7, AnyOrder::Lex, 3), chain);
    let basis = groebner_basis(&generators)?;
    assert_eq!(basis, Buchberger::new().basis(&generators)?);
    assert!(basis.statistics().work < 2_000_000);
    Ok(())
}

#[test]
fn huge_staircases_are_not_listed() -> Result<()> {
    let auto = Auto::new().settings(Settings::new().timeout(Duration::from_secs(10)));
    let basis = auto.basis(&parse(&ring(7, AnyOrder::Lex, 2), "x - y^1000000, y^2000000 - 1, x^2 - 1"))?;
    assert_eq!(basis.to_string(), "y^2000000-1, x-y^1000000");
    assert_eq!(basis.to_order(AnyOrder::GrevLex)?.to_string(), "x^2-1, y^1000000-x");
    let basis = auto.basis(&parse(&ring(7, AnyOrder::Lex, 3), "x^2000000000 - y, y^2000000000 - z, z^2000000000"))?;
    assert!(matches!(basis.quotient_ring(), Err(Error::TooLarge(_))));
    Ok(())
}

#[test]
fn multiplication_matrices_have_the_points_as_eigenvectors() -> Result<()> {
    let (ring, points) = (ring(101, AnyOrder::GrevLex, 3), random_points(&mut StdRng::seed_from_u64(5), 12, 3, 101));
    let (map, f) = (Points::new(ring.field(), &points)?, ring.parse("x*y + 3*z")?);
    let quotient = mmm(&ring, &map)?.quotient_ring()?;
    let values = quotient.staircase().iter().map(|m| map.image(m)).collect::<Result<Vec<_>>>()?;
    for (row, own) in quotient.multiplication_matrix(&f)?.iter().zip(&values) {
        for (k, point) in points.iter().enumerate() {
            let sum: u32 = row.iter().zip(&values).map(|(a, values)| a * values[k]).sum();
            assert_eq!(sum % 101, f.evaluate(point)? * own[k] % 101);
        }
    }
    Ok(())
}

/// Its text, by the walk and by Krylov sequences.
fn minimal_polynomial<F: Field>(basis: &Basis<P<F>>, f: &str) -> Result<String> {
    let f = basis.ring().parse(f)?;
    let by = |settings| basis.clone().with_settings(settings).quotient_ring()?.minimal_polynomial(&f);
    let g = by(Settings::new())?;
    assert_eq!(by(Settings::new().shrunk(3))?, g);
    assert_eq!(by(Settings::new().exact(true))?, g);
    Ok(g.to_string())
}

#[test]
fn minimal_polynomials_of_algebraic_numbers() -> Result<()> {
    let ring: R<Rationals> = Ring::with(Rationals, AnyOrder::GrevLex, ["x", "y", "z"])?;
    let roots = groebner_basis(&parse(&ring, "x^2-2, y^2-3, z^2-5"))?;
    // The first is the third Swinnerton-Dyer polynomial, and the second is that of the golden ratio.
    assert_eq!(minimal_polynomial(&roots, "x+y+z")?, "t^8-40*t^6+352*t^4-960*t^2+576");
    assert_eq!(minimal_polynomial(&roots, "1/2+1/2*z")?, "t^2-t-1");
    assert_eq!(minimal_polynomial(&roots, "x*y*z")?, "t^2-30");
    assert_eq!(minimal_polynomial(&roots, "x^100")?, "t-1125899906842624");
    assert_eq!(minimal_polynomial(&roots, "1/3*x")?, "t^2-2/9");
    assert_eq!(minimal_polynomial(&roots, "0")?, "t");
    Ok(())
}

#[test]
fn minimal_polynomials_count_multiplicities() -> Result<()> {
    let of = |p, ideal, f| minimal_polynomial(&groebner_basis(&parse(&ring(p, AnyOrder::GrevLex, 2), ideal))?, f);
    // (x + y)^5 = 10·x²·y³ is the last power that is not zero, unless the binomial coefficients vanish.
    assert_eq!(of(32003, "x^3, y^4", "x+y")?, "t^6");
    assert_eq!(of(2, "x^3, y^4", "x+y")?, "t^4");
    assert_eq!(of(32003, "x^3, y^4", "x*y+1")?, "t^3-3*t^2+3*t-1");
    assert_eq!(of(32003, "x^3, y^4", "1")?, "t-1");
    assert_eq!(of(32003, "1", "x*y")?, "1");
    assert_eq!(of(32003, "1", "x")?, "1");

    let quotient = groebner_basis(&parse(&ring(7, AnyOrder::Lex, 1), "x"))?.quotient_ring()?;
    assert_eq!(quotient.minimal_polynomial(&ring(5, AnyOrder::Lex, 1).one()), Err(Error::RingMismatch));
    Ok(())
}

/// On the ideal of some points it is the product of t − v over the distinct values v of the element.
#[test]
fn the_roots_of_a_minimal_polynomial_are_the_values_at_the_points() -> Result<()> {
    let mut random = StdRng::seed_from_u64(8);
    for (round, p) in PRIMES.into_iter().cycle().take(15).enumerate() {
        let ring = ring(p, ORDERS[round % 3].clone(), 3);
        let points = random_points(&mut random, 1 + 5 * round, 3, p);
        let basis = mmm(&ring, Points::new(ring.field(), &points)?)?;
        let univariate = Ring::<_, _, U1>::with(*ring.field(), Lex, ["t"])?;
        for f in ["y", "x+2*y-z+1", "x^7*y-z^2+x"] {
            let values = points.iter().map(|point| ring.parse(f)?.evaluate(point));
            let values = values.collect::<Result<std::collections::BTreeSet<_>>>()?;
            let t = univariate.variable(0)?;
            let product = values.into_iter().fold(univariate.one(), |g, v| g * (&t - univariate.constant(v)));
            assert_eq!(minimal_polynomial(&basis, f)?, product.to_string());
        }
    }
    Ok(())
}

#[test]
fn the_intersection_of_comaximal_ideals_is_their_product() -> Result<()> {
    let ring = ring(101, AnyOrder::GrevLex, 2);
    let [a, b] = ["x^2 - y, y^3", "x*y - 1, y^2 - x - 2"].map(|text| parse(&ring, text));
    let product: Vec<P> = a.iter().flat_map(|f| b.iter().map(move |g| f * g)).collect();
    let [a, b] = [groebner_basis(&a)?.quotient_ring()?, groebner_basis(&b)?.quotient_ring()?];
    let origin = Points::new(ring.field(), [[0, 0]])?;
    let sum = Intersection::new([&a as &dyn LinearMap<_, _>, &b, &origin, &a]);
    conformance::linear_map(&ring, &sum, 0).unwrap();
    assert_eq!(mmm(&ring, sum)?, Buchberger::new().basis(&product)?);
    let own = Own(2, diagonal, Some(|image| vec![0, image[0]]));
    let twice = Intersection::new([&own, &own]);
    conformance::linear_map(&ring, &twice, 0).unwrap();
    assert_eq!(mmm(&ring, twice)?.to_string(), "x-y, y^2");
    let mixed = Intersection::new([&own as &dyn LinearMap<_, _>, &b]);
    assert_eq!(mmm(&ring, mixed)?, mmm(&ring, &own)?.intersect(&mmm(&ring, &b)?)?);
    assert_eq!(mmm(&ring, Intersection::<Points<Zp>>::new([]))?.to_string(), "1");
    Ok(())
}

#[test]
fn the_rationals_through_primes_agree_with_exact_arithmetic() -> Result<()> {
    let ring: R<Rationals> = Ring::with(Rationals, AnyOrder::Lex, ["x", "y"])?;
    let fraction = |a: i64, b: i64| Rationals.mul(&Rationals.int(a), &Rationals.inv(&Rationals.int(b)).unwrap());
    let points: Vec<_> = (1..9).map(|i| [fraction(i * i - 40, 7 + i), fraction(i % 5, 1 << 40)]).collect();
    let (map, exact) = (Points::new(&Rationals, &points)?, Settings::new().exact(true));
    let basis = mmm(&ring, &map)?;
    assert!(basis.statistics().primes > 0);
    assert!(basis.iter().all(|g| points.iter().all(|point| g.evaluate(point) == Ok(Rationals.zero()))));
    assert_eq!(basis, Mmm::new().settings(exact.clone()).kernel(&ring, &map)?);

    let values: Vec<_> = (0..8).map(|i| fraction(3, i + 1)).collect();
    let u = Mmm::new().run(&ring, &map)?.preimage(&values)?.unwrap();
    assert_eq!(points.iter().map(|point| u.evaluate(point)).collect::<Result<Vec<_>>>()?, values);

    let grevlex = mmm(&ring.with_order(AnyOrder::GrevLex)?, &map)?;
    assert_eq!(grevlex.to_order(AnyOrder::Lex)?, basis);
    assert_eq!(grevlex.with_settings(exact).to_order(AnyOrder::Lex)?, basis);
    Ok(())
}

/// The annihilators of f are the ideal of its support. Majority in n variables has algebraic immunity ⌈n/2⌉.
#[test]
fn boolean_points_give_annihilators_and_algebraic_immunity() -> Result<()> {
    let ring = BooleanRing::<AnyOrder, U64>::with(Gf2::default(), AnyOrder::GrevLex, (0..7).map(|i| format!("x{i}")))?;
    let field = ring.field();
    let ideal = |f: &dyn Fn(u32) -> bool| {
        let point = |bits: u32| (0..7).map(|i| field.int((bits >> i & 1).into())).collect::<Vec<_>>();
        mmm(&ring, Points::new(field, (0..128).filter(|&bits| f(bits)).map(point))?)
    };
    let immunity = |f: &dyn Fn(u32) -> bool| Ok::<_, Error>(ideal(f)?[0].degree().min(ideal(&|x| !f(x))?[0].degree()));
    assert_eq!(immunity(&|bits| bits.count_ones() > 3)?, Some(4));
    assert_eq!(immunity(&|bits| bits == 127)?, Some(1));

    let annihilators = ideal(&|bits| (bits & 7 == 7) != (bits >> 3 & 3 == 3))?;
    let complement = ring.parse("x0*x1*x2 + x3*x4 + 1")?;
    assert_eq!(annihilators, Buchberger::new().basis(&[complement])?);
    assert_eq!(annihilators.to_order(AnyOrder::Lex)?.to_order(AnyOrder::GrevLex)?, annihilators);
    assert!(ideal(&|_| true)?.is_empty());

    // A boolean function that takes both values is a root of t² + t alone.
    let quotient = annihilators.quotient_ring()?;
    assert_eq!(quotient.minimal_polynomial(&ring.parse("x0*x5 + x6")?)?.to_string(), "t^2+t");
    assert_eq!(quotient.minimal_polynomial(&ring.parse("x0*x1*x2 + x3*x4")?)?.to_string(), "t+1");
    Ok(())
}

#[test]
fn maps_that_do_not_suit_the_ring_are_refused() -> Result<()> {
    let ring = ring(7, AnyOrder::Lex, 2);
    assert!(matches!(Points::new(ring.field(), [vec![1], vec![1, 2]]), Err(Error::Length { .. })));
    assert!(matches!(mmm(&ring, Points::new(ring.field(), [[1, 2, 3]])?), Err(Error::Length { .. })));
    assert_eq!(mmm(&ring, Points::new(&Zp::new(5)?, [[1, 2]])?), Err(Error::RingMismatch));
    assert!(matches!(mmm(&ring, Own(3, |_| vec![1], None)), Err(Error::Length { .. })));
    assert!(matches!(mmm(&ring, Own(usize::MAX, |_| vec![1], None)), Err(Error::TooLarge(_))));
    Ok(())
}

#[test]
fn limits_stop_the_walk() -> Result<()> {
    let ring = ring(32003, AnyOrder::GrevLex, 3);
    let map = Points::new(ring.field(), random_points(&mut StdRng::seed_from_u64(6), 20_000, 3, 32003))?;
    let (time, memory) = (Settings::new().timeout(Duration::from_millis(50)), Settings::new().max_memory(12 << 20));
    for (settings, expected) in [(time, Limit::Time), (memory, Limit::Memory)] {
        let (start, result) = (Instant::now(), Mmm::new().settings(settings).kernel(&ring, &map));
        assert!(matches!(result, Err(Error::Interrupted { limit, .. }) if limit == expected));
        assert!(start.elapsed() < Duration::from_secs(10));
    }
    Ok(())
}

/// A dimension, the image of the exponents of x and y, and perhaps a step.
struct Own(usize, fn([u32; 2]) -> Vec<u32>, Option<Step>);

type Step = fn(&[u32]) -> Vec<u32>;

impl LinearMap<Zp, U8> for Own {
    fn dimension(&self) -> usize {
        self.0
    }

    fn image(&self, m: &Monomial<U8>) -> Result<Vec<u32>> {
        Ok(self.1([m.exponent(0), m.exponent(1)]))
    }

    fn step(&self, _: usize, image: &[u32]) -> Option<Vec<u32>> {
        self.2.map(|step| step(image))
    }
}

/// f ↦ f(t, t) mod t².
fn diagonal([a, b]: [u32; 2]) -> Vec<u32> {
    vec![(a + b == 0).into(), (a + b == 1).into()]
}

linear_map_tests!(diagonal, ring(7, AnyOrder::Lex, 2), Own(2, diagonal, Some(|image| vec![0, image[0]])));

#[test]
fn the_kit_catches_broken_maps() {
    let law = |map: Own| conformance::linear_map(&ring(7, AnyOrder::GrevLex, 2), map, 0).unwrap_err().law;
    let ideal = "L(f) = 0 implies L(t*f) = 0";
    // A derivative without the value, the sum of two values, and a map that goes wrong only far from the staircase.
    assert_eq!(law(Own(1, |e| vec![(e == [1, 0]).into()], None)), ideal);
    assert_eq!(law(Own(1, |[a, b]| vec![1 + u32::from(a + b == 0)], None)), ideal);
    assert_eq!(law(Own(1, |[a, _]| vec![(a < 3).into()], None)), ideal);
    assert_eq!(law(Own(2, diagonal, Some(<[u32]>::to_vec))), "step(x, L(m)) = L(x*m)");
    assert_eq!(law(Own(3, diagonal, None)), "L is defined on the ring, and its images lie in V");
}
