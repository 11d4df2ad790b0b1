//! Runs plans on a wgpu device.

mod adapter;
mod cache;
mod check;
mod context;
mod device;
#[cfg(feature = "internals")]
mod internals;
mod read;
mod read_back;
mod receipt;
mod record;
mod runner;
mod sample;
mod states;
#[cfg(feature = "algebra")]
mod trace;
mod wait;

pub use adapter::Adapter;
pub use device::Gpu;
