//! Where a fill runs: on the process's threads or on its GPU. Neither survives `os.fork`.

use std::num::NonZeroUsize;
use std::process;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use anosov::{AnySampler, Cpu, ErrorKind, Gpu, Sample, Stream};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::error::{Error, Result, warn};
use crate::lock;

/// A shorter fill stays on the calling thread, because waking others takes longer than they save.
const SHARED: usize = 1 << 19;
/// The samples that one thread computes before the fill looks at the clock.
const PIECE: usize = 1 << 22;
/// How often a fill lets Python handle signals. Taking the GIL back can cost 5 ms.
const PATIENCE: Duration = Duration::from_millis(50);

#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Auto,
    Cpu,
    Gpu,
}

#[pyclass(frozen, module = "anosov._core")]
pub struct Device {
    choice: Choice,
    threads: Option<NonZeroUsize>,
}

#[pymethods]
impl Device {
    #[new]
    fn new(py: Python, name: &str, threads: Option<NonZeroUsize>) -> Result<Self> {
        let choice = match name {
            "auto" => Choice::Auto,
            "cpu" => Choice::Cpu,
            "gpu" => gpu(py).map(|_| Choice::Gpu)?,
            _ => {
                return Err(Error::value(format!(
                    "device is {name:?}; it must be \"auto\", \"cpu\" or \"gpu\""
                )));
            }
        };
        Ok(Self { choice, threads })
    }
}

impl Device {
    pub fn requires_gpu(&self) -> bool {
        self.choice == Choice::Gpu
    }

    /// Fills without the GIL, with the samples that come `first` samples after `origin`. Returns the
    /// stream after the last of them.
    pub fn fill<T: Sample>(
        &self,
        py: Python,
        origin: &Stream,
        sampler: &AnySampler,
        first: u64,
        samples: &mut [T],
    ) -> Result<Stream> {
        let mut gpu = self.gpu_for(py, origin, samples.len())?;
        let is_shared = samples.len() >= SHARED && self.threads != Some(NonZeroUsize::MIN);
        let pool = is_shared.then(pool).transpose()?;
        let limit = if is_shared { self.threads } else { Some(NonZeroUsize::MIN) };
        let cpu = limit.map_or_else(Cpu::new, |limit| Cpu::new().with_threads(limit));
        let threads = pool.map_or(1, ThreadPool::current_num_threads);
        let threads = limit.map_or(threads, |limit| limit.get().min(threads));

        // Each piece finds its own start, so it can begin inside a permutation or after a failure.
        let fill = |gpu: Option<&Gpu>, done: usize, piece: &mut [T]| {
            let mut stream = origin.clone();
            let sampler =
                stream.skip_exactly(sampler, first.saturating_add(done as u64))?.typed::<T>()?;
            match (gpu, pool) {
                (Some(gpu), _) => gpu.fill(&mut stream, sampler, piece),
                (None, Some(pool)) => pool.install(|| cpu.fill(&mut stream, sampler, piece)),
                (None, None) => cpu.fill(&mut stream, sampler, piece),
            }
            .map(|()| stream)
        };
        let (mut done, mut end) = (0, None);
        while done < samples.len() {
            let result = py.detach(|| {
                let start = Instant::now();
                for piece in samples[done..].chunks_mut(PIECE * threads) {
                    end = Some(fill(gpu, done, piece)?);
                    done += piece.len();
                    if start.elapsed() > PATIENCE {
                        break;
                    }
                }
                Ok::<_, anosov::Error>(())
            });
            match result {
                Err(error) if error.kind() == ErrorKind::Device && !self.requires_gpu() => {
                    warn(py, &format!("{error}; the CPU continues with the same numbers"))?;
                    gpu = None;
                }
                result => result?,
            }
            py.check_signals()?;
        }
        Ok(end.unwrap_or_else(|| origin.clone()))
    }

    fn gpu_for(&self, py: Python, stream: &Stream, count: usize) -> Result<Option<&'static Gpu>> {
        Ok(match self.choice {
            Choice::Gpu => Some(gpu(py)?),
            Choice::Auto if stream.recurrence().is_worth_a_gpu(count as u64) => {
                gpu(py).ok().filter(|gpu| is_hardware(gpu))
            }
            Choice::Auto | Choice::Cpu => None,
        })
    }
}

/// The threads of this process. A child of `os.fork` has none of its parent's threads, so it starts
/// its own, and it must not drop the pool that it inherited.
pub fn pool() -> Result<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let mut slot = lock(&POOL);
    if let Some((_, pool)) = slot.filter(|&(owner, _)| owner == process::id()) {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new().thread_name(|index| format!("anosov-{index}")).build();
    let pool =
        pool.map_err(|error| PyRuntimeError::new_err(format!("cannot start threads: {error}")))?;
    Ok(slot.insert((process::id(), Box::leak(Box::new(pool)))).1)
}

/// The one GPU of this process. Drivers do not work in the child of a process that has loaded them.
fn gpu(py: Python) -> Result<&'static Gpu> {
    static OWNER: AtomicU32 = AtomicU32::new(0);
    static GPU: OnceLock<anosov::Result<Gpu>> = OnceLock::new();
    let claim = OWNER.compare_exchange(0, process::id(), Ordering::Relaxed, Ordering::Relaxed);
    if claim.is_err_and(|owner| owner != process::id()) {
        return Err(PyRuntimeError::new_err(
            "the GPU was opened before os.fork, so this child process cannot use it\n\
             help: use device=\"cpu\", which gives the same numbers, or start processes with the method \"spawn\"",
        )
        .into());
    }
    Ok(py.detach(|| GPU.get_or_init(Gpu::new)).as_ref().map_err(Clone::clone)?)
}

fn is_hardware(gpu: &Gpu) -> bool {
    gpu.device().adapter_info().device_type != anosov::wgpu::DeviceType::Cpu
}
