//! The quotient ring of a zero-dimensional ideal. As a linear map it is the normal form, and MMM on it is FGLM.

use ark_std::{borrow::Cow, boxed::Box, string::String, sync::Arc, vec, vec::Vec};
use core::slice;

use sigbasis_algebra::internals::{Map, Monitor, digest};
use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Vars, Zp, sort};
use sigbasis_orders::MonomialOrder;
use sigbasis_signatures::Phi;

use super::multiplication::{Multiplication, new_multiplication};
use crate::mmm::border::later_variables;
use crate::mmm::map::{Images, LinearMap, ModularMap, Parent};
use crate::mmm::{krylov, span::MAX_DIMENSION, walk::besides};
use crate::modular::{as_rational, image};
use crate::{Basis, GroebnerBasis, hilbert, linear::NONE};

/// The most bytes in a list of monomials, or in a dense matrix.
const MAX_BYTES: usize = i32::MAX as usize;

/// The ring k\[X\]/I as a vector space of finite dimension, with the staircase as its basis.
///
/// It is also the [`LinearMap`] that sends f to the coordinates of its normal form, whose kernel is I.
///
/// ```
/// # use {sigbasis_algebra::*, sigbasis_algorithms::*, sigbasis_orders::*, typenum::U1};
/// let ring = Ring::<_, _, U1>::with(Zp::new(7)?, GrevLex, ["x"])?;
/// let quotient = groebner_basis(&[ring.parse("x^2 - 2*x - 3")?])?.quotient_ring()?;
/// assert_eq!(quotient.monomials(), [Monomial::new([0])?, Monomial::new([1])?]);
/// assert_eq!(quotient.multiplication_matrix(&ring.parse("x")?)?, [[0, 1], [3, 2]]);
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuotientRing<F: Field, O: MonomialOrder, N: Vars> {
    basis: GroebnerBasis<F, O, N>,
    staircase: Arc<Staircase<N>>,
}

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The quotient of the ring by this ideal. See [`QuotientRing`].
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`]; [`Error::TooLarge`] if the staircase passes 2²⁴ monomials or 2 GiB; and
    /// [`Error::Interrupted`].
    pub fn quotient_ring(&self) -> Result<QuotientRing<F, O, N>> {
        let staircase = self.monitored(|monitor| Quotient::new(self, MAX_DIMENSION, monitor))?.staircase;
        Ok(QuotientRing { basis: self.clone(), staircase })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> QuotientRing<F, O, N> {
    /// The staircase, ascending: the monomials that no lead divides.
    pub fn monomials(&self) -> &[Monomial<N>] {
        &self.staircase.monomials
    }

    /// The coefficients of the normal form of f, one for each of the [`monomials`](Self::monomials).
    ///
    /// # Errors
    /// Those of [`Basis::normal_form`].
    pub fn coordinates(&self, f: &Polynomial<F, O, N>) -> Result<Vec<F::Elem>> {
        self.basis.monitored(|monitor| self.borrowed().coordinates(f, monitor))
    }

    /// The matrix of multiplication by f. Row i holds the coordinates of f times monomial i.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above 2 GiB, and those of [`Basis::normal_form`].
    pub fn multiplication_matrix(&self, f: &Polynomial<F, O, N>) -> Result<Vec<Vec<F::Elem>>> {
        let (ring, size) = (self.basis.ring(), self.monomials().len());
        ring.check_same(f.ring())?;
        let bytes = size.saturating_mul(size).saturating_mul(size_of::<F::Elem>());
        if bytes > MAX_BYTES {
            return Err(Error::TooLarge("the multiplication matrix"));
        }
        self.basis.monitored(|monitor| {
            monitor.hold(bytes)?;
            monitor.besides = bytes;
            let (f, quotient) = (self.basis.normal_forms_in(slice::from_ref(f), monitor)?.remove(0), self.borrowed());
            let (mut matrix, mut pool) = (Vec::new(), Pool::default());
            for monomials in
                self.monomials().chunks(((1 << 22) / size_of::<Monomial<N>>() / f.terms().len().max(1)).max(64))
            {
                let products =
                    monomials.iter().map(|m| f.checked_mul(&quotient.term(m))).collect::<Result<Vec<_>>>()?;
                for form in self.basis.normal_forms_in(&products, monitor)? {
                    monitor.tick(size)?;
                    matrix.push(quotient.dense(quotient.terms(&form, &mut pool)));
                }
            }
            Ok(matrix)
        })
    }

    fn borrowed(&self) -> Quotient<'_, F, O, N> {
        Quotient { basis: Cow::Borrowed(&self.basis), staircase: self.staircase.clone() }
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> LinearMap<F, N> for QuotientRing<F, O, N> {
    fn dimension(&self) -> usize {
        self.monomials().len()
    }

    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
        self.borrowed().image(monomial)
    }

    fn check(&self, field: &F, names: &[String]) -> Result<()> {
        self.borrowed().check(field, names)
    }

    fn images<'a>(&'a self, _: &'a F) -> Box<dyn Images<F, N> + 'a> {
        self.borrowed().into_images()
    }

    fn modular(&self) -> Option<Box<dyn ModularMap<N> + '_>> {
        if const { F::IS_RATIONALS } { Some(Box::new(self.borrowed())) } else { None }
    }
}

#[derive(Debug)]
struct Staircase<N: Vars> {
    monomials: Vec<Monomial<N>>,
    places: Map<Monomial<N>, u32>,
    /// The place in the basis of each lead.
    leads: Map<Monomial<N>, usize>,
}

impl<N: Vars> Staircase<N> {
    /// The monomials that no lead divides, in no order. They are counted first.
    fn list(leads: &[Monomial<N>], variables: usize, most: usize, monitor: &mut Monitor) -> Result<Vec<Monomial<N>>> {
        let (dimension, degree) = hilbert::dimension_and_degree(leads, variables, monitor)?;
        if let Some(dimension @ 1..) = dimension {
            return Err(Error::NotZeroDimensional(dimension));
        }
        let each = 3 * size_of::<Monomial<N>>() + 16;
        let size = usize::try_from(degree).ok().filter(|&size| size <= most.min(MAX_BYTES / each));
        let size = size.ok_or(Error::TooLarge("the staircase"))?;
        monitor.hold(monitor.besides + size * each)?;

        let mut divisors = sigbasis_signatures::internals::Divisors::new(variables);
        leads.iter().for_each(|lead| divisors.push(lead.0, 0));
        let (mut monomials, mut next) = (vec![Monomial::one(); size.min(1)], 0);
        while let Some(&m) = monomials.get(next) {
            for x in later_variables(&m, variables) {
                monitor.tick(64 + leads.len())?;
                let multiple = m.with_exponent(x, m.exponent(x) + 1)?;
                monomials.extend(divisors.first(&multiple.0).is_none().then_some(multiple));
            }
            next += 1;
        }
        Ok(monomials)
    }
}

/// A basis with its staircase.
#[derive(Clone)]
pub struct Quotient<'a, F: Field, O: MonomialOrder, N: Vars> {
    basis: Cow<'a, GroebnerBasis<F, O, N>>,
    staircase: Arc<Staircase<N>>,
}

/// The places on the staircase of the last pool of monomials that was met.
#[derive(Default)]
struct Pool<N: Vars> {
    monomials: Arc<Vec<Monomial<N>>>,
    places: Vec<u32>,
}

impl<'a, F: Field, O: MonomialOrder, N: Vars> Quotient<'a, F, O, N> {
    /// Fails unless the staircase is finite, with at most so many monomials.
    pub fn new(basis: &'a GroebnerBasis<F, O, N>, most: usize, monitor: &mut Monitor) -> Result<Self> {
        let (ring, leads) =
            (basis.ring(), basis.iter().filter_map(|g| g.leading_monomial().copied()).collect::<Vec<_>>());
        let listed = Staircase::list(&leads, ring.names().len(), most, monitor)?;
        let mut order: Vec<u32> = (0..listed.len() as u32).collect();
        let less: &(dyn Fn(&u32, &u32) -> bool + Sync) =
            &|&a, &b| ring.compare(&listed[a as usize], &listed[b as usize]).is_lt();
        sort::parallel_sort(&mut order, 1, monitor, &less)?;
        let monomials: Vec<_> = order.into_iter().map(|i| listed[i as usize]).collect();
        let mut places = Map::with_capacity_and_hasher(monomials.len(), Default::default());
        for (&m, place) in monomials.iter().zip(0..) {
            monitor.tick(64)?;
            places.insert(m, place);
        }
        let staircase = Staircase { monomials, places, leads: leads.into_iter().zip(0..).collect() };
        Ok(Self { basis: Cow::Borrowed(basis), staircase: Arc::new(staircase) })
    }

    fn term(&self, m: &Monomial<N>) -> Polynomial<F, O, N> {
        Polynomial::from_sorted(self.basis.ring(), [(self.basis.ring().field().one(), *m)])
    }

    /// The terms of f on the staircase, by their places.
    fn terms(&self, f: &Polynomial<F, O, N>, pool: &mut Pool<N>) -> Vec<(u32, F::Elem)> {
        let (monomials, support, coefficients) = f.parts();
        if !Arc::ptr_eq(monomials, &pool.monomials) {
            let places = monomials.iter().map(|m| self.staircase.places.get(m).copied().unwrap_or(NONE)).collect();
            *pool = Pool { monomials: monomials.clone(), places };
        }
        let terms = support.iter().zip(coefficients).map(|(&m, a)| (pool.places[m as usize], a.clone()));
        terms.filter(|(place, _)| *place != NONE).collect()
    }

    /// The normal form of a lead, which is read off the basis.
    fn tail(&self, m: &Monomial<N>, pool: &mut Pool<N>) -> Option<Vec<(u32, F::Elem)>> {
        let mut terms = self.terms(&self.basis[*self.staircase.leads.get(m)?], pool);
        terms.iter_mut().for_each(|(_, a)| *a = self.basis.ring().field().neg(a));
        Some(terms)
    }

    fn dense(&self, terms: Vec<(u32, F::Elem)>) -> Vec<F::Elem> {
        let mut vector = vec![self.basis.ring().field().zero(); self.staircase.monomials.len()];
        terms.into_iter().for_each(|(place, a)| vector[place as usize] = a);
        vector
    }

    fn coordinates(&self, f: &Polynomial<F, O, N>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let form = self.basis.normal_forms_in(slice::from_ref(f), monitor)?.remove(0);
        Ok(self.dense(self.terms(&form, &mut Pool::default())))
    }

    /// The matrix of a variable. Only the rows that are neither on the staircase nor leads need a reduction.
    fn multiplication(
        &self,
        x: usize,
        pool: &mut Pool<N>,
        monitor: &mut Monitor,
    ) -> Result<Box<dyn Multiplication<F>>> {
        let (Staircase { monomials, places, .. }, x) = (&*self.staircase, Monomial::one().with_exponent(x, 1)?);
        let mut matrix = new_multiplication(self.basis.ring().field(), monomials.len(), monitor);
        let (mut rows, mut products) = (Vec::new(), Vec::new());
        for (row, m) in monomials.iter().enumerate() {
            let product = m.checked_mul(&x)?;
            if let Some(&column) = places.get(&product) {
                matrix.set_unit(row, column as usize);
            } else if let Some(tail) = self.tail(&product, pool) {
                matrix.set_row(row, &tail);
                monitor.tick(16 * tail.len())?;
                monitor.hold(monitor.besides + matrix.bytes())?;
            } else {
                rows.push(row);
                products.push(self.term(&product));
            }
        }
        if !rows.is_empty() {
            let forms = besides(monitor, matrix.bytes(), |monitor| self.basis.normal_forms_in(&products, monitor))?;
            for (row, form) in rows.into_iter().zip(forms) {
                matrix.set_row(row, &self.terms(&form, pool));
                monitor.tick(16 * form.terms().len())?;
                monitor.hold(monitor.besides + matrix.bytes())?;
            }
        }
        Ok(matrix)
    }

    fn into_images(self) -> Box<dyn Images<F, N> + 'a> {
        let matrices = self.basis.ring().names().iter().map(|_| None).collect();
        Box::new(NormalForms { quotient: self, matrices, pool: Pool::default() })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> LinearMap<F, N> for Quotient<'_, F, O, N> {
    fn dimension(&self) -> usize {
        self.staircase.monomials.len()
    }

    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
        self.basis.ring().check_monomial(monomial)?;
        self.basis.monitored(|monitor| self.coordinates(&self.term(monomial), monitor))
    }

    fn check(&self, field: &F, names: &[String]) -> Result<()> {
        let ring = self.basis.ring();
        if (field, names) == (ring.field(), ring.names()) { Ok(()) } else { Err(Error::RingMismatch) }
    }

    fn images<'a>(&'a self, _: &'a F) -> Box<dyn Images<F, N> + 'a> {
        self.clone().into_images()
    }

    fn modular(&self) -> Option<Box<dyn ModularMap<N> + '_>> {
        if const { F::IS_RATIONALS } { Some(Box::new(self.clone())) } else { None }
    }
}

/// A monic basis stays a Gröbner basis modulo any prime that divides no denominator.
impl<F: Field, O: MonomialOrder, N: Vars> ModularMap<N> for Quotient<'_, F, O, N> {
    fn digest(&self) -> u64 {
        let terms = self.basis.iter().flat_map(Polynomial::terms);
        terms.fold(0, |all, (a, m)| digest(&(all, as_rational::<F>(a), m)))
    }

    fn modulo(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Box<dyn Images<Zp, N> + '_>>> {
        let (ring, mut elements) = (self.basis.ring().with_field(*field)?, Vec::new());
        for (pool, support, coefficients) in self.basis.iter().map(Polynomial::parts) {
            monitor.tick(1000 * support.len())?;
            let images = coefficients.iter().map(|a| image(as_rational::<F>(a), field));
            let Some(images) = images.collect::<Option<Vec<_>>>() else { return Ok(None) };
            let (support, images) = support.iter().copied().zip(images).filter(|(_, a)| *a != 0).unzip();
            elements.push(Polynomial::from_pool(&ring, pool.clone(), support, images));
        }
        let basis = Basis::from_reduced(Phi::new(&ring, elements)?, self.basis.settings(), *self.basis.statistics());
        Ok(Some(Quotient { basis: Cow::Owned(basis), staircase: self.staircase.clone() }.into_images()))
    }
}

/// The normal forms of one walk. A variable gets its matrix when the first product by it is needed.
struct NormalForms<'a, F: Field, O: MonomialOrder, N: Vars> {
    quotient: Quotient<'a, F, O, N>,
    matrices: Vec<Option<Box<dyn Multiplication<F>>>>,
    pool: Pool<N>,
}

impl<F: Field, O: MonomialOrder, N: Vars> NormalForms<'_, F, O, N> {
    fn matrix(&mut self, x: usize, monitor: &mut Monitor) -> Result<&dyn Multiplication<F>> {
        let (held, Self { quotient, matrices, pool }) = (self.bytes(), self);
        Ok(&**match &mut matrices[x] {
            Some(matrix) => matrix,
            none => none.insert(besides(monitor, held, |monitor| quotient.multiplication(x, pool, monitor))?),
        })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Images<F, N> for NormalForms<'_, F, O, N> {
    fn dimension(&self) -> usize {
        self.quotient.dimension()
    }

    fn image(&mut self, m: &Monomial<N>, parent: Parent<F>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let quotient = &self.quotient;
        let unit = quotient.staircase.places.get(m).map(|&place| vec![(place, quotient.basis.ring().field().one())]);
        match (unit.or_else(|| quotient.tail(m, &mut self.pool)), parent) {
            (Some(terms), _) => Ok(quotient.dense(terms)),
            (None, Some((x, image))) => self.matrix(x, monitor)?.times(image, monitor),
            (None, None) => quotient.coordinates(&quotient.term(m), monitor),
        }
    }

    fn shape(&mut self, z: usize, others: &[usize], monitor: &mut Monitor) -> Result<Option<Vec<Vec<F::Elem>>>> {
        let field = self.quotient.basis.ring().field().clone();
        if !krylov::pays(&field, self.dimension(), monitor) {
            return Ok(None);
        }
        let mut vectors = vec![self.image(&Monomial::one(), None, monitor)?];
        for &x in others {
            vectors.push(self.image(&Monomial::one().with_exponent(x, 1)?, None, monitor)?);
        }
        let matrix = self.matrix(z, monitor)?;
        let sequences = besides(monitor, matrix.bytes(), |monitor| matrix.sequences(&vectors, monitor))?;
        sequences.map_or(Ok(None), |sequences| krylov::shape(&field, &sequences, monitor))
    }

    fn bytes(&self) -> usize {
        self.matrices.iter().flatten().map(|matrix| matrix.bytes()).sum()
    }
}
