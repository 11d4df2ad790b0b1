// PCG with 32 bits of state and the output RXS-M-XS (O'Neill, 2014), on `older.x`.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    let s = (*state).older.x;
    (*state).older.x = 747796405u * s + 2891336453u;
    let mixed = 277803737u * (s ^ (s >> (4u + (s >> 28u))));
    return mixed ^ (mixed >> 22u);
}
