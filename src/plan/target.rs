//! Checks the part of a user's buffer that a plan writes or reads.

use std::ops::Range;

use crate::units::Bytes;
use crate::{Error, Result};

/// The number of elements of `size` bytes in `target`, which must start at a multiple of `alignment`.
pub(crate) fn count_elements(target: &Range<u64>, alignment: Bytes, size: Bytes) -> Result<u64> {
    let (offset, length) = (Bytes(target.start), target.end.checked_sub(target.start).map(Bytes));
    let fault = match length {
        None => format!("the slice starts at byte {offset}, which is after its end"),
        Some(_) if !offset.is_multiple_of(alignment) => {
            format!("the slice starts at byte {offset}, which is not a multiple of {alignment}")
        }
        Some(length) if size == Bytes(0) || !length.is_multiple_of(size) => {
            format!("the slice's {length} bytes are not a whole number of elements of {size} bytes")
        }
        Some(length) => return Ok(length / size),
    };
    Err(Error::invalid(fault))
}
