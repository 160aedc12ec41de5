//! Signatures as the engine keeps them, and the order ≺ₛ on them.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::{Error, Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, ModuleTerm, MonomialOrder, internals::check_module_order};

use crate::term::{Target, Term};

/// A signature m·eᵢ as the engine keeps it, with its image m·lm(fᵢ) at hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sig<S> {
    /// m, in component i.
    pub term: Term<S>,
    image: S,
}

impl<S: Packing> Sig<S> {
    /// The product. It may overflow, and is then good only for comparing.
    #[inline]
    pub fn times(&self, t: &S) -> Self {
        Self { term: self.term.times(t), image: self.image.times(t) }
    }

    /// This signature, unless it has overflowed.
    #[inline]
    pub fn checked(self) -> Result<Self> {
        if self.image.overflowed() { Err(Error::ExponentOverflow) } else { Ok(self) }
    }
}

/// What a module order can ask of a generator fᵢ.
#[derive(Clone, Debug)]
pub struct Generator<S> {
    /// lm(fᵢ), or 1 if it is zero.
    pub lead: Term<S>,
    /// deg fᵢ.
    pub degree: u64,
}

/// A module order bound to a ring's order and to some generators: the paper's ≺ₛ.
#[derive(Clone, Debug)]
pub struct SignatureOrder<S, O, M> {
    pub(super) target: Target<O>,
    module_order: M,
    pub(super) generators: Vec<Generator<S>>,
}

impl<S: Packing, O: MonomialOrder, M: ModuleOrder> SignatureOrder<S, O, M> {
    /// Binds a module order, unless it does not suit the ring's.
    pub fn new(target: Target<O>, module_order: M, generators: Vec<Generator<S>>) -> Result<Self> {
        check_module_order(&module_order, &target.order, target.variables)?;
        Ok(Self { target, module_order, generators })
    }

    /// The generator fᵢ of a signature m·eᵢ.
    #[inline]
    pub fn generator(&self, signature: &Term<S>) -> &Generator<S> {
        &self.generators[signature.component as usize]
    }

    /// The signature m·eᵢ. It may overflow, and is then good only for comparing.
    #[inline]
    pub fn sig(&self, term: Term<S>) -> Sig<S> {
        Sig { term, image: term.monomial.times(&self.generator(&term).lead.monomial) }
    }

    /// Compares two signatures.
    #[inline]
    pub fn compare(&self, a: &Sig<S>, b: &Sig<S>) -> Ordering {
        self.module_order.compare(&View(self, a), &View(self, b))
    }

    /// The module order's batch key.
    #[inline]
    pub(super) fn batch(&self, sig: &Sig<S>) -> Option<(u64, u64)> {
        self.module_order.batch(&View(self, sig))
    }

    /// deg m + deg fᵢ.
    #[inline]
    pub fn degree(&self, sig: &Sig<S>) -> u64 {
        sig.term.monomial.degree() + self.generator(&sig.term).degree
    }

    /// The grade of m·lm(fᵢ): that of the pair's lead, unless it has fallen.
    pub fn image_degree(&self, sig: &Sig<S>) -> u64 {
        self.target.weighted_degree(&sig.image)
    }
}

struct View<'a, S, O, M>(&'a SignatureOrder<S, O, M>, &'a Sig<S>);

impl<S: Packing, O: MonomialOrder, M: ModuleOrder> View<'_, S, O, M> {
    #[inline]
    fn image_component(&self) -> u32 {
        if self.0.target.rank > 1 { self.0.generators[self.index()].lead.component } else { 0 }
    }
}

impl<S, O, M> sigbasis_orders::internals::Sealed for View<'_, S, O, M> {}

impl<S: Packing, O: MonomialOrder, M: ModuleOrder> ModuleTerm for View<'_, S, O, M> {
    #[inline]
    fn index(&self) -> usize {
        self.1.term.component as usize
    }

    #[inline]
    fn exponent(&self, variable: usize) -> u64 {
        self.1.term.monomial.exponent(variable)
    }

    #[inline]
    fn degree(&self) -> u64 {
        self.0.degree(self.1)
    }

    #[inline]
    fn grade(&self) -> Option<u64> {
        self.0.target.order.grade(&self.1.term.monomial)
    }

    #[inline]
    fn image_batch(&self) -> Option<(u64, u64)> {
        let target = &self.0.target;
        Some((if target.is_graded() { 0 } else { self.image_component().into() }, target.order.grade(&self.1.image)?))
    }

    #[inline]
    fn cmp_monomial(&self, other: &Self) -> Ordering {
        self.0.target.order.compare(&self.1.term.monomial, &other.1.term.monomial)
    }

    #[inline]
    fn cmp_image(&self, other: &Self) -> Ordering {
        let (target, positions) = (&self.0.target, self.image_component().cmp(&other.image_component()));
        target.vector_order.compare(positions, || target.order.compare(&self.1.image, &other.1.image))
    }
}
