use core::fmt;

/// Whether a claimed basis is a Gröbner basis of the generators' ideal or submodule, and if not, why not.
///
/// Positions count from 0 here, and from 1 in the sentence that it prints as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
#[non_exhaustive]
pub enum Verdict {
    /// It is one.
    Proved,
    /// It is no Gröbner basis: the S-polynomial of two of its elements leaves a remainder.
    #[non_exhaustive]
    SPolynomial {
        /// The earlier element.
        first: usize,
        /// The later element.
        second: usize,
    },
    /// It is no Gröbner basis in the boolean ring: an element times a variable of its lead leaves a remainder.
    #[non_exhaustive]
    FieldEquation {
        /// The element.
        element: usize,
        /// The variable.
        variable: usize,
    },
    /// It is a Gröbner basis, but does not generate one of the generators.
    #[non_exhaustive]
    MissingGenerator {
        /// The generator.
        generator: usize,
    },
    /// It is a Gröbner basis of something larger: one of its elements is no combination of the generators.
    #[non_exhaustive]
    ForeignElement {
        /// The element.
        element: usize,
    },
}

impl Verdict {
    /// Whether the claim is true.
    pub fn is_proved(&self) -> bool {
        *self == Self::Proved
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nth = |position: &usize| position.saturating_add(1);
        match self {
            Self::Proved => f.write_str("it is a Gröbner basis, and generates what the generators do"),
            Self::SPolynomial { first, second } => write!(
                f,
                "it is not a Gröbner basis: the S-polynomial of elements {} and {} does not reduce to zero",
                nth(first),
                nth(second)
            ),
            Self::FieldEquation { element, variable } => write!(
                f,
                "it is not a Gröbner basis: element {} times variable {} does not reduce to zero",
                nth(element),
                nth(variable)
            ),
            Self::MissingGenerator { generator } => {
                write!(f, "it generates too little: generator {} does not reduce to zero", nth(generator))
            }
            Self::ForeignElement { element } => {
                write!(f, "it generates too much: element {} is not a combination of the generators", nth(element))
            }
        }
    }
}
