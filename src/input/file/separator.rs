//! Splits a line into cells.

use super::cell::{self, Kind};
use super::lines::Line;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Separator {
    /// Each occurrence of this byte ends a cell, so a cell may be empty.
    Byte(u8),
    /// Any run of tabs and spaces, because columns are often aligned with both.
    Tabs,
    /// Any run of white space.
    Spaces,
    /// The line is one cell.
    Nothing,
}

pub(super) const COMMA: Separator = Separator::Byte(b',');
pub(super) const SEMICOLON: Separator = Separator::Byte(b';');
pub(super) const TAB: Separator = Separator::Byte(b'\t');

impl Separator {
    /// The separator that a line appears to use. Quoted text does not count.
    pub(super) fn of(line: Line) -> Self {
        let bare = line.head().split('"').step_by(2).collect::<Vec<_>>().join("0");
        if bare.contains(';') {
            SEMICOLON
        } else if bare.contains('|') {
            Self::Byte(b'|')
        } else if bare.contains('\t') && !bare.contains(",\t") && !bare.contains("\t,") {
            Self::Tabs
        } else if bare.contains(',') {
            COMMA
        } else if bare.contains(char::is_whitespace) {
            Self::Spaces
        } else {
            Self::Nothing
        }
    }

    /// The cells without their quotes, including the empty ones.
    pub(super) fn split(self, line: &str) -> impl Iterator<Item = &str> + Clone {
        self.split_quoted(line).map(unquote)
    }

    /// The cells with their quotes. A separator inside quotes is text.
    pub(super) fn split_quoted(self, line: &str) -> impl Iterator<Item = &str> + Clone {
        let mut unread = Some(line);
        std::iter::from_fn(move || {
            let (cell, rest) = self.first_cell(unread?)?;
            unread = rest;
            Some(cell.trim())
        })
    }

    /// How many cells there are, up to the last one that is not empty.
    pub(super) fn width(self, line: &str) -> usize {
        let filled = (1..).zip(self.split(line)).filter(|(_, cell)| !cell.is_empty());
        filled.last().map_or(0, |(width, _)| width)
    }

    fn first_cell(self, text: &str) -> Option<(&str, Option<&str>)> {
        let is_blank = |c: char| match self {
            Self::Tabs => matches!(c, '\t' | ' '),
            _ => c.is_whitespace(),
        };
        let mut in_quotes = false;
        match self {
            Self::Nothing => Some((text, None)),
            Self::Byte(separator) => {
                for (i, &byte) in text.as_bytes().iter().enumerate() {
                    in_quotes ^= byte == b'"';
                    if byte == separator && !in_quotes {
                        return Some((&text[..i], Some(&text[i + 1..])));
                    }
                }
                Some((text, None))
            }
            Self::Tabs | Self::Spaces => {
                let text = text.trim_start_matches(is_blank);
                for (i, c) in text.char_indices() {
                    in_quotes ^= c == '"';
                    if is_blank(c) && !in_quotes && !continues_number(&text[..i], &text[i..]) {
                        return Some((&text[..i], Some(&text[i..])));
                    }
                }
                (!text.is_empty()).then_some((text, None))
            }
        }
    }
}

/// Whether the space at the start of `rest` is inside a number, as in `50 %` or PARI/GP's
/// `1.0 E-5`.
pub(super) fn continues_number(before: &str, rest: &str) -> bool {
    let mut after = rest.chars();
    match (after.next(), after.next()) {
        (Some(space), Some('%')) if space != '\t' => {
            before.ends_with(|c: char| c.is_ascii_digit()) && !before.contains('%')
        }
        (Some(' '), Some('E')) => {
            cell::starts_like_number(after.as_str())
                && before.contains('.')
                && !before.contains('E')
                && cell::kind(before) == Kind::Number
        }
        _ => false,
    }
}

/// A spreadsheet marks a number that it keeps as text with one apostrophe, so that is dropped too.
pub(super) fn unquote(cell: &str) -> &str {
    match cell.as_bytes() {
        [b'"', .., b'"'] => cell.trim_matches(['"', '\'']).trim(),
        [b'\'', ..] => cell.trim_matches('\'').trim(),
        _ => cell,
    }
}

/// The cells of a line that are not empty, split by the line's own separator.
pub(super) fn filled_cells(line: Line<'_>) -> impl Iterator<Item = &str> + Clone {
    Separator::of(line).split(line.text).filter(|cell| !cell.is_empty())
}
