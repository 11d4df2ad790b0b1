//! Seeds, and the residues that they expand to.

use std::fmt;
use std::str::FromStr;

use sha2::{Digest, Sha256};

use crate::Error;

/// Thirty-two bytes that choose the origin of a system. Every value is a good seed.
///
/// An integer stands for its bytes in little-endian order. As text a seed is that integer in
/// decimal, as `--seed` takes it.
///
/// ```
/// use anosov::Seed;
///
/// let mut bytes = [0; 32];
/// bytes[0] = 42;
/// assert_eq!(Seed::from(42), Seed::from(bytes));
/// assert_eq!("42".parse(), Ok(Seed::from(42)));
/// assert_eq!(Seed::from(u64::MAX).to_string(), "18446744073709551615");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Seed([u8; 32]);

impl Seed {
    /// The bytes, least significant first.
    pub const fn to_bytes(self) -> [u8; 32] {
        self.0
    }

    /// SHA-256 of the seed, then of that digest and so on, read as little-endian integers mod
    /// `modulus`: u32, or u64 above 2^32. The map is linear, so without the hash seed 2 would give
    /// twice seed 1.
    pub(crate) fn residues(self, modulus: u64) -> impl Iterator<Item = u64> {
        let width = if modulus > 1 << 32 { 8 } else { 4 };
        let mut digest = self.0;
        let mut offset = digest.len();
        std::iter::repeat_with(move || {
            if offset == digest.len() {
                digest = Sha256::digest(digest).into();
                offset = 0;
            }
            let mut bytes = [0; 8];
            bytes[..width].copy_from_slice(&digest[offset..offset + width]);
            offset += width;
            u64::from_le_bytes(bytes) % modulus
        })
    }
}

impl From<[u8; 32]> for Seed {
    fn from(bytes: [u8; 32]) -> Self {
        Self(bytes)
    }
}

impl From<u64> for Seed {
    fn from(seed: u64) -> Self {
        let mut bytes = [0; 32];
        bytes[..8].copy_from_slice(&seed.to_le_bytes());
        Self(bytes)
    }
}

impl FromStr for Seed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let append = |mut bytes: [u8; 32], digit: char| {
            let mut carry = digit.to_digit(10)?;
            for byte in &mut bytes {
                carry += 10 * u32::from(*byte);
                (*byte, carry) = (carry as u8, carry >> 8);
            }
            (carry == 0).then_some(bytes)
        };
        let bytes = text.chars().try_fold([0; 32], append).filter(|_| !text.is_empty());
        bytes.map(Self).ok_or_else(|| {
            Error::invalid(format!("the seed {text:?} is no decimal integer below 2^256"))
        })
    }
}

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut bytes, mut digits) = (self.0, String::new());
        while digits.is_empty() || bytes != [0; 32] {
            let mut rest = 0;
            for byte in bytes.iter_mut().rev() {
                rest = (rest << 8) | u32::from(*byte);
                (*byte, rest) = ((rest / 10) as u8, rest % 10);
            }
            digits.insert(0, char::from(b'0' + rest as u8));
        }
        f.pad_integral(true, "", &digits)
    }
}
