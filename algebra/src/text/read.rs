//! The entry points of the reader.

use ark_std::{string::String, sync::Arc, vec, vec::Vec};

use dashu_int::UBig;
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Settings, sort};

use super::budget::Budget;
use super::decode::decode;
use super::doubt::Doubts;
use super::evaluator::{Evaluator, Scope, Terms};
use super::header::Header;
use super::lexer::{Kind, Lexer};
use super::list::{self, List};
use super::machine::Machine;
use super::parser::{Parser, Shape};
use super::table::Id;
use super::warning::{ParseWarning, WarningKind};
use crate::{Error, Field, Monomial, Polynomial, Result, Ring, Vars, Vector};

/// The most bytes in the distinct monomials of a text, once each has room for all the ring's variables.
const MAX_POOL_BYTES: u64 = 1 << 32;

/// Reads a file: a line of variables, a line with the characteristic, and then polynomials, vectors or points.
///
/// The header is read at once, so that the caller can build a ring from it. The items are then read into that
/// ring, or into any other that has their variables. They are separated by commas, semicolons or else line breaks,
/// and written as for [`Ring::parse`]. A list around them, such as `{f, g}` or `ideal(f, g)`, is dropped.
///
/// ```
/// use sigbasis::{SystemReader, prelude::*};
///
/// let file = SystemReader::new("x, y \n 2^7-1 \n (x+y)^2 = 1, 0.5x  # two generators")?;
/// let field = Zp::new(file.characteristic().try_into()?)?;
/// let ring = Ring::<_, _, U8>::with(field, GrevLex, file.names())?;
/// assert_eq!(format!("{:?}", file.polynomials(&ring)?), "[x^2+2*x*y+y^2-1, -63*x]");
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct SystemReader {
    text: String,
    header: Header,
    /// Whether the header is part of the text.
    has_header: bool,
    settings: Settings,
}

impl SystemReader {
    /// Decodes a file from UTF-8 or UTF-16, and reads its header.
    ///
    /// # Errors
    /// [`Error::Parse`], also for a characteristic that is neither 0 nor a prime of at most 512 bits.
    pub fn new(bytes: impl Into<Vec<u8>>) -> Result<Self> {
        let text = decode(bytes.into());
        Ok(Self { header: Header::read(&text)?, has_header: true, text, settings: Settings::new() })
    }

    /// Decodes a text that has no header, given what its two lines would be. Brackets around the whole text are a
    /// list, and no vector.
    ///
    /// ```
    /// use sigbasis::{SystemReader, prelude::*};
    ///
    /// let file = SystemReader::without_header("[x**2 - 1, -x + y]", "x,y", "QQ")?;
    /// let ring = Ring::<Rationals, GrevLex, U2>::new(file.names())?;
    /// assert_eq!(format!("{:?}", file.polynomials(&ring)?), "[x^2-1, -x+y]");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`], on line 1 for `variables` and on line 2 for `field`. The text itself is not read yet.
    pub fn without_header(bytes: impl Into<Vec<u8>>, variables: &str, field: &str) -> Result<Self> {
        let header = Header::given(variables, field)?;
        Ok(Self { header, has_header: false, text: decode(bytes.into()), settings: Settings::new() })
    }

    /// Reads the items within these limits of time and memory.
    #[must_use]
    pub fn settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }

    /// The variables, largest first.
    pub fn names(&self) -> &[String] {
        &self.header.names
    }

    /// The characteristic: 0 for the rationals, or a prime.
    pub fn characteristic(&self) -> &UBig {
        &self.header.characteristic
    }

    /// Whether the first item is a vector.
    pub fn has_vectors(&self) -> bool {
        let declared = |name: &str| self.names().iter().any(|variable| variable == name);
        let lexer = Lexer::new(&self.text, &declared).starting_at(self.header.end);
        list::starts_with_vector(lexer, self.has_header)
    }

    /// The items, as polynomials.
    ///
    /// # Errors
    /// Those of [`Ring::parse`], and [`Error::Interrupted`].
    pub fn polynomials<F: Field, O: MonomialOrder, N: Vars>(
        &self,
        ring: &Ring<F, O, N>,
    ) -> Result<Vec<Polynomial<F, O, N>>> {
        Ok(self.polynomials_and_warnings(ring)?.0)
    }

    /// The items, as vectors such as `[x,y,0]`.
    ///
    /// # Errors
    /// Those of [`polynomials`](Self::polynomials), and [`Error::Parse`] unless all have one length.
    pub fn vectors<F: Field, O: MonomialOrder, N: Vars>(&self, ring: &Ring<F, O, N>) -> Result<Vec<Vector<F, O, N>>> {
        Ok(self.vectors_and_warnings(ring)?.0)
    }

    /// The [`polynomials`](Self::polynomials), and the first warning of each kind. A clean file has none.
    ///
    /// # Errors
    /// Those of [`polynomials`](Self::polynomials).
    pub fn polynomials_and_warnings<F: Field, O: MonomialOrder, N: Vars>(
        &self,
        ring: &Ring<F, O, N>,
    ) -> Result<Warned<Polynomial<F, O, N>>> {
        let (polynomials, list) = self.items(ring, Shape::Polynomial)?;
        Ok((polynomials, self.warnings(list.doubts)))
    }

    /// The [`vectors`](Self::vectors), and the first warning of each kind. A clean file has none.
    ///
    /// # Errors
    /// Those of [`vectors`](Self::vectors).
    pub fn vectors_and_warnings<F: Field, O: MonomialOrder, N: Vars>(
        &self,
        ring: &Ring<F, O, N>,
    ) -> Result<Warned<Vector<F, O, N>>> {
        let (entries, list) = self.items(ring, Shape::Vector)?;
        let (rank, mut entries) = (entries.len() / list.items.max(1), entries.into_iter());
        let vectors = (0..list.items).map(|_| ring.vector(entries.by_ref().take(rank))).collect::<Result<_>>()?;
        Ok((vectors, self.warnings(list.doubts)))
    }

    /// The items, as points such as `(1,2,3)`.
    ///
    /// # Errors
    /// Those of [`polynomials`](Self::polynomials), and [`Error::Parse`] unless each has one constant for each variable.
    pub fn points<F: Field, O: MonomialOrder, N: Vars>(&self, ring: &Ring<F, O, N>) -> Result<Vec<Vec<F::Elem>>> {
        let (entries, list) = self.items(ring, Shape::Point)?;
        let mut values =
            entries.iter().map(|c| c.leading_coefficient().cloned().unwrap_or_else(|| ring.field().zero()));
        Ok((0..list.items).map(|_| values.by_ref().take(ring.names().len()).collect()).collect())
    }

    fn warnings(&self, mut doubts: Doubts) -> Vec<ParseWarning> {
        let first = Lexer::for_header(&self.text).peek();
        let repeats_header = || Header::read(&self.text).is_ok_and(|header| header.names == self.header.names);
        if !self.has_header && first.kind == Kind::Name && repeats_header() {
            doubts.note(WarningKind::Header, first.at);
        }
        doubts.into_warnings(&self.text)
    }

    fn items<F: Field, O: MonomialOrder, N: Vars>(
        &self,
        ring: &Ring<F, O, N>,
        shape: Shape,
    ) -> Result<Entries<F, O, N, List>> {
        let rule = |lexer: Lexer, machine: &mut dyn Machine| {
            list::read(lexer.starting_at(self.header.end), machine, shape, self.has_header)
        };
        ring.read(&self.text, &self.settings, &rule)
    }
}

/// Items, and the warnings about their text.
type Warned<T> = (Vec<T>, Vec<ParseWarning>);

/// All the polynomials of a text, and what else the grammar's rule returned.
type Entries<F, O, N, T> = (Vec<Polynomial<F, O, N>>, T);

impl<F: Field, O: MonomialOrder, N: Vars> Ring<F, O, N> {
    /// Reads a polynomial, as people type it or paste it from other systems.
    ///
    /// It takes `+ - * /`, powers as `^`, `**` or `²`, parentheses, products such as `2x` and `(x+1)(y+1)`, integers
    /// of any size, decimals as exact fractions, and an equation `f = g` for f − g. It refuses whatever has two
    /// readings.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Rationals, GrevLex, U2>::new(["x", "y"])?;
    /// assert_eq!(ring.parse("(x + y)(x - y) = 0.25")?.to_string(), "x^2-y^2-1/4");
    /// assert!(ring.parse("x/y").is_err());
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Parse`]. It [is a limit](Error::is_limit) if an exponent, a number, the depth of the parentheses or
    /// the expansion is too large. [`Error::TooLarge`] past 4 GB of monomials.
    pub fn parse(&self, text: &str) -> Result<Polynomial<F, O, N>> {
        self.read_single(text, Shape::Polynomial)?.pop().ok_or(Error::Empty)
    }

    /// Reads a vector.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// assert_eq!(ring.parse_vector("[x + 8, y*y, 0]")?.to_string(), "[x+1,y^2,0]");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`parse`](Self::parse).
    pub fn parse_vector(&self, text: &str) -> Result<Vector<F, O, N>> {
        self.vector(self.read_single(text, Shape::Vector)?)
    }

    fn read_single(&self, text: &str, shape: Shape) -> Result<Vec<Polynomial<F, O, N>>> {
        Ok(self.read(text, &Settings::new(), &|lexer, machine| Parser::new(lexer, machine).single(shape))?.0)
    }

    fn read<T>(
        &self,
        text: &str,
        settings: &Settings,
        rule: &dyn Fn(Lexer, &mut dyn Machine) -> Result<T>,
    ) -> Result<Entries<F, O, N, T>> {
        Monitor::run(settings, |monitor| {
            let scope = Scope { names: self.names(), index_of: &|name| self.index_of(name), boolean: N::BOOLEAN };
            let declared = |name: &str| self.index_of(name).is_some() || self.field().named(name).is_some();
            let mut evaluator = Evaluator::new(self.field(), scope, Budget::new(monitor, text));
            let outcome = rule(Lexer::new(text, &declared), &mut evaluator)?;
            Ok((self.polynomials_of(evaluator)?, outcome))
        })
    }

    /// The polynomials share one pool, in descending order, so that terms are sorted by their places alone.
    fn polynomials_of(&self, mut evaluator: Evaluator<F>) -> Result<Vec<Polynomial<F, O, N>>> {
        let used = used_monomials(&mut evaluator, size_of::<Monomial<N>>())?;
        let mut monomials = Vec::with_capacity(used.len());
        for &id in &used {
            evaluator.budget.monitor.tick(size_of::<Monomial<N>>())?;
            let mut powers = evaluator.table.powers(id).iter();
            monomials.push(powers.try_fold(Monomial::one(), |m, &(x, e)| m.with_exponent(x as usize, e))?);
        }
        let descending = |a: usize, b: usize| self.compare(&monomials[b], &monomials[a]);
        let order = sort::order_within(used.len(), evaluator.budget.monitor, &descending)?;
        let mut places = vec![0; evaluator.table.len()];
        order.iter().zip(0..).for_each(|(&i, place)| places[used[i] as usize] = place);
        sort::permute(order, &mut |a, b| monomials.swap(a, b));

        let pool = Arc::new(monomials);
        let polynomial = |terms| {
            let (coefficients, support) = arrange::<F>(terms, &places);
            evaluator.budget.monitor.tick(16 * support.len() + 64)?;
            Ok(Polynomial::from_pool(self, pool.clone(), support, coefficients))
        };
        evaluator.entries.into_iter().map(polynomial).collect()
    }
}

/// The monomials that occur in the results, if there is room for them at this many bytes each.
fn used_monomials<F: Field>(evaluator: &mut Evaluator<F>, size: usize) -> Result<Vec<Id>> {
    let mut seen = vec![false; evaluator.table.len()];
    let ids = evaluator.entries.iter().flatten().map(|term| term.1);
    let used: Vec<Id> = ids.filter(|&id| !core::mem::replace(&mut seen[id as usize], true)).collect();
    let bytes = used.len().checked_mul(size).filter(|&bytes| bytes as u64 <= MAX_POOL_BYTES);
    evaluator.hold(bytes.ok_or(Error::TooLarge("the number of monomials"))?)?;
    Ok(used)
}

/// The coefficients and the places of some terms, ascending by place.
fn arrange<F: Field>(mut terms: Terms<F>, places: &[u32]) -> (Vec<F::Elem>, Vec<u32>) {
    terms.iter_mut().for_each(|term| term.1 = places[term.1 as usize]);
    terms.sort_unstable_by_key(|term| term.1);
    terms.into_iter().unzip()
}
