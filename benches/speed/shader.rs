//! Drawing inside a user's shader, through the public module.

use anosov::{Adapter, Gpu, Recurrence, Stream, wgpu};

use crate::common::{Kernel, storage};
use crate::table::{race, row, row_against_fastest};
use crate::{finish, peers};

/// Enough to fill hardware; on a software adapter, enough that starting its threads does not show.
fn invocations() -> u32 {
    if Adapter::best().is_ok_and(|adapter| adapter.is_hardware()) { 1 << 20 } else { 1 << 15 }
}

/// A kernel that runs `turn` in a loop and stores `sum`, so that nothing can be dropped. The number
/// of turns comes from a buffer, so that no contender's loop is unrolled further than another's.
fn looping<'a>(
    gpu: &'a Gpu,
    generator: &str,
    turn: &str,
    turns: u32,
    invocations: u32,
) -> impl FnMut() + use<'a> {
    let source = format!(
        "@group(0) @binding(0) var<storage, read> states: array<Anosov>;
        @group(0) @binding(1) var<storage, read_write> sums: array<u32>;
        fn fold(v: vec4<u32>) -> u32 {{ return (v.x + v.y) + (v.z + v.w); }}
        @group(0) @binding(2) var<storage, read> turns: u32;
        @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3<u32>) {{
            var state = states[id.x];
            var sum = 0u;
            let end = turns;
            for (var i = 0u; i < end; i++) {{ {turn} }}
            sums[id.x] = sum;
        }}
        {generator}"
    );
    let states = gpu.states(&Stream::new(1), 0, invocations as usize).unwrap();
    let buffers =
        [&states, &storage(gpu, &vec![0u32; invocations as usize]), &storage(gpu, &[turns])];
    let kernel = Kernel::new(gpu, &source, "main", &buffers);
    move || finish(gpu, |encoder| kernel.record(encoder, invocations / 64))
}

const EIGHT_WORDS: &str = "sum += fold(anosov_words(&state)); sum += fold(anosov_words(&state));";

pub fn words(gpu: &Gpu) -> anosov::Result<()> {
    let (module, invocations) = (anosov::wgsl::module(&Recurrence::k8()), invocations());
    let unrolled = |generator| looping(gpu, generator, EIGHT_WORDS, 512, invocations);
    let [ours, philox, mrg, xoshiro, pcg, taus] = race([
        &mut unrolled(&module),
        &mut unrolled(peers::PHILOX),
        &mut unrolled(peers::MRG32K3A),
        &mut unrolled(peers::XOSHIRO),
        &mut unrolled(peers::PCG),
        &mut unrolled(peers::TAUS),
    ]);
    let work = "words in a user's shader";
    row(work, "Philox4x32-10", [ours, philox], Some(4.5));
    row(work, "MRG32k3a", [ours, mrg], Some(4.0));
    row_against_fastest(
        work,
        ours,
        [("xoshiro128++", xoshiro), ("32-bit PCG", pcg), ("taus88 + LCG", taus)],
        0.75,
    );

    let plain =
        |generator| looping(gpu, generator, "sum += anosov_word(&state);", 4096, invocations);
    let [ours, buffered, whole] =
        race([&mut plain(&module), &mut plain(peers::PHILOX), &mut unrolled(peers::PHILOX)]);
    let work = "one word a turn of a plain loop";
    row(work, "Philox with a buffer of four", [ours, buffered], Some(3.0));
    // Lavapipe runs both sides of a branch, so there the buffer saves nothing. This is its best case.
    row(work, "Philox in whole blocks", [ours, whole], None);

    let turn = "sum += fold(bitcast<vec4<u32>>(anosov_normals(&state)));";
    let normals = |generator| looping(gpu, generator, turn, 1024, invocations);
    let times = race([&mut normals(&module), &mut normals(peers::BOX_MULLER)]);
    row("normals in a user's shader", "Philox with Box–Muller", times, None);
    Ok(())
}

/// The two ways to get a state.
pub fn setup(gpu: &Gpu) -> anosov::Result<()> {
    let (module, invocations) = (anosov::wgsl::module(&Recurrence::k8()), invocations());
    let (stream, states) = (Stream::new(1), storage(gpu, &vec![0u32; 8 << 20]));
    let record = |encoder: &mut wgpu::CommandEncoder| {
        gpu.record_states(encoder, &stream, 0, states.slice(..)).unwrap()
    };
    let times = race([
        &mut || finish(gpu, record),
        &mut looping(gpu, &module, "sum += fold(anosov_words(&state));", 25, 1 << 20),
    ]);
    row("setting up 2^20 states", "drawing 100 words from each", times, Some(1.0));

    // Every part of the key varies, so that no round is hoisted out of the loop.
    let keyed = "let k = anosov_keyed(state.older.xy + i, id.x + i, i); sum += fold(k.older) + fold(k.newer);";
    let blocks = "sum += fold(philox(state.older + i, state.newer.xy)) + fold(philox(state.older.wzyx + i, state.newer.xy));";
    let times = race([
        &mut looping(gpu, &module, keyed, 256, invocations),
        &mut looping(gpu, peers::PHILOX, blocks, 256, invocations),
    ]);
    row("`anosov_keyed`", "two Philox blocks", times, Some(1.0));
    Ok(())
}
