//! What each command does.

use std::fmt;
use std::path::Path;

use sigbasis_dynamic::{Basis, Monomial, Points, Ring, Settings, Solver, System};

use crate::arguments::{Command, Options, Print};
use crate::failure::{Failure, tell};
use crate::input::Input;
use crate::output::Output;
use crate::shard::Shard;

type Outcome<T = ()> = Result<T, Failure>;

/// The input and the output of a command.
pub struct Job<'a> {
    pub options: &'a Options,
    pub settings: Settings,
    pub input: Input,
    pub ring: Ring,
    pub output: Output<'a>,
}

/// The process ends once its result is printed, and freeing a large result first would take time.
fn keep<T>(result: T) -> &'static T {
    Box::leak(Box::new(result))
}

impl Job<'_> {
    pub fn run(&self, command: &Command) -> Outcome {
        match command {
            Command::Gb { print: Print::Signatures, .. } => self.signatures(),
            Command::Gb { print, max_degree, .. } => self.gb(*max_degree, *print == Print::Leading),
            Command::Syz { print, .. } => self.syz(print.is_leading()),
            Command::Lift { targets, .. } => self.lift(targets),
            Command::Reduce { targets, .. } => self.reduce(targets),
            Command::Info { .. } => self.info(),
            Command::Verify { basis, .. } => self.verify(basis),
            Command::Quotient { divisor, saturate, print, .. } => self.quotient(divisor, *saturate, print.is_leading()),
            Command::Solve { guess, shard, .. } => self.solve(*guess, *shard),
            Command::Points { print, .. } => self.points(print.is_leading()),
        }
    }

    fn gb(&self, max_degree: Option<u64>, leading: bool) -> Outcome {
        let Some(degree) = max_degree else { return self.print(basis_of(self.generators()?)?, leading) };
        let found = keep(self.generators()?.truncated(degree)?);
        self.print(found, leading)?;
        if !found.is_complete() {
            tell(format!("warning: the input is not homogeneous, so the basis up to degree {degree} is unfinished"));
        }
        Ok(())
    }

    fn signatures(&self) -> Outcome {
        let pairs = keep(self.generators()?.signatures()?);
        let line = |(signature, lead): &'static (Monomial, Option<Monomial>)| {
            fmt::from_fn(move |f| match lead {
                Some(lead) => write!(f, "{signature} -> {lead}"),
                None => write!(f, "{signature} -> 0"),
            })
        };
        self.output.write(&mut |out| Ok(self.ring.write(pairs.iter().map(line), out)?))
    }

    fn syz(&self, leading: bool) -> Outcome {
        let syzygies = keep(self.generators()?.syzygies()?);
        if leading { self.print_monomials(&syzygies.leading_monomials()) } else { self.print_elements(syzygies) }
    }

    fn lift(&self, targets: &[String]) -> Outcome {
        let (generators, targets) = (self.generators()?, self.targets(targets)?);
        let cofactors = keep(generators.cofactors()?);
        if targets.is_empty() {
            return self.print_elements(cofactors);
        }
        let whole = if generators.has_vectors() { "submodule" } else { "ideal" };
        let mut vectors = Vec::new();
        for (vector, n) in cofactors.lift_each(&targets)?.into_iter().zip(1..) {
            vectors.push(vector.ok_or_else(|| Failure::No(Some(format!("POLY {n} is not in the {whole}"))))?);
        }
        self.print_elements(keep(System::of_vectors(&self.ring, vectors)?))
    }

    fn reduce(&self, targets: &[String]) -> Outcome {
        let (generators, targets) = (self.generators()?, self.targets(targets)?);
        self.print_elements(keep(basis_of(generators)?.normal_forms(&targets)?))
    }

    fn info(&self) -> Outcome {
        let series = basis_of(self.generators()?)?.hilbert_series()?;
        let dimension = series.dimension().map_or("-1".into(), |dimension| dimension.to_string());
        let text = format!("dimension: {dimension}\ndegree: {}\nHilbert series: {series}\n", series.degree());
        self.output.write(&mut |out| Ok(out.write_str(&text)?))
    }

    fn verify(&self, claim: &Path) -> Outcome {
        let claim = Input::open(claim, &self.settings)?;
        self.input.check_same_header(&claim)?;
        let generators = self.generators()?;
        let verdict = generators.verify(keep(claim.named(System::read(&self.ring, &claim.reader))?))?;
        let answer = if verdict.is_proved() { "yes" } else { "no" };
        match self.output.write(&mut |out| Ok(writeln!(out, "{answer}, {verdict}")?)) {
            Ok(()) | Err(Failure::ClosedPipe) if !verdict.is_proved() => Err(Failure::No(None)),
            written => written,
        }
    }

    fn quotient(&self, divisor: &str, saturate: bool, leading: bool) -> Outcome {
        let generators = self.ideal()?;
        let f = self.ring.parse(divisor).map_err(|error| Failure::within("POLY", error))?;
        let basis = basis_of(generators)?;
        let quotient = keep(if saturate { basis.saturate(&f) } else { basis.quotient(&f) }?);
        self.print(quotient, leading)
    }

    fn solve(&self, guess: Option<usize>, shard: Option<Shard>) -> Outcome {
        let generators = self.ideal()?;
        let points = keep(if guess.is_none() && shard.is_none() {
            basis_of(generators)?.solve()?
        } else {
            let mut solver = Solver::new();
            if let Some(variables) = guess {
                solver = solver.guess(variables);
            }
            if let Some(Shard { number, count, .. }) = shard {
                solver = solver.shard(number - 1, count);
            }
            generators.solve_with(solver)?
        });
        self.output.write(&mut |out| Ok(points.write(out)?))
    }

    fn points(&self, leading: bool) -> Outcome {
        let points = self.input.named(Points::read(&self.ring, &self.input.reader))?;
        let basis = keep(points.ideal(&self.settings)?);
        self.print(basis, leading)
    }

    /// The items of the file, with the method that the options name.
    fn generators(&self) -> Outcome<&'static System> {
        let mut system = self.input.named(System::read(&self.ring, &self.input.reader))?;
        if let Some(order) = self.options.module_order() {
            system = system.with_module_order(order);
        }
        let system = system.with_algorithm(self.options.algorithm()).with_vector_order(self.options.vector_order());
        Ok(keep(system.with_settings(self.settings.clone())))
    }

    /// The generators, for a command that needs an ideal.
    fn ideal(&self) -> Outcome<&'static System> {
        self.input.check_no_vectors()?;
        self.generators()
    }

    /// The POLY arguments: vectors if the generators are, and otherwise polynomials.
    fn targets(&self, texts: &[String]) -> Outcome<System> {
        let (mut polynomials, mut vectors) = (Vec::new(), Vec::new());
        let has_vectors = self.input.reader.has_vectors();
        for (text, n) in texts.iter().zip(1..) {
            let named = |error| Failure::within(&format!("POLY {n}"), error);
            match has_vectors {
                true => vectors.push(self.ring.parse_vector(text).map_err(named)?),
                false => polynomials.push(self.ring.parse(text).map_err(named)?),
            }
        }
        Ok(if has_vectors { System::of_vectors(&self.ring, vectors) } else { System::new(&self.ring, polynomials) }?)
    }

    fn print(&self, elements: &System, leading: bool) -> Outcome {
        if leading { self.print_monomials(&elements.leading_monomials()) } else { self.print_elements(elements) }
    }

    fn print_elements(&self, elements: &System) -> Outcome {
        self.output.write(&mut |out| Ok(elements.write(out)?))
    }

    fn print_monomials(&self, monomials: &[Monomial]) -> Outcome {
        self.output.write(&mut |out| Ok(self.ring.write(monomials, out)?))
    }
}

fn basis_of(generators: &System) -> Outcome<&'static Basis> {
    Ok(keep(generators.basis()?))
}
