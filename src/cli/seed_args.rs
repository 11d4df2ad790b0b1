//! The two flags that give a seed.

use anosov::Seed;

use crate::cli::number;

#[derive(clap::Args)]
pub struct SeedArgs {
    /// The seed: an integer below 2^256, which may be negative
    #[arg(long, value_name = "N", value_parser = number::seed, allow_hyphen_values = true)]
    seed: Option<Seed>,
    /// Use a name as the seed, through its SHA-256
    #[arg(long, value_name = "TEXT", conflicts_with = "seed")]
    seed_text: Option<String>,
}

impl SeedArgs {
    pub fn get(&self) -> Option<Seed> {
        self.seed.or_else(|| self.seed_text.as_deref().map(Seed::from_text))
    }
}

/// Adds a command's default to the help of `--seed`.
pub fn with_default(seed: clap::Arg, default: &str) -> clap::Arg {
    let help = seed.get_help().map(ToString::to_string).unwrap_or_default();
    seed.help(format!("{help} [default: {default}]"))
}
