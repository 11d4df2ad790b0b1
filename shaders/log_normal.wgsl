// One step of Horner's rule, on fractions of 32 bits.
fn anosov_horner(sum: u32, term: u32, fraction: u32) -> u32 {
    return anosov_wide_product(sum + term, fraction).y;
}

// The bits of the sample. The map gives its binary logarithm plus 127, in units of 2^-55.
fn anosov_log_normal(word: u32, map: AnosovAffine) -> u32 {
    let logarithm = anosov_fixed(map, anosov_offset_normal(word));
    let fraction = (logarithm.y << 9u) | (logarithm.x >> 23u);
    // (2^fraction − 1)·2^32. Every term rounds down, so it stays below 2^32.
    var sum = anosov_horner(0u, ANOSOV_EXP_TWO[0], fraction);
    sum = anosov_horner(sum, ANOSOV_EXP_TWO[1], fraction);
    sum = anosov_horner(sum, ANOSOV_EXP_TWO[2], fraction);
    sum = anosov_horner(sum, ANOSOV_EXP_TWO[3], fraction);
    sum = anosov_horner(sum, ANOSOV_EXP_TWO[4], fraction);
    sum = anosov_horner(sum, ANOSOV_EXP_TWO[5], fraction);
    sum = anosov_horner(sum, ANOSOV_EXP_TWO[6], fraction);
    sum = anosov_horner(sum, ANOSOV_EXP_TWO[7], fraction);
    sum = anosov_horner(sum, ANOSOV_EXP_TWO[8], fraction);
    return (logarithm.y & 0xff800000u) + (((sum >> 8u) + 1u) >> 1u);
}
