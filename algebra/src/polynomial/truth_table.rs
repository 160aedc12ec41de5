//! Boolean polynomials and the functions that they are. One Möbius transform leads each way.

use ark_std::{vec, vec::Vec};

use sigbasis_orders::MonomialOrder;

use crate::{Boolean, Error, Field, Monomial, Polynomial, Result, Ring, Vars};

/// The most variables of a truth table.
const MAX_VARIABLES: usize = 26;

/// The most bytes in the terms of the polynomial of a table.
const MAX_BYTES: usize = 1 << 31;

impl<F: Field, O: MonomialOrder, N> Polynomial<F, O, Boolean<N>>
where
    Boolean<N>: Vars,
{
    /// The values at all 2^n points. Bit i of an index is the value of variable i.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = BooleanRing::<GrevLex, U2>::new(["x", "y"])?;
    /// assert_eq!(ring.parse("x*y + x")?.truth_table()?, [false, true, false, false]);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the ring has more than 26 variables.
    pub fn truth_table(&self) -> Result<Vec<bool>> {
        let mut table = vec![false; table_length(self.ring().names().len())?];
        for (_, monomial) in self.terms() {
            table[monomial.powers().map(|(x, _)| 1 << x).sum::<usize>()] = true;
        }
        moebius(&mut table);
        Ok(table)
    }
}

impl<F: Field, O: MonomialOrder, N> Ring<F, O, Boolean<N>>
where
    Boolean<N>: Vars,
{
    /// The polynomial with this [truth table](Polynomial::truth_table): the function's algebraic normal form.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = BooleanRing::<GrevLex, U2>::new(["x", "y"])?;
    /// assert_eq!(ring.polynomial_of_table(&[false, true, true, true])?.to_string(), "x*y+x+y");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Length`] unless there are 2^n values, and [`Error::TooLarge`] above 26 variables or 2 GB of terms.
    pub fn polynomial_of_table(&self, table: &[bool]) -> Result<Polynomial<F, O, Boolean<N>>> {
        let variables = self.names().len();
        Error::check_length("truth values", table_length(variables)?, table.len())?;
        let mut coefficients = table.to_vec();
        moebius(&mut coefficients);
        let sets = (0..table.len()).filter(|&set| coefficients[set]);
        if sets.clone().count() > MAX_BYTES / size_of::<(F::Elem, Monomial<Boolean<N>>)>() {
            return Err(Error::TooLarge("the polynomial of a truth table"));
        }
        let term = |set: usize| Ok((self.field().one(), Monomial::new((0..variables).map(|x| (set >> x) as u32 & 1))?));
        Ok(self.collect_unchecked(sets.map(term).collect::<Result<_>>()?))
    }
}

fn table_length(variables: usize) -> Result<usize> {
    if variables <= MAX_VARIABLES { Ok(1 << variables) } else { Err(Error::TooLarge("a truth table")) }
}

/// Replaces each entry by the sum over the subsets of its index. It is its own inverse. The length is a power of 2.
#[doc(hidden)]
pub fn moebius<T: Copy + core::ops::BitXorAssign>(table: &mut [T]) {
    for half in (0..table.len().ilog2()).map(|x| 1 << x) {
        for block in table.chunks_exact_mut(2 * half) {
            let (without, with) = block.split_at_mut(half);
            with.iter_mut().zip(without).for_each(|(sum, part)| *sum ^= *part);
        }
    }
}
