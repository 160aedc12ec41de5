//! The canonical form of a whole file.

use ark_std::{format, string::String, sync::Arc, vec::Vec};
use core::fmt::{self, Write};
use core::ops::Range;

use sigbasis_orders::MonomialOrder;

use super::print::{push_monomial, push_term};
use crate::{Error, Field, Monomial, Polynomial, Result, Ring, Vars, Vector};

/// The bytes gathered before they go to the output.
const CHUNK: usize = 1 << 16;

/// Writes a file that [`SystemReader`](crate::SystemReader) reads: the header, then one item a line.
///
/// The text goes out in chunks, the last of them at [`finish`](Self::finish).
///
/// ```
/// use sigbasis::{SystemWriter, prelude::*};
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let mut writer = SystemWriter::new(&ring, String::new())?;
/// writer.polynomial(&ring.parse("y*x + 6")?)?;
/// writer.polynomial(&ring.parse("y^2")?)?;
/// assert_eq!(writer.finish()?, "x,y\n7\nx*y-1,\ny^2\n");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[must_use = "the text is whole only after `finish`"]
pub struct SystemWriter<F: Field, O: MonomialOrder, N: Vars, W: Write> {
    ring: Ring<F, O, N>,
    out: W,
    buffer: String,
    has_items: bool,
    /// The pool whose monomials are in `rendered`.
    pool: Arc<Vec<Monomial<N>>>,
    rendered: Rendered,
}

/// The text of each monomial of a pool that was met so far.
#[derive(Default)]
struct Rendered {
    text: String,
    spans: Vec<Option<Range<usize>>>,
    /// The places that have a span, so that forgetting them costs no more than rendering them did.
    known: Vec<usize>,
}

impl Rendered {
    fn reset(&mut self, places: usize) {
        self.text.clear();
        self.known.drain(..).for_each(|place| self.spans[place] = None);
        self.spans.resize(places.max(self.spans.len()), None);
    }

    #[inline]
    fn get(&mut self, place: usize, render: impl FnOnce(&mut String)) -> &str {
        let span = self.spans[place].get_or_insert_with(|| {
            let start = self.text.len();
            render(&mut self.text);
            self.known.push(place);
            start..self.text.len()
        });
        &self.text[span.clone()]
    }
}

impl<F: Field, O: MonomialOrder, N: Vars, W: Write> SystemWriter<F, O, N, W> {
    /// Starts the file of a ring.
    ///
    /// # Errors
    /// [`Error::Inapplicable`] if no header names the ring: it needs a variable, and a prime field or the rationals.
    pub fn new(ring: &Ring<F, O, N>, out: W) -> Result<Self> {
        let field = ring.field();
        let characteristic = field.residue(&field.int(-1)).map(|n| n + 1u8).or(F::IS_RATIONALS.then(Default::default));
        let characteristic = characteristic
            .filter(|_| !ring.names().is_empty())
            .ok_or(Error::Inapplicable("a file needs a variable, and a prime field or the rationals"))?;
        let buffer = format!("{}\n{characteristic}\n", ring.names().join(","));
        Ok(Self {
            ring: ring.clone(),
            out,
            buffer,
            has_items: false,
            pool: Arc::default(),
            rendered: Rendered::default(),
        })
    }

    /// Writes a polynomial. A monomial that the polynomials of one result share is rendered once.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] and [`Error::Write`].
    pub fn polynomial(&mut self, f: &Polynomial<F, O, N>) -> Result<()> {
        self.ring.check_same(f.ring())?;
        self.start_item()?;
        Ok(self.terms(f)?)
    }

    /// Writes a vector.
    ///
    /// # Errors
    /// Those of [`polynomial`](Self::polynomial).
    pub fn vector(&mut self, vector: &Vector<F, O, N>) -> Result<()> {
        self.ring.check_same(vector.ring())?;
        self.start_item()?;
        self.buffer.push('[');
        for (i, entry) in vector.iter().enumerate() {
            self.buffer.push_str(if i == 0 { "" } else { "," });
            self.terms(entry)?;
        }
        Ok(self.buffer.write_char(']')?)
    }

    /// Writes a point. Modulo p its coordinates lie in \[0, p).
    ///
    /// # Errors
    /// [`Error::Length`] unless there is one coordinate for each variable, and [`Error::Write`].
    pub fn point(&mut self, point: &[F::Elem]) -> Result<()> {
        Error::check_length("coordinates", self.ring.names().len(), point.len())?;
        self.start_item()?;
        self.buffer.push('(');
        for (i, c) in point.iter().enumerate() {
            self.buffer.push_str(if i == 0 { "" } else { "," });
            match self.ring.field().residue(c) {
                Some(residue) => write!(self.buffer, "{residue}")?,
                None => push_term(self.ring.field(), c, "", true, &mut self.buffer)?,
            }
        }
        Ok(self.buffer.write_char(')')?)
    }

    /// Writes any other item as it displays.
    ///
    /// # Errors
    /// [`Error::Write`].
    pub fn item(&mut self, item: impl fmt::Display) -> Result<()> {
        self.start_item()?;
        Ok(write!(self.buffer, "{item}")?)
    }

    /// Ends the file, and gives the output back.
    ///
    /// # Errors
    /// [`Error::Write`].
    pub fn finish(mut self) -> Result<W> {
        self.buffer.push_str(if self.has_items { "\n" } else { "" });
        self.out.write_str(&self.buffer)?;
        Ok(self.out)
    }

    fn start_item(&mut self) -> fmt::Result {
        self.buffer.push_str(if core::mem::replace(&mut self.has_items, true) { ",\n" } else { "" });
        self.flush_chunk()
    }

    #[inline]
    fn flush_chunk(&mut self) -> fmt::Result {
        if self.buffer.len() >= CHUNK {
            self.out.write_str(&self.buffer)?;
            self.buffer.clear();
        }
        Ok(())
    }

    fn terms(&mut self, f: &Polynomial<F, O, N>) -> fmt::Result {
        if f.is_zero() {
            return self.buffer.write_char('0');
        }
        let (pool, support, coefficients) = f.parts();
        if !Arc::ptr_eq(pool, &self.pool) {
            self.pool = pool.clone();
            self.rendered.reset(pool.len());
        }
        for (i, (&place, c)) in support.iter().zip(coefficients).enumerate() {
            let place = place as usize;
            let monomial = self.rendered.get(place, |text| push_monomial(self.ring.names(), &pool[place], text));
            push_term(self.ring.field(), c, monomial, i == 0, &mut self.buffer)?;
            self.flush_chunk()?;
        }
        Ok(())
    }
}

impl<F: Field, O: MonomialOrder, N: Vars, W: Write> fmt::Debug for SystemWriter<F, O, N, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SystemWriter").field("ring", &self.ring).finish_non_exhaustive()
    }
}
