// Jumps and keyed states for any companion system.
//
// The loops write to plain arrays, because DirectX's FXC compiler can reject a write by a variable
// index to an array inside a struct.
// needs: generator/companion_step, generator/words, generator/keyed

/// Moves the state ahead by a prepared jump.
fn anosov_jump(state: ptr<function, Anosov>, jump: AnosovJump) {
    var coefficients = jump.coefficients;
    var sum = array<vec4<u32>, ANOSOV_QUADS>();
    for (var j = 0u; j < ANOSOV_DIMENSION; j++) {
        let c = anosov_multiply(coefficients[j >> 2u][j & 3u], ANOSOV_RADIX_SQUARED);
        for (var i = 0u; i < ANOSOV_QUADS; i++) {
            let s = sum[i];
            let x = (*state).residues[i];
            sum[i] = vec4(
                anosov_add(s.x, anosov_multiply(x.x, c)),
                anosov_add(s.y, anosov_multiply(x.y, c)),
                anosov_add(s.z, anosov_multiply(x.z, c)),
                anosov_add(s.w, anosov_multiply(x.w, c)),
            );
        }
        anosov_word(state);
    }
    *state = Anosov(sum);
}

// A 64-bit number mod p.
fn anosov_residue(pair: vec2<u32>) -> u32 {
    return anosov_add(anosov_multiply(pair.x, ANOSOV_RADIX), anosov_multiply(pair.y, ANOSOV_RADIX_SQUARED));
}

/// Makes a state from a key, with no buffer. The seed is given as its low half and its high half.
fn anosov_keyed(seed: vec2<u32>, id: u32, counter: u32) -> Anosov {
    var quads = array<vec4<u32>, ANOSOV_QUADS>();
    var mixed = vec4(seed, id, counter);
    for (var i = 0u; i < ANOSOV_QUADS; i++) {
        let first = anosov_mix(mixed);
        mixed = anosov_mix(first);
        let residues = vec4(
            anosov_residue(first.xy),
            anosov_residue(first.zw),
            anosov_residue(mixed.xy),
            anosov_residue(mixed.zw),
        );
        let used = (4u * i + vec4(0u, 1u, 2u, 3u)) < vec4(ANOSOV_DIMENSION);
        quads[i] = select(vec4(0u), residues, used);
    }
    return Anosov(quads);
}
