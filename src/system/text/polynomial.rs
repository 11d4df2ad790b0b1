//! A polynomial as a sum of terms.

use num_bigint::BigInt;

use super::ascii;
use crate::system::{System, brief};
use crate::{Error, Result};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const VARIABLES: [&str; 5] = ["x", "X", "λ", "lambda", "\\lambda"];

/// The coefficients, the constant first. Terms of one degree add up, and `= 0` may follow.
pub(in crate::system) fn polynomial(source: &str) -> Result<Vec<BigInt>> {
    let text: String = source.chars().map(ascii).collect();
    let sum = text.split_once('=').filter(|(_, right)| right.trim() == "0");
    let mut parser = Parser(sum.map_or(&text, |(left, _)| left));
    parser.sum().map_err(|expected| {
        let place = match parser.0.trim() {
            "" => "its end".into(),
            rest => format!("`{}`", brief(rest)),
        };
        Error::invalid(format!("the polynomial needs {expected} at {place}"))
            .with_help("write it as a sum of terms, like x^10 + x^9 - 2*x + 3")
    })
}

/// The text that is still to be read. An error is what should have come next.
struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    fn eat(&mut self, tokens: &[&str]) -> bool {
        let rest = self.0.trim_start();
        let after = tokens.iter().find_map(|token| rest.strip_prefix(token));
        self.0 = after.unwrap_or(rest);
        after.is_some()
    }

    /// The characters of a class that come next, which stay unread.
    fn peek(&mut self, class: impl Fn(char) -> bool) -> &'a str {
        self.0 = self.0.trim_start();
        &self.0[..self.0.find(|c| !class(c)).unwrap_or(self.0.len())]
    }

    fn sum(&mut self) -> Result<Vec<BigInt>, String> {
        let mut coefficients = Vec::new();
        loop {
            let first = coefficients.is_empty();
            if !first && self.0.trim().is_empty() {
                return Ok(coefficients);
            }
            let plus = self.eat(&["+"]);
            let minus = self.eat(&["-"]);
            if !(plus || minus || first) {
                return Err("+ or -".into());
            }
            let (coefficient, degree) = self.term()?;
            if coefficients.len() <= degree {
                coefficients.resize(degree + 1, BigInt::ZERO);
            }
            coefficients[degree] += if minus { -coefficient } else { coefficient };
        }
    }

    fn term(&mut self) -> Result<(i128, usize), String> {
        let digits = self.peek(|c| c.is_ascii_digit());
        if digits.len() > System::MAX_DIGITS as usize {
            return Err(format!("a coefficient of at most {} digits", System::MAX_DIGITS));
        }
        self.0 = &self.0[digits.len()..];
        let coefficient = digits.parse().ok();
        let times = coefficient.is_some() && self.eat(&["*", "·", "⋅", "×"]);
        match (coefficient, self.eat(&VARIABLES)) {
            (_, true) => Ok((coefficient.unwrap_or(1), self.exponent()?)),
            (Some(_), false) if times => Err("x or λ".into()),
            (Some(constant), false) => Ok((constant, 0)),
            (None, false) => Err("an integer, x or λ".into()),
        }
    }

    fn exponent(&mut self) -> Result<usize, String> {
        let power = self.eat(&["^", "**"]);
        let braced = power && self.eat(&["{"]);
        let written =
            self.peek(|c| if power { c.is_ascii_digit() } else { SUPERSCRIPTS.contains(&c) });
        if !power && written.is_empty() {
            return Ok(1);
        }
        let digit = |c: char| match SUPERSCRIPTS.iter().position(|&s| s == c) {
            Some(value) => char::from(b'0' + value as u8),
            None => c,
        };
        let max = System::MAX_DIMENSION;
        let degree = written.chars().map(digit).collect::<String>().parse().ok();
        let degree = (degree.filter(|&degree| degree <= max))
            .ok_or_else(|| format!("a degree from 0 to {max}"))?;
        self.0 = &self.0[written.len()..];
        if braced && !self.eat(&["}"]) {
            return Err("}".into());
        }
        Ok(degree)
    }
}
