//! Small random systems. Few terms and small coefficients make the coincidences in which faults hide.

use ark_std::rand::{Rng, seq::SliceRandom};
use sigbasis::{Element, UBig, VectorOrder, typenum::U144};
use sigbasis::{Random, prelude::*};

use super::harness::any;

pub type Small = Polynomial<Zp, AnyOrder, U8>;
pub type Bits = Polynomial<Gf2, AnyOrder, Boolean<U64>>;

pub const NAMES: [&str; 8] = ["x", "y", "z", "w", "v", "u", "t", "s"];

fn order(random: &mut Random, variables: usize) -> AnyOrder {
    match random.gen_range(0..9) {
        0 => AnyOrder::Lex,
        1 => AnyOrder::DegLex,
        2 => Weighted::new((0..variables).map(|_| random.gen_range(1..4))).unwrap().into(),
        3 => Block::new(random.gen_range(0..=variables), GrevLex, GrevLex).into(),
        4 => {
            let mut row = || (0..variables).map(|_| random.gen_range(0..3)).collect::<Vec<_>>();
            MatrixOrder::new([row(), row()]).unwrap().into()
        }
        _ => AnyOrder::GrevLex,
    }
}

/// A polynomial of up to `terms` terms, each of a degree in the range.
pub fn polynomial<F: Field, O: MonomialOrder, N: Vars>(
    random: &mut Random,
    ring: &Ring<F, O, N>,
    terms: usize,
    degrees: std::ops::RangeInclusive<u32>,
) -> Polynomial<F, O, N> {
    polynomial_in(random, ring, &Vec::from_iter(0..ring.names().len()), terms, degrees)
}

/// The same in some of the variables.
fn polynomial_in<F: Field, O: MonomialOrder, N: Vars>(
    random: &mut Random,
    ring: &Ring<F, O, N>,
    variables: &[usize],
    terms: usize,
    degrees: std::ops::RangeInclusive<u32>,
) -> Polynomial<F, O, N> {
    let (field, mut list) = (ring.field(), Vec::new());
    for _ in 0..random.gen_range(1..=terms).max(random.gen_range(1..=terms)) {
        let mut exponents = vec![0; ring.names().len()];
        for _ in 0..random.gen_range(degrees.clone()).max(random.gen_range(degrees.clone())) {
            exponents[any(random, variables)] += 1;
        }
        let large = if random.gen_bool(0.3) { field.random(random) } else { None };
        let c = large.unwrap_or_else(|| field.int(any(random, &[1, 1, 1, -1, -1, 2, -3, 7])));
        list.push((c, Monomial::new(exponents).unwrap()));
    }
    ring.polynomial(list).unwrap()
}

/// Generators of `rank` entries: some homogeneous, and a few zero or repeated.
fn system<E: Element<Order = AnyOrder>>(random: &mut Random, field: E::Field, variables: usize, rank: usize) -> Phi<E> {
    let ring = Ring::with(field, order(random, variables), &NAMES[..variables]).unwrap();
    let is_homogeneous = random.gen_bool(0.25);
    let terms = if E::Vars::BOOLEAN { 7 } else { 4 } - usize::from(rank > 1);
    let mut generators: Vec<E> = Vec::new();
    for _ in 0..random.gen_range(1..=variables.min(4) + 1) {
        let top = random.gen_range(1..=if rank > 1 || E::Field::IS_RATIONALS { 3 } else { 4 });
        let degrees = if is_homogeneous { top..=top } else { 0..=top };
        let zero = if rank > 1 { 0.3 } else { 0.02 };
        let mut entry =
            |_| if random.gen_bool(zero) { ring.zero() } else { polynomial(random, &ring, terms, degrees.clone()) };
        generators.push(E::from_entries(&ring, (0..rank).map(&mut entry).collect()));
        if random.gen_bool(0.03) {
            generators.push(any(random, &generators));
        }
    }
    Phi::new(&ring, generators).unwrap().with_vector_order(any(random, &[VectorOrder::Top, VectorOrder::Pot]))
}

/// The primes at the edges of the kernels' ranges.
fn awkward(random: &mut Random) -> Zp {
    Zp::new(any(random, &[2, 3, 257, 32003, 46337, 65521, i32::MAX as u32])).unwrap()
}

pub fn small(random: &mut Random) -> Phi<Small> {
    let (field, variables) = (awkward(random), any(random, &[1, 2, 2, 3, 3, 3, 4, 4, 5]));
    system(random, field, variables, 1)
}

/// Systems whose points can all be tried.
pub fn tiny(random: &mut Random) -> Phi<Small> {
    let (field, variables) = (Zp::new(any(random, &[2, 3, 5, 7])).unwrap(), random.gen_range(1..=3));
    system(random, field, variables, 1)
}

pub fn vectors(random: &mut Random) -> Phi<Vector<Zp, AnyOrder, U8>> {
    let (field, variables, rank) = (awkward(random), random.gen_range(1..=3), random.gen_range(1..=3));
    system(random, field, variables, rank)
}

pub fn boolean(random: &mut Random) -> Phi<Bits> {
    let variables = random.gen_range(1..=8);
    system(random, Gf2::default(), variables, 1)
}

pub fn boolean_vectors(random: &mut Random) -> Phi<Vector<Gf2, AnyOrder, Boolean<U64>>> {
    let (variables, rank) = (random.gen_range(1..=5), random.gen_range(2..=3));
    system(random, Gf2::default(), variables, rank)
}

/// Over the primes next to 2^31, 2^32, 2^61, 2^64, 2^127, 2^255 and 2^512.
pub fn large(random: &mut Random) -> Phi<Polynomial<BigZp, AnyOrder, U8>> {
    static FIELDS: std::sync::LazyLock<[BigZp; 8]> = std::sync::LazyLock::new(|| {
        let primes = [(31, 11), (32, -5), (61, -1), (64, -59), (64, 13), (127, -1), (255, -19), (512, -569)];
        primes
            .map(|(bits, offset)| BigZp::new(UBig::try_from((sigbasis::IBig::ONE << bits) + offset).unwrap()).unwrap())
    });
    let (field, variables) = (any(random, &*FIELDS), random.gen_range(2..=4));
    system(random, field, variables, 1)
}

pub fn rational(random: &mut Random) -> Phi<Polynomial<Rationals, AnyOrder, U8>> {
    let variables = random.gen_range(1..=3);
    system(random, Rationals, variables, 1)
}

/// Over GF(4) and the AES field.
pub fn binary(random: &mut Random) -> Phi<Polynomial<Gf2k, AnyOrder, U8>> {
    let (field, variables) = (Gf2k::new(any(random, &[0b111, 0x11b])).unwrap(), random.gen_range(2..=4));
    system(random, field, variables, 1)
}

/// A system in many variables: a few small systems, each in some variables from anywhere in the ring, and then many
/// binomials. The last variable always occurs, and so do neighbours on both sides of the end of a word.
fn scattered<F: Field, N: Vars>(random: &mut Random, field: F, variables: usize) -> Phi<Polynomial<F, AnyOrder, N>> {
    let names = (0..variables).map(|x| format!("x{x}"));
    let ring = Ring::with(field, order(random, variables), names).unwrap();
    let word = any(random, &[8, 32, 64]).min((variables - 1) / 8 * 8);
    let boundary = word * random.gen_range(1..=(variables - 1) / word);
    let mut shared = vec![variables - 1, boundary, boundary - 1];
    let mut generators = Vec::new();
    for _ in 0..random.gen_range(1..=3) {
        shared.extend([(); 2].map(|()| random.gen_range(0..variables)));
        shared.shuffle(random);
        for _ in 0..random.gen_range(1..=3) {
            generators.push(polynomial_in(random, &ring, &shared[..4], if N::BOOLEAN { 5 } else { 3 }, 0..=3));
        }
    }
    for _ in 0..any(random, &[0, variables / 8, variables / 5]) {
        let own = [(); 3].map(|()| random.gen_range(0..variables));
        generators.push(polynomial_in(random, &ring, &own, 2, 1..=2));
    }
    Phi::new(&ring, generators).unwrap()
}

/// In 9 to 140 variables.
pub fn many_variables(random: &mut Random) -> Phi<Polynomial<Zp, AnyOrder, U144>> {
    let most = any(random, &[20, 70, 140, 140]);
    let (field, variables) = (awkward(random), random.gen_range(9..=most));
    scattered(random, field, variables)
}

/// In 65 to 140 variables, which take two or three words.
pub fn many_boolean_variables(random: &mut Random) -> Phi<Polynomial<Gf2, AnyOrder, Boolean<U144>>> {
    let variables = random.gen_range(65..=140);
    scattered(random, Gf2::default(), variables)
}

/// The product of an element and a polynomial.
pub fn times<E: Element>(f: &E, c: &Polynomial<E::Field, E::Order, E::Vars>) -> E {
    E::from_entries(f.ring(), f.entries().iter().map(|entry| entry * c).collect())
}
