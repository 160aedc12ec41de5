//! What each command does.

use std::fmt;

use sigbasis_dynamic::{Basis, Monomial, Ring, Settings, System};

use crate::arguments::{Command, Options, Print};
use crate::eliminate;
use crate::failure::{Failure, tell};
use crate::input::Input;
use crate::output::Output;
use crate::shard::Shard;
use crate::solve::Search;

type Outcome<T = ()> = Result<T, Failure>;

/// The input and the output of a command.
pub struct Job<'a> {
    pub options: &'a Options,
    pub settings: Settings,
    pub input: Input,
    /// The BASIS of `verify`.
    pub claim: Option<Input>,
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
            Command::Gb { print, trace: true, .. } => self.trace(*print == Print::Leading),
            Command::Eliminate { variables, print, .. } => self.eliminate(variables, print.is_leading()),
            Command::Gb { print, max_degree, .. } => self.gb(*max_degree, *print == Print::Leading),
            Command::Syz { print, .. } => self.syz(print.is_leading()),
            Command::Lift { targets, .. } => self.lift(targets),
            Command::Reduce { targets, .. } => self.reduce(targets),
            Command::Info { .. } => self.info(),
            Command::Verify { .. } => self.verify(),
            Command::Quotient { divisor, saturate, print, .. } => self.quotient(divisor, *saturate, print.is_leading()),
            Command::Solve { roots, .. } if roots.are_wanted() => roots.run(&self.ring, self.ideal()?, &self.output),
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

    fn trace(&self, leading: bool) -> Outcome {
        let generators = self.generators()?;
        self.output.hide_progress();
        let basis = keep(generators.trace(|record| tell(record))?);
        self.print(basis, leading)
    }

    fn eliminate(&self, names: &[String], leading: bool) -> Outcome {
        let others = eliminate::ring_of_the_others(&self.input, names, self.options)?;
        let variables: Vec<_> = names.iter().filter_map(|name| self.ring.index_of(name)).collect();
        let basis = keep(self.ideal()?.eliminate(&variables)?);
        if leading {
            return self.output.write(&mut |out| Ok(others.write(basis.leading_monomials(), out)?));
        }
        self.print_elements(keep(basis.to_ring(&others)?))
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
        let generators = self.generators()?;
        let targets = self.targets(targets, generators.has_vectors())?;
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
        let generators = self.generators()?;
        let targets = self.targets(targets, generators.has_vectors())?;
        self.print_elements(keep(basis_of(generators)?.normal_forms(&targets)?))
    }

    fn info(&self) -> Outcome {
        let series = basis_of(self.generators()?)?.hilbert_series()?;
        let dimension = series.dimension().map_or("-1".into(), |dimension| dimension.to_string());
        let text = format!("dimension: {dimension}\ndegree: {}\nHilbert series: {series}\n", series.degree());
        self.output.write(&mut |out| Ok(out.write_str(&text)?))
    }

    fn verify(&self) -> Outcome {
        let claim = self.claim.as_ref().expect("`verify` has a second file");
        let generators = self.generators()?;
        let verdict = generators.verify(keep(claim.system(&self.ring)?))?;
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
        let search = Search::new(&self.ring, guess, shard);
        let solutions = keep(search.run(self.ideal()?)?);
        let label = self.input.digest.as_deref().and_then(|digest| search.label(digest));
        self.output.write(&mut |out| {
            solutions.write(out)?;
            Ok(label.iter().try_for_each(|label| writeln!(out, "{label}"))?)
        })?;
        search.note(solutions).into_iter().for_each(tell);
        Ok(())
    }

    fn points(&self, leading: bool) -> Outcome {
        let points = self.input.points(&self.ring)?;
        let basis = keep(points.ideal(&self.settings)?);
        self.print(basis, leading)
    }

    /// The items of the file, with the method that the options name.
    fn generators(&self) -> Outcome<&'static System> {
        let mut system = self.input.system(&self.ring)?;
        if let Some(order) = self.options.module_order() {
            system = system.with_module_order(order);
        }
        let system = system.with_algorithm(self.options.algorithm()).with_vector_order(self.options.vector_order());
        Ok(keep(system.with_settings(self.settings.clone())))
    }

    /// The generators, for a command that needs an ideal.
    fn ideal(&self) -> Outcome<&'static System> {
        // The reader may have a warning that explains the vectors.
        let generators = self.generators()?;
        self.input.check_no_vectors().map(|()| generators)
    }

    /// The POLY arguments: vectors if the generators are, and otherwise polynomials.
    fn targets(&self, texts: &[String], has_vectors: bool) -> Outcome<System> {
        let (mut polynomials, mut vectors) = (Vec::new(), Vec::new());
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

pub fn basis_of(generators: &System) -> Outcome<&'static Basis> {
    Ok(keep(generators.basis()?))
}
