//! The crate's own compute shaders, assembled from `shaders/kernels/` and the module's files.

use super::{TRANSFORMS, constants, shader};
use crate::Recurrence;
use crate::stream::Transform;
use crate::stream::dist::tables::{EXP_TWO, LN_TWO};

/// What tells one fill kernel of a system from another. Parameters arrive at run time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Fill {
    /// The sample of the word or pair `x`, given the parameters `p`.
    sample: &'static str,
    words: usize,
    outputs: usize,
    /// Whether the output's vectors line up with the quads.
    vectors: bool,
}

impl Fill {
    pub(crate) fn new(transform: Transform, vectors: bool) -> Self {
        let sample = match transform {
            Transform::U32 | Transform::U64 => "x",
            Transform::F32 => "bitcast<u32>(anosov_unit(x))",
            Transform::F64 => "anosov_double_unit(x)",
            Transform::Int { .. } => "p.x + anosov_int(x, p.y)",
            Transform::Uniform(_) => "anosov_between(x, affine(p))",
            Transform::StandardNormal => "bitcast<u32>(anosov_standard_normal(x))",
            Transform::Normal(_) => "anosov_scaled_normal(x, affine(p))",
            Transform::StandardExponential => "bitcast<u32>(anosov_standard_exponential(x))",
            Transform::Exponential(_) => "anosov_scaled_exponential(x, affine(p))",
            Transform::LogNormal(_) => "anosov_log_normal(x, affine(p))",
            Transform::Bernoulli { .. } => "anosov_bernoulli(x, p.xy)",
            Transform::Discrete(_) => "p.x + anosov_discrete(x, p.y)",
        };
        Self { sample, words: transform.words(), outputs: transform.outputs(), vectors }
    }

    /// The kernel around `generator`, which is the system's own but for benchmarks of others.
    pub(crate) fn source(self, generator: &str, hardware: bool) -> String {
        let kind = |words| if words == 1 { "u32" } else { "vec2<u32>" };
        let (sample, input, output) = (self.sample, kind(self.words), kind(self.outputs));
        let width = 4 / self.words * self.outputs;
        let parts = if self.words == 1 { &["x", "y", "z", "w"][..] } else { &["xy", "zw"] };
        let calls: Vec<String> =
            parts.iter().map(|part| format!("sample_of(words.{part}, p)")).collect();
        let (calls, terms) = (calls.join(", "), EXP_TWO.map(|term| format!("{term}u")).join(", "));
        let samples = format!(
            "const ANOSOV_EXP_TWO = array({terms});
const HARDWARE = {hardware};
const WIDTH = {width}u;
alias Samples = vec{width}<u32>;

fn affine(p: vec4<u32>) -> AnosovAffine {{
    return AnosovAffine(p.xy, p.z, bitcast<i32>(p.w));
}}

fn sample_of(x: {input}, p: vec4<u32>) -> {output} {{
    return {sample};
}}

fn samples(words: vec4<u32>, p: vec4<u32>) -> Samples {{
    return Samples({calls});
}}
"
        );
        let pieces = if hardware {
            shader!("kernels/pieces_storage")
        } else {
            shader!("kernels/pieces_uniform")
        };
        let store = if self.vectors {
            shader!("kernels/store_vectors")
        } else {
            shader!("kernels/store_scalars")
        };
        [
            shader!("kernels/fill"),
            store,
            &samples,
            generator,
            TRANSFORMS,
            pieces,
            &constants(&[("LN_TWO", LN_TWO)]),
            shader!("double_unit"),
            shader!("affine"),
            shader!("log_normal"),
            shader!("bernoulli"),
            shader!("discrete"),
        ]
        .join("\n")
    }
}

/// The `p` of a fill's `sample`.
pub(crate) fn parameters(transform: Transform) -> [u32; 4] {
    match transform {
        Transform::Int { low, count } => [low, count, 0, 0],
        Transform::Uniform(map)
        | Transform::Normal(map)
        | Transform::Exponential(map)
        | Transform::LogNormal(map) => {
            [map.offset as u32, (map.offset >> 32) as u32, map.scale, map.exponent.cast_unsigned()]
        }
        Transform::Bernoulli { threshold } => [threshold as u32, (threshold >> 32) as u32, 0, 0],
        Transform::Discrete(table) => [table.first, table.bits, 0, 0],
        _ => [0; 4],
    }
}

/// The kernel that makes buffers of states.
pub(crate) fn states(recurrence: &Recurrence) -> String {
    [shader!("kernels/states"), &super::module(recurrence)].join("\n")
}

/// The kernel that tries the public module.
pub(crate) fn check() -> String {
    [shader!("kernels/check"), &super::module(&Recurrence::k8())].join("\n")
}
