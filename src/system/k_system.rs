//! The K-condition, eq. 2 and 3.

use std::ops::Deref;

use num_traits::One;

use super::spectrum::EXACT_BUDGET;
use super::{System, brief, unsuitable};
use crate::{Error, Result};

/// A [`System`] that preserves volume and is hyperbolic: its determinant is ±1 and no eigenvalue
/// has modulus 1. Both are decided in exact arithmetic.
///
/// Eq. 2 asks for +1, but the paper's own matrices of odd dimension have −1.
///
/// ```
/// use anosov::system::{KSystem, System};
///
/// assert!(KSystem::new(System::cat()).is_ok());
/// let rotation = System::new([[0, -1], [1, 0]], 7)?;
/// assert!(KSystem::new(rotation).is_err());
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KSystem(System);

impl KSystem {
    /// Checks the K-condition.
    ///
    /// # Errors
    ///
    /// [`Unsuitable`](crate::ErrorKind::Unsuitable), with the condition that fails. Above dimension
    /// 256, the matrix may also be too large to decide.
    pub fn new(system: System) -> Result<Self> {
        let matrix = &system.matrix;
        let refuse = |reason: &str| unsuitable(format!("the matrix is not a K-system: {reason}"));
        // The exact value makes a better message, but it is quick only for a small matrix.
        let determinant = match matrix.determinant(EXACT_BUDGET / 100) {
            Some(determinant) => determinant,
            None if matrix.plainly_changes_volume() => {
                return Err(refuse("its determinant is not ±1"));
            }
            None => (matrix.determinant(EXACT_BUDGET)).ok_or_else(|| system.too_large())?,
        };
        if !determinant.magnitude().is_one() {
            return Err(refuse(&format!("its determinant is {}, not ±1", brief(determinant))));
        }
        if !matrix.is_plainly_hyperbolic() && system.characteristic()?.meets_unit_circle() {
            return Err(refuse("it has an eigenvalue of modulus 1"));
        }
        Ok(Self(system))
    }
}

impl Deref for KSystem {
    type Target = System;

    fn deref(&self) -> &System {
        &self.0
    }
}

impl From<KSystem> for System {
    fn from(system: KSystem) -> Self {
        system.0
    }
}

impl TryFrom<System> for KSystem {
    type Error = Error;

    fn try_from(system: System) -> Result<Self> {
        Self::new(system)
    }
}
