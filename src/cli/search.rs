//! `anosov search`

use std::num::NonZeroUsize;
use std::path::PathBuf;

use anosov::ErrorKind;
use anosov::system::{Candidate, Factoring, Goal, SparseSearch, System};

use crate::cli::destination::{self, print, save};
use crate::cli::failure::{Failure, Result, note};
use crate::cli::number;
use crate::cli::progress::Progress;
use crate::cli::seed_args::{self, SeedArgs};
use crate::cli::system_args::{FactoringArgs, SystemArgs};

/// Look for good primes for a matrix, or good sparse systems for a prime
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(subcommand)]
    search: Search,
}

const EXAMPLES: &str = "\
Examples:
  anosov search primes --system a11 --below 400
  anosov search systems --modulus 2147483647 --degree 7 --output best.toml";

#[derive(clap::Subcommand)]
enum Search {
    Primes(Primes),
    Systems(Systems),
}

/// List the primes at which a matrix has the maximal period, each with that period
#[derive(clap::Args)]
#[command(after_help = "Example:\n  anosov search primes --system a11 --below 400")]
#[command(mut_arg("modulus", |arg| arg.hide(true).conflicts_with("below")))]
struct Primes {
    /// The smallest number to try
    #[arg(long, value_name = "N", value_parser = number::count, default_value = "2")]
    from: u64,
    /// Try only numbers below this one, which is at most 2^63
    #[arg(long, value_name = "N", value_parser = number::count)]
    below: u64,
    /// Which period counts as maximal in dimension d
    #[arg(long, default_value = "paper")]
    goal: GoalName,
    /// How hard to try to factor at each prime. One unit takes a second or two
    #[arg(long, value_name = "N", value_parser = number::unsigned::<u32>, default_value = "1")]
    effort: u32,
    #[command(flatten)]
    system: SystemArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum GoalName {
    /// p^(d−1) − 1, from a primitive factor of degree d − 1
    Paper,
    /// r·(p^d − 1)/(p − 1), from an irreducible polynomial; r is the order of the determinant
    Irreducible,
}

/// Draw sparse K-systems of period p^D − 1, and rank them by the spectral test
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  anosov search systems --degree 7 --max-coefficient 2^16 --output best.toml"
)]
#[command(mut_arg("seed", |seed| seed_args::with_default(seed, "0")))]
struct Systems {
    /// An odd prime
    #[arg(long, value_name = "P", value_parser = number::count, default_value_t = System::DEFAULT_MODULUS)]
    modulus: u64,
    /// The degree, from 1 to 30. The dimension is D + 1
    #[arg(long, value_name = "D", value_parser = number::unsigned::<usize>)]
    degree: usize,
    /// How many nonzero multipliers, not counting the ±1 of the oldest coordinate [default: 2]
    #[arg(long, value_name = "K", value_parser = number::unsigned::<usize>)]
    terms: Option<usize>,
    /// The largest absolute value of a multiplier [default: P/2]
    #[arg(long, value_name = "N", value_parser = number::count)]
    max_coefficient: Option<u64>,
    /// Rank by the lowest merit in the spectral test up to this t [default: twice the dimension, at most 32]
    #[arg(long, value_name = "T", value_parser = number::unsigned::<usize>)]
    spectral: Option<usize>,
    /// How many matrices to draw
    #[arg(long, value_name = "N", value_parser = number::count, default_value = "10000")]
    draws: u64,
    #[command(flatten)]
    seed: SeedArgs,
    /// How many systems to list
    #[arg(long, value_name = "N", value_parser = number::positive, default_value = "10")]
    top: NonZeroUsize,
    /// Save the best one as a system file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    factoring: FactoringArgs,
}

pub fn run(args: Args) -> Result<()> {
    match args.search {
        Search::Primes(args) => primes(&args),
        Search::Systems(args) => systems(&args),
    }
}

fn primes(args: &Primes) -> Result<()> {
    let (from, below) = (args.from, args.below);
    if from > below || below > System::MAX_MODULUS + 1 {
        let message = format_args!("--below is {below}, but must be from --from, {from}, to 2^63");
        return Err(Failure::wrong_call(message));
    }
    let (system, factoring) = (args.system.load()?, Factoring::new(args.effort));
    let goal = match args.goal {
        GoalName::Paper => Goal::Paper,
        GoalName::Irreducible => Goal::Irreducible,
    };
    let mut progress = Progress::new(Some(below - from), "numbers");
    let (mut found, mut open) = (0u64, 0u64);
    for p in from..below {
        match system.maximal_period(p, goal, &factoring) {
            Ok(None) => {}
            Ok(Some(period)) => {
                found += 1;
                progress.aside(|| print(format!("{p} {period}\n")))?;
            }
            Err(doubt) if doubt.kind() == ErrorKind::Unproven => {
                open += 1;
                progress
                    .aside(|| note(format_args!("{p} may give the maximal period, but {doubt}")));
            }
            Err(error) => return Err(error.into()),
        }
        progress.advance(1);
    }
    drop(progress);
    note(format_args!(
        "primes of maximal period from {from} to below {below}: {found} proven, {open} unproven"
    ));
    Ok(())
}

fn systems(args: &Systems) -> Result<()> {
    destination::check(args.output.as_deref())?;
    let seed = args.seed.get().unwrap_or(0.into());
    let mut search = SparseSearch::new(args.degree, args.modulus, seed, &args.factoring.load()?)?;
    if let Some(terms) = args.terms {
        search = search.with_terms(terms)?;
    }
    if let Some(bound) = args.max_coefficient {
        search = search.with_max_coefficient(bound)?;
    }
    if let Some(max_t) = args.spectral {
        search = search.with_spectral(max_t)?;
    }

    let mut progress = Progress::new(Some(args.draws), "draws");
    let (mut best, mut found) = (Vec::<Candidate>::new(), 0u64);
    for (_, candidate) in (0..args.draws).zip(search) {
        if let Some(candidate) = candidate {
            found += 1;
            best.insert(best.partition_point(|better| better.merit >= candidate.merit), candidate);
            best.truncate(args.top.get());
        }
        progress.advance(1);
    }
    drop(progress);

    let (p, degree, draws) = (args.modulus, args.degree, args.draws);
    let Some(winner) = best.first() else {
        let message = format_args!("none of {draws} draws has the period {p}^{degree} − 1");
        return Err(
            Failure::failed(message).with_help("raise --draws, --terms or --max-coefficient")
        );
    };
    if let Some(path) = &args.output {
        save(Some(path), winner.system.to_toml())?;
    }
    let line =
        |candidate: &Candidate| format!("{:.3e}  {}\n", candidate.merit, candidate.polynomial);
    print(String::from_iter(best.iter().map(line)))?;
    note(format_args!("{found} of {draws} draws are K-systems of period {p}^{degree} − 1, proven"));
    Ok(())
}
