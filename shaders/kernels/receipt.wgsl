// Every kernel counts its finished work here, so that the host can detect a dispatch that a driver
// ended early.

@group(0) @binding(2) var<storage, read_write> receipt: atomic<u32>;
