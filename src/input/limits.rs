//! The limits on input. They are checked before any work that grows with the input.

use crate::{Error, Result};

/// The largest file of a system, of starts or of factors: 64 MiB.
pub const MAX_TEXT_BYTES: usize = 64 << 20;
/// The largest file of weights: 512 MiB.
pub const MAX_NUMBERS_BYTES: usize = 512 << 20;
/// The most weights, and the most values in a file of starts or of factors.
pub(crate) const MAX_VALUES: usize = 1 << 24;
/// The largest dimension of a matrix, and the largest degree of a polynomial.
pub(crate) const MAX_DIMENSION: usize = 1024;
/// The most decimal digits in an entry of a matrix or a coefficient of a polynomial.
pub(crate) const MAX_ENTRY_DIGITS: u32 = 38;

/// Checks the length of a file against a limit. Both are in bytes.
///
/// # Errors
///
/// If the file is longer than the limit.
pub fn check_size(len: usize, limit: usize) -> Result<()> {
    if len > limit {
        let message = format!("the file is longer than the limit of {} MiB", limit >> 20);
        return Err(Error::invalid(message));
    }
    Ok(())
}
