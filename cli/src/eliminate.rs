//! The two rings of the command `eliminate`.

use sigbasis::{Block, GrevLex};
use sigbasis_dynamic::{AnyOrder, Ring};

use crate::arguments::Options;
use crate::failure::{Failure, shown};
use crate::input::Input;

/// The ring of the generators. The eliminated variables come first, and `--order` orders the others.
pub fn ring(input: &Input, eliminated: &[String], options: &Options) -> Result<Ring, Failure> {
    let (gone, kept) = split(input, eliminated)?;
    // An order that does not suit the others is refused in their terms.
    input.ring(&kept, options.order.clone(), options)?;
    let order = match options.order.clone() {
        // These are the same on any part of the variables.
        order @ (AnyOrder::GrevLex | AnyOrder::DegLex | AnyOrder::Lex) => order,
        order => Block::new(gone.len(), GrevLex, order).into(),
    };
    input.ring(&[gone, kept].concat(), order, options)
}

/// The ring of the result.
pub fn ring_of_the_others(input: &Input, eliminated: &[String], options: &Options) -> Result<Ring, Failure> {
    input.ring(&split(input, eliminated)?.1, options.order.clone(), options)
}

/// The variables that go and those that stay, each in the order of the header.
fn split(input: &Input, eliminated: &[String]) -> Result<(Vec<String>, Vec<String>), Failure> {
    if let Some(name) = eliminated.iter().find(|name| !input.names().contains(name)) {
        return Err(Failure::Input(format!("the variable `{}` is not declared in {}", shown(name), input.name)));
    }
    let (gone, kept): (Vec<_>, Vec<_>) = input.names().iter().cloned().partition(|name| eliminated.contains(name));
    if kept.is_empty() {
        return Err(Failure::Input("one variable must stay; `info` tells whether there is any solution".into()));
    }
    Ok((gone, kept))
}
