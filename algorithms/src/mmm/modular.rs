//! MMM over the rationals: a whole walk modulo each prime.

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Rational, Result, Vars, Zp};
use sigbasis_runtime::{Monitor, digest};

use super::{map::ModularMap, walk::Walk};
use crate::engine::Results;
use crate::modular::{self, Modular};

impl<N: Vars> Walk<'_, N> {
    /// Walks modulo primes, for the rationals, which `F` must be.
    pub fn lift<F: Field>(
        &self,
        map: &dyn ModularMap<N>,
        vectors: &[Vec<F::Elem>],
        monitor: &mut Monitor,
    ) -> Result<Results<F, N>> {
        let vectors: Vec<Vec<_>> = vectors.iter().map(|v| v.iter().map(modular::as_rational::<F>).collect()).collect();
        let digest = digest(&(map.digest(), &vectors));
        modular::lift(&mut ModularWalk { walk: self, map, vectors }, digest, monitor)
    }
}

struct ModularWalk<'a, N: Vars> {
    walk: &'a Walk<'a, N>,
    map: &'a dyn ModularMap<N>,
    vectors: Vec<Vec<&'a Rational>>,
}

impl<N: Vars> Modular<N> for ModularWalk<'_, N> {
    fn full(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, N>>> {
        let vectors = self.vectors.iter().map(|vector| vector.iter().map(|c| modular::image(c, field)).collect());
        let Some(vectors) = vectors.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let Some(mut map) = self.map.modulo(field, monitor)? else { return Ok(None) };
        Ok(Some(self.walk.run(field, &mut *map, &vectors, monitor)?.into_results()))
    }
}
