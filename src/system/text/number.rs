//! One number. An error is the end of a sentence that begins with the cell.

use crate::system::System;

/// Whether a cell is meant as a number, though it may not be one. Anything else can be a title.
pub(super) fn looks_numeric(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['"', '\'', '+', '-', '.']);
    let special = ["nan", "inf", "infinity", "na", "n/a", "null"];
    unsigned.starts_with(|c: char| c.is_ascii_digit())
        || special.iter().any(|word| unsigned.eq_ignore_ascii_case(word))
        || is_spreadsheet_error(unsigned)
}

/// Whether the text begins with what a spreadsheet saves in place of a value that it lacks.
pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    let errors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!"];
    errors.iter().any(|error| text.starts_with(error))
}

fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn not_a_number(cell: &str) -> String {
    match cell {
        "..." | "…" => "stands for values that were left out when this was printed".into(),
        _ => "is not a number".into(),
    }
}

/// An integer, which may be written `3.0` or `3e+00`. The value is exact: no float is involved.
pub(in crate::system) fn integer(cell: &str) -> Result<i128, String> {
    let fraction = || "is a fraction, where an integer is needed".to_string();
    let too_long = || format!("has more than {} digits", System::MAX_DIGITS);
    if cell.contains('/') && cell.ends_with(|c: char| c.is_ascii_digit()) {
        return Err(fraction());
    }
    let unsigned = cell.strip_prefix(['+', '-']).unwrap_or(cell);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent: i32 = exponent.parse().map_err(|_| not_a_number(cell))?;
    if !is_digits(whole) || !is_digits(decimals) || whole.len() + decimals.len() == 0 {
        return Err(not_a_number(cell));
    }

    let digits = [whole, decimals].concat();
    let significant = digits.trim_matches('0');
    if significant.is_empty() {
        return Ok(0);
    }
    let shift = i64::from(exponent) - decimals.len() as i64;
    let zeros = shift + (digits.len() - digits.trim_end_matches('0').len()) as i64;
    if zeros < 0 {
        return Err(fraction());
    }
    if significant.len() as i64 + zeros > System::MAX_DIGITS.into() {
        return Err(too_long());
    }
    if shift > 0 && !decimals.is_empty() {
        return Err("may have been rounded by a spreadsheet; write all its digits".into());
    }
    let size = significant.parse::<i128>().map_err(|_| too_long())? * 10i128.pow(zeros as u32);
    Ok(if cell.starts_with('-') { -size } else { size })
}

/// A finite number, which may be a fraction like `1/3`.
pub(super) fn real(cell: &str) -> Result<f64, String> {
    let parse = |text: &str| text.parse::<f64>().map_err(|_| not_a_number(cell));
    let value = match cell.split_once('/') {
        Some((top, bottom)) => parse(top)? / parse(bottom)?,
        None => parse(cell)?,
    };
    if value.is_finite() { Ok(value) } else { Err("is not finite".into()) }
}
