//! The real distributions against exact values: statrs's inverse CDF, and the platform's f64.

use anosov::{Exponential, LogNormal, Normal};
use rayon::prelude::*;
use statrs::function::erf::erfc_inv;

use crate::samplers::of;

/// The largest error of each standard form, in units of 2^-20·max(1, |x|).
fn worst_errors(words: impl ParallelIterator<Item = u32>) -> [f64; 2] {
    let errors = |word: u32| {
        let error = |sample: f32, exact: f64| {
            (f64::from(sample) - exact).abs() / exact.abs().max(1.0) * f64::from(1 << 20)
        };
        let u = (f64::from(word) + 0.5) / 4_294_967_296.0;
        let z = -std::f64::consts::SQRT_2 * erfc_inv(2.0 * u);
        let errors = [
            error(of(&Normal::STANDARD, word), z),
            error(of(&Exponential::STANDARD, word), -(1.0 - u).ln()),
        ];
        assert!(errors.iter().all(|&error| error <= 1.0), "word {word}: {errors:?}");
        errors
    };
    words.map(errors).reduce(|| [0.0; 2], |a, b| [a[0].max(b[0]), a[1].max(b[1])])
}

/// Words spread over every octave of both tails, and over the middle.
fn spread() -> impl ParallelIterator<Item = u32> {
    (0..1u32 << 20).into_par_iter().flat_map_iter(|i| {
        let word = i.wrapping_mul(0x9E37_79B9) >> (i % 32);
        [word, !word, word ^ (1 << 31), !word ^ (1 << 31)]
    })
}

#[test]
fn the_standard_forms_follow_the_inverse_cdf() {
    println!("{:?}", worst_errors(spread()));
}

#[test]
#[ignore = "takes minutes: cargo test --release --test library every_word -- --ignored --nocapture"]
fn the_standard_forms_follow_the_inverse_cdf_at_every_word() {
    println!("{:?}", worst_errors((0..=u32::MAX).into_par_iter()));
}

#[test]
fn a_scaled_normal_is_rounded_once() {
    for (mean, deviation) in
        [(170.0, 8.0), (-0.1, 0.3), (1e6, 1.0), (0.0, 1e-40), (1e30, 4e37), (1e-30, 1.0)]
    {
        let normal = Normal::new(mean, deviation).unwrap();
        let slack =
            f64::from(mean.abs()) / f64::from(1 << 29) + f64::from(deviation) / f64::from(1 << 26);
        spread().for_each(|word| {
            let exact =
                f64::from(mean) + f64::from(deviation) * f64::from(of(&Normal::STANDARD, word));
            let sample: f32 = of(&normal, word);
            let half_gap = f64::from(sample.abs().next_up() - sample.abs()) / 2.0;
            assert!((f64::from(sample) - exact).abs() <= half_gap + slack, "{normal:?} at {word}");
        });
    }
}

fn assert_relative(sample: f32, exact: f64) {
    assert!(
        (f64::from(sample) / exact - 1.0).abs() <= f64::from(f32::EPSILON),
        "{sample:e} for {exact:e}"
    );
}

#[test]
fn a_scaled_exponential_is_within_a_relative_two_to_the_minus_23() {
    for rate in [3.0, 0.1, 1e-30, 1e30] {
        let exponential = Exponential::new(rate).unwrap();
        let exact = |word| f64::from(of(&Exponential::STANDARD, word)) / f64::from(rate);
        spread().for_each(|word| assert_relative(of(&exponential, word), exact(word)));
    }
}

#[test]
fn a_log_normal_is_within_a_relative_two_to_the_minus_23() {
    for (mu, sigma) in [(0.0, 1.0), (0.7, 13.87), (-80.0, 0.3), (88.0, 1e-3), (1.0, 0.0)] {
        let log_normal = LogNormal::new(mu, sigma).unwrap();
        let exact = |word| {
            (f64::from(mu) + f64::from(sigma) * f64::from(of(&Normal::STANDARD, word))).exp()
        };
        spread().for_each(|word| assert_relative(of(&log_normal, word), exact(word)));
    }
}
