//! One dispatch of one kernel, with all that it reads.

use std::borrow::Cow;
use std::ops::Range;

use crate::generator::{Address, Recurrence};
use crate::sampler::Table;
use crate::wgsl;

/// To run it, bind these buffers to group 0 and dispatch the entry point `main`:
///
/// | binding | buffer |
/// |--:|---|
/// | 0 | a uniform buffer with [`uniform`](Self::uniform), which no other dispatch may share |
/// | 1 | the range [`output`](Self::output) of the target, as storage |
/// | 2 | the receipt: 4 bytes of storage |
/// | 3 to 5 | the [`inputs`](Self::inputs) |
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Dispatch {
    /// The shader.
    pub kernel: Kernel,
    /// The contents of the uniform buffer. Their length is a multiple of 16.
    pub uniform: Vec<u8>,
    /// The bytes of the target buffer to bind.
    pub output: Range<u64>,
    /// The buffers that the shader only reads.
    pub inputs: Vec<Input>,
    /// The number of workgroups in the x dimension.
    pub workgroups: u32,
    /// What the dispatch adds to the receipt if every invocation runs to its end. It is never zero.
    pub receipt: u32,
}

/// A compute shader. Comparing two is much quicker than assembling one, so use it as a cache key.
#[derive(Clone, Debug, PartialEq)]
pub struct Kernel {
    pub(super) kind: Kind,
    pub(super) workgroup_size: u32,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Kind {
    Fill(wgsl::fill::Variant),
    Permutation,
    States(Recurrence),
    #[cfg(feature = "gpu")]
    Check(Recurrence),
    #[cfg(all(feature = "algebra", feature = "gpu"))]
    Trace {
        matrix: crate::algebra::Matrix,
        width: usize,
        has_table: bool,
    },
}

impl Kernel {
    /// Its WGSL.
    pub fn source(&self) -> String {
        self.source_with(None)
    }

    /// The same, but a fill draws from `generator` if there is one.
    pub(crate) fn source_with(&self, generator: Option<&str>) -> String {
        let size = self.workgroup_size;
        match &self.kind {
            Kind::Fill(variant) => variant.source(size, generator),
            Kind::Permutation => {
                wgsl::system::linker(&Recurrence::k8()).kernel("kernels/permutation", size)
            }
            Kind::States(recurrence) => {
                wgsl::system::linker(recurrence).kernel("kernels/states", size)
            }
            #[cfg(feature = "gpu")]
            Kind::Check(recurrence) => {
                wgsl::module_linker(recurrence).kernel("kernels/check", size)
            }
            #[cfg(all(feature = "algebra", feature = "gpu"))]
            Kind::Trace { matrix, width, has_table } => {
                wgsl::trace::source(matrix, *width, *has_table, size)
            }
        }
    }
}

/// A buffer that a kernel only reads. Two equal inputs have the same bytes.
#[derive(Clone, Debug, PartialEq)]
pub struct Input {
    binding: u32,
    contents: Contents,
}

#[derive(Clone, Debug, PartialEq)]
enum Contents {
    Jumps { recurrence: Recurrence, spacing: Address, count: usize },
    Table { table: Table, uniform_length: Option<usize> },
    Words(Vec<u32>),
}

impl Input {
    /// The binding of the only input that is a uniform buffer.
    const UNIFORM: u32 = 5;

    /// The jumps by 0, 1, 2 … times `spacing`, at least `count` of them.
    pub(super) fn jumps(recurrence: &Recurrence, spacing: Address, count: u64) -> Self {
        let (recurrence, count) = (recurrence.clone(), count.next_power_of_two() as usize);
        Self { binding: 3, contents: Contents::Jumps { recurrence, spacing, count } }
    }

    pub(super) fn table(table: Table, uniform_length: Option<usize>) -> Self {
        let binding = if uniform_length.is_some() { Self::UNIFORM } else { 4 };
        Self { binding, contents: Contents::Table { table, uniform_length } }
    }

    pub(super) fn words(binding: u32, words: Vec<u32>) -> Self {
        Self { binding, contents: Contents::Words(words) }
    }

    /// Its binding in group 0.
    pub fn binding(&self) -> u32 {
        self.binding
    }

    /// Whether it is a uniform buffer. Otherwise it is read-only storage.
    pub fn is_uniform(&self) -> bool {
        self.binding == Self::UNIFORM
    }

    /// Whether later dispatches are likely to need it again, so that its buffer is worth keeping.
    pub fn is_reusable(&self) -> bool {
        !matches!(self.contents, Contents::Words(_))
    }

    /// Its contents, which are computed by this call.
    pub fn bytes(&self) -> Cow<'_, [u8]> {
        match &self.contents {
            Contents::Jumps { recurrence, spacing, count } => {
                bytemuck::cast_slice(&recurrence.multiples(*spacing, *count)).to_vec().into()
            }
            Contents::Table { table, uniform_length: None } => table.bytes().into(),
            Contents::Table { table, uniform_length: Some(length) } => {
                // The elements of an array in a uniform buffer are 16 bytes apart.
                let mut padded = vec![0; 16 * length];
                for (slot, entry) in
                    padded.chunks_mut(16).zip(table.bytes().chunks(table.entry_size()))
                {
                    slot[..entry.len()].copy_from_slice(entry);
                }
                padded.into()
            }
            Contents::Words(words) => bytemuck::cast_slice(words).into(),
        }
    }
}
