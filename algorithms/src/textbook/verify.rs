//! The checks of a claimed basis, by division alone.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_algebra::{Element, Field, Monomial, Result, Vars, Vector};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Phase};
use sigbasis_signatures::Phi;

use super::buchberger::reduced_basis;
use super::critical_pairs::{Pairs, Partner};
use super::division::{Module, Sum, Term, Terms};
use super::verdict::Verdict;

/// Whether some elements of φ's target are a Gröbner basis of something that has the generators.
pub(crate) fn check_claim<E: Element>(
    phi: &Phi<E>,
    claimed: &[E],
    generators: &[E],
    monitor: &mut Monitor,
) -> Result<Verdict> {
    let module = Module::of(phi);
    covers(&module, &module.all(claimed), &module.all(generators), monitor)
}

/// Whether every claimed element is in the image of φ.
pub(crate) fn check_membership<E: Element>(
    phi: &Phi<E>,
    claimed: &[E],
    hint: Hint<E::Field, E::Order, E::Vars>,
    monitor: &mut Monitor,
) -> Result<Verdict> {
    let module = Module::of(phi);
    is_generated(&module, &module.all(claimed), &module.all(phi.generators()), hint, monitor)
}

/// Suggests the cofactors of a Gröbner basis. Wrong ones cost time, and never change the verdict.
type Hint<'a, F, O, N> = &'a dyn Fn(&mut Monitor) -> Result<Vec<Vector<F, O, N>>>;

/// Whether every claimed element is a combination of the generators.
fn is_generated<F: Field, O: MonomialOrder, N: Vars>(
    module: &Module<F, O, N>,
    claimed: &[Terms<F, N>],
    generators: &[Terms<F, N>],
    hint: Hint<F, O, N>,
    monitor: &mut Monitor,
) -> Result<Verdict> {
    let is_generator = |f: &Terms<F, N>| f.is_empty() || generators.contains(f);
    if claimed.iter().all(is_generator) {
        return Ok(Verdict::Proved);
    }
    // Whatever the cofactors are, they combine to members. So does anything that those divide without remainder.
    let mut members = Vec::new();
    for cofactors in hint(monitor)? {
        monitor.step(Phase::Verification, 0, claimed.len().saturating_sub(members.len()))?;
        let mut sum = Sum::zero();
        for (cofactor, f) in cofactors.iter().zip(generators) {
            cofactor.terms().try_for_each(|term| module.add(&mut sum, term, f, monitor))?;
        }
        let member = module.remainder(sum, &[], monitor)?;
        monitor.hold(monitor.held() + module.bytes(&member))?;
        members.push(member);
    }
    let mut foreign = first_with_remainder(module, claimed, &members, monitor)?;
    // A remainder refutes membership only if the divisors are a Gröbner basis.
    if foreign.is_some() && !covers(module, &members, generators, monitor)?.is_proved() {
        let basis = reduced_basis(module, generators.to_vec(), u64::MAX, monitor)?;
        foreign = first_with_remainder(module, claimed, &basis, monitor)?;
    }
    Ok(foreign.map_or(Verdict::Proved, |element| Verdict::ForeignElement { element }))
}

/// Whether some elements are a Gröbner basis, by Buchberger's criterion, of something that has the generators.
pub(super) fn covers<F: Field, O: MonomialOrder, N: Vars>(
    module: &Module<F, O, N>,
    basis: &[Terms<F, N>],
    generators: &[Terms<F, N>],
    monitor: &mut Monitor,
) -> Result<Verdict> {
    let places: Vec<_> = (0..basis.len()).filter(|&i| !basis[i].is_empty()).collect();
    let mut pairs = Pairs::new(module);
    places.iter().try_for_each(|&i| pairs.insert(basis[i].clone(), 0, monitor))?;
    while let Some(pair) = pairs.pop(u64::MAX) {
        monitor.step(Phase::Verification, pair.sugar, pairs.pending.len())?;
        monitor.statistics.reductions += 1;
        if !pairs.reduce(&pair, monitor)?.is_empty() {
            return Ok(match pair.partner {
                Partner::Element(first) => Verdict::SPolynomial { first: places[first], second: places[pair.element] },
                Partner::Variable(variable) => Verdict::FieldEquation { element: places[pair.element], variable },
            });
        }
        monitor.statistics.zero_reductions += 1;
    }
    let missing = first_with_remainder(module, generators, basis, monitor)?;
    Ok(missing.map_or(Verdict::Proved, |generator| Verdict::MissingGenerator { generator }))
}

fn first_with_remainder<F: Field, O: MonomialOrder, N: Vars>(
    module: &Module<F, O, N>,
    dividends: &[Terms<F, N>],
    divisors: &[Terms<F, N>],
    monitor: &mut Monitor,
) -> Result<Option<usize>> {
    let nonzero = divisors.iter().filter(|g| !g.is_empty());
    let monic = nonzero.map(|g| module.monic(g.clone())).collect::<Result<Vec<_>>>()?;
    let divisors: Vec<_> = monic.iter().collect();
    for (i, f) in dividends.iter().enumerate() {
        if !horner(module, f, &divisors, monitor)?.is_empty() {
            return Ok(Some(i));
        }
    }
    Ok(None)
}

/// A remainder, by Horner's rule in the variable of highest exponent. Dividing a high power at once, as those of a
/// lex basis are, would pass through most of the monomials below it.
fn horner<F: Field, O: MonomialOrder, N: Vars>(
    module: &Module<F, O, N>,
    f: &Terms<F, N>,
    divisors: &[&Terms<F, N>],
    monitor: &mut Monitor,
) -> Result<Terms<F, N>> {
    let powers = f.iter().flat_map(|(_, term)| term.monomial.powers());
    let (x, highest) = powers.max_by_key(|&(_, exponent)| exponent).unwrap_or((0, 0));

    // f as a polynomial in x, which always has a constant term.
    let mut coefficients: BTreeMap<u32, Terms<F, N>> = [(0, Vec::new())].into();
    for (c, term) in f {
        let rest = Term { monomial: term.monomial.with_exponent(x, 0)?, ..*term };
        coefficients.entry(term.monomial.exponent(x)).or_default().push((c.clone(), rest));
    }

    let one = module.ring.field().one();
    let (mut remainder, mut previous) = (Vec::new(), highest);
    for (&exponent, coefficient) in coefficients.iter().rev() {
        let gap = Monomial::one().with_exponent(x, previous - exponent)?;
        let mut sum = Sum::zero();
        module.add(&mut sum, (&one, &gap), &remainder, monitor)?;
        module.add(&mut sum, (&one, &Monomial::one()), coefficient, monitor)?;
        remainder = module.remainder(sum, divisors, monitor)?;
        previous = exponent;
    }
    Ok(remainder)
}

#[cfg(test)]
mod tests {
    use sigbasis_algebra::{Fp, Ring};
    use sigbasis_orders::{GrevLex, VectorOrder};
    use sigbasis_runtime::Settings;

    use super::*;

    #[test]
    fn wrong_cofactors_do_not_change_the_verdict() -> Result<()> {
        let ring = Ring::<Fp<7>, GrevLex, typenum::U2>::new(["x", "y"])?;
        let module = Module { ring: ring.clone(), rank: 1, vector_order: VectorOrder::Top };
        let read = |texts: &[&str]| module.all(&texts.iter().flat_map(|text| ring.parse(text)).collect::<Vec<_>>());
        let generators = read(&["x*y-1", "x^2-y"]);
        let hint = |_: &mut Monitor| Ok([ring.parse_vector("[1,0]")?, ring.parse_vector("[x,3]")?].into());
        let verdict =
            |claimed| Monitor::run(&Settings::new(), |m| is_generated(&module, &read(claimed), &generators, &hint, m));
        assert_eq!(verdict(&["y^2-x", "x*y-1", "x^2-y"])?, Verdict::Proved);
        assert_eq!(verdict(&["y-1", "x-1"])?, Verdict::ForeignElement { element: 0 });
        Ok(())
    }
}
