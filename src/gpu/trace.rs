//! The host's side of `shaders/kernels/trace.wgsl`: the pieces of each chunk, and their states.

use std::ops::Range;

use super::Gpu;
use super::kernel::Dispatch;
use super::read_back::Chunk;
use super::wait::Wait;
use crate::{Residue, Result, Trace, wgsl};

/// The kernel of one matrix, and its table.
#[derive(Clone)]
pub(super) struct Compiled {
    pipeline: wgpu::ComputePipeline,
    table: wgpu::Buffer,
}

impl Gpu {
    /// Overwrites `values` with those of `trace` from step `first` on, as
    /// [`Cpu::trace`](crate::Cpu::trace) does. The first call for a matrix compiles a kernel for it.
    ///
    /// # Errors
    ///
    /// If the trace [does not fit a GPU](Trace::check_for_gpu), the values are no whole number of
    /// steps or pass the end of the trace, or the device fails.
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
        let mut span = trace.span(first, values.len())?;
        if span.is_empty() {
            return Ok(());
        }
        let (matrix, width) = (trace.matrix(), trace.width());
        let compiled = self.caches.traces.get((matrix.clone(), width), || {
            let kernel = wgsl::trace::kernel(matrix, width, self.shape.max_binding as usize / 4);
            let table = match &kernel.table[..] {
                [] => self.layout.no_input.clone(),
                table => self.upload(table, wgpu::BufferUsages::STORAGE)?,
            };
            Ok(Compiled { pipeline: self.compile(&kernel.source)?, table })
        })?;

        let chunks = std::iter::from_fn(|| {
            let chunk =
                (!span.is_empty()).then(|| self.trace_chunk(trace, &compiled, span.clone()));
            Some(chunk?.map(|chunk| {
                span.start += chunk.words / width as u64;
                let output = values.split_off_mut(..chunk.words as usize);
                let output = output.expect("a chunk ends within the span");
                let deliver = move |words: &[u32]| {
                    output.iter_mut().zip(words).for_each(|(value, &word)| *value = word.into());
                };
                (chunk, deliver)
            }))
        });
        self.read_back(chunks, wait).await
    }

    /// As much of the beginning of `span` as one dispatch takes.
    fn trace_chunk(&self, trace: &Trace, compiled: &Compiled, span: Range<u64>) -> Result<Chunk> {
        // The smallest chunk has 128 words, which hold a step and a record of any dimension.
        let (room, width) = (self.shape.chunk / 4, trace.width() as u64);
        let record = trace.matrix().dimension() as u64 + 2;
        let span = span.start..span.end.min(span.start.saturating_add(room / width));
        let most = (room / record).min(self.shape.max_invocations);

        let (mut records, mut words) = (Vec::new(), 0);
        for piece in trace.short_pieces(span).take(most as usize) {
            let end = words + piece.steps as u32 * width as u32;
            records.extend([words, end]);
            records.extend(piece.state.iter().map(|&residue| residue as u32));
            words = end;
        }
        let invocations = records.len() as u64 / record;
        let dispatch = Dispatch {
            pipeline: compiled.pipeline.clone(),
            parameters: vec![invocations as u32, 0, 0, 0],
            inputs: [self.upload(&records, wgpu::BufferUsages::STORAGE)?, compiled.table.clone()],
            invocations,
        };
        Ok(Chunk { dispatch, words: words.into(), receipts: words })
    }
}
