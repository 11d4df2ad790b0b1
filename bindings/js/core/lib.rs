//! The crate `anosov` as WebAssembly. `src/core.ts` declares these exports for TypeScript.
//!
//! An object crosses the boundary as the address of its `Box`, and [`abi`] carries everything else.

#[cfg(not(target_feature = "simd128"))]
compile_error!("build for wasm32 with simd128; RUSTFLAGS replaces the flags of .cargo/config.toml");

mod abi;
mod module;
mod plan;
mod sampler;
mod states;
mod stream;
