// The log-normal distribution.
// needs: dist/math/affine, dist/math/wide, dist/normal

// One step of Horner's rule, on fractions of 32 bits.
fn anosov_horner(sum: u32, term: u32, fraction: u32) -> u32 {
    return anosov_wide_product(sum + term, fraction).y;
}

// The bits of the sample. The map gives its binary logarithm plus 127, in units of 2^-55.
fn anosov_log_normal(word: u32, map: AnosovAffine) -> u32 {
    let logarithm = anosov_fixed(map, anosov_offset_normal(word));
    let fraction = (logarithm.y << 9u) | (logarithm.x >> 23u);
    // (2^fraction − 1)·2^32, from the terms (ln 2)^n / n!·2^32 for n = 9 down to 1. Every term
    // rounds down, so the sum stays below 2^32.
    var sum = anosov_horner(0u, 437u, fraction);
    sum = anosov_horner(sum, 5676u, fraction);
    sum = anosov_horner(sum, 65509u, fraction);
    sum = anosov_horner(sum, 661576u, fraction);
    sum = anosov_horner(sum, 5726719u, fraction);
    sum = anosov_horner(sum, 41309549u, fraction);
    sum = anosov_horner(sum, 238388331u, fraction);
    sum = anosov_horner(sum, 1031764991u, fraction);
    sum = anosov_horner(sum, 2977044471u, fraction);
    return (logarithm.y & 0xff800000u) + (((sum >> 8u) + 1u) >> 1u);
}
