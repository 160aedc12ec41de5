//! Real and complex solutions.

use crate::run;

const GRID: &str = "x,t\n0\n(x^2-2)^2, (t^2-3)^2";

#[test]
fn solutions_print_as_decimals() {
    assert_eq!(
        run("solve --real -", "x,y\n0\nx^2-2, 2*y+1").items(),
        "(-1.4142135624,-0.5000000000), (1.4142135624,-0.5000000000)"
    );
    assert_eq!(run("solve --real --digits 1 -", GRID).items(), "(-1.4,-1.7), (-1.4,1.7), (1.4,-1.7), (1.4,1.7)");
    assert_eq!(
        run("solve --complex --digits 3 -", "x\n0\nx^3-1").items(),
        "(-0.500-0.866i), (-0.500+0.866i), (1.000+0.000i)"
    );
    assert_eq!(run("solve --real -", "x\n0\nx^2+1").result(), "x\n0\n");
}

#[test]
fn intervals_hold_the_solution() {
    let items = run("solve --real --print intervals -", "x\n0\n3*x-1").items();
    let numbers = items.trim_matches(['(', '[', ']', ')']).split([',', '/']).map(|n| n.parse().unwrap());
    let [a, b, c, d] = numbers.collect::<Vec<i128>>()[..] else { panic!("{items}") };
    assert!(3 * a < b && 3 * c > d, "{items}");
}

#[test]
fn the_representation_is_a_system_with_the_same_solutions() {
    assert_eq!(run("solve --print rur -", "x\n0\nx^2-2").result(), "x,t\n0\nt-(x),\nt^2-2,\n1*(2*t)*x-(4)\n");
    let system = run("solve --print rur -", GRID).result();
    assert_eq!(run("eliminate - tt", &system).result(), "x,t\n0\nt^2-3,\nx^2-2\n");
    assert_eq!(run("solve --print rur -", "x\n0\n1").items(), "t-(0), 1, 1*(0)*x-(0)");
}

#[test]
fn what_does_not_apply_is_refused() {
    run("solve --real -", "x,y\n0\nx^2+y^2-1").fails(2, "dimension 1");
    run("solve --complex -", "x\n7\nx^2-2").fails(2, "characteristic 7");
    run("solve --real --complex -", GRID).fails(2, "cannot be used with");
    run("solve --real --guess 1 -", GRID).fails(2, "cannot be used with");
    run("solve --digits 3 -", GRID).fails(2, "--real");
    run("solve --print intervals -", GRID).fails(2, "--real");
    run("solve --real --digits 1000000 --timeout 0.2 -", "x\n0\nx^50-3*x-1").fails(3, "time");
    assert!(run("solve -", GRID).errors.contains("`solve --real` or `solve --complex`"));
}
