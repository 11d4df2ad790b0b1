//! The flags that name a distribution.

use anosov::system::{MAX_NUMBERS_BYTES, read_numbers};
use anosov::{AnySampler, SampleType};

use crate::failure::{Failure, Result, note};
use crate::input;

#[derive(clap::Args)]
pub struct DistArgs {
    #[arg(long, value_name = "D", default_value = "u32", help = help())]
    dist: String,
    /// The type of a sample: f16, bf16, f32 or f64 for real numbers, and u32, i32, u64 or i64 for
    /// integers [default: f32, or the smallest integer type that fits]
    #[arg(long, value_name = "TYPE")]
    dtype: Option<SampleType>,
}

fn help() -> String {
    let usages = AnySampler::usages();
    let width = usages.iter().map(|(usage, _)| usage.chars().count()).max().unwrap_or(0);
    let line = |(usage, summary): &(String, &str)| format!("\n  {usage:width$}  {summary}");
    format!("The distribution, one of{}\n", String::from_iter(usages.iter().map(line)))
}

impl DistArgs {
    pub fn load(&self) -> Result<AnySampler> {
        let read = |path: &str, _| input::read(path.as_ref(), MAX_NUMBERS_BYTES, read_numbers);
        let sampler = AnySampler::parse_with::<Failure>(&self.dist, self.dtype, read)?;
        if let Err(coarse) = sampler.check_resolution() {
            note(format_args!("warning: {coarse}; {}", coarse.help().unwrap_or_default()));
        }
        Ok(sampler)
    }
}
