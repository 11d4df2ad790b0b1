//! Chooses a device, compares two, and falls back from one to the other.

use std::cell::Cell;
use std::fmt;
use std::num::NonZeroUsize;

use anosov::{Adapter, Cpu, ErrorKind, Gpu, Residue, Sampler, Stream, Trace};

use crate::cli::failure::{Failure, Result, note};
use crate::cli::format::Value;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Choice {
    /// A hardware GPU if there is one and the job is very long, and otherwise the CPU
    Auto,
    /// Any wgpu adapter, even a software one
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

    pub fn trace<T: Residue>(
        self,
        trace: &Trace,
        first: u64,
        values: &mut [T],
    ) -> anosov::Result<()> {
        match self {
            Self::Cpu(cpu) => cpu.trace(trace, first, values),
            Self::Gpu(gpu) => gpu.trace(trace, first, values),
        }
    }
}

/// How an [`Engine`] treats its GPU.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Policy {
    /// The user asked for the GPU, so its failure ends the job.
    Require,
    /// The CPU checks every value.
    Verify,
    /// The CPU takes over if the GPU fails.
    Prefer,
}

/// The CPU, and perhaps a GPU.
pub struct Engine {
    cpu: Cpu,
    gpu: Option<(Gpu, Policy)>,
    has_fallen_back: Cell<bool>,
}

impl Engine {
    /// `is_long` says whether the job is long enough for `--device auto` to open a GPU.
    pub fn new(
        choice: Choice,
        threads: Option<NonZeroUsize>,
        verify: bool,
        is_long: bool,
    ) -> Result<Self> {
        let gpu = match choice {
            _ if verify => Some((Gpu::new()?, Policy::Verify)),
            Choice::Gpu => Some((Gpu::new()?, Policy::Require)),
            Choice::Auto if is_long => {
                let hardware = Adapter::best().ok().filter(Adapter::is_hardware);
                hardware.and_then(|adapter| adapter.open().ok()).map(|gpu| (gpu, Policy::Prefer))
            }
            Choice::Auto | Choice::Cpu => None,
        };
        let cpu = threads.map_or_else(Cpu::new, |threads| Cpu::new().with_threads(threads));
        Ok(Self { gpu, ..Self::on_cpu(cpu) })
    }

    pub fn on_cpu(cpu: Cpu) -> Self {
        Self { cpu, gpu: None, has_fallen_back: Cell::new(false) }
    }

    pub fn verifying(gpu: Gpu) -> Self {
        Self { gpu: Some((gpu, Policy::Verify)), ..Self::on_cpu(Cpu::new()) }
    }

    /// The GPU, unless it has failed.
    pub fn gpu(&self) -> Option<&Gpu> {
        self.gpu.as_ref().map(|(gpu, _)| gpu).filter(|_| !self.has_fallen_back.get())
    }

    fn has(&self, policy: Policy) -> bool {
        self.gpu.as_ref().is_some_and(|&(_, own)| own == policy)
    }

    /// How many values to compute at a time. On the CPU they are few enough to be written from its
    /// cache. On a GPU they are enough for its transfers to overlap.
    pub fn batch<T>(&self) -> usize {
        (if self.gpu.is_some() { 32 << 20 } else { 8 << 20 }) / size_of::<T>()
    }

    /// Lets `run` overwrite `values`. In messages, the first value has the position `first`.
    pub fn compute<T: Value>(
        &self,
        values: &mut [T],
        first: u64,
        run: impl Fn(Device, &mut [T]) -> anosov::Result<()>,
    ) -> Result<()> {
        let Some(gpu) = self.gpu() else { return Ok(run(Device::Cpu(&self.cpu), values)?) };
        match run(Device::Gpu(gpu), values) {
            Err(error) if error.kind() == ErrorKind::Device && self.has(Policy::Prefer) => {
                let cause = error.to_string().replace('\n', " ");
                note(format_args!("warning: {cause}; the CPU continues with the same numbers"));
                self.has_fallen_back.set(true);
                return self.compute(values, first, run);
            }
            Ok(()) if self.has(Policy::Verify) => {}
            result => return Ok(result?),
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
        match self.gpu() {
            Some(gpu) if self.has(Policy::Verify) => {
                write!(f, "{gpu}, verified on the {}", self.cpu)
            }
            Some(gpu) => gpu.fmt(f),
            None => self.cpu.fmt(f),
        }
    }
}

#[cfg(test)]
mod tests {
    use anosov::U32;

    use super::*;
    use crate::cli::common;

    /// Two batches of two words. The device is destroyed between them.
    fn run_with_a_loss(policy: Policy) -> Option<Result<([u32; 4], String)>> {
        let gpu = common::own_gpu(Default::default())?;
        let device = gpu.device().clone();
        let engine = Engine { gpu: Some((gpu, policy)), ..Engine::on_cpu(Cpu::new()) };
        let (mut stream, mut words) = (Stream::new(42), [0; 4]);
        let result = words.chunks_mut(2).try_for_each(|batch| {
            engine
                .compute(batch, 0, |device, batch| device.fill(&mut stream.clone(), U32, batch))?;
            device.destroy();
            Ok(stream.skip_samples(U32, 2)?)
        });
        Some(result.map(|()| (words, engine.to_string())))
    }

    /// The words are those of `data/known-answers.txt`.
    #[test]
    fn the_cpu_finishes_the_job_of_a_gpu_that_was_chosen_automatically() {
        let Some(result) = run_with_a_loss(Policy::Prefer) else { return };
        let words = [2_461_723_434, 1_096_055_134, 2_589_298_086, 583_124_102];
        assert_eq!(result.unwrap(), (words, Cpu::new().to_string()));
    }

    #[test]
    fn a_gpu_that_was_asked_for_never_falls_back() {
        for result in [Policy::Require, Policy::Verify].into_iter().filter_map(run_with_a_loss) {
            assert!(result.unwrap_err().to_string().contains("the GPU failed"));
        }
    }
}
