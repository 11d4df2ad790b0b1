//! Alone in its process, so that no other test moves the memory that it watches.

#![cfg(target_os = "linux")]

mod common;

use anosov::{Discrete, Stream, U32};

#[test]
fn ten_thousand_fills_leak_nothing() {
    let Some(gpu) = common::gpu() else { return };
    let (mut stream, mut words) = (Stream::new(1), vec![0; 4096]);
    let mut resident_after = |fills: usize| {
        for fill in 0..fills {
            let words = &mut words[..1 + fill * 37 % 4096];
            match fill % 3 {
                0 => gpu.fill(&mut stream, U32, words),
                1 => pollster::block_on(gpu.fill_async(&mut stream, U32, words)),
                _ => gpu.fill(&mut stream, Discrete::new(&[1.0, 2.0]).unwrap(), words),
            }
            .unwrap();
        }
        common::memory_in_kib(std::process::id(), "VmRSS")
    };
    let (warm, later) = (resident_after(2000), resident_after(10_000));
    assert!(later < warm + 1024, "from {warm} KiB to {later} KiB");
}
