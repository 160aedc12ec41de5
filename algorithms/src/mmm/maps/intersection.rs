//! The intersection of the kernels of several maps.

use ark_std::{string::String, vec, vec::Vec};

use sigbasis_algebra::{Field, Monomial, Result, Vars};

use super::Summand;
use crate::mmm::map::{LinearMap, check_coordinates};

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
        let mut image = Vec::new();
        for map in &self.0 {
            let part = map.image(monomial)?;
            check_coordinates(map.dimension(), &part)?;
            image.extend(part);
        }
        Ok(image)
    }

    fn step(&self, variable: usize, image: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let (mut stepped, mut rest) = (Vec::new(), image);
        for map in &self.0 {
            let part = rest.split_off(..map.dimension())?;
            stepped.extend(map.step(variable, part).filter(|new| new.len() == part.len())?);
        }
        Some(stepped)
    }

    fn check(&self, field: &F, names: &[String]) -> Result<()> {
        self.0.iter().try_for_each(|map| map.check(field, names))
    }

    fn summands(&self) -> Option<Vec<Summand<'_, F, N>>> {
        let summands = self.0.iter().flat_map(|map| map.summands().unwrap_or_else(|| vec![Summand::Foreign(map)]));
        let summands: Vec<_> = summands.collect();
        summands.iter().any(|summand| summand.built_in().is_some()).then_some(summands)
    }
}
