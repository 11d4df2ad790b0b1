//! The host's side of `shaders/kernels/fill.wgsl`: anchors, jumps and parameters.

use super::Gpu;
use super::kernel::Dispatch;
use crate::Result;
use crate::stream::{Address, LANES, QUAD, Source, Transform};
use crate::wgsl::{self, kernels};

/// The fewest quads for one invocation. Its jump costs about as much as twelve.
const SHORTEST_STRETCH: u64 = 16;
const ANCHORS: u64 = LANES as u64;

/// Samples of one source. Lengths and indices of its output count units of four bytes.
#[derive(Clone, Copy)]
pub(super) struct Fill<'a> {
    pub source: &'a Source,
    pub transform: Transform<'a>,
}

impl Fill<'_> {
    /// The output of a quad: 4, or 2 if a pair of words gives a 32-bit sample.
    pub(super) fn width(self) -> u64 {
        self.output(QUAD as u64)
    }

    pub(super) fn output(self, words: u64) -> u64 {
        words * self.transform.outputs() as u64 / self.transform.words() as u64
    }

    pub(super) fn words(self, output: u64) -> u64 {
        output * self.transform.words() as u64 / self.transform.outputs() as u64
    }

    /// The output of the quad at `position` that comes before it.
    pub(super) fn lead(self, position: u64) -> u64 {
        self.output(self.source.phase(position))
    }

    /// Whether quads can fall on the output's vectors, if the sample at `position` goes to `index`.
    /// Those of a single trajectory can begin at any sample.
    pub(super) fn lines_up(self, position: u64, index: u64) -> bool {
        match self.source.trajectory {
            Some(_) => index.is_multiple_of(self.transform.outputs() as u64),
            None => self.lead(position) == index % self.width(),
        }
    }

    pub(super) fn quads(self, position: u64, length: u64) -> u64 {
        (self.lead(position) + length).div_ceil(self.width())
    }
}

/// Where a dispatch puts its output in its binding.
pub(super) enum Store {
    /// Whole quads, from this vector on.
    Vectors(u64),
    /// Exactly the output that was asked for, from this index on.
    Scalars(u64),
}

impl Gpu {
    /// The most quads of one dispatch, whatever its binding.
    pub(super) fn max_quads(&self, fill: Fill) -> u64 {
        self.max_stretches(fill) * ANCHORS * self.shape.longest_stretch
    }

    fn max_stretches(&self, fill: Fill) -> u64 {
        self.max_jumps(&fill.source.recurrence).min(self.shape.max_invocations / ANCHORS)
    }

    /// The dispatch that writes `length` of output, from the sample at `position` on.
    pub(super) fn fill_dispatch(
        &self,
        fill: Fill,
        position: u64,
        length: u64,
        store: Store,
    ) -> Result<Dispatch> {
        let Fill { source, transform } = fill;
        let recurrence = &source.recurrence;
        let quads = fill.quads(position, length);
        let invocations = self.shape.busy_invocations.min(self.max_stretches(fill) * ANCHORS);
        let stretch = quads.div_ceil(invocations).next_power_of_two();
        let stretch = stretch.max(SHORTEST_STRETCH).min(self.shape.longest_stretch);
        let stretches = quads.div_ceil(ANCHORS * stretch);

        // The anchors of a single trajectory are its first sixteen stretches.
        let steps = stretch * QUAD as u64;
        let mut anchors = source.turns(position);
        let (pitch, stride, spacing) = if source.trajectory.is_some() {
            anchors =
                recurrence.spread(&anchors[..recurrence.dimension()], Address::steps(steps), LANES);
            (stretch, 1, ANCHORS * steps)
        } else {
            (1, ANCHORS, steps)
        };
        let (origin, begin) = match store {
            Store::Vectors(first) => (first, 0),
            Store::Scalars(first) => (first.wrapping_sub(fill.lead(position)), first),
        };
        let mut parameters = anchors;
        parameters.extend(kernels::parameters(transform));
        parameters.extend(
            [quads, stretch, pitch, stride, origin, begin, begin + length, u64::MAX]
                .map(|x| x as u32),
        );

        let kernel = kernels::Fill::new(transform, matches!(store, Store::Vectors(_)));
        let pipeline = self.caches.fills.get((recurrence.clone(), kernel), || {
            let generator = self.substitute.clone().unwrap_or_else(|| wgsl::generator(recurrence));
            self.compile(&kernel.source(&generator, self.shape.hardware))
        })?;
        let table = match transform {
            Transform::Discrete(table) => self.alias_table(table)?,
            _ => self.layout.pieces.clone(),
        };
        let jumps = self.jumps(recurrence, Address::steps(spacing), stretches)?;
        Ok(Dispatch {
            pipeline,
            parameters,
            inputs: [jumps, table],
            invocations: stretches * ANCHORS,
        })
    }
}
