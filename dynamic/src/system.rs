use alloc::{sync::Arc, vec, vec::Vec};
use core::fmt;

use sigbasis::{AnyModuleOrder, Error, ParseWarning, Result, Settings, Solver, SystemReader, VectorOrder, Verdict};

use crate::method::Method;
use crate::monomial::Bare;
use crate::typed::AnyList;
use crate::{
    Algorithm, Basis, Cofactors, Monomial, Polynomial, Ring, Solutions, Syzygies, Truncated, Vector, write_list,
};

pub const NEEDS_POLYNOMIALS: Error = Error::Inapplicable("this needs polynomials, and was given vectors");
const NEEDS_VECTORS: Error = Error::Inapplicable("this needs vectors, and was given polynomials");

/// A list of polynomials, or of vectors of one length: the generators of an ideal or a submodule.
///
/// It also holds the algorithm, the orders on modules and the settings of its jobs, and its results inherit them. `==`
/// compares only the elements.
#[derive(Clone)]
#[must_use]
pub struct System {
    pub(crate) list: Arc<dyn AnyList>,
    pub(crate) kind: Kind,
    pub(crate) method: Method,
}

/// What the elements are. The list itself holds a polynomial as a vector of one entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Polynomials,
    Vectors,
}

impl System {
    /// The system of these polynomials. Zeros and repeats keep their places.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn new(ring: &Ring, polynomials: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        let list = ring.0.list(polynomials.into_iter().map(|f| vec![f]).collect())?;
        Ok(Self { list, kind: Kind::Polynomials, method: Method::default() })
    }

    /// The system of these vectors.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], and [`Error::Length`] for vectors of two lengths.
    pub fn of_vectors(ring: &Ring, vectors: impl IntoIterator<Item = Vector>) -> Result<Self> {
        let list = ring.0.list(vectors.into_iter().map(|vector| vector.entries).collect())?;
        Ok(Self { list, kind: Kind::Vectors, method: Method::default() })
    }

    /// The system of the polynomials in these texts.
    ///
    /// # Errors
    /// Those of [`Ring::parse`].
    pub fn parse(ring: &Ring, texts: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        Self::new(ring, texts.into_iter().map(|text| ring.parse(text.as_ref())).collect::<Result<Vec<_>>>()?)
    }

    /// The polynomials or the vectors of a file.
    ///
    /// # Errors
    /// Those of [`SystemReader::polynomials`] and [`SystemReader::vectors`].
    pub fn read(ring: &Ring, file: &SystemReader) -> Result<Self> {
        Ok(Self::read_with_warnings(ring, file)?.0)
    }

    /// The same, with the places where the text has a likelier second reading.
    ///
    /// # Errors
    /// Those of [`read`](Self::read).
    pub fn read_with_warnings(ring: &Ring, file: &SystemReader) -> Result<(Self, Vec<ParseWarning>)> {
        let kind = if file.has_vectors() { Kind::Vectors } else { Kind::Polynomials };
        let (list, warnings) = ring.0.read(file, kind)?;
        Ok((Self { list, kind, method: Method::default() }, warnings))
    }

    /// Computes bases by this algorithm. Jobs that need signatures run GVW, unless this is F5 or G2V.
    pub fn with_algorithm(mut self, algorithm: Algorithm) -> Self {
        self.method.algorithm = algorithm;
        self
    }

    /// Orders signatures and syzygies by this module order. The default is Schreyer's, and POT for F5 and G2V.
    pub fn with_module_order(mut self, module_order: AnyModuleOrder) -> Self {
        self.method.module_order = Some(module_order);
        self
    }

    /// Orders the terms of the elements, when they are vectors.
    pub fn with_vector_order(mut self, vector_order: VectorOrder) -> Self {
        self.method.vector_order = vector_order;
        self
    }

    /// Runs its jobs under these limits, threads, seed and observer.
    pub fn with_settings(mut self, settings: Settings) -> Self {
        self.method.settings = settings;
        self
    }

    /// The ring.
    pub fn ring(&self) -> Ring {
        self.list.ring()
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.list.len()
    }

    /// Whether there is no element.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the elements are vectors.
    pub fn has_vectors(&self) -> bool {
        self.kind == Kind::Vectors
    }

    /// A copy of each polynomial. For vectors, it is each entry of each in turn.
    pub fn polynomials(&self) -> impl DoubleEndedIterator<Item = Polynomial> {
        (0..self.len()).flat_map(|i| self.list.entries(i))
    }

    /// A copy of each vector. A polynomial is a vector of one entry.
    pub fn vectors(&self) -> impl DoubleEndedIterator<Item = Vector> + ExactSizeIterator {
        let ring = self.ring();
        (0..self.len()).map(move |i| Vector { ring: ring.clone(), entries: self.list.entries(i) })
    }

    /// The leading monomial of each element that is not zero. That of a vector is under the vector order.
    pub fn leading_monomials(&self) -> Vec<Monomial> {
        let ring = self.ring();
        self.list.leads(self.method.vector_order).into_iter().map(|lead| self.lead(lead, &ring)).collect()
    }

    /// A copy in another ring. See [`Polynomial::to_ring`].
    ///
    /// # Errors
    /// Those of [`Polynomial::to_ring`].
    pub fn to_ring(&self, ring: &Ring) -> Result<Self> {
        let entries = |vector: Vector| vector.iter().map(|entry| entry.to_ring(ring)).collect();
        Ok(self.result(ring.0.list(self.vectors().map(entries).collect::<Result<_>>()?)?, self.kind))
    }

    /// Writes the system as a file that [`SystemReader`] reads. The text goes out in chunks.
    ///
    /// # Errors
    /// Those of [`Ring::write`].
    pub fn write(&self, out: &mut dyn fmt::Write) -> Result<()> {
        self.list.write(self.kind, out)
    }

    /// The reduced Gröbner basis.
    ///
    /// # Errors
    /// [`Error::Interrupted`] at a limit of the settings, [`Error::ExponentOverflow`], and [`Error::Order`] if the
    /// module order does not suit the ring.
    pub fn basis(&self) -> Result<Basis> {
        self.list.basis(self.kind, &self.method)
    }

    /// The reduced basis by GVW, with a call for each J-pair. Its [record](sigbasis::research::Record) displays as a line
    /// with its parents, signature and fate. Over the rationals this is as slow as exact arithmetic.
    ///
    /// # Errors
    /// Those of [`basis`](Self::basis).
    pub fn trace(&self, mut each: impl FnMut(&dyn fmt::Display)) -> Result<Basis> {
        self.list.trace(self.kind, &self.method, &mut each)
    }

    /// The basis of the members in which these variables, counted from 0, do not occur. It stays in the same ring, and
    /// always takes the fastest route.
    ///
    /// # Errors
    /// Those of [`basis`](Self::basis), [`Error::NoSuchVariable`], and [`Error::Inapplicable`] for vectors.
    pub fn eliminate(&self, variables: &[usize]) -> Result<Basis> {
        self.check_kind(Kind::Polynomials)?;
        self.list.eliminate(variables, &self.method)
    }

    /// What the pairs up to a total degree give. For homogeneous generators it is the reduced basis's elements up to
    /// that degree.
    ///
    /// # Errors
    /// Those of [`basis`](Self::basis).
    pub fn truncated(&self, degree: u64) -> Result<Truncated> {
        let (list, complete) = self.list.truncated(degree, &self.method)?;
        Ok(Truncated { elements: self.result(list, self.kind), complete })
    }

    /// The minimal strong Gröbner basis, ascending: each signature with the lead of its element, or with `None` for a
    /// syzygy.
    ///
    /// # Errors
    /// Those of [`basis`](Self::basis).
    pub fn signatures(&self) -> Result<Vec<(Monomial, Option<Monomial>)>> {
        let ring = self.ring();
        let pair = |(signature, lead): (Bare, Option<_>)| (signature.in_ring(&ring), lead.map(|m| self.lead(m, &ring)));
        Ok(self.list.signatures(&self.method)?.into_iter().map(pair).collect())
    }

    /// The reduced Gröbner basis of the syzygies, under the module order.
    ///
    /// # Errors
    /// Those of [`basis`](Self::basis), and [`Error::TooLarge`] past 2²⁶ entries in all.
    pub fn syzygies(&self) -> Result<Syzygies> {
        let ((list, signatures), ring) = (self.list.syzygies(&self.method)?, self.ring());
        let signatures = signatures.into_iter().map(|signature| signature.in_ring(&ring)).collect();
        Ok(Syzygies { vectors: self.result(list, Kind::Vectors), signatures })
    }

    /// Each element of the reduced basis, and any other member, written in the generators.
    ///
    /// # Errors
    /// Those of [`syzygies`](Self::syzygies).
    pub fn cofactors(&self) -> Result<Cofactors> {
        let (typed, list) = self.list.cofactors(&self.method)?;
        Ok(Cofactors { typed, vectors: self.result(list, Kind::Vectors), kind: self.kind })
    }

    /// The solutions in the base field that a solver finds, which can guess variables and do one share of the guesses.
    /// The solver runs under this system's settings.
    ///
    /// # Errors
    /// Those of [`Solver::solutions`], and [`Error::Inapplicable`] for vectors.
    pub fn solve_with(&self, solver: Solver) -> Result<Solutions> {
        self.check_kind(Kind::Polynomials)?;
        self.list.solve(&solver.settings(self.method.settings.clone()))
    }

    /// Proves that the claim is a Gröbner basis of what this system generates, or finds why it is not.
    ///
    /// # Errors
    /// Those of [`sigbasis::verify`], and [`Error::Inapplicable`] if only one of the two holds vectors.
    pub fn verify(&self, claim: &Self) -> Result<Verdict> {
        if !self.is_empty() {
            claim.check_kind(self.kind)?;
        }
        self.list.verify(&*claim.list, &self.method)
    }

    /// A list that was computed from this one.
    pub(crate) fn result(&self, list: Arc<dyn AnyList>, kind: Kind) -> Self {
        Self { list, kind, method: self.method.clone() }
    }

    /// Fails if there is an element of another kind.
    pub(crate) fn check_kind(&self, kind: Kind) -> Result<()> {
        match kind {
            _ if self.kind == kind || self.is_empty() => Ok(()),
            Kind::Polynomials => Err(NEEDS_POLYNOMIALS),
            Kind::Vectors => Err(NEEDS_VECTORS),
        }
    }

    fn lead(&self, lead: Bare, ring: &Ring) -> Monomial {
        Bare { index: lead.index.filter(|_| self.has_vectors()), ..lead }.in_ring(ring)
    }
}

impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind && self.ring() == other.ring() && self.vectors().eq(other.vectors())
    }
}

impl Eq for System {}

/// The elements, with commas between.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Kind::Polynomials => write_list(self.polynomials(), ", ", f),
            Kind::Vectors => write_list(self.vectors(), ", ", f),
        }
    }
}

impl fmt::Debug for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}]")
    }
}
