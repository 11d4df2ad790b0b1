//! The complex roots of an integer polynomial, with a bound on their error.
//!
//! Floating-point eigenvalue solvers lose all their digits on matrices as far from normal as ours.
//! So the roots come from the exact polynomial, by the secular form of Bini and Robol. For any
//! distinct nodes b,
//!
//! ```text
//! f(z) = Π (z − b_j) · (1 + Σ w_j/(z − b_j)),     w_i = f(b_i) / Π_(j≠i) (b_i − b_j).
//! ```
//!
//! Only f(b_i) needs long integers. Aberth's iteration on the right-hand side gives better nodes,
//! and the better they are, the better that form is conditioned. By Gershgorin's theorem the discs
//! of radius n·|w_i| around the nodes hold the roots, as many in each connected group as it has
//! discs, so small weights certify the result.

use std::collections::HashSet;
use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::Zero;

use super::IntPoly;
use super::wide::Wide;

/// Nodes are accepted when each weight is below about 2^−46 of its node.
const ACCURACY: i64 = 48;
const MAX_ROUNDS: usize = 500;
const MAX_SWEEPS: usize = 30;

impl IntPoly {
    /// The distinct roots of the monic `self` with their multiplicities, if the iteration converges.
    pub(crate) fn roots(&self) -> Option<Vec<(Wide, usize)>> {
        let zeros = self.coefficients().iter().take_while(|c| c.is_zero()).count();
        let mut roots = Vec::from_iter((zeros > 0).then_some((Wide::ZERO, zeros)));
        let rest = Self::new(self.coefficients()[zeros..].to_vec());
        for (part, multiplicity) in rest.squarefree_parts() {
            let simple = simple_roots(part.coefficients())?.into_iter();
            roots.extend(simple.map(|root| (root.tidy(ACCURACY), multiplicity)));
        }
        Some(roots)
    }
}

fn simple_roots(f: &[BigInt]) -> Option<Vec<Wide>> {
    let mut nodes = starting_points(f);
    for _ in 0..MAX_ROUNDS {
        separate(&mut nodes);
        let weight = |(i, &node): (usize, &Wide)| {
            let distances = others(&nodes, i).map(|(_, other)| node - other);
            let product = distances.fold(Wide::ONE, |product, distance| product * distance);
            evaluate(f, node) * product.inverse().expect("the nodes are distinct")
        };
        let weights: Vec<Wide> = nodes.iter().enumerate().map(weight).collect();
        let settled = |(w, b): (&Wide, &Wide)| w.scale() <= b.scale() - ACCURACY;
        if weights.iter().zip(&nodes).all(settled) {
            return Some(nodes);
        }
        nodes = aberth(&nodes, &weights);
    }
    None
}

fn others(values: &[Wide], i: usize) -> impl Iterator<Item = (usize, Wide)> {
    values.iter().copied().enumerate().filter(move |&(j, _)| j != i)
}

/// Points on the circles that the Newton polygon, the upper hull of (i, log |f_i|), suggests.
fn starting_points(f: &[BigInt]) -> Vec<Wide> {
    let log2 = |c| Wide::from_integers(c, &BigInt::ZERO, 0).ln_modulus() / 2f64.ln();
    let heights: Vec<f64> = f.iter().map(log2).collect();
    let mut points = Vec::new();
    while points.len() + 1 < f.len() {
        let from = points.len();
        let slope = |to: usize| (heights[to] - heights[from]) / (to - from) as f64;
        let to = (from + 1..f.len())
            .max_by(|&a, &b| slope(a).total_cmp(&slope(b)))
            .expect("the range is not empty");
        let log_radius = -slope(to);
        points.extend((0..to - from).map(|k| {
            // The offset breaks the symmetry about the real axis, which the iteration would keep.
            let angle = TAU * k as f64 / (to - from) as f64 + 2.4 * from as f64 + 0.7;
            let mantissa = Complex64::from_polar(log_radius.fract().exp2(), angle);
            Wide::new(mantissa, log_radius.trunc() as i64)
        }));
    }
    points
}

/// Rounds the nodes to the grid on which [`evaluate`] is exact, and moves equal ones apart.
fn separate(nodes: &mut [Wide]) {
    let mut taken = HashSet::new();
    for node in nodes {
        loop {
            let (re, im, exponent) = node.to_integers();
            let at = |im: i64| Wide::new(Complex64::new(re as f64, im as f64), exponent);
            if taken.insert(at(im).to_integers()) {
                *node = at(im);
                break;
            }
            *node = at(im + 2);
        }
    }
}

/// f(z) to the precision of an f64, however much cancels.
fn evaluate(f: &[BigInt], z: Wide) -> Wide {
    let n = f.len() as u64 - 1;
    let (a, b, exponent) = z.to_integers();
    let exact = n * exponent.min(0).unsigned_abs();
    // Horner's rule in fixed point errs by less than 2n·max(1, |z|)^n units in the last place.
    let growth = n as f64 * z.ln_modulus().max(0.0) / 2f64.ln();
    let noise = growth as u64 + u64::from(n.ilog2()) + 3;
    let rescale = |x: BigInt| match exponent {
        ..0 => x >> -exponent,
        _ => x << exponent,
    };
    let mut fraction = 128;
    loop {
        let (mut re, mut im) = (BigInt::ZERO, BigInt::ZERO);
        for c in f.iter().rev() {
            (re, im) = (rescale(&re * a - &im * b), rescale(re * b + im * a));
            re += c << fraction;
        }
        if fraction >= exact || re.bits().max(im.bits()) > noise + 56 {
            return Wide::from_integers(&re, &im, -(fraction as i64));
        }
        fraction *= 2;
    }
}

/// Moves each node towards a root of the secular form, until rounding errors dominate.
fn aberth(nodes: &[Wide], weights: &[Wide]) -> Vec<Wide> {
    let mut roots = nodes.to_vec();
    let mut moving: Vec<usize> = (0..nodes.len()).collect();
    for _ in 0..MAX_SWEEPS {
        moving.retain(|&i| {
            let Some(step) = aberth_step(nodes, weights, &roots, i) else {
                return false;
            };
            let moved = roots[i] - step;
            // Zero is not a root, and has no scale to measure a weight against.
            roots[i] = if moved == Wide::ZERO { roots[i] + step } else { moved };
            step.scale() > moved.scale() - 52
        });
    }
    roots
}

/// 1/(f′/f − Σ 1/(z − z_j)) at z = `roots[i]`, unless f(z) is lost in rounding.
fn aberth_step(nodes: &[Wide], weights: &[Wide], roots: &[Wide], i: usize) -> Option<Wide> {
    let z = roots[i];
    // f is g·Π_(j≠i) (z − b_j), where g = w_i + (z − b_i)·sum has no pole at the node b_i.
    let (mut sum, mut slope, mut repulsion) = (Wide::ONE, Wide::ZERO, Wide::ZERO);
    let mut largest = 0;
    for (j, node) in others(nodes, i) {
        let pole = (z - node).inverse()?;
        let term = weights[j] * pole;
        largest = term.scale().max(largest);
        sum = sum + term;
        slope = slope - term * pole;
        repulsion = repulsion + (pole - (z - roots[j]).inverse()?);
    }
    let offset = z - nodes[i];
    let g = weights[i] + offset * sum;
    if g.scale() < weights[i].scale().max(offset.scale() + largest) - 46 {
        return None;
    }
    ((sum + offset * slope) * g.inverse()? + repulsion).inverse()
}
