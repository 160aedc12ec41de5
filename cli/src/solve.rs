//! The command `solve`, and what it says beside the points.

use sigbasis_dynamic::{Error, Field, Ring, SolutionCount, Solutions, Solver, System, UBig};

use crate::failure::Failure;
use crate::shard::Shard;

/// The most elements in a field whose values can be guessed.
const LARGEST_GUESSED_FIELD: u32 = 1 << 22;

/// How the search is split.
pub struct Search {
    /// The number of guessed variables.
    guessed: usize,
    shard: Option<Shard>,
    /// Whether the options ask for guesses or a share at all.
    is_split: bool,
    ring: Ring,
}

impl Search {
    /// Without `--guess`, it guesses the fewest variables that leave no share empty.
    pub fn new(ring: &Ring, guess: Option<usize>, shard: Option<Shard>) -> Self {
        let size = modulus(ring).and_then(|p| usize::try_from(p).ok()).unwrap_or(usize::MAX);
        let (variables, shares) = (ring.names().len(), shard.map_or(1, |shard| shard.count));
        let enough = (0..variables).find(|&k| size.saturating_pow(k as u32) >= shares).unwrap_or(variables);
        Self {
            guessed: guess.unwrap_or(enough),
            shard,
            is_split: guess.is_some() || shard.is_some(),
            ring: ring.clone(),
        }
    }

    pub fn run(&self, generators: &System) -> Result<Solutions, Failure> {
        let solutions = if self.is_split {
            let (number, count) = self.shard.map_or((1, 1), |shard| (shard.number, shard.count));
            generators.solve_with(Solver::new().guess(self.guessed).shard(number - 1, count))
        } else {
            crate::jobs::basis_of(generators)?.solve()
        };
        solutions.map_err(|error| match (&error, modulus(&self.ring)) {
            (Error::NotZeroDimensional(dimension), Some(p)) => Failure::Input(format!(
                "{error} over the algebraic closure\nhint: {}",
                self.way_forward(*dimension, &p)
            )),
            _ => error.into(),
        })
    }

    /// How to get solutions in GF(p), when this dimension is left after the guesses.
    fn way_forward(&self, dimension: usize, p: &UBig) -> String {
        let last = self.ring.names().last().map_or("x", String::as_str);
        if *p > LARGEST_GUESSED_FIELD.into() {
            return format!(
                "for some of them, give {dimension} of the variables a value, by equations such as `{last}=1`"
            );
        }
        format!(
            "for those in GF({p}), declare the free variables last and try all their values with `--guess {}`, \
             or add an equation such as `{last}^{p}-{last}` for each",
            self.guessed + dimension
        )
    }

    /// The comment by which a share's file names its job.
    pub fn label(&self, digest: &str) -> Option<String> {
        let (Shard { number, count, .. }, guessed) = (self.shard?, self.guessed);
        let boolean = if self.ring.is_boolean() { " --boolean" } else { "" };
        Some(format!("# solve{boolean} --guess {guessed} --shard {number}/{count} of the input with SHA-256 {digest}"))
    }

    /// What to say of the solutions that are not printed.
    pub fn note(&self, solutions: &Solutions) -> Option<String> {
        let place = match modulus(&self.ring) {
            Some(p) => format!("outside GF({p}), in an extension"),
            None => "outside the rationals, among the real or complex numbers".into(),
        };
        let hint = match modulus(&self.ring) {
            Some(_) => "hint: `gb --order lex` gives triangular equations for all solutions",
            None => "hint: `solve --real` or `solve --complex` finds them",
        };
        let count = solutions.outside().lower_bound();
        let is_exact = matches!(solutions.outside(), SolutionCount::Exactly(_));
        if !count.is_zero() {
            let at_least = if is_exact { "" } else { "at least " };
            let lie = if count.is_one() { "solution lies" } else { "distinct solutions lie" };
            return Some(format!("note: {at_least}{count} {lie} {place}\n{hint}"));
        }
        // Guesses never look outside the field. That is worth a word only where the whole search found nothing.
        let misleads = self.guessed == 0 || solutions.is_empty() && self.shard.is_none();
        (!is_exact && misleads).then(|| format!("note: solutions may lie {place}, and were not counted\n{hint}"))
    }
}

/// The size of a prime field.
fn modulus(ring: &Ring) -> Option<UBig> {
    if let Field::Prime(p) = ring.field() { Some(p) } else { None }
}
