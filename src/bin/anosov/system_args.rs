//! The flags that name a system, and those that help to prove its period.

use std::path::{Path, PathBuf};

use anosov::Recurrence;
use anosov::system::{
    Factoring, KSystem, MAX_TEXT_BYTES, Polynomial, Starts, System, read_integers,
};

use crate::failure::{Failure, Result};
use crate::{input, number};

#[derive(clap::Args)]
#[command(next_help_heading = "System")]
pub struct SystemArgs {
    /// k8, fast8, a11, cat, dense:D, mixmax17, or a file with a system or a matrix [default: k8]
    #[arg(long, value_name = "NAME|FILE")]
    system: Option<PathBuf>,
    /// The companion matrix of a polynomial, such as "x^3 - x - 1"
    #[arg(long, value_name = "POLY", conflicts_with = "system", allow_hyphen_values = true)]
    polynomial: Option<String>,
    /// From 2 to 2^63-1 [default: the system's own, or else 2^31-1]
    #[arg(long, value_name = "P", value_parser = number::count)]
    modulus: Option<u64>,
}

impl SystemArgs {
    /// The system as streams run it. The default needs no proof.
    pub fn recurrence(&self) -> Result<Recurrence> {
        if self.system.is_none() && self.polynomial.is_none() && self.modulus.is_none() {
            return Ok(Recurrence::k8());
        }
        Ok(Recurrence::new(&KSystem::new(self.load()?)?)?)
    }

    /// What the user called the system.
    pub fn name(&self) -> String {
        let named = self.system.as_ref().map(|name| name.display().to_string());
        let name = named.or_else(|| self.polynomial.clone()).unwrap_or_else(|| "k8".into());
        name.replace(char::is_control, " ")
    }

    pub fn load(&self) -> Result<System> {
        let system = match (&self.system, &self.polynomial) {
            (Some(name), _) => named(name)?,
            (_, Some(text)) => {
                System::from_polynomial(&text.parse::<Polynomial>()?, System::DEFAULT_MODULUS)?
            }
            _ => System::k8(),
        };
        Ok(system.with_modulus(self.modulus.unwrap_or(system.modulus()))?)
    }

    /// The system and the states of `starts`. Rational starts bring their own modulus.
    pub fn load_with(&self, starts: &Starts) -> Result<(System, Vec<Vec<u64>>)> {
        let mut system = self.load()?;
        if let (None, Some(denominator)) = (self.modulus, starts.denominator()) {
            // Whole numbers are the point zero, which lies on every lattice.
            system = system.with_modulus(denominator.max(2))?;
        }
        let states = starts.states(&system)?;
        Ok((system, states))
    }

    /// The system and the state of `--start`.
    pub fn load_with_start(&self, text: &str) -> Result<(System, Vec<u64>)> {
        let starts = text.parse().map_err(|error| Failure::from(error).about("--start"))?;
        let (system, states) = self.load_with(&starts)?;
        match <[_; 1]>::try_from(states) {
            Ok([state]) => Ok((system, state)),
            Err(states) => Err(Failure::wrong_call(format_args!(
                "--start takes one start, not {}",
                states.len()
            ))),
        }
    }
}

/// A preset comes before a file of the same name, which `./` still reaches.
fn named(name: &Path) -> Result<System> {
    if let Some(preset) = System::preset(&name.to_string_lossy())? {
        return Ok(preset);
    }
    if name != "-" && !name.exists() {
        let message = format_args!("{} is neither a preset nor a file", name.display());
        return Err(Failure::wrong_call(message)
            .with_help("the presets are k8, fast8, a11, cat, dense:D and mixmax17"));
    }
    input::read(name, MAX_TEXT_BYTES, System::from_bytes)
}

#[derive(clap::Args)]
#[command(next_help_heading = "Proof of the period")]
pub struct FactoringArgs {
    /// How hard to try to factor p^d − 1; a unit takes a second or two
    #[arg(long, value_name = "N", default_value_t = Factoring::DEFAULT_EFFORT)]
    effort: u32,
    /// Primes of p^d − 1 that you know, with commas or in a file; they are verified
    #[arg(long, value_name = "Q,…|FILE")]
    factors: Option<String>,
}

impl FactoringArgs {
    pub fn load(&self) -> Result<Factoring> {
        let primes = match self.factors.as_deref() {
            None => Vec::new(),
            Some(list) if list.chars().all(|c| c.is_ascii_digit() || ", []".contains(c)) => {
                read_integers(list.as_bytes())
                    .map_err(|error| Failure::from(error).about("--factors"))?
            }
            Some(path) => input::read(path.as_ref(), MAX_TEXT_BYTES, read_integers)?,
        };
        Ok(Factoring::new(self.effort).with_factors(primes))
    }
}
