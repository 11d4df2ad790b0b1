//! Headless Chromium with a software WebGPU adapter. The package in `tests/web` uses it too.

use std::process::{Child, Command, Stdio};

pub struct Browser(Child);

impl Browser {
    /// `CHROMIUM` names the program if it is not `chromium`.
    pub fn open(url: &str, profile: &std::path::Path) -> Self {
        const FLAGS: &str = "--headless --enable-unsafe-webgpu --use-webgpu-adapter=swiftshader \
            --no-first-run --disable-quic --disable-background-networking --disable-component-update \
            --disable-sync --remote-debugging-port=0";
        let mut command = Command::new(std::env::var("CHROMIUM").unwrap_or("chromium".into()));
        command.args(FLAGS.split_whitespace()).args(is_root().then_some("--no-sandbox"));
        command.arg("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        command.arg(format!("--user-data-dir={}", profile.display())).arg(url);
        Self(command.stdout(Stdio::null()).stderr(Stdio::null()).spawn().expect("Chromium"))
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        let _ = (self.0.kill(), self.0.wait());
    }
}

/// Chromium and `mpirun` need an extra flag to run as root.
pub fn is_root() -> bool {
    let id = Command::new("id").arg("-u").output();
    id.is_ok_and(|id| id.stdout == b"0\n")
}
