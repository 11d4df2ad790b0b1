//! Integer polynomials as people read and write them.

use std::fmt;
use std::str::FromStr;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::Error;
use crate::algebra::{IntPoly, Poly};
use crate::input::polynomial;

/// A polynomial with integer coefficients.
///
/// It parses from sums, products and powers in `x` or `λ`. A power is written with `^` or `**`, and
/// `*` may be left out. It prints in a form that PARI/GP can read.
///
/// ```
/// use anosov::system::Polynomial;
///
/// let f: Polynomial = "λ**2 − 3λ + 1".parse()?;
/// assert_eq!(f, Polynomial::new([1, -3, 1]));
/// assert_eq!(f.to_string(), "x^2 - 3*x + 1");
/// assert_eq!("(x - 1)(x + 1)".parse(), Ok(Polynomial::new([-1, 0, 1])));
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial(pub(super) IntPoly);

impl Polynomial {
    /// The polynomial with these coefficients, the constant first.
    pub fn new(coefficients: impl IntoIterator<Item = impl Into<BigInt>>) -> Self {
        Self(IntPoly::new(coefficients.into_iter().map(Into::into).collect()))
    }

    pub(super) fn from_residues(poly: &Poly) -> Self {
        Self::new(poly.coefficients().iter().copied())
    }

    /// The coefficients, the constant first. The last is not zero.
    pub fn coefficients(&self) -> &[BigInt] {
        self.0.coefficients()
    }

    /// The degree, and 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.degree()
    }
}

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(source: &str) -> Result<Self, Error> {
        polynomial::parse(source).map(Self::new)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.coefficients().is_empty() {
            return f.write_str("0");
        }
        let terms = self.coefficients().iter().enumerate().rev();
        for (power, c) in terms.filter(|(_, c)| !c.is_zero()) {
            f.write_str(match (power == self.degree(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            })?;
            match (power, c.magnitude()) {
                (0, c) => write!(f, "{c}")?,
                (_, c) if c.is_one() => write!(f, "x")?,
                (_, c) => write!(f, "{c}*x")?,
            }
            if power > 1 {
                write!(f, "^{power}")?;
            }
        }
        Ok(())
    }
}
