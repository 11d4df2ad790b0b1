//! The one error type of the crate.

use std::fmt;

/// A result whose error is this crate's [`Error`].
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What went wrong, with the offending value, and often [what to do](Self::help).
///
/// Programs branch on [`kind`](Self::kind). The wording is meant for people and may change.
///
/// ```
/// use anosov::{ErrorKind, Normal};
///
/// let error = Normal::new(0.0, -1.0).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InvalidInput);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    help: Option<String>,
}

/// The class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument, a text or a saved form is malformed or exceeds a limit.
    InvalidInput,
    /// A well-formed system or start lacks a property that the request needs.
    Unsuitable,
    /// A period could not be proven, because some factors are unknown. More effort may find them.
    Unproven,
    /// The request would take a position past 2^64 − 1.
    EndOfStream,
    /// WGSL source does not parse or validate.
    Shader,
    /// No adapter can run compute shaders.
    NoAdapter,
    /// The device was lost, ran out of memory or refused the work.
    Device,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), help: None }
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::InvalidInput, message)
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// The class of this error.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What to do about it, if that is not clear from the message.
    pub fn help(&self) -> Option<&str> {
        self.help.as_deref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
