//! Writes raw words to standard output without end, in various orders, for statistical batteries
//! to read. `docs/quality.md` has the results.
//!
//! ```text
//! cargo run --release --example feed -- ORDER SEED | RNG_test stdin32
//! ```

use std::error::Error;
use std::io::{self, Write};

use anosov::{Cpu, Recurrence, State, Stream, U32};

const USAGE: &str = "usage: feed ORDER SEED, where ORDER is one of
  bulk            the bulk stream, as `anosov generate` writes it
  trajectory      trajectory 0
  reversed        the same with the bits of each word reversed
  interleaved     65,536 trajectories, a word from each in turn
  seeds           the first 64 words of consecutive seeds
  streams         the first 64 words of consecutive streams
  keyed-ids       the first word of `keyed` across consecutive ids
  keyed-counters  the same across consecutive counters
  keyed-seeds     the same across consecutive seeds";

/// The words of a block.
const BLOCK: usize = 1 << 16;

/// Overwrites a block, given its number.
type Order = Box<dyn FnMut(u64, &mut [u32]) -> anosov::Result<()>>;

fn order(name: &str, seed: u64) -> Result<Order, Box<dyn Error>> {
    let stream = Stream::new(seed);
    Ok(match name {
        "bulk" => in_order(stream),
        "trajectory" => in_order(stream.with_trajectory(0)),
        "reversed" => {
            let mut trajectory = in_order(stream.with_trajectory(0));
            Box::new(move |number, block| {
                trajectory(number, block)?;
                block.iter_mut().for_each(|word| *word = word.reverse_bits());
                Ok(())
            })
        }
        "interleaved" => {
            let mut states: Vec<State> = (0..BLOCK as u64).map(|id| stream.state(id)).collect();
            Box::new(move |_, block| {
                block.iter_mut().zip(&mut states).for_each(|(word, state)| *word = state.word());
                Ok(())
            })
        }
        "seeds" => openings(move |n| Stream::new(seed.wrapping_add(n))),
        "streams" => openings(move |n| stream.with_id(n)),
        // 64 GB are 2^34 words, so a 32-bit field carries into the other one.
        "keyed-ids" => keys(move |n| (seed, n as u32, (n >> 32) as u32)),
        "keyed-counters" => keys(move |n| (seed, (n >> 32) as u32, n as u32)),
        "keyed-seeds" => keys(move |n| (seed.wrapping_add(n), 0, 0)),
        _ => return Err(USAGE.into()),
    })
}

fn in_order(mut stream: Stream) -> Order {
    Box::new(move |_, block| Cpu::new().fill(&mut stream, U32, block))
}

/// The first 64 words of stream after stream.
fn openings(nth: impl Fn(u64) -> Stream + 'static) -> Order {
    Box::new(move |number, block| {
        let mut openings = block.chunks_mut(64).zip(number * (BLOCK as u64 / 64)..);
        openings.try_for_each(|(words, n)| Cpu::new().fill(&mut nth(n), U32, words))
    })
}

/// The first word of key after key.
fn keys(nth: impl Fn(u64) -> (u64, u32, u32) + 'static) -> Order {
    let k8 = Recurrence::k8();
    Box::new(move |number, block| {
        for (word, n) in block.iter_mut().zip(number * BLOCK as u64..) {
            let (seed, id, counter) = nth(n);
            *word = State::keyed(&k8, seed, id, counter).word();
        }
        Ok(())
    })
}

fn run() -> Result<(), Box<dyn Error>> {
    let [_, name, seed] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err(USAGE.into());
    };
    let mut order = order(name, seed.parse().map_err(|_| USAGE)?)?;
    let (mut block, mut output) = (vec![0; BLOCK], io::stdout().lock());
    for number in 0.. {
        order(number, &mut block)?;
        match output.write_all(bytemuck::cast_slice(&block)) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            result => result?,
        }
    }
    Ok(())
}

fn main() {
    if let Err(error) = run() {
        eprintln!("{error}");
        std::process::exit(2);
    }
}
