//! Where bytes go: standard output, a device or pipe, or a file that is replaced whole or not at all.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

use crate::cli::failure::{Failure, Result};
use crate::cli::interrupt;

/// If it is dropped before [`finish`](Self::finish), an old file is unchanged and no new one is left.
pub struct Destination {
    name: String,
    sink: Sink,
}

enum Sink {
    Stdout(io::Stdout),
    Direct(File),
    /// On Linux the new file has no name until it is complete, so even `kill -9` leaves nothing.
    Replace(AtomicWriteFile),
}

impl Destination {
    /// No path, or `-`, is standard output.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path.filter(|&path| path != "-") else {
            return Ok(Self { name: "standard output".into(), sink: Sink::Stdout(io::stdout()) });
        };
        let name = path.display().to_string();
        let sink = open(path).map_err(|error| Failure::writing(&name, &error))?;
        if matches!(sink, Sink::Replace(_)) {
            interrupt::defer().map_err(Failure::failed)?;
        }
        Ok(Self { name, sink })
    }

    /// Whether it is a regular file, where endless output would fill the disk.
    pub fn is_file(&self) -> bool {
        matches!(self.sink, Sink::Replace(_))
    }

    pub fn is_terminal(&self) -> bool {
        match &self.sink {
            Sink::Stdout(stdout) => stdout.is_terminal(),
            Sink::Direct(file) => file.is_terminal(),
            Sink::Replace(_) => false,
        }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        self.check_interrupt()?;
        let result = match &mut self.sink {
            Sink::Stdout(stdout) => stdout.write_all(bytes),
            Sink::Direct(file) => file.write_all(bytes),
            Sink::Replace(file) => file.write_all(bytes),
        };
        result.map_err(|error| Failure::writing(&self.name, &error))
    }

    pub fn finish(self) -> Result<()> {
        self.check_interrupt()?;
        let result = match self.sink {
            Sink::Stdout(mut stdout) => stdout.flush(),
            Sink::Direct(_) => Ok(()),
            Sink::Replace(file) => file.commit(),
        };
        result.map_err(|error| Failure::writing(&self.name, &error))
    }

    fn check_interrupt(&self) -> Result<()> {
        if interrupt::is_pending() {
            return Err(Failure::failed(format_args!("interrupted; {} is unchanged", self.name)));
        }
        Ok(())
    }
}

/// Checks, before any long work, that [`save`] could open the path. A pipe or device is not tried.
pub fn check(path: Option<&Path>) -> Result<()> {
    let is_special = |path: &Path| {
        cfg!(windows) && is_windows_device(path)
            || path.exists() && !path.is_file() && !path.is_dir()
    };
    match path.filter(|&path| path != "-" && !is_special(path)) {
        Some(path) => {
            open(path).map(drop).map_err(|error| Failure::writing(path.display(), &error))
        }
        None => Ok(()),
    }
}

/// Writes all of `bytes` to a path, or to standard output.
pub fn save(path: Option<&Path>, bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut destination = Destination::open(path)?;
    destination.write(bytes.as_ref())?;
    destination.finish()
}

/// Writes to standard output. Unlike `print!` it does not panic on a closed pipe.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    save(None, bytes)
}

fn open(path: &Path) -> io::Result<Sink> {
    // Asking Windows for a pipe's metadata uses up a connection to it, and opening it to append
    // needs the right to create instances of it.
    if cfg!(windows) && is_windows_device(path) {
        return File::options().write(true).open(path).map(Sink::Direct);
    }
    let target = follow_links(path)?;
    match (fs::metadata(path), target) {
        (Ok(metadata), Some(_)) if metadata.is_file() && metadata.permissions().readonly() => {
            Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"))
        }
        (Ok(metadata), Some(target)) if metadata.is_file() => replace(&target),
        (Err(error), Some(target)) if error.kind() == io::ErrorKind::NotFound => replace(&target),
        _ => File::options().append(true).open(path).map(Sink::Direct),
    }
}

/// Whether Windows takes the name for a pipe or a device: `\\.\pipe\name`, `\\host\pipe\name`,
/// `\\.\COM1`, `NUL` or `CON`.
fn is_windows_device(path: &Path) -> bool {
    let name = path.to_string_lossy().replace('/', r"\").to_lowercase();
    let Some(rest) = name.strip_prefix(r"\\") else {
        return matches!(name.trim_end_matches(':'), "nul" | "con");
    };
    let parts = Vec::from_iter(rest.split('\\'));
    matches!(parts[..], [_, "pipe", _, ..] | ["?", "unc", _, "pipe", _, ..] | ["." | "?", _])
}

fn replace(path: &Path) -> io::Result<Sink> {
    if path.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    AtomicWriteFile::open(path).map(Sink::Replace)
}

/// The file that a symbolic link leads to. That file is replaced, and the link stays. Gives `None`
/// for a name such as `/dev/stdout`, which stands for an open file that must not be replaced.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    const MOST_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path.set_file_name(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("its symbolic links form a loop"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn windows_pipes_and_devices_are_told_from_files() {
        for name in
            [r"\\.\pipe\a", "//./PIPE/a/b", r"\\?\pipe\a", r"\\host\pipe\a", r"\\.\COM1", "NUL"]
        {
            assert!(is_windows_device(name.as_ref()), "{name}");
        }
        for name in [r"C:\pipe\a", r"\\?\C:\pipe", r"\\.\C:\a", r"\\host\share\pipe\a", "null"] {
            assert!(!is_windows_device(name.as_ref()), "{name}");
        }
    }
}
