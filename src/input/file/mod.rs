//! Tables of numbers, as spreadsheets and mathematical programs save and print them.
//!
//! A [`Source`] is a decoded file. Its notation (`delimited`, `brackets`, `latex`, `r_print` or
//! `npy`) hands the cells to a `sink`, twice. The first pass is the `survey`, which stores no
//! values, so a table that is past a limit costs little memory. The second pass converts the cells
//! that `reals`, `integers` or `matrix` asks for.
//!
//! A line is dropped only if it cannot be data. A file with two readings gets a warning that names
//! the other one.

mod brackets;
pub(crate) mod cell;
mod delimited;
mod first_row;
mod header;
mod integers;
mod latex;
mod lines;
mod marks;
pub(crate) mod matrix;
mod modulus;
mod npy;
mod purpose;
mod r_print;
mod reading;
mod reals;
mod separator;
mod sink;
mod source;
mod survey;
pub(crate) mod system_file;
mod table;
mod tokens;

pub use integers::read_integers;
pub(crate) use integers::{Integers, integer_table};
pub use reading::Reading;
pub use reals::{read_numbers, read_reals};
pub(crate) use source::Source;
