//! [`AnySampler`]: a distribution that is chosen at run time.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::sync::Arc;

use rand::distr::Distribution;

use super::converted::Converted;
use super::erased::Erased;
use super::public::{Sampler, wrapper};
use super::resolution;
use super::sample_type::{Sample, SampleType};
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
    pub(crate) fn new(transform: impl Erased + 'static) -> Self {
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

    /// The type of its samples.
    pub fn sample_type(&self) -> SampleType {
        self.0.sample_type()
    }

    /// The same as [`Sampler::group_size`].
    pub fn group_size(&self) -> u64 {
        self.0.groups().map_or(1, |groups| groups.size)
    }

    /// The number of samples that make a complete result: N for `permutation:N`, and otherwise none.
    #[doc(hidden)]
    pub fn natural_count(&self) -> Option<u64> {
        self.0.groups().map(|groups| groups.size)
    }

    /// The same distribution, but a fill starts at sample `first` of its first group.
    pub(crate) fn starting_at(&self, first: u64) -> Self {
        self.0.starting_at(first).map_or_else(|| self.clone(), Self)
    }

    #[inline]
    pub(crate) fn erased(&self) -> &dyn Erased {
        &*self.0
    }

    /// One sample from the next words of `rng`. `T` must be the sample type.
    pub(crate) fn draw<T: Sample, R: rand::Rng + ?Sized>(&self, mut rng: &mut R) -> T {
        let mut sample = T::zeroed();
        self.0.draw(&mut rng, bytemuck::bytes_of_mut(&mut sample));
        sample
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
        Ok(Typed(self.clone(), PhantomData))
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
struct Typed<T>(AnySampler, PhantomData<T>);

wrapper!([T: Sample] Typed<T> => T);
