//! How a distribution is named in `--dist` and in the bindings.

use super::any::AnySampler;
use super::sample_type::{self, SampleType};
use crate::{Error, Result};

/// The sample type that the user asked for, which is one of the family's `types`.
type Wanted = Option<SampleType>;

/// A distribution with its parameters still open.
pub(crate) struct Family {
    /// Its name, then its parameters with the optional ones in brackets: `normal[:MEAN,SD]`.
    pub usage: &'static str,
    /// What `--help` says after the usage.
    pub summary: &'static str,
    /// The sample types that it offers.
    pub types: &'static [SampleType],
    /// Reads the parameters that follow the colon. It gives `None` if their number is wrong.
    pub parse: fn(&[&str], Wanted) -> Result<Option<AnySampler>>,
    /// How it reads `NAME:@FILE`, if it does.
    pub file: Option<FileForm>,
    /// Texts that reach each of its WGSL functions, with extreme parameters among them.
    /// `selftest` and the common tests run each one in every type that accepts it.
    pub examples: &'static [&'static str],
}

/// The table that a family reads from a file.
pub(crate) struct FileForm {
    pub columns: usize,
    /// What `--help` says about the file.
    pub summary: &'static str,
    /// Takes the numbers of the table, row after row.
    pub build: fn(&[f64], Wanted) -> Result<AnySampler>,
}

impl Family {
    pub(crate) fn name(&self) -> &'static str {
        self.usage.split([':', '[']).next().unwrap_or(self.usage)
    }

    pub(crate) fn check_type(&self, wanted: Wanted) -> Result<()> {
        match wanted.filter(|wanted| !self.types.contains(wanted)) {
            None => Ok(()),
            Some(wanted) => {
                Err(Error::invalid(format!("{} does not offer {wanted} samples", self.name()))
                    .with_help(format!("it offers {}", sample_type::list(self.types))))
            }
        }
    }
}
