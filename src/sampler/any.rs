//! [`AnySampler`]: a distribution that is chosen at run time.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::sync::Arc;

use rand::distr::Distribution;

use super::converted::Converted;
use super::erased::Erased;
use super::public::{Sampler, Sealed};
use super::resolution;
use super::sample_type::{Sample, SampleType};
use super::transform::Transform;
use crate::{Error, Result};

/// A distribution that is [parsed](Self::parse) from its name, as `--dist` is. Cloning is cheap.
///
/// ```
/// use anosov::{AnySampler, Cpu, SampleType, Stream};
///
/// let dice: AnySampler = "int:1,6".parse()?;
/// assert_eq!(dice.sample_type(), SampleType::U32);
/// let rolls = Cpu::new().sample(&mut Stream::new(42), dice.typed::<u32>()?, 3)?;
/// assert_eq!(rolls, [2, 1, 1]);
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AnySampler(Arc<dyn Erased>);

impl AnySampler {
    pub(crate) fn new(transform: impl Transform) -> Self {
        Self(Arc::new(transform))
    }

    /// The same samples in a type that can hold them. A float is rounded to nearest.
    pub(crate) fn converted(self, sample_type: SampleType) -> Self {
        self.rounded(sample_type, false)
    }

    /// The same, but a float is rounded down if `down` is set.
    pub(crate) fn rounded(self, sample_type: SampleType, down: bool) -> Self {
        match sample_type == self.sample_type() {
            true => self,
            false => Self(Arc::new(Converted { inner: self.0, sample_type, down })),
        }
    }

    pub(crate) fn erased(&self) -> &dyn Erased {
        &*self.0
    }

    /// The type of its samples.
    pub fn sample_type(&self) -> SampleType {
        self.0.sample_type()
    }

    /// The same distribution as a [`Sampler`] for fills, and as a `rand` `Distribution`.
    ///
    /// # Errors
    ///
    /// If `T` is not its [sample type](Self::sample_type).
    pub fn typed<T: Sample>(
        &self,
    ) -> Result<impl Sampler<Sample = T> + Distribution<T> + Clone + Debug + Send + Sync + use<T>>
    {
        if T::TYPE != self.sample_type() {
            let (has, wanted) = (self.sample_type(), T::TYPE);
            return Err(Error::invalid(format!("the samples have the type {has}, not {wanted}")));
        }
        Ok(Typed(self.0.clone(), PhantomData))
    }

    /// The same as [`Sampler::check_resolution`].
    ///
    /// # Errors
    ///
    /// If the type is too coarse for the parameters.
    pub fn check_resolution(&self) -> Result<()> {
        resolution::check(&*self.0)
    }
}

#[derive(Clone, Debug)]
struct Typed<T>(Arc<dyn Erased>, PhantomData<T>);

impl<T: Sample> Sampler for Typed<T> {
    type Sample = T;
}

impl<T: Sample> Distribution<T> for Typed<T> {
    fn sample<R: rand::Rng + ?Sized>(&self, mut rng: &mut R) -> T {
        let mut sample = T::zeroed();
        self.0.draw(&mut rng, bytemuck::bytes_of_mut(&mut sample));
        sample
    }
}

impl<T> Sealed for Typed<T> {
    #[inline]
    fn erased(&self) -> &dyn Erased {
        &*self.0
    }
}
