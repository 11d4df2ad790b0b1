//! Writes hexadecimal floating-point literals as decimal ones.
//!
//! Our files use `0x1p-24f`, which is exact and easy to read. WESL 0.6, which compiles the shaders
//! of Bevy 0.20, takes its exponent as a power of 16 and reports no error.

/// The same source, with a decimal literal of the same value for each hexadecimal `f32` literal.
pub(super) fn to_decimal(source: &str) -> String {
    let mut parts = source.split("0x");
    let mut text = String::from(parts.next().unwrap_or_default());
    for part in parts {
        match read(part) {
            Some((value, rest)) => text.extend([&format!("{value:e}f"), rest]),
            None => text.extend(["0x", part]),
        }
    }
    text
}

/// The value of a literal such as `1.8p-3f` at the start of `text`, and the text after it.
fn read(text: &str) -> Option<(f64, &str)> {
    let (mantissa, rest) = text.split_once('p')?;
    let (exponent, rest) = rest.split_once('f')?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = u32::from_str_radix(&[whole, fraction].concat(), 16).ok()?;
    let exponent = exponent.parse::<i64>().ok()? - 4 * fraction.len() as i64;
    let power_of_two = f64::from_bits(((1023 + exponent) as u64) << 52);
    Some((f64::from(digits) * power_of_two, rest))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generator::Recurrence;

    #[test]
    fn literals_keep_their_values_and_integers_stay() {
        assert_eq!(
            to_decimal("0xffu * p + 0x1p-3f * f(0x1.fffffep31f, 0x1p22f) & 0x7fu"),
            "0xffu * p + 1.25e-1f * f(4.29496704e9f, 4.194304e6f) & 0x7fu"
        );
    }

    #[test]
    fn the_module_has_only_integers_in_hexadecimal() {
        for rest in crate::wgsl::module(&Recurrence::k8()).split("0x").skip(1) {
            let after = rest.trim_start_matches(|c: char| c.is_ascii_hexdigit());
            assert!(!after.starts_with(['.', 'p']), "0x{}", rest.lines().next().unwrap());
        }
    }
}
