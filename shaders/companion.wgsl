// Any other companion system, for an odd p < 2^32. Its constants and its `anosov_word` are
// generated from the last row of its matrix.

// The residues, oldest first, then zeros up to a multiple of four.
struct Anosov {
    residues: array<vec4<u32>, ANOSOV_QUADS>,
}

// A polynomial in the matrix, lowest degree first. The host prepares it.
struct AnosovJump {
    coefficients: array<vec4<u32>, ANOSOV_QUADS>,
}

// a + b mod p for a, b < p, with no sum that could pass 2^32.
fn anosov_add(a: u32, b: u32) -> u32 {
    let room = ANOSOV_MODULUS - b;
    return select(a - room, a + b, a < room);
}

// a·b·2^-32 mod p for any a and b < p, by Montgomery's reduction: the multiple of p has the low
// half of the product, and both high halves are below p.
fn anosov_multiply(a: u32, b: u32) -> u32 {
    let product = anosov_wide_product(a, b);
    let multiple = anosov_wide_product(product.x * ANOSOV_INVERSE, ANOSOV_MODULUS).y;
    return product.y - multiple + select(0u, ANOSOV_MODULUS, product.y < multiple);
}

// Moves the state ahead by a prepared jump.
fn anosov_jump(state: ptr<function, Anosov>, jump: AnosovJump) {
    var coefficients = jump.coefficients;
    var sum = Anosov();
    for (var j = 0u; j < ANOSOV_DIMENSION; j++) {
        let c = anosov_multiply(coefficients[j >> 2u][j & 3u], ANOSOV_RADIX_SQUARED);
        for (var i = 0u; i < ANOSOV_QUADS; i++) {
            let s = sum.residues[i];
            let x = (*state).residues[i];
            sum.residues[i] = vec4(
                anosov_add(s.x, anosov_multiply(x.x, c)),
                anosov_add(s.y, anosov_multiply(x.y, c)),
                anosov_add(s.z, anosov_multiply(x.z, c)),
                anosov_add(s.w, anosov_multiply(x.w, c)),
            );
        }
        anosov_word(state);
    }
    *state = sum;
}

// A 64-bit number mod p.
fn anosov_residue(pair: vec2<u32>) -> u32 {
    return anosov_add(anosov_multiply(pair.x, ANOSOV_RADIX), anosov_multiply(pair.y, ANOSOV_RADIX_SQUARED));
}

// A state from a key, with no buffer. The seed is its low and its high half.
fn anosov_keyed(seed: vec2<u32>, id: u32, counter: u32) -> Anosov {
    var state = Anosov();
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
        state.residues[i] = select(vec4(0u), residues, used);
    }
    return state;
}
