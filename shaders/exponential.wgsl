// −ln(1 − u)·2^24: a multiple of ln 2, and one of the sixteen pieces of an octave.
fn anosov_exponential_magnitude(word: u32) -> u32 {
    // 1 − u = (~word + ½)·2^-32. The half fits once a zero leads, and is negligible before.
    let small = word >> 31u;
    let tail = (~word << small) | small;
    let zeros = anosov_zeros(tail);
    let depth = ~(tail << zeros);
    let fraction = anosov_cubic(anosov_logarithm_piece(depth >> 27u), depth << 5u) >> 5u;
    return anosov_trim((zeros + small) * ANOSOV_LN_TWO + fraction);
}

fn anosov_standard_exponential(word: u32) -> f32 {
    return anosov_real(anosov_exponential_magnitude(word));
}
