use ark_std::{boxed::Box, vec, vec::Vec};

use sigbasis_algebra::{Error, Field, Rationals, Result, Zp};
use sigbasis_runtime::{Limit, Monitor, Random, Settings};

use super::{Column, Level, Matrix, Mode, Reduced, Row, Store, Tuning, new_store};

/// Blocks of two lanes, with groups, windows and random combinations at any size.
const TUNING: Tuning = Tuning {
    max_lanes: 2,
    marks_per_column: 6,
    list_fill_percent: 66,
    min_family_samples: 4,
    families_tried: 32,
    list_reuse_percent: 85,
    recent_lists: 4,
    min_grouped_tail: 1,
    max_stage_width: 1,
    terms_per_window: 0,
    max_windows: 3,
    terms_per_job: 0,
    min_deferred_tail: 0,
    min_prereduction_gain: 0,
    always_randomize: true,
};

/// A dense matrix in a store.
struct Fixture<F: Field> {
    field: F,
    store: Box<dyn Store<F>>,
    matrix: Matrix,
}

impl<F: Field> Fixture<F> {
    /// The seeds have no leads, and the levels 1, 2, …
    fn new(field: F, seeds: &[Vec<F::Elem>]) -> Self {
        let columns = seeds[0].len();
        let mut store = Monitor::run(&Settings::new(), |monitor| {
            Result::<_>::Ok(new_store(&field, monitor.random(0), TUNING, monitor))
        })
        .expect("there are no limits");
        let mut matrix = Matrix { reducer_of: vec![None; columns].into(), active: columns, ..Matrix::default() };
        let all = matrix.push_indices(0..columns as u32);
        for (seed, level) in seeds.iter().zip((1..).map(Level::new)) {
            let row = matrix.rows.push(Row { coefficients: store.load(&[seed]), lead: None, tail: all.clone(), level });
            matrix.seeds.push(row);
        }
        Self { field, store, matrix }
    }

    /// Adds a reducer at the bottom level, with a dense tail.
    fn add_reducer(&mut self, lead: u32, tail: &[F::Elem]) {
        let (coefficients, lead) = (self.store.load(&[tail]), Column::from(lead));
        let tail = self.matrix.columns() - tail.len()..self.matrix.columns();
        let row = self.matrix.rows.push(Row { coefficients, lead: Some(lead), tail, level: Level::BOTTOM });
        self.matrix.reducer_of[lead] = Some(row);
    }

    /// The results as dense rows, with their names in the store, and the work.
    fn reduce(&mut self, mode: Mode, settings: &Settings) -> Result<Outcome<F>> {
        Monitor::run(settings, |monitor| {
            let results = self.store.reduce(&mut self.matrix, mode, &mut |_| false, monitor)?;
            let names = results.iter().filter_map(|result| Some(self.matrix.rows[result.row?].coefficients.into()));
            let rows = results.iter().map(|result| self.dense(result)).collect();
            Ok(Outcome { rows, names: names.collect(), work: monitor.statistics.work })
        })
    }

    fn dense(&self, result: &Reduced) -> Vec<F::Elem> {
        let mut dense = vec![self.field.zero(); self.matrix.columns()];
        if let Some(row) = result.row {
            let columns = self.matrix.tail(row);
            for (&column, a) in columns.iter().zip(self.store.read(self.matrix.rows[row].coefficients, columns.len())) {
                dense[column as usize] = a;
            }
        }
        if let Some(lead) = result.lead(&self.matrix) {
            dense[u32::from(lead) as usize] = self.field.int(-1);
        }
        dense
    }
}

struct Outcome<F: Field> {
    rows: Vec<Vec<F::Elem>>,
    names: Vec<u32>,
    work: u64,
}

fn ints<F: Field>(field: &F, numbers: &[i64]) -> Vec<F::Elem> {
    numbers.iter().map(|&n| field.int(n)).collect()
}

#[test]
fn the_example_of_the_sweep_is_right() -> Result<()> {
    let row = |numbers: &[i64]| ints(&Rationals, numbers);
    let reduce = |mode| {
        let mut fixture = Fixture::new(Rationals, &[row(&[1, 1, 0, 3]), row(&[3, 2, -1, 0])]);
        fixture.add_reducer(0, &row(&[0, 2, 0]));
        fixture.reduce(mode, &Settings::new()).map(|outcome| outcome.rows)
    };
    assert_eq!(reduce(Mode::Signature)?, [row(&[0, -1, -2, -3]), row(&[0, 0, -1, 6])]);
    assert_eq!(reduce(Mode::Echelon { randomized: false })?, [row(&[0, 0, -1, 6]), row(&[0, -1, 0, -15])]);
    Ok(())
}

#[test]
fn an_interrupted_reduction_can_be_done_again() -> Result<()> {
    const COLUMNS: u32 = 400;
    let field = Zp::new(32003)?;
    let fixture = || {
        let mut random = Random::new(1);
        let mut row = |len: u32| (0..len).map(|_| random.below(32003) as u32).collect::<Vec<_>>();
        let mut fixture = Fixture::new(field, &(0..12).map(|_| row(COLUMNS)).collect::<Vec<_>>());
        (0..COLUMNS).step_by(3).for_each(|lead| fixture.add_reducer(lead, &row(COLUMNS - 1 - lead)));
        fixture
    };
    for mode in [Mode::Signature, Mode::Echelon { randomized: false }, Mode::Echelon { randomized: true }] {
        let expected = fixture().reduce(mode, &Settings::new())?;
        let mut fixture = fixture();
        let before = fixture.matrix.clone();
        for quarters in 0..4 {
            let stopped = fixture.reduce(mode, &Settings::new().max_work(expected.work * quarters / 4));
            assert!(matches!(stopped, Err(Error::Interrupted { limit: Limit::Work, .. })));
            let Matrix { rows, indices, reducer_of, seeds, .. } = &fixture.matrix;
            assert_eq!(
                (rows, indices, reducer_of, seeds),
                (&before.rows, &before.indices, &before.reducer_of, &before.seeds)
            );
        }
        let found = fixture.reduce(mode, &Settings::new())?;
        assert_eq!((found.rows, found.names), (expected.rows, expected.names));
    }
    Ok(())
}

#[test]
fn large_numbers_cost_more_work_and_bytes() -> Result<()> {
    let cost = |exponent: u32| {
        let power = |base: i64| Rationals.pow(&Rationals.int(base), &exponent.into());
        let mut fixture = Fixture::new(Rationals, &[[2, 3, 5].map(power).into(), [7, 11, 13].map(power).into()]);
        let work = fixture.reduce(Mode::Signature, &Settings::new())?.work;
        Result::<_>::Ok((work, fixture.store.bytes()))
    };
    let ((small_work, small_bytes), (work, bytes)) = (cost(1)?, cost(4000)?);
    assert!(work > 100 * small_work);
    // The seeds alone have 4000·log₂(2·3·5·7·11·13) bits.
    assert!(bytes > small_bytes + 7000);
    Ok(())
}
