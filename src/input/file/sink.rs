//! How a notation hands over its cells.

use crate::Result;

/// Takes the cells of a table, row by row.
pub(super) trait Sink {
    /// Takes the next cell, without its quotes. `line` counts from 1, and is 0 in a binary file.
    fn cell(&mut self, line: usize, text: &str) -> Result<()>;

    /// Ends the row. Does nothing if the row has no cells.
    fn end_row(&mut self) -> Result<()>;
}

/// What a notation knows about the columns of its table.
#[derive(Default)]
pub(super) struct Header<'a> {
    /// The name of each column, or none at all if the table has no header.
    pub(super) names: Vec<&'a str>,
    /// How many columns at the left hold row labels, even if those are numbers.
    pub(super) index_columns: usize,
}
