//! [`States`]: a shader's buffer of states, in host memory.

use std::fmt;

use super::single::State;
use crate::generator::Recurrence;
use crate::{Error, Result};

/// The contents of an `array<Anosov>`: one state for each invocation of a shader.
///
/// [`Stream::states`](crate::Stream::states) makes fresh ones. To stop and resume a run, read the
/// buffer back, pass it to [`from_bytes`](Self::from_bytes) and save the result with serde.
///
/// ```
/// use anosov::{States, Stream};
///
/// let stream = Stream::new(42);
/// let states = stream.states(0, 1024)?;
/// let bytes = states.as_bytes(); // upload these with any version of wgpu
/// assert_eq!(bytes.len(), 1024 * 32);
///
/// let back = States::from_bytes(stream.recurrence(), bytes)?;
/// assert_eq!(back.get(5), Some(stream.state(5)));
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct States {
    recurrence: Recurrence,
    words: Vec<u32>,
}

impl States {
    pub(crate) fn new(recurrence: &Recurrence, words: Vec<u32>) -> Self {
        Self { recurrence: recurrence.clone(), words }
    }

    /// Takes the bytes of a buffer of states.
    ///
    /// # Errors
    ///
    /// If they are not a whole number of states, or a state is zero or has a value that is not below
    /// the modulus.
    pub fn from_bytes(recurrence: &Recurrence, bytes: &[u8]) -> Result<Self> {
        let size = recurrence.state_size();
        if !bytes.len().is_multiple_of(size) {
            let message =
                format!("{} bytes are not a whole number of states of {size} bytes", bytes.len());
            return Err(Error::invalid(message));
        }
        let states = Self::new(recurrence, bytemuck::pod_collect_to_vec(bytes));
        let p = recurrence.modulus();
        for (index, residues) in states.residues().enumerate() {
            if let Some(word) = residues.iter().find(|&&word| word >= p) {
                return Err(Error::invalid(format!(
                    "state {index} contains {word}, which is not a residue mod {p}"
                )));
            }
            if residues.iter().all(|&residue| residue == 0) {
                return Err(Error::invalid(format!(
                    "state {index} is zero, so it would only give zeros"
                ))
                .with_help("was the buffer read before it was written?"));
            }
        }
        Ok(states)
    }

    /// The bytes to upload.
    pub fn as_bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.words)
    }

    /// The system that the states belong to.
    pub fn recurrence(&self) -> &Recurrence {
        &self.recurrence
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        self.words.len() / self.recurrence.stride()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// A copy of one state.
    pub fn get(&self, index: usize) -> Option<State> {
        let mut states = self.words.chunks_exact(self.recurrence.stride());
        let residues = &states.nth(index)?[..self.recurrence.dimension()];
        Some(State::new(&self.recurrence, residues.to_vec()))
    }

    fn residues(&self) -> impl Iterator<Item = &[u32]> {
        let states = self.words.chunks_exact(self.recurrence.stride());
        states.map(|state| &state[..self.recurrence.dimension()])
    }
}

impl fmt::Debug for States {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("States")
            .field("recurrence", &self.recurrence)
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}
