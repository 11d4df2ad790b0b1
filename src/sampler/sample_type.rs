//! The types that samples can have.

use std::fmt;
use std::str::FromStr;

use crate::input::quoted;
use crate::{Error, Result};

/// A Rust type that samples can have. Other crates cannot implement this trait.
pub trait Sample: bytemuck::Pod + PartialOrd + fmt::Debug + Send + Sync + sealed::Sealed {
    /// The same type, as a value.
    const TYPE: SampleType;
}

mod sealed {
    pub trait Sealed {}
}

macro_rules! sample_types {
    ($($(#[$doc:meta])* $variant:ident $name:literal $type:ty,)*) => {
        /// The type of a sample, chosen at run time. Its names are those of `--dtype`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum SampleType {
            $($(#[$doc])* $variant,)*
        }

        impl SampleType {
            /// Every type.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// The size of one sample in bytes.
            pub const fn size(self) -> usize {
                match self {
                    $(Self::$variant => size_of::<$type>(),)*
                }
            }

            const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }

        $(
            impl sealed::Sealed for $type {}

            impl Sample for $type {
                const TYPE: SampleType = SampleType::$variant;
            }
        )*
    };
}

sample_types! {
    /// `u32`
    U32 "u32" u32,
    /// `i32`
    I32 "i32" i32,
    /// `u64`
    U64 "u64" u64,
    /// `i64`
    I64 "i64" i64,
    /// [`half::f16`], the half precision of IEEE 754
    F16 "f16" half::f16,
    /// [`half::bf16`], the leading 16 bits of an `f32`
    Bf16 "bf16" half::bf16,
    /// `f32`
    F32 "f32" f32,
    /// `f64`
    F64 "f64" f64,
}

/// Evaluates an expression in which `$T` is the Rust type of a [`SampleType`].
#[doc(hidden)]
#[macro_export]
macro_rules! with_sample_type {
    ($sample_type:expr, $T:ident => $body:expr) => {
        $crate::with_sample_type!(@ $sample_type, $T, $body,
            U32 u32, I32 i32, U64 u64, I64 i64,
            F16 $crate::half::f16, Bf16 $crate::half::bf16, F32 f32, F64 f64)
    };
    (@ $sample_type:expr, $T:ident, $body:expr, $($variant:ident $type:ty),*) => {
        match $sample_type {
            $($crate::SampleType::$variant => {
                type $T = $type;
                $body
            })*
            #[allow(unreachable_patterns, reason = "other crates need this arm")]
            other => unreachable!("with_sample_type! lacks {other}"),
        }
    };
}

impl fmt::Display for SampleType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for SampleType {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = Self::ALL.iter().find(|known| known.name().eq_ignore_ascii_case(text.trim()));
        found.copied().ok_or_else(|| {
            Error::invalid(format!("{} is not a sample type", quoted(text)))
                .with_help(format!("the types are {}", list(Self::ALL)))
        })
    }
}

/// The names with commas between them.
pub(super) fn list(types: &[SampleType]) -> String {
    Vec::from_iter(types.iter().map(|sample_type| sample_type.name())).join(", ")
}
