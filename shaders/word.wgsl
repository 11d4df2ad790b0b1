// The word of the step that gives the residue x. The product breaks the linearity of the residues,
// and the two older ones make runs of words uniform.
fn anosov_scramble(x: u32, newest: u32, second_newest: u32) -> u32 {
    return (x * ANOSOV_SCRAMBLER) ^ newest ^ (second_newest << 1u);
}
