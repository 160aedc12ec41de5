//! The change of order of a basis that is in hand.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Field, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Route, sort};
use sigbasis_signatures::Phi;
use sigbasis_signatures::internals::{Target, Term};

use super::{Request, Start, Tuning, basis, fglm::fglm, portfolio::is_own_failure};

/// The reduced basis of the same ideal in a ring that differs only in its order.
pub fn change_order<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars>(
    known: &Phi<Polynomial<F, O, N>>,
    ring: &Ring<F, P, N>,
    monitor: &mut Monitor,
) -> Result<Vec<Polynomial<F, P, N>>> {
    let elements = known.generators();
    let keeps_its_lead = |f: &Polynomial<F, O, N>| {
        f.leading_monomial().is_none_or(|lead| f.terms().skip(1).all(|(_, m)| ring.compare(m, lead).is_lt()))
    };
    // Of two staircases of one ideal, neither lies within the other.
    if elements.iter().all(keeps_its_lead) {
        monitor.statistics.route = Some(Route::SameLeads);
        let elements = reordered(elements, ring, monitor)?.into_iter().map(|f| vec![f]).collect();
        return Ok(sorted_by_lead(elements, &Target::of(known).with_order(ring.order().clone())).concat());
    }
    let max_staircase = Tuning::of(monitor).fglm.max_staircase(elements.iter().map(|f| f.terms().len()), N::BOOLEAN);
    match fglm(known, ring, max_staircase, monitor) {
        Ok(Some(changed)) => {
            monitor.statistics.route = Some(Route::Fglm);
            return Ok(changed);
        }
        Err(error) if !is_own_failure(&error) => return Err(error),
        _ => {}
    }
    let graded = known.ring().order().to_any().filter(|_| Target::of(known).is_graded());
    let request =
        Request { start: graded.map_or(Start::Generators, Start::GradedBasis), allows_fglm: false, ..Request::WHOLE };
    Ok(basis(&Phi::new(ring, reordered(elements, ring, monitor)?)?, request, monitor)?.elements)
}

/// Polynomials in a ring that differs only in its order.
pub fn reordered<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars>(
    polys: &[Polynomial<F, O, N>],
    ring: &Ring<F, P, N>,
    monitor: &mut Monitor,
) -> Result<Vec<Polynomial<F, P, N>>> {
    let each = |f: &Polynomial<F, O, N>| {
        monitor.tick(256 * f.terms().len())?;
        let (pool, support, coefficients) = f.parts();
        let mut order: Vec<usize> = (0..support.len()).collect();
        sort::by(&mut order, &|a, b| ring.compare(&pool[support[b] as usize], &pool[support[a] as usize]));
        let (support, coefficients) = order.iter().map(|&i| (support[i], coefficients[i].clone())).unzip();
        Ok(Polynomial::from_pool(ring, pool.clone(), support, coefficients))
    };
    polys.iter().map(each).collect()
}

/// Elements, given as their entries, ascending by their leads.
pub(super) fn sorted_by_lead<F: Field, O: MonomialOrder, N: Vars>(
    elements: Vec<Vec<Polynomial<F, O, N>>>,
    target: &Target<impl MonomialOrder>,
) -> Vec<Vec<Polynomial<F, O, N>>> {
    let lead = |entries: &[Polynomial<F, O, N>]| {
        let leads = entries
            .iter()
            .zip(0..)
            .filter_map(|(f, component)| Some(Term { monomial: f.leading_monomial()?.0, component }));
        leads.max_by(|a, b| target.compare(a, b)).expect("an element of a basis is not zero")
    };
    sort::sorted(elements, |f, g| target.compare(&lead(f), &lead(g)))
}
