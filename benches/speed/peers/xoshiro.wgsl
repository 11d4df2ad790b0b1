// xoshiro128++ (Blackman and Vigna, 2019), on `older`.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    let s = (*state).older;
    let z = s.z ^ s.x;
    let w = s.w ^ s.y;
    (*state).older = vec4(s.x ^ w, s.y ^ z, z ^ (s.y << 9u), (w << 11u) | (w >> 21u));
    let sum = s.x + s.w;
    return ((sum << 7u) | (sum >> 25u)) + s.x;
}
