//! The tables of the transforms, as WGSL.

use super::constants;
use crate::stream::dist::spline::Piece;
use crate::stream::dist::tables;

/// The tables within the module, which has no bindings.
pub(super) fn private() -> String {
    let (normal, logarithm) =
        (pieces("normal", &tables::NORMAL), pieces("logarithm", &tables::LOGARITHM));
    [constants(&[("LN_TWO", tables::LN_TWO)]), logarithm, normal].join("\n")
}

/// The arrays are private and not `const`, because naga copies the whole of a `const` array at each
/// lookup by a variable index. Lavapipe compiles two of scalars in half the time of one of vectors.
fn pieces(name: &str, pieces: &[Piece]) -> String {
    let array = |part: &str, index: usize| {
        let word = |piece: &Piece| format!(" {:#010x}u,", piece[index]);
        let row = |row: &[Piece]| format!("   {}\n", row.iter().map(word).collect::<String>());
        let (count, rows) = (pieces.len(), pieces.chunks(7).map(row).collect::<String>());
        format!("var<private> anosov_{name}_{part}: array<u32, {count}> = array(\n{rows});\n")
    };
    let (values, slopes) = (array("values", 0), array("slopes", 1));
    format!(
        "{values}
{slopes}
fn anosov_{name}_piece(index: u32) -> vec2<u32> {{
    return vec2(anosov_{name}_values[index], anosov_{name}_slopes[index]);
}}
"
    )
}
