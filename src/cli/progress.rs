//! A progress bar for long work, shown if standard error is a terminal, and the final summary.

use std::fmt::Display;
use std::time::{Duration, Instant};

use indicatif::{HumanCount, ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use crate::cli::failure::note;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);

pub struct Progress {
    bar: ProgressBar,
    started: Instant,
    /// Whether the bar has yet to appear.
    waiting: bool,
    unit: &'static str,
}

impl Progress {
    /// `unit` is a plural noun, and `total` is `None` for work with no end.
    pub fn new(total: Option<u64>, unit: &'static str) -> Self {
        let template = match total {
            Some(_) => "{prefix}{wide_bar} {percent}%, {eta} left",
            None => "{spinner} {human_pos} {msg}",
        };
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        let bar = bar.with_style(style).with_message(unit).with_finish(ProgressFinish::AndClear);
        Self { bar, started: Instant::now(), waiting: true, unit }
    }

    /// Shows `title` before the bar.
    #[must_use]
    pub fn titled(self, title: &str) -> Self {
        self.bar.set_prefix(format!("{title} "));
        self
    }

    /// Never shows the bar, for when the data itself goes to the terminal.
    #[must_use]
    pub fn hidden_if(self, hidden: bool) -> Self {
        Self { waiting: !hidden, ..self }
    }

    pub fn advance(&mut self, done: u64) {
        if self.waiting && self.started.elapsed() > PATIENCE {
            self.waiting = false;
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(done);
    }

    /// Hides the bar while `print` writes a line.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.bar.suspend(print)
    }

    /// Replaces the bar with a line with the device and the rate.
    pub fn finish(self, device: impl Display) {
        self.bar.finish_and_clear();
        let (done, seconds) = (self.bar.position(), self.started.elapsed().as_secs_f64());
        let rate = done as f64 / seconds.max(1e-9);
        let (rate, scale) = match rate {
            1e9.. => (rate / 1e9, " billion"),
            1e6.. => (rate / 1e6, " million"),
            1e3.. => (rate / 1e3, " thousand"),
            _ => (rate, ""),
        };
        let (done, unit) = (HumanCount(done), self.unit);
        note(format_args!(
            "{done} {unit} in {seconds:.3} s ({rate:.1}{scale} a second) from {device}"
        ));
    }
}
