//! Standard families of systems, each in all the variables of a ring.
#![allow(dead_code, reason = "each benchmark uses some of them")]

use sigbasis::prelude::*;

pub type System<F, O, N> = Vec<Polynomial<F, O, N>>;

pub fn ring<F: Field, O: MonomialOrder, N: Vars>(field: F, order: O, variables: usize) -> Ring<F, O, N> {
    Ring::with(field, order, (1..=variables).map(|i| format!("x{i}"))).unwrap()
}

fn variables<F: Field, O: MonomialOrder, N: Vars>(ring: &Ring<F, O, N>) -> System<F, O, N> {
    (0..ring.names().len()).map(|i| ring.variable(i).unwrap()).collect()
}

/// Katsura-n has n + 1 variables: Σ u(i) = 1 and Σ u(i)·u(m−i) = u(m), where u(−i) = u(i), and u(i) = 0 past n.
pub fn katsura<F: Field, O: MonomialOrder, N: Vars>(ring: &Ring<F, O, N>) -> System<F, O, N> {
    let n = ring.names().len() as isize - 1;
    let u = |i: isize| ring.variable(i.unsigned_abs()).unwrap_or_else(|_| ring.zero());
    let quadric = |m| (-n..=n).fold(-u(m), |sum, i| sum + u(i) * u(m - i));
    [(-n..=n).fold(-ring.one(), |sum, i| sum + u(i))].into_iter().chain((0..n).map(quadric)).collect()
}

/// The sums of the products of k cyclically consecutive variables vanish, and the product of all is 1.
pub fn cyclic<F: Field, O: MonomialOrder, N: Vars>(ring: &Ring<F, O, N>) -> System<F, O, N> {
    let x = variables(ring);
    let run = |start: usize, k: usize| x.iter().cycle().skip(start).take(k).fold(ring.one(), |product, x| product * x);
    let sum = |k: usize| (0..x.len()).fold(ring.zero(), |sum, start| sum + run(start, k));
    (1..x.len()).map(sum).chain([run(0, x.len()) - 1]).collect()
}

/// Morgan's economic model.
pub fn eco<F: Field, O: MonomialOrder, N: Vars>(ring: &Ring<F, O, N>) -> System<F, O, N> {
    let mut x = variables(ring);
    let last = x.pop().unwrap();
    let row = |k: usize| x.iter().zip(&x[k..]).fold(x[k - 1].clone(), |sum, (a, b)| sum + a * b) * &last - k as i64;
    (1..=x.len()).map(row).chain([x.iter().fold(ring.one(), |sum, x| sum + x)]).collect()
}

/// Noonburg's neural network.
pub fn noon<F: Field, O: MonomialOrder, N: Vars>(ring: &Ring<F, O, N>) -> System<F, O, N> {
    let x = variables(ring);
    let squares = x.iter().fold(ring.zero(), |sum, x| sum + x * x);
    x.iter().map(|x| x * (&squares - x * x) * 10 - x * 11 + 10).collect()
}

/// Reimer's system, whose degrees fall early.
pub fn reimer<F: Field, O: MonomialOrder, N: Vars>(ring: &Ring<F, O, N>) -> System<F, O, N> {
    let x = variables(ring);
    let row =
        |k: u32| x.iter().zip([2, -2].iter().cycle()).fold(-ring.one(), |sum, (x, &c)| sum + x.pow(k).unwrap() * c);
    (2..x.len() as u32 + 2).map(row).collect()
}

/// A family by its name and number, as in `katsura-9`.
pub fn named(name: &str, field: Zp) -> System<Zp, GrevLex, U16> {
    let (family, size) = name.split_once('-').unwrap();
    let ring = ring(field, GrevLex, size.parse::<usize>().unwrap() + usize::from(family == "katsura"));
    match family {
        "katsura" => katsura(&ring),
        "cyclic" => cyclic(&ring),
        "eco" => eco(&ring),
        "noon" => noon(&ring),
        "reimer" => reimer(&ring),
        _ => panic!("no family is called {family}"),
    }
}
