//! Polynomials over the integers.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::crt::{self, Crt};
use super::{Poly, Ring};

/// An integer polynomial: lowest degree first, with no zero at the end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct IntPoly(Vec<BigInt>);

impl IntPoly {
    pub(crate) fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.last().is_some_and(Zero::is_zero) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    pub(crate) fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// The degree, and 0 for zero.
    pub(crate) fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub(crate) fn reduce(&self, ring: Ring) -> Poly {
        Poly::new(ring, self.0.iter().map(|c| ring.reduce_big(c)).collect())
    }

    /// The product of the roots of a monic polynomial.
    pub(crate) fn norm(&self) -> BigInt {
        &self.0[0] * if self.degree().is_multiple_of(2) { 1 } else { -1 }
    }

    /// x^n·f(1/x).
    pub(super) fn reversed(&self) -> Self {
        Self::new(self.0.iter().rev().cloned().collect())
    }

    fn derivative(&self) -> Self {
        Self::new((1..self.0.len()).map(|i| &self.0[i] * i).collect())
    }

    /// The quotient by a monic polynomial, if it leaves no remainder.
    fn divide(&self, divisor: &Self) -> Option<Self> {
        let n = divisor.degree();
        let mut digits = self.0.clone();
        for i in (n..digits.len()).rev() {
            let (lower, upper) = digits.split_at_mut(i);
            for (digit, c) in lower[i - n..].iter_mut().zip(&divisor.0) {
                *digit -= c * &upper[0];
            }
        }
        let quotient = digits.split_off(n.min(digits.len()));
        digits.iter().all(Zero::is_zero).then_some(Self(quotient))
    }

    /// The greatest common divisor of the monic `self` and `other`, which is monic too.
    ///
    /// It divides the gcd modulo every prime, so a candidate of the least degree seen that divides
    /// both is the answer.
    pub(super) fn gcd(&self, other: &Self) -> Self {
        let mut crt = Crt::new(self.0.len() + 1);
        for field in crt::fields() {
            let image = self.reduce(field).gcd(&other.reduce(field));
            let image = image.coefficients();
            if image.len() < crt.values.len() {
                crt = Crt::new(image.len());
            }
            if image.len() == crt.values.len() && !crt.extend(field, image) {
                let candidate = Self(crt.values.clone());
                if self.divide(&candidate).is_some() && other.divide(&candidate).is_some() {
                    return candidate;
                }
            }
        }
        unreachable!("only finitely many primes are unlucky")
    }

    /// Coprime squarefree factors of a monic polynomial, each with its multiplicity.
    pub(super) fn squarefree_parts(&self) -> Vec<(Self, usize)> {
        let over = |a: &Self, b: &Self| a.divide(b).expect("a gcd divides");
        let mut parts = Vec::new();
        let mut repeated = self.gcd(&self.derivative());
        let mut distinct = over(self, &repeated);
        let mut multiplicity = 1;
        while distinct.degree() > 0 {
            let more = distinct.gcd(&repeated);
            if more.degree() < distinct.degree() {
                parts.push((over(&distinct, &more), multiplicity));
            }
            repeated = over(&repeated, &more);
            distinct = more;
            multiplicity += 1;
        }
        parts
    }

    /// The bits in the sum of the absolute coefficients.
    pub(crate) fn length_bits(&self) -> u64 {
        self.0.iter().map(Signed::abs).sum::<BigInt>().bits()
    }

    /// |Π (λ^n − 1)| over the roots λ of the monic `self`, for n from 1 to `count`.
    pub(crate) fn fixed_points(&self, count: usize) -> Vec<BigInt> {
        let image = |field| {
            let (f, x, one) = (self.reduce(field), Poly::x(field), Poly::one(field));
            let mut power = one.clone();
            let next = |_| {
                power = power.mul_mod(&x, &f);
                f.resultant(&power.sub(&one))
            };
            (0..count).map(next).collect()
        };
        let bits = fixed_point_bits(self.degree(), self.length_bits(), count);
        let products = crt::reconstruct(count, bits, image);
        products.iter().map(Signed::abs).collect()
    }
}

/// Each λ^n − 1 is at most 2·max(1, |λ|)^n, and by Landau's inequality the product of the maxima is
/// at most the sum of the absolute coefficients.
fn fixed_point_bits(degree: usize, length_bits: u64, count: usize) -> u64 {
    degree as u64 + count as u64 * length_bits
}

/// About how many modular products [`IntPoly::fixed_points`] takes, for a polynomial of this degree
/// and [length](IntPoly::length_bits).
pub(crate) fn fixed_point_cost(degree: usize, length_bits: u64, count: usize) -> u64 {
    let primes = crt::primes_for(fixed_point_bits(degree, length_bits, count));
    let resultant = 8 * degree * degree.min(count);
    primes * count as u64 * (resultant as u64 + 4 * primes)
}
