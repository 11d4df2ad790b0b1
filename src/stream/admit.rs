//! Which systems may run as streams.

use super::Recurrence;
#[cfg(feature = "algebra")]
use crate::system::{Factoring, KSystem, System};
use crate::{Error, ErrorKind, Result};

impl Recurrence {
    /// Admits a K-system to the seeds, addresses and words of `k8`.
    ///
    /// ```
    /// use anosov::system::{KSystem, System};
    /// use anosov::{ErrorKind, Recurrence};
    ///
    /// assert_eq!(Recurrence::new(&KSystem::new(System::k8())?)?, Recurrence::k8());
    /// let too_small = Recurrence::new(&KSystem::new(System::a11())?).unwrap_err();
    /// assert_eq!(too_small.kind(), ErrorKind::Unsuitable);
    /// # Ok::<(), anosov::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless its matrix is a companion matrix of dimension at most 64, its modulus a prime between
    /// 2^30 and 2^32, and its period proven to be at least 2^193. The proof makes no long search for
    /// factors, so a system of high degree must carry them, as a constructed one does.
    #[cfg(feature = "algebra")]
    pub fn new(system: &KSystem) -> Result<Self> {
        use super::ring::MAX_DIMENSION;
        let refuse = |reason: String| {
            Error::new(ErrorKind::Unsuitable, format!("the system cannot run as a stream: {reason}"))
                .with_help("`anosov trace` runs any system, and `anosov construct --modulus 2147483647 --degree 9` makes one for streams")
        };
        let (p, d) = (system.modulus(), system.dimension());
        let row = system
            .multipliers()
            .ok_or_else(|| refuse("its matrix is no companion matrix".into()))?;
        if !((1 << 30)..1 << 32).contains(&p) || !crate::algebra::is_prime_word(p) {
            return Err(refuse(format!("its modulus {p} is no prime between 2^30 and 2^32")));
        }
        if d > MAX_DIMENSION {
            return Err(refuse(format!("its dimension is {d}, and the limit is {MAX_DIMENSION}")));
        }
        let mut periods = system.periods(&Factoring::quick())?;
        let period = periods.longest()?;
        if period.bits() <= 193 {
            return Err(refuse(format!(
                "its period {period} is below 2^193, so streams would overlap"
            )));
        }
        let row = row.into_iter().map(|residue| residue as u32).collect();
        let recurrence = Self::proven(p as u32, row, periods.into_system().to_toml());
        Ok(if recurrence.is_k8() { Self::k8() } else { recurrence })
    }

    /// The recurrence that a saved form names. Its period is proven again, never trusted.
    pub(crate) fn from_definition(definition: &str) -> Result<Self> {
        match definition {
            "k8" => Ok(Self::k8()),
            #[cfg(feature = "algebra")]
            toml => Self::new(&KSystem::new(System::from_toml(toml)?)?),
            #[cfg(not(feature = "algebra"))]
            _ => Err(Error::new(
                ErrorKind::Unsuitable,
                "the saved system is not k8, and proving another needs the feature `algebra`",
            )),
        }
    }
}
