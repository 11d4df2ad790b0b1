//! A polynomial as people write it: sums, products and powers, with parentheses.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::limits::{MAX_DIMENSION, MAX_ENTRY_DIGITS};
use super::quote::quoted;
use super::unicode::ascii;
use crate::{Error, Result};

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const VARIABLES: [&str; 5] = ["x", "X", "λ", "lambda", "\\lambda"];
const TIMES: [&str; 5] = ["*", "·", "⋅", "×", "\\cdot"];
/// The deepest nesting of parentheses, which bounds the parser's recursion.
const MAX_DEPTH: usize = 32;

/// The coefficients of a polynomial, the constant first. There is at least one.
type Coefficients = Vec<BigInt>;

/// Expands the polynomial in `source`, which may end in `= 0`.
pub(crate) fn parse(source: &str) -> Result<Coefficients> {
    let text: String = source.chars().map(ascii).collect();
    let equation = text.split_once('=').filter(|(_, right)| right.trim() == "0");
    let mut parser = Parser(equation.map_or(&text, |(left, _)| left));
    parser.whole().map_err(|expected| {
        let place = match parser.0.trim() {
            "" => "its end".into(),
            rest => quoted(rest),
        };
        Error::invalid(format!("the polynomial needs {expected} at {place}"))
            .with_help("write it like x^10 + x^9 - 2*x + 3, or like (x^2 - 3x + 1)(x - 1)")
    })
}

/// The text that is still to be read. An error says what should have come next.
struct Parser<'a>(&'a str);

impl<'a> Parser<'a> {
    fn is_next(&self, tokens: &[&str]) -> bool {
        tokens.iter().any(|token| self.0.trim_start().starts_with(token))
    }

    fn eat(&mut self, tokens: &[&str]) -> bool {
        let rest = self.0.trim_start();
        let after = tokens.iter().find_map(|token| rest.strip_prefix(token));
        self.0 = after.unwrap_or(rest);
        after.is_some()
    }

    /// The characters of a class that come next. They stay unread.
    fn peek(&mut self, class: impl Fn(char) -> bool) -> &'a str {
        self.0 = self.0.trim_start();
        &self.0[..self.0.find(|c| !class(c)).unwrap_or(self.0.len())]
    }

    fn whole(&mut self) -> Result<Coefficients, String> {
        let sum = self.sum(0)?;
        if self.0.trim().is_empty() { Ok(sum) } else { Err("+ or -".into()) }
    }

    fn sum(&mut self, depth: usize) -> Result<Coefficients, String> {
        let mut sum = Vec::new();
        while sum.is_empty() || self.is_next(&["+", "-"]) {
            self.eat(&["+"]);
            let minus = self.eat(&["-"]);
            let term = self.product(depth)?;
            sum.resize(sum.len().max(term.len()), BigInt::ZERO);
            for (total, coefficient) in sum.iter_mut().zip(term) {
                *total += if minus { -coefficient } else { coefficient };
            }
        }
        Ok(sum)
    }

    /// The sign for multiplication may be left out, except before a number.
    fn product(&mut self, depth: usize) -> Result<Coefficients, String> {
        let mut product = self.power(depth)?;
        while self.eat(&TIMES) || self.is_next(&VARIABLES) || self.is_next(&["("]) {
            product = multiply(&product, &self.power(depth)?)?;
        }
        Ok(product)
    }

    fn power(&mut self, depth: usize) -> Result<Coefficients, String> {
        let base = self.base(depth)?;
        let exponent = self.exponent()?;
        let mut power = vec![1.into()];
        for bit in (0..usize::BITS - exponent.leading_zeros()).rev() {
            power = multiply(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = multiply(&power, &base)?;
            }
        }
        Ok(power)
    }

    fn base(&mut self, depth: usize) -> Result<Coefficients, String> {
        if self.eat(&VARIABLES) {
            return Ok(vec![0.into(), 1.into()]);
        }
        if self.eat(&["("]) {
            if depth == MAX_DEPTH {
                return Err(format!("at most {MAX_DEPTH} levels of parentheses"));
            }
            let sum = self.sum(depth + 1)?;
            return if self.eat(&[")"]) { Ok(sum) } else { Err("+, - or )".into()) };
        }
        let digits = self.peek(|c| c.is_ascii_digit());
        if digits.len() > MAX_ENTRY_DIGITS as usize {
            return Err(shorter_coefficients());
        }
        self.0 = &self.0[digits.len()..];
        Ok(vec![digits.parse().map_err(|_| "an integer, x or λ")?])
    }

    fn exponent(&mut self) -> Result<usize, String> {
        let has_operator = self.eat(&["^", "**"]);
        let is_braced = has_operator && self.eat(&["{"]);
        let written = self
            .peek(|c| if has_operator { c.is_ascii_digit() } else { SUPERSCRIPTS.contains(&c) });
        if !has_operator && written.is_empty() {
            return Ok(1);
        }
        let digit = |c: char| match SUPERSCRIPTS.iter().position(|&s| s == c) {
            Some(value) => char::from(b'0' + value as u8),
            None => c,
        };
        let exponent = written.chars().map(digit).collect::<String>().parse().ok();
        let exponent = exponent.filter(|&n| n <= MAX_DIMENSION).ok_or_else(lower_degree)?;
        self.0 = &self.0[written.len()..];
        if is_braced && !self.eat(&["}"]) {
            return Err("}".into());
        }
        Ok(exponent)
    }
}

fn multiply(f: &[BigInt], g: &[BigInt]) -> Result<Coefficients, String> {
    let degree = f.len() + g.len() - 2;
    if degree > MAX_DIMENSION {
        return Err(lower_degree());
    }
    let mut product = vec![BigInt::ZERO; degree + 1];
    for (i, a) in f.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
        product[i..].iter_mut().zip(g).for_each(|(sum, b)| *sum += a * b);
    }
    let bound = BigUint::from(10u128.pow(MAX_ENTRY_DIGITS));
    if product.iter().any(|c| *c.magnitude() >= bound) {
        return Err(shorter_coefficients());
    }
    Ok(product)
}

fn lower_degree() -> String {
    format!("a degree from 0 to {MAX_DIMENSION}")
}

fn shorter_coefficients() -> String {
    format!("coefficients of at most {MAX_ENTRY_DIGITS} digits")
}
