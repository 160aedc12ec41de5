//! Normal forms. Reducing xᵉ term by term takes about e steps, so a few high powers go by repeated squaring.

use ark_std::{vec, vec::Vec};
use core::slice;

use sigbasis_algebra::{Element, Field, Monomial, Polynomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Monitor;
use sigbasis_signatures::{Phi, internals::Target};

use super::{Tuning, run};
use crate::macaulay::{Inputs, NormalForms};

type Entry<E> = Polynomial<<E as Element>::Field, <E as Element>::Order, <E as Element>::Vars>;

/// The normal forms of some elements modulo the generators of φ, which must be a reduced basis.
pub fn normal_forms<E: Element>(basis: &Phi<E>, elements: &[E], monitor: &mut Monitor) -> Result<Vec<E>> {
    let degree = |f: &E| f.entries().iter().filter_map(Polynomial::degree).max().unwrap_or(0);
    let low_degree = Tuning::of(monitor).low_degree;
    if const { E::Vars::BOOLEAN } || basis.rank() != 1 || elements.iter().all(|f| degree(f) <= low_degree) {
        return by_matrix(basis, elements, monitor);
    }
    let low_degree = low_degree.max(2 * basis.generators().iter().map(degree).max().unwrap_or(0));
    let lowered = elements.iter().map(|f| without_high_powers(basis, &f.entries()[0], low_degree, monitor));
    let lowered = lowered.collect::<Result<Vec<_>>>()?;
    by_matrix(basis, &lowered, monitor)
}

fn by_matrix<E: Element>(basis: &Phi<E>, elements: &[E], monitor: &mut Monitor) -> Result<Vec<E>> {
    let (ring, inputs) = (basis.ring(), Inputs::of(basis.generators().iter().chain(elements)));
    let task = NormalForms { basis: basis.generators().len() };
    run(ring.field(), &inputs, &Target::of(basis), &task, monitor)?.elements(ring, 0..basis.rank(), monitor)
}

/// A congruent polynomial, in which the terms of a high degree are replaced by their normal forms if they are few.
fn without_high_powers<E: Element>(basis: &Phi<E>, f: &Entry<E>, low_degree: u64, monitor: &mut Monitor) -> Result<E> {
    let ring = basis.ring();
    let (high, low): (Vec<_>, Vec<_>) =
        f.terms().map(|(c, m)| (c.clone(), *m)).partition(|(_, m)| m.degree() > low_degree);
    // One chain of reductions serves all terms at once.
    if (high.len() as u64).saturating_mul(low_degree) > f.degree().unwrap_or(0) {
        return Ok(E::from_entries(ring, vec![f.clone()]));
    }
    let mut sum = Polynomial::from_sorted(ring, low);
    for (c, monomial) in &high {
        sum = sum.checked_add(&power(basis, monomial, monitor)?.scale(c))?;
    }
    Ok(E::from_entries(ring, vec![sum]))
}

/// The normal form of a monomial, from the highest bit of its exponents down.
fn power<E: Element>(basis: &Phi<E>, monomial: &Monomial<E::Vars>, monitor: &mut Monitor) -> Result<Entry<E>> {
    let (ring, mut form) = (basis.ring(), basis.ring().one());
    let highest = monomial.powers().map(|(_, exponent)| exponent).max().unwrap_or(1);
    for bit in (0..=highest.ilog2()).rev() {
        let factor =
            monomial.powers().try_fold(Monomial::one(), |m, (x, exponent)| m.with_exponent(x, exponent >> bit & 1))?;
        let product = E::from_entries(ring, vec![square(&form, monitor)?.checked_mul(&ring.known_monomial(factor))?]);
        form = by_matrix(basis, slice::from_ref(&product), monitor)?[0].entries()[0].clone();
    }
    Ok(form)
}

/// f², a few terms at a time, so that the limits are heeded.
fn square<F: Field, O: MonomialOrder, N: Vars>(
    f: &Polynomial<F, O, N>,
    monitor: &mut Monitor,
) -> Result<Polynomial<F, O, N>> {
    let (ring, terms) = (f.ring(), f.terms().map(|(c, m)| (c.clone(), *m)).collect::<Vec<_>>());
    let term_bytes =
        size_of::<(F::Elem, Monomial<N>)>() + 2 * terms.first().map_or(0, |(c, _)| ring.field().heap_size(c));
    let mut square = ring.zero();
    for some in terms.chunks(64) {
        let products = some.len() * terms.len();
        monitor.hold((2 * square.terms().len() + products) * term_bytes)?;
        monitor.tick(products * term_bytes)?;
        square = square.checked_add(&Polynomial::from_sorted(ring, some.iter().cloned()).checked_mul(f)?)?;
    }
    Ok(square)
}
