// Coin flips.
// needs: dist/math/wide

fn anosov_coin(pair: vec2<u32>, threshold: vec2<u32>) -> u32 {
    let halved = vec2((pair.x >> 1u) | (pair.y << 31u), pair.y >> 1u);
    return u32(anosov_wide_less(halved, threshold));
}
