//! Writes the step of one matrix as straight-line WGSL, and joins it to the trace kernel.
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

/// The kernel that stores the last `width` coordinates of each step of `matrix`, whose modulus is
/// below 2^32 and whose dimension is at most 64.
pub(crate) fn kernel(matrix: &Matrix, width: usize) -> String {
    let (ring, d) = (matrix.ring(), matrix.dimension());
    let shift = normalising_shift(ring);
    let divisor = ring.modulus() << shift;
    let reciprocal = u64::MAX / divisor - (1 << 32);
    let each = |line: &dyn Fn(usize) -> String| String::from_iter((0..d).map(line));

    let members = each(&|i| format!("    x{i}: u32,\n"));
    let loads = each(&|i| format!("        pieces[at + {i}u],\n"));
    let halves =
        each(&|i| format!("    let lo{i} = s.x{i} & 0xffffu;\n    let hi{i} = s.x{i} >> 16u;\n"));
    let rows = each(&|i| format!("        {},\n", row(ring, &matrix.rows()[i])));
    let stores = String::from_iter(
        (0..width).map(|i| format!("    values[at + {i}u] = s.x{};\n", d - width + i)),
    );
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
{halves}    return TraceState(
{rows}    );
}}

fn trace_store(at: u32, s: TraceState) {{
{stores}}}
"
    );
    [shader!("kernels/trace"), shader!("wide"), shader!("kernels/trace_reduce"), &system].join("\n")
}

/// What sets the top bit of the modulus as a u32. Sums are formed with that shift already in them.
fn normalising_shift(ring: Ring) -> u32 {
    ring.modulus().leading_zeros() - 32
}

/// A half of a coordinate, by name, with its multiplier as a least absolute residue.
struct Term {
    half: String,
    multiplier: i128,
}

/// An expression for Σ `entries[j]`·x_j mod m.
fn row(ring: Ring, entries: &[u64]) -> String {
    let nonzero = Vec::from_iter(entries.iter().copied().enumerate().filter(|&(_, a)| a != 0));
    match nonzero[..] {
        [] => return "0u".into(),
        [(j, 1)] => return format!("s.x{j}"),
        _ => {}
    }
    let mut terms = Vec::new();
    for (j, a) in nonzero {
        let term =
            |half, a| Term { half: format!("{half}{j}"), multiplier: ring.least_absolute(a) };
        terms.push(term("lo", a));
        if ring.modulus() > 1 << 16 {
            terms.push(term("hi", ring.mul(a, 1 << 16)));
        }
    }

    // With n ≤ 2^(16 − bits) terms, n·(2^bits − 1)·HALF leaves room below 2^32 for one more digit.
    let bits = 16 - terms.len().next_power_of_two().ilog2();
    let shift = normalising_shift(ring);
    let digit = |x: u128, place: u32| ((x << shift) >> place) as u32 & ((1 << bits) - 1);
    // A negative term is summed as |k|·(HALF − half), which is |k|·HALF too much.
    let excess: i128 = terms.iter().map(|term| term.multiplier.min(0) * i128::from(HALF)).sum();
    let correction = ring.reduce(excess).into();

    let mut sum = String::new();
    for place in (0..32).step_by(bits as usize) {
        let mut constant = digit(correction, place);
        let mut products = Vec::new();
        for Term { half, multiplier } in &terms {
            match (digit(multiplier.unsigned_abs(), place), multiplier.is_negative()) {
                (0, _) => {}
                (k, false) => products.push(format!("{k}u * {half}")),
                (k, true) => {
                    constant += k * HALF;
                    products.push(format!("{}u * {half}", k.wrapping_neg()));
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
