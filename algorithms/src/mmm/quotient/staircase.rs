//! The monomials that no lead divides, and coordinates on them.

use ark_std::{sync::Arc, vec, vec::Vec};

use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Index, IndexVec, Map, Monitor, sort};
use sigbasis_signatures::{Phi, internals::Divisors};

use crate::hilbert;
use crate::mmm::border::later_variables;
use crate::mmm::{MAX_BYTES, Place};

/// A polynomial without its order: a pool of monomials, the position there of each term, and the coefficients.
pub type Parts<'a, F, N> = (&'a Arc<Vec<Monomial<N>>>, &'a [u32], &'a [<F as Field>::Elem]);

/// Some coordinates on the staircase. The others are zero.
pub type Sparse<F> = Vec<(Place, <F as Field>::Elem)>;

#[derive(Debug)]
pub struct Staircase<N: Vars> {
    /// Ascending.
    pub monomials: IndexVec<Place, Monomial<N>>,
    pub places: Map<Monomial<N>, Place>,
    /// The position in the basis of each lead.
    pub leads: Map<Monomial<N>, usize>,
}

/// The places of the monomials of the last pool that was met. The polynomials of a basis share theirs.
#[derive(Default)]
pub struct PoolPlaces<N: Vars> {
    pool: Arc<Vec<Monomial<N>>>,
    places: Vec<Option<Place>>,
}

impl<N: Vars> Staircase<N> {
    const BYTES_EACH: usize = 3 * size_of::<Monomial<N>>() + 16;

    /// That of a reduced basis. It fails unless it is finite, with at most so many monomials.
    pub fn of<F: Field, O: MonomialOrder>(
        basis: &Phi<Polynomial<F, O, N>>,
        most: usize,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let leads = basis.generators().iter().filter_map(Polynomial::leading_monomial).copied().collect();
        Self::of_leads(leads, basis.ring().names().len(), basis.ring().order(), most, monitor)
    }

    fn of_leads(
        leads: Vec<Monomial<N>>,
        variables: usize,
        order: &impl MonomialOrder,
        most: usize,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let size = Self::size(&leads, variables, most, monitor)?;
        monitor.hold(size * Self::BYTES_EACH)?;
        let monomials = if size == 0 { Vec::new() } else { list(&leads, variables, monitor)? };
        debug_assert_eq!(monomials.len(), size);

        let monomials = IndexVec::from(sort::sorted_within(monomials, monitor, |a, b| order.compare(a, b))?);
        let mut places = Map::with_capacity_and_hasher(size, Default::default());
        for (place, &m) in monomials.enumerate() {
            monitor.tick(64)?;
            places.insert(m, place);
        }
        Ok(Self { monomials, places, leads: leads.into_iter().zip(0..).collect() })
    }

    /// The number of monomials, which the Hilbert series gives without listing them.
    fn size(leads: &[Monomial<N>], variables: usize, most: usize, monitor: &mut Monitor) -> Result<usize> {
        let (dimension, degree) = hilbert::dimension_and_degree(leads, variables, monitor)?;
        if let Some(dimension @ 1..) = dimension {
            return Err(Error::NotZeroDimensional(dimension));
        }
        match usize::try_from(degree) {
            Ok(size) if size <= most.min(MAX_BYTES / Self::BYTES_EACH) => Ok(size),
            _ => Err(Error::TooLarge("the staircase")),
        }
    }

    /// The terms of a polynomial that lie on the staircase.
    pub fn terms<F: Field>(&self, (pool, support, coefficients): Parts<F, N>, known: &mut PoolPlaces<N>) -> Sparse<F> {
        if !Arc::ptr_eq(pool, &known.pool) {
            let places = pool.iter().map(|m| self.places.get(m).copied()).collect();
            *known = PoolPlaces { pool: pool.clone(), places };
        }
        let on_staircase = |(&m, a): (&u32, &F::Elem)| Some((known.places[m as usize]?, a.clone()));
        support.iter().zip(coefficients).filter_map(on_staircase).collect()
    }

    /// All coordinates, with the zeros.
    pub fn dense<F: Field>(&self, field: &F, terms: Sparse<F>) -> Vec<F::Elem> {
        let mut vector = vec![field.zero(); self.monomials.len()];
        for (place, a) in terms {
            vector[place.get()] = a;
        }
        vector
    }

    pub fn bytes(&self) -> usize {
        self.monomials.len() * Self::BYTES_EACH
    }
}

/// A finite staircase that is not empty, in no order.
fn list<N: Vars>(leads: &[Monomial<N>], variables: usize, monitor: &mut Monitor) -> Result<Vec<Monomial<N>>> {
    let mut divisors = Divisors::new(variables);
    leads.iter().for_each(|lead| divisors.push(lead.0, 0));
    let (mut monomials, mut next) = (vec![Monomial::one()], 0);
    while let Some(&m) = monomials.get(next) {
        for x in later_variables(&m, variables) {
            monitor.tick(64 + leads.len())?;
            let multiple = m.with_exponent(x, m.exponent(x) + 1)?;
            if divisors.first(&multiple.0).is_none() {
                monomials.push(multiple);
            }
        }
        next += 1;
    }
    Ok(monomials)
}
