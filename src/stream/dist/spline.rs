//! Cubic pieces in 32-bit fixed point, which the inverse CDFs are made of.

/// c0 + c1·s + c2·s² + c3·s³ on 0 ≤ s < 1, with no negative coefficient, packed in two words.
///
/// The first word is c0·2^29, and its low 7 bits serve also as c3·2^18. The second is c1·2^35, and
/// its low 12 bits serve also as c2·2^20. The fit allows for that.
pub(crate) type Piece = [u32; 2];

/// The magnitude of an inverse CDF, times 2^24, in three stages.
pub(super) trait Spline {
    /// The index of a word's piece, and how far into the piece it lies.
    fn locate(word: u32) -> (u32, u32);
    fn piece(index: u32) -> Piece;
    /// The magnitude, given the value of the piece.
    fn magnitude(index: u32, value: u32) -> u32;
}

/// Writes the magnitude of each word. A block goes through one stage after another, because the
/// lookup is scalar, and in one loop with the arithmetic it would keep that from vectorising.
#[inline(always)]
pub(super) fn magnitudes<S: Spline, const BLOCK: usize>(words: &[u32], output: &mut [u32]) {
    let (mut indices, mut pieces) = ([0; BLOCK], [0u64; BLOCK]);
    for (words, output) in words.chunks(BLOCK).zip(output.chunks_mut(BLOCK)) {
        for ((&word, index), fraction) in words.iter().zip(&mut indices).zip(&mut *output) {
            (*index, *fraction) = S::locate(word);
        }
        for (&index, piece) in indices.iter().zip(&mut pieces).take(words.len()) {
            *piece = bytemuck::cast(S::piece(index));
        }
        for ((&index, &piece), output) in indices.iter().zip(&pieces).zip(output) {
            let value = cubic([piece as u32, (piece >> 32) as u32], *output);
            *output = trim(S::magnitude(index, value >> 5));
        }
    }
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
    // The last product needs more bits of s, so it takes the leading 10 and the next 18 apart.
    let coarse = (slope >> 10) * (fraction >> 22);
    let fine = (slope >> 18) * ((fraction >> 4) & 0x3ffff);
    first + (coarse >> 6) + (fine >> 16)
}

/// `x`, which is below 2^29, with all but its leading 24 bits cleared, so that an f32 holds it
/// exactly; and at least 1. Shifts find the excess, as few vector units count leading zeros.
#[inline(always)]
fn trim(x: u32) -> u32 {
    let excess = (x >> 24) | (x >> 25);
    (x & !(excess | (excess >> 2) | (x >> 28))).max(1)
}
