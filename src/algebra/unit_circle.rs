//! Whether an integer polynomial has a root of modulus one, decided exactly.

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::IntPoly;

impl IntPoly {
    /// Whether the monic `self` has a root on the unit circle.
    ///
    /// The inverse of such a root is its conjugate, so it is a root of g = gcd(f, x^n·f(1/x)).
    /// Unless g has the root 1 or −1, it is x^m·h(x + 1/x), and x + 1/x maps the circle onto
    /// [−2, 2].
    pub(crate) fn meets_unit_circle(&self) -> bool {
        let g = self.gcd(&self.reversed());
        let at = |x: i32| (g.coefficients().iter()).rfold(BigInt::ZERO, |sum, c| sum * x + c);
        if at(1).is_zero() || at(-1).is_zero() {
            return true;
        }
        fold(&g).squarefree_parts().iter().any(|(h, _)| {
            // h(4t − 2), so that the interval is 0 < t < 1.
            let mut h = h.coefficients().to_vec();
            translate(&mut h, -2);
            has_root_in_unit_interval((0..).zip(h).map(|(i, c)| c << (2 * i as usize)).collect())
        })
    }
}

/// The h with g(x) = x^m·h(x + 1/x), for a palindromic g of degree 2m.
fn fold(g: &IntPoly) -> IntPoly {
    let mut h = g.coefficients()[g.degree() / 2..].to_vec();
    // With y = x + 1/x and V_k = x^k + x^−k, a pass takes out a factor y by V_k = y·V_(k−1) − V_(k−2).
    for low in 0..h.len() {
        for k in (low + 2..h.len()).rev() {
            // V_0 is 2, where the constant term stands for 1.
            let carried = &h[k] * if k == low + 2 { 2 } else { 1 };
            h[k - 2] -= carried;
        }
    }
    IntPoly::new(h)
}

/// Replaces f(x) by f(x + `offset`).
fn translate(f: &mut [BigInt], offset: i32) {
    for low in 0..f.len() {
        for k in (low + 1..f.len()).rev() {
            let carried = &f[k] * offset;
            f[k - 1] += carried;
        }
    }
}

/// Bisection with Descartes' rule of signs, which ends for a squarefree f. Neither 0 nor 1 is a root.
fn has_root_in_unit_interval(f: Vec<BigInt>) -> bool {
    let mut pending = vec![f];
    while let Some(f) = pending.pop() {
        // The positive roots of (x + 1)^n·f(1/(x + 1)) are those of f in the interval.
        let mut mapped: Vec<BigInt> = f.iter().rev().cloned().collect();
        translate(&mut mapped, 1);
        let signs = mapped.iter().map(BigInt::sign);
        let mut signs: Vec<Sign> = signs.filter(|&sign| sign != Sign::NoSign).collect();
        signs.dedup();
        let changes = signs.len() - 1;
        if changes % 2 == 1 {
            return true;
        }
        if changes > 0 {
            let n = f.len() - 1;
            let left: Vec<BigInt> = (0..=n).map(|i| &f[i] << (n - i)).collect();
            let mut right = left.clone();
            translate(&mut right, 1);
            if right[0].is_zero() {
                return true;
            }
            pending.extend([left, right]);
        }
    }
    false
}
