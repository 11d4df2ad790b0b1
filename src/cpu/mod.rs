//! The output of `stream`, fast: vectors and threads.

mod device;
mod k8;
mod lanes;
mod reader;
mod saved;
mod states;
mod stream;
#[cfg(feature = "algebra")]
mod trace;

pub use device::Cpu;
pub use stream::Stream;

use crate::{Error, Result};

/// `count` zeros, or an error where `vec!` would abort the program.
pub(crate) fn zeroed<T: bytemuck::Zeroable>(count: usize) -> Result<Vec<T>> {
    bytemuck::try_zeroed_vec(count).map_err(|()| {
        let bytes = count as u128 * size_of::<T>() as u128;
        Error::invalid(format!("the result needs {bytes} bytes, which do not fit in memory"))
            .with_help("ask for it in parts")
    })
}
