//! Which systems may run as streams.

use super::Recurrence;
use crate::{Error, Result};

impl Recurrence {
    /// The recurrence that a saved form names. Its period is proven again, never trusted.
    pub(crate) fn from_definition(definition: &str) -> Result<Self> {
        match definition {
            "k8" => Ok(Self::k8()),
            _ => Err(Error::invalid(
                "the saved system is not k8, and proving another needs the feature `algebra`",
            )),
        }
    }
}
