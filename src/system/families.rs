//! The two families of eq. 4, and the systems that have names.

use super::definition::{check_dimension, ring};
use super::{System, brief};
use crate::algebra::{IntMatrix, Ring};
use crate::generator::tuned::{self, Constants};
use crate::{Error, Result, input};

impl System {
    /// The system called `k8`, `fast8`, `a11`, `cat`, `dense:D` or `mixmax17`, or `None` for another
    /// name.
    ///
    /// # Errors
    ///
    /// If the D of `dense:D` is not a dimension of that family.
    pub fn preset(name: &str) -> Result<Option<Self>> {
        if let Some(dimension) = name.strip_prefix("dense:") {
            let dimension = input::integer(dimension)
                .ok()
                .and_then(|d| d.try_into().ok())
                .ok_or_else(|| {
                    let message = format!("`{}` is not a dimension", brief(dimension));
                    Error::invalid(message).with_help("write dense:D with D from 3 to 1024")
                })?;
            return Self::dense(dimension).map(Some);
        }
        Ok(match name {
            "a11" => Some(Self::a11()),
            "cat" => Some(Self::cat()),
            "mixmax17" => Some(Self::mixmax17()),
            _ => Self::tuned(name),
        })
    }

    /// The tuned generator of this name, with its own word.
    pub(super) fn tuned(name: &str) -> Option<Self> {
        let generator = tuned::all::<Constants>().into_iter().find(|known| known.name == name)?;
        let system = Self::companion(&generator.row.map(i128::from), generator.modulus.into());
        Some(Self { word: generator.name, ..system.expect("it is within the limits") })
    }

    /// The crate's default system: x^8 − 12854·x^5 − 776994816·x + 1 mod 2^31 − 1.
    pub fn k8() -> Self {
        Self::tuned("k8").expect("it is in the list")
    }

    /// The fastest system: x^8 − 32159·x^3 + 1 mod 2107572223.
    ///
    /// As a stream it has a word of its own. The same matrix from a polynomial, or from a system
    /// file that names no word, has the word of `k8`.
    pub fn fast8() -> Self {
        Self::tuned("fast8").expect("it is in the list")
    }

    /// The paper's example, eq. 23, with its integers as printed: period 7^10 − 1.
    pub fn a11() -> Self {
        Self::companion(&[-1, 4, 0, 0, 0, 0, 0, 0, 2, 1, 1], 7).expect("it is within the limits")
    }

    /// Arnold's cat map (2 1 / 1 1), mod 2^31 − 1.
    pub fn cat() -> Self {
        Self::new([[2, 1], [1, 1]], Self::DEFAULT_MODULUS).expect("it is within the limits")
    }

    /// The MIXMAX matrix of dimension 17, mod 2^61 − 1: the default engine of Geant4.
    pub fn mixmax17() -> Self {
        let entry = |i: usize, j: usize| match (1..=i).contains(&j) {
            true => (i - j) as i128 * ((1 << 36) + 1) + 2,
            false => 1,
        };
        Self::from_parts(IntMatrix::from_fn(17, entry), Ring::new((1 << 61) - 1))
    }

    /// The first family of eq. 4, mod 2^31 − 1.
    ///
    /// # Errors
    ///
    /// If `dimension` is below 3 or above [`MAX_DIMENSION`](Self::MAX_DIMENSION).
    pub fn dense(dimension: usize) -> Result<Self> {
        if dimension < 3 {
            let message = format!("the dense family starts at dimension 3, not {dimension}");
            return Err(Error::invalid(message).with_help("in two dimensions, use `cat`"));
        }
        let n = check_dimension(dimension)?;
        let entry = |i: usize, j: usize| match (i, j) {
            _ if j < i || j == n - 1 => 1,
            // The paper prints 2 here, where the pattern would give 3.
            _ if (i, j) == (n - 3, n - 2) => 2,
            _ => (j - i + 2) as i128,
        };
        let ring = ring(Self::DEFAULT_MODULUS)?;
        Ok(Self::from_parts(IntMatrix::from_fn(n, entry), ring))
    }

    /// The second family of eq. 4: the companion matrix of determinant 1 whose last row is
    /// ((−1)^(d+1), a_1, …, a_(d−1)).
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn unit_companion(a: &[i128], modulus: u64) -> Result<Self> {
        let corner = if a.len().is_multiple_of(2) { 1 } else { -1 };
        Self::companion(&[&[corner], a].concat(), modulus)
    }
}
