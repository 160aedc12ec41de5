//! The command `solve` over the real and the complex numbers.

use std::fmt::{self, Display};

use clap::{Args, ValueEnum};
use sigbasis_dynamic::{Field, IBig, Ring, System, UnivariateRepresentation};

use crate::failure::Failure;
use crate::jobs::basis_of;
use crate::output::Output;

const DEFAULT_DIGITS: u32 = 10;

/// The bits beyond the last decimal, so that it is nearly always the nearest.
const GUARD_BITS: usize = 32;

/// The options of `solve` that ask for solutions outside the rationals.
#[derive(Args)]
pub struct Roots {
    /// Every real solution, over the rationals
    #[arg(long, group = "domain", conflicts_with_all = ["guess", "shard"])]
    real: bool,
    /// Every complex solution, over the rationals
    #[arg(long, group = "domain", conflicts_with_all = ["guess", "shard"])]
    complex: bool,
    /// The decimals of each real or complex number [default: 10]
    #[arg(long, value_name = "D", requires = "domain", value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    digits: Option<u32>,
    /// What to print in place of decimals
    #[arg(long, value_enum, value_name = "WHAT", conflicts_with_all = ["guess", "shard"])]
    #[arg(requires_if("intervals", "domain"))]
    print: Option<Print>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Print {
    /// Exact rational boxes, which each hold one solution
    Intervals,
    /// The rational univariate representation
    Rur,
}

impl Roots {
    pub fn are_wanted(&self) -> bool {
        self.real || self.complex || self.print.is_some()
    }

    pub fn run(&self, ring: &Ring, generators: &System, output: &Output) -> Result<(), Failure> {
        if let Field::Prime(p) = ring.field() {
            return Err(Failure::Input(format!(
                "real and complex solutions need the rationals, and this system has the characteristic {p}\n\
                 hint: plain `solve` finds the solutions in GF({p})"
            )));
        }
        let representation = basis_of(generators)?.univariate_representation()?;
        if self.print == Some(Print::Rur) {
            return output.write(&mut |out| Ok(write_representation(ring.names(), &representation, out)?));
        }
        // A decimal is less than 10/3 bits.
        let digits = self.digits.unwrap_or(DEFAULT_DIGITS) as usize;
        let bits = digits * 10 / 3 + GUARD_BITS;
        if self.real {
            self.write_points(ring, &representation.real_solutions(bits)?, |x| x.to_decimal(digits), output)
        } else {
            self.write_points(ring, &representation.complex_solutions(bits)?, |x| x.to_decimal(digits), output)
        }
    }

    fn write_points<T: Display>(
        &self,
        ring: &Ring,
        points: &[Vec<T>],
        decimal: impl Fn(&T) -> String,
        output: &Output,
    ) -> Result<(), Failure> {
        let show = |x: &T| if self.print == Some(Print::Intervals) { x.to_string() } else { decimal(x) };
        let item = |point: &Vec<T>| format!("({})", point.iter().map(show).collect::<Vec<_>>().join(","));
        output.write(&mut |out| Ok(ring.write(points.iter().map(item), out)?))
    }
}

/// A system with the same solutions in one more variable t: its definition, w(t), and d·w′(t)·x − v(t) for each x.
fn write_representation(names: &[String], of: &UnivariateRepresentation, out: &mut dyn fmt::Write) -> fmt::Result {
    let mut t = String::from("t");
    while names.contains(&t) {
        t.push('t');
    }
    let in_t = |f: &[IBig]| {
        let power = |k: usize| if k < 2 { t.repeat(k) } else { format!("{t}^{k}") };
        sum(f.iter().enumerate().rev().map(|(k, c)| (c.clone(), power(k))))
    };
    let form = sum(of.form().iter().map(|&c| c.into()).zip(names.iter().cloned()));
    let derivative: Vec<IBig> = of.polynomial().iter().enumerate().skip(1).map(|(k, c)| c * k).collect();
    let derivative = in_t(&derivative);

    names.iter().try_for_each(|name| write!(out, "{name},"))?;
    write!(out, "{t}\n0\n{t}-({form}),\n{}", in_t(of.polynomial()))?;
    for (name, (v, d)) in names.iter().zip((0..).map_while(|x| of.coordinate(x))) {
        write!(out, ",\n{d}*({derivative})*{name}-({})", in_t(v))?;
    }
    writeln!(out)
}

/// A sum of integers times monomials, where the monomial 1 is empty.
fn sum(terms: impl Iterator<Item = (IBig, String)>) -> String {
    let mut text = String::new();
    for (c, monomial) in terms.filter(|(c, _)| !c.is_zero()) {
        if c > IBig::ZERO && !text.is_empty() {
            text.push('+');
        }
        text += &match c.to_string().as_str() {
            c if monomial.is_empty() => c.into(),
            "1" => monomial,
            "-1" => format!("-{monomial}"),
            c => format!("{c}*{monomial}"),
        };
    }
    if text.is_empty() { "0".into() } else { text }
}
