use alloc::{string::String, sync::Arc, vec, vec::Vec};
use core::{any::Any, fmt};

use sigbasis::{AnyOrder, Element, Error, Monomial, ParseWarning, Result, SystemReader, Vars};

use super::choice::Field;
use super::list::List;
use super::points::Points;
use super::polynomial::{erase, erase_entries, take};
use super::{AnyList, Ring, Vector, Writer, downcast};
use crate::Coefficient;
use crate::system::Kind;

/// Hands each of some items to a function that writes it.
type Items<'a> = &'a mut dyn FnMut(&mut dyn FnMut(&dyn fmt::Display) -> Result<()>) -> Result<()>;

/// A coefficient, and the variables of its monomial with their exponents.
type Term = (Coefficient, Vec<(usize, u32)>);

pub trait AnyRing: Any + Send + Sync {
    fn names(&self) -> &[String];
    fn index_of(&self, name: &str) -> Option<usize>;
    fn field(&self) -> crate::Field;
    fn order(&self) -> &AnyOrder;
    fn is_boolean(&self) -> bool;
    fn equals(&self, other: &dyn AnyRing) -> bool;

    fn parse(&self, text: &str) -> Result<crate::Polynomial>;
    fn parse_vector(&self, text: &str) -> Result<Vec<crate::Polynomial>>;
    fn polynomial(&self, terms: &[Term]) -> Result<crate::Polynomial>;
    fn list(&self, vectors: Vec<Vec<crate::Polynomial>>) -> Result<Arc<dyn AnyList>>;
    fn points(&self, points: &[Vec<Coefficient>]) -> Result<crate::Points>;

    fn read(&self, file: &SystemReader, kind: Kind) -> Result<(Arc<dyn AnyList>, Vec<ParseWarning>)>;
    fn read_points(&self, file: &SystemReader) -> Result<crate::Points>;
    fn write(&self, out: &mut dyn fmt::Write, items: Items) -> Result<()>;
}

impl<F: Field, N: Vars> AnyRing for Ring<F, N> {
    fn names(&self) -> &[String] {
        self.names()
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        self.index_of(name)
    }

    fn field(&self) -> crate::Field {
        self.field().describe()
    }

    fn order(&self) -> &AnyOrder {
        self.order()
    }

    fn is_boolean(&self) -> bool {
        N::BOOLEAN
    }

    fn equals(&self, other: &dyn AnyRing) -> bool {
        downcast(other).is_ok_and(|other| self == other)
    }

    fn parse(&self, text: &str) -> Result<crate::Polynomial> {
        Ok(erase(self.parse(text)?))
    }

    fn parse_vector(&self, text: &str) -> Result<Vec<crate::Polynomial>> {
        Ok(erase_entries(self.parse_vector(text)?))
    }

    fn polynomial(&self, terms: &[Term]) -> Result<crate::Polynomial> {
        let mut typed = Vec::with_capacity(terms.len());
        for (c, powers) in terms {
            typed.push((self.field().import(c)?, monomial(powers)?));
        }
        Ok(erase(self.polynomial(typed)?))
    }

    fn list(&self, vectors: Vec<Vec<crate::Polynomial>>) -> Result<Arc<dyn AnyList>> {
        let (rank, mut typed) = (vectors.first().map_or(1, Vec::len), Vec::with_capacity(vectors.len()));
        for vector in vectors {
            Error::check_length("entries", rank, vector.len())?;
            let mut entries = Vec::with_capacity(rank);
            for entry in vector {
                entries.push(take(self, entry)?);
            }
            typed.push(Vector::from_entries(self, entries));
        }
        Ok(List::erased(self, Arc::new(typed)))
    }

    fn points(&self, points: &[Vec<Coefficient>]) -> Result<crate::Points> {
        let mut typed = Vec::with_capacity(points.len());
        for point in points {
            Error::check_length("coordinates", self.names().len(), point.len())?;
            typed.push(self.field().import_all(point)?);
        }
        Ok(Points::erased(self, typed))
    }

    fn read(&self, file: &SystemReader, kind: Kind) -> Result<(Arc<dyn AnyList>, Vec<ParseWarning>)> {
        if kind == Kind::Vectors {
            let (vectors, warnings) = file.vectors_and_warnings(self)?;
            return Ok((List::erased(self, Arc::new(vectors)), warnings));
        }
        let (polynomials, warnings) = file.polynomials_and_warnings(self)?;
        let mut vectors = Vec::with_capacity(polynomials.len());
        for f in polynomials {
            vectors.push(Vector::from_entries(self, vec![f]));
        }
        Ok((List::erased(self, Arc::new(vectors)), warnings))
    }

    fn read_points(&self, file: &SystemReader) -> Result<crate::Points> {
        Ok(Points::erased(self, file.points(self)?))
    }

    fn write(&self, out: &mut dyn fmt::Write, items: Items) -> Result<()> {
        let mut writer = Writer::new(self, out)?;
        items(&mut |item| writer.item(item))?;
        writer.finish().map(drop)
    }
}

fn monomial<N: Vars>(powers: &[(usize, u32)]) -> Result<Monomial<N>> {
    powers.iter().try_fold(Monomial::one(), |monomial, &(x, exponent)| monomial.with_exponent(x, exponent))
}
