//! The log-normal distribution.

use std::f64::consts::LOG2_E;

use super::affine::{Affine, power_of_two};
use super::normal::{CENTRE, UNIT, offset_normal};
use super::{Transform, finite, non_negative, sampler, tables};
use crate::{Error, Result};

/// `f32` samples whose logarithm is normal, always finite and positive. One word a sample.
///
/// A sample is exp(mu + sigma·z) to within a relative 2^-23, where z is the sample of
/// [`Normal::STANDARD`](crate::Normal::STANDARD) from the same word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LogNormal(Affine);

impl LogNormal {
    /// With the mean `mu` and the standard deviation `sigma` of the logarithm.
    ///
    /// # Errors
    ///
    /// If either is not finite, `sigma` is negative, or mu ± 6.34·sigma leaves −87.3 to 88.7, the
    /// logarithms of the normal `f32` numbers.
    pub fn new(mu: f32, sigma: f32) -> Result<Self> {
        let (centre, spread) = (finite("mu", mu)?, non_negative("sigma", sigma)?);
        if centre - 6.34 * spread < -87.3 || centre + 6.34 * spread > 88.7 {
            return Err(Error::invalid(format!(
                "with mu {mu:?} and sigma {sigma:?}, the tails leave the range of an f32"
            ))
            .with_help("mu ± 6.34·sigma must lie between −87.3 and 88.7"));
        }
        // The binary logarithm, with the bias of an f32's exponent: below 2^8, in units of 2^-55.
        // Half a unit more makes the slope round to nearest.
        let slope = spread * LOG2_E * UNIT + power_of_two(-56);
        Ok(Self(Affine::with_exponent(CENTRE, centre * LOG2_E + 127.0, slope, -55)))
    }
}

sampler!(LogNormal => f32, |law| Transform::LogNormal(law.0));

#[inline(always)]
pub(super) fn log_normal(word: u32, magnitude: u32, map: Affine) -> f32 {
    let logarithm = map.fixed(offset_normal(word, magnitude));
    let (exponent, fraction) = ((logarithm >> 55) as u32, (logarithm >> 23) as u32);
    // (2^fraction − 1)·2^32 by Horner's rule. Every term rounds down, so it stays below 2^32.
    let mut sum = 0u32;
    for term in tables::EXP_TWO {
        sum = ((u64::from(sum + term) * u64::from(fraction)) >> 32) as u32;
    }
    f32::from_bits((exponent << 23) + (((sum >> 8) + 1) >> 1))
}
