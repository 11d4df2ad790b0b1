// The pieces of the splines in a fill, where they are the distribution's table.
// needs: $TABLE

fn anosov_normal_piece(index: u32) -> vec2<u32> {
    return anosov_table(index);
}

fn anosov_logarithm_piece(index: u32) -> vec2<u32> {
    return anosov_table(index);
}
