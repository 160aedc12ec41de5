//! The solutions of a reduced boolean basis whose nonlinear elements have few variables.
//!
//! The lead of a linear element occurs nowhere else, so that element just gives its value. The other variables are
//! free, or else searched through truth tables. With none to search, the solutions are an affine space.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::internals::moebius;
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;

use super::Equation;
use super::list::Point;

fn is_linear<C>(f: &Equation<C>) -> bool {
    f.iter().all(|(_, monomial)| monomial.len() <= 1)
}

/// The variables of the nonlinear elements, the most frequent in nonlinear terms first.
pub(super) fn entangled<C>(basis: &[Equation<C>], variables: usize) -> Vec<usize> {
    let mut weights = vec![0u64; variables];
    for (_, monomial) in basis.iter().filter(|f| !is_linear(f)).flatten() {
        monomial.iter().for_each(|&(x, _)| weights[x] = weights[x].max(1) + u64::from(monomial.len() > 1));
    }
    let mut entangled: Vec<_> = (0..variables).filter(|&x| weights[x] > 0).collect();
    entangled.sort_by_key(|&x| core::cmp::Reverse(weights[x]));
    entangled
}

/// Adds the solutions of a basis other than {1} to a list that is known to have room for them.
pub(super) fn list<F: Field>(
    field: &F,
    basis: &[Equation<F::Elem>],
    variables: usize,
    points: &mut Vec<Point<F>>,
    monitor: &mut Monitor,
) -> Result<()> {
    let searched = entangled(basis, variables);
    let mut bits = vec![0usize; variables];
    searched.iter().enumerate().for_each(|(i, &x)| bits[x] = 1 << i);
    let (linear, nonlinear): (Vec<_>, Vec<_>) = basis.iter().partition(|f| is_linear(f));

    let mut is_solution = vec![true; 1 << searched.len()];
    for equations in nonlinear.chunks(64) {
        let mut table = vec![0u64; is_solution.len()];
        for (i, f) in equations.iter().enumerate() {
            f.iter()
                .for_each(|(_, monomial)| table[monomial.iter().map(|power| bits[power.0]).sum::<usize>()] ^= 1 << i);
        }
        moebius(&mut table);
        is_solution.iter_mut().zip(&table).for_each(|(is_solution, &values)| *is_solution &= values == 0);
        monitor.tick(table.len())?;
    }

    let variable = |term: &(F::Elem, Vec<(usize, u32)>)| term.1.first().map(|power| power.0);
    let leads: Vec<_> = linear.iter().filter_map(|f| variable(&f[0])).collect();
    let free: Vec<_> = (0..variables).filter(|x| bits[*x] == 0 && !leads.contains(x)).collect();
    let mut values = vec![false; variables];
    for found in (0..is_solution.len()).filter(|&i| is_solution[i]) {
        searched.iter().for_each(|&x| values[x] = found & bits[x] != 0);
        for chosen in 0..1usize << free.len() {
            monitor.tick(variables * (1 + linear.len()))?;
            free.iter().enumerate().for_each(|(i, &x)| values[x] = (chosen >> i) & 1 == 1);
            for (f, &lead) in linear.iter().zip(&leads) {
                values[lead] = f[1..].iter().fold(false, |sum, term| sum ^ variable(term).is_none_or(|x| values[x]));
            }
            points.push(values.iter().map(|&value| if value { field.one() } else { field.zero() }).collect());
        }
    }
    Ok(())
}
