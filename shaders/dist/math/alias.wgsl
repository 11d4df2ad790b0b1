// Walker's alias method.
// needs: dist/math/wide, $TABLE

// The table has 2^bits columns, and outcome 0 stands for the sample `first`.
struct AnosovAlias {
    first: u32,
    bits: u32,
}

// The leading bits of the pair choose a column, and the rest choose one of its two outcomes. The
// leading bits of a column hold the other outcome, and the rest hold the mass of its own.
fn anosov_alias(pair: vec2<u32>, table: AnosovAlias) -> u32 {
    let column = anosov_table(pair.y >> (32u - table.bits));
    let rest = vec2(0xffffffffu, 0xffffffffu >> table.bits);
    let chosen = select(column.y, pair.y, anosov_wide_less(pair & rest, column & rest));
    return table.first + (chosen >> (32u - table.bits));
}
