//! The way to the kernel of a linear map: modulo primes or over the field itself, by Krylov sequences or by the walk.

use ark_std::{boxed::Box, vec::Vec};

use sigbasis_algebra::internals::{AsRationals, hash_elements};
use sigbasis_algebra::{Field, Monomial, Result, Ring, Vars, Zp};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Seed};

use super::Tuning;
use crate::macaulay::Results;
use crate::mmm::{BuiltIn, Checked, DirectSum, Found, Images, Keep, LinearMap, Points, Quotient, ReducedBasis};
use crate::mmm::{Staircase, Summand, Walk};
use crate::modular::{self, Modular};

/// When to try Krylov sequences before the walk.
#[derive(Clone, Copy, Debug)]
pub struct KrylovTuning {
    /// The least dimension at which they are faster.
    pub min_dimension: usize,
    /// The least size of the field, in percent of the dimension. Below it their random choices too often fail.
    pub min_field_percent: usize,
}

impl KrylovTuning {
    pub fn pays(&self, field: &impl Field, dimension: usize) -> bool {
        let min_size = dimension.saturating_mul(self.min_field_percent) / 100;
        dimension >= self.min_dimension && field.size().is_some_and(|size| size >= min_size.into())
    }
}

/// The kernel of a map, and then the preimages of some vectors. The signatures are the staircase.
pub fn walk<F: Field, O: MonomialOrder, N: Vars, L: LinearMap<F, N>>(
    ring: &Ring<F, O, N>,
    map: &L,
    keep: Keep,
    leads: &[Monomial<N>],
    vectors: &[Vec<F::Elem>],
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    let field = ring.field();
    map.check(field, ring.names())?;
    let walk =
        Walk { variables: ring.names().len(), order: ring.order(), keep, leads, tuning: Tuning::of(monitor).mmm };
    match map.summands() {
        Some(summands) => on_summands(&walk, field, &summands, vectors, monitor),
        None => Ok(walk.run(field, &mut Checked { map, field }, vectors, monitor)?.into_results()),
    }
}

/// The same for a direct sum. Over the rationals it goes through primes, if all summands are built in.
pub(super) fn on_summands<F: Field, O: MonomialOrder, N: Vars>(
    walk: &Walk<O, N>,
    field: &F,
    summands: &[Summand<F, N>],
    vectors: &[Vec<F::Elem>],
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    if const { F::IS_RATIONALS }
        && !monitor.is_exact()
        && let Some(rationals) = F::AS_RATIONALS
        && let Some(maps) = summands.iter().map(Summand::built_in).collect::<Option<Vec<_>>>()
    {
        let mut seed = Seed::of(&(maps.len(), vectors.len()));
        vectors.iter().for_each(|vector| hash_elements(field, vector, &mut seed));
        maps.iter().for_each(|map| map.hash_into(&mut seed));
        return lift(rationals, &seed, &|field, monitor| modulo(walk, &maps, vectors, field, monitor), monitor);
    }
    Ok(over_the_field(walk, field, summands, vectors, monitor)?.into_results())
}

fn over_the_field<F: Field, O: MonomialOrder, N: Vars>(
    walk: &Walk<O, N>,
    field: &F,
    summands: &[Summand<F, N>],
    vectors: &[Vec<F::Elem>],
    monitor: &mut Monitor,
) -> Result<Found<F, N>> {
    let mut map = DirectSum::new(field, summands, walk.tuning);
    let is_kernel_alone = walk.keep == Keep::Preimages && vectors.is_empty();
    if is_kernel_alone
        && let Some(normal_forms) = map.as_normal_forms()
        && Tuning::of(monitor).krylov.pays(field, normal_forms.dimension())
        && let Some(found) = walk.in_shape_position(normal_forms, monitor)?
    {
        return Ok(found);
    }
    walk.run(field, &mut map, vectors, monitor)
}

/// The walk on maps over the rationals modulo a prime, unless that divides a denominator.
fn modulo<F: Field, O: MonomialOrder, N: Vars>(
    walk: &Walk<O, N>,
    maps: &[&BuiltIn<F, N>],
    vectors: &[Vec<F::Elem>],
    field: &Zp,
    monitor: &mut Monitor,
) -> Result<Option<Found<Zp, N>>> {
    let vectors = vectors.iter().map(|vector| vector.iter().map(|a| residue::<F>(a, field)).collect());
    let Some(vectors) = vectors.collect::<Option<Vec<_>>>() else { return Ok(None) };
    let maps = maps.iter().map(|map| MapModulo::new(map, field, monitor));
    let Some(maps) = maps.collect::<Result<Option<Vec<_>>>>()? else { return Ok(None) };
    let summands: Vec<_> = maps.iter().map(MapModulo::as_summand).collect();
    over_the_field(walk, field, &summands, &vectors, monitor).map(Some)
}

/// A built-in map over the rationals, modulo a prime.
enum MapModulo<'a, N: Vars> {
    Points(Points<Zp>),
    Quotient(Box<dyn ReducedBasis<Zp, N>>, &'a Staircase<N>),
}

impl<'a, N: Vars> MapModulo<'a, N> {
    fn new<F: Field>(map: &BuiltIn<'a, F, N>, field: &Zp, monitor: &mut Monitor) -> Result<Option<Self>> {
        monitor.check()?;
        Ok(match map {
            BuiltIn::Points(points) => points.map_to(field, |a| residue::<F>(a, field)).map(Self::Points),
            BuiltIn::Quotient(Quotient { basis, staircase, .. }) => {
                basis.modulo(field, monitor)?.map(|basis| Self::Quotient(basis, staircase))
            }
        })
    }

    fn as_summand(&self) -> Summand<'_, Zp, N> {
        Summand::BuiltIn(match self {
            Self::Points(points) => BuiltIn::Points(points),
            Self::Quotient(basis, staircase) => BuiltIn::Quotient(Quotient::new(&**basis, staircase)),
        })
    }
}

/// What MMM finds modulo a prime, unless that divides a denominator.
pub type AtPrime<'a, N> = dyn Fn(&Zp, &mut Monitor) -> Result<Option<Found<Zp, N>>> + Sync + 'a;

impl<N: Vars> Modular<N> for &AtPrime<'_, N> {
    fn full(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, N>>> {
        Ok(self(field, monitor)?.map(Found::into_results))
    }
}

/// The results over the rationals, from those modulo primes. `seed` has taken in the whole input.
pub fn lift<F: Field, N: Vars>(
    rationals: AsRationals<F>,
    seed: &Seed,
    mut at_prime: &AtPrime<N>,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    modular::through_images(rationals, &mut at_prime, seed, Tuning::of(monitor).modular, monitor)
}

/// A rational number modulo a prime, unless that divides its denominator.
pub(super) fn residue<F: Field>(a: &F::Elem, field: &Zp) -> Option<u32> {
    modular::image(F::AS_RATIONALS?.fraction(a), field)
}
