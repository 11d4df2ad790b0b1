//! Ctrl-C while a file is being replaced: the command cleans up first, and then dies of it.

use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};

/// The signal that has come, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// From here on the signals only make [`is_pending`] true.
pub fn defer() -> io::Result<()> {
    for signal in [SIGINT, SIGTERM] {
        signal_hook::flag::register_usize(signal, SIGNAL.clone(), signal as usize)?;
    }
    Ok(())
}

pub fn is_pending() -> bool {
    SIGNAL.load(Ordering::Relaxed) != 0
}

/// Dies of a pending signal. A shell ends its loop only for that, and not for an exit code.
pub fn deliver() {
    if is_pending() {
        let _ =
            signal_hook::low_level::emulate_default_handler(SIGNAL.load(Ordering::Relaxed) as i32);
    }
}
