// How residues become words.

// 2^32 divided by the golden ratio.
const ANOSOV_SCRAMBLER = 0x9e3779b9u;

// The word of k8, for the step that gives the residue x. The product makes it non-linear, and the
// two older residues make runs of words uniform.
fn anosov_scramble(x: u32, newest: u32, second_newest: u32) -> u32 {
    return (x * ANOSOV_SCRAMBLER) ^ newest ^ (second_newest << 1u);
}
