//! States and jumps for a user's shader.

use anosov::{Jump, States, Stream};

use crate::abi::{self, Failure, Reply};

#[unsafe(no_mangle)]
extern "C" fn states_new(stream: &Stream, first: u64, count: usize) -> *const Reply {
    abi::bytes(|| {
        let states = stream.states(first, count)?;
        let mut bytes = abi::zeroed(states.as_bytes().len())?;
        bytes.copy_from_slice(states.as_bytes());
        Ok(bytes)
    })
}

/// Slot 0 has the bytes of states of the stream's system.
#[unsafe(no_mangle)]
extern "C" fn states_save(stream: &Stream) -> *const Reply {
    abi::json(|| Ok(States::from_bytes(stream.recurrence(), &abi::take_bytes(0))?))
}

/// Slot 0 is the saved form.
#[unsafe(no_mangle)]
extern "C" fn states_load(stream: &Stream) -> *const Reply {
    abi::bytes(|| {
        let states: States = serde_json::from_slice(&abi::take_bytes(0))
            .map_err(|error| Failure::invalid(format!("cannot load the saved states: {error}")))?;
        if states.recurrence() != stream.recurrence() {
            let message = "the saved states and the generator belong to different systems";
            return Err(Failure::invalid(message.into()));
        }
        Ok(states.as_bytes().into())
    })
}

#[unsafe(no_mangle)]
extern "C" fn jump_new(stream: &Stream, steps: u64) -> *const Reply {
    abi::bytes(|| Ok(Jump::new(stream.recurrence(), steps).as_bytes().into()))
}
