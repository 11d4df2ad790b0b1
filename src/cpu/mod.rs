//! Computes words and samples quickly, on vectors and threads.

mod device;
mod lanes;
mod levels;
mod memory;
mod reader;
mod states;
#[cfg(feature = "algebra")]
mod trace;
mod vector;

pub use device::Cpu;
pub(crate) use memory::zeroed;
pub(crate) use reader::Reader;
pub(crate) use states::states;
