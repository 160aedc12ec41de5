//! Buchberger's algorithm.

use ark_std::vec::Vec;

use sigbasis_algebra::{Element, Field, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Phase, sort};
use sigbasis_signatures::Phi;

use super::critical_pairs::Pairs;
use super::division::{Module, Terms, degree, lead};

/// The reduced basis, ascending. Generators and pairs whose sugar passes the bound are left out.
pub(crate) fn buchberger<E: Element>(phi: &Phi<E>, bound: u64, monitor: &mut Monitor) -> Result<Vec<E>> {
    let module = Module::of(phi);
    let basis = reduced_basis(&module, module.all(phi.generators()), bound, monitor)?;
    Ok(basis.iter().map(|g| module.element(g)).collect())
}

pub(super) fn reduced_basis<F: Field, O: MonomialOrder, N: Vars>(
    module: &Module<F, O, N>,
    generators: Vec<Terms<F, N>>,
    bound: u64,
    monitor: &mut Monitor,
) -> Result<Vec<Terms<F, N>>> {
    let mut generators = sort::sorted(generators, |f, g| degree(g).cmp(&degree(f)));
    generators.retain(|f| degree(f) <= bound);
    let mut pairs = Pairs::new(module);
    loop {
        // A generator waits for the pairs whose sugar is at most its degree.
        let (remainder, sugar) = if let Some(pair) = pairs.pop(generators.last().map_or(bound, |f| degree(f))) {
            (pairs.reduce(&pair, monitor)?, pair.sugar)
        } else if let Some(f) = generators.pop() {
            let sugar = degree(&f);
            (module.divide(f, &pairs.divisors(), monitor)?, sugar)
        } else {
            return interreduce(module, pairs.divisors(), monitor);
        };
        monitor.statistics.reductions += 1;
        monitor.step(Phase::Buchberger, sugar, pairs.pending.len())?;
        if remainder.is_empty() {
            monitor.statistics.zero_reductions += 1;
        } else {
            monitor.statistics.elements += 1;
            pairs.insert(remainder, sugar, monitor)?;
        }
    }
}

/// Reduces the tails of a minimal basis. Only smaller leads can divide the terms of a tail.
fn interreduce<F: Field, O: MonomialOrder, N: Vars>(
    module: &Module<F, O, N>,
    minimal: Vec<&Terms<F, N>>,
    monitor: &mut Monitor,
) -> Result<Vec<Terms<F, N>>> {
    let mut reduced = Vec::new();
    for f in sort::sorted(minimal, |f, g| module.compare(lead(f), lead(g))) {
        reduced.push(module.divide(f.clone(), &reduced.iter().collect::<Vec<_>>(), monitor)?);
    }
    Ok(reduced)
}
