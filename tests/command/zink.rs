//! Mesa's usual software GL finishes its work before any wait begins. Zink, which is GL over Vulkan,
//! works in the background as a real GPU does.

use std::time::{Duration, Instant};

use anosov::Gpu;

use crate::common::skipped;
use crate::kernel::{Kernel, storage};

/// Counts its invocations, slowly. The second sum keeps the compiler from dropping the loop.
const SLOW: &str = "
@group(0) @binding(0) var<storage, read_write> sums: array<atomic<u32>, 2>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    var x = id.x;
    for (var i = 0u; i < 60000u; i++) {
        x = (x ^ (x >> 7u)) * 747796405u + i;
    }
    atomicAdd(&sums[0], 1u);
    atomicAdd(&sums[1], x);
}";

/// Mesa chooses its driver once for a process, so the current test runs again in a new one.
fn run_again_on_zink() {
    let (program, test) = (std::env::current_exe().unwrap(), std::thread::current());
    let mut command = assert_cmd::Command::new(program);
    command.args(["--ignored", "--exact", test.name().unwrap()]);
    command.envs([("WGPU_BACKEND", "gl"), ("LIBGL_ALWAYS_SOFTWARE", "1")]);
    let run = command.env("GALLIUM_DRIVER", "zink").assert().success();
    assert!(String::from_utf8_lossy(&run.get_output().stdout).contains(" 1 passed"));
}

/// On GL, wgpu gives up a wait after 2.1 s even if it has no timeout.
#[test]
#[ignore = "needs Mesa's zink: tests/run installs it and runs this"]
fn a_wait_of_more_than_two_seconds_succeeds() {
    if skipped("gpu") || skipped("zink") {
        return;
    }
    if std::env::var("GALLIUM_DRIVER").as_deref() != Ok("zink") {
        return run_again_on_zink();
    }
    let gpu = Gpu::new().unwrap();
    assert!(gpu.to_string().starts_with("zink"), "{gpu}");
    let waits_long = |workgroups: u32| {
        let sums = storage(&gpu, &[0_u32; 2]);
        Kernel::new(&gpu, SLOW, "main", &[&sums]).run(workgroups);
        let start = Instant::now();
        assert_eq!(gpu.read(sums.slice(..4)), Ok(vec![64 * workgroups]));
        start.elapsed() > Duration::from_millis(2500)
    };
    // The work doubles until the wait is long enough, whatever the speed of the machine.
    assert!((8..16).map(|bits| 1 << bits).any(waits_long), "no wait was long enough");
}
