//! The vector instruction sets.

use fearless_simd::Level;

/// Every instruction set that the machine has, best first.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
pub(super) fn all() -> Vec<Level> {
    let best = Level::new();
    let levels = [
        best.as_avx512().map(Level::Avx512),
        best.as_avx2().map(Level::Avx2),
        best.as_sse4_2().map(Level::Sse4_2),
        best.as_sse2().map(Level::Sse2),
    ];
    let levels: Vec<Level> = levels.into_iter().flatten().collect();
    if levels.is_empty() { vec![best] } else { levels }
}

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
pub(super) fn all() -> Vec<Level> {
    vec![Level::new()]
}

pub(super) fn name(level: Level) -> &'static str {
    match level {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx512(_) => "AVX-512",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Avx2(_) => "AVX2",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Sse4_2(_) => "SSE4.2",
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        Level::Sse2(_) => "SSE2",
        #[cfg(target_arch = "aarch64")]
        Level::Neon(_) => "NEON",
        _ => "portable",
    }
}
