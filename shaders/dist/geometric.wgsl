// The geometric distribution, as an exponential that is rounded up.
// needs: dist/exponential, dist/math/double, dist/math/wide

fn anosov_geometric(pair: vec2<u32>, map: AnosovLine) -> vec2<u32> {
    let failures = anosov_double_to_integer(anosov_line(map, anosov_double_exponential(pair)));
    return anosov_wide_sum(failures, vec2(1u, 0u));
}
