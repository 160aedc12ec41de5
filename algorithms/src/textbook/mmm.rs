//! Section 2 of the paper: MMM.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::internals::inverse;
use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Phase, Settings};

use super::limits::{Limits, Size};

/// What [`mmm`] returns. Both lists ascend.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MmmOutput<F: Field, O: MonomialOrder, N: Vars> {
    /// The reduced Gröbner basis of the kernel of L.
    pub kernel: Vec<Polynomial<F, O, N>>,
    /// The monomials whose images are independent of all earlier ones. Those images are a basis of the image of L.
    pub staircase: Vec<Monomial<N>>,
}

/// The algorithm of Marinari, Möller and Mora, step by step as in section 2 of the paper.
///
/// `map` gives the coordinates of L(m), for a linear map L whose kernel is an ideal. It takes one monomial at a time.
/// [`Mmm`](crate::Mmm) is the fast form of it.
///
/// ```
/// use sigbasis::{prelude::*, textbook};
///
/// let ring = Ring::<_, _, U2>::with(Zp::new(7)?, Lex, ["x", "y"])?;
/// let values = |m: &Monomial<U2>| [[0, 0], [1, 1], [1, 6]].iter().map(|p| ring.monomial(*m)?.evaluate(p)).collect();
/// let output = textbook::mmm(&ring, values, &Settings::new())?;
/// assert_eq!(output.kernel, [ring.parse("y^3 - y")?, ring.parse("x - y^2")?]);
/// assert_eq!(output.staircase.len(), 3);
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// Those of the map; [`Error::Length`] for images of two lengths; and [`Error::Interrupted`] at a limit of the settings.
pub fn mmm<F: Field, O: MonomialOrder, N: Vars>(
    ring: &Ring<F, O, N>,
    map: impl Fn(&Monomial<N>) -> Result<Vec<F::Elem>>,
    settings: &Settings,
) -> Result<MmmOutput<F, O, N>> {
    let (field, dimension) = (ring.field(), map(&Monomial::one())?.len());
    let checked = |m: &Monomial<N>| {
        let image = map(m)?;
        Error::check_length("coordinates", dimension, image.len())?;
        // A sum is in the field's own form, whatever the caller gave.
        Ok(image.iter().map(|a| field.add(&field.zero(), a)).collect())
    };
    Monitor::run(settings, |monitor| section_2(ring, checked, &mut Limits::new(monitor, Phase::Mmm)))
}

/// The numbers are those of the steps in section 2.1.
#[allow(non_snake_case)]
fn section_2<F: Field, O: MonomialOrder, N: Vars>(
    ring: &Ring<F, O, N>,
    L: impl Fn(&Monomial<N>) -> Result<Vec<F::Elem>>,
    limits: &mut Limits,
) -> Result<MmmOutput<F, O, N>> {
    let field = ring.field();
    let mut kernel: Vec<Polynomial<F, O, N>> = Vec::new();
    let mut staircase = Vec::new();
    // A linear basis of the images so far (2.3). Each is 1 at its pivot, where all later ones are 0.
    let mut B: Vec<(usize, Row<F, O, N>)> = Vec::new();

    // 1. Sort the monomials. They are infinitely many, but the next one that matters is 1 or a variable times one of the
    // staircase, so only those are listed.
    let mut waiting = vec![Monomial::one()];

    // 2. Take them in ascending order,
    // 5. until none is left.
    while let Some(least) = (0..waiting.len()).min_by(|&a, &b| ring.compare(&waiting[a], &waiting[b])) {
        let m = waiting.swap_remove(least);
        limits.round(&m, waiting.len() + kernel.len())?;

        // The syzygy criterion (2.2): a multiple of a lead of the kernel is a lead too, and is not needed.
        if kernel.iter().filter_map(Polynomial::leading_monomial).any(|lead| lead.divides(&m)) {
            continue;
        }

        // 3. Does L(m) depend on the earlier images? Reduce it by B, and do the same to its preimage.
        let mut row = Row { u: ring.monomial(m)?, v: L(&m)? };
        for (pivot, b) in &B {
            row = row.minus(&row.v[*pivot], b)?;
            limits.computed(&row)?;
        }
        debug_assert_eq!(row.u.leading_monomial(), Some(&m), "the signature of the row");

        match row.v.iter().position(|a| !field.is_zero(a)) {
            // 4. It does. So u = m − (c₀·m₀ + c₁·m₁ + …) is in the kernel, and m is a lead.
            None => kernel.push(limits.kept(row.u)?),
            // It does not, and the span grows. That can happen only as often as V has dimensions.
            Some(pivot) => {
                B.push((pivot, limits.kept(row.scale(&inverse(field, &row.v[pivot])?))?));
                staircase.push(m);
                for x in 0..ring.names().len() {
                    let multiple = m.with_exponent(x, m.exponent(x) + 1)?;
                    // In a boolean ring x·m may be m itself.
                    if multiple != m && !waiting.contains(&multiple) {
                        waiting.push(multiple);
                    }
                }
            }
        }
    }
    Ok(MmmOutput { kernel, staircase })
}

/// A vector v with its preimage: L(u) = v.
struct Row<F: Field, O: MonomialOrder, N: Vars> {
    u: Polynomial<F, O, N>,
    v: Vec<F::Elem>,
}

impl<F: Field, O: MonomialOrder, N: Vars> Row<F, O, N> {
    /// c times this row.
    fn scale(&self, c: &F::Elem) -> Self {
        let field = self.u.ring().field();
        Self { u: self.u.scale(c), v: self.v.iter().map(|a| field.mul(c, a)).collect() }
    }

    /// This row, less c times another.
    fn minus(&self, c: &F::Elem, other: &Self) -> Result<Self> {
        let (field, other) = (self.u.ring().field(), other.scale(c));
        let v = self.v.iter().zip(&other.v).map(|(a, b)| field.sub(a, b)).collect();
        Ok(Self { u: self.u.checked_sub(&other.u)?, v })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Size for Row<F, O, N> {
    fn bytes(&self) -> usize {
        let field = self.u.ring().field();
        self.u.bytes() + self.v.iter().map(|a| size_of_val(a) + field.heap_size(a)).sum::<usize>()
    }
}
