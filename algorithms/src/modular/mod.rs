//! Fields that are computed through their images: the rationals, by the multi-modular method.
//!
//! A run at the first prime *learns* which rows matter. The other primes *replay* only those, side by side, until the
//! coefficients can be reconstructed. Replays repeat the omissions of an unlucky first prime, so the result is then
//! *confirmed* by a full run at a fresh prime, and on any mismatch the work starts again. Primes are drawn from a seed
//! hashed from the input, since any fixed list is unlucky for some input.
//!
//! [`compute`] is the way in for the engine, and [`through_images`] for any other [`Modular`] computation.

mod align;
mod compute;
mod images;
mod lift;
mod rationals;
#[cfg(test)]
mod tests;
mod traced;
mod trial;
mod tuning;

pub use compute::{compute, through_images};
pub use lift::Modular;
pub use rationals::{fraction, image, random_prime};
pub use traced::Job;
pub use trial::within_work;
pub use tuning::Tuning;
