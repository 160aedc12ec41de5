//! The change of order, and the choice of its route: FGLM, homogenization, or F4 from the basis in hand.

mod homogenize;

use ark_std::vec::Vec;

use sigbasis_algebra::{Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, sort};
use sigbasis_signatures::Phi;

use self::homogenize::through_homogenization;
use crate::route::fglm::fglm;
use crate::{Basis, GroebnerBasis, api::by_f4};

/// FGLM takes any staircase up to this size. Its cost is cubic, however sparse the basis is.
const SMALL: usize = 1 << 10;

/// Unless the basis is one of binomials, which stay binomials in F4, it takes one up to this size.
const MEDIUM: usize = 1 << 14;

/// Beyond that, the basis must have a term for every so many entries of a matrix.
const SPARSEST: usize = 1 << 12;

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The reduced basis of the same ideal under another order.
    ///
    /// With finitely many solutions, and not too many, this is FGLM. Otherwise it is computed anew from this basis.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// let basis = groebner_basis(&[ring.parse("x^2 - y")?, ring.parse("y^2 - x")?])?;
    /// assert_eq!(basis.to_order(Lex)?.to_string(), "y^4-y, x-y^2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Order`](sigbasis_algebra::Error::Order) if the order does not suit the ring, and the limits of
    /// [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn to_order<P: MonomialOrder>(&self, order: P) -> Result<GroebnerBasis<F, P, N>> {
        self.monitored(|monitor| self.to_order_in(order, monitor))
    }

    pub(crate) fn to_order_in<P: MonomialOrder>(
        &self,
        order: P,
        monitor: &mut Monitor,
    ) -> Result<GroebnerBasis<F, P, N>> {
        let ring = self.ring().with_order(order)?;
        let elements = match self.converted(&ring, monitor)? {
            Some(elements) => elements,
            None => by_f4(&Phi::new(&ring, reordered(self, &ring, monitor)?)?, monitor)?,
        };
        Ok(Basis::from_reduced(Phi::new(&ring, elements)?, self.settings(), monitor.statistics))
    }

    /// The reduced basis in a ring that differs only in its order, unless only a direct run can find it.
    pub(crate) fn converted<P: MonomialOrder>(
        &self,
        ring: &Ring<F, P, N>,
        monitor: &mut Monitor,
    ) -> Result<Option<Vec<Polynomial<F, P, N>>>> {
        let keeps_its_lead = |f: &Polynomial<F, O, N>| {
            f.leading_monomial().is_none_or(|lead| f.terms().skip(1).all(|(_, m)| ring.compare(m, lead).is_lt()))
        };
        // Of two staircases of one ideal, neither lies within the other.
        if self.iter().all(keeps_its_lead) {
            let by_lead = |f: &Polynomial<F, P, N>, g: &Polynomial<F, P, N>| {
                let [a, b] = [f, g].map(|f| f.leading_monomial().copied().unwrap_or_default());
                ring.compare(&a, &b)
            };
            return Ok(Some(sort::sorted(reordered(self, ring, monitor)?, by_lead)));
        }
        let terms: usize = self.iter().map(|f| f.terms().len()).sum();
        let binomial = self.iter().all(|f| f.terms().len() <= 2);
        let most = match (binomial, N::BOOLEAN) {
            (true, _) => SMALL,
            // There every variable needs its matrix.
            (false, true) => 4 * SMALL,
            (false, false) => MEDIUM.max(terms.saturating_mul(SPARSEST).isqrt()),
        };
        let graded = ring.order().grade(&Monomial::<N>::one()).is_some();
        match fglm(self.phi(), ring, most, monitor)? {
            None if !graded => through_homogenization(self, ring, monitor),
            converted => Ok(converted),
        }
    }
}

/// Polynomials in a ring that differs only in its order.
pub(crate) fn reordered<'a, F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars>(
    polys: impl IntoIterator<Item = &'a Polynomial<F, O, N>>,
    ring: &Ring<F, P, N>,
    monitor: &mut Monitor,
) -> Result<Vec<Polynomial<F, P, N>>> {
    let each = |f: &Polynomial<F, O, N>| {
        monitor.tick(256 * f.terms().len())?;
        let (pool, support, coefficients) = f.parts();
        let mut order: Vec<usize> = (0..support.len()).collect();
        sort::by(&mut order, &|a, b| ring.compare(&pool[support[b] as usize], &pool[support[a] as usize]));
        let (support, coefficients) = order.iter().map(|&i| (support[i], coefficients[i].clone())).unzip();
        Ok(Polynomial::from_pool(ring, pool.clone(), support, coefficients))
    };
    polys.into_iter().map(each).collect()
}
