// The pieces of the splines on hardware, which serves scattered reads of a storage buffer from its
// cache, where those of a uniform buffer may go one address at a time.

fn anosov_normal_piece(index: u32) -> vec2<u32> {
    return table[index];
}

fn anosov_logarithm_piece(index: u32) -> vec2<u32> {
    return table[256u + index];
}
