use ark_std::rand::Rng;
use ark_std::{vec, vec::Vec};
use core::fmt;
use sigbasis_runtime::Random;

use super::{Failure, fields::samples};
use crate::Field;
use crate::kernel::{InstructionSet, Kernel, KernelJob, Mask, Multiple, Row};

/// The columns of the block.
const WIDTH: usize = 24;

/// The instruction sets under which [`kernel`] ran.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Coverage {
    /// Those of this CPU.
    pub run: Vec<InstructionSet>,
    /// The names of those that this CPU lacks.
    pub skipped: Vec<&'static str>,
}

impl fmt::Display for Coverage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("ran:")?;
        self.run.iter().try_for_each(|set| write!(f, " {set}"))?;
        write!(f, "; skipped, as this CPU lacks them: {}", self.skipped.join(" "))
    }
}

/// Tests every method of a field's kernel against the field's arithmetic, under each instruction set of this CPU.
///
/// It covers extreme values, every size of group, every short length of row, repeated columns, and sums of
/// thousands of products. The `elements` are as for [`field`](super::field).
///
/// ```
/// use sigbasis::{conformance, prelude::*};
///
/// let coverage = conformance::kernel(&Zp::new(65521)?, &[], 0)?;
/// println!("{coverage}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// The first law that fails.
pub fn kernel<F: Field>(field: &F, elements: &[F::Elem], seed: u64) -> Result<Coverage, Failure> {
    let check = field.check();
    super::law!(seed, "check() accepts the field", check.is_ok(), check);
    let samples = samples(field, elements, &mut Random::new(seed));
    // Our own tests also run the kernels at the width of AVX-512, which the CPU may lack.
    for set in InstructionSet::available().chain(cfg!(test).then_some(InstructionSet::PORTABLE_512)) {
        field.with_kernel(Model { field, samples: &samples, set, seed, rng: Random::new(seed) })?;
    }
    Ok(Coverage { run: InstructionSet::available().collect(), skipped: InstructionSet::lacking().collect() })
}

/// What the kernel should compute, with a `Vec` of elements for each `Lanes` and each `Sums`.
struct Model<'a, F: Field> {
    field: &'a F,
    samples: &'a [F::Elem],
    set: InstructionSet,
    seed: u64,
    rng: Random,
}

type Outcome = Result<(), Failure>;

impl<F: Field> Model<'_, F> {
    /// Extreme, sparse, zero but for one stretch, or dense.
    fn draw(&mut self, count: usize) -> Vec<F::Elem> {
        match self.rng.gen_range(0..8) {
            0 => vec![self.field.int(-1); count],
            1 => (0..count).map(|_| self.field.int(i64::from(self.rng.gen_ratio(1, 8)))).collect(),
            2 | 3 => {
                let (start, length) = (self.rng.gen_range(0..=count), self.rng.gen_range(0..=count / 2));
                let (mut values, sample) = (vec![self.field.zero(); count], self.draw(length));
                values[start..].iter_mut().zip(sample).for_each(|(value, a)| *value = a);
                values
            }
            _ => (0..count).map(|_| self.samples[self.rng.gen_range(0..self.samples.len())].clone()).collect(),
        }
    }

    /// Some lanes, from none to all.
    fn subset(&mut self, lanes: usize) -> Vec<usize> {
        let eighths = self.rng.gen_range(0..=8);
        (0..lanes).filter(|_| self.rng.gen_ratio(eighths, 8)).collect()
    }

    fn add_scaled(&self, sums: &mut [F::Elem], a: &F::Elem, lanes: &[F::Elem]) {
        sums.iter_mut().zip(lanes).for_each(|(sum, b)| *sum = self.field.add(sum, &self.field.mul(a, b)));
    }

    fn demand(&self, holds: bool, law: &'static str, case: fmt::Arguments) -> Outcome {
        Failure::unless(holds, law, format_args!("{case}, under the instruction set {}", self.set), self.seed)
    }

    fn same(&self, law: &'static str, case: fmt::Arguments, found: &[F::Elem], expected: &[F::Elem]) -> Outcome {
        let Some(i) = (0..expected.len()).find(|&i| found[i] != expected[i]) else { return Ok(()) };
        self.demand(false, law, format_args!("{case}: {:?} for {:?} in position {i}", found[i], expected[i]))
    }
}

impl<F: Field> KernelJob<F> for Model<'_, F> {
    type Output = Outcome;

    fn instruction_set(&self) -> InstructionSet {
        self.set
    }

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Outcome {
        let shape = K::LANES > 0 && K::GROUP > 0 && kernel.field() == self.field;
        self.demand(shape, "the kernel has lanes, groups and the field", format_args!("{:?}", kernel.field()))?;
        let mut trial = Trial { kernel, model: self };
        for _ in 0..32 {
            trial.lanes()?;
            trial.sums()?;
        }
        trial.products()?;
        trial.rows()?;
        trial.groups()?;
        trial.long_sums()?;
        trial.random()
    }
}

struct Trial<'a, K: Kernel> {
    kernel: K,
    model: Model<'a, K::Field>,
}

type Elem<K> = <<K as Kernel>::Field as Field>::Elem;

impl<K: Kernel> Trial<'_, K> {
    fn zeros(&self) -> Vec<Elem<K>> {
        vec![self.model.field.zero(); K::LANES]
    }

    fn pack(&self, values: &[Elem<K>]) -> K::Lanes {
        let mut lanes = self.kernel.zero_lanes();
        values.iter().enumerate().for_each(|(lane, a)| self.kernel.set(&mut lanes, lane, self.kernel.encode(a)));
        lanes
    }

    fn unpack(&self, lanes: &K::Lanes) -> Vec<Elem<K>> {
        (0..K::LANES).map(|lane| self.kernel.decode(&self.kernel.get(lanes, lane))).collect()
    }

    /// Some columns of values, and the same in the kernel's form.
    fn matrix(&mut self, columns: usize) -> (Vec<Vec<Elem<K>>>, Vec<K::Lanes>) {
        let values: Vec<_> = (0..columns).map(|_| self.model.draw(K::LANES)).collect();
        let packed = values.iter().map(|column| self.pack(column)).collect();
        (values, packed)
    }

    fn mask(lanes: &[usize]) -> K::Mask {
        lanes.iter().fold(K::Mask::default(), |mask, &lane| mask.or(K::Mask::lane(lane)))
    }

    /// Drains sums that should have these values.
    fn expect(&self, law: &'static str, case: fmt::Arguments, sums: &mut K::Sums, values: &[Elem<K>]) -> Outcome {
        let (lanes, mask) = self.kernel.drain(sums);
        self.model.same(law, case, &self.unpack(&lanes), values)?;
        let exact = mask.lanes().eq((0..K::LANES).filter(|&lane| !self.model.field.is_zero(&values[lane])));
        self.model.demand(exact, "drain names the lanes that are not 0", format_args!("{values:?}, {mask:?}"))?;
        self.model.demand(self.kernel.drain(sums).1.is_empty(), "drain leaves the sums empty", case)
    }

    fn lanes(&mut self) -> Outcome {
        let (values, chosen) = (self.model.draw(K::LANES), self.model.subset(K::LANES));
        let (Self { kernel, model }, mut expected) = (&*self, self.zeros());
        model.same("zero_lanes is 0", format_args!("new lanes"), &self.unpack(&kernel.zero_lanes()), &expected)?;
        let decoded: Vec<_> = values.iter().map(|a| kernel.decode(&kernel.encode(a))).collect();
        model.same("decode inverts encode", format_args!("some elements"), &decoded, &values)?;
        let mut lanes = self.pack(&vec![model.field.int(-1); K::LANES]);
        values.iter().enumerate().rev().for_each(|(lane, a)| kernel.set(&mut lanes, lane, kernel.encode(a)));
        model.same("get returns what was last set", format_args!("some lanes"), &self.unpack(&lanes), &values)?;

        chosen.iter().for_each(|&lane| expected[lane] = values[lane].clone());
        let selected = self.unpack(&kernel.select(&lanes, Self::mask(&chosen)));
        model.same("select keeps the lanes of the mask", format_args!("the lanes {chosen:?}"), &selected, &expected)
    }

    fn sums(&mut self) -> Outcome {
        let (scalars, (values, lanes)) = (self.model.draw(3), self.matrix(3));
        let lane = self.model.rng.gen_range(0..K::LANES);
        let Self { kernel, model } = &*self;
        let (mut sums, mut expected) = (kernel.zero_sums(), self.zeros());
        self.expect("zero_sums is 0", format_args!("new sums"), &mut sums, &expected)?;
        for (i, a) in scalars.iter().enumerate() {
            kernel.add_scaled(&mut sums, &kernel.encode(a), &lanes[i]);
            model.add_scaled(&mut expected, a, &values[i]);
            self.expect("add_scaled adds a*lanes", format_args!("a = {a:?}"), &mut sums.clone(), &expected)?;
        }

        // What `drain` gives may be in another form than what `encode` gives.
        let (drained, mut square) = (kernel.drain(&mut sums.clone()).0, self.zeros());
        let (mut product, mut cancelled) = (kernel.zero_sums(), sums.clone());
        kernel.add_scaled(&mut product, &kernel.get(&drained, lane), &drained);
        model.add_scaled(&mut square, &expected[lane], &expected);
        self.expect("drained lanes are factors like any", format_args!("{expected:?}"), &mut product, &square)?;
        kernel.add_scaled(&mut cancelled, &kernel.encode(&model.field.int(-1)), &drained);
        self.expect("sums less their values are 0", format_args!("{expected:?}"), &mut cancelled, &self.zeros())?;

        kernel.clear(&mut sums, lane);
        expected[lane] = model.field.zero();
        self.expect("clear empties one lane", format_args!("the lane {lane}"), &mut sums, &expected)
    }

    fn products(&mut self) -> Outcome {
        let ((values, matrix), one) = (self.matrix(K::LANES), self.model.field.one());
        for round in 0..8 {
            let vector = self.model.draw(K::LANES);
            let chosen = if round == 0 { (0..K::LANES).collect() } else { self.model.subset(K::LANES) };
            let (mut sums, mut expected) = (self.kernel.zero_sums(), values[0].clone());
            self.kernel.add_scaled(&mut sums, &self.kernel.encode(&one), &matrix[0]);
            self.kernel.add_product(&mut sums, &matrix, &self.pack(&vector), Self::mask(&chosen));
            chosen.iter().for_each(|&j| self.model.add_scaled(&mut expected, &vector[j], &values[j]));
            self.expect("add_product adds matrix*vector", format_args!("the lanes {chosen:?}"), &mut sums, &expected)?;
        }
        Ok(())
    }

    fn rows(&mut self) -> Outcome {
        for width in [1, 2, 7, 8, 9, 63, 64, 65, 150] {
            let ((values, columns), chosen) = (self.matrix(width), self.model.subset(K::LANES));
            let starts: Vec<_> = chosen.iter().map(|&lane| (lane, self.model.rng.gen_range(0..width))).collect();
            let rows = self.kernel.rows(&columns.iter().collect::<Vec<_>>(), &starts);
            self.model.demand(
                rows.len() == starts.len(),
                "rows gives a row for each lane",
                format_args!("{starts:?}"),
            )?;
            for (row, &(lane, start)) in rows.iter().zip(&starts) {
                let found: Vec<_> = (0..width - start).map(|k| row.with(k, |a| self.kernel.decode(a))).collect();
                let expected: Vec<_> = values[start..].iter().map(|column| column[lane].clone()).collect();
                let case = format_args!("the lane {lane} in the columns {start}..{width}");
                self.model.same("rows reads lanes across columns", case, &found, &expected)?;
            }
        }
        Ok(())
    }

    fn groups(&mut self) -> Outcome {
        let every_length = (0..=17).chain([33, 130]).flat_map(|length| [(1, length), (K::GROUP, length)]);
        let every_size = (1..=K::GROUP).flat_map(|size| [(size, 1), (size, 6 + size % 4)]);
        let mut block = vec![self.kernel.zero_sums(); WIDTH];
        for (size, length) in every_length.chain(every_size) {
            let mut expected = vec![self.zeros(); WIDTH];
            // The second call finds sums that are not empty, and repeats columns side by side.
            for width in [WIDTH, 3] {
                // In a sparse matrix, a whole group may leave the same lanes idle.
                let (mut values, start) = (self.matrix(size).0, self.model.rng.gen_range(0..K::LANES));
                let idle = [0..0, 0..0, 0..start, start + 1..K::LANES][self.model.rng.gen_range(0..4)].clone();
                values.iter_mut().for_each(|lanes| lanes[idle.clone()].fill(self.model.field.zero()));
                let by: Vec<_> = values.iter().map(|lanes| self.pack(lanes)).collect();
                let columns: Vec<_> = (0..length).map(|_| self.model.rng.gen_range(0..width as u32)).collect();
                let mut rows = Vec::new();
                for (values, by) in values.iter().zip(&by) {
                    let (far, spare) = (self.model.rng.gen_ratio(1, 16), self.model.rng.gen_range(0..2));
                    let skip = self.model.rng.gen_range(0..if far { 70 } else { 4 });
                    let row = self.model.draw(skip + length + spare);
                    for (&column, a) in columns.iter().zip(&row[skip..]) {
                        self.model.add_scaled(&mut expected[column as usize], a, values);
                    }
                    rows.push((row.iter().map(|a| self.kernel.encode(a)).collect::<K::Row>(), skip, by));
                }
                let group: Vec<_> = rows.iter().map(|(row, skip, by)| Multiple { row, skip: *skip, by: *by }).collect();
                self.kernel.add_rows(&mut block, &columns, &group);
            }
            for (column, (sums, expected)) in block.iter_mut().zip(&expected).enumerate() {
                let case = format_args!("{size} rows of length {length}, in the column {column}");
                self.expect("add_rows adds multiples of rows", case, sums, expected)?;
            }
        }
        Ok(())
    }

    /// One product many times over, through each method that adds.
    fn long_sums(&mut self) -> Outcome {
        let law = "sums take any number of products";
        let products = ((1 << 24) / size_of::<K::Sums>().max(1)).clamp(5_000, 70_000);
        let (Self { kernel, model }, minus_one) = (&*self, self.model.field.int(-1));
        let drawn = model.samples.iter().rev().cycle().take(K::LANES).cloned().collect();
        let last = &model.samples[model.samples.len() - 1];
        for (a, values) in [(&minus_one, vec![minus_one.clone(); K::LANES]), (last, drawn)] {
            let (scalar, by, vector) = (kernel.encode(a), self.pack(&values), self.pack(&vec![a.clone(); K::LANES]));
            let expect = |method: &str, sums: &mut K::Sums, count: usize| {
                let mut expected = self.zeros();
                model.add_scaled(&mut expected, &model.field.mul(a, &model.field.int(count as i64)), &values);
                self.expect(law, format_args!("{count} products with {a:?} by {method}"), sums, &expected)
            };
            let mut block = [kernel.zero_sums()];
            (0..products).for_each(|_| kernel.add_scaled(&mut block[0], &scalar, &by));
            expect("add_scaled", &mut block[0], products)?;

            let (matrix, all) = (vec![by.clone(); K::LANES], Self::mask(&(0..K::LANES).collect::<Vec<_>>()));
            (0..products / K::LANES).for_each(|_| kernel.add_product(&mut block[0], &matrix, &vector, all));
            expect("add_product", &mut block[0], products / K::LANES * K::LANES)?;

            let (columns, row) = ([0; 7], core::iter::repeat_n(scalar, 7).collect());
            let group: Vec<_> = (0..K::GROUP).map(|_| Multiple { row: &row, skip: 0, by: &by }).collect();
            let mut count = 0;
            while count < products {
                let size = K::GROUP - count % K::GROUP;
                kernel.add_rows(&mut block, &columns, &group[..size]);
                kernel.add_rows(&mut block, &columns[..1], &group[..1]);
                count += size * columns.len() + 1;
            }
            expect("add_rows", &mut block[0], count)?;
        }
        Ok(())
    }

    fn random(&mut self) -> Outcome {
        let draws: Vec<_> = (0..96).filter_map(|_| self.kernel.random(&mut self.model.rng)).collect();
        let Some(first) = draws.first() else { return Ok(()) };
        let values: Vec<_> = draws.iter().map(|lanes| self.unpack(lanes)).collect();
        for lane in 0..K::LANES {
            // Even in GF(2), a right `random` fails this with a chance below 2^-64.
            let varies = values.iter().any(|draw| draw[lane] != values[0][lane]);
            let apart = lane == 0 || values.iter().any(|draw| draw[lane] != draw[lane - 1]);
            self.model.demand(varies && apart, "random lanes are independent", format_args!("the lane {lane}"))?;
        }
        let (mut sums, mut expected) = (self.kernel.zero_sums(), self.zeros());
        self.kernel.add_scaled(&mut sums, &self.kernel.get(first, 0), first);
        self.model.add_scaled(&mut expected, &values[0][0], &values[0]);
        self.expect("random lanes are factors like any", format_args!("{:?}", values[0]), &mut sums, &expected)
    }
}
