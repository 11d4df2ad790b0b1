//! The output of `stream` on a wgpu device: pipelines, dispatch and mapped read-back.

mod adapter;
mod cache;
mod check;
mod device;
mod fill;
#[cfg(feature = "internals")]
mod internals;
mod kernel;
mod read;
mod read_back;
mod record;
mod sample;
mod shape;
mod states;
#[cfg(feature = "algebra")]
mod trace;
mod wait;

pub use adapter::Adapter;
pub use device::Gpu;
