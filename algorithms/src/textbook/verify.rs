//! The proof or refutation of a claimed basis.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_algebra::{Element, Field, Monomial, Result, Vars, Vector};
use sigbasis_orders::{AnyOrder, MonomialOrder};
use sigbasis_runtime::{Monitor, Phase, Settings};
use sigbasis_signatures::{Generators, Phi};

use super::buchberger::reduced_basis;
use super::division::{Module, Sum, Term, Terms};
use super::pairs::{Pairs, Partner};
use super::verdict::Verdict;
use crate::engine::{Goal, GvwTask};
use crate::{api::with_cofactors, basis::moved};

/// Proves or refutes that some elements are a Gröbner basis, reduced or not, of what the generators generate.
///
/// Every step is plain polynomial arithmetic: the S-polynomials and the generators must leave no remainder, and each
/// element must be a combination of the generators. The matrix engine only suggests the cofactors for that.
///
/// ```
/// use sigbasis::{Verdict, prelude::*, verify};
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let generators = [ring.parse("x*y - 1")?, ring.parse("x^2 - y")?];
/// let verdict = |claimed: &[_]| verify(&generators, claimed, &Settings::new());
/// assert!(verdict(&groebner_basis(&generators)?)?.is_proved());
/// assert!(matches!(verdict(&generators)?, Verdict::SPolynomial { first: 0, second: 1, .. }));
/// assert!(matches!(verdict(&[ring.one()])?, Verdict::ForeignElement { element: 0, .. }));
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// Those of [`Algorithm::basis`](crate::Algorithm::basis), for the claimed elements as for the generators. A false
/// claim is a [`Verdict`], and no error.
pub fn verify<E: Element>(
    generators: impl Generators<Element = E>,
    claimed: &[E],
    settings: &Settings,
) -> Result<Verdict> {
    let phi = generators.to_phi()?;
    // Without generators, the claim alone tells the rank.
    let target = match phi.generators() {
        [] => &Phi::new(phi.ring(), claimed.iter().cloned())?.with_vector_order(phi.vector_order()),
        _ => &phi,
    };
    claimed.iter().try_for_each(|f| target.check_element(f))?;
    Monitor::run(settings, |monitor| {
        let module = Module::of(target);
        let verdict = covers(&module, &module.all(claimed), &module.all(phi.generators()), monitor)?;
        if !verdict.is_proved() {
            return Ok(verdict);
        }
        // Membership does not depend on the order, and grevlex has the smallest cofactors.
        let ring = phi.ring().with_order(AnyOrder::GrevLex)?;
        let (phi, claimed) = (moved(phi.generators(), &ring, monitor)?, moved(claimed, &ring, monitor)?);
        let module = Module::of(&phi);
        let hint = |monitor: &mut Monitor| {
            let pairs = with_cofactors(&phi, &GvwTask::usual(Goal::Cofactors), monitor)?;
            Ok(pairs.into_iter().map(|(_, cofactors)| cofactors).collect())
        };
        is_generated(&module, &module.all(claimed.generators()), &module.all(phi.generators()), &hint, monitor)
    })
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
    let monic: Vec<_> = divisors.iter().filter(|g| !g.is_empty()).map(|g| module.monic(g.clone())).collect();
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
    let highest = f.iter().flat_map(|(_, term)| term.monomial.powers()).max_by_key(|power| power.1);
    let (x, one) = (highest.map_or(0, |power| power.0), module.ring.field().one());
    let mut coefficients: BTreeMap<u32, Terms<F, N>> = [(0, Vec::new())].into();
    for (c, term) in f {
        let rest = Term { monomial: term.monomial.with_exponent(x, 0)?, ..*term };
        coefficients.entry(term.monomial.exponent(x)).or_default().push((c.clone(), rest));
    }
    let (mut remainder, mut above) = (Vec::new(), highest.map_or(0, |power| power.1));
    for (&exponent, coefficient) in coefficients.iter().rev() {
        let mut sum = Sum::zero();
        module.add(&mut sum, (&one, &Monomial::one().with_exponent(x, above - exponent)?), &remainder, monitor)?;
        module.add(&mut sum, (&one, &Monomial::one()), coefficient, monitor)?;
        (remainder, above) = (module.remainder(sum, divisors, monitor)?, exponent);
    }
    Ok(remainder)
}

#[cfg(test)]
mod tests {
    use sigbasis_algebra::{Fp, Ring};
    use sigbasis_orders::{GrevLex, VectorOrder};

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
