//! Plain bits, and reals in the unit interval.

use super::{Transform, sampler};

/// The words themselves. One word a sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct U32;

/// Pairs of words, the low half first. Two words a sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct U64;

/// Multiples of 2^-24 in [0, 1). One word a sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct F32;

/// Multiples of 2^-53 in [0, 1). Two words a sample. The device needs no support for f64.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct F64;

sampler!(U32 => u32, |_| Transform::U32);
sampler!(U64 => u64, |_| Transform::U64);
sampler!(F32 => f32, |_| Transform::F32);
sampler!(F64 => f64, |_| Transform::F64);

/// x·2^-24, which is exact for an x below 2^31 with at most 24 significant bits.
#[inline(always)]
pub(super) fn real(x: u32) -> f32 {
    x as i32 as f32 / (1 << 24) as f32
}

#[inline(always)]
pub(crate) fn unit(word: u32) -> f32 {
    real(word >> 8)
}

#[inline(always)]
pub(crate) fn positive_unit(word: u32) -> f32 {
    real((word >> 8) + 1)
}

#[inline(always)]
pub(super) fn double_unit(pair: u64) -> f64 {
    (pair >> 11) as i64 as f64 / (1u64 << 53) as f64
}
