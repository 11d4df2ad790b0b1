//! The `f64` arithmetic of samples. Rust never fuses or reorders it, and
//! `shaders/dist/math/double.wgsl` rounds in the same way.

/// x ↦ offset + slope·x, with two roundings.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::NoUninit)]
#[repr(C)]
pub(crate) struct Line {
    pub offset: f64,
    pub slope: f64,
}

impl Line {
    /// Its name in WGSL.
    pub(crate) const WGSL: &str = "AnosovLine";

    #[inline(always)]
    pub(crate) fn at(self, x: f64) -> f64 {
        self.offset + self.slope * x
    }
}

/// 1.5·2^52. The numbers near it are the integers.
pub(crate) const ROUNDER: f64 = (3u64 << 51) as f64;

/// The integer nearest to `x`, for |x| < 2^51. Ties go to even.
#[inline(always)]
pub(crate) fn to_integer(x: f64) -> i64 {
    (x + ROUNDER).to_bits() as i64 - ROUNDER.to_bits() as i64
}
