//! `anosov analyze`

mod findings;
mod plot;
mod report;

use std::path::PathBuf;

use anosov::system::{Spectrum, System};

use crate::cli::destination::{self, print, save};
use crate::cli::failure::{Failure, Result};
use crate::cli::number::between;
use crate::cli::system_args::{FactoringArgs, SystemArgs};
use findings::{Findings, Questions};

/// Report the K-condition, entropy, periods, dangerous starts and lattice of a system
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Also report on this start: residues, as in 1,2,4, or a rational point, as in 1/2,1/3
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    start: Option<String>,
    /// Run the spectral test for each t from 2 to T, at most 32
    #[arg(long, value_name = "T", value_parser = between(2, System::MAX_SPECTRAL))]
    spectral: Option<usize>,
    /// Count the orbits of the torus whose period is at most N
    #[arg(long, value_name = "N", value_parser = between(1, Spectrum::MAX_ORBIT_PERIOD), default_value = "10")]
    orbits: usize,
    /// Draw the eigenvalues and pairs of successive values as an SVG
    #[arg(long, value_name = "FILE")]
    plot: Option<PathBuf>,
    /// Save the system file, with the factors that prove the period
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    /// Report in JSON, with no number shortened
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    system: SystemArgs,
    #[command(flatten)]
    factoring: FactoringArgs,
}

const EXAMPLES: &str = "\
Examples:
  anosov analyze --system a11 --start 1,2,4,1,2,4,1,2,4,1,2
  anosov analyze --system matrix.csv --modulus 2^31-1 --spectral 16 --plot matrix.svg
  anosov analyze --polynomial \"x^3 - x - 1\" --modulus 7 --json

The exit code is 0 even if the matrix is not a K-system or its period is unproven.";

pub fn run(args: Args) -> Result<()> {
    let is_svg =
        |path: &&PathBuf| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("svg"));
    if let Some(path) = args.plot.as_ref().filter(|path| !is_svg(path)) {
        return Err(Failure::wrong_call(format_args!(
            "the plot is an SVG, but {} does not end in .svg",
            path.display()
        )));
    }
    destination::check(args.plot.as_deref())?;
    destination::check(args.save.as_deref())?;
    let factoring = args.factoring.load()?;
    let (system, start) = match &args.start {
        Some(text) => args.system.load_with_start(text).map(|(system, s)| (system, Some(s)))?,
        None => (args.system.load()?, None),
    };
    system.check_orbit_period(args.orbits)?;
    let spectrum = system.spectrum()?;
    let mut periods = system.periods(&factoring)?;
    let questions = Questions {
        name: args.system.name(),
        max_orbit_period: args.orbits,
        max_spectral_t: args.spectral,
        start: start.as_deref(),
    };
    let findings = Findings::new(questions, &system, &spectrum, &mut periods)?;

    if let Some(path) = &args.plot {
        let start = start.unwrap_or_else(|| system.origin(0));
        save(Some(path), plot::svg(&args.system.name(), &system, &spectrum, start)?)?;
    }
    if let Some(path) = &args.save {
        save(Some(path), periods.into_system().to_toml())?;
    }
    if args.json {
        print(serde_json::to_string_pretty(&findings).map_err(Failure::failed)? + "\n")
    } else {
        print(report::text(&findings))
    }
}
