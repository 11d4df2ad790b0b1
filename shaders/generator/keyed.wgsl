// Mixes the key of a keyed state.
// needs: generator/scramble

fn anosov_rotate(x: u32, bits: u32) -> u32 {
    return (x << bits) | (x >> (32u - bits));
}

// A quarter-round of ChaCha, after a constant that differs from round to round.
fn anosov_round(v: vec4<u32>, number: u32) -> vec4<u32> {
    var a = v.x + v.y;
    var d = anosov_rotate(v.w ^ a, 16u);
    var c = v.z + ANOSOV_SCRAMBLER * number + d;
    var b = anosov_rotate(v.y ^ c, 12u);
    a += b;
    d = anosov_rotate(d ^ a, 8u);
    c += d;
    b = anosov_rotate(b ^ c, 7u);
    return vec4(a, b, c, d);
}

// A permutation of 128 bits that removes any pattern among neighbouring keys.
fn anosov_mix(key: vec4<u32>) -> vec4<u32> {
    let halfway = anosov_round(anosov_round(anosov_round(anosov_round(key, 1u), 2u), 3u), 4u);
    return anosov_round(anosov_round(anosov_round(anosov_round(halfway, 5u), 6u), 7u), 8u);
}
