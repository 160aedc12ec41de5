//! Inverse kinematics: every pose in which a planar arm of two links reaches a target.
//!
//! An angle enters as its cosine and its sine, which makes the equations polynomial.

use sigbasis::prelude::*;
use sigbasis::{Interval, Result};

const UPPER_ARM: i32 = 10;
const FOREARM: i32 = 7;

/// The angles of the shoulder and the elbow that put the hand at (x, y).
fn poses(x: i32, y: i32) -> Result<Vec<(f64, f64)>> {
    let ring = Ring::<Rationals, GrevLex, U4>::new(["c1", "s1", "c2", "s2"])?;
    let equations = [
        ring.parse("c1^2 + s1^2 - 1")?,
        ring.parse("c2^2 + s2^2 - 1")?,
        ring.parse(&format!("{UPPER_ARM}*c1 + {FOREARM}*(c1*c2 - s1*s2) - ({x})"))?,
        ring.parse(&format!("{UPPER_ARM}*s1 + {FOREARM}*(s1*c2 + c1*s2) - ({y})"))?,
    ];
    let angle = |cos: &Interval, sin: &Interval| sin.to_f64().atan2(cos.to_f64());
    let solutions = groebner_basis(equations)?.real_solutions(64)?;
    Ok(solutions.iter().map(|p| (angle(&p[0], &p[1]), angle(&p[2], &p[3]))).collect())
}

fn main() -> Result<()> {
    // Within reach the elbow bends either way. At full stretch the two poses are one, and beyond it they are complex.
    for (x, y, expected) in [(12, 5, 2), (8, 15, 1), (20, 1, 0)] {
        let poses = poses(x, y)?;
        println!("poses that reach ({x}, {y}): {}", poses.len());
        assert_eq!(poses.len(), expected);
        for (shoulder, elbow) in poses {
            println!("  shoulder {:8.3}°, elbow {:8.3}°", shoulder.to_degrees(), elbow.to_degrees());
            let hand =
                |f: fn(f64) -> f64| f64::from(UPPER_ARM) * f(shoulder) + f64::from(FOREARM) * f(shoulder + elbow);
            assert!((hand(f64::cos) - f64::from(x)).hypot(hand(f64::sin) - f64::from(y)) < 1e-12);
        }
    }
    Ok(())
}
