//! The memory of an array that a fill overwrites.

use anosov::Sample;
use pyo3::buffer::PyUntypedBuffer;
use pyo3::prelude::*;

use crate::error::{Error, Result};

/// Holds an array's buffer, so that the array cannot be freed or resized.
pub struct Output(PyUntypedBuffer);

impl Output {
    pub fn new(array: &Bound<PyAny>) -> Result<Self> {
        let buffer = PyUntypedBuffer::get(array)?;
        if buffer.readonly() {
            return Err(Error::value("out is read-only"));
        }
        if !buffer.is_c_contiguous() {
            return Err(Error::value("out is not contiguous in C order"));
        }
        Ok(Self(buffer))
    }

    pub fn samples<T: Sample>(&mut self) -> Result<&mut [T]> {
        let (start, count) = (self.0.buf_ptr().cast::<T>(), self.0.len_bytes() / size_of::<T>());
        if count == 0 {
            return Ok(&mut []);
        }
        if !start.is_aligned() {
            return Err(Error::value(format!("out is not aligned for {} samples", T::TYPE)));
        }
        // SAFETY: the buffer is writable, contiguous and aligned, it has room for `count` samples,
        // and it is held for as long as the slice lives. Any bits are a valid sample. As with
        // NumPy's own functions, the caller must keep other threads off the array meanwhile.
        Ok(unsafe { std::slice::from_raw_parts_mut(start, count) })
    }
}
