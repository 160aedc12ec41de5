//! The built-in orders under serde. All have one stored form, so that what one type stores another can load.

use ark_std::vec::Vec;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use crate::{AnyOrder, Block, DegLex, GrevLex, Lex, MatrixOrder, Weighted};

/// The most parts in an order: enough for a block for each of 1,024 variables, and it bounds the recursion.
const MAX_PARTS: usize = 2047;

const TOO_MANY: &str = "the order has too many blocks";

/// An order is a list of parts, in which a block is followed by its two orders. Formats that number the variants
/// rely on their sequence.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Part {
    GrevLex,
    DegLex,
    Lex,
    Weights(Vec<u32>),
    Matrix(Vec<Vec<i32>>),
    Block(usize),
}

/// An order that is a case of [`AnyOrder`].
pub trait BuiltIn: Clone + Into<AnyOrder> {
    fn from_any(order: AnyOrder) -> Option<Self>;
}

fn store<S: Serializer>(order: AnyOrder, serializer: S) -> Result<S::Ok, S::Error> {
    let (mut pending, mut parts) = (Vec::from([order]), Vec::new());
    while let Some(order) = pending.pop() {
        parts.push(match order {
            AnyOrder::GrevLex => Part::GrevLex,
            AnyOrder::DegLex => Part::DegLex,
            AnyOrder::Lex => Part::Lex,
            AnyOrder::Weighted(order) => Part::Weights(order.0),
            AnyOrder::Matrix(order) => Part::Matrix(order.rows),
            AnyOrder::Block(block) => {
                pending.extend([block.rest, block.first]);
                Part::Block(block.size)
            }
        });
    }
    if parts.len() > MAX_PARTS { Err(ser::Error::custom(TOO_MANY)) } else { parts.serialize(serializer) }
}

fn load<'de, O: BuiltIn, D: Deserializer<'de>>(deserializer: D) -> Result<O, D::Error> {
    let (parts, mut orders) = (Vec::<Part>::deserialize(deserializer)?, Vec::new());
    if parts.len() > MAX_PARTS {
        return Err(de::Error::custom(TOO_MANY));
    }
    for part in parts.into_iter().rev() {
        let order = match part {
            Part::GrevLex => AnyOrder::GrevLex,
            Part::DegLex => AnyOrder::DegLex,
            Part::Lex => AnyOrder::Lex,
            Part::Weights(weights) => Weighted::new(weights).map_err(de::Error::custom)?.into(),
            Part::Matrix(rows) => MatrixOrder::new(rows).map_err(de::Error::custom)?.into(),
            Part::Block(size) => match (orders.pop(), orders.pop()) {
                (Some(first), Some(rest)) => Block::new(size, first, rest).into(),
                _ => return Err(de::Error::custom("a block needs two orders")),
            },
        };
        orders.push(order);
    }
    let order = orders.pop().filter(|_| orders.is_empty()).ok_or_else(|| de::Error::custom("expected one order"))?;
    O::from_any(order).ok_or_else(|| de::Error::custom("the stored order is not the one that the type names"))
}

macro_rules! built_in {
    ($($(<$($parameter:ident),*> for)? [$order:ty]: $pattern:pat => $value:expr),* $(,)?) => {$(
        impl<$($($parameter: BuiltIn),*)?> BuiltIn for $order {
            #[allow(irrefutable_let_patterns)]
            fn from_any(order: AnyOrder) -> Option<Self> {
                if let $pattern = order { Some($value) } else { None }
            }
        }

        impl<$($($parameter: BuiltIn),*)?> Serialize for $order {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                store(self.clone().into(), serializer)
            }
        }

        impl<'de, $($($parameter: BuiltIn),*)?> Deserialize<'de> for $order {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                load(deserializer)
            }
        }
    )*};
}

built_in!(
    [AnyOrder]: order => order,
    [GrevLex]: AnyOrder::GrevLex => GrevLex,
    [DegLex]: AnyOrder::DegLex => DegLex,
    [Lex]: AnyOrder::Lex => Lex,
    [Weighted]: AnyOrder::Weighted(order) => order,
    [MatrixOrder]: AnyOrder::Matrix(order) => order,
    <A, B> for [Block<A, B>]: AnyOrder::Block(b) => Block::new(b.size, A::from_any(b.first)?, B::from_any(b.rest)?),
);
