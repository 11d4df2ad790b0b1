// Real numbers between two bounds.
// needs: dist/math/affine

// The last word is one scale below the upper bound, and rounding down cannot reach the bound.
fn anosov_between(word: u32, map: AnosovAffine) -> u32 {
    return anosov_affine(map, word, true);
}
