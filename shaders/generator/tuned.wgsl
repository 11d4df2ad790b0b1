// Jumps and keyed states for every tuned generator. They need a modulus between 1.7e9 and 2^31.
// needs: $STEP, generator/words, generator/keyed

// x mod p for x < 2p. If x < p the difference wraps, and x is the smaller number.
fn anosov_reduce(x: u32) -> u32 {
    return min(x, x - ANOSOV_MODULUS);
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
    return anosov_reduce(low + anosov_shift(anosov_reduce(middle + anosov_shift(high, 10u)), 11u));
}

// The sum of c[j]·s[j..j + 4] mod p over j < 8, where s is the three vectors joined.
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

/// Moves the state ahead by a prepared jump. It has no loop, and costs about 1,000 operations.
fn anosov_jump(state: ptr<function, Anosov>, jump: AnosovJump) {
    // Continue the state to a sequence. Then A^j·state is the window of that sequence at j.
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

/// Makes a state from a key, with no buffer. The seed is given as its low half and its high half.
fn anosov_keyed(seed: vec2<u32>, id: u32, counter: u32) -> Anosov {
    let mixed = anosov_mix(vec4(seed, id, counter));
    return Anosov(anosov_residues(mixed), anosov_residues(anosov_mix(mixed)));
}
