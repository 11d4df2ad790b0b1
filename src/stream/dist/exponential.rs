//! The exponential distribution, by its inverse CDF.

use super::affine::{Affine, Rounding, power_of_two};
use super::spline::{Piece, Spline};
use super::{Transform, finite, sampler, tables, unit};
use crate::{Error, Result};

/// Exponential `f32` samples, always finite. One word a sample.
///
/// The standard sample x is within 2^-20·max(1, x) of the inverse CDF at (word + ½)·2^-32, and runs
/// from 2^-24 to 22.87. Any other is x / rate, to within a relative 2^-23.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exponential(Option<Affine>);

impl Exponential {
    /// Rate 1.
    pub const STANDARD: Self = Self(None);

    /// With the given rate, so with the mean 1 / `rate`.
    ///
    /// # Errors
    ///
    /// If the rate is not finite and positive, or so small that the tail would overflow an `f32`.
    pub fn new(rate: f32) -> Result<Self> {
        if finite("the rate", rate)? <= 0.0 {
            return Err(Error::invalid(format!("the rate is {rate:?}; it must be positive")));
        }
        if rate == 1.0 {
            return Ok(Self::STANDARD);
        }
        let map = Affine::new(0, 0.0, power_of_two(-27) / f64::from(rate));
        if Transform::Exponential(map).of::<f32>(u64::MAX).is_infinite() {
            return Err(Error::invalid(format!(
                "with the rate {rate:?}, the tail at 22.87 / rate overflows an f32"
            )));
        }
        Ok(Self(Some(map)))
    }
}

sampler!(Exponential => f32, |law| law.0.map_or(Transform::StandardExponential, Transform::Exponential));

/// −ln(1 − u): a multiple of ln 2, and one of the sixteen pieces of an octave.
pub(super) struct ExponentialMagnitude;

impl Spline for ExponentialMagnitude {
    #[inline(always)]
    fn locate(word: u32) -> (u32, u32) {
        // 1 − u = (!word + ½)·2^-32. The half fits once a zero leads, and is negligible before.
        let small = word >> 31;
        let tail = (!word << small) | small;
        let zeros = tail.leading_zeros();
        let depth = !(tail << zeros);
        (16 * (zeros + small) + (depth >> 27), depth << 5)
    }

    #[inline(always)]
    fn piece(index: u32) -> Piece {
        tables::LOGARITHM[index as usize % 16]
    }

    #[inline(always)]
    fn magnitude(index: u32, value: u32) -> u32 {
        index / 16 * tables::LN_TWO + value
    }
}

#[inline(always)]
pub(super) fn standard_exponential(magnitude: u32) -> f32 {
    unit::real(magnitude)
}

#[inline(always)]
pub(super) fn scaled_exponential(magnitude: u32, map: Affine) -> f32 {
    map.affine(magnitude << 3, Rounding::Nearest)
}
