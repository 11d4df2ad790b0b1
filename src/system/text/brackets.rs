//! Tables in brackets: JSON, and what numpy, PARI/GP, MATLAB and Mathematica print.
//!
//! A row ends at a closing bracket or a semicolon. A line end is white space, because numpy wraps
//! long rows.

use super::number::looks_numeric;
use super::table::{Line, Table, about, ambiguous, at};
use crate::Result;

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];

/// Where the table begins on this line, if it does: at a bracket that only a name precedes, as in
/// `A = array([`, `%1 = [` or `{"matrix": [`, and that only numbers and brackets follow.
fn opening(line: &str) -> Option<&str> {
    let start = line.find('[').or_else(|| line.find(OPENING))?;
    let name = line[..start].rsplit(['=', ':']).next()?.trim();
    let is_call = match name.strip_suffix('(') {
        Some(function) => function.chars().all(|c| c.is_alphabetic() || c == '.'),
        None => name.is_empty() || name == "Mat",
    };
    let inside =
        line[start..].trim_start_matches(|c: char| OPENING.contains(&c) || c.is_whitespace());
    let is_title = || {
        let first_row = inside.split(CLOSING).next().unwrap_or(inside);
        first_row.split_whitespace().any(|word| matches!(word, "x" | "×" | "by"))
    };
    let is_data = inside.is_empty() || looks_numeric(inside) && !is_title();
    (is_call && is_data).then(|| &line[start..])
}

/// Whether a bracket opens the table before any line begins with a number. A title may, so a few
/// lines are looked at.
pub(super) fn are_used<'a>(lines: impl Iterator<Item = Line<'a>>) -> bool {
    let is_row =
        |line: &str| line.split([' ', '\t', ',', ';']).all(|w| w.is_empty() || looks_numeric(w));
    let mut lines = lines.map(|(_, line)| line);
    let first = lines.find(|line| opening(line).is_some() || is_row(line));
    first.and_then(opening).is_some()
}

pub(super) fn read<'a>(mut lines: impl Iterator<Item = Line<'a>>, table: &mut Table) -> Result<()> {
    let mut reader = Reader::default();
    let mut last = 0;
    for (number, line) in lines.by_ref() {
        // A lone brace opens a JSON object, unless a row follows it.
        let before = opening(line).map_or(line, |rest| &line[..line.len() - rest.len()]);
        if before.matches("\":").count() > usize::from(before.len() < line.len()) {
            let help = "give the array alone, and the modulus with --modulus";
            return Err(at(number, "this JSON object holds more than the array").with_help(help));
        }
        if let Some(rest) = opening(line).filter(|&rest| rest != "{") {
            reader.line(number, rest, table)?;
            last = number;
            break;
        }
    }
    for (number, line) in lines {
        reader.line(number, line, table)?;
        last = number;
    }
    if reader.depth > 0 {
        return Err(at(last, "a bracket is still open at the end"));
    }
    Ok(())
}

#[derive(Default)]
struct Reader {
    depth: usize,
    /// Whether the open row has a cell, and whether a comma has followed it.
    after_cell: bool,
    after_comma: bool,
    /// Whether commas separate the cells, once two have been seen in a row.
    uses_commas: Option<bool>,
}

impl Reader {
    fn line(&mut self, number: usize, line: &str, table: &mut Table) -> Result<()> {
        let mut rest = line;
        while let Some(c) = rest.chars().next() {
            let mut len = c.len_utf8();
            match c {
                _ if c.is_whitespace() || c == '~' => {}
                ',' if self.after_cell && self.after_comma => {
                    return Err(at(number, "a value is missing between two commas"));
                }
                ',' => self.after_comma = true,
                _ if OPENING.contains(&c) && self.after_cell => {
                    return Err(at(number, "a bracket opens in the middle of a row"));
                }
                _ if OPENING.contains(&c) => self.depth += 1,
                _ if CLOSING.contains(&c) || c == ';' => {
                    self.depth = self.depth.saturating_sub(usize::from(c != ';'));
                    self.after_cell = false;
                    table.end_row()?;
                }
                // The end of numpy's array(…, shape=(2, 2), dtype=int64).
                _ if self.depth == 0
                    && (rest.starts_with("dtype=") || rest.starts_with("shape=")) =>
                {
                    break;
                }
                _ if self.depth == 0 => return Err(about(number, rest, "is outside the brackets")),
                _ => {
                    let ends = |c: char| c.is_whitespace() || ",;[](){}".contains(c);
                    len = rest.find(ends).unwrap_or(rest.len());
                    if self.after_cell
                        && *self.uses_commas.get_or_insert(self.after_comma) != self.after_comma
                    {
                        return Err(ambiguous(number, line));
                    }
                    table.cell(number, rest[..len].trim_matches(['"', '\'']))?;
                    (self.after_cell, self.after_comma) = (true, false);
                }
            }
            rest = &rest[len..];
        }
        Ok(())
    }
}
