//! The WGSL module, for drawing numbers inside your own shaders.
//!
//! It is plain WGSL with no bindings and no directives. `docs/shaders.md` lists its functions, and
//! [`State`](crate::State) is their twin on the CPU.

mod companion;
#[cfg(feature = "gpu")]
pub(crate) mod kernels;
mod tables;
#[cfg(all(feature = "algebra", feature = "gpu"))]
pub(crate) mod trace;
#[cfg(all(test, feature = "gpu"))]
mod translations;
#[cfg(feature = "naga")]
mod validate;

#[cfg(feature = "naga")]
pub use validate::join;
#[cfg(feature = "gpu")]
pub(crate) use validate::validate;

use crate::Recurrence;
use crate::stream::{SCRAMBLER, k8};

/// The text of a file in `shaders/`.
macro_rules! shader {
    ($name:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/shaders/", $name, ".wgsl"))
    };
}
use shader;

/// The module's text for a system. Every name in it begins with `anosov`, `Anosov` or `ANOSOV`.
///
/// ```
/// let module = anosov::wgsl::module(&anosov::Recurrence::k8());
/// assert!(module.contains("fn anosov_normal("));
/// ```
pub fn module(recurrence: &Recurrence) -> String {
    let header = "// Random numbers from anosov. Licensed under MIT OR Apache-2.0.\n";
    [header, &generator(recurrence), TRANSFORMS, &tables::private()].join("\n")
}

/// The state of a system and all that draws from it.
pub(crate) fn generator(recurrence: &Recurrence) -> String {
    let common = constants(&[("MODULUS", recurrence.modulus()), ("SCRAMBLER", SCRAMBLER)]);
    let system = if recurrence.is_k8() {
        constants(&[("NEAR", k8::NEAR), ("FAR", k8::FAR)]) + "\n" + shader!("k8")
    } else {
        companion::system(recurrence)
    };
    [&(common + &system), shader!("word"), shader!("keyed"), shader!("state")].join("\n")
}

/// The transforms that need no parameters from the host.
const TRANSFORMS: &str = concat!(
    shader!("wide"),
    "\n",
    shader!("unit"),
    "\n",
    shader!("int"),
    "\n",
    shader!("spline"),
    "\n",
    shader!("normal"),
    "\n",
    shader!("exponential"),
);

/// Shaders get their constants from here, so that they cannot differ from the CPU's.
fn constants(values: &[(&str, u32)]) -> String {
    values.iter().map(|(name, value)| format!("const ANOSOV_{name}: u32 = {value}u;\n")).collect()
}
