use ark_std::{string::String, sync::Arc, vec::Vec};
use core::{borrow::Borrow, cmp::Ordering, fmt, marker::PhantomData};

use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Map;

use crate::monomial::Packing;
use crate::{Boolean, Error, Field, Gf2, Monomial, Polynomial, Result, Vars};

/// The polynomial ring k\[X\] with an order: a shared handle, cheap to clone.
///
/// `N` is the most variables that it can have. The first variable is the largest.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let fixed = Ring::<Fp<32003>, GrevLex, U3>::new(["x", "y", "z"])?;
/// let chosen = Ring::<_, _, U16>::with(Zp::new(101)?, AnyOrder::Lex, ["a", "b"])?;
/// assert_eq!((fixed.names().len(), chosen.names().len()), (3, 2));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring<F: Field, O: MonomialOrder, N: Vars>(Arc<Parts<F, O>>, PhantomData<N>);

/// The boolean ring GF(2)\[X\]/(x² + x) in at most `N` variables. The field equations are implicit.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = BooleanRing::<GrevLex, U2>::new(["x", "y"])?;
/// let [x, y] = ring.variables()?;
/// assert_eq!(((&x + &y) * &x).to_string(), "x*y+x");
/// # Ok::<(), sigbasis::Error>(())
/// ```
pub type BooleanRing<O, N> = Ring<Gf2, O, Boolean<N>>;

struct Parts<F, O> {
    field: F,
    order: O,
    names: Arc<Names>,
}

struct Names {
    list: Vec<String>,
    index: Map<String, usize>,
}

impl Names {
    fn new(list: Vec<String>, capacity: usize) -> Result<Arc<Self>> {
        if list.len() > capacity {
            return Err(Error::TooManyVariables { variables: list.len(), capacity });
        }
        let mut index = Map::default();
        for (i, name) in list.iter().enumerate() {
            if !crate::text::is_name(name) {
                return Err(Error::InvalidName(name.clone()));
            }
            if index.insert(name.clone(), i).is_some() {
                return Err(Error::DuplicateVariable(name.clone()));
            }
        }
        Ok(Arc::new(Self { list, index }))
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Ring<F, O, N> {
    /// The ring in these variables, for a field and an order that their types determine.
    ///
    /// # Errors
    /// Those of [`with`](Self::with).
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self>
    where
        F: Default,
        O: Default,
    {
        Self::with(F::default(), O::default(), names)
    }

    /// The ring in these variables, over a field and with an order.
    ///
    /// # Errors
    /// If a name is repeated or could not be read back, the variables are more than `N`, the order does not suit
    /// them, or the field fails a quick check of its arithmetic.
    pub fn with(field: F, order: O, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let names = names.into_iter().take(N::CAPACITY.max(1 << 20) + 1).map(|name| name.as_ref().into());
        crate::field::self_check(&field)?;
        Self::assemble(field, order, Names::new(names.collect(), N::CAPACITY)?)
    }

    fn assemble(field: F, order: O, names: Arc<Names>) -> Result<Self> {
        if N::BOOLEAN && field.size() != Some(2u8.into()) {
            return Err(Error::BooleanNeedsGf2);
        }
        if let Some(name) = names.list.iter().find(|name| field.named(name).is_some()) {
            return Err(Error::InvalidName(name.clone()));
        }
        order.check(names.list.len())?;
        Ok(Self(Arc::new(Parts { field, order, names }), PhantomData))
    }

    /// The same variables and field under another order.
    ///
    /// # Errors
    /// [`Error::Order`] if it does not suit the variables.
    pub fn with_order<P: MonomialOrder>(&self, order: P) -> Result<Ring<F, P, N>> {
        Ring::assemble(self.field().clone(), order, self.0.names.clone())
    }

    /// The same variables and order over another field.
    ///
    /// # Errors
    /// If the field fails a quick check of its arithmetic, or the ring is boolean and the field is not GF(2).
    pub fn with_field<G: Field>(&self, field: G) -> Result<Ring<G, O, N>> {
        crate::field::self_check(&field)?;
        Ring::assemble(field, self.order().clone(), self.0.names.clone())
    }

    /// The field of coefficients.
    pub fn field(&self) -> &F {
        &self.0.field
    }

    /// The monomial order.
    pub fn order(&self) -> &O {
        &self.0.order
    }

    /// The names of the variables, largest first.
    pub fn names(&self) -> &[String] {
        &self.0.names.list
    }

    /// The position of the variable with this name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.0.names.index.get(name).copied()
    }

    /// Compares two monomials in the ring's order.
    #[inline]
    pub fn compare(&self, a: &Monomial<N>, b: &Monomial<N>) -> Ordering {
        self.order().compare(&a.0, &b.0)
    }

    /// The polynomial 0.
    pub fn zero(&self) -> Polynomial<F, O, N> {
        Polynomial::from_sorted(self, [])
    }

    /// The polynomial 1.
    pub fn one(&self) -> Polynomial<F, O, N> {
        self.constant(self.field().one())
    }

    /// A constant polynomial.
    pub fn constant(&self, c: F::Elem) -> Polynomial<F, O, N> {
        self.collect_unchecked(ark_std::vec![(c, Monomial::one())])
    }

    /// The variable in a position, counted from 0.
    ///
    /// # Errors
    /// [`Error::NoSuchVariable`] if the ring has no such variable.
    pub fn variable(&self, index: usize) -> Result<Polynomial<F, O, N>> {
        Ok(self.known_monomial(self.variable_monomial(index)?))
    }

    /// That variable as a monomial.
    pub(super) fn variable_monomial(&self, index: usize) -> Result<Monomial<N>> {
        let x = Monomial::one().with_exponent(index, 1)?;
        x.check_variables(self.names().len()).map(|()| x)
    }

    /// All the variables, as in `let [x, y] = ring.variables()?`.
    ///
    /// # Errors
    /// [`Error::Length`] unless the ring has exactly `K`.
    pub fn variables<const K: usize>(&self) -> Result<[Polynomial<F, O, N>; K]> {
        let expected = self.names().len();
        self.all_variables().try_into().map_err(|_| Error::Length { what: "variables", expected, found: K })
    }

    /// All the variables, for a count that is known only at run time.
    pub fn all_variables(&self) -> Vec<Polynomial<F, O, N>> {
        (0..self.names().len()).map(|x| self.known_monomial(Monomial(Packing::variable(x)))).collect()
    }

    /// A monomial as a polynomial, which can be printed.
    ///
    /// # Errors
    /// [`Error::NoSuchVariable`] if it has a variable that the ring lacks.
    pub fn monomial(&self, monomial: Monomial<N>) -> Result<Polynomial<F, O, N>> {
        monomial.check_variables(self.names().len())?;
        Ok(self.known_monomial(monomial))
    }

    /// The same, for a monomial whose variables are known to be the ring's.
    #[doc(hidden)]
    pub fn known_monomial(&self, monomial: Monomial<N>) -> Polynomial<F, O, N> {
        Polynomial::from_sorted(self, [(self.field().one(), monomial)])
    }

    /// The sum of some polynomials. It is sorted once, so it is faster than `+` on each in turn.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn sum(
        &self,
        summands: impl IntoIterator<Item = impl Borrow<Polynomial<F, O, N>>>,
    ) -> Result<Polynomial<F, O, N>> {
        let mut terms = Vec::new();
        for summand in summands {
            self.check_same(summand.borrow().ring())?;
            terms.extend(summand.borrow().terms().map(|(c, monomial)| (c.clone(), *monomial)));
        }
        Ok(self.collect_unchecked(terms))
    }

    /// The sum of some terms, in any order and with repeats.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, Lex, U2>::new(["x", "y"])?;
    /// let f = ring.polynomial([(Fp.int(3), Monomial::new([0, 2])?), (Fp.int(1), Monomial::new([1, 0])?)])?;
    /// assert_eq!(f.to_string(), "x+3*y^2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchVariable`] if a monomial has a variable that the ring lacks.
    pub fn polynomial(&self, terms: impl IntoIterator<Item = (F::Elem, Monomial<N>)>) -> Result<Polynomial<F, O, N>> {
        let terms: Vec<_> = terms.into_iter().collect();
        terms.iter().try_for_each(|(_, monomial)| monomial.check_variables(self.names().len()))?;
        Ok(self.collect_unchecked(terms))
    }

    /// Fails unless the other ring is this one.
    #[doc(hidden)]
    pub fn check_same(&self, other: &Self) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::RingMismatch) }
    }

    /// The sum of terms whose variables are known to be the ring's.
    #[doc(hidden)]
    pub fn collect_unchecked(&self, terms: Vec<(F::Elem, Monomial<N>)>) -> Polynomial<F, O, N> {
        let mut order: Vec<usize> = (0..terms.len()).collect();
        sigbasis_runtime::sort::by(&mut order, &|a, b| self.compare(&terms[b].1, &terms[a].1));
        let field = self.field();
        // Sums start from 0, which also puts a lone coefficient into the field's own form.
        let sums = order
            .chunk_by(|&a, &b| terms[a].1 == terms[b].1)
            .map(|same| (same.iter().fold(field.zero(), |sum, &i| field.add(&sum, &terms[i].0)), terms[same[0]].1));
        Polynomial::from_sorted(self, sums.filter(|(c, _)| !field.is_zero(c)))
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> PartialEq for Ring<F, O, N> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.field(), self.order(), self.names()) == (other.field(), other.order(), other.names())
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Eq for Ring<F, O, N> {}

impl<F: Field, O: MonomialOrder, N: Vars> fmt::Debug for Ring<F, O, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Ring").field(self.field()).field(self.order()).field(&self.names()).finish()
    }
}
