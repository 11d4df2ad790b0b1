//! [`Stream`], its saved form, and fills of it on the CPU.

mod fill;
mod place;
mod saved;

pub use place::Stream;
