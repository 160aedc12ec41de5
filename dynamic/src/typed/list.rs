//! Lists of polynomials or vectors, which stay in the result that holds them.

use alloc::{sync::Arc, vec::Vec};
use core::{any::Any, fmt, marker::PhantomData};

use sigbasis::{AnyOrder, Element, Generators, Phi, Result, Vars, VectorOrder};

use super::choice::Field;
use super::jobs::Jobs;
use super::polynomial::erase;
use super::{Polynomial, Ring, Vector, Writer, downcast};
use crate::monomial::Bare;
use crate::system::Kind;

pub trait AnyList: Jobs + Any + Send + Sync {
    fn ring(&self) -> crate::Ring;
    fn len(&self) -> usize;
    fn entries(&self, position: usize) -> Vec<crate::Polynomial>;
    fn leads(&self, vector_order: VectorOrder) -> Vec<Bare>;
    fn write(&self, kind: Kind, out: &mut dyn fmt::Write) -> Result<()>;
}

/// Only the basis of an ideal holds polynomials.
pub enum Elements<'a, F: Field, N: Vars> {
    Polynomials(&'a [Polynomial<F, N>]),
    Vectors(&'a [Vector<F, N>]),
}

/// A value that holds elements.
pub trait Owner<F: Field, N: Vars>: Send + Sync {
    fn elements(&self) -> Elements<'_, F, N>;
}

macro_rules! owners {
    ($($owner:ty => |$this:ident| $elements:expr;)*) => {$(
        impl<F: Field, N: Vars> Owner<F, N> for $owner {
            fn elements(&self) -> Elements<'_, F, N> {
                let $this = self;
                $elements
            }
        }
    )*};
}

owners! {
    Vec<Vector<F, N>> => |vectors| Elements::Vectors(vectors);
    sigbasis::Basis<Polynomial<F, N>> => |basis| Elements::Polynomials(basis);
    sigbasis::Basis<Vector<F, N>> => |basis| Elements::Vectors(basis);
    sigbasis::Truncated<Vector<F, N>> => |found| Elements::Vectors(found.elements());
    sigbasis::Syzygies<F, AnyOrder, N> => |syzygies| Elements::Vectors(syzygies);
    sigbasis::Cofactors<Vector<F, N>> => |cofactors| Elements::Vectors(cofactors.vectors());
}

/// Elements of one ring, all with one number of entries.
pub struct List<F: Field, N: Vars> {
    pub ring: Ring<F, N>,
    pub owner: Arc<dyn Owner<F, N>>,
    /// The number of entries, where it is known even if there is no element.
    pub rank: Option<usize>,
}

impl<F: Field, N: Vars> List<F, N> {
    pub fn erased(ring: &Ring<F, N>, owner: Arc<dyn Owner<F, N>>) -> Arc<dyn AnyList> {
        Arc::new(Self { ring: ring.clone(), owner, rank: None })
    }

    /// The list behind an operand, if it belongs to this ring.
    pub fn of<'a>(ring: &Ring<F, N>, operand: &'a dyn AnyList) -> Result<&'a Self> {
        let list: &Self = downcast(operand)?;
        ring.check_same(&list.ring)?;
        Ok(list)
    }

    fn element(&self, position: usize) -> &[Polynomial<F, N>] {
        match self.owner.elements() {
            Elements::Polynomials(polynomials) => polynomials[position].entries(),
            Elements::Vectors(vectors) => &vectors[position],
        }
    }

    /// A copy of an element.
    pub fn copy<E: Element<Field = F, Order = AnyOrder, Vars = N>>(&self, position: usize) -> E {
        E::from_entries(&self.ring, self.element(position).to_vec())
    }

    /// A copy of each element.
    pub fn copies<E: Element<Field = F, Order = AnyOrder, Vars = N>>(&self) -> Vec<E> {
        let mut copies = Vec::with_capacity(self.len());
        for position in 0..self.len() {
            copies.push(self.copy(position));
        }
        copies
    }

    /// The elements as the generators of a job.
    pub fn generators<E>(&self, vector_order: VectorOrder) -> Given<'_, F, N, E> {
        Given { list: self, vector_order, element: PhantomData }
    }

    /// A map without generators, which tells the lead of a vector.
    pub fn target(&self, vector_order: VectorOrder) -> Phi<Vector<F, N>> {
        Phi::new(&self.ring, Vec::new()).expect("no generator can be wrong").with_vector_order(vector_order)
    }
}

impl<F: Field, N: Vars> AnyList for List<F, N> {
    fn ring(&self) -> crate::Ring {
        crate::Ring(Arc::new(self.ring.clone()))
    }

    fn len(&self) -> usize {
        match self.owner.elements() {
            Elements::Polynomials(polynomials) => polynomials.len(),
            Elements::Vectors(vectors) => vectors.len(),
        }
    }

    fn entries(&self, position: usize) -> Vec<crate::Polynomial> {
        let mut entries = Vec::new();
        for entry in self.element(position) {
            entries.push(erase(entry.clone()));
        }
        entries
    }

    fn leads(&self, vector_order: VectorOrder) -> Vec<Bare> {
        let (target, mut leads) = (self.target(vector_order), Vec::new());
        for position in 0..self.len() {
            let lead = match self.owner.elements() {
                Elements::Polynomials(all) => all[position].leading_monomial().map(|lead| Bare::of(lead, None)),
                Elements::Vectors(all) => target.leading_term(&all[position]).as_ref().map(Bare::of_signature),
            };
            leads.extend(lead);
        }
        leads
    }

    fn write(&self, kind: Kind, out: &mut dyn fmt::Write) -> Result<()> {
        let mut writer = Writer::new(&self.ring, out)?;
        for position in 0..self.len() {
            match (kind, self.owner.elements()) {
                (Kind::Vectors, Elements::Vectors(vectors)) => writer.vector(&vectors[position])?,
                _ => writer.polynomial(&self.element(position)[0])?,
            }
        }
        writer.finish().map(drop)
    }
}

/// A list as generators of the type `E`. A job copies its generators in any case, and this makes that the only copy.
pub struct Given<'a, F: Field, N: Vars, E> {
    list: &'a List<F, N>,
    vector_order: VectorOrder,
    element: PhantomData<E>,
}

impl<F: Field, N: Vars, E: Element<Field = F, Order = AnyOrder, Vars = N>> Generators for Given<'_, F, N, E> {
    type Element = E;

    fn to_phi(&self) -> Result<Phi<E>> {
        let phi = Phi::new(&self.list.ring, self.list.copies())?;
        let rank = self.list.rank.unwrap_or(phi.rank());
        Ok(phi.with_rank(rank).with_vector_order(self.vector_order))
    }
}
