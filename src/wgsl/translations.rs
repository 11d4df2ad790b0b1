//! naga translates every shader for every API, since only Vulkan and GL run in the other tests.

use naga::back::{glsl, hlsl, msl, spv};
use naga::valid::{Capabilities, ValidationFlags, Validator};

use super::{generator, kernels, module};
use crate::stream::dist::sealed::Sealed;
use crate::*;

/// Panics unless a kernel translates with no optional capability.
pub(super) fn translate(kernel: &str) {
    let source = format!("{kernel}\nconst WORKGROUP_SIZE = 64u;");
    let module = naga::front::wgsl::parse_str(&source).unwrap();
    let info =
        Validator::new(ValidationFlags::all(), Capabilities::empty()).validate(&module).unwrap();

    spv::write_vec(&module, &info, &Default::default(), None).unwrap();
    let (_, metal) =
        msl::write_string(&module, &info, &Default::default(), &Default::default()).unwrap();
    assert!(metal.entry_point_names.iter().all(Result::is_ok));
    let (options, pipeline) = Default::default();
    let directx =
        hlsl::Writer::new(String::new(), &options, &pipeline).write(&module, &info, None).unwrap();
    assert!(directx.entry_point_names.iter().all(Result::is_ok));
    let options = glsl::Options::default();
    let pipeline = glsl::PipelineOptions {
        shader_stage: naga::ShaderStage::Compute,
        entry_point: "main".into(),
        multiview: None,
    };
    let mut gl =
        glsl::Writer::new(String::new(), &module, &info, &options, &pipeline, Default::default())
            .unwrap();
    gl.write().unwrap();
}

#[test]
fn the_module_and_every_kernel_translate() -> Result<()> {
    let samplers: [&dyn Sealed; 13] = [
        &U32,
        &U64,
        &F32,
        &F64,
        &Int::new(1, 6)?,
        &Uniform::new(1.0, 2.0)?,
        &Normal::STANDARD,
        &Normal::new(1.0, 2.0)?,
        &Exponential::STANDARD,
        &Exponential::new(2.0)?,
        &LogNormal::new(1.0, 2.0)?,
        &Bernoulli::new(0.5)?,
        &Poisson::new(1.0)?,
    ];
    translate(&kernels::check());
    // Its period plays no part in translation.
    let other = Recurrence::proven(4_294_967_291, (1..10).collect(), String::new());
    for recurrence in [Recurrence::k8(), other] {
        translate(&[include_str!("../../tests/library/draws.wgsl"), &module(&recurrence)].concat());
        translate(&kernels::states(&recurrence));
        for sampler in samplers {
            for (vectors, hardware) in [(true, true), (true, false), (false, true)] {
                translate(
                    &kernels::Fill::new(sampler.transform(), vectors)
                        .source(&generator(&recurrence), hardware),
                );
            }
        }
    }
    Ok(())
}
