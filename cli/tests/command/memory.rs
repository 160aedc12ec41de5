//! The memory budget, given or not.

use crate::{limited, run, start, wait};

/// Its expansion holds four million terms.
const LARGE: &str = "(x+1)^2000*(y+1)^2000";
const LINE: &str = "x,y\n32003\nx-y";

#[test]
fn without_a_budget_a_resource_limit_gives_one() {
    // The syzygies of zeros are the unit vectors: nine million entries, whose size is known before they are made.
    let zeros = format!("x\n7\n{}", "0,".repeat(3000));
    for limit in ["-d 200000", "-v 300000"] {
        wait(start(&mut limited(limit, "syz - --threads 1"), &zeros)).fails(3, "the memory");
    }
}

#[test]
fn a_failed_allocation_is_a_limit() {
    let arguments = format!("reduce - {LARGE} --threads 1 --max-memory 1T");
    wait(start(&mut limited("-d 30000", &arguments), LINE)).fails(3, "memory");
    wait(start(&mut limited("-d 30000", "gb /dev/zero --threads 1"), "")).fails(3, "memory");
}

#[test]
fn an_argument_obeys_the_budget() {
    // Had it been expanded, the second argument would have been refused as bad input.
    run(&format!("reduce - {LARGE} undeclared --max-memory 1M"), LINE).fails(3, "the memory");
    run(&format!("quotient - {LARGE}+undeclared --max-memory 1M"), LINE).fails(3, "the memory");
}

#[test]
#[cfg(feature = "full")]
fn the_budget_holds_in_many_variables() {
    let names: Vec<_> = (0..1000).map(|i| format!("x{i}")).collect();
    let bits: String = names.iter().map(|x| format!("{x}^2-{x},")).collect();
    // Under the resource limit, a run that ignored its budget would end with another message.
    let mut command = limited("-d 150000", "gb - --max-memory 30M --threads 1 --print leading");
    let ended = wait(start(&mut command, &format!("{}\n65521\n{bits}", names.join(","))));
    if ended.status == 0 {
        assert_eq!(ended.output.lines().count(), 2 + 1000);
    } else {
        ended.fails(3, "the memory");
    }
}
