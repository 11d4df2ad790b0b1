// x·2^-24. For an x below 2^31 with at most 24 significant bits both operations are exact, so no
// rounding mode can show.
fn anosov_real(x: u32) -> f32 {
    return f32(i32(x)) * 0x1p-24f;
}

fn anosov_unit(word: u32) -> f32 {
    return anosov_real(word >> 8u);
}

fn anosov_positive_unit(word: u32) -> f32 {
    return anosov_real((word >> 8u) + 1u);
}
