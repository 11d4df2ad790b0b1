//! Bash in an empty folder, with the command on its path.

use std::path::{Path, PathBuf};
use std::process::Command;

use assert_cmd::assert::{Assert, OutputAssertExt};

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_anosov");

pub struct Shell(tempfile::TempDir);

impl Shell {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn run(&self, script: &str) -> Assert {
        let folder = Path::new(PROGRAM).parent().unwrap().display();
        let mut bash = Command::new("bash");
        bash.env("PATH", format!("{folder}:{}", std::env::var("PATH").unwrap()));
        bash.current_dir(&self.0)
            .args(["-e", "-c", script])
            .assert()
            .append_context("script", script.to_owned())
    }

    /// The standard output of a script that must succeed.
    #[track_caller]
    pub fn output(&self, script: &str) -> String {
        String::from_utf8(self.run(script).success().get_output().stdout.clone()).unwrap()
    }

    /// The script exits with `code`, prints no data, and names the cause.
    #[track_caller]
    pub fn refuses(&self, script: &str, code: i32, cause: &str) {
        let errors = errors(&self.run(script).code(code).stdout(""));
        assert!(errors.contains(cause), "`{script}` said: {errors}");
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }
}

pub fn errors(run: &Assert) -> String {
    String::from_utf8_lossy(&run.get_output().stderr).into()
}
