//! Finding adapters and opening them.

use std::fmt;

use super::Gpu;
use crate::{Error, ErrorKind, Result};

/// A GPU, or a program that stands in for one, under one graphics API.
///
/// The search honours wgpu's variables, `WGPU_BACKEND`, `WGPU_ADAPTER_NAME` and `WGPU_POWER_PREF`
/// among them.
#[derive(Clone, Debug)]
pub struct Adapter(wgpu::Adapter);

impl Adapter {
    /// Every adapter that can run compute shaders, best first.
    pub fn all() -> Vec<Self> {
        pollster::block_on(Self::all_async())
    }

    /// [`all`](Self::all), without blocking.
    pub async fn all_async() -> Vec<Self> {
        search(wgpu::Backends::all()).await
    }

    /// The adapter that [`Gpu::new`] opens: hardware before software, discrete before integrated.
    ///
    /// # Errors
    ///
    /// If there is none. The error says what to install.
    pub fn best() -> Result<Self> {
        pollster::block_on(Self::best_async())
    }

    /// [`best`](Self::best), without blocking.
    pub async fn best_async() -> Result<Self> {
        // Starting GL takes time, and it can only do better if the others have no hardware.
        let mut adapters = search(wgpu::Backends::PRIMARY).await;
        if !adapters.iter().any(Self::is_hardware) {
            adapters.extend(search(wgpu::Backends::SECONDARY).await);
        }
        adapters.into_iter().min_by_key(Self::rank).ok_or_else(no_adapter)
    }

    /// Whether it is a real GPU, and not a program such as lavapipe.
    pub fn is_hardware(&self) -> bool {
        is_hardware(&self.0.get_info())
    }

    /// Opens a device with all of the adapter's limits.
    ///
    /// # Errors
    ///
    /// If the driver refuses.
    pub fn open(&self) -> Result<Gpu> {
        pollster::block_on(self.open_async())
    }

    /// [`open`](Self::open), without blocking.
    pub async fn open_async(&self) -> Result<Gpu> {
        let descriptor = wgpu::DeviceDescriptor {
            label: Some("anosov"),
            required_limits: self.0.limits(),
            memory_hints: wgpu::MemoryHints::MemoryUsage,
            ..Default::default()
        };
        match self.0.request_device(&descriptor).await {
            Ok((device, queue)) => Gpu::from_device(&device, &queue),
            Err(error) => {
                Err(Error::new(ErrorKind::Device, format!("cannot open {self}: {error}")))
            }
        }
    }

    fn rank(&self) -> (u8, bool) {
        let info = self.0.get_info();
        let low_power = wgpu::PowerPreference::from_env() == Some(wgpu::PowerPreference::LowPower);
        let kind = match info.device_type {
            wgpu::DeviceType::DiscreteGpu => u8::from(low_power),
            wgpu::DeviceType::IntegratedGpu => u8::from(!low_power),
            wgpu::DeviceType::VirtualGpu | wgpu::DeviceType::Other => 2,
            wgpu::DeviceType::Cpu => 3,
        };
        (kind, info.backend == wgpu::Backend::Gl)
    }
}

async fn search(backends: wgpu::Backends) -> Vec<Adapter> {
    let mut descriptor = wgpu::InstanceDescriptor::new_without_display_handle_from_env();
    descriptor.backends &= backends;
    let wanted = std::env::var("WGPU_ADAPTER_NAME").unwrap_or_default().to_lowercase();
    let usable = |adapter: &wgpu::Adapter| {
        adapter.get_downlevel_capabilities().flags.contains(wgpu::DownlevelFlags::COMPUTE_SHADERS)
            && adapter.get_info().name.to_lowercase().contains(&wanted)
    };
    let found = wgpu::Instance::new(descriptor).enumerate_adapters(backends).await;
    let mut adapters: Vec<Adapter> = found.into_iter().filter(usable).map(Adapter).collect();
    adapters.sort_by_key(Adapter::rank);
    adapters
}

fn no_adapter() -> Error {
    let filters: String = ["WGPU_BACKEND", "WGPU_ADAPTER_NAME"]
        .iter()
        .filter_map(|name| Some(format!(", with {name}={}", std::env::var(name).ok()?)))
        .collect();
    Error::new(ErrorKind::NoAdapter, format!("no GPU adapter was found{filters}")).with_help(
        "install your GPU's Vulkan, Metal or DirectX 12 driver. For a software adapter on Debian or \
         Ubuntu: apt-get install mesa-vulkan-drivers libvulkan1. The CPU gives the same bits",
    )
}

pub(super) fn is_hardware(info: &wgpu::AdapterInfo) -> bool {
    info.device_type != wgpu::DeviceType::Cpu
}

pub(super) fn describe(info: &wgpu::AdapterInfo, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let kind = if is_hardware(info) { "hardware" } else { "software" };
    write!(f, "{} on {:?}, {kind}", info.name, info.backend)
}

impl fmt::Display for Adapter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(&self.0.get_info(), f)
    }
}
