//! Finds a distribution by its name. The command and the bindings share this one parser.

use std::str::FromStr;

use super::FAMILIES;
use crate::input::quoted;
use crate::sampler::{AnySampler, Family, SampleType};
use crate::{Error, Result};

fn families() -> impl Iterator<Item = &'static Family> {
    FAMILIES.iter().copied().flatten()
}

impl AnySampler {
    /// Reads a name and its parameters, such as `normal:170,8`. `docs/distributions.md` lists them.
    ///
    /// If `sample_type` is `None`, the distribution's default type is used. The library reads no
    /// files, so the forms with `@FILE` work only in the command.
    ///
    /// # Errors
    ///
    /// If the name is unknown, a parameter is wrong, or the distribution does not offer the type.
    pub fn parse(text: &str, sample_type: Option<SampleType>) -> Result<Self> {
        Self::parse_with(text, sample_type, |_, _| {
            Err(Error::invalid("only the command can read parameters from a file")
                .with_help("give the numbers themselves after the colon"))
        })
    }

    /// The same as [`parse`](Self::parse), with a function that reads files. It is given a path
    /// and a number of columns, and returns the numbers row after row.
    #[doc(hidden)]
    pub fn parse_with<E: From<Error>>(
        text: &str,
        sample_type: Option<SampleType>,
        read: impl FnOnce(&str, usize) -> Result<Vec<f64>, E>,
    ) -> Result<Self, E> {
        let (name, list) =
            text.split_once(':').map_or((text, None), |(name, list)| (name, Some(list)));
        let family = family(name, sample_type)?;
        if let (Some(path), Some(file)) =
            (list.and_then(|list| list.strip_prefix('@')), &family.file)
        {
            return Ok((file.build)(&read(path, file.columns)?, sample_type)?);
        }
        let parameters =
            Vec::from_iter(list.iter().flat_map(|list| list.split(',')).map(str::trim));
        (family.parse)(&parameters, sample_type)?.ok_or_else(|| {
            Error::invalid(format!("{} has the wrong number of parameters", quoted(text)))
                .with_help(format!("write {}", family.usage))
                .into()
        })
    }

    /// The forms that [`parse_with`](Self::parse_with) reads, each with a one-line summary.
    #[doc(hidden)]
    pub fn usages() -> Vec<(String, &'static str)> {
        let forms = |family: &Family| {
            let file =
                family.file.as_ref().map(|file| (format!("{}:@FILE", family.name()), file.summary));
            [(family.usage.into(), family.summary)].into_iter().chain(file)
        };
        families().flat_map(forms).collect()
    }

    /// The examples of every distribution, in each type that accepts them, with their texts.
    #[doc(hidden)]
    pub fn examples() -> Vec<(&'static str, Self)> {
        let mut examples = Vec::new();
        for family in families() {
            for &text in family.examples {
                let typed = family.types.iter().filter_map(|&t| Self::parse(text, Some(t)).ok());
                examples.extend(typed.map(|sampler| (text, sampler)));
            }
        }
        examples
    }
}

fn family(name: &str, sample_type: Option<SampleType>) -> Result<&'static Family> {
    let Some(family) = families().find(|family| family.name().eq_ignore_ascii_case(name.trim()))
    else {
        let usages = Vec::from_iter(families().map(|family| family.usage)).join("  ");
        return Err(Error::invalid(format!("{} is not the name of a distribution", quoted(name)))
            .with_help(format!("the distributions are  {usages}")));
    };
    family.check_type(sample_type).map(|()| family)
}

/// [`AnySampler::parse`] with the default type.
impl FromStr for AnySampler {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text, None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_family_has_valid_examples_in_each_of_its_types() {
        for family in families() {
            assert!(!family.types.is_empty(), "{} offers no type", family.name());
            for text in family.examples {
                let wide = || AnySampler::parse(text, Some(SampleType::F64));
                let default = text.parse::<AnySampler>().or_else(|_| wide()).unwrap().sample_type();
                assert!(
                    text.starts_with(family.name()) && family.types.contains(&default),
                    "{text}"
                );
            }
            for &wanted in family.types {
                let parsed =
                    family.examples.iter().flat_map(|text| AnySampler::parse(text, Some(wanted)));
                let types = Vec::from_iter(parsed.map(|sampler| sampler.sample_type()));
                assert!(
                    !types.is_empty() && types.iter().all(|&found| found == wanted),
                    "the examples of {} give {types:?} for {wanted}",
                    family.name()
                );
            }
        }
    }

    #[test]
    fn every_family_has_its_own_name_and_a_row_in_the_manual() {
        let manual = include_str!("../../docs/distributions.md");
        for family in families() {
            assert_eq!(families().filter(|other| other.name() == family.name()).count(), 1);
            assert!(
                manual.contains(&format!("| `{}` |", family.usage)),
                "{} has no row",
                family.usage
            );
        }
    }
}
