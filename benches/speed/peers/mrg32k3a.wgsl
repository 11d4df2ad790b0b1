// MRG32k3a (L'Ecuyer, 1999), with no division. Its components are `older.xyz` and `newer.xyz`.

// a·x + b·y mod 2^32 − gap, for a + b < 2^22. The high half folds down, as 2^32 ≡ gap.
fn combine(a: u32, x: u32, b: u32, y: u32, gap: u32) -> u32 {
    let first = wide(x, a);
    let second = wide(y, b);
    let low = first.x + second.x;
    let high = first.y + second.y + u32(low < first.x);
    var folded = high * gap;
    var carries = 0u;
    if gap > 0x3ffu {
        carries = ((high >> 16u) * gap + (((high & 0xffffu) * gap) >> 16u)) >> 16u;
    }
    folded += low;
    carries += u32(folded < low);
    let sum = folded + carries * gap;
    return select(sum, sum + gap, (sum < folded) || (sum >= 0u - gap));
}

fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    let s = (*state).older;
    let t = (*state).newer;
    let x = combine(1403580u, s.y, 810728u, 4294967087u - s.x, 209u);
    let y = combine(527612u, t.z, 1370589u, 4294944443u - t.x, 22853u);
    *state = Anosov(vec4(s.yz, x, s.w), vec4(t.yz, y, t.w));
    return x - y + select(0u, 4294967087u, x <= y);
}
