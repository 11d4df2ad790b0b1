//! Reading a user's file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::failure::{Failure, Result};

/// Has `parse` read the file at `path`, or standard input for `-`. Errors begin with its name.
///
/// At most one byte more than `limit` is read, which is enough for `parse` to refuse it.
pub fn read<T>(
    path: &Path,
    limit: usize,
    parse: impl FnOnce(&[u8]) -> anosov::Result<T>,
) -> Result<T> {
    let name = if path == "-" { "standard input".into() } else { path.display().to_string() };
    let unreadable = |error| Failure::wrong_call(format_args!("cannot read {name}: {error}"));
    let source: Box<dyn Read> = match path == "-" {
        true => Box::new(io::stdin()),
        false => Box::new(File::open(path).map_err(unreadable)?),
    };
    let mut bytes = Vec::new();
    source.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    parse(&bytes).map_err(|error| Failure::from(error).about(name))
}
