//! Shows that a constraint system over the scalar field of BN254 has no solution, and checks the certificate.
//!
//! The usual `IsZero` gadget should fix its output. So two copies of it, with one input and different outputs, should
//! contradict each other. Cofactors with Σ cᵢ·fᵢ = 1 prove that to anyone who can multiply polynomials.

use ark_bn254::Fr;
use sigbasis::prelude::*;

fn main() -> sigbasis::Result<()> {
    let ring = Ring::<Ark<Fr>, GrevLex, U7>::new(["x", "out1", "hint1", "out2", "hint2", "gap", "flag"])?;
    let [x, out1, hint1, out2, hint2, gap, flag] = ring.variables()?;
    let constraints = [
        ("the first output", &x * &hint1 + &out1 - 1),
        ("the first guard", &x * &out1),
        ("the second output", &x * &hint2 + &out2 - 1),
        ("the second guard", &x * &out2),
        ("an unrelated bit", &flag * (&flag - 1)),
        ("the outputs differ", (&out1 - &out2) * &gap - 1),
    ];
    let phi = Phi::new(&ring, constraints.iter().map(|(_, f)| f.clone()))?;

    let certificate = Gvw::new().cofactors(&phi)?.lift(&ring.one())?.expect("the gadget fixes its output");
    let mut sum = ring.zero();
    for (cofactor, (name, constraint)) in certificate.iter().zip(&constraints).filter(|(c, _)| !c.is_zero()) {
        println!("{name:>20}: ({cofactor}) * ({constraint})");
        sum += cofactor * constraint;
    }
    println!("{:>20}: {sum}", "their sum");
    assert_eq!(sum, ring.one());

    // Without a guard the gadget is under-constrained, and there is no such proof.
    let unguarded: Vec<_> =
        constraints.into_iter().filter(|(name, _)| *name != "the first guard").map(|c| c.1).collect();
    assert!(!groebner_basis(&unguarded)?.contains(&ring.one())?);
    Ok(())
}
