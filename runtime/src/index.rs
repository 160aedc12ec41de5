//! Indices with types of their own, so that a row cannot be taken for a column.

use ark_std::vec::Vec;
use core::marker::PhantomData;
use core::ops::{self, Deref, DerefMut};

/// A position in one kind of list. [`index_type!`](crate::index_type) declares one.
pub trait Index: Copy {
    /// The index of a position, which must be below 2³² − 1.
    fn new(position: usize) -> Self;

    /// The position, counted from 0.
    fn get(self) -> usize;
}

/// Declares types of indices. Each takes four bytes, and so does an `Option` of it.
#[macro_export]
macro_rules! index_type {
    ($($(#[$attribute:meta])* $visibility:vis struct $name:ident;)*) => {$(
        $(#[$attribute])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        $visibility struct $name(core::num::NonZeroU32);

        impl $crate::Index for $name {
            #[inline]
            fn new(position: usize) -> Self {
                debug_assert!(position < u32::MAX as usize);
                Self(core::num::NonZeroU32::MIN.saturating_add(position as u32))
            }

            #[inline]
            fn get(self) -> usize {
                self.0.get() as usize - 1
            }
        }

        impl core::fmt::Debug for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "{}({})", stringify!($name), $crate::Index::get(*self))
            }
        }
    )*};
}

/// A list that is indexed by `I`. It derefs to a `Vec` for everything else.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IndexVec<I, T>(Vec<T>, PhantomData<fn(I)>);

impl<I: Index, T> IndexVec<I, T> {
    /// The empty list.
    pub fn new() -> Self {
        Vec::new().into()
    }

    /// The index that the next item will get.
    #[inline]
    pub fn next_index(&self) -> I {
        I::new(self.0.len())
    }

    /// Appends an item, and returns its index.
    #[inline]
    pub fn push(&mut self, item: T) -> I {
        let index = self.next_index();
        self.0.push(item);
        index
    }

    /// The item of an index, unless the list is too short.
    #[inline]
    pub fn get(&self, index: I) -> Option<&T> {
        self.0.get(index.get())
    }

    /// All indices, ascending.
    pub fn indices(&self) -> impl DoubleEndedIterator<Item = I> + ExactSizeIterator + Clone + use<I, T> {
        (0..self.0.len()).map(I::new)
    }

    /// Each item with its index.
    pub fn enumerate(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + ExactSizeIterator + Clone {
        self.indices().zip(&self.0)
    }

    /// The items, by value.
    pub fn into_vec(self) -> Vec<T> {
        self.0
    }
}

impl<I, T> Default for IndexVec<I, T> {
    fn default() -> Self {
        Vec::new().into()
    }
}

impl<I, T> From<Vec<T>> for IndexVec<I, T> {
    fn from(items: Vec<T>) -> Self {
        Self(items, PhantomData)
    }
}

impl<I, T> FromIterator<T> for IndexVec<I, T> {
    fn from_iter<Items: IntoIterator<Item = T>>(items: Items) -> Self {
        Vec::from_iter(items).into()
    }
}

impl<I, T> Deref for IndexVec<I, T> {
    type Target = Vec<T>;

    #[inline]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<I, T> DerefMut for IndexVec<I, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<I: Index, T> ops::Index<I> for IndexVec<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, index: I) -> &T {
        &self.0[index.get()]
    }
}

impl<I: Index, T> ops::IndexMut<I> for IndexVec<I, T> {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut T {
        &mut self.0[index.get()]
    }
}
