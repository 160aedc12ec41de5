//! Rings, polynomials and vectors under serde.
//!
//! An element is stored as its ring and its canonical text. Loading builds the ring and reads the text by the usual
//! ways, so it checks all that they check.

mod field;

use ark_std::string::{String, ToString};
use ark_std::{format, vec::Vec};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};
use sigbasis_orders::MonomialOrder;

use crate::{Field, Polynomial, Ring, Vars, Vector};

/// The version of the stored forms, which every ring carries.
const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Ring", deny_unknown_fields)]
struct StoredRing<F, O, Names> {
    #[serde(deserialize_with = "version")]
    version: u32,
    field: F,
    order: O,
    variables: Names,
    boolean: bool,
}

/// Fails at once, since what follows another version may have any shape.
fn version<'de, D: Deserializer<'de>>(deserializer: D) -> Result<u32, D::Error> {
    match u32::deserialize(deserializer)? {
        VERSION => Ok(VERSION),
        other => Err(D::Error::custom(format!("the data has format version {other}, and only {VERSION} can be read"))),
    }
}

impl<F: Field + Serialize, O: MonomialOrder + Serialize, N: Vars> Serialize for Ring<F, O, N> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (field, order, variables) = (self.field(), self.order(), self.names());
        StoredRing { version: VERSION, field, order, variables, boolean: N::BOOLEAN }.serialize(serializer)
    }
}

impl<'de, F: Field + Deserialize<'de>, O: MonomialOrder + Deserialize<'de>, N: Vars> Deserialize<'de>
    for Ring<F, O, N>
{
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let stored = StoredRing::<F, O, Vec<String>>::deserialize(deserializer)?;
        if stored.boolean != N::BOOLEAN {
            return Err(D::Error::custom("of the stored ring and the type, only one is boolean"));
        }
        Self::with(stored.field, stored.order, stored.variables).map_err(D::Error::custom)
    }
}

macro_rules! elements {
    ($($element:ident as $stored:ident { $key:ident } by $parse:ident),*) => {$(
        #[derive(Serialize, Deserialize)]
        #[serde(deny_unknown_fields)]
        struct $stored<R> {
            ring: R,
            $key: String,
        }

        impl<F: Field + Serialize, O: MonomialOrder + Serialize, N: Vars> Serialize for $element<F, O, N> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $stored { ring: self.ring(), $key: self.to_string() }.serialize(serializer)
            }
        }

        impl<'de, F, O, N: Vars> Deserialize<'de> for $element<F, O, N>
        where
            F: Field + Deserialize<'de>,
            O: MonomialOrder + Deserialize<'de>,
        {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let stored = $stored::<Ring<F, O, N>>::deserialize(deserializer)?;
                stored.ring.$parse(&stored.$key).map_err(D::Error::custom)
            }
        }
    )*};
}

elements!(Polynomial as StoredPolynomial { polynomial } by parse, Vector as StoredVector { vector } by parse_vector);
