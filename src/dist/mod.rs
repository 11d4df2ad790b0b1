//! The distributions. Each is one file here, one file in `shaders/dist/` and one line in the list.

mod checks;
pub(crate) mod math;
mod names;
mod types;

use crate::sampler::Family;

/// Each line names a module and the types that the crate exports from it. The module must have a
/// constant `FAMILIES`, and a WGSL file of the same name.
macro_rules! distributions {
    ($($module:ident: $($type:ident),*;)*) => {
        $(pub(crate) mod $module;)*

        pub(crate) mod exports {
            $(pub use super::$module::{$($type),*};)*
        }

        const FAMILIES: &[&[Family]] = &[$($module::FAMILIES),*];

        /// The name and the text of each WGSL file.
        pub(crate) const SHADERS: &[(&str, &str)] = &[$((
            concat!("dist/", stringify!($module)),
            include_str!(concat!("../../shaders/dist/", stringify!($module), ".wgsl")),
        )),*];
    };
}

// The order is that of `--help`.
distributions! {
    bits: U32, U64;
    unit: F32, F64;
    int: Int, WideInt;
    uniform: Uniform, UniformF64;
    normal: Normal, NormalF64;
    log_normal: LogNormal, LogNormalF64;
    exponential: Exponential, ExponentialF64;
    tabulated: Tabulated;
    histogram: Histogram;
    bernoulli: Bernoulli;
    binomial: Binomial;
    geometric: Geometric;
    poisson: Poisson, WidePoisson;
    discrete: Discrete;
    choice: Choice;
    permutation: Permutation;
}
