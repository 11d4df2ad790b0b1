//! Describes the crate's plans to `src/runner.ts`.
//!
//! Kernels and inputs are slow to build, so a description gives each only a number. JavaScript asks
//! for the source or the bytes when it has nothing under that number.

use std::cell::RefCell;

use anosov::plan::{Dispatch, Input, Kernel, Limits, Planner};
use anosov::{AnySampler, Stream, with_sample_type};
use serde::Serialize;

use crate::abi::{self, Reply, Result};

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
}

#[derive(Default)]
struct Session {
    /// The latest plan.
    dispatches: Vec<Dispatch>,
    kernels: Numbering<Kernel, 128>,
    /// The inputs of the bindings 3 to 5. A table can be large, so few are kept.
    inputs: [Numbering<Input, 8>; 3],
}

/// Gives equal values the same number while they are among the most recently used. A number is
/// never given to two different values.
struct Numbering<T, const CAPACITY: usize> {
    recent: Vec<(T, u64)>,
    last: u64,
}

impl<T, const CAPACITY: usize> Default for Numbering<T, CAPACITY> {
    fn default() -> Self {
        Self { recent: Vec::new(), last: 0 }
    }
}

impl<T: Clone + PartialEq, const CAPACITY: usize> Numbering<T, CAPACITY> {
    fn number(&mut self, value: &T) -> u64 {
        if let Some(index) = self.recent.iter().position(|(known, _)| known == value) {
            self.recent[..=index].rotate_right(1);
        } else {
            self.last += 1;
            self.recent.insert(0, (value.clone(), self.last));
            self.recent.truncate(CAPACITY);
        }
        self.recent[0].1
    }
}

#[derive(Serialize)]
struct DispatchDescription {
    kernel: u64,
    offset: u64,
    size: u64,
    workgroups: u32,
    inputs: Vec<InputDescription>,
}

#[derive(Serialize)]
struct InputDescription {
    binding: u32,
    /// It is `None` if the input is not worth keeping.
    number: Option<u64>,
}

/// Slot 0 has the limits of the device as `f64`, in the order of `LIMITS` in `src/runner.ts`.
fn planner(is_hardware: bool) -> Result<Planner> {
    let limits: [f64; 8] = bytemuck::pod_read_unaligned(&abi::take_bytes(0));
    Ok(Planner::new(Limits {
        is_hardware,
        max_buffer_size: limits[0] as u64,
        max_storage_buffer_binding_size: limits[1] as u64,
        max_uniform_buffer_binding_size: limits[2] as u64,
        min_storage_buffer_offset_alignment: limits[3] as u32,
        max_storage_buffers_per_shader_stage: limits[4] as u32,
        max_compute_invocations_per_workgroup: limits[5] as u32,
        max_compute_workgroup_size_x: limits[6] as u32,
        max_compute_workgroups_per_dimension: limits[7] as u32,
    })?)
}

/// Makes `dispatches` the latest plan.
fn describe(dispatches: Vec<Dispatch>) -> Vec<DispatchDescription> {
    SESSION.with_borrow_mut(|session| {
        session.dispatches = dispatches;
        let mut describe_input = |input: &Input| {
            let numbering = &mut session.inputs[input.binding() as usize - 3];
            let number = input.is_reusable().then(|| numbering.number(input));
            InputDescription { binding: input.binding(), number }
        };
        let describe_dispatch = |dispatch: &Dispatch| DispatchDescription {
            kernel: session.kernels.number(&dispatch.kernel),
            offset: dispatch.output.start,
            size: dispatch.output.end - dispatch.output.start,
            workgroups: dispatch.workgroups,
            inputs: dispatch.inputs.iter().map(&mut describe_input).collect(),
        };
        session.dispatches.iter().map(describe_dispatch).collect()
    })
}

#[unsafe(no_mangle)]
extern "C" fn plan_fill(
    is_hardware: bool,
    start: u64,
    end: u64,
    stream: &Stream,
    sampler: &AnySampler,
) -> *const Reply {
    abi::json(|| {
        let planner = planner(is_hardware)?;
        Ok(describe(with_sample_type!(sampler.sample_type(), T => {
            planner.fill(stream, sampler.typed::<T>()?, start..end)?
        })))
    })
}

#[unsafe(no_mangle)]
extern "C" fn plan_states(
    is_hardware: bool,
    start: u64,
    end: u64,
    stream: &Stream,
    first: u64,
) -> *const Reply {
    abi::json(|| Ok(describe(planner(is_hardware)?.states(stream, first, start..end)?)))
}

fn part_of(dispatch: usize, part: impl FnOnce(&Dispatch) -> Vec<u8>) -> *const Reply {
    abi::bytes(|| Ok(SESSION.with_borrow(|session| part(&session.dispatches[dispatch]))))
}

#[unsafe(no_mangle)]
extern "C" fn plan_source(dispatch: usize) -> *const Reply {
    part_of(dispatch, |dispatch| dispatch.kernel.source().into())
}

#[unsafe(no_mangle)]
extern "C" fn plan_uniform(dispatch: usize) -> *const Reply {
    part_of(dispatch, |dispatch| dispatch.uniform.clone())
}

#[unsafe(no_mangle)]
extern "C" fn plan_input(dispatch: usize, input: usize) -> *const Reply {
    part_of(dispatch, |dispatch| dispatch.inputs[input].bytes().into())
}
