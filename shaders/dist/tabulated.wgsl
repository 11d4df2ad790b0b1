// Continuous distributions that are sampled from a table of their inverse CDF.
//
// A table is an array<vec4<u32>, 4096>. The probability of the nearer tail is split into 32 octaves.
// Each octave of each tail has 64 entries, and an entry is a cubic that rises from s = 0 to s = 1.
// needs: dist/math/wide, $TABLE

// The index of a word's entry, and s·2^32.
fn anosov_tabulated_locate(word: u32) -> vec2<u32> {
    let upper = 0u - (word >> 31u);
    // The probability of the nearer tail, times 2^33.
    let tail = ((word << 1u) ^ upper) | 1u;
    let octave = anosov_zeros(tail);
    // The place within the octave. It grows with the word in both tails.
    let place = ((tail << octave) << 1u) ^ upper;
    return vec2(128u * octave + (upper & 64u) + (place >> 26u), place << 6u);
}

// The bits of the f32 x + s·(y + (1 − s)·(z + w·s))·2^-shift, in units of 2^(scale − 154), at
// s = fraction·2^-32. Only y is unsigned. The low half of w is not part of it, and holds the scale
// and the shift.
fn anosov_tabulated_evaluate(entry: vec4<u32>, fraction: u32) -> u32 {
    let s = fraction >> 16u;
    let rest = 0xffffu - s;
    let curve = entry.z + bitcast<u32>(bitcast<i32>(entry.w) >> 16u) * s;
    let bulge = bitcast<u32>(bitcast<i32>(curve) >> 16u) * rest;
    let slope = entry.y + bulge + (((curve & 0xffffu) * rest) >> 16u);
    let fine = (((slope & 0xffffu) * s) >> 16u) + (((slope >> 16u) * (fraction & 0xffffu)) >> 16u);
    let sum = entry.x + (((slope >> 16u) * s + fine) >> (entry.w & 31u));

    // The magnitude is at most 2^30. Rounding it to 24 bits makes the conversion exact.
    let magnitude = min(sum, 0u - sum);
    let extra = min(magnitude >> 29u, 1u);
    let kept = ((magnitude >> (4u + extra)) + 1u) >> 1u;
    let scale = ((entry.w >> 8u) & 0xffu) + extra;
    let normal = bitcast<u32>(f32(i32(kept))) + ((scale - 149u) << 23u);
    let is_tiny = (bitcast<i32>(normal) < 0x800000) | (kept == 0u);
    return (sum & 0x80000000u) | select(normal, kept << (scale & 31u), is_tiny);
}

fn anosov_tabulated_sample(word: u32) -> u32 {
    let place = anosov_tabulated_locate(word);
    return anosov_tabulated_evaluate(anosov_table(place.x), place.y);
}
