//! The normal distribution, by its inverse CDF.

use super::affine::{Affine, Rounding, power_of_two};
use super::spline::{Piece, Spline};
use super::{Transform, finite, non_negative, sampler, tables, unit};
use crate::{Error, Result};

/// Normal `f32` samples, always finite. One word a sample.
///
/// The standard sample z is within 2^-20·max(1, |z|) of the inverse CDF at (word + ½)·2^-32, and
/// reaches ±6.33. Any other is mean + deviation·z, rounded once.
///
/// ```
/// use anosov::{Normal, Stream};
/// use rand::RngExt;
///
/// let height: f32 = Stream::new(42).sample(Normal::new(170.0, 8.0)?);
/// assert!((119.0..221.0).contains(&height));
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Normal(Option<Affine>);

impl Normal {
    /// Mean 0 and deviation 1.
    pub const STANDARD: Self = Self(None);

    /// With the given mean and standard deviation.
    ///
    /// # Errors
    ///
    /// If either is not finite, the deviation is negative, or a tail would overflow an `f32`.
    pub fn new(mean: f32, deviation: f32) -> Result<Self> {
        let (centre, spread) =
            (finite("the mean", mean)?, non_negative("the deviation", deviation)?);
        if (centre, spread) == (0.0, 1.0) {
            return Ok(Self::STANDARD);
        }
        let map = Affine::new(CENTRE, centre, spread * UNIT);
        if [0, u64::MAX].iter().any(|&bits| Transform::Normal(map).of::<f32>(bits).is_infinite()) {
            return Err(Error::invalid(format!(
                "with the mean {mean:?} and the deviation {deviation:?}, the tails at 6.34 deviations overflow an f32"
            )));
        }
        Ok(Self(Some(map)))
    }
}

sampler!(Normal => f32, |normal| normal.0.map_or(Transform::StandardNormal, Transform::Normal));

/// [`offset_normal`] gives z = 0 as this,
pub(super) const CENTRE: u32 = 1 << 31;
/// and counts in this unit.
pub(super) const UNIT: f64 = power_of_two(-28);

/// |z|. Each octave of the tail's probability has eight pieces.
pub(super) struct NormalMagnitude;

impl Spline for NormalMagnitude {
    #[inline(always)]
    fn locate(word: u32) -> (u32, u32) {
        // The probability of the nearer tail, times 2^33.
        let tail = ((word << 1) ^ (word >> 31).wrapping_neg()) | 1;
        let octave = tail.leading_zeros();
        // How far it lies below the octave's top, as a fraction of 31 bits.
        let depth = !(tail << octave);
        (8 * octave + (depth >> 28), depth << 4)
    }

    #[inline(always)]
    fn piece(index: u32) -> Piece {
        tables::NORMAL[index as usize % 256]
    }

    #[inline(always)]
    fn magnitude(_: u32, value: u32) -> u32 {
        value
    }
}

#[inline(always)]
pub(super) fn standard_normal(word: u32, magnitude: u32) -> f32 {
    f32::from_bits(unit::real(magnitude).to_bits() | (!word & (1 << 31)))
}

/// (z + 8)·2^28: the standard sample as an unsigned number.
#[inline(always)]
pub(super) fn offset_normal(word: u32, magnitude: u32) -> u32 {
    if word < CENTRE { CENTRE - (magnitude << 4) } else { CENTRE + (magnitude << 4) }
}

#[inline(always)]
pub(super) fn scaled_normal(word: u32, magnitude: u32, map: Affine) -> f32 {
    map.affine(offset_normal(word, magnitude), Rounding::Nearest)
}
