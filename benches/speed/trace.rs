//! `trace` of a dense matrix against the shader that one would write first.

use std::hint::black_box;

use anosov::system::System;
use anosov::{Gpu, Stream, Trace};

use crate::common::{Kernel, storage};
use crate::read_back::reading;
use crate::table::{race, row};

const D: usize = 16;
const P: u64 = System::DEFAULT_MODULUS;
const TRAJECTORIES: usize = 4096;
const STEPS: usize = 64;

pub fn run(gpu: &Gpu) -> anosov::Result<()> {
    let mut random = Stream::new(1).state(0);
    let mut residues = || -> [u32; D] { std::array::from_fn(|_| random.below(P as u32)) };
    let starts: Vec<[u32; D]> = (0..TRAJECTORIES).map(|_| residues()).collect();
    let full = System::new((0..D).map(|_| residues().map(i128::from)), P)?;

    for (name, system) in [("`dense:16`", System::dense(D)?), ("16 × 16 random residues", full)] {
        let trace = Trace::unchecked(
            &system,
            starts.iter().map(|start| start.map(u64::from)),
            STEPS as u64,
        )?;
        let (mut ours, mut theirs) =
            (vec![0u32; TRAJECTORIES * STEPS * D], vec![0u32; TRAJECTORIES * STEPS * D]);
        let values = storage(gpu, &theirs);
        let kernel = Kernel::new(gpu, &plain(&system), "main", &[&storage(gpu, &starts), &values]);
        let times = race([
            &mut || gpu.trace(&trace, 0, black_box(&mut ours)).unwrap(),
            &mut reading(gpu, &kernel, TRAJECTORIES as u32 / 64, &values, &mut theirs),
        ]);
        assert!(ours == theirs);
        row(&format!("`trace` of {name}, read back"), "a shader that reduces with `%`", times);
    }
    Ok(())
}

/// Unrolled, with the entries as constants, as the crate's own kernel is.
fn plain(system: &System) -> String {
    let row = |row: &[i128]| {
        row.iter()
            .enumerate()
            .fold("0u".to_owned(), |sum, (j, a)| format!("add({sum}, {a}u, s[{j}])"))
    };
    let rows = system.rows().map(row).collect::<Vec<_>>().join(",\n");
    let product = include_str!("peers/product.wgsl");
    format!(
        "@group(0) @binding(0) var<storage, read> starts: array<array<u32, {D}>>;
        @group(0) @binding(1) var<storage, read_write> values: array<array<u32, {D}>>;
        {product}
        // sum + a·x mod p, where 2^32 ≡ 2.
        fn add(sum: u32, a: u32, x: u32) -> u32 {{
            let product = wide(a, x);
            return ((sum + 2u * product.y) % {P}u + product.x % {P}u) % {P}u;
        }}
        @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3<u32>) {{
            var s = starts[id.x];
            for (var i = 0u; i < {STEPS}u; i++) {{
                s = array({rows});
                values[{STEPS}u * id.x + i] = s;
            }}
        }}"
    )
}
