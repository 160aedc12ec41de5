//! A basis under serde: its ring, its module, and the canonical text of each element.

use ark_std::string::{String, ToString};
use ark_std::{vec, vec::Vec};

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use sigbasis_algebra::{Element, Error, Field, Result, Ring, Vars};
use sigbasis_orders::{MonomialOrder, VectorOrder};
use sigbasis_runtime::{Monitor, Settings, Statistics};
use sigbasis_signatures::Phi;

use crate::basis::{Basis, GroebnerBasis, ModuleBasis};
use crate::textbook;

/// The most entries in a stored vector.
const MAX_RANK: usize = 1 << 20;

#[derive(Serialize, Deserialize)]
#[serde(rename = "Basis", deny_unknown_fields)]
struct Stored<R> {
    ring: R,
    rank: usize,
    vector_order: VectorOrder,
    elements: Vec<String>,
}

impl<F: Field, O: MonomialOrder, N: Vars> Stored<Ring<F, O, N>> {
    fn load<E: Element<Field = F, Order = O, Vars = N>>(
        self,
        parse: fn(&Ring<F, O, N>, &str) -> Result<E>,
    ) -> Result<Basis<E>> {
        let Self { ring, rank, vector_order, elements } = self;
        if rank > MAX_RANK {
            return Err(Error::TooLarge("the rank"));
        }
        let module =
            Phi::new(&ring, [E::from_entries(&ring, vec![ring.zero(); rank])])?.with_vector_order(vector_order);
        Error::check_length("entries", module.rank(), rank)?;
        let elements = elements.iter().map(|text| parse(&ring, text)).collect::<Result<Vec<_>>>()?;
        elements.iter().try_for_each(|element| module.check_element(element))?;
        let (phi, settings) = (module.with_generators(elements), Settings::new());
        Monitor::run(&settings, |monitor| textbook::check_reduced(&phi, monitor))?;
        Ok(Basis::from_reduced(phi, &settings, Statistics::default()))
    }
}

/// The settings and the statistics are not stored.
impl<E: Element<Field: Serialize, Order: Serialize>> Serialize for Basis<E> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (rank, vector_order) = (self.phi.rank(), self.phi.vector_order());
        let elements = self.iter().map(E::to_string).collect();
        Stored { ring: self.ring(), rank, vector_order, elements }.serialize(serializer)
    }
}

macro_rules! deserialize {
    ($($basis:ident by $parse:ident),*) => {$(
        /// Refuses data that is not a reduced Gröbner basis. The proof reduces the S-polynomials by plain division,
        /// with no limit of time, and can take longer than computing the basis did.
        impl<'de, F, O, N: Vars> Deserialize<'de> for $basis<F, O, N>
        where
            F: Field + Deserialize<'de>,
            O: MonomialOrder + Deserialize<'de>,
        {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Stored::deserialize(deserializer)?.load(Ring::$parse).map_err(de::Error::custom)
            }
        }
    )*};
}

deserialize!(GroebnerBasis by parse, ModuleBasis by parse_vector);
