//! Input as people have it. Every file is decoded here, and every table is split here.

mod brackets;
mod delimited;
mod number;
mod polynomial;
mod table;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use num_bigint::BigUint;

pub(super) use number::integer;
pub(super) use polynomial::polynomial;
pub(super) use table::read_table;

use super::System;
use crate::algebra::MAX_PRIME_DIGITS;
use crate::{Error, Result};

/// The largest file of a system, of starts or of factors: 64 MiB.
pub const MAX_TEXT_BYTES: usize = 64 << 20;
/// The largest file that [`read_numbers`] takes: 512 MiB.
pub const MAX_NUMBERS_BYTES: usize = 512 << 20;
/// The most values in any table.
const MAX_VALUES: usize = 1 << 24;

pub(super) fn check_size(len: usize, limit: usize) -> Result<()> {
    if len > limit {
        let message = format!("the text is longer than the limit of {} MiB", limit >> 20);
        return Err(Error::invalid(message));
    }
    Ok(())
}

/// The text in `bytes`, with line feeds for line ends and ASCII for signs and digits.
///
/// A byte-order mark settles the encoding. Without one, zero bytes mean UTF-16, and what is not
/// UTF-8 is read as Windows-1252: digits are the same in every code page, so a wrong guess there
/// can only garble a title or cause an error.
pub(super) fn decode(bytes: &[u8], limit: usize) -> Result<String> {
    check_size(bytes.len(), limit)?;
    let zeros =
        |parity| bytes.iter().skip(parity).step_by(2).take(512).filter(|&&b| b == 0).count();
    let encoding = match (Encoding::for_bom(bytes), zeros(0), zeros(1)) {
        (Some((marked, _)), ..) => marked,
        (None, even, odd) if odd > 4 * even => UTF_16LE,
        (None, even, odd) if even > 4 * odd => UTF_16BE,
        _ if std::str::from_utf8(bytes).is_ok() => UTF_8,
        _ => WINDOWS_1252,
    };
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\0') || bytes.starts_with(b"\x93NUMPY") {
        return Err(Error::invalid("the file is not text in UTF-8 or UTF-16")
            .with_help("save it as CSV; in numpy, with savetxt"));
    }
    let mut chars = text.chars().peekable();
    let mut plain = String::with_capacity(text.len());
    while let Some(c) = chars.next() {
        match c {
            '\r' if chars.peek() == Some(&'\n') => {}
            '\r' => plain.push('\n'),
            // Marks of byte order and direction, zero-width spaces and the end of a DOS file.
            '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{1a}' => {}
            c => plain.push(ascii(c)),
        }
    }
    Ok(plain)
}

/// The ASCII for the minus sign, for the dashes that word processors put in its place, and for the
/// full-width digits and signs of East Asian keyboards.
fn ascii(c: char) -> char {
    match c {
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
        c => c,
    }
}

/// The rows of an integer matrix.
pub(super) fn matrix(text: &str) -> Result<Vec<Vec<i128>>> {
    let max = System::MAX_DIMENSION;
    let mut entries = Vec::new();
    let shape = read_table(text, |cell| {
        if entries.len() == max * max {
            return Err(format!("is past the limit of {max} × {max} entries"));
        }
        entries.push(integer(cell)?);
        Ok(())
    })?;
    if shape.rows != shape.columns {
        return Err(Error::invalid(format!("the matrix is not square: {shape}"))
            .with_help("rows and columns must have no numeric labels"));
    }
    Ok(entries.chunks(shape.columns).map(<[_]>::to_vec).collect())
}

/// Reads up to 2^24 finite numbers in one row or one column, from a file in any form that
/// [`System::from_bytes`] takes for a matrix.
///
/// ```
/// let weights = anosov::system::read_numbers(b"weight\r\n0.25\r\n7.5e-1\r\n")?;
/// assert_eq!(weights, [0.25, 0.75]);
/// # Ok::<(), anosov::Error>(())
/// ```
///
/// # Errors
///
/// With the line and the cause, if the text is malformed, ambiguous or past a limit.
pub fn read_numbers(bytes: &[u8]) -> Result<Vec<f64>> {
    let mut numbers = Vec::new();
    let text = decode(bytes, MAX_NUMBERS_BYTES)?;
    let shape = read_table(&text, |cell| {
        numbers.push(number::real(cell)?);
        Ok(())
    })?;
    if shape.rows > 1 && shape.columns > 1 {
        let message = format!("the numbers must be in one row or one column, but {shape}");
        return Err(Error::invalid(message).with_help("a decimal comma splits a number: write 0.5"));
    }
    if shape.columns == 1 {
        delimited::check_column(&text)?;
    }
    Ok(numbers)
}

/// Reads natural numbers of up to 2500 digits in one row or one column, such as the primes for
/// [`Factoring::with_factors`](super::Factoring::with_factors).
///
/// # Errors
///
/// With the line and the cause, if the text is malformed, ambiguous or past a limit.
pub fn read_integers(bytes: &[u8]) -> Result<Vec<BigUint>> {
    let mut numbers = Vec::new();
    let shape = read_table(&decode(bytes, MAX_TEXT_BYTES)?, |cell| {
        if cell.len() > MAX_PRIME_DIGITS {
            return Err(format!("has more than {MAX_PRIME_DIGITS} digits"));
        }
        numbers.push(cell.parse().map_err(|_| "is no natural number")?);
        Ok(())
    })?;
    if shape.rows > 1 && shape.columns > 1 {
        let message = format!("the numbers must be in one row or one column, but {shape}");
        return Err(Error::invalid(message));
    }
    Ok(numbers)
}
