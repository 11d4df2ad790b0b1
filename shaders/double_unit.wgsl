// The bits of the f64 (pair >> 11)·2^-53.
fn anosov_double_unit(pair: vec2<u32>) -> vec2<u32> {
    let kept = vec2(pair.x & 0xfffff800u, pair.y);
    let zeros = anosov_wide_zeros(kept);
    let leading = anosov_wide_shift(kept, zeros);
    // The leading one adds 1 to the exponent's field.
    let high = ((1021u - zeros) << 20u) + (leading.y >> 11u);
    return vec2((leading.x >> 11u) | (leading.y << 21u), select(high, 0u, leading.y == 0u));
}
