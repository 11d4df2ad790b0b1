//! Seeds, and the residues that they expand to.

use sha2::{Digest, Sha256};

/// Thirty-two bytes that choose the origin of a system. Every value is a good seed.
///
/// An integer stands for its bytes in little-endian order:
///
/// ```
/// use anosov::Seed;
///
/// let mut bytes = [0; 32];
/// bytes[0] = 42;
/// assert_eq!(Seed::from(42), Seed::from(bytes));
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
