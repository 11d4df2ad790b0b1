//! The integers mod m.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

/// Arithmetic mod m, for 2 ≤ m < 2^63. Every operand and result is a residue below m.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Ring(u64);

impl Ring {
    /// The largest modulus: a sum of two residues must fit a u64.
    pub(crate) const MAX: u64 = (1 << 63) - 1;

    pub(crate) fn new(modulus: u64) -> Self {
        assert!((2..=Self::MAX).contains(&modulus));
        Self(modulus)
    }

    #[inline]
    pub(crate) fn modulus(self) -> u64 {
        self.0
    }

    pub(crate) fn reduce(self, x: i128) -> u64 {
        x.rem_euclid(self.0.into()) as u64
    }

    pub(crate) fn reduce_big(self, x: &BigInt) -> u64 {
        let residue = x.mod_floor(&self.0.into());
        residue.to_u64().expect("a residue is below 2^63")
    }

    /// The representative in (−m/2, m/2].
    pub(crate) fn least_absolute(self, x: u64) -> i128 {
        i128::from(x) - if x > self.0 / 2 { self.0.into() } else { 0 }
    }

    /// x mod m for x < 2m. If x < m the difference wraps, and is the larger.
    #[inline]
    fn fold(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.0))
    }

    #[inline]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        self.fold(a + b)
    }

    #[inline]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        self.fold(a + (self.0 - b))
    }

    #[inline]
    pub(crate) fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        (u128::from(a) * u128::from(b) % u128::from(self.0)) as u64
    }

    pub(crate) fn pow(self, base: u64, exponent: u64) -> u64 {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(1, |power, bit| {
            let square = self.mul(power, power);
            match exponent >> bit & 1 {
                0 => square,
                _ => self.mul(square, base),
            }
        })
    }

    /// The inverse, unless `a` shares a factor with m.
    pub(crate) fn inverse(self, a: u64) -> Option<u64> {
        let bezout = i128::from(a).extended_gcd(&self.0.into());
        (bezout.gcd == 1).then(|| self.reduce(bezout.x))
    }

    /// The inverse of a residue that is known to have one.
    pub(crate) fn invert(self, unit: u64) -> u64 {
        self.inverse(unit).expect("the residue is a unit")
    }

    /// Σ a·b, with one division in all.
    #[inline]
    pub(crate) fn sum_of_products(self, pairs: impl Iterator<Item = (u64, u64)>) -> u64 {
        // The sum stays below m·2^64 < 2^127, and a product is below m², so nothing overflows.
        let limit = u128::from(self.0) << 64;
        let sum = pairs.fold(0, |sum: u128, (a, b)| {
            let sum = sum + u128::from(a) * u128::from(b);
            if sum >= limit { sum - limit } else { sum }
        });
        match u64::try_from(sum) {
            Ok(sum) => sum % self.0,
            Err(_) => (sum % u128::from(self.0)) as u64,
        }
    }

    #[inline]
    pub(crate) fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        self.sum_of_products(a.iter().zip(b).map(|(&a, &b)| (a, b)))
    }

    /// `target` += c·`source`, as far as the shorter reaches.
    pub(crate) fn add_multiple(self, target: &mut [u64], c: u64, source: &[u64]) {
        if c == 0 {
            return;
        }
        // Shoup's product: the estimated quotient is short by at most one, so the rest is below 2m.
        let scaled = ((u128::from(c) << 64) / u128::from(self.0)) as u64;
        for (t, &s) in target.iter_mut().zip(source) {
            let quotient = ((u128::from(scaled) * u128::from(s)) >> 64) as u64;
            let rest = c.wrapping_mul(s).wrapping_sub(quotient.wrapping_mul(self.0));
            *t = self.add(*t, self.fold(rest));
        }
    }

    pub(crate) fn scale(self, values: &mut [u64], c: u64) {
        for value in values {
            *value = self.mul(*value, c);
        }
    }
}
