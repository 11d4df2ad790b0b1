// Real numbers in the unit interval.
// needs: dist/math/wide

// x·2^-24. For an x below 2^31 with at most 24 significant bits both operations are exact, so the
// rounding mode does not matter.
fn anosov_to_real(x: u32) -> f32 {
    return f32(i32(x)) * 0x1p-24f;
}

fn anosov_unit(word: u32) -> f32 {
    return anosov_to_real(word >> 8u);
}

fn anosov_positive_unit(word: u32) -> f32 {
    return anosov_to_real((word >> 8u) + 1u);
}

// The bits of the f64 (pair >> 11)·2^-53.
fn anosov_double_unit(pair: vec2<u32>) -> vec2<u32> {
    let kept = vec2(pair.x & 0xfffff800u, pair.y);
    let zeros = anosov_wide_zeros(kept);
    let leading = anosov_wide_shift(kept, zeros);
    // The leading one adds 1 to the exponent field.
    let high = ((1021u - zeros) << 20u) + (leading.y >> 11u);
    return vec2((leading.x >> 11u) | (leading.y << 21u), select(high, 0u, leading.y == 0u));
}
