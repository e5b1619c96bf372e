//! Progress on a terminal's standard error.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// A bar on standard error, if that is a terminal; it clears itself when dropped.
pub(super) fn bar(length: Option<u64>, template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::with_draw_target(length, ProgressDrawTarget::stderr_with_hz(4)).with_style(style)
}

/// Shows the share of a long task that is done.
pub(crate) struct Progress(pub ProgressBar);

impl Progress {
    const STEPS: f32 = 1000.0;

    pub(crate) fn new() -> Self {
        let bar = bar(Some(Self::STEPS as u64), "{bar:40} {percent}%  {elapsed}, {eta} left");
        if !bar.is_hidden() {
            bar.enable_steady_tick(Duration::from_millis(500));
        }
        Self(bar)
    }

    pub(crate) fn set(&self, share: f32) {
        self.0.set_position((share * Self::STEPS) as u64);
    }
}
