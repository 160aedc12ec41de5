//! Finds the equation of Enneper's minimal surface from its parametrization, by eliminating the parameters.

use sigbasis::{Result, eliminate, prelude::*};

fn main() -> Result<()> {
    let ring = Ring::<Rationals, GrevLex, U5>::new(["u", "v", "x", "y", "z"])?;
    let [_, _, x, y, z] = ring.variables()?;
    let point = [ring.parse("3*u + 3*u*v^2 - u^3")?, ring.parse("3*v + 3*u^2*v - v^3")?, ring.parse("3*u^2 - 3*v^2")?];
    let graph = [x - &point[0], y - &point[1], z - &point[2]];

    let surface = eliminate(&graph, &[0, 1])?;
    println!("{} = 0", surface[0]);
    assert_eq!((surface.len(), surface[0].degree()), (1, Some(9)));

    // The equation vanishes on the surface.
    let mut on_surface = surface[0].clone();
    for (variable, coordinate) in (2..).zip(&point) {
        on_surface = on_surface.substitute(variable, coordinate)?;
    }
    assert!(on_surface.is_zero());
    Ok(())
}
