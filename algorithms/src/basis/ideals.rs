//! New ideals from old: elimination, intersection and saturation.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Element, Error, Field, Monomial, Polynomial, Result, Ring, Vars, Vector};
use sigbasis_orders::{AnyOrder, Block, GrevLex, MonomialOrder, VectorOrder};
use sigbasis_runtime::Monitor;
use sigbasis_signatures::Phi;

use super::{Basis, GroebnerBasis};
use crate::route::{self, Request, whole_basis};

type Moved<E, P> = Phi<Vector<<E as Element>::Field, P, <E as Element>::Vars>>;

/// The elements as vectors over a ring with the same field, whose variables have the same names.
pub(crate) fn moved<'a, E: Element, P: MonomialOrder>(
    elements: impl IntoIterator<Item = &'a E>,
    ring: &Ring<E::Field, P, E::Vars>,
    monitor: &Monitor,
) -> Result<Moved<E, P>> {
    let entry = |f: &Polynomial<E::Field, E::Order, E::Vars>| {
        monitor.check()?;
        f.map_to(ring, Clone::clone)
    };
    let vector = |f: &E| Ok(Vector::from_entries(ring, f.entries().iter().map(entry).collect::<Result<_>>()?));
    Phi::new(ring, elements.into_iter().map(vector).collect::<Result<Vec<_>>>()?)
}

/// The reduced basis of the members of φ's image in which some variables do not occur.
pub(crate) fn eliminated<E: Element>(phi: &Phi<E>, variables: &[usize], monitor: &mut Monitor) -> Result<Vec<E>> {
    let (ring, names) = (phi.ring(), phi.ring().names());
    variables.iter().try_for_each(|&x| ring.variable(x).map(drop))?;
    let (gone, kept): (Vec<_>, Vec<_>) = (0..names.len()).partition(|x| variables.contains(x));
    // A built-in order carries over to the variables that stay. Under any other the result has its order changed.
    let powers: Vec<_> = kept.iter().map(|&x| (x, 1)).collect();
    let own_order = ring.order().to_any().and_then(|order| order.on_powers(&powers));
    let is_final = own_order.is_some() && phi.vector_order() == VectorOrder::Top;
    let order = AnyOrder::from(Block::new(gone.len(), GrevLex, own_order.unwrap_or_default()));
    let blocks = Ring::with(ring.field().clone(), order, gone.iter().chain(&kept).map(|&x| &names[x]))?;

    let request = Request { eliminated: gone.len(), ..Request::WHOLE };
    let basis = route::basis(&moved(phi.generators(), &blocks, monitor)?, request, monitor)?.elements;
    let elements = moved(&basis, ring, monitor)?.into_generators().into_iter();
    let elements = elements.map(|f| E::from_entries(ring, f.into_iter().collect())).collect();
    if is_final { Ok(elements) } else { whole_basis(&phi.with_generators(elements), monitor) }
}

impl<E: Element> Basis<E> {
    /// The basis of the members in which these variables, counted from 0, do not occur. It stays in the same ring.
    /// [`eliminate`](crate::eliminate) does the same from the generators, which is often much faster.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U3>::new(["x", "y", "t"])?;
    /// let cusp = groebner_basis(&[ring.parse("x - t^2")?, ring.parse("y - t^3")?])?;
    /// assert_eq!(cusp.eliminate(&[2])?.to_string(), "x^3-y^2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchVariable`] if the ring has no such variable, and the limits of
    /// [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn eliminate(&self, variables: &[usize]) -> Result<Self> {
        variables.iter().try_for_each(|&x| self.ring().variable(x).map(drop))?;
        let avoids = |m: &Monomial<E::Vars>| variables.iter().all(|&x| m.exponent(x) == 0);
        let is_kept = |f: &&E| f.entries().iter().flat_map(Polynomial::terms).all(|(_, m)| avoids(m));
        Self::compute(&self.phi, &self.settings, |monitor| {
            // Where the leads tell which elements avoid the variables, the order eliminates them already.
            if self.iter().zip(self.leading_terms()).all(|(f, lead)| !avoids(lead.monomial()) || is_kept(&f)) {
                return Ok(self.iter().filter(is_kept).cloned().collect());
            }
            eliminated(&self.phi, variables, monitor)
        })
    }

    /// The basis of the intersection of two ideals or submodules.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// let line = groebner_basis(&[ring.parse("x - 1")?])?;
    /// let origin = groebner_basis(&ring.variables::<2>()?)?;
    /// assert_eq!(line.intersect(&origin)?.to_string(), "x*y-y, x^2-x");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::RingMismatch`], [`Error::Length`] for vectors of two lengths, and the limits of
    /// [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn intersect(&self, other: &Self) -> Result<Self> {
        let (ring, rank) = (self.ring(), self.phi.rank());
        ring.check_same(other.ring())?;
        Self::compute(&self.phi, &self.settings, |monitor| {
            if self.is_empty() || other.is_empty() {
                return Ok(Vec::new());
            }
            Error::check_length("entries", rank, other.phi.rank())?;
            // The (f, f) and the (0, g) generate the (f, f + g). POT finds those whose second half is zero.
            let zero = vec![ring.zero(); rank];
            let pairs = self.iter().map(|f| [f.entries(); 2]).chain(other.iter().map(|g| [&zero, g.entries()]));
            let pairs = Phi::new(ring, pairs.map(|pair| Vector::from_entries(ring, pair.concat())))?;
            let basis = whole_basis(&pairs.with_vector_order(VectorOrder::Pot), monitor)?;
            let common = basis.iter().filter(|pair| pair[rank..] == zero);
            let common = common.map(|pair| E::from_entries(ring, pair[..rank].to_vec())).collect();
            if rank == 1 { Ok(common) } else { whole_basis(&self.phi.with_generators(common), monitor) }
        })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The saturation I : f^∞ = {u : u·f^k ∈ I for some k}, which removes the components on which f vanishes.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// let basis = groebner_basis(&[ring.parse("x^5*(y - 1)")?])?;
    /// assert_eq!(basis.saturate(&ring.parse("x")?)?.to_string(), "y-1");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`quotient`](Self::quotient).
    pub fn saturate(&self, f: &Polynomial<F, O, N>) -> Result<Self> {
        self.under_graded_order(f, Self::saturate_in, GroebnerBasis::saturate_in)
    }

    fn saturate_in(&self, f: &Polynomial<F, O, N>, monitor: &mut Monitor) -> Result<Self> {
        let (mut basis, mut power) = (self.clone(), f.clone());
        loop {
            let larger = basis.quotient_in(&power, monitor)?;
            if larger == basis {
                return Ok(larger);
            }
            basis = larger;
            // The square of a monomial is no longer than it, and halves the steps.
            if let Some(m) = power.leading_monomial().filter(|m| power.terms().len() == 1 && m.degree() < 1 << 24) {
                power = self.ring().monomial(m.checked_mul(m)?)?;
            }
        }
    }
}
