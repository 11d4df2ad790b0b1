//! Allocation that can fail.

use crate::{Error, Result};

/// Returns `count` zeros. If they do not fit, it returns an error where `vec!` would abort.
pub(crate) fn zeroed<T: bytemuck::Zeroable>(count: usize) -> Result<Vec<T>> {
    bytemuck::try_zeroed_vec(count).map_err(|()| {
        let bytes = count as u128 * size_of::<T>() as u128;
        Error::invalid(format!("the result needs {bytes} bytes, which do not fit in memory"))
            .with_help("ask for it in parts")
    })
}
