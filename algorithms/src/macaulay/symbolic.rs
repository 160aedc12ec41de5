//! Symbolic preprocessing: from some rows to a matrix that has a reducer for each column that can have one.
//!
//! The new rows give new columns, those get reducers, which are the next new rows, and so on.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Error, Result, internals::Packing};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Index, IndexVec, MatrixReport, Monitor, parallel};
use sigbasis_signatures::internals::Term;

use super::products::Products;
use super::{Engine, PolyId, Polynomials, Table, TermId};
use crate::linear::{Column, Level, Matrix, MatrixRow, Row};

/// The most columns whose reducers are found, and the most rows that are added, between two looks at the limits.
const COLUMNS_PER_ROUND: usize = 1 << 16;
const ROWS_PER_CHECK: usize = 64;

/// The multiple of a polynomial by a monomial.
#[derive(Clone, Copy)]
pub struct Multiple<T> {
    pub poly: PolyId,
    pub by: T,
}

impl<T: Packing> Multiple<T> {
    /// The polynomial itself.
    pub fn of(poly: PolyId) -> Self {
        Self { poly, by: T::one() }
    }
}

/// An algorithm's choice of reducers.
pub trait Reducers<T>: Sync {
    /// The monic polynomial whose multiple reduces a term.
    fn reducer(&self, term: &Term<T>) -> Option<PolyId>;

    /// The same for many terms, so that the search is compiled into the loop. Only active terms have reducers.
    fn find_all(&self, terms: &[Term<T>], active_components: u32, found: &mut [Option<PolyId>]) {
        for (term, found) in terms.iter().zip(found).filter(|(term, _)| term.component < active_components) {
            *found = self.reducer(term);
        }
    }
}

impl<T, Find: Fn(&Term<T>) -> Option<PolyId> + Sync> Reducers<T> for Find {
    #[inline]
    fn reducer(&self, term: &Term<T>) -> Option<PolyId> {
        self(term)
    }
}

/// A matrix, with the terms that its columns stand for. Its first rows are the seeds, in the order given.
pub struct MacaulayMatrix<T> {
    pub matrix: Matrix,
    terms: IndexVec<TermId, Term<T>>,
    columns: IndexVec<Column, TermId>,
    /// The number of terms in all rows.
    entries: usize,
}

impl<T> MacaulayMatrix<T> {
    /// The term of a column.
    #[inline]
    pub fn term(&self, column: Column) -> &Term<T> {
        &self.terms[self.columns[column]]
    }

    /// Its size, as the start of its report.
    pub fn report(&self) -> MatrixReport {
        let mut report = MatrixReport::default();
        (report.rows, report.columns, report.terms) = (self.matrix.rows.len(), self.columns.len(), self.entries);
        report
    }

    /// The bytes held besides [`Matrix::bytes`].
    pub fn column_bytes(&self) -> usize {
        self.terms.len() * (size_of::<Term<T>>() + 2 * size_of::<TermId>())
    }
}

/// A matrix in the making. Its columns are still numbered in the order of their arrival.
struct Draft<'a, T, O> {
    polys: &'a mut Polynomials<T, O>,
    monitor: &'a mut Monitor,
    store_bytes: usize,
    matrix: Matrix,
    columns: Table<T>,
    products: Products<T>,
    entries: usize,
}

impl<T: Packing, O: MonomialOrder> Engine<'_, T, O> {
    /// The matrix of some *seeds*, the rows to reduce. `chosen` are reducers that the caller has picked already, with
    /// distinct leads.
    pub fn preprocess(
        &mut self,
        seeds: &[Multiple<T>],
        chosen: &[Multiple<T>],
        reducers: &dyn Reducers<T>,
    ) -> Result<MacaulayMatrix<T>> {
        let (polys, store_bytes) = (&mut *self.polys, self.store.bytes());
        self.monitor.until(self.work_limit, |monitor| {
            let mut draft = Draft::new(polys, store_bytes, monitor);
            for seed in seeds {
                let row = draft.add_multiple(seed)?;
                draft.matrix.seeds.push(row);
            }
            let chosen = chosen.iter().map(|reducer| draft.add_multiple(reducer)).collect::<Result<Vec<_>>>()?;
            draft.close(&chosen, reducers)?;
            draft.sort_columns()
        })
    }
}

impl<'a, T: Packing, O: MonomialOrder> Draft<'a, T, O> {
    fn new(polys: &'a mut Polynomials<T, O>, store_bytes: usize, monitor: &'a mut Monitor) -> Self {
        polys.caches.resize_with(monitor.threads(), Default::default);
        let mut indices = core::mem::take(&mut polys.spare_indices);
        indices.clear();
        // In the boolean ring x·x = x, so a product's terms may change their order and meet.
        let matrix = Matrix { indices, unsorted: T::BOOLEAN, ..Matrix::default() };
        Self { polys, monitor, store_bytes, matrix, columns: Table::new(), products: Products::new(), entries: 0 }
    }

    /// Gives each column its reducer, until the reducers bring no new column.
    fn close(&mut self, chosen: &[MatrixRow], reducers: &dyn Reducers<T>) -> Result<()> {
        let mut chosen_for: IndexVec<Column, Option<MatrixRow>> = vec![None; self.columns.len()].into();
        for &row in chosen {
            chosen_for[self.matrix.rows[row].lead.expect("a reducer has a lead")] = Some(row);
        }
        loop {
            self.multiply_out_tails()?;
            let found = self.find_reducers(reducers)?;
            if found.is_empty() {
                return Ok(());
            }
            for found in found {
                let column = self.matrix.reducer_of.next_index();
                let pivot = match (chosen_for.get(column).copied().flatten(), found) {
                    (None, Some(poly)) => {
                        let by = self.columns[TermId::new(column.get())].monomial.over(&self.polys.lead(poly).monomial);
                        Some(self.add_row(&Multiple { poly, by }, Some(column))?)
                    }
                    (chosen, _) => chosen,
                };
                self.matrix.reducer_of.push(pivot);
            }
        }
    }

    /// The reducers of the next columns that have not been looked at.
    fn find_reducers(&mut self, reducers: &dyn Reducers<T>) -> Result<Vec<Option<PolyId>>> {
        let new = &self.columns.terms()[self.matrix.reducer_of.len()..];
        let new = &new[..new.len().min(COLUMNS_PER_ROUND)];
        if new.iter().any(|term| term.monomial.overflowed()) {
            return Err(Error::ExponentOverflow);
        }
        let mut found = vec![None; new.len()];
        let (active, monitor) = (self.polys.active_components, &*self.monitor);
        let is_short = new.len() <= ROWS_PER_CHECK;
        parallel::pieces(self.threads_for(new.len()), &mut found, |offset, found| {
            let pieces = new[offset..].chunks(ROWS_PER_CHECK).zip(found.chunks_mut(ROWS_PER_CHECK));
            for (terms, found) in pieces.take_while(|_| is_short || monitor.check().is_ok()) {
                reducers.find_all(terms, active, found);
            }
        });
        if !is_short {
            self.monitor.check()?;
        }
        // Each column is searched for, and later sorted.
        self.monitor.tick(found.len() * (150 + size_of::<T>()))?;
        Ok(found)
    }

    fn add_multiple(&mut self, multiple: &Multiple<T>) -> Result<MatrixRow> {
        let lead = self.polys.polys[multiple.poly].lead.map(|lead| self.polys.terms[lead].times(&multiple.by));
        let lead = lead.map(|lead| Column::new(self.columns.intern(&lead).get()));
        self.add_row(multiple, lead)
    }

    /// A short tail is multiplied out at once. A long one waits, so that it can share the work with others.
    fn add_row(&mut self, multiple: &Multiple<T>, lead: Option<Column>) -> Result<MatrixRow> {
        let poly = &self.polys.polys[multiple.poly];
        let tail = if poly.padding.is_empty() && poly.tail().len() < self.polys.tuning.min_shared_tail {
            let products = poly.tail().iter().map(|&term| self.polys.terms[term].times(&multiple.by));
            self.matrix.push_indices(products.map(|product| self.columns.intern(&product).into()))
        } else {
            self.products.request(multiple, poly, &mut self.matrix.indices)
        };
        self.entries += poly.len + usize::from(lead.is_some());
        let row = self.matrix.rows.push(Row { coefficients: multiple.poly, lead, tail, level: Level::BOTTOM });
        if self.matrix.rows.len().is_multiple_of(ROWS_PER_CHECK) {
            self.account(ROWS_PER_CHECK * 16)?;
        }
        Ok(row)
    }

    fn multiply_out_tails(&mut self) -> Result<()> {
        while let Some(products) = self.products.fill(self.polys, &mut self.matrix.indices, &mut self.columns) {
            self.account(products)?;
        }
        Ok(())
    }

    /// Numbers the columns in descending order.
    fn sort_columns(self) -> Result<MacaulayMatrix<T>> {
        let (threads, min_parallel) = (self.monitor.threads(), self.polys.tuning.min_parallel_columns);
        let threads_for = |columns: usize| if columns < min_parallel { 1 } else { threads };
        let Self { polys, monitor, mut matrix, columns, entries, .. } = self;
        let terms = columns.into_terms();
        let descending = polys.order.descending(&terms, &threads_for, monitor)?;

        // One more column takes the entries of the lists that were not filled, whose coefficients are all zero.
        let mut column_of = vec![descending.len() as u32; descending.len() + 1];
        descending.iter().zip(0..).for_each(|(term, column)| column_of[term.get()] = column);
        parallel::pieces(threads_for(terms.len()), &mut matrix.indices, |_, indices| renumber(indices, &column_of));
        for row in matrix.rows.iter_mut() {
            row.lead = row.lead.map(|lead| column_of[lead.get()].into());
        }
        matrix.reducer_of =
            descending.iter().map(|term| matrix.reducer_of[Column::new(term.get())]).chain([None]).collect();
        matrix.active = descending.partition_point(|&term| terms[term].component < polys.active_components);
        Ok(MacaulayMatrix { matrix, terms, columns: descending.into(), entries })
    }

    fn threads_for(&self, columns: usize) -> usize {
        if columns < self.polys.tuning.min_parallel_columns { 1 } else { self.monitor.threads() }
    }

    /// Looks at the limits, after so many products of terms.
    fn account(&mut self, products: usize) -> Result<()> {
        let (columns, rows) = (self.columns.len(), self.matrix.rows.len());
        if columns.max(rows) > i32::MAX as usize {
            return Err(Error::TooLarge("a matrix"));
        }
        // Sorting will take 24 bytes for each column, and GVW a signature for each row.
        let later = 24 * columns + 3 * size_of::<T::Free>() * rows;
        let own = self.matrix.bytes() + self.columns.bytes() + self.products.bytes();
        self.monitor.hold(self.polys.bytes() + self.store_bytes + own + later)?;
        Ok(self.monitor.tick(products * size_of::<T>() / 4)?)
    }
}

/// Indices past the end of the table get its last entry.
fn renumber(indices: &mut [u32], table: &[u32]) {
    let Some(last) = table.len().checked_sub(1) else { return };
    indices.iter_mut().for_each(|index| *index = table[last.min(*index as usize)]);
}
