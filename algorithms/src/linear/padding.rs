//! The known zeros in a tail.

use ark_std::vec::Vec;

use sigbasis_algebra::kernel::Mask;

/// The positions of a tail that hold a zero only so that the row can share its list of columns.
///
/// Tails that share a list end together, so positions are counted from the end: 0 is the last one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Padding {
    /// A bit for each position. The last word is not zero.
    words: Vec<u64>,
}

impl Padding {
    /// Notes a zero.
    #[inline]
    pub(super) fn insert(&mut self, from_end: usize) {
        if from_end / 64 >= self.words.len() {
            self.words.resize(from_end / 64 + 1, 0);
        }
        self.words[from_end / 64] |= 1 << (from_end % 64);
    }

    /// Whether no zero is known.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The number of zeros.
    pub fn count(&self) -> usize {
        self.words.iter().map(|word| word.count()).sum()
    }

    /// The positions of the zeros, counted from the end.
    pub fn zeros(&self) -> impl Iterator<Item = usize> {
        self.words.iter().enumerate().flat_map(|(index, word)| word.lanes().map(move |bit| 64 * index + bit))
    }

    /// The other positions of a tail of this length, 64 to a word: bit b of word w is position 64·w + b from the end.
    #[inline]
    pub fn term_words(&self, len: usize) -> impl Iterator<Item = u64> {
        (0..len.div_ceil(64)).map(move |index| {
            let in_tail = u64::MAX >> (64 * (index + 1)).saturating_sub(len);
            in_tail & !self.words.get(index).unwrap_or(&0)
        })
    }

    /// The bytes held.
    pub fn bytes(&self) -> usize {
        size_of_val(self.words.as_slice())
    }
}
