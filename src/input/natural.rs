//! Just enough exact arithmetic to expand a typed number into decimal digits.
//!
//! The core of the crate does not depend on a library of big integers, and the limbs here are
//! decimal because digits are both the input and the output.

use std::cmp::Ordering;
use std::fmt;

const LIMB_DIGITS: usize = 9;
const BASE: u64 = 10u64.pow(LIMB_DIGITS as u32);

/// A natural number in base 10^9. The lowest limb comes first, and the highest is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Natural(Vec<u64>);

impl Natural {
    pub(super) fn new(value: u32) -> Self {
        Self::carried(vec![value.into(), 0])
    }

    /// The value of `digits`, which must all be digits in base `radix`.
    pub(super) fn from_digits(digits: &str, radix: u32) -> Self {
        let digits = digits.chars().filter_map(|c| c.to_digit(radix));
        digits.fold(Self::new(0), |value, digit| value.append(digit, radix))
    }

    /// Normalises limbs that may exceed the base. The highest one must have room for the carry.
    fn carried(mut limbs: Vec<u64>) -> Self {
        let mut carry = 0;
        for limb in &mut limbs {
            (carry, *limb) = ((*limb + carry) / BASE, (*limb + carry) % BASE);
        }
        limbs.truncate(limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
        Self(limbs)
    }

    fn append(mut self, digit: u32, radix: u32) -> Self {
        self.0.iter_mut().for_each(|limb| *limb *= u64::from(radix));
        self.0.push(0);
        self.0[0] += u64::from(digit);
        Self::carried(self.0)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The number of decimal digits, which is 0 for zero.
    pub(super) fn digit_count(&self) -> usize {
        self.0.last().map_or(0, |top| (self.0.len() - 1) * LIMB_DIGITS + top.ilog10() as usize + 1)
    }

    fn limb(&self, i: usize) -> u64 {
        self.0.get(i).copied().unwrap_or(0)
    }

    pub(super) fn plus(&self, other: &Self) -> Self {
        let len = self.0.len().max(other.0.len());
        Self::carried((0..=len).map(|i| self.limb(i) + other.limb(i)).collect())
    }

    /// The absolute value of the difference.
    pub(super) fn distance(&self, other: &Self) -> Self {
        let (large, small) = (self.max(other), self.min(other));
        let mut borrow = 0;
        let limbs = large.0.iter().enumerate().map(|(i, limb)| {
            let difference = BASE + limb - small.limb(i) - borrow;
            borrow = u64::from(difference < BASE);
            difference % BASE
        });
        Self::carried(limbs.collect())
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut limbs = vec![0; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            for (j, b) in other.0.iter().enumerate() {
                limbs[i + j] += a * b % BASE;
                limbs[i + j + 1] += a * b / BASE;
            }
        }
        Self::carried(limbs)
    }

    /// Long division. Gives the digits of ⌊self · 10^decimals / divisor⌋, with leading zeros, and
    /// whether the division was exact. The divisor must not be zero.
    pub(super) fn divide(&self, divisor: &Self, decimals: usize) -> (String, bool) {
        let dividend = self.to_string() + &"0".repeat(decimals);
        let mut quotient = String::with_capacity(dividend.len());
        let mut rest = Self::new(0);
        for next in dividend.bytes() {
            rest = rest.append((next - b'0').into(), 10);
            let mut digit = b'0';
            while rest >= *divisor {
                rest = rest.distance(divisor);
                digit += 1;
            }
            quotient.push(digit.into());
        }
        (quotient, rest.is_zero())
    }
}

impl Ord for Natural {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_limbs = || self.0.iter().rev().cmp(other.0.iter().rev());
        self.0.len().cmp(&other.0.len()).then_with(by_limbs)
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut limbs = self.0.iter().rev();
        write!(f, "{}", limbs.next().unwrap_or(&0))?;
        limbs.try_for_each(|limb| write!(f, "{limb:0LIMB_DIGITS$}"))
    }
}
