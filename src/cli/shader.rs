//! `anosov shader`

use anosov::wgsl::{self, Tables};

use crate::cli::destination::print;
use crate::cli::failure::Result;
use crate::cli::system_args::SystemArgs;

/// Print the WGSL module, to draw numbers inside your own shaders
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  anosov shader > anosov.wgsl\n  anosov shader --system fast8 --tables constant > for-browsers.wgsl"
)]
pub struct Args {
    /// How to declare the tables of the exact normal and exponential; the numbers are the same
    /// [default: constant on macOS, and private elsewhere]
    #[arg(long, value_name = "FORM")]
    tables: Option<Form>,
    #[command(flatten)]
    system: SystemArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Form {
    /// Best for Metal and for browsers; very slow with wgpu on Vulkan
    Constant,
    /// Best for wgpu on Vulkan; on Metal each thread copies the tables
    Private,
}

pub fn run(args: Args) -> Result<()> {
    let tables = args.tables.map_or_else(Tables::default, |form| match form {
        Form::Constant => Tables::Constant,
        Form::Private => Tables::Private,
    });
    print(wgsl::module_with(&args.system.recurrence()?, tables))
}
