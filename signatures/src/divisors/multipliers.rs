//! Which pairs of an element are needed at all.

use ark_std::vec::Vec;

use sigbasis_algebra::{internals::Packing, kernel::Mask};

use super::{CHUNK, Divisors};

/// The minimal generators of an ideal quotient ⟨l₁, l₂, …⟩ : m, found as the lᵢ arrive. With m the lead of an element,
/// they are the multipliers of the only pairs of it that are needed.
#[derive(Clone, Debug)]
pub struct Multipliers<T> {
    /// m's exponent for each variable that is a generator, and the largest for the others. Most generators are
    /// variables, and only a divisor of this can give a new one.
    cap: T,
    others: Vec<T>,
}

impl<T: Packing> Multipliers<T> {
    /// The zero ideal.
    pub fn new() -> Self {
        Self { cap: T::top(), others: Vec::new() }
    }

    /// Adds a variable as a generator.
    pub fn add_variable(&mut self, m: &T, variable: usize) {
        self.cap.set(variable, m.exponent(variable) as u32);
    }

    /// Takes in the leads that are accepted. Returns the tags of those that give new generators.
    pub fn extend<Tag: Copy>(
        &mut self,
        m: &T,
        leads: &Divisors<T, Tag>,
        mut accept: impl FnMut(Tag) -> bool,
    ) -> Vec<Tag> {
        let (mut new, mut pending) = (Vec::new(), Vec::new());
        let (mut mask, mut stale) = (0, true);
        for chunk in 0..leads.tags.len().div_ceil(CHUNK) {
            if core::mem::take(&mut stale) {
                mask = leads.mask(&self.cap);
            }
            for (word, places) in leads.candidates(chunk, mask).into_iter().enumerate() {
                for place in places.lanes().map(|bit| chunk * CHUNK + word * 64 + bit) {
                    let lead = &leads.monomials[place];
                    if !lead.divides(&self.cap) || !accept(leads.tags[place]) {
                        continue;
                    }
                    let t = lead.colon(m);
                    if t.degree() == 1 {
                        t.powers().for_each(|(variable, _)| self.add_variable(m, variable));
                        new.push(leads.tags[place]);
                        stale = true;
                    } else {
                        pending.push((t.degree(), place));
                    }
                }
            }
        }
        pending.retain(|&(_, place)| leads.monomials[place].divides(&self.cap));
        pending.sort_unstable();
        for (_, place) in pending {
            let t = leads.monomials[place].colon(m);
            if !self.others.iter().any(|other| other.divides(&t)) {
                self.others.push(t);
                new.push(leads.tags[place]);
            }
        }
        new
    }

    /// The bytes held on the heap.
    pub fn bytes(&self) -> usize {
        self.others.capacity() * size_of::<T>()
    }
}

impl<T: Packing> Default for Multipliers<T> {
    fn default() -> Self {
        Self::new()
    }
}
