//! MMM's entry points.

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Settings, Statistics};
use sigbasis_signatures::Phi;

use crate::basis::{Basis, GroebnerBasis};
use crate::mmm::{Checked, DirectSum, Keep, LinearMap, canonical, check_coordinates, images_of_staircase};
use crate::route::{Tuning, mmm::walk};

/// The reduced Gröbner basis of the kernel of a linear map, in the ring's order. See [`Mmm`] for more.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<_, _, U2>::with(Zp::new(7)?, Lex, ["x", "y"])?;
/// let points = Points::new(ring.field(), [[0, 0], [1, 1], [1, 6]])?;
/// assert_eq!(mmm(&ring, &points)?.to_string(), "y^3-y, x-y^2");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// Those of [`Mmm::kernel`].
pub fn mmm<F: Field, O: MonomialOrder, N: Vars>(
    ring: &Ring<F, O, N>,
    map: impl LinearMap<F, N>,
) -> Result<GroebnerBasis<F, O, N>> {
    Mmm::new().kernel(ring, map)
}

/// The algorithm of Marinari, Möller and Mora, for any [`LinearMap`] and any order.
///
/// Over the rationals the maps of this crate go through primes, unless the settings are exact. Other maps do not.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<_, _, U1>::with(Zp::new(101)?, Lex, ["x"])?;
/// let run = Mmm::new().run(&ring, Points::new(ring.field(), [[1], [2], [3]])?)?;
/// assert_eq!(run.staircase().len(), 3);
/// assert_eq!(run.preimage(&[2, 5, 10])?, Some(ring.parse("x^2 + 1")?));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Mmm(Settings);

impl Mmm {
    /// The algorithm with the default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same algorithm under these settings. Its results keep them.
    #[must_use]
    pub fn settings(self, settings: Settings) -> Self {
        Self(settings)
    }

    /// The reduced Gröbner basis of ker L. Each image is reduced together with its preimage.
    ///
    /// # Errors
    /// Those of the map; [`Length`](sigbasis_algebra::Error::Length) for an image outside V;
    /// [`Inapplicable`](sigbasis_algebra::Error::Inapplicable) if the kernel is seen not to be an ideal;
    /// [`TooLarge`](sigbasis_algebra::Error::TooLarge) above dimension 2²⁴; and
    /// [`Interrupted`](sigbasis_algebra::Error::Interrupted) at a limit of the settings.
    pub fn kernel<F: Field, O: MonomialOrder, N: Vars>(
        &self,
        ring: &Ring<F, O, N>,
        map: impl LinearMap<F, N>,
    ) -> Result<GroebnerBasis<F, O, N>> {
        Basis::compute(&Phi::new(ring, [])?, &self.0, |monitor| kernel(ring, &map, &[], monitor))
    }

    /// A run that keeps only the signature of each preimage. It finds the staircase and the kernel's leads in about two
    /// thirds of the work, and recovers the rest on demand.
    ///
    /// # Errors
    /// Those of [`kernel`](Self::kernel).
    pub fn run<F: Field, O: MonomialOrder, N: Vars, L: LinearMap<F, N>>(
        &self,
        ring: &Ring<F, O, N>,
        map: L,
    ) -> Result<MmmRun<F, O, N, L>> {
        let (shape, statistics) = Monitor::run(&self.0, |monitor| {
            let results = walk(ring, &map, Keep::Signatures, &[], &[], monitor)?;
            Result::<_>::Ok((results.shape, monitor.statistics))
        })?;
        let staircase = shape.signatures.iter().map(|term| *term.monomial()).collect();
        let leads = shape.leads().map(|term| *term.monomial()).collect();
        Ok(MmmRun { ring: ring.clone(), map, staircase, leads, settings: self.0.clone(), statistics })
    }
}

/// The signatures that [`Mmm::run`] found, from which the kernel, the image and preimages are recovered.
#[derive(Clone, Debug)]
pub struct MmmRun<F: Field, O: MonomialOrder, N: Vars, L> {
    ring: Ring<F, O, N>,
    map: L,
    staircase: Vec<Monomial<N>>,
    leads: Vec<Monomial<N>>,
    settings: Settings,
    statistics: Statistics,
}

impl<F: Field, O: MonomialOrder, N: Vars, L: LinearMap<F, N>> MmmRun<F, O, N, L> {
    /// The monomials whose images are independent of those of all smaller ones, ascending.
    pub fn staircase(&self) -> &[Monomial<N>] {
        &self.staircase
    }

    /// The leading monomials of the kernel's reduced basis, ascending.
    pub fn leading_monomials(&self) -> &[Monomial<N>] {
        &self.leads
    }

    /// The counts of the run.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The reduced Gröbner basis of ker L.
    ///
    /// # Errors
    /// Those of [`Mmm::kernel`].
    pub fn kernel(&self) -> Result<GroebnerBasis<F, O, N>> {
        let Self { ring, map, leads, settings, .. } = self;
        Basis::compute(&Phi::new(ring, [])?, settings, |monitor| kernel(ring, map, leads, monitor))
    }

    /// A basis of im L: the images of the staircase.
    ///
    /// # Errors
    /// Those of [`Mmm::kernel`].
    pub fn image(&self) -> Result<Vec<Vec<F::Elem>>> {
        let (field, map) = (self.ring.field(), &self.map);
        Monitor::run(&self.settings, |monitor| match map.summands() {
            Some(summands) => {
                let mut sum = DirectSum::new(field, &summands, Tuning::of(monitor).mmm);
                images_of_staircase(field, &mut sum, &self.staircase, monitor)
            }
            None => images_of_staircase(field, &mut Checked { map, field }, &self.staircase, monitor),
        })
    }

    /// The one polynomial u on the staircase with L(u) = v, or `None` if v is not in the image.
    /// For [`Points`](crate::Points) this is interpolation.
    ///
    /// # Errors
    /// Those of [`Mmm::kernel`].
    pub fn preimage(&self, vector: &[F::Elem]) -> Result<Option<Polynomial<F, O, N>>> {
        Ok(self.preimages(&[vector])?.pop().flatten())
    }

    /// The preimage of each, in one elimination, which is much faster than one at a time.
    ///
    /// # Errors
    /// Those of [`Mmm::kernel`].
    pub fn preimages(&self, vectors: &[impl AsRef<[F::Elem]>]) -> Result<Vec<Option<Polynomial<F, O, N>>>> {
        let vectors: Vec<_> = vectors.iter().map(|vector| canonical(self.ring.field(), vector.as_ref())).collect();
        vectors.iter().try_for_each(|vector| check_coordinates(self.map.dimension(), vector))?;
        Monitor::run(&self.settings, |monitor| {
            let results = walk(&self.ring, &self.map, Keep::Preimages, &self.leads, &vectors, monitor)?;
            let exists: Vec<bool> = results.shape.polys.iter().map(Option::is_some).collect();
            let polys = results.elements(&self.ring, 0..1, monitor)?.into_iter().zip(&exists);
            Ok(polys.skip(exists.len() - vectors.len()).map(|(u, exists)| exists.then_some(u)).collect())
        })
    }
}

/// The elements of the reduced basis of ker L, given any leads that are known.
fn kernel<F: Field, O: MonomialOrder, N: Vars>(
    ring: &Ring<F, O, N>,
    map: &impl LinearMap<F, N>,
    leads: &[Monomial<N>],
    monitor: &mut Monitor,
) -> Result<Vec<Polynomial<F, O, N>>> {
    walk(ring, map, Keep::Preimages, leads, &[], monitor)?.elements(ring, 0..1, monitor)
}
