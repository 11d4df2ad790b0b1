//! Ctrl-C while a file is being replaced: the command cleans up first, and then ends by the signal.

use std::ffi::c_int;
use std::io;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// The signal that has arrived, or 0.
static SIGNAL: LazyLock<Arc<AtomicUsize>> = LazyLock::new(Arc::default);

/// After this call, SIGINT and SIGTERM only make [`is_pending`] true. A second SIGINT ends the
/// process at once. A signal that the parent process set to be ignored stays ignored.
pub fn defer() -> io::Result<()> {
    static IS_DEFERRED: AtomicBool = AtomicBool::new(false);
    if IS_DEFERRED.swap(true, Ordering::Relaxed) {
        return Ok(());
    }
    for signal in [SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal)) {
        if signal == SIGINT {
            // Handlers run in this order, so the first signal finds the flag clear.
            let has_arrived = Arc::new(AtomicBool::new(false));
            flag::register_conditional_default(signal, has_arrived.clone())?;
            flag::register(signal, has_arrived)?;
        }
        flag::register_usize(signal, SIGNAL.clone(), signal as usize)?;
    }
    Ok(())
}

#[cfg(unix)]
#[expect(unsafe_code)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeros are a valid `sigaction`. With no new action, the call only writes `old`.
    unsafe {
        let mut old: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut old) == 0
            && old.sa_sigaction == libc::SIG_IGN
    }
}

/// Windows does not deliver an ignored Ctrl-C to any handler.
#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}

pub fn is_pending() -> bool {
    SIGNAL.load(Ordering::Relaxed) != 0
}

/// Ends the process by the pending signal, if there is one. A shell stops its loop only for that,
/// and not for an exit code.
pub fn deliver() {
    if is_pending() {
        let signal = SIGNAL.load(Ordering::Relaxed) as c_int;
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    }
}
