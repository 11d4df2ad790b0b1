//! Counts of bytes, words and samples, as types that cannot be mixed up.

use std::fmt;
use std::ops::{Add, AddAssign, Div, Mul, Rem, Sub};

macro_rules! unit {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub struct $name(pub u64);

        unit!($name: Add add, Sub sub, Rem rem);

        impl AddAssign for $name {
            fn add_assign(&mut self, other: Self) {
                self.0 += other.0;
            }
        }

        impl Mul<u64> for $name {
            type Output = Self;

            fn mul(self, times: u64) -> Self {
                Self(self.0 * times)
            }
        }

        /// How many whole times `other` fits.
        impl Div for $name {
            type Output = u64;

            fn div(self, other: Self) -> u64 {
                self.0 / other.0
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }
    };
    ($name:ident: $($operator:ident $method:ident),*) => {$(
        impl $operator for $name {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }
    )*};
}

unit! {
    /// A size or an offset in memory.
    Bytes
}
unit! {
    /// A length or a position in a stream.
    Words
}
unit! {
    /// A number of samples.
    Samples
}

impl Bytes {
    pub(crate) const fn of<T>() -> Self {
        Self(size_of::<T>() as u64)
    }

    pub(crate) fn is_multiple_of(self, unit: Self) -> bool {
        self.0.is_multiple_of(unit.0)
    }

    pub(crate) fn round_down(self, unit: Self) -> Self {
        self - self % unit
    }

    pub(crate) fn round_up(self, unit: Self) -> Self {
        Self(self.0.next_multiple_of(unit.0))
    }
}
