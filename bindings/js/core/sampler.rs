//! Parses a distribution, and draws from it on the CPU.

use std::cell::RefCell;

use anosov::{AnySampler, Cpu, Stream, with_sample_type};
use serde::Serialize;

use crate::abi::{self, Failure, Reply, Result};

thread_local! {
    /// The samples of the last fill. A `u64` is aligned for every type.
    static SAMPLES: RefCell<Vec<u64>> = const { RefCell::new(Vec::new()) };
}

/// `Sampler` in `src/sampler.ts`.
#[derive(Serialize)]
struct Description {
    dtype: String,
    size: usize,
    warning: Option<Failure>,
    address: usize,
}

/// Slot 0 is the name with its parameters, and slot 1 the sample type or nothing. If `has_table`,
/// slot 2 has the `f64` of the table, in rows of `width`. A width of 0 stands for a flat list.
#[unsafe(no_mangle)]
extern "C" fn sampler_new(has_table: bool, width: usize) -> *const Reply {
    let (name, dtype) = (abi::take_text(0), abi::take_text(1));
    let table = has_table.then(|| bytemuck::pod_collect_to_vec(&abi::take_bytes(2)));
    abi::json(|| {
        let dtype = (!dtype.is_empty()).then(|| dtype.parse()).transpose()?;
        let sampler = match table {
            Some(table) => from_table(&name, dtype, table, width)?,
            None => AnySampler::parse_with(&name, dtype, |_, _| {
                Err(Failure::invalid("files cannot be read here; use the option `table`".into()))
            })?,
        };
        Ok(Description {
            dtype: sampler.sample_type().to_string(),
            size: sampler.sample_type().size(),
            warning: sampler.check_resolution().err().map(Failure::from),
            address: abi::release(sampler),
        })
    })
}

fn from_table(
    name: &str,
    dtype: Option<anosov::SampleType>,
    table: Vec<f64>,
    width: usize,
) -> Result<AnySampler> {
    let usages = AnySampler::usages();
    let names = Vec::from_iter(usages.iter().filter_map(|(usage, _)| usage.strip_suffix(":@FILE")));
    if !names.iter().any(|known| known.eq_ignore_ascii_case(name.trim())) {
        let names = names.join(", ");
        return Err(Failure::invalid(format!("{name:?} does not take a table; these do: {names}")));
    }
    AnySampler::parse_with(&format!("{name}:@"), dtype, |_, columns| {
        let found = match width {
            0 if !table.len().is_multiple_of(columns) => format!("{} numbers", table.len()),
            1.. if width != columns => format!("rows of {width}"),
            _ => return Ok(table),
        };
        Err(Failure::invalid(format!("{name} takes rows of {columns}, and the table has {found}")))
    })
}

#[unsafe(no_mangle)]
extern "C" fn sampler_drop(_: Box<AnySampler>) {}

/// Moves past `count` samples.
#[unsafe(no_mangle)]
extern "C" fn sampler_skip(sampler: &AnySampler, stream: &mut Stream, count: u64) -> *const Reply {
    abi::bytes(|| {
        with_sample_type!(sampler.sample_type(), T => {
            stream.skip_samples(sampler.typed::<T>()?, count)?;
        });
        Ok(Vec::new())
    })
}

/// Replies with one part of a fill: the `count` samples that follow the first `done`.
#[unsafe(no_mangle)]
extern "C" fn sampler_fill(
    sampler: &AnySampler,
    stream: &mut Stream,
    done: u64,
    count: usize,
    is_last: bool,
) -> *const Reply {
    SAMPLES.with_borrow_mut(|scratch| {
        if sampler.group_size() == 1 {
            return abi::lend(fill(sampler, stream, count, scratch));
        }
        // A stream cannot stop inside a permutation, so it waits at the start until the last part.
        let mut copy = stream.clone();
        let rest = copy.skip_exactly(sampler, done).map_err(Failure::from);
        let samples = rest.and_then(|rest| fill(&rest, &mut copy, count, scratch));
        if is_last && samples.is_ok() {
            *stream = copy;
        }
        abi::lend(samples)
    })
}

fn fill<'a>(
    sampler: &AnySampler,
    stream: &mut Stream,
    count: usize,
    scratch: &'a mut Vec<u64>,
) -> Result<&'a [u8]> {
    let length = count.div_ceil(size_of::<u64>() / sampler.sample_type().size());
    scratch.resize(scratch.len().max(length), 0);
    with_sample_type!(sampler.sample_type(), T => {
        let samples = &mut bytemuck::cast_slice_mut::<u64, T>(scratch)[..count];
        Cpu::new().fill(stream, sampler.typed::<T>()?, samples)?;
        Ok(bytemuck::cast_slice(samples))
    })
}
