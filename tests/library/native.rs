//! The native functions against their twins, and with extreme words and parameters.

use anosov::{Gpu, State, States, Stream, wgsl};

use crate::common::own_gpus;
use crate::kernel::{Kernel, storage};
use crate::module::states_that_give;
use crate::systems::recurrences;

pub const SHADER: &str = include_str!("natives.wgsl");

/// The bits of a, b and p, and then n.
pub type Parameters = [u32; 4];
/// What one invocation writes.
pub type Row = [[f32; 4]; 9];

fn parameters(a: f32, b: f32, p: f32, n: u32) -> Parameters {
    [a.to_bits(), b.to_bits(), p.to_bits(), n]
}

/// Parameters that differ between neighbours, and reach every method.
pub fn ordinary(count: usize) -> Vec<Parameters> {
    let shapes = [0.05, 0.7, 1.0, 4.5, 10.0, 77.7, 1e6];
    let (chances, trials) = ([1e-9, 0.02, 0.5, 0.8], [1, 19, 300, 100_000, u32::MAX]);
    let pick = |i| parameters(shapes[i % 7], shapes[i / 7 % 7], chances[i % 4], trials[i % 5]);
    Vec::from_iter((0..count).map(pick))
}

fn twin(s: &mut State, [a, b, p, n]: Parameters) -> Row {
    let [a, b, p] = [a, b, p].map(f32::from_bits);
    let padded = |[x, y, z]: [f32; 3]| [x, y, z, 0.0];
    [
        s.native_normals(),
        s.native_exponentials(),
        bytemuck::cast([[s.native_normal(), s.native_exponential()], s.native_disk()]),
        [
            s.native_gamma(a),
            s.native_beta(a, b),
            s.native_poisson(a) as f32,
            s.native_binomial(n, p) as f32,
        ],
        padded(s.native_sphere()),
        padded(s.native_ball()),
        padded(s.native_hemisphere([a, p, -b])),
        padded(s.native_cosine_hemisphere([a, p, -b])),
        padded(s.native_triangle()),
    ]
}

/// Checks the rows and the final states of a run. WGSL lets `sin` and `cos` be wrong by 2^-11, and a
/// radius is below 6.8. Such an error can also change a decision, so one row in 200 may differ.
pub fn assert_agrees(states: &States, given: &[Parameters], rows: &[Row], ends: &[u8]) {
    let ends = States::from_bytes(states.recurrence(), ends).unwrap();
    let mut different = Vec::new();
    for (index, row) in rows.iter().enumerate() {
        let mut state = states.get(index).unwrap();
        let expected = twin(&mut state, given[index]);
        assert_eq!(ends.get(index), Some(state), "they take different numbers of words");
        let is_close = |(a, b): (&f32, &f32)| (a - b).abs() < 4e-3 + 1e-5 * b.abs();
        if !row.as_flattened().iter().zip(expected.as_flattened()).all(is_close) {
            different.push((given[index], row, expected));
        }
    }
    assert!(rows.len() == states.len() && different.len() <= rows.len() / 200, "{different:?}");
}

/// The rows of a run that agrees with the twin.
fn run(gpu: &Gpu, states: &States, given: &[Parameters]) -> Vec<Row> {
    let buffer = storage(gpu, states.as_bytes());
    let output = storage(gpu, &vec![Row::default(); states.len()]);
    let source = wgsl::join(states.recurrence(), SHADER).unwrap();
    Kernel::new(gpu, &source, "main", &[&buffer, &storage(gpu, given), &output])
        .run(states.len() as u32 / 64);
    let rows = gpu.read(output.slice(..)).unwrap();
    assert_agrees(states, given, &rows, &gpu.read(buffer.slice(..)).unwrap());
    rows
}

#[test]
fn every_system_and_adapter_agrees_closely_with_the_twin() {
    for gpu in &own_gpus() {
        for recurrence in &recurrences()[..3] {
            let states = Stream::from_recurrence(recurrence, 42).states(0, 2048).unwrap();
            run(gpu, &states, &ordinary(states.len()));
        }
    }
}

#[test]
fn each_function_takes_its_documented_words() {
    type Draw = fn(&mut State, f32);
    let draws: [(Draw, usize); 12] = [
        (|s, _| _ = s.fine_uniform(), 3),
        (|s, x| _ = s.bernoulli(x), 2),
        (|s, x| _ = s.native_gamma(x), 4),
        (|s, x| _ = s.native_beta(x, 2.0), 8),
        (|s, x| _ = s.native_poisson(x), 4),
        (|s, x| _ = s.native_binomial(100, x), 4),
        (|s, _| _ = s.native_disk(), 2),
        (|s, _| _ = s.native_sphere(), 2),
        (|s, _| _ = s.native_ball(), 3),
        (|s, x| _ = s.native_hemisphere([x; 3]), 2),
        (|s, x| _ = s.native_cosine_hemisphere([x; 3]), 2),
        (|s, _| _ = s.native_triangle(), 2),
    ];
    let (mut drawn, mut stepped) = (Stream::new(1).state(0), Stream::new(1).state(0));
    for (index, (draw, words)) in draws.into_iter().enumerate() {
        for x in [0.0, 0.01, 0.5, 12.0, f32::NAN].repeat(20) {
            draw(&mut drawn, x);
            (0..words).for_each(|_| _ = stepped.word());
            assert_eq!(drawn, stepped, "function {index} of {x}");
        }
    }
}

#[test]
fn parameters_out_of_range_give_what_the_manual_says() {
    const HUGE: f32 = (1u128 << 125) as f32;
    const FULL: f32 = u32::MAX as f32;
    let nothing = [0.0, -0.0, 1e-45, -1.0, f32::NEG_INFINITY, f32::NAN, -f32::NAN];
    // Gamma, beta, Poisson and binomial.
    let mut cases = Vec::from_iter(nothing.map(|x| (parameters(x, 2.0, x, u32::MAX), [0.0; 4])));
    for x in [f32::INFINITY, f32::MAX] {
        cases.push((parameters(x, 2.0, x, 77), [HUGE, 1.0, FULL, 77.0]));
        cases.push((parameters(x, x, 0.5, 0), [HUGE, 0.5, FULL, 0.0]));
    }
    cases.push((parameters(1e37, f32::NAN, 1.0, u32::MAX), [1e37, 1.0, FULL, FULL]));
    let (given, expected): (Vec<_>, Vec<_>) = cases.into_iter().cycle().take(1024).unzip();
    let states = Stream::new(3).states(0, given.len()).unwrap();
    for gpu in &own_gpus() {
        for ((row, expected), given) in run(gpu, &states, &given).iter().zip(&expected).zip(&given)
        {
            let is_right = row[3].iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-6 * b);
            let is_finite = row.as_flattened().iter().all(|x| x.is_finite());
            let is_upward = f32::from_bits(given[0]).is_finite() || row[6][2].min(row[7][2]) >= 0.0;
            assert!(is_right && is_finite && is_upward, "{given:x?} gives {row:?} on {gpu}");
        }
    }
}

/// SciPy gives 6.3380 for `norm.isf(2**-33)`, which is as far as the exact normal reaches.
#[test]
fn the_extreme_words_give_finite_samples_that_reach_the_exact_tails() {
    // An invocation takes 44 words. Each of them is 0 in one state, and 2^32 − 1 in another.
    let places = (0..64).flat_map(|place| [(place, 0), (place, u32::MAX)]);
    let states =
        states_that_give(places.map(|(place, word)| (place, [word])).cycle().take(7 * 128));
    assert!((states.get(0).unwrap().native_exponential() - 22.873_857).abs() < 1e-5);
    for gpu in &own_gpus() {
        let rows = run(gpu, &states, &ordinary(states.len()));
        assert!(rows.as_flattened().as_flattened().iter().all(|x| x.is_finite()), "{gpu}");
        assert!(rows[0][0][0].hypot(rows[0][0][1]) > 6.338, "{gpu}");
    }
}
