// The default generator: x = NEAR·s[5] + FAR·2^16·s[1] − s[0] mod p, with p = 2^31 − 1.
// needs: generator/eight, generator/scramble

const ANOSOV_MODULUS = 0x7fffffffu;
const ANOSOV_NEAR = 12854u;
const ANOSOV_FAR = 11856u;

// x·2^bits mod p for x < p. Since 2^31 ≡ 1, this is a rotation of 31 bits.
fn anosov_shift(x: u32, bits: u32) -> u32 {
    return ((x << bits) & ANOSOV_MODULUS) | (x >> (31u - bits));
}

/// Takes one step and returns its word.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    let older = (*state).older;
    let newer = (*state).newer;
    // The two products are low + high·2^16, as 2^32 ≡ 2. Both are below 1.62e9 < p.
    let low = ANOSOV_NEAR * (newer.y & 0xffffu) + (2u * ANOSOV_FAR) * (older.y >> 16u);
    let high = ANOSOV_NEAR * (newer.y >> 16u) + ANOSOV_FAR * (older.y & 0xffffu);
    // The difference is within ±p. If it wrapped, adding p wraps it back and gives the smaller
    // number. Subtracting from `low` lets this run in parallel with the rotation of `high`.
    let difference = low - older.x;
    let sum = min(difference, difference + ANOSOV_MODULUS) + anosov_shift(high, 16u);
    let x = min(sum, sum - ANOSOV_MODULUS);
    *state = Anosov(vec4(older.yzw, newer.x), vec4(newer.yzw, x));
    return anosov_scramble(x, newer.w, newer.z);
}
