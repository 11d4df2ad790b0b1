// The leading bits of the pair, 1 to 22 of them, choose a column, and the rest one of its two
// outcomes. A column holds the other outcome in its leading bits, and in the rest its own mass.
fn anosov_discrete(pair: vec2<u32>, bits: u32) -> u32 {
    let column = table[pair.y >> (32u - bits)];
    let rest = vec2(0xffffffffu, 0xffffffffu >> bits);
    return select(column.y, pair.y, anosov_wide_less(pair & rest, column & rest)) >> (32u - bits);
}
