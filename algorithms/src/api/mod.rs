//! The algorithms that compute a basis, as values that a caller configures.

mod driven;
mod gvw;
mod gvw_kit;
mod map_kit;
mod mmm;
mod recovery;
pub mod research;
mod trace;
mod verify;

pub use gvw::{Gvw, GvwRun, StrongBasis};
pub use gvw_kit::{check_criterion, check_selection};
pub use map_kit::check_linear_map;
pub use mmm::{Mmm, MmmRun, mmm};
pub(crate) use recovery::with_cofactors;
pub use recovery::{Cofactors, Syzygies};
use sigbasis_algebra::{Element, Result};
use sigbasis_runtime::{Monitor, Settings};
use sigbasis_signatures::internals::Target;
use sigbasis_signatures::{Generators, Phi};
pub use trace::{Replayed, Trace};
pub use verify::verify;

use crate::basis::eliminated;
use crate::basis::{Basis, Truncated};
use crate::f4::F4Task;
use crate::macaulay::{Inputs, Task};
use crate::route::{self, Computed, Request, Tuning};
use crate::textbook;

/// The reduced Gröbner basis of some polynomials or vectors, by the fastest route. See [`Auto`] for settings.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let basis = groebner_basis(&[ring.parse("x*y - 1")?, ring.parse("x^2 - y")?])?;
/// assert_eq!(basis.to_string(), "y^2-x, x*y-1, x^2-y");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// Those of [`Algorithm::basis`].
pub fn groebner_basis<G: Generators>(generators: G) -> Result<Basis<G::Element>> {
    Auto::new().basis(generators)
}

/// The reduced basis of the members of an ideal or a submodule in which some variables, counted from 0, do not occur.
///
/// It stays in the same ring. Only the elements that are wanted are reduced and, over the rationals, reconstructed. See
/// [`Auto::eliminate`] for settings.
///
/// ```
/// use sigbasis::{eliminate, prelude::*};
///
/// let ring = Ring::<Fp<7>, GrevLex, U3>::new(["t", "x", "y"])?;
/// let cusp = eliminate(&[ring.parse("x - t^2")?, ring.parse("y - t^3")?], &[0])?;
/// assert_eq!(cusp.to_string(), "x^3-y^2");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// [`NoSuchVariable`](sigbasis_algebra::Error::NoSuchVariable), and those of [`Algorithm::basis`].
pub fn eliminate<G: Generators>(generators: G, variables: &[usize]) -> Result<Basis<G::Element>> {
    Auto::new().eliminate(generators, variables)
}

impl Auto {
    /// [`eliminate`] under these settings.
    ///
    /// # Errors
    /// Those of [`eliminate`].
    pub fn eliminate<G: Generators>(&self, generators: G, variables: &[usize]) -> Result<Basis<G::Element>> {
        let phi = generators.to_phi()?;
        Basis::compute(&phi, &self.0, |monitor| eliminated(&phi, variables, monitor))
    }
}

/// A way to compute the reduced Gröbner basis: [`Auto`], [`Gvw`], [`F4`] or [`Buchberger`]. All give the same one.
/// The trait is sealed.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let generators = [ring.parse("x^2 - y^2")?, ring.parse("x*y")?];
/// let f4 = F4::new().settings(Settings::new().exact(true));
/// assert_eq!(f4.basis(&generators)?, Buchberger::new().basis(&generators)?);
/// assert_eq!(f4.truncated(&generators, 2)?.elements().len(), 2);
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an algorithm for bases",
    note = "the algorithms are `Auto`, `Gvw`, `F4` and `Buchberger`"
)]
pub trait Algorithm: Compute {
    /// The same algorithm under these settings. Its results keep them, for what is computed from them.
    #[must_use]
    fn settings(self, settings: Settings) -> Self;

    /// The reduced Gröbner basis.
    ///
    /// # Errors
    /// Those of [`Generators::to_phi`]; [`Interrupted`](sigbasis_algebra::Error::Interrupted) at a limit of the settings;
    /// [`ExponentOverflow`](sigbasis_algebra::Error::ExponentOverflow); and
    /// [`Order`](sigbasis_algebra::Error::Order) if a module order does not suit the ring.
    fn basis<G: Generators>(&self, generators: G) -> Result<Basis<G::Element>> {
        let phi = generators.to_phi()?;
        Basis::compute(&phi, self.own_settings(), |monitor| Ok(self.compute(&phi, u64::MAX, monitor)?.elements))
    }

    /// What the pairs up to a total degree give. For homogeneous generators it is the reduced basis's elements up to
    /// that degree.
    ///
    /// # Errors
    /// Those of [`basis`](Self::basis).
    fn truncated<G: Generators>(&self, generators: G, degree: u64) -> Result<Truncated<G::Element>> {
        let phi = generators.to_phi()?;
        Monitor::run(self.own_settings(), |monitor| {
            let Computed { elements, truncated } = self.compute(&phi, degree, monitor)?;
            Ok(Truncated::new(&phi, elements, degree, !truncated, monitor.statistics))
        })
    }
}

pub trait Compute: Sized {
    fn own_settings(&self) -> &Settings;

    /// What the pairs up to a degree give.
    fn compute<E: Element>(&self, phi: &Phi<E>, max_degree: u64, monitor: &mut Monitor) -> Result<Computed<E>>;
}

/// Runs a task whose inputs are φ's generators, and whose results lie in φ's target.
fn run<E: Element>(phi: &Phi<E>, task: &impl Task<E::Order>, monitor: &mut Monitor) -> Result<Computed<E>> {
    let results = route::run(phi.ring().field(), &Inputs::of(phi.generators()), &Target::of(phi), task, monitor)?;
    let truncated = results.shape.truncated;
    Ok(Computed { elements: results.elements(phi.ring(), 0..phi.rank(), monitor)?, truncated })
}

macro_rules! algorithm {
    ($(#[$doc:meta])* $name:ident, |$phi:ident, $max_degree:ident, $monitor:ident| $compute:expr) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Default)]
        pub struct $name(Settings);

        impl $name {
            /// The algorithm with the default settings.
            pub fn new() -> Self {
                Self::default()
            }
        }

        impl Algorithm for $name {
            fn settings(self, settings: Settings) -> Self {
                Self(settings)
            }
        }

        impl Compute for $name {
            fn own_settings(&self) -> &Settings {
                &self.0
            }

            fn compute<E: Element>(&self, $phi: &Phi<E>, $max_degree: u64, $monitor: &mut Monitor) -> Result<Computed<E>> {
                $compute
            }
        }
    };
}

algorithm!(
    /// The fastest route: it shrinks the problem, and then steps GVW, F4 and changes of order in turn until one of them
    /// arrives. [`Statistics::route`](sigbasis_runtime::Statistics::route) names the winner. See [`Algorithm`].
    Auto,
    |phi, max_degree, monitor| route::basis(phi, Request { max_degree, ..Request::WHOLE }, monitor)
);
algorithm!(
    /// Faugère's F4. Unless the settings are exact it may reduce random combinations of its rows, and is then wrong with
    /// chance below 2⁻⁶⁴. See [`Algorithm`].
    F4,
    |phi, max_degree, monitor| run(phi, &F4Task { max_degree, tuning: Tuning::of(monitor).f4 }, monitor)
);
algorithm!(
    /// Buchberger's algorithm in plain arithmetic. It is slow, and shares nothing with the others, so it can judge them.
    /// See [`Algorithm`].
    Buchberger,
    |phi, max_degree, monitor| Ok(Computed { elements: textbook::buchberger(phi, max_degree, monitor)?, truncated: true })
);
