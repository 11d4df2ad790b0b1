//! Inverse CDFs against SciPy and mpmath, and between those points against statrs.

use anosov::{
    AnySampler, ExponentialF64, LogNormalF64, NormalF64, Tabulated, UniformF64, with_sample_type,
};
use proptest::prelude::{ProptestConfig, prop_assert, prop_assume, proptest};
use proptest::test_runner::RngSeed;
use statrs::distribution::{self as exact, ContinuousCDF};
use statrs::function::erf::erfc_inv;

use crate::samplers::of;

#[test]
fn samples_are_where_scipy_and_mpmath_put_them() {
    let lines = include_str!("fixtures/quantiles.txt").lines().skip(1);
    let lines = Vec::from_iter(lines.map(|line| Vec::from_iter(line.split(' '))));
    assert!(lines.len() > 250);
    for group in lines.chunk_by(|a, b| a[..2] == b[..2]) {
        let any = AnySampler::parse(group[0][0], Some(group[0][1].parse().unwrap())).unwrap();
        for line in group {
            with_sample_type!(any.sample_type(), T => {
                let sample = of(&any.typed::<T>().unwrap(), line[2].parse::<u64>().unwrap());
                let [least, most] = [line[3], line[4]].map(|text| text.parse::<T>().unwrap());
                assert!(least <= sample && sample <= most, "{sample:?} for {line:?}");
            });
        }
    }
}

/// Pairs that are spread over every octave of the lower tail.
fn lower_pairs(count: u64) -> impl Iterator<Item = u64> {
    (0..count).map(|i| i.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 1 >> (i % 64 * (i % 3 / 2)))
}

fn probability(pair: u64) -> f64 {
    (pair as f64 + 0.5) / 2f64.powi(64)
}

#[test]
fn the_f64_forms_are_as_accurate_as_stated() {
    let (log_normal, mut worst) = (LogNormalF64::new(-3.0, 20.0).unwrap(), [0f64; 3]);
    for pair in lower_pairs(1 << 20) {
        let p = probability(pair);
        let z = -std::f64::consts::SQRT_2 * erfc_inv(2.0 * p);
        for (pair, z, x) in [(pair, z, -(-p).ln_1p()), (!pair, -z, -p.ln())] {
            let normal = of(&NormalF64::STANDARD, pair);
            let power = (-3.0f64).exp() * (4.0 * normal).exp().powi(5);
            let errors = [
                (normal - z) / z.abs().max(1.0) * 2f64.powi(45),
                (of(&ExponentialF64::STANDARD, pair) / x - 1.0) * 2f64.powi(45),
                (of(&log_normal, pair) / power - 1.0) / (4.0 + 20.0 * z.abs()) * 2f64.powi(50),
            ];
            assert!(errors.iter().all(|error| error.abs() <= 1.0), "pair {pair}: {errors:?}");
            worst = std::array::from_fn(|i| worst[i].max(errors[i].abs()));
        }
    }
    println!("the largest errors are {worst:.2?} of their bounds");
}

/// The largest error in probability, in units of 2^-22, beyond rounding to a neighbouring `f32`.
fn worst_error(table: &Tabulated, law: &impl ContinuousCDF<f64, f64>) -> f64 {
    let words = lower_pairs(20_000).map(|pair| (pair >> 32) as u32).flat_map(|word| [word, !word]);
    let error = |word: u32| {
        let (x, u) = (of(table, word), (f64::from(word) + 0.5) / 2f64.powi(32));
        (law.cdf(x.next_down().into()) - u).max(u - law.cdf(x.next_up().into()))
    };
    words.map(error).fold(0.0, f64::max) * 2f64.powi(22)
}

#[test]
fn tables_are_accurate_between_their_nodes() -> Result<(), Box<dyn std::error::Error>> {
    let errors = [
        worst_error(&Tabulated::gamma(0.05, 1e30)?, &exact::Gamma::new(0.05, 1e-30)?),
        worst_error(&Tabulated::chi_squared(7.0)?, &exact::ChiSquared::new(7.0)?),
        worst_error(&Tabulated::beta(0.5, 30.0)?, &exact::Beta::new(0.5, 30.0)?),
        worst_error(&Tabulated::student_t(3.0)?, &exact::StudentsT::new(0.0, 1.0, 3.0)?),
        worst_error(&Tabulated::weibull(0.05, 1.0)?, &exact::Weibull::new(0.05, 1.0)?),
        worst_error(&Tabulated::cauchy(-5.0, 0.5)?, &exact::Cauchy::new(-5.0, 0.5)?),
        worst_error(&Tabulated::gumbel(2.0, 3.0)?, &exact::Gumbel::new(2.0, 3.0)?),
        worst_error(&Tabulated::laplace(0.0, 1e-40)?, &exact::Laplace::new(0.0, 1e-40)?),
    ];
    println!("the largest errors are {errors:.2?} of 2^-22");
    assert!(errors.iter().all(|&error| error <= 1.0), "{errors:?}");
    let wrong = worst_error(&Tabulated::chi_squared(7.00001)?, &exact::ChiSquared::new(7.0)?);
    assert!(wrong > 1.0, "{wrong}");
    Ok(())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100_000, max_global_rejects: 100_000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    /// The second bound is a few floats from the first, or anywhere.
    #[test]
    fn an_f64_uniform_stays_within_any_finite_bounds(first: u64, distance: u64, shift in 0..64, pair: u64) {
        let (a, b) = (f64::from_bits(first), f64::from_bits(first.wrapping_add(distance >> shift)));
        prop_assume!(a.is_finite() && b.is_finite() && a != b);
        let (low, high) = (a.min(b), a.max(b));
        let uniform = UniformF64::new(low, high).unwrap();
        for pair in [0, pair, u64::MAX] {
            let (sample, u) = (of(&uniform, pair), (pair >> 11) as f64 / 2f64.powi(53));
            prop_assert!((low..high).contains(&sample), "{sample:e}");
            let slack = low.abs().max(high.abs()) * 4.0 * f64::EPSILON + 1e-323;
            prop_assert!((sample - (low * (1.0 - u) + high * u)).abs() <= slack);
        }
    }
}
