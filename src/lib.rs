//! Random numbers from the K-system X' = A·X mod p.

#[cfg(target_endian = "big")]
compile_error!("anosov shares buffers with little-endian GPUs, and needs a little-endian host");

#[cfg(feature = "algebra")]
mod algebra;
#[cfg(feature = "algebra")]
pub mod system;

mod cpu;
mod error;
#[cfg(feature = "gpu")]
mod gpu;
mod seed;
mod stream;
pub mod wgsl;

pub use cpu::{Cpu, Stream};
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "gpu")]
pub use gpu::{Adapter, Gpu};
pub use rand_core;
pub use seed::Seed;
#[cfg(feature = "algebra")]
pub use stream::Trace;
pub use stream::dist::Sampler;
pub use stream::dist::bernoulli::Bernoulli;
pub use stream::dist::discrete::Discrete;
pub use stream::dist::exponential::Exponential;
pub use stream::dist::int::Int;
pub use stream::dist::log_normal::LogNormal;
pub use stream::dist::normal::Normal;
pub use stream::dist::poisson::Poisson;
pub use stream::dist::uniform::Uniform;
pub use stream::dist::unit::{F32, F64, U32, U64};
pub use stream::{Jump, Recurrence, State, States};
#[cfg(feature = "gpu")]
pub use wgpu;
