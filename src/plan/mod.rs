//! Plans work for a GPU as plain data: shader source, buffers and dispatches.
//!
//! A plan names no wgpu type, so the bindings can run it on any WebGPU device. It is not part of
//! the stable interface.
//!
//! ```
//! use anosov::plan::{Limits, Planner};
//! use anosov::{Normal, Stream};
//!
//! let (planner, mut stream) = (Planner::new(Limits::WEBGPU)?, Stream::new(42));
//! for dispatch in planner.fill(&stream, Normal::STANDARD, 0..4000)? {
//!     assert!(dispatch.kernel.source().contains("fn main("));
//!     assert_eq!(dispatch.output, 0..4000);
//! }
//! stream.skip_samples(Normal::STANDARD, 1000)?;
//! # Ok::<(), anosov::Error>(())
//! ```

#[cfg(feature = "gpu")]
pub(crate) mod check;
mod dispatch;
mod fill;
mod permutation;
mod planner;
mod states;
mod target;
#[cfg(all(feature = "algebra", feature = "gpu"))]
mod trace;
#[cfg(all(test, feature = "cli"))]
mod translations;

pub use dispatch::{Dispatch, Input, Kernel};
pub use planner::{Limits, Planner};
#[cfg(feature = "gpu")]
pub(crate) use target::count_elements;
