//! A progress bar on standard error, for runs that are long enough to need one.

use std::io::{self, IsTerminal};
use std::sync::OnceLock;
use std::time::{Duration, Instant};

use equiloc_solve::Monitor;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

const QUIET_TIME: Duration = Duration::from_millis(400);

/// Shows nothing unless standard error is a terminal. The bar is cleared on drop.
pub(crate) struct Progress {
    shown_from: Option<Instant>,
    bar: OnceLock<ProgressBar>,
}

impl Progress {
    pub(crate) fn new() -> Self {
        let shown_from = io::stderr().is_terminal().then(|| Instant::now() + QUIET_TIME);
        Self { shown_from, bar: OnceLock::new() }
    }
}

impl Monitor for Progress {
    fn progress(&self, stage: &'static str, done: usize, total: usize) {
        if self.shown_from.is_none_or(|start| Instant::now() < start) {
            return;
        }
        let bar = self.bar.get_or_init(|| {
            let style = ProgressStyle::with_template("{msg:20} {wide_bar} {pos}/{len} {elapsed}");
            let style = style.expect("the template is valid");
            ProgressBar::new(0).with_style(style).with_finish(ProgressFinish::AndClear)
        });
        bar.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
        bar.set_message(stage);
    }
}
