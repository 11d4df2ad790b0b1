//! A device and its queue, with wgpu's errors turned into results.

use std::error::Error as _;
use std::fmt;

use parking_lot::{ReentrantMutex, ReentrantMutexGuard};
use wgpu::BufferUsages as Usage;

use crate::units::Bytes;
use crate::{Error, ErrorKind, Result};

pub(super) const LABEL: Option<&str> = Some("anosov");

#[derive(Clone)]
pub(super) struct Context {
    pub device: wgpu::Device,
    pub queue: wgpu::Queue,
    /// Lets a test imitate a driver that drops work and reports no error.
    #[cfg(feature = "internals")]
    pub drops_work: bool,
}

impl Context {
    pub(super) fn new(device: &wgpu::Device, queue: &wgpu::Queue) -> Self {
        Self {
            device: device.clone(),
            queue: queue.clone(),
            #[cfg(feature = "internals")]
            drops_work: false,
        }
    }

    /// Runs `work` and returns the first error that wgpu raised in it, which would otherwise panic.
    pub(super) fn checked<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        use wgpu::ErrorFilter::{Internal, OutOfMemory, Validation};
        let _lock = self.lock_gl();
        // Scopes belong to a thread and must close innermost first. If `work` panics, these
        // variables drop in that order.
        let validation = self.device.push_error_scope(Validation);
        let internal = self.device.push_error_scope(Internal);
        let memory = self.device.push_error_scope(OutOfMemory);
        let result = work();
        // On a native device these futures are ready at once.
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

    /// GL has one context for all threads, and wgpu panics in a thread that waits six seconds for
    /// it. That can happen while another thread compiles a shader, so threads wait here instead.
    pub(super) fn lock_gl(&self) -> Option<ReentrantMutexGuard<'static, ()>> {
        static LOCK: ReentrantMutex<()> = ReentrantMutex::new(());
        (self.device.adapter_info().backend == wgpu::Backend::Gl).then(|| LOCK.lock())
    }

    pub(super) fn buffer(&self, size: Bytes, usage: Usage) -> wgpu::Buffer {
        self.create_buffer(size, usage, false)
    }

    /// A new buffer that holds `bytes`. Unlike wgpu's helper, this does not panic on a lost device.
    pub(super) fn upload(&self, bytes: &[u8], usage: Usage) -> Result<wgpu::Buffer> {
        self.checked(|| {
            let buffer = self.create_buffer(Bytes(bytes.len() as u64), usage, true);
            buffer.get_mapped_range_mut(..).map_err(|_| lost())?.copy_from_slice(bytes);
            buffer.unmap();
            Ok(buffer)
        })
    }

    fn create_buffer(
        &self,
        Bytes(size): Bytes,
        usage: Usage,
        mapped_at_creation: bool,
    ) -> wgpu::Buffer {
        let descriptor = wgpu::BufferDescriptor { label: LABEL, size, usage, mapped_at_creation };
        self.device.create_buffer(&descriptor)
    }

    pub(super) fn encoder(&self) -> wgpu::CommandEncoder {
        self.device.create_command_encoder(&wgpu::CommandEncoderDescriptor { label: LABEL })
    }

    pub(super) fn submit(&self, encoder: wgpu::CommandEncoder) -> Result<wgpu::SubmissionIndex> {
        #[cfg(feature = "internals")]
        let encoder = if self.drops_work { self.encoder() } else { encoder };
        self.queue.submit([encoder.finish()]).ok_or_else(lost)
    }
}

pub(super) fn failure(cause: impl fmt::Display) -> Error {
    Error::new(ErrorKind::Device, format!("the GPU failed: {cause}"))
}

pub(super) fn lost() -> Error {
    failure("the device was lost or destroyed")
}

pub(super) fn is_hardware(info: &wgpu::AdapterInfo) -> bool {
    info.device_type != wgpu::DeviceType::Cpu
}

pub(super) fn describe(info: &wgpu::AdapterInfo, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let kind = if is_hardware(info) { "hardware" } else { "software" };
    write!(f, "{} on {:?}, {kind}", info.name, info.backend)
}
