// The fastest generator: x = A·s[3] − s[0] mod p, with p = A·2^16 − 1.
// needs: generator/eight, generator/scramble

const ANOSOV_MULTIPLIER = 32159u;
const ANOSOV_MODULUS = (ANOSOV_MULTIPLIER << 16u) - 1u;

// x·2^bits mod p for x < p and bits ≤ 16. The divisor times 2^bits is p + 1, which is 1 mod p.
fn anosov_shift(x: u32, bits: u32) -> u32 {
    let divisor = ANOSOV_MULTIPLIER << (16u - bits);
    let quotient = x / divisor;
    return ((x - quotient * divisor) << bits) + quotient;
}

/// Takes one step and returns its word.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    let older = (*state).older;
    let newer = (*state).newer;
    // Since A·2^16 ≡ 1, the sum is A·s[3] mod p. If the difference wraps, adding p wraps it back.
    let difference = ANOSOV_MULTIPLIER * (older.w & 0xffffu) + (older.w >> 16u) - older.x;
    let x = min(difference, difference + ANOSOV_MODULUS);
    *state = Anosov(vec4(older.yzw, newer.x), vec4(newer.yzw, x));
    // The second product is the first product of the step before, so compilers compute it once.
    return (x * ANOSOV_SCRAMBLER) ^ ((newer.w * ANOSOV_SCRAMBLER) >> 16u) ^ newer.z;
}
