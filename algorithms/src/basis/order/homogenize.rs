//! The change of order where FGLM does not apply.
//!
//! Under an order without a grade a reduction can raise the degree without bound, even with sugar. With one more variable
//! that makes the generators homogeneous it cannot, and the basis is found a degree at a time.

use ark_std::{string::String, vec::Vec};

use sigbasis_algebra::{Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, sort};
use sigbasis_signatures::{Phi, internals::Divisors};

use crate::api::{by_f4, run};
use crate::engine::F4Task;

/// With generators above this degree, the homogeneous basis tends to be far larger than the one that is wanted.
const HIGHEST_DEGREE: u64 = 64;

/// The reduced basis in a ring that differs only in its order, unless this route does not suit the generators or the order.
pub(super) fn through_homogenization<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars>(
    generators: &[Polynomial<F, O, N>],
    ring: &Ring<F, P, N>,
    monitor: &mut Monitor,
) -> Result<Option<Vec<Polynomial<F, P, N>>>> {
    if const { N::BOOLEAN } {
        return Ok(None);
    }
    if generators.iter().all(Polynomial::is_homogeneous) || generators.iter().any(|f| f.degree() > Some(HIGHEST_DEGREE))
    {
        return Ok(None);
    }
    let basis = if const { N::CAPACITY < 16 } {
        dehomogenized_basis::<F, O, P, N, typenum::U16>(generators, ring, monitor)?
    } else {
        dehomogenized_basis::<F, O, P, N, N>(generators, ring, monitor)?
    };
    let Some(basis) = basis else { return Ok(None) };
    let task = F4Task::after(basis.len());
    Ok(Some(run(&Phi::new(ring, basis)?, &task, monitor)?.elements))
}

/// A minimal basis, from the same order on one more variable, which is the last.
///
/// For f in the ideal, some lead of the homogeneous basis divides a term of f. So if the order picks the same leads with
/// the variable as without, as lex and blocks that end in grevlex do, then those are the leads of a Gröbner basis.
fn dehomogenized_basis<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars, M: Vars>(
    generators: &[Polynomial<F, O, N>],
    ring: &Ring<F, P, N>,
    monitor: &mut Monitor,
) -> Result<Option<Vec<Polynomial<F, P, N>>>> {
    let (names, h) = (ring.names(), ring.names().len());
    let name: String = "h".repeat(1 + names.iter().map(String::len).max().unwrap_or(0));
    let Ok(larger) = Ring::<F, P, M>::with(ring.field().clone(), ring.order().clone(), names.iter().chain([&name]))
    else {
        return Ok(None);
    };
    let homogenized = |f: &Polynomial<F, O, N>| {
        monitor.tick(256 * f.terms().len())?;
        let degree = f.degree().unwrap_or(0);
        let term = |(a, m): (&F::Elem, _)| {
            Ok((a.clone(), first_variables::<N, M>(m, h)?.with_exponent(h, (degree - m.degree()) as u32)?))
        };
        Ok(larger.collect_unchecked(f.terms().map(term).collect::<Result<_>>()?))
    };
    let phi = Phi::new(&larger, generators.iter().map(homogenized).collect::<Result<Vec<_>>>()?)?;

    let mut marked = Vec::new();
    for f in by_f4(&phi, monitor)? {
        marked.push((first_variables::<M, N>(&f.leading_monomial().copied().unwrap_or_default(), h)?, f));
    }
    let (mut basis, mut leads) = (Vec::new(), Divisors::new(h));
    for (lead, f) in sort::sorted(marked, |(a, _), (b, _)| ring.compare(a, b)) {
        monitor.tick(256 * f.terms().len())?;
        if leads.first(&lead.0).is_none() {
            let terms = f.terms().map(|(a, m)| Ok((a.clone(), first_variables(m, h)?)));
            let f = ring.collect_unchecked(terms.collect::<Result<_>>()?);
            if f.leading_monomial() != Some(&lead) {
                return Ok(None);
            }
            leads.push(lead.0, 0);
            basis.push(f);
        }
    }
    Ok(Some(basis))
}

fn first_variables<N: Vars, M: Vars>(m: &Monomial<N>, variables: usize) -> Result<Monomial<M>> {
    m.powers().take_while(|(x, _)| *x < variables).try_fold(Monomial::one(), |m, (x, e)| m.with_exponent(x, e))
}
