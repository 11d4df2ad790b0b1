//! A rectangle of cells, whatever its notation.

use std::fmt;

use super::number::is_spreadsheet_error;
use super::{MAX_VALUES, brackets, delimited};
use crate::system::brief;
use crate::{Error, Result};

/// The size of a table, which is never empty.
#[derive(Clone, Copy, Debug)]
pub(in crate::system) struct Shape {
    pub(in crate::system) rows: usize,
    pub(in crate::system) columns: usize,
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the table is {} × {}", self.rows, self.columns)
    }
}

/// A line without its comment, and its number from 1.
pub(super) type Line<'a> = (usize, &'a str);

/// Hands each cell to `visit`, row by row. What `visit` objects is reported after the cell and its
/// line.
pub(in crate::system) fn read_table(
    text: &str,
    mut visit: impl FnMut(&str) -> Result<(), String>,
) -> Result<Shape> {
    let lines = (1..).zip(text.lines().map(without_comment));
    // Three backticks are the fence around a table that was pasted from Markdown.
    let lines = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with("```"));
    let mut table =
        Table { visit: &mut visit, shape: Shape { rows: 0, columns: 0 }, first_line: 0, row: None };
    if brackets::are_used(lines.clone()) {
        brackets::read(lines, &mut table)?;
    } else {
        delimited::read(lines, &mut table)?;
    }
    if table.shape.rows == 0 {
        return Err(Error::invalid("there are no numbers in it"));
    }
    Ok(table.shape)
}

pub(super) fn without_comment(line: &str) -> &str {
    let comment = line.find('#').filter(|&i| !is_spreadsheet_error(&line[i..]));
    line[..comment.unwrap_or(line.len())].trim()
}

/// Takes the cells from a reader, and checks that the rows are equally long.
pub(super) struct Table<'a> {
    visit: &'a mut dyn FnMut(&str) -> Result<(), String>,
    shape: Shape,
    first_line: usize,
    /// The line on which the open row began, and its length so far.
    row: Option<(usize, usize)>,
}

impl Table<'_> {
    pub(super) fn cell(&mut self, line: usize, cell: &str) -> Result<()> {
        let (_, length) = self.row.get_or_insert((line, 0));
        *length += 1;
        if self.shape.rows * self.shape.columns + *length > MAX_VALUES {
            return Err(at(line, "there are more than 2^24 values"));
        }
        (self.visit)(cell).map_err(|cause| about(line, cell, &cause))
    }

    pub(super) fn end_row(&mut self) -> Result<()> {
        let Some((line, length)) = self.row.take() else {
            return Ok(());
        };
        if self.shape.rows == 0 {
            (self.first_line, self.shape.columns) = (line, length);
        }
        let (first, columns) = (self.first_line, self.shape.columns);
        if length != columns {
            let cause =
                format!("the row has length {length}, but that on line {first} has {columns}");
            return Err(at(line, &cause));
        }
        self.shape.rows += 1;
        Ok(())
    }
}

pub(super) fn at(line: usize, cause: &str) -> Error {
    Error::invalid(format!("line {line}: {cause}"))
}

pub(super) fn about(line: usize, cell: &str, cause: &str) -> Error {
    at(line, &format!("`{}` {cause}", brief(cell)))
}

pub(super) fn ambiguous(line: usize, text: &str) -> Error {
    about(line, text, "has an ambiguous separator")
        .with_help("use one kind of separator, a point for decimals, and none between thousands")
}
