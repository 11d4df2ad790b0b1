//! Distributions: fixed maps from one or two words to a sample.
//!
//! Each map is one function here and one of the same name in `shaders/`.
//! Both use integer arithmetic and exact conversions only, so no device can round differently.

pub(crate) mod affine;
pub(crate) mod bernoulli;
pub(crate) mod discrete;
pub(crate) mod exponential;
pub(crate) mod int;
pub(crate) mod log_normal;
pub(crate) mod normal;
pub(crate) mod poisson;
pub(crate) mod spline;
pub(crate) mod tables;
mod transform;
pub(crate) mod uniform;
pub(crate) mod unit;

#[cfg(test)]
mod derive;

pub(crate) use transform::Transform;

use crate::{Error, Result};

/// A distribution that [`Cpu`](crate::Cpu) and [`Gpu`](crate::Gpu) sample with the same bits.
///
/// Each is a `rand` `Distribution` too, which on a [`Stream`](crate::Stream) gives the samples of a
/// fill one at a time. Every one has a twin in WGSL, so other crates cannot implement this trait.
pub trait Sampler: sealed::Sealed {
    /// The type of a sample: `u32`, `i32`, `u64`, `f32` or `f64`.
    type Sample: bytemuck::Pod + Send + Sync;

    /// The words that each sample takes from a stream: 1 or 2.
    fn words(&self) -> u64 {
        self.transform().words() as u64
    }
}

pub(crate) mod sealed {
    pub trait Sealed {
        #[doc(hidden)]
        fn transform(&self) -> super::Transform<'_>;
    }
}

impl<S: Sampler> Sampler for &S {
    type Sample = S::Sample;
}

impl<S: Sampler> sealed::Sealed for &S {
    #[inline]
    fn transform(&self) -> Transform<'_> {
        S::transform(self)
    }
}

/// Makes a type a [`Sampler`] and a `rand` `Distribution`, given its [`Transform`].
macro_rules! sampler {
    ($type:ty => $sample:ty, |$this:pat_param| $transform:expr) => {
        impl $crate::stream::dist::sealed::Sealed for $type {
            #[inline]
            fn transform(&self) -> $crate::stream::Transform<'_> {
                let $this = self;
                $transform
            }
        }

        impl $crate::Sampler for $type {
            type Sample = $sample;
        }

        impl rand::distr::Distribution<$sample> for $type {
            #[inline]
            fn sample<R: rand::Rng + ?Sized>(&self, rng: &mut R) -> $sample {
                $crate::stream::dist::sealed::Sealed::transform(self).draw(rng)
            }
        }
    };
}
use sampler;

/// Refuses NaN and the infinities, by the parameter's name.
fn finite(name: &str, value: impl Into<f64>) -> Result<f64> {
    let value = value.into();
    if value.is_finite() {
        Ok(value)
    } else {
        Err(Error::invalid(format!("{name} is {value}; it must be a finite number")))
    }
}

/// Refuses negative numbers as well.
fn non_negative<T: Into<f64> + Copy + std::fmt::Debug>(name: &str, value: T) -> Result<f64> {
    match finite(name, value)? {
        ..0.0 => Err(Error::invalid(format!("{name} is {value:?}; it must not be negative"))),
        value => Ok(value),
    }
}
