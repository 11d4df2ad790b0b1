//! [`Jump`]: a move ahead that the host prepares for a shader.

use super::address::Address;
use super::recurrence::Recurrence;
use crate::{Error, Result};

/// A prepared move ahead, for `anosov_jump` in a shader or for [`State::jump`](crate::State::jump).
///
/// A long jump costs no more to apply than a short one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Jump {
    recurrence: Recurrence,
    /// Padded with zeros to the size of `AnosovJump`.
    coefficients: Vec<u32>,
}

impl Jump {
    /// The jump that has the same effect as drawing `steps` words.
    pub fn new(recurrence: &Recurrence, steps: u64) -> Self {
        let mut coefficients = recurrence.power(Address::steps(steps));
        coefficients.resize(recurrence.stride(), 0);
        Self { recurrence: recurrence.clone(), coefficients }
    }

    /// The bytes of an `AnosovJump`, for a uniform or storage buffer.
    pub fn as_bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.coefficients)
    }

    /// Moves a state of `recurrence` ahead.
    pub(crate) fn apply(&self, recurrence: &Recurrence, state: &mut [u32]) -> Result<()> {
        if self.recurrence != *recurrence {
            return Err(Error::invalid("the jump and the state belong to different systems"));
        }
        recurrence.arithmetic().apply(&self.coefficients, state);
        Ok(())
    }
}
