//! A stream that several Python threads can draw from at once.

use std::num::NonZeroUsize;
use std::sync::{LazyLock, Mutex};

use anosov::{AnySampler, Cpu, Sample, SampleType, with_sample_type};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyTuple};
use rand::distr::Distribution;

use crate::device::{Device, pool};
use crate::error::{Error, Result};
use crate::lock;
use crate::output::Output;
use crate::sampler::Sampler;
use crate::system::System;

/// A fill of fewer samples ends in microseconds, so it keeps the GIL.
const BRIEF: usize = 1 << 13;

static ONE_THREAD: LazyLock<Cpu> = LazyLock::new(|| Cpu::new().with_threads(NonZeroUsize::MIN));

#[pyclass(frozen, module = "anosov._core")]
pub struct Stream(Mutex<anosov::Stream>);

impl From<anosov::Stream> for Stream {
    fn from(stream: anosov::Stream) -> Self {
        Self(Mutex::new(stream))
    }
}

impl Stream {
    pub fn get(&self) -> anosov::Stream {
        lock(&self.0).clone()
    }

    /// Moves past `count` samples at once, and lets `work` draw them from a copy. So threads fill
    /// side by side, and each gets consecutive samples. If the work fails, the stream moves back,
    /// unless another thread has drawn since.
    fn reserving<R>(
        &self,
        sampler: &AnySampler,
        count: u64,
        work: impl FnOnce(anosov::Stream) -> Result<R>,
    ) -> Result<R> {
        let mut shared = lock(&self.0);
        let (copy, start) = (shared.clone(), shared.position());
        skip(&mut shared, sampler, count)?;
        let end = shared.position();
        drop(shared);

        work(copy).inspect_err(|_| {
            let mut shared = lock(&self.0);
            if shared.position() == end {
                shared.seek(start);
            }
        })
    }

    fn next<T: Sample>(&self, sampler: &Sampler) -> Result<T> {
        let (sampler, mut stream) = (sampler.any().typed::<T>()?, lock(&self.0));
        // `rand`'s way is quicker, but it does not align four words or see the end of the stream.
        if anosov::Sampler::words(&sampler) <= 2 && stream.position() < u64::MAX - 4 {
            return Ok(sampler.sample(&mut *stream));
        }
        let mut sample = [T::zeroed()];
        ONE_THREAD.fill(&mut stream, sampler, &mut sample)?;
        Ok(sample[0])
    }

    fn fill_with<T: Sample>(
        &self,
        py: Python,
        sampler: &Sampler,
        samples: &mut [T],
        device: &Device,
    ) -> Result<()> {
        let sampler = sampler.any();
        if samples.len() < BRIEF && !device.requires_gpu() {
            return Ok(ONE_THREAD.fill(&mut lock(&self.0), sampler.typed::<T>()?, samples)?);
        }
        let count = samples.len() as u64;
        let after =
            self.reserving(sampler, count, |start| device.fill(py, &start, sampler, 0, samples))?;
        // The copy that drew the samples can continue without a jump.
        let mut shared = lock(&self.0);
        if *shared == after {
            *shared = after;
        }
        Ok(())
    }
}

fn skip(stream: &mut anosov::Stream, sampler: &AnySampler, count: u64) -> Result<()> {
    with_sample_type!(sampler.sample_type(), T => Ok(stream.skip_samples(sampler.typed::<T>()?, count)?))
}

#[pymethods]
impl Stream {
    #[new]
    fn new(system: &System, seed: [u8; 32], id: u64, trajectory: Option<u64>) -> Self {
        let stream = anosov::Stream::from_recurrence(&system.0, seed).with_id(id);
        trajectory.map(|trajectory| stream.with_trajectory(trajectory)).unwrap_or(stream).into()
    }

    /// The stream of a saved form in JSON.
    #[staticmethod]
    fn load(py: Python, saved: &str) -> Result<Self> {
        let stream = py.detach(|| serde_json::from_str::<anosov::Stream>(saved));
        Ok(stream.map_err(|error| Error::value(format!("the state is not valid: {error}")))?.into())
    }

    /// The saved form in JSON.
    fn save(&self) -> Result<String> {
        serde_json::to_string(&*lock(&self.0)).map_err(Error::value)
    }

    /// The start of the stream that differs from this one only in its seed and its id.
    fn sibling(&self, seed: [u8; 32], id: u64) -> Self {
        let stream = lock(&self.0);
        Self::new(&System(stream.recurrence().clone()), seed, id, stream.trajectory())
    }

    #[getter]
    fn seed(&self) -> [u8; 32] {
        lock(&self.0).seed().to_bytes()
    }

    #[getter]
    fn id(&self) -> u64 {
        lock(&self.0).id()
    }

    #[getter]
    fn position(&self) -> u64 {
        lock(&self.0).position()
    }

    fn seek(&self, position: u64) {
        lock(&self.0).seek(position);
    }

    /// Moves as far as drawing `count` samples would.
    fn skip(&self, sampler: &Sampler, count: u64) -> Result<()> {
        skip(&mut lock(&self.0), sampler.any(), count)
    }

    /// Moves past `count` samples, and returns `work(stream)` for a stream at the first of them.
    fn reserve<'py>(
        &self,
        sampler: &Sampler,
        count: u64,
        work: &Bound<'py, PyAny>,
    ) -> Result<Bound<'py, PyAny>> {
        self.reserving(sampler.any(), count, |start| Ok(work.call1((Self::from(start),))?))
    }

    /// One sample of `Sampler(name, parameters, sample_type)`, as a Python number.
    fn draw<'py>(
        &self,
        name: &str,
        parameters: &Bound<'py, PyTuple>,
        sample_type: Option<&str>,
    ) -> Result<Bound<'py, PyAny>> {
        let (py, sampler) = (parameters.py(), &Sampler::new(name, parameters, sample_type)?);
        Ok(match sampler.any().sample_type() {
            SampleType::U32 => self.next::<u32>(sampler)?.into_bound_py_any(py),
            SampleType::I32 => self.next::<i32>(sampler)?.into_bound_py_any(py),
            SampleType::U64 => self.next::<u64>(sampler)?.into_bound_py_any(py),
            SampleType::I64 => self.next::<i64>(sampler)?.into_bound_py_any(py),
            SampleType::F16 => {
                self.next::<anosov::half::f16>(sampler)?.to_f32().into_bound_py_any(py)
            }
            SampleType::Bf16 => {
                self.next::<anosov::half::bf16>(sampler)?.to_f32().into_bound_py_any(py)
            }
            SampleType::F32 => self.next::<f32>(sampler)?.into_bound_py_any(py),
            _ => self.next::<f64>(sampler)?.into_bound_py_any(py),
        }?)
    }

    /// Overwrites the memory of `array` with the next samples.
    fn fill(&self, sampler: &Sampler, array: &Bound<PyAny>, device: &Device) -> Result<()> {
        let (py, mut output) = (array.py(), Output::new(array)?);
        with_sample_type!(sampler.any().sample_type(), T => {
            self.fill_with(py, sampler, output.samples::<T>()?, device)
        })
    }

    /// The same with the samples that come `first` samples later. The stream does not move.
    fn peek(
        &self,
        sampler: &Sampler,
        first: u64,
        array: &Bound<PyAny>,
        device: &Device,
    ) -> Result<()> {
        let (py, mut output, sampler) = (array.py(), Output::new(array)?, sampler.any());
        with_sample_type!(sampler.sample_type(), T => {
            device.fill(py, &self.get(), sampler, first, output.samples::<T>()?).map(drop)
        })
    }

    /// The bytes of the first states of `count` trajectories, and the size of one state.
    fn states<'py>(
        &self,
        py: Python<'py>,
        first: u64,
        count: usize,
    ) -> Result<(Bound<'py, PyByteArray>, usize)> {
        let (stream, pool) = (self.get(), pool()?);
        let states = py.detach(|| pool.install(|| stream.states(first, count)))?;
        let bytes = PyByteArray::new_with(py, states.as_bytes().len(), |bytes| {
            bytes.copy_from_slice(states.as_bytes());
            Ok(())
        })?;
        Ok((bytes, stream.recurrence().state_size()))
    }
}
