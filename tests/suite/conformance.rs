//! The kits accept the built-in orders, and name the law that each broken implementation breaks.

use std::cmp::Ordering;

use sigbasis::conformance::{self, Failure, module_order_tests, monomial_order_tests};
use sigbasis::kernel::{Kernel, KernelJob, Multiple};
use sigbasis::*;

monomial_order_tests!(lex, Lex, 4);
monomial_order_tests!(deglex, DegLex, 4);
monomial_order_tests!(grevlex, GrevLex, 9);
monomial_order_tests!(grevlex_on_nothing, GrevLex, 0);
monomial_order_tests!(weighted, Weighted::new([2, 1, 3]).unwrap(), 3);
monomial_order_tests!(matrix, MatrixOrder::new([[1, 1, 1], [0, 0, -1], [0, -1, 0]]).unwrap(), 3);
monomial_order_tests!(block, Block::new(2, GrevLex, Lex), 5);
monomial_order_tests!(nested_blocks, AnyOrder::from(Block::new(1, Lex, Block::new(2, GrevLex, DegLex))), 5);
module_order_tests!(degree_pot, DegreePot, GrevLex, 3);

#[test]
fn the_built_in_module_orders_pass_under_each_ring_order() {
    for order in [AnyOrder::GrevLex, AnyOrder::Lex, Weighted::new([2, 1, 3]).unwrap().into()] {
        for module_order in [AnyModuleOrder::Schreyer, AnyModuleOrder::Pot, AnyModuleOrder::Top] {
            conformance::module_order(&module_order, &order, 3, 1).unwrap();
        }
    }
}

#[track_caller]
fn assert_breaks<T: std::fmt::Debug>(outcome: Result<T, Failure>, law: &str) {
    assert_eq!(outcome.unwrap_err().law, law);
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum BadOrder {
    DegreeAlone,
    RevLex,
    LargestExponentFirst,
    Majority,
    LexWithGrade,
}

impl MonomialOrder for BadOrder {
    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        let largest = |m: &E| (0..m.variable_bound()).map(|i| m.exponent(i)).max();
        let wins = |a: &E, b: &E| (0..a.variable_bound()).filter(|&i| a.exponent(i) > b.exponent(i)).count();
        match self {
            Self::DegreeAlone => a.degree().cmp(&b.degree()),
            Self::RevLex => a.cmp_revlex(b),
            Self::LargestExponentFirst => largest(a).cmp(&largest(b)).then(a.cmp_lex(b)),
            Self::Majority => wins(a, b).cmp(&wins(b, a)).then(a.cmp_lex(b)),
            Self::LexWithGrade => a.cmp_lex(b),
        }
    }

    fn grade<E: Exponents>(&self, monomial: &E) -> Option<u64> {
        (*self == Self::LexWithGrade).then(|| monomial.degree())
    }
}

#[test]
fn broken_monomial_orders_fail() {
    for (order, law) in [
        (BadOrder::DegreeAlone, "a and b tie exactly if they are equal"),
        (BadOrder::RevLex, "1 <= a"),
        (BadOrder::LargestExponentFirst, "a < b implies a*t < b*t"),
        (BadOrder::Majority, "a < b < c implies a < c"),
        (BadOrder::LexWithGrade, "grade(a) < grade(b) implies a < b"),
    ] {
        assert_breaks(conformance::monomial_order(&order, 3, 0), law);
    }
}

#[derive(Clone, Copy, Debug)]
enum BadModuleOrder {
    ImageAlone,
    Descending,
    DegreeTimesIndex,
    PotBatchedByDegree,
    PotBatchedByIndex,
}

impl ModuleOrder for BadModuleOrder {
    fn compare<T: ModuleTerm>(&self, a: &T, b: &T) -> Ordering {
        let weight = |term: &T| term.degree() * (term.index() as u64 + 1);
        match self {
            Self::ImageAlone => a.cmp_image(b),
            Self::Descending => Pot.compare(b, a),
            Self::DegreeTimesIndex => weight(a).cmp(&weight(b)).then(Pot.compare(a, b)),
            Self::PotBatchedByDegree | Self::PotBatchedByIndex => Pot.compare(a, b),
        }
    }

    fn batch<T: ModuleTerm>(&self, term: &T) -> Option<(u64, u64)> {
        match self {
            Self::PotBatchedByDegree => Some((0, term.degree())),
            Self::PotBatchedByIndex => Some((term.index() as u64, 0)),
            _ => None,
        }
    }
}

#[test]
fn broken_module_orders_fail() {
    for (order, law) in [
        (BadModuleOrder::ImageAlone, "a and b tie exactly if they are equal"),
        (BadModuleOrder::Descending, "terms of one index compare as their monomials do"),
        (BadModuleOrder::DegreeTimesIndex, "a < b implies t*a < t*b"),
        (BadModuleOrder::PotBatchedByDegree, "a < b implies batch(a) <= batch(b)"),
        (BadModuleOrder::PotBatchedByIndex, "batch(a) < batch(t*a)"),
    ] {
        assert_breaks(conformance::module_order(&order, &GrevLex, 3, 0), law);
    }
}

/// The integers modulo `P`, which are also their own kernel, with at most one flaw.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Flaw {
    None,
    FailsItsCheck,
    ZeroHasAnInverse,
    NegationOfZero,
    WrongSize,
    FewRandomElements,
    SumsOverflow,
    MaskOfUnreducedSums,
    DrainKeepsSums,
    SkipIgnored,
    OddTailDropped,
    LastOfFullGroupDropped,
    RepeatedColumnLost,
    ClearsNothing,
    SelectsAll,
}

/// Sums of products modulo this overflow a word after about 4,000 of them.
const P: u64 = (1 << 26) - 5;

impl Field for Flaw {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        (a + b) % P
    }

    fn neg(&self, a: &u64) -> u64 {
        if *self == Self::NegationOfZero { P - a } else { (P - a) % P }
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        a * b % P
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        (*a != 0 || *self == Self::ZeroHasAnInverse).then(|| self.pow(a, &(P - 2).into()))
    }

    fn size(&self) -> Option<UBig> {
        Some((P + u64::from(*self == Self::WrongSize)).into())
    }

    fn random(&self, rng: &mut Random) -> Option<u64> {
        Some(rng.below(if *self == Self::FewRandomElements { 4 } else { P }))
    }

    fn check(&self) -> sigbasis::Result<()> {
        if *self == Self::FailsItsCheck { Err(sigbasis::Error::Custom("no field".into())) } else { Ok(()) }
    }

    fn with_kernel<J: KernelJob<Self>>(&self, job: J) -> J::Output {
        job.run(*self)
    }
}

impl Kernel for Flaw {
    type Field = Self;
    type Scalar = u64;
    type Row = Vec<u64>;
    type Lanes = [u64; 4];
    type Sums = [u64; 4];
    type Mask = u64;

    const LANES: usize = 4;

    fn field(&self) -> &Self {
        self
    }

    fn encode(&self, a: &u64) -> u64 {
        *a
    }

    fn decode(&self, a: &u64) -> u64 {
        *a
    }

    fn zero_lanes(&self) -> [u64; 4] {
        [0; 4]
    }

    fn zero_sums(&self) -> [u64; 4] {
        [0; 4]
    }

    fn get(&self, lanes: &[u64; 4], lane: usize) -> u64 {
        lanes[lane]
    }

    fn set(&self, lanes: &mut [u64; 4], lane: usize, a: u64) {
        lanes[lane] = a;
    }

    fn add_scaled(&self, sums: &mut [u64; 4], a: &u64, lanes: &[u64; 4]) {
        for (sum, b) in sums.iter_mut().zip(lanes) {
            *sum = if *self == Self::SumsOverflow { sum.wrapping_add(a * b) } else { *sum % P + a * b };
        }
    }

    fn drain(&self, sums: &mut [u64; 4]) -> ([u64; 4], u64) {
        let values = sums.map(|sum| sum % P);
        let tested = if *self == Self::MaskOfUnreducedSums { *sums } else { values };
        *sums = if *self == Self::DrainKeepsSums { values } else { [0; 4] };
        (values, (0..4).map(|lane| u64::from(tested[lane] != 0) << lane).sum())
    }

    fn add_rows(&self, block: &mut [[u64; 4]], columns: &[u32], rows: &[Multiple<Self>]) {
        let columns = if *self == Self::OddTailDropped { &columns[..columns.len() & !1] } else { columns };
        for Multiple { row, skip, by, .. } in
            rows.iter().take(Self::GROUP - usize::from(*self == Self::LastOfFullGroupDropped))
        {
            let row = &row[if *self == Self::SkipIgnored { 0 } else { *skip }..];
            for (k, &column) in columns.iter().enumerate() {
                if *self != Self::RepeatedColumnLost || columns.get(k + 1) != Some(&column) {
                    self.add_scaled(&mut block[column as usize], &row[k], by);
                }
            }
        }
    }

    fn select(&self, lanes: &[u64; 4], mask: u64) -> [u64; 4] {
        std::array::from_fn(|lane| if *self == Self::SelectsAll || mask >> lane & 1 == 1 { lanes[lane] } else { 0 })
    }

    fn clear(&self, sums: &mut [u64; 4], lane: usize) {
        sums[lane] *= u64::from(*self == Self::ClearsNothing);
    }
}

conformance::field_tests!(the_flawless_field, Flaw::None);

#[test]
fn broken_fields_fail() {
    assert_breaks(conformance::field(&Num::<i64>::new(), &[], 0), "a*(1/a) = 1");
    assert_breaks(conformance::field(&Num::<f64>::new(), &[], 0), "(a+b)+c = a+(b+c)");
    for (field, law) in [
        (Flaw::FailsItsCheck, "check() accepts the field"),
        (Flaw::ZeroHasAnInverse, "a has an inverse exactly if a != 0"),
        (Flaw::NegationOfZero, "-a = (-1)*a"),
        (Flaw::WrongSize, "a^size = a"),
        (Flaw::FewRandomElements, "random elements cover the field"),
    ] {
        assert_breaks(conformance::field(&field, &[], 0), law);
    }
}

#[test]
fn broken_kernels_fail() {
    for (field, law) in [
        (Flaw::SumsOverflow, "sums take any number of products"),
        (Flaw::MaskOfUnreducedSums, "drain names the lanes that are not 0"),
        (Flaw::DrainKeepsSums, "drain leaves the sums empty"),
        (Flaw::SkipIgnored, "add_rows adds multiples of rows"),
        (Flaw::OddTailDropped, "add_rows adds multiples of rows"),
        (Flaw::LastOfFullGroupDropped, "add_rows adds multiples of rows"),
        (Flaw::RepeatedColumnLost, "add_rows adds multiples of rows"),
        (Flaw::ClearsNothing, "clear empties one lane"),
        (Flaw::SelectsAll, "select keeps the lanes of the mask"),
    ] {
        assert_breaks(conformance::kernel(&field, &[], 0), law);
    }
}

#[test]
fn a_failure_shows_the_law_the_counterexample_and_the_seed() {
    let failure = conformance::monomial_order(&BadOrder::RevLex, 1, 42).unwrap_err();
    assert_eq!(format!("{failure:?}"), "the law `1 <= a` fails for a = [1] (seed 42)");
}
