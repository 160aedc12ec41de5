//! The built-in maps, and their direct sums, as a walk reads them.
//!
//! A map of a user's type is a type parameter of the walk. The built-in ones come here instead, since they keep tables
//! during a walk, and over the rationals have images modulo primes.

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Monomial, Result, Vars};
use sigbasis_runtime::{Monitor, Seed};

use super::Points;
use crate::mmm::map::{Checked, Images, LinearMap, Parent, check_coordinates};
use crate::mmm::quotient::NormalForms;
use crate::mmm::{Quotient, Tuning};

/// A map of this crate.
pub enum BuiltIn<'a, F: Field, N: Vars> {
    Points(&'a Points<F>),
    Quotient(Quotient<'a, F, N>),
}

impl<F: Field, N: Vars> BuiltIn<'_, F, N> {
    /// Feeds the whole map to a seed.
    pub fn hash_into(&self, seed: &mut Seed) {
        match self {
            Self::Points(points) => points.hash_into(seed),
            Self::Quotient(quotient) => quotient.hash_into(seed),
        }
    }
}

/// One map of a direct sum.
pub enum Summand<'a, F: Field, N: Vars> {
    BuiltIn(BuiltIn<'a, F, N>),
    /// A user's map beside a built-in one. They can share a list only as trait objects, so it is one already.
    Foreign(&'a dyn LinearMap<F, N>),
}

impl<'a, F: Field, N: Vars> Summand<'a, F, N> {
    pub fn built_in(&self) -> Option<&BuiltIn<'a, F, N>> {
        match self {
            Self::BuiltIn(map) => Some(map),
            Self::Foreign(_) => None,
        }
    }
}

/// The map f ↦ (L₁(f), …, Lₛ(f)) during one walk.
pub struct DirectSum<'a, F: Field, N: Vars>(Vec<SummandImages<'a, F, N>>);

enum SummandImages<'a, F: Field, N: Vars> {
    Points(Checked<'a, F, Points<F>>),
    NormalForms(NormalForms<'a, F, N>),
    Foreign(Checked<'a, F, dyn LinearMap<F, N> + 'a>),
}

impl<'a, F: Field, N: Vars> DirectSum<'a, F, N> {
    pub fn new(field: &'a F, summands: &'a [Summand<'a, F, N>], tuning: Tuning) -> Self {
        let start = |summand: &'a Summand<F, N>| match summand {
            Summand::BuiltIn(BuiltIn::Points(map)) => SummandImages::Points(Checked { map: *map, field }),
            Summand::BuiltIn(BuiltIn::Quotient(map)) => SummandImages::NormalForms(NormalForms::new(map, tuning)),
            Summand::Foreign(map) => SummandImages::Foreign(Checked { map: *map, field }),
        };
        Self(summands.iter().map(start).collect())
    }

    /// The only summand, if that is a quotient ring.
    pub fn as_normal_forms(&mut self) -> Option<&mut NormalForms<'a, F, N>> {
        match &mut self.0[..] {
            [SummandImages::NormalForms(map)] => Some(map),
            _ => None,
        }
    }
}

impl<F: Field, N: Vars> Images<F, N> for DirectSum<'_, F, N> {
    fn dimension(&self) -> usize {
        self.0.iter().map(SummandImages::dimension).fold(0, usize::saturating_add)
    }

    fn image(&mut self, monomial: &Monomial<N>, parent: Parent<F>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let (mut image, all_bytes) = (Vec::new(), self.bytes());
        for map in &mut self.0 {
            let coordinates = image.len()..image.len() + map.dimension();
            let parent = parent.and_then(|(x, image)| Some((x, image.get(coordinates.clone())?)));
            let part = monitor.holding(all_bytes - map.bytes(), |monitor| map.image(monomial, parent, monitor))?;
            check_coordinates(coordinates.len(), &part)?;
            image.extend(part);
        }
        Ok(image)
    }

    fn bytes(&self) -> usize {
        self.0.iter().map(SummandImages::bytes).sum()
    }
}

impl<F: Field, N: Vars> Images<F, N> for SummandImages<'_, F, N> {
    fn dimension(&self) -> usize {
        match self {
            Self::Points(map) => Images::<F, N>::dimension(map),
            Self::NormalForms(map) => map.dimension(),
            Self::Foreign(map) => map.dimension(),
        }
    }

    fn image(&mut self, monomial: &Monomial<N>, parent: Parent<F>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        match self {
            Self::Points(map) => map.image(monomial, parent, monitor),
            Self::NormalForms(map) => map.image(monomial, parent, monitor),
            Self::Foreign(map) => map.image(monomial, parent, monitor),
        }
    }

    fn bytes(&self) -> usize {
        match self {
            Self::NormalForms(map) => map.bytes(),
            Self::Points(_) | Self::Foreign(_) => 0,
        }
    }
}
