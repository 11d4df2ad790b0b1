//! The tables of the transforms, as WGSL.

use super::constants;
use crate::stream::dist::spline::Piece;
use crate::stream::dist::tables;

pub(super) fn normal() -> String {
    pieces("normal", &tables::NORMAL)
}

pub(super) fn logarithm() -> String {
    constants(&[("LN_TWO", tables::LN_TWO)]) + "\n" + &pieces("logarithm", &tables::LOGARITHM)
}

/// The array is private and not `const`, because naga copies the whole of a `const` array at each
/// lookup by a variable index.
fn pieces(name: &str, pieces: &[Piece]) -> String {
    let piece = |[first, second]: &Piece| format!(" vec2({first:#010x}u, {second:#010x}u),");
    let row = |row: &[Piece]| format!("   {}\n", row.iter().map(piece).collect::<String>());
    let (rows, count) = (pieces.chunks(3).map(row).collect::<String>(), pieces.len());
    format!(
        "var<private> anosov_{name}_pieces: array<vec2<u32>, {count}> = array(
{rows});

fn anosov_{name}_piece(index: u32) -> vec2<u32> {{
    return anosov_{name}_pieces[index];
}}
"
    )
}
