//! Writes the tables of the splines into `shaders/dist/math/pieces.wgsl`.

use super::linker::Linker;
use crate::dist::math::spline::Piece;
use crate::dist::math::tables::{LOGARITHM, NORMAL};

/// How the module declares the tables of the exact normal and exponential. The bits are the same.
///
/// WGSL has no read-only array that every compiler handles well, so the best form depends on the
/// target. The default is `Constant` on Apple's systems and on the web, and `Private` elsewhere.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Tables {
    /// `const` arrays, which all threads share. Do not use them with wgpu on Vulkan: there, naga
    /// copies a `const` array at every lookup, and lavapipe then seems to hang while it compiles.
    Constant,
    /// `var<private>` arrays. In naga's output for Metal, each thread makes a copy of them.
    Private,
}

impl Default for Tables {
    fn default() -> Self {
        match cfg!(any(target_vendor = "apple", target_family = "wasm")) {
            true => Self::Constant,
            false => Self::Private,
        }
    }
}

pub(super) fn define(linker: Linker, tables: Tables) -> Linker {
    let declaration = match tables {
        Tables::Constant => "const",
        Tables::Private => "var<private>",
    };
    linker
        .define("PIECES", "dist/math/pieces")
        .define("DECLARE", declaration)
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
