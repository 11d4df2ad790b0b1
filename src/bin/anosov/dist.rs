//! The values of `--dist`.

use std::str::FromStr;

use anosov::system::{MAX_NUMBERS_BYTES, read_numbers};
use anosov::{
    Bernoulli, Discrete, Exponential, F32, F64, Int, LogNormal, Normal, Poisson, Sampler, U32, U64,
    Uniform,
};

use crate::failure::{Failure, Result};
use crate::format::Value;
use crate::{input, number};

pub const HELP: &str = "\
The distribution, one of
  u32, u64               random bits
  f32, f64               uniform in [0, 1)
  int:LO,HI              integers, both bounds included
  uniform:LO,HI          reals, HI excluded
  normal[:MEAN,SD]
  lognormal:MU,SIGMA
  exponential[:RATE]
  bernoulli:P            1 with the probability P, or else 0
  poisson:LAMBDA
  discrete:W0,W1,…       i with a probability in proportion to Wi
  discrete:@FILE         the same, with the weights in a row or column of a file";

/// Work that is generic over the sampler, which a closure cannot be.
pub trait Job {
    fn run<S: Sampler<Sample: Value>>(self, sampler: &S) -> Result<()>;
}

/// Runs `job` with the sampler that `text` names.
pub fn with_sampler(text: &str, job: impl Job) -> Result<()> {
    if let Some(path) = text.strip_prefix("discrete:@") {
        let read = |bytes: &[u8]| Discrete::new(&read_numbers(bytes)?);
        return job.run(&input::read(path.as_ref(), MAX_NUMBERS_BYTES, read)?);
    }
    let text = text.replace('−', "-");
    let (name, list) =
        text.split_once(':').map_or((&*text, None), |(name, list)| (name, Some(list)));
    let parameters: Vec<&str> =
        list.into_iter().flat_map(|list| list.split(',')).map(str::trim).collect();
    match (&*name.trim().to_lowercase(), &parameters[..]) {
        ("u32", []) => job.run(&U32),
        ("u64", []) => job.run(&U64),
        ("f32", []) => job.run(&F32),
        ("f64", []) => job.run(&F64),
        ("int", [low, high]) => int(low, high, job),
        ("uniform", [low, high]) => job.run(&Uniform::new(real(low)?, real(high)?)?),
        ("normal", []) => job.run(&Normal::STANDARD),
        ("normal", [mean, deviation]) => job.run(&Normal::new(real(mean)?, real(deviation)?)?),
        ("lognormal", [mu, sigma]) => job.run(&LogNormal::new(real(mu)?, real(sigma)?)?),
        ("exponential", []) => job.run(&Exponential::STANDARD),
        ("exponential", [rate]) => job.run(&Exponential::new(real(rate)?)?),
        ("bernoulli", [p]) => job.run(&Bernoulli::new(real(p)?)?),
        ("poisson", [lambda]) => job.run(&Poisson::new(real(lambda)?)?),
        ("discrete", weights @ [_, ..]) => {
            let weights: Vec<f64> =
                weights.iter().map(|weight| real(weight)).collect::<Result<_>>()?;
            job.run(&Discrete::new(&weights)?)
        }
        _ => Err(Failure::wrong_call(format_args!(
            "--dist {text:?} names no distribution, or has the wrong number of parameters"
        ))
        .with_help(HELP)),
    }
}

/// The samples are `i32` if the lower bound is negative, and `u32` otherwise.
fn int(low: &str, high: &str, job: impl Job) -> Result<()> {
    let (low, high) = (bound(low)?, bound(high)?);
    if let (Ok(low), Ok(high)) = (u32::try_from(low), u32::try_from(high)) {
        job.run(&Int::new(low, high)?)
    } else if let (Ok(low), Ok(high)) = (i32::try_from(low), i32::try_from(high)) {
        job.run(&Int::new(low, high)?)
    } else {
        Err(Failure::wrong_call(format_args!(
            "the range from {low} to {high} fits neither u32 nor i32"
        )))
    }
}

fn bound(text: &str) -> Result<i128> {
    let fault = |cause| Failure::wrong_call(format_args!("the bound {text:?} is wrong: {cause}"));
    let Some(magnitude) = text.strip_prefix('-') else {
        return Ok(number::count(text).map_err(fault)?.into());
    };
    // In -2^31+1 the sign belongs to the power alone.
    match magnitude.rfind(['+', '-']).filter(|_| magnitude.contains(['^', '*'])) {
        Some(at) => Ok(bound(&text[..=at])? + bound(&magnitude[at..])?),
        None => Ok(-i128::from(number::count(magnitude).map_err(fault)?)),
    }
}

/// A finite number that would turn infinite or zero in `T` is refused as such.
fn real<T: FromStr + Into<f64> + Copy>(text: &str) -> Result<T> {
    let fault = |cause: &str| Failure::wrong_call(format_args!("the parameter {text:?} {cause}"));
    let (sign, magnitude) = text.split_at(usize::from(text.starts_with('-')));
    // A power such as 2^20. With a sign and a further term it would be ambiguous.
    let power = || {
        let plain = sign.is_empty() || !magnitude.contains(['+', '-']);
        format!("{sign}{}", number::integer(magnitude).ok().filter(|_| plain)?).parse().ok()
    };
    let value: Option<T> = text.replace('_', "").parse().ok().or_else(power);
    let value = value.ok_or_else(|| fault("is no number such as -1.5, 1e-3 or 2^20"))?;
    let significant =
        text.split(['e', 'E']).take(1).flat_map(str::chars).any(|c| matches!(c, '1'..='9'));
    if significant && (value.into().is_infinite() || value.into() == 0.0) {
        return Err(fault(&format!("is outside the range of an {}", std::any::type_name::<T>())));
    }
    Ok(value)
}
