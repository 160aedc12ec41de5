//! The strong Gröbner basis G, the syzygy signatures H and the J-pairs of the paper's Algorithm 1.
//!
//! The *ratio* of an element is signature/lead. Of the multiples with one lead, the element of least ratio has the
//! least signature, so it is the reducer, and each of the others forms a J-pair with it.
//!
//! All monomials here are in k\[X\], in the boolean ring too. There x² + x is a reducer that is always allowed and never
//! raises a signature, so it forms the J-pair x·(u, f) for each x in lm(f), and (x² + x)·eᵢ is a syzygy.

mod criteria;
mod order;
mod pairs;
mod queue;

use ark_std::vec::Vec;
use core::cmp::Ordering;

pub use order::{Generator, Sig, SignatureOrder};
pub use pairs::JPair;
use pairs::Pending;
pub use queue::Batch;
use queue::BatchKey;
use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Monitor, Statistics, sort};

use crate::divisors::{Multipliers, TermDivisors};
use crate::{Fate, JPairReport, RewriteOrder, term::Term};

/// An element (u, f) of the strong basis, of which only the leads are kept here.
#[derive(Clone, Debug)]
pub struct StrongElement<S> {
    /// lm(u). It is `None` for an element of the ideal that the run works modulo, which is below every signature.
    pub signature: Option<Sig<S>>,
    /// lm(f).
    pub lead: Term<S>,
    /// The engine's name for f.
    pub polynomial: u32,
    /// Whether it is super top-reducible, and so no part of the minimal strong basis.
    singular: bool,
    terms: usize,
    multipliers: Multipliers<S>,
}

/// Hears of each J-pair.
pub type Watcher = dyn Fn(&JPairReport) + Send + Sync;

/// The state of GVW.
pub struct Strong<'a, S, O, M, R> {
    /// The order on signatures.
    pub order: SignatureOrder<'a, S, O, M>,
    /// Whether the ring is boolean.
    pub boolean: bool,
    /// Whether Koszul syzygies are foreseen. They exist only in rank 1, and recovery has to reduce them.
    pub koszul: bool,
    /// Whether every minimal syzygy signature is wanted, and not only those that save work.
    pub all_syzygies: bool,
    /// J-pairs above this degree are left out.
    pub max_degree: u64,
    /// Whether a J-pair that was needed has been left out.
    pub truncated: bool,
    /// Who hears of each J-pair.
    pub watcher: Option<&'a Watcher>,
    /// The counts of the criteria.
    pub statistics: Statistics,
    rewrite: &'a R,
    elements: Vec<StrongElement<S>>,
    /// The elements whose J-pairs have been formed, by component and then by ratio.
    by_ratio: Vec<usize>,
    /// Their leads, in that order.
    leads: TermDivisors<S>,
    signatures: TermDivisors<S>,
    syzygies: TermDivisors<S>,
    /// The J-pairs that wait, by batch key, descending. Without keys there is one list, which descends.
    pending: Vec<(BatchKey, Vec<Pending>)>,
    pending_pairs: usize,
}

impl<'a, S: Packing, O: MonomialOrder, M: ModuleOrder, R: RewriteOrder> Strong<'a, S, O, M, R> {
    /// No elements and no J-pairs yet.
    pub fn new(order: SignatureOrder<'a, S, O, M>, rewrite: &'a R) -> Self {
        let empty = TermDivisors::new(order.target.variables);
        Self {
            boolean: false,
            koszul: order.target.rank == 1,
            all_syzygies: false,
            max_degree: u64::MAX,
            truncated: false,
            watcher: None,
            statistics: Statistics::default(),
            order,
            rewrite,
            elements: Vec::new(),
            by_ratio: Vec::new(),
            leads: empty.clone(),
            signatures: empty.clone(),
            syzygies: empty,
            pending: Vec::new(),
            pending_pairs: 0,
        }
    }

    /// The elements, ascending by signature.
    pub fn elements(&self) -> &[StrongElement<S>] {
        &self.elements
    }

    /// The minimal signatures of the syzygies found, ascending. After a whole run for all of them, they generate lm(ker φ).
    pub fn syzygies(&self, monitor: &mut Monitor) -> Result<Vec<Term<S>>> {
        let found = self.syzygies.terms().map(|term| self.order.sig(term)).collect();
        let mut minimal = TermDivisors::new(self.order.target.variables);
        let mut ascending = Vec::new();
        for Sig { term, .. } in sort::sorted(found, |a, b| self.order.compare(a, b)) {
            monitor.tick(100 + ascending.len())?;
            ascending.extend(minimal.push_minimal(&term, 0).then_some(term));
        }
        Ok(ascending)
    }

    /// The signatures of the minimal strong basis and of the minimal syzygies, ascending, each with its polynomial.
    pub fn minimal(&self, monitor: &mut Monitor) -> Result<Vec<(Term<S>, Option<u32>)>> {
        let mut all: Vec<_> = self.syzygies(monitor)?.into_iter().map(|term| (term, None)).collect();
        for element in self.elements.iter().filter(|element| !element.singular) {
            all.extend(element.signature.map(|signature| (signature.term, Some(element.polynomial))));
        }
        Ok(sort::sorted(all, |a, b| self.order.compare(&self.order.sig(a.0), &self.order.sig(b.0))))
    }

    /// Adds an element of a Gröbner basis to work modulo.
    pub fn add_known(&mut self, lead: Term<S>, polynomial: u32) {
        let multipliers = Multipliers::new();
        self.elements.push(StrongElement { signature: None, lead, polynomial, singular: false, terms: 0, multipliers });
    }

    /// Adds the signature of a syzygy.
    pub fn add_syzygy(&mut self, signature: &Term<S>) {
        self.syzygies.push_minimal(signature, 0);
    }

    /// Notes that the J-pair of this signature reduced to zero.
    pub fn reduced_to_zero(&mut self, signature: &Sig<S>) {
        self.syzygies.push(&signature.term, 0);
        self.note(signature, Fate::Zero);
    }

    /// Notes that the J-pair of this signature reduced to a polynomial, and says whether that joins the basis.
    pub fn reduced_to(&mut self, signature: Sig<S>, lead: Term<S>, polynomial: u32, terms: usize) -> Result<bool> {
        let twin = self.super_top_reducer(&signature, &lead);
        let singular = twin.is_some();
        self.note(&signature, if singular { Fate::Singular } else { Fate::Element });
        if let Some(twin) = twin.filter(|_| !self.rewrite.keeps_singular()) {
            return self.check_rewrite_law(&signature, twin).map(|()| false);
        }
        self.signatures.push(&signature.term, self.elements.len() as u32);
        let multipliers = Multipliers::new();
        self.elements.push(StrongElement {
            signature: Some(signature),
            lead,
            polynomial,
            singular,
            terms,
            multipliers,
        });
        self.check_rewrite_law(&signature, self.elements.len() - 1)?;
        // f·(f + 1) = 0, so (f + 1)·u is a syzygy.
        if self.boolean
            && self.koszul
            && lead.monomial.degree() > 0
            && lead.monomial.is_coprime(&signature.term.monomial)
        {
            self.add_syzygy(&signature.times(&lead.monomial).term);
        }
        Ok(true)
    }

    /// The element whose multiple with this lead has the least signature, unless that lies past the batch.
    #[inline]
    pub fn reducer(&self, term: &Term<S>, batch: &Batch<S>) -> Option<u32> {
        let element = self.leads.first(term)?;
        let past = self.multiple(element, term).is_some_and(|signature| self.locate(&signature, batch).is_gt());
        (!past).then_some(element)
    }

    /// The signature of an element's multiple with this lead. It is good only for comparing.
    #[inline]
    pub fn multiple(&self, element: u32, lead: &Term<S>) -> Option<Sig<S>> {
        let element = &self.elements[element as usize];
        Some(element.signature.as_ref()?.times(&lead.monomial.over(&element.lead.monomial)))
    }

    /// The bytes that the state holds.
    pub fn bytes(&self) -> usize {
        let elements: usize = self.elements.iter().map(|g| size_of_val(g) + g.multipliers.bytes()).sum();
        let lists = self.leads.bytes() + self.signatures.bytes() + self.syzygies.bytes();
        elements + lists + self.pending_pairs() * size_of::<Pending>()
    }

    fn cmp_ratio(&self, g: usize, h: usize) -> Ordering {
        let (g, h) = (&self.elements[g], &self.elements[h]);
        match (&g.signature, &h.signature) {
            (Some(a), Some(b)) => self.order.compare(&a.times(&h.lead.monomial), &b.times(&g.lead.monomial)),
            (a, b) => a.is_some().cmp(&b.is_some()),
        }
    }

    fn note(&mut self, signature: &Sig<S>, fate: Fate) {
        let counts = &mut self.statistics;
        *match fate {
            Fate::Duplicate => &mut counts.duplicate_criterion,
            Fate::Syzygy => &mut counts.syzygy_criterion,
            Fate::Koszul => &mut counts.koszul_criterion,
            Fate::Rewritten => &mut counts.rewrite_criterion,
            Fate::Zero => &mut counts.zero_reductions,
            Fate::Singular => &mut counts.singular_reductions,
            Fate::Element => &mut counts.elements,
        } += 1;
        if let Some(watcher) = self.watcher {
            let Term { monomial, component } = &signature.term;
            let exponents: Vec<u32> = (0..self.order.target.variables).map(|x| monomial.exponent(x) as u32).collect();
            watcher(&JPairReport { exponents: &exponents, index: *component as usize, fate });
        }
    }
}
