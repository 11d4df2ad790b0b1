//! Seeds, and the residues that they expand to.

use std::fmt;
use std::str::FromStr;

use sha2::{Digest, Sha256};

use crate::Error;
use crate::input::quote::quoted;

/// Thirty-two bytes that choose the origin of a system. Every value is a good seed.
///
/// An integer stands for its bytes in little-endian order. As text, a seed is that integer in
/// decimal, and a negative one stands for its two's complement.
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
    /// The seed of an integer that may be negative, as a hash function gives. A negative integer
    /// stands for its two's complement in 256 bits, whatever its type.
    ///
    /// ```
    /// use anosov::Seed;
    ///
    /// assert_eq!(Seed::from_signed(42), Seed::from(42));
    /// assert_eq!(Seed::from_signed(-1), Seed::from([0xff; 32]));
    /// assert_eq!("-300".parse(), Ok(Seed::from_signed(-300)));
    /// ```
    pub fn from_signed(seed: impl Into<i128>) -> Self {
        let seed = seed.into();
        let mut bytes = [if seed < 0 { 0xff } else { 0 }; 32];
        bytes[..16].copy_from_slice(&seed.to_le_bytes());
        Self(bytes)
    }

    /// The seed of a name: its bytes are the SHA-256 of the text in UTF-8.
    ///
    /// ```
    /// use anosov::Seed;
    ///
    /// // SHA-256 of "abc" starts with ba7816bf (FIPS 180-2).
    /// assert_eq!(Seed::from_text("abc").to_bytes()[..4], [0xba, 0x78, 0x16, 0xbf]);
    /// ```
    pub fn from_text(text: &str) -> Self {
        Self(Sha256::digest(text).into())
    }

    /// The bytes, least significant first.
    pub const fn to_bytes(self) -> [u8; 32] {
        self.0
    }

    /// The two's complement.
    fn negated(self) -> Self {
        let mut carry = true;
        Self(self.0.map(|byte| {
            let sum;
            (sum, carry) = (!byte).overflowing_add(carry.into());
            sum
        }))
    }

    /// The SHA-256 of the seed, then of that digest, and so on. The digests are read as
    /// little-endian integers mod `modulus`: u32, or u64 for a modulus above 2^32. A system is
    /// linear, so without the hash, seed 2 would give twice the values of seed 1.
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
        let digits = text.strip_prefix('-').unwrap_or(text);
        let size = digits.chars().try_fold([0; 32], append).filter(|_| !digits.is_empty());
        let seed = match size.map(Self) {
            // The complement of a number from −2^255 to −1 has its top bit set.
            Some(size) if digits != text && size.0 != [0; 32] => {
                Some(size.negated()).filter(|seed| seed.0[31] >= 0x80)
            }
            seed => seed,
        };
        seed.ok_or_else(|| {
            let text = quoted(text);
            Error::invalid(format!(
                "the seed {text} is not a decimal integer from −2^255 to 2^256 − 1"
            ))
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
