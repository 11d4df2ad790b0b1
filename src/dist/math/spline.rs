//! Cubic pieces in 32-bit fixed point, which the inverse CDFs are made of.

use crate::sampler::Table;

/// c0 + c1·s + c2·s² + c3·s³ on 0 ≤ s < 1, with no negative coefficient, packed in two words.
///
/// The first word is c0·2^29, and its low 7 bits also serve as c3·2^18. The second is c1·2^35, and
/// its low 12 bits also serve as c2·2^20. The fit allows for that.
pub(crate) type Piece = [u32; 2];

/// The words that go through each stage of [`Spline::map`] together.
const BLOCK: usize = 256;

/// The magnitude of an inverse CDF, times 2^24.
pub(in crate::dist) trait Spline {
    /// The index of a word's piece, and how far into the piece the word lies.
    fn locate(word: u32) -> (u32, u32);
    fn piece(index: u32) -> Piece;
    /// The magnitude, given the value of the piece.
    fn magnitude(index: u32, value: u32) -> u32;
    /// The pieces, for a fill kernel.
    fn table() -> Table;

    /// The magnitude for one word.
    #[inline(always)]
    fn of(word: u32) -> u32 {
        let (index, fraction) = Self::locate(word);
        trim(Self::magnitude(index, cubic(Self::piece(index), fraction) >> 5))
    }

    /// Writes `finish(word, magnitude)` for each word. The lookup is scalar, so it has a loop of its
    /// own. In one loop with the arithmetic, it would keep that from being vectorised.
    #[inline(always)]
    fn map<T>(words: &[u32], samples: &mut [T], finish: impl Fn(u32, u32) -> T) {
        let (mut indices, mut fractions, mut pieces) = ([0; BLOCK], [0; BLOCK], [[0; 2]; BLOCK]);
        for (words, samples) in words.chunks(BLOCK).zip(samples.chunks_mut(BLOCK)) {
            for ((&word, index), fraction) in words.iter().zip(&mut indices).zip(&mut fractions) {
                (*index, *fraction) = Self::locate(word);
            }
            for (&index, piece) in indices.iter().zip(&mut pieces).take(words.len()) {
                *piece = Self::piece(index);
            }
            for (i, (&word, sample)) in (0..BLOCK).zip(words.iter().zip(samples)) {
                let value = cubic([pieces[i][0], pieces[i][1]], fractions[i]);
                *sample = finish(word, trim(Self::magnitude(indices[i], value >> 5)));
            }
        }
    }
}

/// The leading zeros of a non-zero `x`, read from the exponent of a float, because few vector units
/// can count them. Clearing the second bit keeps the conversion from rounding up to a power of two.
/// If the top bit is set the float is negative, and its sign makes the difference saturate.
#[inline(always)]
pub(in crate::dist) fn leading_zeros(x: u32) -> u32 {
    158u32.saturating_sub(((x & !(x >> 1)) as i32 as f32).to_bits() >> 23)
}

/// The piece's value times 2^29, at s = `fraction`·2^-32. It needs c2 + c3 < 2^-7 and
/// c1 + c2 + c3 < 2^-3, and then no product exceeds 32 bits.
#[inline(always)]
pub(super) fn cubic([first, second]: Piece, fraction: u32) -> u32 {
    let s = fraction >> 16;
    // (c2 + c3·s)·2^23
    let curve = ((second & 0xfff) << 3) + (((first & 0x7f) * s) >> 11);
    // (c1 + c2·s + c3·s²)·2^35
    let slope = second + ((curve * s) >> 4);
    // The last product needs more bits of s, so it takes the leading 10 and the next 18 separately.
    let coarse = (slope >> 10) * (fraction >> 22);
    let fine = (slope >> 18) * ((fraction >> 4) & 0x3ffff);
    first + (coarse >> 6) + (fine >> 16)
}

/// Keeps only the leading 24 bits of an `x` below 2^29, so that an f32 holds it exactly. The result
/// is at least 1.
#[inline(always)]
fn trim(x: u32) -> u32 {
    let excess = (x >> 24) | (x >> 25);
    (x & !(excess | (excess >> 2) | (x >> 28))).max(1)
}
