//! Text from other systems: warnings, and files without a header.

use crate::{command, run, start, wait};

#[test]
fn a_warning_names_its_place_and_changes_no_result() {
    let list = "x,y\n7\n[x^2-1, y-x]";
    let warned = run("gb -", list);
    assert_eq!((warned.status, warned.output.as_str()), (0, "x,y\n7\n[x^2-1,-x+y]\n"));
    assert!(warned.errors.starts_with("warning: <stdin>:3:1: "), "{}", warned.errors);
    run("solve -", list).fails(2, "warning: <stdin>:3:1: ");
}

#[test]
fn options_stand_for_the_header() {
    for text in ["[x**2 - 1, -x + y]", "x^2-1\ny-x"] {
        assert_eq!(run("gb - --vars x,y --field GF(7)", text).result(), "x,y\n7\nx-y,\ny^2-1\n");
    }
    run("gb - --vars x,y", "x").fails(2, "--field");
    run("gb - --field 7", "x").fails(2, "--vars");
    run("gb - --vars x,x --field 7", "x").fails(2, "--vars:1:3");
    run("gb - --vars x --field 6", "x").fails(2, "--field:1:1");
    run("gb - --vars x --field 7", "x+y").fails(2, "<stdin>:1:3");
}

#[test]
fn a_claimed_basis_may_have_the_header_that_its_system_lacks() {
    let system = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&system, "x^2-1, y-x").unwrap();
    for basis in ["x,y\n7\nx-y, y^2-1", "x-y, y^2-1"] {
        let verdict = wait(start(command("verify --vars x,y --field 7").arg(system.path()).arg("-"), basis));
        assert!(verdict.result().starts_with("yes"));
    }
}
