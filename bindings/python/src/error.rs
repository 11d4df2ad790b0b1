//! Turns the crate's errors and warnings into Python's.

use std::ffi::CString;

use anosov::ErrorKind;
use anosov::input::Reading;
use pyo3::exceptions::{PyRuntimeError, PyRuntimeWarning, PyValueError};
use pyo3::prelude::*;

pub type Result<T> = std::result::Result<T, Error>;

/// An exception that `?` can make from the crate's error.
pub struct Error(PyErr);

impl Error {
    pub fn value(message: impl ToString) -> Self {
        Self(PyValueError::new_err(message.to_string()))
    }
}

impl From<anosov::Error> for Error {
    fn from(error: anosov::Error) -> Self {
        let help = error.help().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        let message = format!("{error}{help}");
        match error.kind() {
            ErrorKind::NoAdapter | ErrorKind::Device => Self(PyRuntimeError::new_err(message)),
            _ => Self::value(message),
        }
    }
}

impl From<PyErr> for Error {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Error> for PyErr {
    fn from(Error(error): Error) -> Self {
        error
    }
}

/// Issues a `RuntimeWarning` for the nearest line outside this package.
pub fn warn(py: Python, message: &str) -> PyResult<()> {
    let (mut frame, mut level) = (py.import("sys")?.call_method0("_getframe")?, 1);
    let is_ours =
        |frame: &Bound<PyAny>| frame.getattr("f_globals")?.get_item("__package__")?.eq("anosov");
    while is_ours(&frame).unwrap_or(false) {
        (frame, level) = (frame.getattr("f_back")?, level + 1);
    }
    let message = CString::new(message.replace('\0', " "))?;
    PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), &message, level)
}

/// Issues the warnings about a file, and returns what was read.
pub fn accept<T>(py: Python, reading: Reading<T>) -> Result<T> {
    reading.warnings.iter().try_for_each(|warning| warn(py, warning))?;
    Ok(reading.value)
}
