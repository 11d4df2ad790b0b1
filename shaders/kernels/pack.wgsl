// Turns the four words of a quad into its samples, packed from the start of a vec4.
//
// There is one function for each number of words and of bits in a sample. A kernel gets only the one
// that fits its distribution.
// needs: $DISTRIBUTIONS, kernels/convert

alias Parameters = $PARAMETERS;

fn sample_bits(words: $INPUT, parameters: Parameters) -> $BITS {
    return bitcast<$BITS>($CALL);
}

fn pack_one_word_into_16(v: vec4<u32>, p: Parameters) -> vec4<u32> {
    let even = vec2(sample_bits(v.x, p), sample_bits(v.z, p));
    let odd = vec2(sample_bits(v.y, p), sample_bits(v.w, p));
    return vec4(even | (odd << vec2(16u)), 0u, 0u);
}

fn pack_one_word_into_32(v: vec4<u32>, p: Parameters) -> vec4<u32> {
    return vec4(sample_bits(v.x, p), sample_bits(v.y, p), sample_bits(v.z, p), sample_bits(v.w, p));
}

fn pack_two_words_into_16(v: vec4<u32>, p: Parameters) -> vec4<u32> {
    return vec4(sample_bits(v.xy, p) | (sample_bits(v.zw, p) << 16u), 0u, 0u, 0u);
}

fn pack_two_words_into_32(v: vec4<u32>, p: Parameters) -> vec4<u32> {
    return vec4(sample_bits(v.xy, p), sample_bits(v.zw, p), 0u, 0u);
}

fn pack_two_words_into_64(v: vec4<u32>, p: Parameters) -> vec4<u32> {
    return vec4(sample_bits(v.xy, p), sample_bits(v.zw, p));
}

fn pack_four_words_into_32(v: vec4<u32>, p: Parameters) -> vec4<u32> {
    return vec4(sample_bits(v, p), 0u, 0u, 0u);
}

fn pack_four_words_into_64(v: vec4<u32>, p: Parameters) -> vec4<u32> {
    return vec4(sample_bits(v, p), 0u, 0u);
}
