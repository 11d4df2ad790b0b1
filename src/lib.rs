//! Random numbers from the K-system X' = A·X mod p.

#[cfg(feature = "algebra")]
mod algebra;
#[cfg(feature = "algebra")]
pub mod system;

mod error;
mod seed;

pub use error::{Error, ErrorKind, Result};
pub use seed::Seed;
