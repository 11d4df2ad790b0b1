//! `anosov_fine_uniform` and `anosov_bernoulli`, on words that no random test would reach.

use anosov::{Bernoulli, State, States, Stream, wgsl};
use rand::RngExt;

use crate::common::own_gpus;
use crate::fit::p_value_of;
use crate::kernel::{Kernel, storage};
use crate::module::states_that_give;

const SHADER: &str = "
    @group(0) @binding(0) var<storage, read> states: array<Anosov>;
    @group(0) @binding(1) var<storage, read> chances: array<f32>;
    @group(0) @binding(2) var<storage, read_write> output: array<vec2<f32>>;

    @compute @workgroup_size(1) fn main(@builtin(global_invocation_id) id: vec3<u32>) {
        var state = states[id.x];
        var again = state;
        output[id.x] = vec2(anosov_fine_uniform(&state), f32(anosov_bernoulli(&again, chances[id.x])));
    }";

/// The fine uniform and the coin flip of each state, which every adapter and the twin must agree on.
fn draw(states: &States, chances: &[f32]) -> Vec<[f32; 2]> {
    let twin = |(index, &p)| {
        let state = || -> State { states.get(index).unwrap() };
        [state().fine_uniform(), f32::from(state().bernoulli(p))]
    };
    let expected = Vec::from_iter(chances.iter().enumerate().map(twin));
    for gpu in &own_gpus() {
        let output = storage(gpu, &vec![[0f32; 2]; chances.len()]);
        let buffers = [&storage(gpu, states.as_bytes()), &storage(gpu, chances), &output];
        Kernel::new(gpu, &wgsl::join(states.recurrence(), SHADER).unwrap(), "main", &buffers)
            .run(chances.len() as u32);
        assert_eq!(gpu.read::<[f32; 2]>(output.slice(..)).unwrap(), expected, "{gpu}");
    }
    expected
}

#[test]
fn a_fine_uniform_keeps_every_bit_in_every_octave() {
    // The least and the greatest sample with each number of leading zeros.
    let (mut words, mut expected) = (Vec::new(), Vec::new());
    for zeros in 0..=73 {
        let top = 1u128 << (96 - zeros);
        for bits in [if zeros < 73 { top / 2 } else { 0 }, top - 1] {
            words.push((0, [(bits >> 32) as u32, (bits >> 64) as u32, bits as u32]));
        }
        expected.extend([0.5f32.powi(zeros + 1), 0.5f32.powi(zeros).next_down()]);
    }
    let drawn = draw(&states_that_give(words), &vec![0.0; expected.len()]);
    assert_eq!(Vec::from_iter(drawn.iter().map(|[fine, _]| *fine)), expected);
}

#[test]
fn fine_uniforms_fit_and_a_wrong_scale_does_not() {
    let mut state = Stream::new(5).state(0);
    let samples = Vec::from_iter((0..1 << 20).map(|_| f64::from(state.fine_uniform())));
    let edges = Vec::from_iter((1..40).rev().map(|i| 0.75f64.powi(i)));
    let [right, wrong] =
        [1.0, 0.99].map(|scale| p_value_of(samples.iter().map(|x| scale * x), &edges, &|x| x));
    assert!(right > 1e-4 && wrong < 1e-9, "p-values {right:e} and {wrong:e}");
}

#[test]
fn a_coin_changes_sides_exactly_at_its_probability() {
    let mut cases = Vec::new();
    let octaves = (0..70).map(|zeros| 0.777 * 0.5f32.powi(zeros));
    for p in octaves.chain([1e-10, 0.5, 1f32.next_down()]) {
        // The coin is true for this many of the 2^63 values of the pair's leading bits.
        let heads = (f64::from(p) * 2f64.powi(63)).round() as u64;
        cases.push((p, 2 * heads, false));
        cases.extend((2 * heads).checked_sub(1).map(|pair| (p, pair, true)));
    }
    cases.extend([0.0, -0.0, 1e-45, -0.5, f32::NEG_INFINITY, f32::NAN].map(|p| (p, 0, false)));
    cases.extend([1.0, 1.5, f32::INFINITY].map(|p| (p, u64::MAX, true)));

    let words = cases.iter().map(|&(_, pair, _)| (0, [pair as u32, (pair >> 32) as u32]));
    let states = states_that_give(words);
    let drawn = draw(&states, &Vec::from_iter(cases.iter().map(|case| case.0)));
    for (index, (p, pair, is_heads)) in cases.into_iter().enumerate() {
        assert_eq!(drawn[index][1] == 1.0, is_heads, "p = {p:e} and the pair {pair}");
        if let Ok(bulk) = Bernoulli::new(p.into()) {
            assert_eq!(states.get(index).unwrap().sample(bulk), u32::from(is_heads));
        }
    }
}
