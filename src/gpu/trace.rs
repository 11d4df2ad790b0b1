//! Runs a trace on the device.

use super::device::Gpu;
use super::wait::Wait;
use crate::Result;
use crate::trace::{Residue, Trace};

impl Gpu {
    /// Overwrites `values` with those of `trace` from step `first` on, as
    /// [`Cpu::trace`](crate::Cpu::trace) does. The first call for a matrix compiles a kernel for it.
    ///
    /// # Errors
    ///
    /// If the trace [does not fit a GPU](Trace::check_for_gpu), the values are not a whole number
    /// of steps or pass the end of the trace, or the device fails.
    pub fn trace<T: Residue>(&self, trace: &Trace, first: u64, values: &mut [T]) -> Result<()> {
        pollster::block_on(self.run_trace(trace, first, values, Wait::Block))
    }

    /// [`trace`](Self::trace), without blocking.
    pub async fn trace_async<T: Residue>(
        &self,
        trace: &Trace,
        first: u64,
        values: &mut [T],
    ) -> Result<()> {
        self.run_trace(trace, first, values, Wait::Yield).await
    }

    async fn run_trace<T: Residue>(
        &self,
        trace: &Trace,
        first: u64,
        mut values: &mut [T],
        wait: Wait,
    ) -> Result<()> {
        trace.check_for_gpu()?;
        let chunks = self.planner.trace(trace, trace.span(first, values.len())?).map(|dispatch| {
            let count = dispatch.output.end as usize / size_of::<u32>();
            let part = values.split_off_mut(..count).expect("the chunks add up to the span");
            let deliver = move |bytes: &[u8]| {
                let words: &[u32] = bytemuck::cast_slice(bytes);
                part.iter_mut().zip(words).for_each(|(value, &word)| *value = word.into());
            };
            (dispatch, deliver)
        });
        self.read_back(chunks, wait).await
    }
}
