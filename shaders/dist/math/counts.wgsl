// The two methods that the Poisson and the binomial distribution share.
// needs: dist/math/alias, dist/math/double, dist/math/wide, dist/normal

// An alias table whose outcome 0 stands for a count of 64 bits.
struct AnosovFarAlias {
    first: vec2<u32>,
    bits: u32,
}

fn anosov_far_alias(pair: vec2<u32>, table: AnosovFarAlias) -> vec2<u32> {
    return anosov_wide_sum(table.first, vec2(anosov_alias(pair, AnosovAlias(0u, table.bits)), 0u));
}

// The integer nearest to whole + fraction + spread(z)·z, where z is a standard normal.
struct AnosovSkewed {
    spread: AnosovLine,
    fraction: vec2<u32>,
    whole: vec2<u32>,
}

fn anosov_skewed(pair: vec2<u32>, law: AnosovSkewed) -> vec2<u32> {
    let z = anosov_double_normal(pair);
    let distance = anosov_line(AnosovLine(law.fraction, anosov_line(law.spread, z)), z);
    return anosov_wide_sum(law.whole, anosov_double_to_integer(distance));
}
