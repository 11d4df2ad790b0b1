//! The native normals and exponentials, on every adapter and on the CPU.

use anosov::{Gpu, Recurrence, State, States, Stream, wgsl};
use statrs::distribution::{ContinuousCDF, Exp, Normal};

use crate::common::own_gpus;
use crate::fit::p_value_of;
use crate::kernel::{Kernel, storage};
use crate::systems::recurrences;

const SHADER: &str = "
    @group(0) @binding(0) var<storage, read> states: array<Anosov>;
    @group(0) @binding(1) var<storage, read_write> output: array<array<vec4<f32>, 3>>;

    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3<u32>) {
        var state = states[id.x];
        output[id.x][0] = anosov_native_normals(&state);
        output[id.x][1] = anosov_native_exponentials(&state);
        let normal = anosov_native_normal(&state);
        let exponential = anosov_native_exponential(&state);
        output[id.x][2] = vec4(normal, exponential, anosov_uniform(&state), 0.0);
    }";

/// What one invocation writes. The uniform at the end shows that both sides took the same words.
fn twin(mut state: State) -> [f32; 12] {
    let (normals, exponentials) = (state.native_normals(), state.native_exponentials());
    let rest = [state.native_normal(), state.native_exponential(), state.uniform(), 0.0];
    bytemuck::cast([normals, exponentials, rest])
}

fn run(gpu: &Gpu, states: &States) -> Vec<[f32; 12]> {
    let output = storage(gpu, &vec![[0f32; 12]; states.len()]);
    let source = wgsl::join(states.recurrence(), SHADER).unwrap();
    Kernel::new(gpu, &source, "main", &[&storage(gpu, states.as_bytes()), &output])
        .run(states.len() as u32 / 64);
    gpu.read(output.slice(..)).unwrap()
}

/// WGSL lets `sin` and `cos` be wrong by 2^-11, and the radius is below 6.8.
#[test]
fn every_system_and_adapter_agrees_closely_with_the_twin() {
    for gpu in &own_gpus() {
        for recurrence in &recurrences()[..3] {
            let states = Stream::from_recurrence(recurrence, 42).states(0, 1024).unwrap();
            for (index, drawn) in run(gpu, &states).into_iter().enumerate() {
                let expected = twin(states.get(index).unwrap());
                let is_close = drawn.iter().zip(expected).all(|(a, b)| (a - b).abs() < 4e-3);
                assert!(
                    is_close && drawn[10] == expected[10],
                    "{drawn:?} for {expected:?} on {gpu}"
                );
            }
        }
    }
}

#[test]
fn the_samples_fit_and_a_wrong_scale_does_not() {
    let states = Stream::from_recurrence(&Recurrence::fast8(), 7).states(0, 1 << 18).unwrap();
    let on_cpu = Vec::from_iter((0..states.len()).map(|index| twin(states.get(index).unwrap())));
    for drawn in own_gpus().iter().map(|gpu| run(gpu, &states)).chain([on_cpu]) {
        let laws: [(&dyn ContinuousCDF<f64, f64>, _); 2] =
            [(&Normal::standard(), [0, 1, 2, 3, 8]), (&Exp::new(1.0).unwrap(), [4, 5, 6, 7, 9])];
        for (law, columns) in laws {
            let levels = (1..32).map(|i| f64::from(i) / 32.0);
            let levels = [1e-4].into_iter().chain(levels).chain([1.0 - 1e-4]);
            let edges = Vec::from_iter(levels.map(|level| law.inverse_cdf(level)));
            let [right, wrong] = [1.0, 1.02].map(|scale| {
                let samples =
                    drawn.iter().flat_map(|row| columns.map(|i| scale * f64::from(row[i])));
                p_value_of(samples, &edges, &|x| law.cdf(x))
            });
            assert!(right > 1e-4 && wrong < 1e-9, "p-values {right:e} and {wrong:e}");
        }
    }
}

/// The step of `k8` from a state whose s\[0\] to s\[5\] are zero gives the word s\[7\] ^ (s\[6\] << 1).
/// So these states put 0, 2^32 − 1 and their neighbours under the logarithm. SciPy gives 6.3380 for
/// `norm.isf(2**-33)`, which is as far as the exact normal reaches.
#[test]
fn the_extreme_words_give_finite_samples_that_reach_the_exact_tails() {
    let state = |word: u32| [0, 0, 0, 0, 0, 0, (word >> 1) ^ 1, (word & 1) | 2];
    let words = (0..32u32).flat_map(|n| [n, !n]);
    let residues = Vec::from_iter(words.flat_map(state).map(|x| x.min(0x7fff_fffe)));
    let states = States::from_bytes(&Recurrence::k8(), bytemuck::cast_slice(&residues)).unwrap();
    assert_eq!([0, 1].map(|index| states.get(index).unwrap().word()), [0, u32::MAX]);
    assert!((states.get(0).unwrap().native_exponential() - 22.873_857).abs() < 1e-5);
    for gpu in &own_gpus() {
        let drawn = run(gpu, &states);
        assert!(drawn.as_flattened().iter().all(|x| x.is_finite()), "{gpu}");
        assert!(drawn[0][0].hypot(drawn[0][1]) > 6.338, "{gpu}");
    }
}
