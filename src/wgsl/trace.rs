//! Writes the step of one matrix as WGSL, and joins it to the trace kernel.
//!
//! WGSL has no 64-bit product, so a row is summed in pieces that cannot overflow. Each coordinate is
//! cut into 16-bit halves, each half has its own constant multiplier (a, and a·2^16 mod m), and the
//! multipliers are cut into digits. All products of one digit position add up in one u32, and the
//! row is reduced once. A zero digit costs nothing, so a small entry takes two products and a zero
//! entry none.

use super::shader;
use crate::algebra::{Matrix, Ring};

/// The largest value of a half.
const HALF: u32 = 0xffff;
/// The most products written out. Lavapipe takes seconds to compile so many, and the time grows
/// faster than their number.
const MOST_PRODUCTS: usize = 10_000;

/// The kernel of one matrix.
pub(crate) struct Kernel {
    pub(crate) source: String,
    /// What it reads as `multipliers`. This is empty unless the matrix is too large to write out.
    pub(crate) table: Vec<u32>,
}

/// The kernel that stores the last `width` coordinates of each step of `matrix`, whose modulus is
/// below 2^32 and whose dimension is at most 64. Its table has at most `room` words.
pub(crate) fn kernel(matrix: &Matrix, width: usize, room: usize) -> Kernel {
    let (ring, d) = (matrix.ring(), matrix.dimension());
    let shift = normalising_shift(ring);
    let divisor = ring.modulus() << shift;
    let reciprocal = u64::MAX / divisor - (1 << 32);

    let members = lines(d, |i| format!("    x{i}: u32,"));
    let loads = lines(d, |i| format!("        pieces[at + {i}u],"));
    let halves =
        lines(d, |i| format!("    let lo{i} = s.x{i} & 0xffffu;\n    let hi{i} = s.x{i} >> 16u;"));
    let stores = lines(width, |i| format!("    values[at + {i}u] = s.x{};", d - width + i));
    let step = written_out(matrix);
    let is_looped = step.matches('*').count() > MOST_PRODUCTS && 4 * d * d.div_ceil(2) <= room;
    let (step, table) = if is_looped { (looped(d), table(matrix)) } else { (step, Vec::new()) };
    let system = format!(
        "const TRACE_SHIFT = {shift}u;
const TRACE_DIVISOR = {divisor}u;
const TRACE_RECIPROCAL = {reciprocal}u;
const TRACE_WIDTH = {width}u;
const TRACE_RECORD = {d}u + 2u;

struct TraceState {{
{members}}}

fn trace_load(at: u32) -> TraceState {{
    return TraceState(
{loads}    );
}}

fn trace_step(s: TraceState) -> TraceState {{
{halves}{step}}}

fn trace_store(at: u32, s: TraceState) {{
{stores}}}
"
    );
    let mut parts =
        vec![shader!("kernels/trace"), shader!("wide"), shader!("kernels/trace_reduce")];
    parts.extend(is_looped.then_some(shader!("kernels/trace_table")));
    Kernel { source: parts.join("\n") + "\n" + &system, table }
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|i| line(i) + "\n").collect()
}

/// What sets the top bit of the modulus as a u32. Sums are formed with that shift already in them.
fn normalising_shift(ring: Ring) -> u32 {
    ring.modulus().leading_zeros() - 32
}

/// The step as straight-line code, with the digits as constants.
fn written_out(matrix: &Matrix) -> String {
    let row = |i: usize| format!("        {},", row(matrix.ring(), &matrix.rows()[i]));
    format!("    return TraceState(\n{}    );\n", lines(matrix.dimension(), row))
}

/// An expression for Σ `entries[j]`·x_j mod m.
fn row(ring: Ring, entries: &[u64]) -> String {
    let nonzero = Vec::from_iter(entries.iter().copied().enumerate().filter(|&(_, a)| a != 0));
    match nonzero[..] {
        [] => return "0u".into(),
        [(j, 1)] => return format!("s.x{j}"),
        _ => {}
    }
    // Each half by name, with its multiplier.
    let mut terms = Vec::new();
    for (j, a) in nonzero {
        terms.push((format!("lo{j}"), ring.least_absolute(a)));
        if ring.modulus() > 1 << 16 {
            terms.push((format!("hi{j}"), ring.least_absolute(ring.mul(a, 1 << 16))));
        }
    }
    // With n ≤ 2^(16 − bits) terms, n·(2^bits − 1)·HALF leaves room below 2^32 for one more digit.
    let bits = 16 - terms.len().next_power_of_two().ilog2() as usize;
    // A negative term is summed as |k|·(HALF − half), which is |k|·HALF too much.
    let correction = ring.reduce(terms.iter().map(|&(_, k)| k.min(0) * i128::from(HALF)).sum());

    let mut sum = String::new();
    for place in (0..32).step_by(bits) {
        let digit = |x: u64| ((x << normalising_shift(ring)) >> place) as u32 & ((1 << bits) - 1);
        let (mut products, mut constant) = (Vec::new(), digit(correction));
        for (half, multiplier) in &terms {
            match (digit(multiplier.unsigned_abs() as u64), multiplier.is_negative()) {
                (0, _) => {}
                (k, false) => products.push(format!("{k}u * {half}")),
                (k, true) => {
                    products.push(format!("{}u * {half}", k.wrapping_neg()));
                    constant += k * HALF;
                }
            }
        }
        products.extend((constant > 0).then(|| format!("{constant}u")));
        sum = match place {
            0 => format!("vec2({}, 0u)", add_up(&products)),
            _ if products.is_empty() => sum,
            _ => format!("trace_add({sum}, {}, {place}u)", add_up(&products)),
        };
    }
    // The sum is below 128·2^31·2^16 + 2^32, so its high word is below the divisor.
    format!("trace_reduce({sum})")
}

/// The step as a loop over the rows of the [`table`].
fn looped(d: usize) -> String {
    let pairs = d.div_ceil(2);
    let halves = |j| if j < d { format!("lo{j}, hi{j}") } else { "0u, 0u".into() };
    let products =
        |i| format!("trace_products(at + {i}u, vec4({}, {}))", halves(2 * i), halves(2 * i + 1));
    let sums = add_up(&Vec::from_iter((0..pairs).map(products)));
    let results = lines(d, |i| format!("        next[{i}],"));
    format!(
        "    var next: array<u32, {d}>;
    for (var row = 0u; row < {d}u; row++) {{
        let at = row * {pairs}u;
        next[row] = trace_row({sums});
    }}
    return TraceState(
{results}    );
"
    )
}

/// The `multipliers` of `trace_table.wgsl`. A row of odd length ends with a zero entry.
fn table(matrix: &Matrix) -> Vec<u32> {
    let (ring, padding) = (matrix.ring(), matrix.dimension() % 2);
    let entries = matrix.rows().iter().flat_map(|row| row.iter().chain(&[0][..padding]));
    let multipliers = entries.flat_map(|&a| [a, ring.mul(a, 1 << 16)]);
    multipliers.map(|k| (k << normalising_shift(ring)) as u32).collect()
}

/// A balanced sum, because shader compilers limit the depth of an expression.
fn add_up(terms: &[String]) -> String {
    match terms {
        [] => "0u".into(),
        [term] => term.clone(),
        _ => {
            let (left, right) = terms.split_at(terms.len() / 2);
            format!("({} + {})", add_up(left), add_up(right))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn products(rows: Vec<Vec<u64>>) -> usize {
        written_out(&Matrix::new(Ring::new((1 << 31) - 1), rows)).matches('*').count()
    }

    #[test]
    fn both_forms_of_the_step_translate() {
        let ring = Ring::new(4_294_967_291);
        for (d, is_looped) in [(3, false), (41, true)] {
            let row = |i: u64| Vec::from_iter((0..d).map(|j| ring.pow(3, 99 + d * i + j)));
            let kernel =
                kernel(&Matrix::new(ring, (0..d).map(row).collect()), d as usize, usize::MAX);
            assert_eq!(!kernel.table.is_empty(), is_looped);
            crate::wgsl::translations::translate(&kernel.source);
        }
    }

    #[test]
    fn zero_entries_cost_nothing() {
        let sparse = |d: usize| {
            let shift = |i| Vec::from_iter((0..d).map(|j| u64::from(j == i)));
            let mut rows = Vec::from_iter((1..=d).map(shift));
            (rows[d - 1][0], rows[d - 1][2]) = (3, 5);
            products(rows)
        };
        assert_eq!((sparse(3), sparse(64)), (4, 4));
    }
}
