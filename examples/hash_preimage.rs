//! Finds a preimage of a round-reduced algebraic hash over the scalar field of BN254, and checks it by hashing.
//!
//! The permutation has a state of two elements. A round adds constants, takes fifth powers and mixes, as a full round of
//! Poseidon does. The hash of m is the first element of the image of (m, 0).

use ark_bn254::Fr;
use ark_ff::{Field as _, UniformRand};
use sigbasis::prelude::*;

const ROUNDS: usize = 3;

fn hash(message: Fr, constants: &[[Fr; 2]]) -> Fr {
    let round = |[a, b]: [Fr; 2], [c, d]: &[Fr; 2]| {
        let (a, b) = ((a + c).pow([5]), (b + d).pow([5]));
        [a + a + b, a + b + b]
    };
    constants.iter().fold([message, Fr::from(0)], round)[0]
}

fn main() -> sigbasis::Result<()> {
    let mut random = ark_std::test_rng();
    let constants = [(); ROUNDS].map(|()| [Fr::rand(&mut random), Fr::rand(&mut random)]);
    let message = Fr::rand(&mut random);
    let digest = hash(message, &constants);

    // The unknowns are the message and the state after each round. Each round gives two equations of degree 5.
    let states = (1..=ROUNDS).flat_map(|round| [format!("a{round}"), format!("b{round}")]);
    let ring = Ring::<Ark<Fr>, GrevLex, U8>::new(["m".to_owned()].into_iter().chain(states))?;
    let mut state = [ring.variable(0)?, ring.zero()];
    let mut equations = Vec::new();
    for (round, [c, d]) in constants.into_iter().enumerate() {
        let (a, b) = ((&state[0] + ring.constant(c)).pow(5)?, (&state[1] + ring.constant(d)).pow(5)?);
        state = [ring.variable(2 * round + 1)?, ring.variable(2 * round + 2)?];
        equations.extend([2 * &a + &b - &state[0], a + 2 * b - &state[1]]);
    }
    equations.push(&state[0] - ring.constant(digest));

    let basis = groebner_basis(&equations)?;
    let preimages: Vec<Fr> = basis.solve()?.iter().map(|solution| solution[0]).collect();
    println!("{} solutions over the closure, and {} in the field", basis.hilbert_series()?.degree(), preimages.len());
    for &preimage in &preimages {
        println!("hash({preimage}) = {digest}");
        assert_eq!(hash(preimage, &constants), digest);
    }
    assert!(preimages.contains(&message));
    Ok(())
}
