//! Tables with a row on each line: CSV, TSV and aligned columns.

use std::borrow::Cow;

use super::number::looks_numeric;
use super::table::{Line, Table, about, ambiguous, at, without_comment};
use crate::Result;

/// The spaces that group digits.
const THIN_SPACES: [char; 3] = ['\u{a0}', '\u{2009}', '\u{202f}'];

#[derive(Clone, Copy, PartialEq)]
enum Separator {
    Semicolon,
    Comma,
    Tab,
    Space,
}

impl Separator {
    /// The one that a line of numbers uses, if it has more than one cell.
    fn of(line: &str) -> Option<Self> {
        if line.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".+-/".contains(&byte)) {
            return None;
        }
        let bare: String = line.split('"').step_by(2).collect::<Vec<_>>().join("0");
        if bare.contains(';') {
            Some(Self::Semicolon)
        } else if bare.contains('\t') && !bare.contains(",\t") && !bare.contains("\t,") {
            Some(Self::Tab)
        } else if bare.contains(',') {
            Some(Self::Comma)
        } else {
            bare.contains(char::is_whitespace).then_some(Self::Space)
        }
    }

    /// The cells without their quotes, up to the last that is not empty. Separators inside quotes
    /// do not count.
    fn split(self, line: &str) -> Vec<&str> {
        let mut quoted = false;
        let separates = |c: char| {
            quoted ^= c == '"';
            !quoted
                && match self {
                    Self::Semicolon => c == ';',
                    Self::Comma => c == ',',
                    // Columns are often aligned with tabs and spaces together.
                    Self::Tab => matches!(c, '\t' | ' '),
                    Self::Space => c.is_whitespace(),
                }
        };
        let mut cells: Vec<&str> = line.split(separates).map(str::trim).collect();
        if matches!(self, Self::Tab | Self::Space) {
            cells.retain(|cell| !cell.is_empty());
        }
        cells.iter_mut().for_each(|cell| *cell = cell.trim_matches(['"', '\'']).trim());
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells
    }
}

/// Whether a cell has a letter that no number has.
fn is_word(cell: &str) -> bool {
    cell.contains(|c: char| c.is_alphabetic() && !matches!(c, 'e' | 'E'))
}

fn cells_of(line: &str) -> Vec<&str> {
    let mut cells = Separator::of(line).unwrap_or(Separator::Space).split(line);
    cells.retain(|cell| !cell.is_empty());
    cells
}

fn is_value(cell: &str) -> bool {
    looks_numeric(cell) && !(cell.contains(' ') && is_word(cell))
}

fn is_row(line: &str) -> bool {
    let cells = cells_of(line);
    !cells.is_empty() && cells.iter().all(|cell| looks_numeric(cell) && !is_word(cell))
}

/// Whether a line above the first `row` of numbers is a spoilt row, which must not pass for a title.
fn is_row_with_a_slip(line: &str, row: &str) -> bool {
    let cells = cells_of(line);
    let values = cells.iter().filter(|cell| is_value(cell)).count();
    // Spaces cut a title like `Table 1` into cells too, so there one number proves little.
    let is_prose = Separator::of(line) == Some(Separator::Space)
        && 2 * values <= cells.len()
        && !cells.first().is_some_and(|cell| is_value(cell));
    cells.len() == cells_of(row).len() && values > 0 && !is_prose
}

pub(super) fn read<'a>(
    lines: impl Iterator<Item = Line<'a>> + Clone,
    table: &mut Table,
) -> Result<()> {
    let model = lines.clone().find(|(_, line)| is_row(line));
    let data = lines.skip_while(|&(number, line)| match model {
        Some((first, row)) => number < first && !is_row_with_a_slip(line, row),
        None => !cells_of(line).into_iter().any(is_value),
    });
    let separator = data.clone().find_map(|(_, line)| Separator::of(line));
    let separator = separator.unwrap_or(Separator::Space);

    // A spreadsheet saves the empty columns to the left of a table too.
    let mut indent = None;
    for (number, line) in data {
        if separator == Separator::Space && has_grouped_digits(line) {
            return Err(ambiguous(number, line));
        }
        let cells = separator.split(line);
        let Some(first) = cells.iter().position(|cell| !cell.is_empty()) else {
            continue;
        };
        let cells = &cells[first.min(*indent.get_or_insert(first))..];
        if first < indent.unwrap_or(0) {
            return Err(at(number, "the row starts further left than the first one"));
        }
        for (i, cell) in cells.iter().enumerate() {
            if cell.is_empty() {
                return Err(at(number, &format!("value {} of the row is missing", i + 1)));
            }
            // Nobody pads one number alone with zeros: this is the tail of 1,000.
            let is_tail = i > 0 && cell.len() == 3 && cells[i - 1].len() < 3 && is_group(cell);
            if is_tail && cell.starts_with('0') {
                return Err(ambiguous(number, line));
            }
            table.cell(number, &plain_number(number, cell, separator)?)?;
        }
        table.end_row()?;
    }
    Ok(())
}

/// Refuses a single column in which a value may be missing or spoilt. No ragged row would show
/// that, and every later value would move up a place.
pub(super) fn check_column(text: &str) -> Result<()> {
    let lines = (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.starts_with('#'));
    let (mut above, mut gap, mut started) = (None, None, false);
    for (number, line) in lines {
        let cells = cells_of(line);
        if cells.is_empty() {
            // Above the numbers a blank line belongs to the title, but an empty cell does not.
            gap = gap.or((started || line.contains('"')).then_some(number));
        } else if !is_row(without_comment(line)) {
            let ends_in_number =
                cells.len() == 2 && is_value(cells[1]) && !line.contains([',', ';']);
            above = ends_in_number.then_some((number, line));
        } else if let Some(gap) = gap {
            return Err(at(gap, "it is empty, so a value of the column may be missing")
                .with_help("remove the line, or write 0"));
        } else if let Some((number, line)) = above {
            return Err(about(number, line, "could be a title or the first value")
                .with_help("put # before a title"));
        } else {
            started = true;
        }
    }
    Ok(())
}

fn is_group(text: &str) -> bool {
    text.len() == 3 && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a thin space may stand between thousands, where spaces separate the cells too.
fn has_grouped_digits(line: &str) -> bool {
    line.match_indices(THIN_SPACES).any(|(i, space)| {
        let next = line[i + space.len()..].split(|c: char| !c.is_ascii_digit()).next();
        line[..i].ends_with(|c: char| c.is_ascii_digit()) && next.is_some_and(is_group)
    })
}

/// The cell with a decimal point and no marks between thousands, if it can be read in one way only.
fn plain_number(line: usize, cell: &str, separator: Separator) -> Result<Cow<'_, str>> {
    // Where semicolons separate, a point may group thousands.
    let is_mark = |c: char| {
        matches!(c, ',' | ';' | '\'' | '’')
            || c.is_whitespace()
            || c == '.' && separator == Separator::Semicolon
    };
    let Some(mark) = cell.chars().find(|&c| is_mark(c)).filter(|_| looks_numeric(cell)) else {
        return Ok(cell.into());
    };
    let parts: Vec<&str> = cell.split(mark).collect();
    let head = parts[0].trim_start_matches(['+', '-']);
    let is_grouped = (1..=3).contains(&head.len())
        && !head.starts_with('0')
        && parts[1..].iter().all(|part| is_group(part));
    let is_decimal = matches!(mark, ',' | '.') && parts.len() == 2 && !parts[1].contains(is_mark);
    match (is_grouped, is_decimal) {
        (true, true) => {
            Err(about(line, cell, "has an ambiguous separator: decimal, or between thousands")
                .with_help(
                    "write it with no mark between thousands, or with another number of decimals",
                ))
        }
        // A plain space or a semicolon is likelier to be a separator that was meant for the row.
        (true, false) if !matches!(mark, ' ' | '\t' | ';') => Ok(parts.concat().into()),
        (false, true) => Ok(parts.join(".").into()),
        _ => Err(ambiguous(line, cell)),
    }
}
