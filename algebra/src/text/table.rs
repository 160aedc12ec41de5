//! The monomials of a text, stored sparsely so that their size does not depend on the variable count.

use ark_std::{vec, vec::Vec};

use hashbrown::HashTable;
use sigbasis_runtime::digest;

use crate::{Error, Result};

/// A variable and its exponent.
pub type Power = (u32, u32);

/// The place of a monomial in the [`Table`].
pub type Id = u32;

/// The monomial 1.
pub const ONE: Id = 0;

/// The bytes that the table spends on a monomial besides its powers, with room to grow.
const OVERHEAD: usize = 32;

/// Each distinct monomial once, as its powers in ascending order of variable.
pub struct Table {
    powers: Vec<Power>,
    bounds: Vec<usize>,
    index: HashTable<Id>,
    scratch: Vec<Power>,
    boolean: bool,
}

impl Table {
    pub fn new(boolean: bool) -> Self {
        Self { powers: Vec::new(), bounds: vec![0, 0], index: HashTable::new(), scratch: Vec::new(), boolean }
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.powers[..]) + OVERHEAD * self.len()
    }

    #[inline]
    pub fn powers(&self, id: Id) -> &[Power] {
        &self.powers[self.bounds[id as usize]..self.bounds[id as usize + 1]]
    }

    /// An exponent, as it is stored.
    pub fn exponent(&self, exponent: u64) -> Result<u32> {
        let exponent = if self.boolean { exponent.min(1) } else { exponent };
        i32::try_from(exponent).map(i32::cast_unsigned).map_err(|_| Error::ExponentOverflow)
    }

    /// The product of some powers, in any order and with repeats.
    pub fn monomial(&mut self, powers: &[Power]) -> Result<Id> {
        self.scratch.clear();
        self.scratch.extend_from_slice(powers);
        self.scratch.sort_unstable();
        let mut length = 0;
        for i in 0..self.scratch.len() {
            let (variable, exponent) = self.scratch[i];
            if length > 0 && self.scratch[length - 1].0 == variable {
                self.scratch[length - 1].1 = self.sum(self.scratch[length - 1].1, exponent)?;
            } else if exponent > 0 {
                self.scratch[length] = (variable, exponent);
                length += 1;
            }
        }
        self.scratch.truncate(length);
        self.intern()
    }

    pub fn product(&mut self, a: Id, b: Id) -> Result<Id> {
        if a == ONE || b == ONE {
            return Ok(a.max(b));
        }
        let mut merged = core::mem::take(&mut self.scratch);
        merged.clear();
        let mut right = self.powers(b);
        for &(variable, exponent) in self.powers(a) {
            let mut shared = 0;
            while let Some(&power) = right.first().filter(|power| power.0 <= variable) {
                if power.0 < variable {
                    merged.push(power)
                } else {
                    shared = power.1
                }
                right = &right[1..];
            }
            merged.push((variable, self.sum(exponent, shared)?));
        }
        merged.extend_from_slice(right);
        self.scratch = merged;
        self.intern()
    }

    fn sum(&self, a: u32, b: u32) -> Result<u32> {
        self.exponent(u64::from(a) + u64::from(b))
    }

    /// The place of the monomial in `scratch`.
    fn intern(&mut self) -> Result<Id> {
        if self.scratch.is_empty() {
            return Ok(ONE);
        }
        let hash = digest(&self.scratch[..]);
        if let Some(&id) = self.index.find(hash, |&id| self.powers(id) == self.scratch) {
            return Ok(id);
        }
        let id = Id::try_from(self.len()).map_err(|_| Error::TooLarge("the number of monomials"))?;
        self.powers.extend_from_slice(&self.scratch);
        self.bounds.push(self.powers.len());
        let Self { powers, bounds, index, .. } = self;
        index.insert_unique(hash, id, |&id| digest(&powers[bounds[id as usize]..bounds[id as usize + 1]]));
        Ok(id)
    }
}
