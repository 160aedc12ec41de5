//! Each command's result, on systems that can be worked by hand.

use crate::{command, run, start, wait};

const CUBIC: &str = "y^2-x*z, y*z-x*w, z^2-y*w";

#[test]
fn every_algorithm_prints_the_same_basis() {
    for algorithm in ["auto", "gvw", "f5", "g2v", "f4", "buchberger"] {
        for threads in [1, 3] {
            let arguments = format!("gb - --order lex --algorithm {algorithm} --threads {threads}");
            assert_eq!(run(&arguments, "x y\n101\nx^2 = y\nx^3 = 2").result(), "x,y\n101\ny^3-4,\nx+50*y^2\n");
        }
    }
}

#[test]
fn orders_choose_the_leading_monomial() {
    for (order, lead) in
        [("grevlex", "y^3"), ("deglex", "x*z^2"), ("lex", "x^2"), ("elim:1", "x^2"), ("weights:1,1,5", "x*z^2")]
    {
        assert_eq!(run(&format!("gb - --print leading --order {order}"), "x,y,z\n7\nx^2+y^3+x*z^2").items(), lead);
    }
}

#[test]
fn the_zero_ideal_has_no_items() {
    for arguments in ["gb -", "syz -", "lift -", "quotient - x"] {
        assert_eq!(run(arguments, "x\n7").result(), "x\n7\n");
    }
}

#[test]
fn a_degree_bound_warns_unless_the_input_is_homogeneous() {
    assert_eq!(run("gb - --max-degree 2", "x,y\n7\nx^2+y^2, x*y").items(), "x*y, x^2+y^2");
    let unfinished = run("gb - --max-degree 2", "x,y\n7\nx^2+y^2, x*y+1");
    assert!(unfinished.status == 0 && unfinished.errors.starts_with("warning"));
}

#[test]
fn syzygies_and_signatures() {
    let input = "x,y\n7\nx*y, y^2";
    assert_eq!(run("syz -", input).items(), "[-y,x]");
    assert_eq!(run("syz - --print leading", input).items(), "x*e2");
    assert_eq!(run("gb - --print signatures --module-order pot", input).items(), "e1 -> x*y, e2 -> y^2, x*e2 -> 0");
}

#[test]
fn cofactors_and_normal_forms() {
    assert_eq!(run("lift - -x^2+1 0", "x\n7\nx+1").items(), "[-x+1], [0]");
    assert_eq!(run("lift -", "x\n7\n2x+2").items(), "[-3]");
    run("lift - x", "x\n7\nx+1").fails(1, "not in");
    assert_eq!(run("reduce - x^5 -x^2 --threads 1", "x\n7\nx^2+1").items(), "x, 1");
}

#[test]
fn generators_may_be_vectors() {
    let input = "x,y\n7\n[x^2,y], [0,0]";
    assert_eq!(run("gb - --print leading", input).items(), "x^2*e1");
    assert_eq!(run("gb - --print leading --vector-order pot", input).items(), "y*e2");
    assert_eq!(run("reduce - [x^3,1]", input).items(), "[0,-x*y+1]");
    assert_eq!(run("lift - [x^3,x*y]", input).items(), "[x,0]");
    run("solve -", input).fails(2, "vectors");
}

#[test]
fn elimination_prints_under_a_header_of_the_others() {
    let cusp = "x,t,y\n7\nx-t^2, y-t^3";
    assert_eq!(run("eliminate - t", cusp).result(), "x,y\n7\nx^3-y^2\n");
    assert_eq!(run("eliminate - t t --order weights:1,2", cusp).result(), "x,y\n7\ny^2-x^3\n");
    assert_eq!(run("eliminate - t --order elim:1 --print leading", cusp).result(), "x,y\n7\nx^3\n");
    assert_eq!(run("eliminate - y t", cusp).result(), "x\n7\n");
    run("eliminate - w", cusp).fails(2, "`w`");
    run("eliminate - x y t", cusp).fails(2, "must stay");
    run("eliminate - t --order weights:1,2,3", cusp).fails(2, "weights");
}

#[test]
fn a_trace_has_a_line_for_each_j_pair() {
    let input = "x,y\n7\nx*y-1, x^2-y";
    let traced = run("gb - --trace --stats=json", input);
    assert_eq!(traced.output, run("gb -", input).result());
    let (lines, statistics) = traced.errors.trim_end().rsplit_once('\n').unwrap();
    let statistics: serde_json::Value = serde_json::from_str(statistics).unwrap();
    assert_eq!(statistics["pairs"], lines.lines().count());
    assert!(lines.contains("g3 = y^2-x"), "{lines}");
    run("gb - --trace --algorithm f4", input).fails(2, "gvw");
    run("gb - --trace --max-degree 2", input).fails(2, "--max-degree");
}

#[test]
fn quotients_and_saturations() {
    let input = "x,y\n7\nx^2*y^3";
    assert_eq!(run("quotient - y", input).items(), "x^2*y^2");
    assert_eq!(run("quotient --saturate - y", input).items(), "x^2");
}

#[test]
fn solutions_and_points_are_inverse() {
    let solutions = run("solve -", "x,y\n7\nx^2-2, y-x-1").result();
    assert_eq!(solutions, "x,y\n7\n(3,4),\n(4,5)\n");
    assert_eq!(run("points -", &solutions).items(), "x-y+1, y^2-2*y-1");
    run("solve examples/twisted-cubic.ms", "").fails(2, "dimension 2");
}

#[test]
fn solutions_outside_the_field_are_counted() {
    // −1 is no square modulo 7.
    let partly = run("solve -", "x,y\n7\n(x^2+1)^2*(x-3), y-x");
    assert_eq!((partly.status, partly.output.as_str()), (0, "x,y\n7\n(3,3)\n"));
    assert!(partly.errors.starts_with("note: 2 distinct solutions lie outside GF(7)"), "{}", partly.errors);
    assert_eq!(run("solve -", "x\n7\n(x-1)^2").items(), "(1)");
    assert_eq!(run("solve -", "x\n7\n1").items(), "");

    assert!(run("solve - --guess 1", "x,y\n7\nx^2+1, y").errors.contains("at least 2 distinct"));
    assert!(run("solve - --guess 1", "x\n7\nx^2+1").errors.contains("not counted"));
    #[cfg(feature = "full")]
    assert!(run("solve -", "x\n0\nx^2-2").errors.starts_with("note: 2 distinct solutions lie outside the rationals"));
}

#[test]
fn the_ways_out_of_positive_dimension_work() {
    let (line, points) = ("x,y\n3\nx+y", "(0,0), (1,2), (2,1)");
    run("solve -", line).fails(2, "`--guess 1`, or add an equation such as `y^3-y`");
    assert_eq!(run("solve - --guess 1", line).items(), points);
    assert_eq!(run("solve -", &format!("{line}, y^3-y")).items(), points);
    run("solve - --guess 1", "x,y,z\n3\nx+y+z").fails(2, "`--guess 2`");
    run("solve -", "x,y\n2^31-1\nx+y").fails(2, "such as `y=1`");
}

#[test]
fn a_seed_changes_no_result() {
    for seed in [1, u64::MAX] {
        assert_eq!(run(&format!("solve - --algorithm f4 --seed {seed}"), "x\n101\nx^2-4").items(), "(2), (99)");
    }
    run("gb - --seed lucky", "").fails(2, "--seed");
}

#[test]
fn info_gives_dimension_and_degree() {
    assert!(run("info examples/twisted-cubic.ms", "").result().starts_with("dimension: 2\ndegree: 3\n"));
    assert!(run("info -", "x\n7\nx, x+1").result().starts_with("dimension: -1\ndegree: 0\n"));
}

#[test]
fn verify_says_yes_or_why_not() {
    let verify = |basis: &str| wait(start(&mut command("verify examples/twisted-cubic.ms -"), basis));
    verify(&format!("x,y,z,w\n32003\n{CUBIC}")).result();
    for wrong in ["y^2-x*z", "y,z,w"] {
        let no = verify(&format!("x,y,z,w\n32003\n{wrong}"));
        assert!(no.status == 1 && no.output.starts_with("no"), "{}", no.output);
    }
    verify(&format!("x,y,z,w\n101\n{CUBIC}")).fails(2, "characteristics");
    verify(&format!("y,x,z,w\n32003\n{CUBIC}")).fails(2, "variables");
}

#[test]
#[cfg(feature = "full")]
fn the_header_chooses_the_field_and_the_variable_count() {
    assert_eq!(run("solve examples/circle.ms", "").items(), "(-4,-3), (-3,-4), (3,4), (4,3)");
    assert_eq!(run("gb examples/circle.ms --order lex --exact", "").items(), "y^4-25*y^2+144, x+1/12*y^3-25/12*y");
    assert_eq!(run("solve --boolean examples/adder.ms", "").items(), "(0,1,0,1,1), (0,1,1,0,1), (0,1,1,1,0)");
    run("gb --boolean examples/circle.ms", "").fails(2, "characteristic 2");
    assert_eq!(run("gb -", "x\n2^61-1\n2x-1").items(), format!("x+{}", (1u64 << 60) - 1));

    let chain = |n: usize| format!("{}\n7\nx1-x{n}, x1-1", (1..=n).map(|i| format!("x{i},")).collect::<String>());
    for n in [17, 1024] {
        assert_eq!(run("gb -", &chain(n)).items(), format!("x{n}-1, x1-1"));
    }
    run("gb -", &chain(1025)).fails(3, "1024");
}
