//! Numbers, tables and polynomials as people type and save them.

mod natural;
mod quote;
mod typed;

pub use typed::{digits, integer, real};
