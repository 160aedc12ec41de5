//! The monomials of polynomials on their way into a run or out of one. Their coefficients stay in the store.
//!
//! This is also where a ring gains a variable and loses it again: homogenizing changes no coefficient.

use ark_std::{sync::Arc, vec, vec::Vec};
use core::hash::{Hash, Hasher};

use sigbasis_algebra::{Error, Monomial, Result, Vars, internals::Packing, kernel::Mask};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Index, IndexVec, Map};
use sigbasis_signatures::Signature;
use sigbasis_signatures::internals::{Target, Term};

use super::polynomials::Poly;
use super::{Outcome, PolyId, Polynomials, Shape, Skeleton, TermId};

/// Polynomials without their coefficients, in the packing that holds every monomial of the ring.
#[derive(Clone)]
pub struct Supports<N: Vars> {
    /// The terms, which may repeat.
    pub(super) terms: IndexVec<TermId, Term<N::Wide>>,
    pub(super) polys: Vec<(PolyId, Poly)>,
}

impl<N: Vars> Supports<N> {
    /// The number of polynomials.
    pub fn len(&self) -> usize {
        self.polys.len()
    }

    /// The terms of each, from its lead on if it has one. Some may have the coefficient zero.
    pub fn terms(&self) -> impl Iterator<Item = impl Iterator<Item = &Term<N::Wide>> + Clone> {
        self.polys.iter().map(|(_, poly)| poly.lead.iter().chain(poly.tail()).map(|&term| &self.terms[term]))
    }

    /// Whether each has all its terms in one degree.
    pub fn are_homogeneous(&self, degree: &dyn Fn(&Term<N::Wide>) -> u64) -> bool {
        self.terms().all(|terms| terms.clone().map(degree).min() == terms.map(degree).max())
    }

    /// Whether each is monic, and its lead stays above the terms of its tail under an order. Padding is left out.
    pub fn keep_their_leads(&self, target: &Target<impl MonomialOrder>) -> bool {
        self.polys.iter().all(|(_, poly)| {
            let Some(lead) = poly.lead else { return false };
            let is_below = |term: TermId| target.compare(&self.terms[term], &self.terms[lead]).is_lt();
            let mut pieces = poly.tail().rchunks(64).zip(poly.padding.term_words(poly.tail().len()));
            pieces.all(|(terms, word)| word.lanes().all(|from_end| is_below(terms[terms.len() - 1 - from_end])))
        })
    }

    /// Their names in the store.
    pub fn names(&self) -> Vec<PolyId> {
        self.polys.iter().map(|(name, _)| *name).collect()
    }

    /// The leads of those that are monic.
    pub fn leads(&self) -> impl Iterator<Item = &Term<N::Wide>> {
        self.polys.iter().filter_map(|(_, poly)| Some(&self.terms[poly.lead?]))
    }

    /// The number of terms in each, padding left out.
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        self.polys.iter().map(|(_, poly)| poly.len + usize::from(poly.lead.is_some()))
    }

    /// The bytes held, if no support is shared.
    pub fn bytes(&self) -> usize {
        size_of_val(self.terms.as_slice()) + self.lengths().sum::<usize>() * size_of::<TermId>()
    }

    /// The same polynomials as the results of a task.
    pub fn to_shape(&self) -> Shape<N> {
        let mut shared: Map<*const TermId, Arc<[u32]>> = Map::default();
        let skeleton = |(row, poly): &(PolyId, Poly)| {
            let numbers = || poly.support.iter().map(|&term| term.into()).collect();
            let support = shared.entry(poly.support.as_ptr()).or_insert_with(numbers).clone();
            Some(Skeleton { row: *row, lead: poly.lead.map(u32::from), support, start: poly.start })
        };
        Shape {
            pool: Arc::new(self.terms.iter().map(|term| Monomial(term.monomial)).collect()),
            components: self.terms.iter().map(|term| term.component).collect(),
            polys: self.polys.iter().map(skeleton).collect(),
            signatures: Vec::new(),
            truncated: false,
        }
    }
}

/// Only the powers that occur are hashed, since a seed's hash is slow.
impl<N: Vars> Hash for Supports<N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let mut bytes = Vec::new();
        let mut write = |number: u32| bytes.extend(number.to_le_bytes());
        for term in self.terms.iter() {
            term.monomial.powers().for_each(|(x, exponent)| [x as u32, exponent].into_iter().for_each(&mut write));
            [u32::MAX, term.component].into_iter().for_each(&mut write);
        }
        for (_, poly) in &self.polys {
            poly.lead.iter().chain(poly.tail()).for_each(|term| write(term.get() as u32));
            write(u32::MAX);
        }
        state.write(&bytes);
    }
}

/// Copies of polynomials whose terms have other numbers. Those that shared a support still do.
fn renumbered<'a>(
    polys: impl Iterator<Item = (PolyId, &'a Poly)>,
    number: &mut dyn FnMut(TermId) -> TermId,
) -> Vec<(PolyId, Poly)> {
    let mut shared: Map<*const TermId, Arc<[TermId]>> = Map::default();
    let copy = |(name, poly): (PolyId, &Poly)| {
        let support = shared.entry(poly.support.as_ptr());
        let support = support.or_insert_with(|| poly.support.iter().map(|&term| number(term)).collect()).clone();
        let lead = poly.lead.map(&mut *number);
        (name, Poly { lead, support, start: poly.start, padding: poly.padding.clone(), len: poly.len, is_own: false })
    };
    polys.map(copy).collect()
}

impl<T: Packing, O: MonomialOrder> Polynomials<T, O> {
    /// Takes in some polynomials as inputs. A monic one that comes from a run under another order can serve only as a
    /// seed, since its lead need not be its largest term.
    pub fn import<N: Vars>(&mut self, supports: &Supports<N>) -> Result<Vec<PolyId>> {
        let numbers = supports.terms.iter().map(|term| Ok(self.terms.intern(&term.repack()?)));
        let numbers = numbers.collect::<Result<IndexVec<TermId, TermId>>>()?;
        let polys = renumbered(supports.polys.iter().map(|(name, poly)| (*name, poly)), &mut |term| numbers[term]);
        Ok(self.insert_inputs(polys))
    }

    /// [`import`](Self::import)s their homogenizations by the last variable, which has the weight 1.
    pub fn import_homogenized<N: Vars>(&mut self, supports: &Supports<N>) -> Result<Vec<PolyId>> {
        let terms = supports.terms.iter().map(Term::repack).collect::<Result<IndexVec<TermId, Term<T>>>>()?;
        let polys = supports.polys.iter().map(|(name, poly)| Ok((*name, self.homogenized(poly, &terms)?)));
        let polys = polys.collect::<Result<_>>()?;
        Ok(self.insert_inputs(polys))
    }

    fn homogenized(&mut self, poly: &Poly, terms: &IndexVec<TermId, Term<T>>) -> Result<Poly> {
        let target = &self.order.target;
        let degree_of = |term: TermId| target.weighted_degree(&terms[term].monomial);
        let degree = poly.lead.iter().chain(poly.tail()).map(|&term| degree_of(term)).max().unwrap_or(0);
        let mut raised = |term: TermId| {
            let missing = u32::try_from(degree - degree_of(term)).ok().filter(|&missing| missing <= T::MAX_EXPONENT);
            let mut raised = terms[term];
            raised.monomial.set(target.variables - 1, missing.ok_or(Error::ExponentOverflow)?);
            Ok(self.terms.intern(&raised))
        };
        let lead = poly.lead.map(&mut raised).transpose()?;
        let support = poly.tail().iter().copied().map(raised).collect::<Result<_>>()?;
        Ok(Poly { lead, support, start: 0, ..poly.clone() })
    }

    fn insert_inputs(&mut self, polys: Vec<(PolyId, Poly)>) -> Vec<PolyId> {
        let names = polys.iter().map(|(name, _)| *name).collect();
        for (name, poly) in polys {
            let is_new_support = Arc::strong_count(&poly.support) == 1;
            self.insert(name, poly, is_new_support);
        }
        names
    }

    /// The monomials of some polynomials, with the variables from a given one on set to 1.
    pub fn export<N: Vars>(&self, polys: &[PolyId], variables: usize) -> Result<Supports<N>> {
        let mut numbers: IndexVec<TermId, Option<TermId>> = vec![None; self.terms.len()].into();
        let mut used = IndexVec::<TermId, TermId>::new();
        let polys = polys.iter().map(|&name| (name, &self.polys[name]));
        let polys = renumbered(polys, &mut |term| *numbers[term].get_or_insert_with(|| used.push(term)));
        let widened = |&term: &TermId| {
            let mut term = self.terms[term];
            (variables..self.target().variables).for_each(|x| term.monomial.set(x, 0));
            term.repack()
        };
        Ok(Supports { terms: used.iter().map(widened).collect::<Result<_>>()?, polys })
    }

    /// The monomials of what a task gave.
    pub fn shape<N: Vars>(&self, outcome: &Outcome<T>) -> Result<Shape<N>> {
        let nonzero: Vec<PolyId> = outcome.polys.iter().flatten().copied().collect();
        let shape = self.export::<N>(&nonzero, self.target().variables)?.to_shape();
        let mut skeletons = shape.polys.into_iter().flatten();
        let signature =
            |term: &Term<T>| Ok(Signature::new(Monomial(Packing::repack(&term.monomial)?), term.component as usize));
        Ok(Shape {
            polys: outcome.polys.iter().map(|poly| poly.and_then(|_| skeletons.next())).collect(),
            signatures: outcome.signatures.iter().map(signature).collect::<Result<_>>()?,
            truncated: outcome.truncated,
            ..shape
        })
    }
}
