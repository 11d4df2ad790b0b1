// A keyed permutation of 0 to n − 1, with no table. The twin explains the method.
// needs: dist/math/wide, generator/keyed

// Moves `place` along a cycle of `length` ≤ 2^16 places, by a distance that is a hash of `line`.
fn anosov_slide(place: u32, length: u32, line: u32) -> u32 {
    let product = line * 0x7feb352du;
    let hash = ((product ^ (product >> 15u)) * 0x846ca68bu) >> 16u;
    let moved = place + ((hash * length) >> 16u);
    return min(moved, moved - length);
}

// Rotates every row of the grid, and then every column. A cell is its column and its row, and `last`
// is the cell of n − 1.
fn anosov_shuffle_round(cell: vec2<u32>, last: vec2<u32>, width: u32, key: u32) -> vec2<u32> {
    let column = anosov_slide(cell.x, select(width, last.x + 1u, cell.y == last.y), cell.y ^ key);
    return vec2(column, anosov_slide(cell.y, last.y + u32(column <= last.x), column ^ ~key));
}

/// Element `index` of the permutation of 0 to n − 1 that `key` selects. An n of 0 stands for 2^32,
/// and an index above n − 1 counts as n − 1. Its loop has 1 iteration for n > 2^15, and at most 8.
fn anosov_permute(key: vec4<u32>, index: u32, n: u32) -> u32 {
    let bits = (32u - anosov_zeros(n - 1u)) >> 1u;
    let width = 1u << bits;
    let last = vec2((n - 1u) & (width - 1u), (n - 1u) >> bits);
    let start = min(index, n - 1u);
    var cell = vec2(start & (width - 1u), start >> bits);
    var keys = anosov_mix(vec4(key.xyz, key.w + n * ANOSOV_SCRAMBLER));
    for (var mixed = 0u; mixed < 8u; mixed += max(bits, 1u)) {
        cell = anosov_shuffle_round(cell, last, width, keys.x);
        cell = anosov_shuffle_round(cell, last, width, keys.y);
        cell = anosov_shuffle_round(cell, last, width, keys.z);
        cell = anosov_shuffle_round(cell, last, width, keys.w);
        keys += vec4(ANOSOV_SCRAMBLER);
    }
    return (cell.y << bits) | cell.x;
}
