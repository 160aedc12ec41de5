//! The check that a list is a reduced Gröbner basis as it stands.

use sigbasis_algebra::{Element, Error, Field, Result};
use sigbasis_runtime::{Monitor, Set};
use sigbasis_signatures::Phi;

use super::division::{Module, lead};
use super::verify::covers;

/// Fails unless φ's generators are monic, ascending and interreduced, and meet Buchberger's criterion.
pub(crate) fn check_reduced<E: Element>(phi: &Phi<E>, monitor: &mut Monitor) -> Result<()> {
    let require = |holds: bool, otherwise| if holds { Ok(()) } else { Err(Error::Inapplicable(otherwise)) };
    let (module, one) = (Module::of(phi), phi.ring().field().one());
    let basis = module.all(phi.generators());
    require(basis.iter().all(|g| g.last().is_some_and(|(c, _)| *c == one)), "an element of the basis is not monic")?;
    let ascends = basis.is_sorted_by(|f, g| module.compare(lead(f), lead(g)).is_lt());
    require(ascends, "the elements of the basis do not ascend")?;

    // Only a smaller lead can divide a term. One that passed once passes again, unless it has become a lead.
    let mut standard = Set::default();
    for (i, g) in basis.iter().enumerate() {
        for (_, term) in g {
            if standard.insert(*term) {
                monitor.tick(i)?;
                require(!basis[..i].iter().any(|f| lead(f).divides(term)), "the basis is not reduced")?;
            }
        }
        standard.remove(lead(g));
    }
    require(covers(&module, &basis, &[], monitor)?.is_proved(), "the elements are not a Gröbner basis")
}
