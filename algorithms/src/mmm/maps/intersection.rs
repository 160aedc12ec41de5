//! The direct sum of maps, whose kernel is the intersection of theirs.

use ark_std::{boxed::Box, string::String, vec::Vec};

use sigbasis_algebra::{Field, Monomial, Result, Vars, Zp};
use sigbasis_runtime::{Monitor, digest};

use crate::mmm::map::{Images, LinearMap, ModularMap, Parent, check_coordinates};

/// The map f ↦ (L₁(f), …, Lₛ(f)), whose kernel is the intersection of their kernels. Its preimages are those of the
/// Chinese remainder theorem.
///
/// ```
/// use sigbasis::{Intersection, prelude::*};
///
/// let ring = Ring::<Fp<7>, Lex, U1>::new(["x"])?;
/// let a = groebner_basis(&[ring.parse("x^2")?])?.quotient_ring()?;
/// let b = groebner_basis(&[ring.parse("x^2 - x")?])?.quotient_ring()?;
/// assert_eq!(mmm(&ring, Intersection::new([a, b]))?.to_string(), "x^3-x^2");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Intersection<L>(Vec<L>);

impl<L> Intersection<L> {
    /// The sum of these maps. For maps of several types, pass each as a `&dyn LinearMap`.
    pub fn new(maps: impl IntoIterator<Item = L>) -> Self {
        Self(maps.into_iter().collect())
    }
}

impl<F: Field, N: Vars, L: LinearMap<F, N>> LinearMap<F, N> for Intersection<L> {
    fn dimension(&self) -> usize {
        self.0.iter().map(L::dimension).fold(0, usize::saturating_add)
    }

    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
        Ok(self.0.iter().map(|map| map.image(monomial)).collect::<Result<Vec<_>>>()?.concat())
    }

    fn check(&self, field: &F, names: &[String]) -> Result<()> {
        self.0.iter().try_for_each(|map| map.check(field, names))
    }

    fn images<'a>(&'a self, field: &'a F) -> Box<dyn Images<F, N> + 'a> {
        Box::new(Sum(self.0.iter().map(|map| map.images(field)).collect()))
    }

    fn modular(&self) -> Option<Box<dyn ModularMap<N> + '_>> {
        Some(Box::new(Sum(self.0.iter().map(L::modular).collect::<Option<_>>()?)))
    }
}

struct Sum<T: ?Sized>(Vec<Box<T>>);

impl<F: Field, N: Vars> Images<F, N> for Sum<dyn Images<F, N> + '_> {
    fn dimension(&self) -> usize {
        self.0.iter().map(|map| map.dimension()).fold(0, usize::saturating_add)
    }

    fn image(&mut self, monomial: &Monomial<N>, parent: Parent<F>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let (mut image, held) = (Vec::new(), self.bytes());
        for map in &mut self.0 {
            let part = image.len()..image.len() + map.dimension();
            let parent = parent.and_then(|(x, image)| Some((x, image.get(part.clone())?)));
            let own = monitor.holding(held - map.bytes(), |monitor| map.image(monomial, parent, monitor))?;
            check_coordinates(part.len(), &own)?;
            image.extend(own);
        }
        Ok(image)
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(|map| map.bytes()).sum()
    }
}

impl<N: Vars> ModularMap<N> for Sum<dyn ModularMap<N> + '_> {
    fn digest(&self) -> u64 {
        self.0.iter().fold(0, |all, map| digest(&(all, map.digest())))
    }

    fn modulo(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Box<dyn Images<Zp, N> + '_>>> {
        let maps = self.0.iter().map(|map| map.modulo(field, monitor)).collect::<Result<Option<Vec<_>>>>()?;
        Ok(maps.map(|maps| Box::new(Sum(maps)) as _))
    }
}
