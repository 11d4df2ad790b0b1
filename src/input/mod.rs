//! Numbers, tables and polynomials as people type and save them.
//!
//! The public items serve the command and the bindings. They are not part of the stable interface.

#[cfg(feature = "algebra")]
pub(crate) mod file;
#[cfg(feature = "algebra")]
pub(crate) mod limits;
mod natural;
#[cfg(feature = "algebra")]
pub(crate) mod polynomial;
pub(crate) mod quote;
mod typed;
#[cfg(feature = "algebra")]
mod unicode;

#[cfg(feature = "algebra")]
pub use file::{Reading, read_integers, read_numbers, read_reals};
#[cfg(feature = "algebra")]
pub use limits::{MAX_NUMBERS_BYTES, MAX_TEXT_BYTES, check_size};
pub(crate) use quote::quoted;
pub use typed::{digits, integer, real};
