//! The built-in fields under serde. All have one stored form, so that what `Fp<7>` stores a `Zp` can load.

use ark_std::string::{String, ToString};

use dashu_int::UBig;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

use crate::{BigZp, Field, Fp, Gf2k, Rationals, Zp};

/// The most digits in a stored modulus.
const MAX_DIGITS: usize = 4096;

/// Moduli are in decimal, since many formats have no long integers. Formats that number the variants rely on their
/// sequence.
#[derive(PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Stored {
    Rationals,
    Prime(String),
    /// GF(2^k), by the bits of its irreducible polynomial.
    Binary(String),
}

impl Stored {
    fn prime(field: &impl Field) -> Self {
        Self::Prime(field.size().unwrap_or_default().to_string())
    }

    fn modulus<T: TryFrom<UBig>>(&self) -> Option<T> {
        let (Self::Prime(digits) | Self::Binary(digits)) = self else { return None };
        Some(digits).filter(|digits| digits.len() <= MAX_DIGITS)?.parse::<UBig>().ok()?.try_into().ok()
    }
}

/// Each field gives its stored form, and the value that a stored form could mean. Loading compares the two.
macro_rules! fields {
    ($([$($generics:tt)*] $field:ty: $store:expr, $load:expr;)*) => {$(
        impl<$($generics)*> Serialize for $field {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $store(self).serialize(serializer)
            }
        }

        impl<'de, $($generics)*> Deserialize<'de> for $field {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let stored = Stored::deserialize(deserializer)?;
                let field: Option<Self> = $load(&stored);
                let field = field.filter(|field| $store(field) == stored);
                field.ok_or_else(|| D::Error::custom("the stored field is no field, or not one that the type holds"))
            }
        }
    )*};
}

fields! {
    [] Rationals: |_| Stored::Rationals, |_| Some(Rationals);
    [const P: u64] Fp<P>: Stored::prime, |_| Some(Fp);
    [] Zp: Stored::prime, |stored: &Stored| Zp::new(stored.modulus()?).ok();
    [] BigZp: Stored::prime, |stored: &Stored| BigZp::new(stored.modulus::<UBig>()?).ok();
    [] Gf2k: |field: &Gf2k| Stored::Binary(field.modulus().to_string()), |stored: &Stored| Gf2k::new(stored.modulus()?).ok();
}

#[cfg(feature = "ark")]
fields! {
    [T: ark_ff::PrimeField] crate::Ark<T>: Stored::prime, |_| Some(Self::new());
}
