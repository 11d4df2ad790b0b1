// Plain random bits.

fn anosov_bits(word: u32) -> u32 {
    return word;
}

fn anosov_double_bits(pair: vec2<u32>) -> vec2<u32> {
    return pair;
}
