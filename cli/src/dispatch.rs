//! From the header of a file to the types of its ring.

use sigbasis::{Field, Ring, Vars, VarsJob, Zp};

use crate::failure::Failure;
use crate::jobs::Job;

#[cfg(feature = "full")]
pub fn run(job: &Job) -> Result<(), Failure> {
    use sigbasis::{BigZp, Gf2, Rationals, with_boolean_vars, with_vars};

    let (p, variables) = (job.input.reader.characteristic(), job.input.reader.names().len());
    match (i32::try_from(p), job.options.boolean) {
        (Ok(2), true) => with_boolean_vars(variables, Over(Gf2::default(), job))?,
        (_, true) => Err(Failure::Input(format!("--boolean needs characteristic 2, and {} has {p}", job.input.name))),
        (Ok(0), _) => with_vars(variables, Over(Rationals, job))?,
        (Ok(p), _) => with_vars(variables, Over(Zp::new(p.cast_unsigned())?, job))?,
        (Err(_), _) => with_vars(variables, Over(BigZp::new(p.clone())?, job))?,
    }
}

#[cfg(not(feature = "full"))]
pub fn run(job: &Job) -> Result<(), Failure> {
    match (i32::try_from(job.input.reader.characteristic()), job.options.boolean) {
        (Ok(p @ 1..), false) => Over(Zp::new(p.cast_unsigned())?, job).run::<sigbasis::typenum::U16>(),
        _ => Err(Failure::Input("this field needs a build with the feature `full`".into())),
    }
}

/// A job whose field is known.
struct Over<'a, F>(F, &'a Job<'a>);

impl<F: Field> VarsJob for Over<'_, F> {
    type Output = Result<(), Failure>;

    fn run<N: Vars>(self) -> Self::Output {
        let Self(field, job) = self;
        job.run(&Ring::<F, _, N>::with(field, job.options.order.clone(), job.input.reader.names())?)
    }
}
