//! Complex numbers with the precision of an f64 and no limit on the exponent.

use std::f64::consts::LN_2;
use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::ToPrimitive;

/// `mantissa`·2^`exponent`. The larger part of the mantissa is in [1, 2), unless it is zero.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wide {
    mantissa: Complex64,
    exponent: i64,
}

/// 2^n, flushed to zero or infinity outside the normal range.
#[inline]
fn power_of_two(n: i64) -> f64 {
    f64::from_bits(((n + 1023).clamp(0, 2047) as u64) << 52)
}

impl Wide {
    pub(super) const ZERO: Self = Self { mantissa: Complex64::ZERO, exponent: i64::MIN / 4 };
    pub(super) const ONE: Self = Self { mantissa: Complex64::ONE, exponent: 0 };

    #[inline]
    pub(super) fn new(mantissa: Complex64, exponent: i64) -> Self {
        let larger = mantissa.re.abs().max(mantissa.im.abs());
        if larger < f64::MIN_POSITIVE {
            return Self::ZERO;
        }
        let excess = (larger.to_bits() >> 52) as i64 - 1023;
        Self { mantissa: mantissa * power_of_two(-excess), exponent: exponent + excess }
    }

    /// (`re` + i·`im`)·2^`exponent`.
    pub(super) fn from_integers(re: &BigInt, im: &BigInt, exponent: i64) -> Self {
        let shift = re.bits().max(im.bits()).saturating_sub(64);
        let top = |x: &BigInt| (x >> shift).to_f64().expect("64 bits fit an f64");
        Self::new(Complex64::new(top(re), top(im)), exponent + shift as i64)
    }

    /// The nearest (re + i·im)·2^exponent whose parts have at most 53 bits.
    pub(super) fn to_integers(self) -> (i64, i64, i64) {
        let scaled = self.mantissa * power_of_two(52);
        let (re, im) = (scaled.re.round(), scaled.im.round());
        (re as i64, im as i64, self.exponent - 52)
    }

    /// `self`/2^`exponent`.
    #[inline]
    fn over(self, exponent: i64) -> Complex64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    pub(crate) fn to_complex(self) -> Complex64 {
        self.over(0)
    }

    /// An n with 2^n ≤ |self| < 2^(n + 2), and a very low one for zero.
    #[inline]
    pub(super) fn scale(self) -> i64 {
        self.exponent
    }

    /// ln |self|.
    pub(crate) fn ln_modulus(self) -> f64 {
        if self == Self::ZERO {
            return f64::NEG_INFINITY;
        }
        self.mantissa.norm().ln() + self.exponent as f64 * LN_2
    }

    /// 1/`self`, or `None` for zero.
    #[inline]
    pub(super) fn inverse(self) -> Option<Self> {
        (self != Self::ZERO).then(|| Self::new(self.mantissa.inv(), -self.exponent))
    }

    /// Drops a real or imaginary part that is less than 2^−`bits` of the other.
    pub(super) fn tidy(self, bits: i64) -> Self {
        let keep = |x: f64| {
            if x.abs() < power_of_two(-bits) { 0.0 } else { x }
        };
        let mantissa = Complex64::new(keep(self.mantissa.re), keep(self.mantissa.im));
        Self { mantissa, ..self }
    }
}

impl Add for Wide {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.over(exponent) + other.over(exponent), exponent)
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        let mantissa = -self.mantissa;
        Self { mantissa, ..self }
    }
}

impl Sub for Wide {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}
