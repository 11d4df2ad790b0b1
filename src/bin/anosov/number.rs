//! Whole numbers as people type them: `100_000`, `1e8`, `2.5e3`, `2^30`, `2**64-1`, `0xff`.

use anosov::Seed;
use num_bigint::BigUint;

/// The largest number has this many bits, so that no argument takes long to expand.
const MAX_BITS: u64 = 1 << 16;

pub fn integer(text: &str) -> Result<BigUint, String> {
    let text = text.trim().replace('_', "").replace("**", "^").replace('−', "-").to_lowercase();
    if text.starts_with('-') {
        return Err("it must not be negative".into());
    }
    let value = if let Some(hexadecimal) = text.strip_prefix("0x") {
        digits(hexadecimal, 16)?
    } else if let Some((base, rest)) = text.split_once('^') {
        let (exponent, offset) = rest.split_at(rest.find(['+', '-']).unwrap_or(rest.len()));
        let power = power(&digits(base, 10)?, &digits(exponent, 10)?)?;
        match offset.split_at_checked(1) {
            None => power,
            Some(("+", term)) => power + digits(term, 10)?,
            Some((_, term)) if digits(term, 10)? > power => {
                return Err("it must not be negative".into());
            }
            Some((_, term)) => power - digits(term, 10)?,
        }
    } else {
        decimal(text.strip_prefix('+').unwrap_or(&text))?
    };
    if value.bits() > MAX_BITS { Err(too_large()) } else { Ok(value) }
}

pub fn count(text: &str) -> Result<u64, String> {
    integer(text)?.try_into().map_err(|_| "the largest is 2^64 − 1".into())
}

pub fn seed(text: &str) -> Result<Seed, String> {
    integer(text)?.to_string().parse().map_err(|_| "the largest seed is 2^256 − 1".into())
}

/// Digits with an optional fraction and exponent, read exactly and not through a float.
fn decimal(text: &str) -> Result<BigUint, String> {
    let (significand, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let (whole, fraction) = significand.split_once('.').unwrap_or((significand, ""));
    let ten = BigUint::from(10u8);
    let mut numerator = digits(&format!("{whole}{fraction}"), 10)?;
    let mut denominator = power(&ten, &fraction.len().into())?;
    match exponent.strip_prefix('-') {
        Some(exponent) => denominator *= power(&ten, &digits(exponent, 10)?)?,
        None => {
            numerator *= power(&ten, &digits(exponent.strip_prefix('+').unwrap_or(exponent), 10)?)?
        }
    }
    if &numerator % &denominator != BigUint::ZERO {
        return Err("it must be a whole number".into());
    }
    if fraction == "000" && !text.contains('e') {
        return Err(format!(
            "the point could separate thousands or decimals; write {whole}000 or {whole}"
        ));
    }
    Ok(numerator / denominator)
}

fn digits(text: &str, radix: u32) -> Result<BigUint, String> {
    let plain = text.chars().all(|c| c.is_digit(radix));
    let value = plain.then(|| BigUint::parse_bytes(text.as_bytes(), radix)).flatten();
    value.ok_or_else(|| "it is no number such as 1000, 100_000, 1e8 or 2^30".into())
}

fn power(base: &BigUint, exponent: &BigUint) -> Result<BigUint, String> {
    let exponent = u32::try_from(exponent).map_err(|_| too_large())?;
    if base.bits().saturating_sub(1) * u64::from(exponent) > MAX_BITS {
        return Err(too_large());
    }
    Ok(base.pow(exponent))
}

fn too_large() -> String {
    format!("it is too large, with more than {MAX_BITS} bits")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_read_as_people_type_them() {
        let cases = [
            ("0", 0),
            ("100_000", 100_000),
            ("1e8", 100_000_000),
            ("2.5E+3", 2500),
            ("1500e-2", 15),
            ("3.0", 3),
            ("2^30", 1_073_741_824),
            ("2**64-1", u64::MAX),
            ("10^3+7", 1007),
            ("0xff", 255),
            ("9.007199254740993e15", 9_007_199_254_740_993),
        ];
        for (text, value) in cases {
            assert_eq!(count(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn a_wrong_count_is_refused_with_its_cause() {
        let cases = [
            ("-1", "negative"),
            ("2^3-9", "negative"),
            ("1.5", "whole"),
            ("1e-3", "whole"),
            ("1.000", "thousands"),
            ("2^64", "largest"),
            ("1e999999999", "too large"),
            ("9^99999999999999", "too large"),
            ("1,000", "no number"),
            ("", "no number"),
            ("2^-1", "no number"),
            ("nan", "no number"),
        ];
        for (text, cause) in cases {
            assert!(count(text).unwrap_err().contains(cause), "{text}");
        }
    }
}
