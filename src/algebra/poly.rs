//! Polynomials mod m.

use num_bigint::BigUint;

use super::Ring;
use super::binary::Bits;

/// A polynomial mod m. A divisor's leading coefficient must be a unit, so the modulus may be
/// composite wherever divisors are monic; [`gcd`](Self::gcd) and its users need a prime.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Poly {
    ring: Ring,
    /// Lowest degree first, with no zero at the end.
    coefficients: Vec<u64>,
}

impl Poly {
    pub(crate) fn new(ring: Ring, mut coefficients: Vec<u64>) -> Self {
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        Self { ring, coefficients }
    }

    /// x^n plus the n given coefficients.
    pub(crate) fn monic(ring: Ring, lower: impl IntoIterator<Item = u64>) -> Self {
        Self::new(ring, lower.into_iter().chain([1]).collect())
    }

    pub(crate) fn one(ring: Ring) -> Self {
        Self::monic(ring, [])
    }

    pub(crate) fn x(ring: Ring) -> Self {
        Self::monic(ring, [0])
    }

    fn with(&self, coefficients: Vec<u64>) -> Self {
        Self::new(self.ring, coefficients)
    }

    pub(crate) fn ring(&self) -> Ring {
        self.ring
    }

    pub(crate) fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    pub(crate) fn coefficient(&self, i: usize) -> u64 {
        self.coefficients.get(i).copied().unwrap_or(0)
    }

    /// The degree, and 0 for zero.
    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.coefficients == [1]
    }

    fn leading(&self) -> u64 {
        self.coefficient(self.degree())
    }

    /// The packed form, over GF(2) only.
    fn bits(&self) -> Option<Bits> {
        (self.ring.modulus() == 2).then(|| Bits::pack(&self.coefficients))
    }

    fn zip_with(&self, other: &Self, op: fn(Ring, u64, u64) -> u64) -> Self {
        let len = self.coefficients.len().max(other.coefficients.len());
        let term = |i| op(self.ring, self.coefficient(i), other.coefficient(i));
        self.with((0..len).map(term).collect())
    }

    pub(crate) fn add(&self, other: &Self) -> Self {
        self.zip_with(other, Ring::add)
    }

    pub(crate) fn sub(&self, other: &Self) -> Self {
        self.zip_with(other, Ring::sub)
    }

    pub(crate) fn mul(&self, other: &Self) -> Self {
        if let (Some(a), Some(b)) = (self.bits(), other.bits()) {
            return self.with(a.mul(&b).unpack());
        }
        let reversed: Vec<u64> = other.coefficients.iter().rev().copied().collect();
        let (a, n) = (&self.coefficients, other.degree());
        let term =
            |k: usize| self.ring.dot(&a[k.saturating_sub(n)..], &reversed[n.saturating_sub(k)..]);
        self.with((0..=self.degree() + n).map(term).collect())
    }

    /// The quotient, rounded down.
    pub(crate) fn div(&self, divisor: &Self) -> Self {
        let (ring, n) = (self.ring, divisor.degree());
        let inverse = match divisor.leading() {
            1 => 1,
            leading => ring.invert(leading),
        };
        let below: Vec<u64> = divisor.coefficients[..n].iter().rev().copied().collect();
        let mut quotient = vec![0; self.coefficients.len().saturating_sub(n)];
        for i in (0..quotient.len()).rev() {
            let taken = ring.dot(&quotient[i + 1..], &below);
            quotient[i] = ring.mul(ring.sub(self.coefficients[i + n], taken), inverse);
        }
        self.with(quotient)
    }

    pub(crate) fn rem(&self, divisor: &Self) -> Self {
        if let (Some(a), Some(b)) = (self.bits(), divisor.bits()) {
            return self.with(a.rem(&b).unpack());
        }
        let (ring, n) = (self.ring, divisor.degree());
        let quotient = self.div(divisor).coefficients;
        let below: Vec<u64> = divisor.coefficients[..n].iter().rev().copied().collect();
        let term = |k| ring.sub(self.coefficient(k), ring.dot(&quotient, &below[n - 1 - k..]));
        self.with((0..n).map(term).collect())
    }

    pub(crate) fn divides(&self, other: &Self) -> bool {
        other.rem(self).is_zero()
    }

    pub(crate) fn mul_mod(&self, other: &Self, modulus: &Self) -> Self {
        self.mul(other).rem(modulus)
    }

    pub(crate) fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(Self::one(self.ring), |power, _| power.mul(self))
    }

    pub(crate) fn pow_mod(&self, exponent: &BigUint, modulus: &Self) -> Self {
        self.pow_mod_reporting(exponent, modulus, || {})
    }

    /// Like [`pow_mod`](Self::pow_mod), and calls `on_bit` after each bit of the exponent.
    pub(super) fn pow_mod_reporting(
        &self,
        exponent: &BigUint,
        modulus: &Self,
        mut on_bit: impl FnMut(),
    ) -> Self {
        let mut power = Self::one(self.ring).rem(modulus);
        for bit in (0..exponent.bits()).rev() {
            power = power.mul_mod(&power, modulus);
            if exponent.bit(bit) {
                power = power.mul_mod(self, modulus);
            }
            on_bit();
        }
        power
    }

    /// x^`exponent` mod `self`.
    pub(crate) fn power_of_x(&self, exponent: &BigUint) -> Self {
        Self::x(self.ring).pow_mod(exponent, self)
    }

    fn into_monic(mut self) -> Self {
        if self.leading() > 1 {
            let inverse = self.ring.invert(self.leading());
            self.ring.scale(&mut self.coefficients, inverse);
        }
        self
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if let (Some(a), Some(b)) = (self.bits(), other.bits()) {
            return self.with(a.gcd(b).unpack());
        }
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            let rest = a.rem(&b);
            (a, b) = (b, rest);
        }
        a.into_monic()
    }

    pub(crate) fn lcm(&self, other: &Self) -> Self {
        self.mul(&other.div(&self.gcd(other)))
    }

    pub(crate) fn derivative(&self) -> Self {
        let term = |(&c, i): (&u64, u64)| self.ring.mul(c, i % self.ring.modulus());
        self.with(self.coefficients.iter().zip(0..).skip(1).map(term).collect())
    }

    /// The monic polynomial whose roots are the inverses of the nonzero roots of `self`.
    pub(crate) fn reciprocal(&self) -> Self {
        self.with(self.coefficients.iter().rev().copied().collect()).into_monic()
    }

    /// The product of the roots of a monic polynomial: the determinant of its companion matrix.
    pub(crate) fn norm(&self) -> u64 {
        match self.degree() % 2 {
            0 => self.coefficient(0),
            _ => self.ring.neg(self.coefficient(0)),
        }
    }

    /// The product of `other` over the roots of the monic `self`.
    pub(crate) fn resultant(&self, other: &Self) -> u64 {
        let ring = self.ring;
        let (mut a, mut b, mut product) = (self.clone(), other.clone(), 1);
        while a.degree() > 0 {
            b = b.rem(&a);
            if b.is_zero() {
                return 0;
            }
            product = ring.mul(product, ring.pow(b.leading(), a.degree() as u64));
            if a.degree() * b.degree() % 2 == 1 {
                product = ring.neg(product);
            }
            (a, b) = (b.into_monic(), a);
        }
        product
    }
}
