//! Fast random numbers on any GPU and CPU, with the same bits everywhere and a proven period.
//!
//! The generator is the K-system X' = A·X mod p of Athanasiu, Floratos and Savvidy (1997). It is not
//! for cryptography.
//!
//! ```
//! use anosov::{Cpu, Gpu, Normal, Stream};
//! use rand::RngExt;
//!
//! let mut stream = Stream::new(42);
//! let x: f64 = stream.random();
//! let mut again = stream.clone();
//! let z: Vec<f32> = Gpu::new()?.sample(&mut stream, Normal::STANDARD, 1 << 20)?;
//! assert_eq!(z, Cpu::new().sample(&mut again, Normal::STANDARD, 1 << 20)?);
//! # Ok::<(), anosov::Error>(())
//! ```
//!
//! | to | use | feature |
//! |---|---|---|
//! | name a place in a stream, or draw through `rand` | [`Stream`] | |
//! | fill memory | [`Cpu`], with a [`Sampler`] | |
//! | fill memory or your own buffers on a GPU | [`Gpu`] | `gpu` |
//! | draw inside your own shaders | [`wgsl`], [`States`], [`State`] | |
//! | build, analyse and trace any K-system | [`system`], [`Trace`] | `algebra` |
//!
//! The default features are all of these and the command. Without them the crate needs no wgpu, no
//! naga and no computer algebra.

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
#[doc(hidden)]
pub mod input;
mod seed;
mod stream;
pub mod wgsl;

pub use cpu::{Cpu, Stream};
pub use error::{Error, ErrorKind, Result};
#[cfg(feature = "gpu")]
pub use gpu::{Adapter, Gpu};
pub use rand_core;
pub use seed::Seed;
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
#[cfg(feature = "algebra")]
pub use stream::{Residue, Trace};
#[cfg(feature = "gpu")]
pub use wgpu;

/// The samples of the manual, as doctests.
#[cfg(all(doctest, feature = "cli"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/shaders.md")]
    struct Shaders;
    #[doc = include_str!("../docs/streams.md")]
    struct Streams;
    #[doc = include_str!("../docs/systems.md")]
    struct Systems;
    #[doc = include_str!("../docs/theory.md")]
    struct Theory;
}
