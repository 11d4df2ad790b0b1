//! The command, against the library that it calls.

use std::process::{Command, Stdio};

use anosov::{Cpu, Stream};

use crate::cpu::ours;
use crate::table::{race, row};

/// The library refills a buffer that stays in the cache, as the command does.
pub fn run() -> anosov::Result<()> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_anosov"));
    command.args("generate --seed 1 --count 2^32 --format raw --device cpu".split(' '));
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let mut fill = ours(Cpu::new(), Stream::new(1), 1 << 21);
    let mut library = || (0..1 << 11).for_each(|_| fill());
    let times = race([&mut || assert!(command.status().unwrap().success()), &mut library]);
    row(
        "`generate --format raw`, 16 GiB into `/dev/null`",
        "the library's fill of 8 MiB at a time",
        times,
    );
    Ok(())
}
