// Draws that resolve very small probabilities, with the same bits on every device.
// needs: generator/words, dist/math/wide, state/parameters

/// A uniform sample in (0, 1) that has all 24 bits of precision down to 2^-73. The least is 2^-74.
/// It takes three words.
fn anosov_fine_uniform(state: ptr<function, Anosov>) -> f32 {
    let low = anosov_word(state);
    let high = anosov_word(state);
    let last = anosov_word(state);
    // The leading zeros of 73 bits give the exponent, and the other 23 bits are the fraction.
    let zeros = select(anosov_wide_zeros(vec2(low, high)), 64u + anosov_zeros(last | 0x7fffffu), (low | high) == 0u);
    return bitcast<f32>(((126u - zeros) << 23u) | (last & 0x7fffffu));
}

/// True with the probability `p`, rounded to a multiple of 2^-63. It takes two words. A p that is
/// negative or NaN counts as 0, and one above 1 counts as 1.
fn anosov_bernoulli(state: ptr<function, Anosov>, p: f32) -> bool {
    let low = anosov_word(state);
    let high = anosov_word(state);
    let chance = anosov_bounded(p, 1.0f);
    return anosov_wide_less(vec2(low & ~1u, high), anosov_probability_bits(chance)) || chance == 1.0f;
}
