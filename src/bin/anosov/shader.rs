//! `anosov shader`

use crate::destination::print;
use crate::failure::Result;
use crate::system_args::SystemArgs;

/// Print the WGSL module, to draw numbers inside your own shaders
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  anosov shader > anosov.wgsl\n  anosov shader --system nine.toml"
)]
pub struct Args {
    #[command(flatten)]
    system: SystemArgs,
}

pub fn run(args: Args) -> Result<()> {
    print(anosov::wgsl::module(&args.system.recurrence()?))
}
