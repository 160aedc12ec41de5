//! GVW in MMM style, as in the section of that name of Sun, *Signature-Based Gröbner Basis Algorithms — Extended MMM
//! Algorithm for computing Gröbner bases*. It is the specification of the signatures that the matrix engine finds.

use ark_std::vec::Vec;

use sigbasis_algebra::{Element, Field, Monomial, Result, Vars};
use sigbasis_orders::ModuleOrder;
use sigbasis_runtime::{Map, Monitor, Phase, Settings};
use sigbasis_signatures::{Generators, Signature};

use super::division::{Module, Sum, Terms, lead};
use super::source::Source;

/// What [`gvw_in_mmm_style`] finds. Both lists ascend by signature, and depend only on φ and the orders.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LiteralRun<N: Vars> {
    /// The signature and the leading term of each element of the minimal strong Gröbner basis.
    pub strong_basis: Vec<(Signature<N>, Signature<N>)>,
    /// The minimal signatures of syzygies.
    pub syzygies: Vec<Signature<N>>,
}

/// GVW as plain linear algebra: for each monomial m of k\[X\]^m in turn, is φ(m) in the span of the earlier images?
///
/// It finds the signatures m·eᵢ with deg m + deg fᵢ ≤ `degree`. It is slow, and is meant to be read and tested against.
///
/// ```
/// use sigbasis::{Signature, gvw_in_mmm_style, prelude::*};
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let found = gvw_in_mmm_style(&ring.variables::<2>()?, &Schreyer, 5, &Settings::new())?;
/// assert_eq!(found.strong_basis.len(), 2);
/// assert_eq!(found.syzygies, [Signature::new(Monomial::new([1, 0])?, 1)]); // x·e₂ − y·e₁
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// [`Inapplicable`](sigbasis_algebra::Error::Inapplicable) if the generators are not homogeneous and infinitely many
/// signatures lie below one within the bound, as under POT or lex; [`TooLarge`](sigbasis_algebra::Error::TooLarge)
/// past 2^18 signatures; a module order that does not suit the ring; and those of the generators and the settings.
pub fn gvw_in_mmm_style<E: Element>(
    generators: impl Generators<Element = E>,
    module_order: &impl ModuleOrder,
    degree: u64,
    settings: &Settings,
) -> Result<LiteralRun<E::Vars>> {
    let phi = generators.to_phi()?;
    let (module, field) = (Module::of(&phi), phi.ring().field());
    let f = module.all(phi.generators());
    Monitor::run(settings, |monitor| {
        let mut found = LiteralRun { strong_basis: Vec::new(), syzygies: Vec::new() };
        // A linear basis of the images so far: monic elements, each under its own lead.
        let mut image: Map<_, Terms<E::Field, E::Vars>> = Map::default();
        let source = Source::new(&module, &f);
        for m in source.monomials(module_order, degree, monitor)? {
            let signature = Signature::new(Monomial::new(m.monomial.iter().copied())?, m.index);
            monitor.step(Phase::Mmm, m.degree, 0)?;
            if found.syzygies.iter().any(|syzygy| syzygy.divides(&signature)) {
                monitor.statistics.syzygy_criterion += 1;
                continue;
            }
            let mut sum = Sum::zero();
            module.add(&mut sum, (&field.one(), signature.monomial()), &f[m.index], monitor)?;
            let reduced = module.reduce(sum, &|term| Some((Monomial::one(), image.get(term)?)), 1, monitor)?;
            monitor.statistics.reductions += 1;
            if reduced.is_empty() {
                monitor.statistics.zero_reductions += 1;
                found.syzygies.extend((m.degree <= degree).then_some(signature));
                continue;
            }
            let pair = (signature, Signature::new(lead(&reduced).monomial, lead(&reduced).position));
            if m.degree <= degree && !found.strong_basis.iter().any(|earlier| is_multiple(&pair, earlier)) {
                found.strong_basis.push(pair);
            }
            monitor.hold(monitor.held() + module.bytes(&reduced))?;
            image.insert(*lead(&reduced), module.monic(reduced));
        }
        Ok(found)
    })
}

/// Whether one monomial takes both the signature and the lead of a pair to those of the other.
fn is_multiple<N: Vars>(
    (s, lead): &(Signature<N>, Signature<N>),
    (of_s, of_lead): &(Signature<N>, Signature<N>),
) -> bool {
    of_s.divides(s)
        && of_lead.divides(lead)
        && s.monomial().checked_div(of_s.monomial()) == lead.monomial().checked_div(of_lead.monomial())
}
