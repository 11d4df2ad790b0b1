//! The choice of a device, and the comparison of two.

use std::fmt;
use std::num::NonZeroUsize;

use anosov::{Adapter, Cpu, Gpu, Sampler, Stream};

use crate::failure::{Failure, Result};
use crate::format::Value;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Choice {
    /// A hardware GPU if there is one and the job repays opening it, or else the CPU
    Auto,
    /// Any wgpu adapter, a software one included
    Gpu,
    /// Vector instructions and threads
    Cpu,
}

#[derive(Clone, Copy)]
pub enum Device<'a> {
    Cpu(&'a Cpu),
    Gpu(&'a Gpu),
}

impl Device<'_> {
    pub fn fill<S: Sampler>(
        self,
        stream: &mut Stream,
        sampler: S,
        samples: &mut [S::Sample],
    ) -> anosov::Result<()> {
        match self {
            Self::Cpu(cpu) => cpu.fill(stream, sampler, samples),
            Self::Gpu(gpu) => gpu.fill(stream, sampler, samples),
        }
    }
}

/// The CPU, a GPU, or a GPU that the CPU checks.
pub struct Engine {
    pub cpu: Cpu,
    pub gpu: Option<Gpu>,
    pub verify: bool,
}

impl Engine {
    pub fn new(
        choice: Choice,
        threads: Option<NonZeroUsize>,
        verify: bool,
        repays_gpu: bool,
    ) -> Result<Self> {
        let gpu = if verify || choice == Choice::Gpu {
            Some(Gpu::new()?)
        } else if choice == Choice::Auto && repays_gpu {
            Adapter::best()
                .ok()
                .filter(Adapter::is_hardware)
                .and_then(|adapter| adapter.open().ok())
        } else {
            None
        };
        let cpu = threads.map_or_else(Cpu::new, |threads| Cpu::new().with_threads(threads));
        Ok(Self { cpu, gpu, verify })
    }

    /// How many values to compute at a time: on the CPU few enough to be written from its cache, and
    /// on a GPU enough for its transfers to overlap.
    pub fn batch<T>(&self) -> usize {
        (if self.gpu.is_some() { 32 << 20 } else { 8 << 20 }) / size_of::<T>()
    }

    /// Has `run` overwrite `values`, whose first has the position `first` in messages.
    pub fn compute<T: Value>(
        &self,
        values: &mut [T],
        first: u64,
        run: impl Fn(Device, &mut [T]) -> anosov::Result<()>,
    ) -> Result<()> {
        let Some(gpu) = &self.gpu else { return Ok(run(Device::Cpu(&self.cpu), values)?) };
        run(Device::Gpu(gpu), values)?;
        if !self.verify {
            return Ok(());
        }
        let mut expected = vec![T::zeroed(); values.len()];
        run(Device::Cpu(&self.cpu), &mut expected)?;
        let differ = |(a, b): (&T, &T)| bytemuck::bytes_of(a) != bytemuck::bytes_of(b);
        match values.iter().zip(&expected).position(differ) {
            None => Ok(()),
            Some(index) => Err(Failure::failed(format_args!(
                "the devices differ at position {}: {:?} on {gpu}, and {:?} on the CPU",
                first + index as u64,
                values[index],
                expected[index],
            ))),
        }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.gpu {
            Some(gpu) if self.verify => write!(f, "{gpu}, verified on the {}", self.cpu),
            Some(gpu) => gpu.fmt(f),
            None => self.cpu.fmt(f),
        }
    }
}
