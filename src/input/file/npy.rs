//! Arrays in NumPy's `.npy` format.

use std::fmt::Write;

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use super::purpose::Purpose;
use super::sink::Sink;
use crate::{Error, Result};

/// The header of an array of numbers takes 128 bytes, and this leaves room for other writers.
const MAX_HEADER_BYTES: usize = 4096;

pub(super) struct Npy<'a> {
    data: &'a [u8],
    rows: usize,
    columns: usize,
    is_column_major: bool,
    type_char: TypeChar,
    item_bytes: usize,
    is_big_endian: bool,
}

impl<'a> Npy<'a> {
    pub(super) fn new(bytes: &'a [u8], purpose: Purpose) -> Result<Self> {
        let unsupported = || {
            Error::invalid("the .npy file does not hold a plain array of integers or floats")
                .with_help("save it with numpy.save, after astype(float) or astype(int)")
        };
        let mut data = bytes;
        let header = has_simple_header(bytes).then(|| NpyHeader::from_reader(&mut data).ok());
        let header = header.flatten().ok_or_else(unsupported)?;
        let DType::Plain(item) = header.dtype() else { return Err(unsupported()) };
        let (type_char, item_bytes) = (item.type_char(), item.size_field() as usize);
        if !matches!(
            (type_char, item_bytes),
            (TypeChar::Int | TypeChar::Uint, 1 | 2 | 4 | 8) | (TypeChar::Float, 2 | 4 | 8)
        ) {
            return Err(unsupported());
        }

        let mut axes = header.shape().to_vec();
        if axes.len() > 2 {
            axes.retain(|&len| len != 1);
        }
        let (rows, columns) = match axes[..] {
            [] => (1, 1),
            [len] => (1, len),
            [rows, columns] => (rows, columns),
            _ => {
                return Err(Error::invalid(format!(
                    "the array has {} axes, not 1 or 2",
                    axes.len()
                )));
            }
        };
        let counted = if purpose.is_real() { rows.max(columns) } else { rows * columns };
        if counted > purpose.max_numbers() as u64 {
            return Err(Error::invalid(purpose.past_limit()));
        }
        let (expected, found) = (rows * columns * item_bytes as u64, data.len());
        if expected != found as u64 {
            let message = format!("the array needs {expected} bytes of data, but has {found}");
            return Err(Error::invalid(message));
        }
        Ok(Self {
            data,
            rows: if columns == 0 { 0 } else { rows as usize },
            columns: columns as usize,
            is_column_major: header.order() == Order::Fortran,
            type_char,
            item_bytes,
            is_big_endian: item.endianness() == Endianness::Big,
        })
    }

    /// The rows and the columns.
    pub(super) fn shape(&self) -> (usize, usize) {
        (self.rows, self.columns)
    }

    /// Hands over each item as exact text, so that it gets the same checks as any other cell.
    pub(super) fn read(&self, sink: &mut impl Sink) -> Result<()> {
        let mut text = String::new();
        for row in 0..self.rows {
            for column in 0..self.columns {
                let index = match self.is_column_major {
                    true => column * self.rows + row,
                    false => row * self.columns + column,
                };
                text.clear();
                self.write_item(index, &mut text).expect("a string accepts any text");
                sink.cell(0, &text)?;
            }
            sink.end_row()?;
        }
        Ok(())
    }

    fn write_item(&self, index: usize, text: &mut String) -> std::fmt::Result {
        let bytes = self.data[index * self.item_bytes..][..self.item_bytes].iter();
        let append = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.is_big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) };
        let unused = 64 - 8 * self.item_bytes;
        let value = match (self.type_char, self.item_bytes) {
            (TypeChar::Uint, _) => return write!(text, "{bits}"),
            (TypeChar::Int, _) => return write!(text, "{}", (bits << unused) as i64 >> unused),
            (_, 2) => half_to_f64(bits),
            (_, 4) => f32::from_bits(bits as u32).into(),
            _ => f64::from_bits(bits),
        };
        // The shortest digits of a large float are not its exact value as an integer.
        if value.fract() == 0.0 { write!(text, "{value:.1}") } else { write!(text, "{value:?}") }
    }
}

/// Whether the header is short and flat, with a size that fits 64 bits. `npyz` trusts all three.
fn has_simple_header(bytes: &[u8]) -> bool {
    let (len, rest) = match *bytes {
        [_, _, _, _, _, _, 1, _, a, b, ref rest @ ..] => (u32::from_le_bytes([a, b, 0, 0]), rest),
        [_, _, _, _, _, _, _, _, a, b, c, d, ref rest @ ..] => {
            (u32::from_le_bytes([a, b, c, d]), rest)
        }
        _ => return false,
    };
    let header = rest.get(..len as usize).filter(|header| header.len() <= MAX_HEADER_BYTES);
    header.and_then(|header| str::from_utf8(header).ok()).is_some_and(|header| {
        let mut numbers = header.split(|c: char| !c.is_ascii_digit()).filter(|n| !n.is_empty());
        let size =
            numbers.try_fold(1u64, |size, n| size.checked_mul(n.parse::<u64>().ok()?.max(1)));
        header.matches(['{', '(', '[']).count() == 2 && size.is_some()
    })
}

/// The value of an IEEE 754 binary16: a sign, 5 bits of exponent and 10 bits of fraction.
fn half_to_f64(bits: u64) -> f64 {
    let (exponent, fraction) = (bits >> 10 & 31, bits & 1023);
    let size = match exponent {
        31 if fraction == 0 => f64::INFINITY,
        31 => f64::NAN,
        0 => fraction as f64,
        _ => ((1024 + fraction) << (exponent - 1)) as f64,
    } / f64::from(1 << 24);
    if bits >> 15 == 0 { size } else { -size }
}
