// A weighted choice among any values. The bits of the values follow the 2^bits columns of the table.
// needs: dist/math/alias, $TABLE

fn anosov_double_choice(pair: vec2<u32>, bits: u32) -> vec2<u32> {
    return anosov_table(anosov_alias(pair, AnosovAlias(1u << bits, bits)));
}

fn anosov_choice(pair: vec2<u32>, bits: u32) -> u32 {
    return anosov_double_choice(pair, bits).x;
}
