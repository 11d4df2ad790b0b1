//! Rewrites a number without the marks of its locale or its program.

use std::borrow::Cow;

use super::cell::{self, Kind};
use super::lines::{about, ambiguous};
use crate::Result;

/// Whether the text could be the three digits after a mark between thousands.
pub(super) fn is_group(text: &str) -> bool {
    text.len() == 3 && cell::is_digits(text)
}

/// The cell with a decimal point, `e` for the exponent and no marks between thousands. Text that
/// is not meant as a number is unchanged.
///
/// `point_may_group` says that the file comes from a locale that writes a thousand as `1.000`.
pub(super) fn plain(line: usize, text: &str, point_may_group: bool) -> Result<Cow<'_, str>> {
    let is_plain = |byte: u8| {
        matches!(byte, b'0'..=b'9' | b'+' | b'-' | b'e') || byte == b'.' && !point_may_group
    };
    if text.bytes().all(is_plain) {
        return Ok(text.into());
    }
    match cell::call(text) {
        Some(("Mod", _)) => Ok(text.into()),
        Some(("Fraction", parts)) => Ok(parts.replace(", ", "/").into()),
        Some((_, number)) => Ok(number.into()),
        None if cell::kind(text) == Kind::Number => {
            // The exponents of Fortran, PARI/GP and Mathematica.
            let number = text.replace(['d', 'D'], "e").replace(" E", "e").replace("*^", "e");
            let (number, percent) = number.split_at(number.trim_end_matches('%').len());
            Ok((without_marks(line, number.trim_end(), point_may_group)? + percent).into())
        }
        None if cell::starts_like_number(text) && text.contains([' ', '\t', ';']) => {
            if cell::has_letter(text) {
                Ok(text.into())
            } else {
                Err(ambiguous(line, text))
            }
        }
        None => Ok(text.into()),
    }
}

fn without_marks(line: usize, number: &str, point_may_group: bool) -> Result<String> {
    let is_mark = |c: char| matches!(c, '.' | ',' | '\'' | '’') || c.is_whitespace();
    let mut marks = number.chars().filter(|&c| is_mark(c));
    let Some(first) = marks.next() else { return Ok(number.into()) };
    let last = marks.next_back();
    let is_decimal = |mark| matches!(mark, '.' | ',');
    let only_points = number.chars().all(|c| c == '.' || !is_mark(c));
    if only_points && !point_may_group {
        return Ok(number.into());
    }
    let reading = match last {
        // Two kinds of marks, as in 1.234,5: the last one is decimal.
        Some(last) if last != first => number
            .rsplit_once(last)
            .filter(|_| is_decimal(last))
            .and_then(|(whole, decimals)| Some(ungrouped(whole, first)? + "." + decimals)),
        None if is_decimal(first) && ungrouped(number, first).is_some() => {
            let cause = "has an ambiguous separator: it could be decimal, or between thousands";
            return Err(about(line, number, cause).with_help(
                "write it with no mark between thousands, or with another number of decimals",
            ));
        }
        None if is_decimal(first) => Some(number.replace(',', ".")),
        _ => ungrouped(number, first),
    };
    reading.ok_or_else(|| ambiguous(line, number))
}

/// The digits alone, if `mark` stands between thousands.
fn ungrouped(number: &str, mark: char) -> Option<String> {
    let mut groups = number.split(mark);
    let head = groups.next()?.trim_start_matches(['+', '-']);
    let is_grouped =
        (1..=3).contains(&head.len()) && !head.starts_with('0') && groups.all(is_group);
    is_grouped.then(|| number.replace(mark, ""))
}
