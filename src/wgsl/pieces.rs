//! Writes the tables of the splines into `shaders/dist/math/pieces.wgsl`.

use super::linker::Linker;
use crate::dist::math::spline::Piece;
use crate::dist::math::tables::{LOGARITHM, NORMAL};

pub(super) fn define(linker: Linker) -> Linker {
    linker
        .define("PIECES", "dist/math/pieces")
        .define("NORMAL_VALUES", column(&NORMAL, 0))
        .define("NORMAL_SLOPES", column(&NORMAL, 1))
        .define("LOGARITHM_VALUES", column(&LOGARITHM, 0))
        .define("LOGARITHM_SLOPES", column(&LOGARITHM, 1))
}

/// One word of each piece, as lines of literals.
fn column(pieces: &[Piece], index: usize) -> String {
    let word = |piece: &Piece| format!(" {:#010x}u,", piece[index]);
    let line = |line: &[Piece]| format!("\n   {}", String::from_iter(line.iter().map(word)));
    String::from_iter(pieces.chunks(7).map(line)) + "\n"
}
