//! Makes, moves and saves a [`Stream`].

use anosov::{F64, Seed, Stream};
use rand::distr::Distribution;

use crate::abi::{self, Failure, Reply};

/// Slot 0 names the system. Slot 1 is the seed in decimal, or any text if `is_text`.
#[unsafe(no_mangle)]
extern "C" fn stream_new(is_text: bool) -> *const Reply {
    let (system, seed) = (abi::take_text(0), abi::take_text(1));
    abi::json(|| {
        let seed = if is_text { Seed::from_text(&seed) } else { seed.parse()? };
        Ok(abi::release(Stream::from_recurrence(&system.parse()?, seed)))
    })
}

/// Slot 0 is the saved form.
#[unsafe(no_mangle)]
extern "C" fn stream_load() -> *const Reply {
    let unreadable = |error| Failure::invalid(format!("cannot load the saved generator: {error}"));
    let stream = serde_json::from_slice::<Stream>(&abi::take_bytes(0));
    abi::json(|| stream.map(abi::release).map_err(unreadable))
}

#[unsafe(no_mangle)]
extern "C" fn stream_save(stream: &Stream) -> *const Reply {
    abi::json(|| Ok(stream))
}

#[unsafe(no_mangle)]
extern "C" fn stream_clone(stream: &Stream) -> Box<Stream> {
    Box::new(stream.clone())
}

#[unsafe(no_mangle)]
extern "C" fn stream_with_id(stream: &Stream, id: u64) -> Box<Stream> {
    Box::new(stream.with_id(id))
}

#[unsafe(no_mangle)]
extern "C" fn stream_with_trajectory(stream: &Stream, trajectory: u64) -> Box<Stream> {
    Box::new(stream.with_trajectory(trajectory))
}

#[unsafe(no_mangle)]
extern "C" fn stream_drop(_: Box<Stream>) {}

#[unsafe(no_mangle)]
extern "C" fn stream_position(stream: &Stream) -> u64 {
    stream.position()
}

#[unsafe(no_mangle)]
extern "C" fn stream_seek(stream: &mut Stream, position: u64) {
    stream.seek(position);
}

#[unsafe(no_mangle)]
extern "C" fn stream_random(stream: &mut Stream) -> f64 {
    F64.sample(stream)
}
