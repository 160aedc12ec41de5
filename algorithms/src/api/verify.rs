//! The proof or refutation of a claimed basis.

use sigbasis_algebra::{Element, Result};
use sigbasis_orders::AnyOrder;
use sigbasis_runtime::{Monitor, Settings};
use sigbasis_signatures::{Generators, Phi};

use super::with_cofactors;
use crate::basis::moved;
use crate::gvw::{Goal, GvwTask};
use crate::textbook::{check_claim, check_membership, verdict::Verdict};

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
        let verdict = check_claim(target, claimed, phi.generators(), monitor)?;
        if !verdict.is_proved() {
            return Ok(verdict);
        }
        // Membership does not depend on the order, and grevlex has the smallest cofactors.
        let ring = phi.ring().with_order(AnyOrder::GrevLex)?;
        let (phi, claimed) = (moved(phi.generators(), &ring, monitor)?, moved(claimed, &ring, monitor)?);
        let hint = |monitor: &mut Monitor| {
            let pairs = with_cofactors(&phi, &GvwTask::usual(Goal::Cofactors), monitor)?;
            Ok(pairs.into_iter().map(|(_, cofactors)| cofactors).collect())
        };
        check_membership(&phi, claimed.generators(), &hint, monitor)
    })
}
