//! `anosov shader`

use anosov::Recurrence;

use crate::destination::print;
use crate::failure::Result;

/// Print the WGSL module, to draw numbers inside your own shaders
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  anosov shader > anosov.wgsl\n  anosov shader --system nine.toml"
)]
pub struct Args {}

pub fn run(_args: Args) -> Result<()> {
    print(anosov::wgsl::module(&Recurrence::k8()))
}
