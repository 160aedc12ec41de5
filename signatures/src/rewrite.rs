//! Rewrite orders, after Eder and Roune, *Signature rewriting in Gröbner basis computation* (ISSAC 2013).

use core::{cmp::Ordering, fmt::Debug};

use crate::TermView;

/// An element of the strong basis whose signature divides a J-pair's, as a rewrite order sees it. The trait is
/// sealed.
pub trait Rewriter: sigbasis_orders::internals::Sealed {
    /// Its place in the basis. Elements join in the order of their signatures.
    fn position(&self) -> usize;

    /// The number of its stored terms.
    fn term_count(&self) -> usize;

    /// Its signature.
    fn signature(&self) -> impl TermView;

    /// Its leading term.
    fn lead(&self) -> impl TermView;

    /// Compares the leading monomials that the two have when they are multiplied up to one signature.
    fn cmp_lead(&self, other: &Self) -> Ordering;
}

/// Which of the elements whose signatures divide s stands for s. A J-pair t·(u, f) is dropped when another element
/// is greater than (u, f).
///
/// For GVW to be right, the order must be a strict weak order in which an element is never greater than a later one
/// whose signature it divides. Comparing leads first, or preferring the latest, ensures that. A run that meets a
/// breach of this, or of [`keeps_singular`](Self::keeps_singular), ends with
/// [`Error::BrokenRewriteOrder`](sigbasis_algebra::Error::BrokenRewriteOrder). Transitivity is not checked.
///
/// ```
/// use core::cmp::Ordering;
/// use sigbasis::prelude::*;
///
/// /// The smallest lead, then the fewest terms.
/// #[derive(Clone, Debug)]
/// struct Shortest;
///
/// impl RewriteOrder for Shortest {
///     fn compare<R: Rewriter>(&self, a: &R, b: &R) -> Ordering {
///         b.cmp_lead(a).then(b.term_count().cmp(&a.term_count()))
///     }
///
///     fn keeps_singular(&self) -> bool {
///         false
///     }
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a rewrite order",
    note = "the built-in ones are `Cover`, `ArriPerry`, `Latest`, `SuperReducible` and `AnyRewriteOrder`"
)]
pub trait RewriteOrder: Clone + Debug + Send + Sync + 'static {
    /// `Greater` if a rewrites b, and `Equal` if neither rewrites the other.
    fn compare<R: Rewriter>(&self, a: &R, b: &R) -> Ordering;

    /// Whether a result that is super top-reducible still joins the basis. It must, if the order can prefer an
    /// element with a larger lead, since the result is then what rewrites that element.
    fn keeps_singular(&self) -> bool {
        true
    }
}

/// GVW's cover criterion: a J-pair is dropped when some element reaches its signature with a smaller lead.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cover;

/// Arri and Perry's rule: of the multiples with one signature, keep the one of smallest lead, and then the latest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ArriPerry;

/// F5's rule: the latest element rewrites the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Latest;

/// GVW's original criterion: reduce every J-pair, and drop those that are eventually super top-reducible.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SuperReducible;

macro_rules! rewrite_orders {
    ($($(#[$attribute:meta])* $name:ident: |$a:tt, $b:tt| $compare:expr, keeps_singular: $keeps:literal;)*) => {
        $(impl RewriteOrder for $name {
            #[inline]
            fn compare<R: Rewriter>(&self, $a: &R, $b: &R) -> Ordering {
                $compare
            }

            fn keeps_singular(&self) -> bool {
                $keeps
            }
        })*

        /// Any of the built-in rewrite orders, chosen at run time.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum AnyRewriteOrder {
            $(#[doc = concat!("[`", stringify!($name), "`].")] $(#[$attribute])* $name,)*
        }

        impl RewriteOrder for AnyRewriteOrder {
            #[inline]
            fn compare<R: Rewriter>(&self, a: &R, b: &R) -> Ordering {
                match self {
                    $(Self::$name => $name.compare(a, b),)*
                }
            }

            fn keeps_singular(&self) -> bool {
                match self {
                    $(Self::$name => $name.keeps_singular(),)*
                }
            }
        }
    };
}

rewrite_orders! {
    #[default]
    Cover: |a, b| b.cmp_lead(a), keeps_singular: false;
    ArriPerry: |a, b| b.cmp_lead(a).then(a.position().cmp(&b.position())), keeps_singular: false;
    Latest: |a, b| a.position().cmp(&b.position()), keeps_singular: true;
    SuperReducible: |_, _| Ordering::Equal, keeps_singular: false;
}
