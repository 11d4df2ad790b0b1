//! Derives every constant in `tables` again, from +, −, × and ÷ alone.

use super::affine::power_of_two;
use super::spline::{Piece, cubic};
use super::tables;

/// The sum of a series of positive terms, given the first and the ratio of term n to term n − 1.
fn series(first: f64, ratio: impl Fn(f64) -> f64) -> f64 {
    let (mut sum, mut term) = (first, first);
    for n in 1.. {
        term *= ratio(f64::from(n));
        if sum + term == sum {
            break;
        }
        sum += term;
    }
    sum
}

/// ln x = 2·atanh((x − 1) / (x + 1)), for x ≥ 1.
fn ln(x: f64) -> f64 {
    let y = (x - 1.0) / (x + 1.0);
    series(2.0 * y, |n| y * y * (2.0 * n - 1.0) / (2.0 * n + 1.0))
}

/// The probability that a standard normal exceeds `z`.
fn upper_tail(z: f64) -> f64 {
    const ROOT_TWO_PI: f64 = 2.0 * std::f64::consts::SQRT_2 / std::f64::consts::FRAC_2_SQRT_PI;
    let density = 1.0 / (ROOT_TWO_PI * series(1.0, |n| z * z / 2.0 / n));
    if z < 2.0 {
        0.5 - density * series(z, |n| z * z / (2.0 * n + 1.0))
    } else {
        // Laplace's continued fraction, which does not cancel.
        density / (1..200).rev().fold(z, |rest, n| z + f64::from(n) / rest)
    }
}

/// The z whose upper tail is `probability`, by bisection.
fn quantile(probability: f64) -> f64 {
    (1..50).fold(0.0, |z, bit| {
        let trial = z + power_of_two(3 - bit);
        if upper_tail(trial) >= probability { trial } else { z }
    })
}

/// The leading coefficient of the polynomial that meets `f` at the nodes.
fn leading(nodes: &[f64], f: impl Fn(f64) -> f64) -> f64 {
    let others = |s: f64| nodes.iter().filter(|&&t| t != s).map(|t| s - t).product::<f64>();
    nodes.iter().map(|&s| f(s) / others(s)).sum()
}

/// Rounds one coefficient at a time, from the highest, so that the lower ones absorb its error.
/// The nodes lie at or near Chebyshev's, which comes close to the least maximal error.
fn fit(f: impl Fn(f64) -> f64) -> Piece {
    let round = |x: f64| (x + 0.5) as u32;
    let pack = |whole: f64, low: u32, bits: i32| {
        assert!(low < 1 << bits);
        (round((whole - f64::from(low)) * power_of_two(-bits)) << bits) | low
    };
    let c3 = round(leading(&[0.0, 0.25, 0.75, 1.0], &f) * power_of_two(18));
    let quadratic = |s: f64| f(s) - f64::from(c3) * power_of_two(-18) * s * s * s;
    let c2 = round(leading(&[0.0, 0.5, 1.0], quadratic) * power_of_two(20));
    let linear = |s: f64| quadratic(s) - f64::from(c2) * power_of_two(-20) * s * s;
    let second = pack(leading(&[0.0625, 0.9375], linear) * power_of_two(35), c2, 12);

    // The constant centres the error of the real evaluation, its truncations included.
    let errors = (0..32u32).map(|i| {
        let fraction = i * (u32::MAX / 31);
        let exact = f(f64::from(fraction) * power_of_two(-32)) * power_of_two(29);
        exact - f64::from(cubic([c3, second], fraction) - c3)
    });
    let (least, most) = errors.fold((f64::MAX, f64::MIN), |(a, b), x| (a.min(x), b.max(x)));
    // Half of the five bits that the callers drop.
    [pack((least + most) / 2.0 + 16.0, c3, 7), second]
}

#[test]
fn the_normal_pieces_are_the_fit_of_the_inverse_cdf() {
    let pieces: Vec<Piece> = (0..256)
        .map(|i| {
            fit(|s| quantile(power_of_two(-1 - i / 8) * (1.0 - (f64::from(i % 8) + s) / 16.0)))
        })
        .collect();
    assert!(pieces == tables::NORMAL, "the fit is {pieces:x?}");
}

#[test]
fn the_logarithm_pieces_are_the_fit_of_the_logarithm() {
    let pieces: Vec<Piece> =
        (0..16).map(|i| fit(|s| ln(32.0 / (32.0 - f64::from(i) - s)))).collect();
    assert!(pieces == tables::LOGARITHM, "the fit is {pieces:x?}");
    assert_eq!((ln(2.0) * power_of_two(24) + 0.5) as u32, tables::LN_TWO);
}

#[test]
fn the_terms_of_two_to_the_x_are_taylors() {
    let term = |n| (1..=n).fold(power_of_two(32), |term, k| term * ln(2.0) / f64::from(k)) as u32;
    assert_eq!((1..=9).rev().map(term).collect::<Vec<_>>(), tables::EXP_TWO);
}
