// The default system: x = NEAR·s[5] + FAR·2^16·s[1] − s[0] mod p, with p = 2^31 − 1.

// Eight residues, oldest first.
struct Anosov {
    older: vec4<u32>,
    newer: vec4<u32>,
}

// A polynomial in the matrix, lowest degree first. The host prepares it.
struct AnosovJump {
    lower: vec4<u32>,
    upper: vec4<u32>,
}

// x·2^bits mod p for x < p. Since 2^31 ≡ 1, this is a rotation of 31 bits.
fn anosov_shift(x: u32, bits: u32) -> u32 {
    return ((x << bits) & ANOSOV_MODULUS) | (x >> (31u - bits));
}

// x mod p for x < 2p. If x < p the difference wraps, and x is the smaller.
fn anosov_reduce(x: u32) -> u32 {
    return min(x, x - ANOSOV_MODULUS);
}

// Takes one step and returns its word.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    let older = (*state).older;
    let newer = (*state).newer;
    // The two products are low + high·2^16, as 2^32 ≡ 2. Both are below 1.62e9 < p.
    let low = ANOSOV_NEAR * (newer.y & 0xffffu) + (2u * ANOSOV_FAR) * (older.y >> 16u);
    let high = ANOSOV_NEAR * (newer.y >> 16u) + ANOSOV_FAR * (older.y & 0xffffu);
    // Within ±p. If it wrapped, adding p wraps it back and gives the smaller. Taking s[0] from `low`
    // lets that go on beside the rotation of `high`.
    let difference = low - older.x;
    let x = anosov_reduce(min(difference, difference + ANOSOV_MODULUS) + anosov_shift(high, 16u));
    *state = Anosov(vec4(older.yzw, newer.x), vec4(newer.yzw, x));
    return anosov_scramble(x, newer.w, newer.z);
}

// Four sums of products, each as low + middle·2^11 + high·2^21.
struct AnosovSums {
    low: vec4<u32>,
    middle: vec4<u32>,
    high: vec4<u32>,
}

// sums + c·x, as c·(x mod 2^16) + (c·2^16 mod p)·(x >> 16). A term adds less than 2^27 + 2^26 to
// each part, so eight terms stay below p with no reduction.
fn anosov_accumulate(sums: AnosovSums, c: u32, x: vec4<u32>) -> AnosovSums {
    let d = anosov_shift(c, 16u);
    let low = x & vec4(0xffffu);
    let high = x >> vec4(16u);
    return AnosovSums(
        sums.low + (c & 0x7ffu) * low + (d & 0x7ffu) * high,
        sums.middle + ((c >> 11u) & 0x3ffu) * low + ((d >> 11u) & 0x3ffu) * high,
        sums.high + (c >> 21u) * low + (d >> 21u) * high,
    );
}

// low + middle·2^11 + high·2^21 mod p, for parts below p.
fn anosov_total(low: u32, middle: u32, high: u32) -> u32 {
    return anosov_reduce(anosov_reduce(low + anosov_shift(middle, 11u)) + anosov_shift(high, 21u));
}

// The sum of c[j]·s[j..j + 4] mod p over j < 8, where s is the three vectors end to end.
fn anosov_convolve(c: AnosovJump, first: vec4<u32>, second: vec4<u32>, third: vec4<u32>) -> vec4<u32> {
    var sums = AnosovSums();
    sums = anosov_accumulate(sums, c.lower.x, first);
    sums = anosov_accumulate(sums, c.lower.y, vec4(first.yzw, second.x));
    sums = anosov_accumulate(sums, c.lower.z, vec4(first.zw, second.xy));
    sums = anosov_accumulate(sums, c.lower.w, vec4(first.w, second.xyz));
    sums = anosov_accumulate(sums, c.upper.x, second);
    sums = anosov_accumulate(sums, c.upper.y, vec4(second.yzw, third.x));
    sums = anosov_accumulate(sums, c.upper.z, vec4(second.zw, third.xy));
    sums = anosov_accumulate(sums, c.upper.w, vec4(second.w, third.xyz));
    return vec4(
        anosov_total(sums.low.x, sums.middle.x, sums.high.x),
        anosov_total(sums.low.y, sums.middle.y, sums.high.y),
        anosov_total(sums.low.z, sums.middle.z, sums.high.z),
        anosov_total(sums.low.w, sums.middle.w, sums.high.w),
    );
}

// Moves the state ahead by a prepared jump. It has no loop, and costs about fifty words.
// A^j·state is the window at j of the sequence that continues the state.
fn anosov_jump(state: ptr<function, Anosov>, jump: AnosovJump) {
    let start = *state;
    var ahead = start;
    anosov_words(&ahead);
    anosov_words(&ahead);
    *state = Anosov(
        anosov_convolve(jump, start.older, start.newer, ahead.older),
        anosov_convolve(jump, start.newer, ahead.older, ahead.newer),
    );
}

// The leading 31 bits of each word, mod p.
fn anosov_residues(words: vec4<u32>) -> vec4<u32> {
    let x = words >> vec4(1u);
    return min(x, x - ANOSOV_MODULUS);
}

// A state from a key, with no buffer. The seed is its low and its high half.
fn anosov_keyed(seed: vec2<u32>, id: u32, counter: u32) -> Anosov {
    let mixed = anosov_mix(vec4(seed, id, counter));
    return Anosov(anosov_residues(mixed), anosov_residues(anosov_mix(mixed)));
}
