//! [`Gpu`]: an open device, what is kept on it, and the capture of its errors.

use std::error::Error as _;
use std::fmt;

use parking_lot::{Mutex, ReentrantMutex, ReentrantMutexGuard};

use super::cache::Caches;
use super::kernel::Layout;
use super::read_back::Slot;
use super::shape::Shape;
use super::wait::Poller;
use super::{Adapter, adapter};
use crate::{Error, ErrorKind, Result};

/// Fills buffers on a wgpu device, with the bits that [`Cpu`](crate::Cpu) gives.
///
/// It keeps its pipelines and staging buffers, so make one and share it; threads may use it at
/// once. A call that fails leaves the stream's position where it was.
///
/// ```
/// use anosov::{Cpu, Gpu, Normal, Stream};
///
/// let z: Vec<f32> = Gpu::new()?.sample(&mut Stream::new(42), Normal::STANDARD, 1 << 20)?;
/// assert_eq!(z, Cpu::new().sample(&mut Stream::new(42), Normal::STANDARD, 1 << 20)?);
/// # Ok::<(), anosov::Error>(())
/// ```
pub struct Gpu {
    pub(super) device: wgpu::Device,
    pub(super) queue: wgpu::Queue,
    pub(super) shape: Shape,
    pub(super) layout: Layout,
    pub(super) caches: Caches,
    pub(super) idle_slots: Mutex<Vec<Slot>>,
    pub(super) poller: Poller,
    /// WGSL that stands in for the generator of a fill, in benchmarks and tests.
    pub(super) substitute: Option<String>,
}

impl Gpu {
    /// Opens the [best adapter](Adapter::best), which may be a software one.
    ///
    /// # Errors
    ///
    /// If there is no adapter, or it does not open.
    pub fn new() -> Result<Self> {
        pollster::block_on(Self::new_async())
    }

    /// [`new`](Self::new), without blocking.
    pub async fn new_async() -> Result<Self> {
        Adapter::best_async().await?.open_async().await
    }

    /// Works on your device and its queue, within its limits, and leaves its error handlers alone.
    ///
    /// # Errors
    ///
    /// If its limits allow no compute shader with four storage buffers.
    pub fn from_device(device: &wgpu::Device, queue: &wgpu::Queue) -> Result<Self> {
        Ok(Self {
            device: device.clone(),
            queue: queue.clone(),
            shape: Shape::new(adapter::is_hardware(&device.adapter_info()), &device.limits())?,
            layout: checked(device, || Layout::new(device))?,
            caches: Caches::default(),
            idle_slots: Mutex::default(),
            poller: Poller::default(),
            substitute: None,
        })
    }

    /// The device, for your own buffers and pipelines.
    pub fn device(&self) -> &wgpu::Device {
        &self.device
    }

    /// The device's queue.
    pub fn queue(&self) -> &wgpu::Queue {
        &self.queue
    }

    /// Runs `work` and returns the first error that wgpu raised in it, which would otherwise panic.
    pub(super) fn checked<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        checked(&self.device, work)
    }
}

fn checked<T>(device: &wgpu::Device, work: impl FnOnce() -> Result<T>) -> Result<T> {
    use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
    let _turn = gl_turn(device);
    // Scopes belong to a thread and close innermost first, as these drop if `work` panics.
    let validation = device.push_error_scope(Validation);
    let internal = device.push_error_scope(Internal);
    let memory = device.push_error_scope(OutOfMemory);
    let result = work();
    // A native device has its answers ready.
    let errors = [memory.pop(), internal.pop(), validation.pop()].map(pollster::block_on);
    match errors.into_iter().flatten().next() {
        Some(error @ wgpu::Error::OutOfMemory { .. }) => {
            let cause = error.source().map(|cause| format!(": {cause}")).unwrap_or_default();
            Err(failure(format_args!("out of memory{cause}")))
        }
        Some(error) => Err(failure(error.to_string().trim_end())),
        None => result,
    }
}

pub(super) fn failure(cause: impl fmt::Display) -> Error {
    Error::new(ErrorKind::Device, format!("the GPU failed: {cause}"))
}

pub(super) fn lost() -> Error {
    failure("the device was lost or destroyed")
}

/// GL has one context for all threads, and wgpu panics in a thread that waits six seconds for it,
/// as one can behind another's shader compilation. So on GL, threads queue here and not there.
pub(super) fn gl_turn(device: &wgpu::Device) -> Option<ReentrantMutexGuard<'static, ()>> {
    static TURN: ReentrantMutex<()> = ReentrantMutex::new(());
    (device.adapter_info().backend == wgpu::Backend::Gl).then(|| TURN.lock())
}

/// Names the adapter and its API, and says whether it is hardware.
impl fmt::Display for Gpu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        adapter::describe(&self.device.adapter_info(), f)
    }
}

impl fmt::Debug for Gpu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Gpu").field(&format_args!("{self}")).finish()
    }
}
