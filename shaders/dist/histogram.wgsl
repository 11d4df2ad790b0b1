// A density that is constant within each of its bins. After the 2^bits columns of the table, each bin
// has two entries that hold its map.
// needs: dist/math/affine, dist/math/alias, $TABLE

fn anosov_histogram(pair: vec2<u32>, bits: u32) -> u32 {
    let index = (1u << bits) + 2u * anosov_alias(pair, AnosovAlias(0u, bits));
    let rest = anosov_table(index + 1u);
    let map = AnosovAffine(anosov_table(index), rest.x, bitcast<i32>(rest.y));
    // The low word can also decide between two bins. Its product with 2^32 over the golden ratio is
    // spread evenly, whichever range of low words leads to a bin.
    return anosov_affine(map, pair.x * 0x9e3779b9u, true);
}
