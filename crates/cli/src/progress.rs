//! A progress bar on standard error, for runs that are long enough to need one.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use equiloc_solve::Monitor;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::SIGINT;

const QUIET_TIME: Duration = Duration::from_millis(400);

/// Shows nothing unless standard error is a terminal. The bar is cleared on drop.
pub(crate) struct Progress {
    shown_from: Option<Instant>,
    bar: OnceLock<ProgressBar>,
    is_interrupted: Arc<AtomicBool>,
}

impl Progress {
    pub(crate) fn new() -> Self {
        let shown_from = io::stderr().is_terminal().then(|| Instant::now() + QUIET_TIME);
        Self { shown_from, bar: OnceLock::new(), is_interrupted: Arc::default() }
    }

    /// Makes the first Ctrl-C stop the run, and not the process. A second one still ends that.
    pub(crate) fn catch_interrupt(&self) -> io::Result<()> {
        signal_hook::flag::register_conditional_default(SIGINT, self.is_interrupted.clone())?;
        signal_hook::flag::register(SIGINT, self.is_interrupted.clone()).map(drop)
    }

    fn bar(&self, template: &str) -> Option<&ProgressBar> {
        self.shown_from.filter(|start| Instant::now() >= *start)?;
        let bar =
            self.bar.get_or_init(|| ProgressBar::new(0).with_finish(ProgressFinish::AndClear));
        bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
        Some(bar)
    }
}

impl Drop for Progress {
    /// From now on Ctrl-C ends the process again.
    fn drop(&mut self) {
        self.is_interrupted.store(true, Ordering::Relaxed);
    }
}

impl Monitor for Progress {
    fn progress(&self, stage: &'static str, done: usize, total: usize) {
        let Some(bar) = self.bar("{msg:20} {wide_bar} {pos}/{len} {elapsed}") else { return };
        bar.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
        bar.set_message(stage);
    }

    fn bracket(&self, stage: &'static str, lower: f64, upper: f64) {
        let Some(bar) = self.bar("{wide_msg} {elapsed}") else { return };
        let gap = if upper > 0.0 { 100.0 * (1.0 - lower / upper) } else { 0.0 };
        bar.set_message(format!("{stage}: best {upper:.4}, bound {lower:.4}, gap {gap:.2}%"));
    }

    fn is_cancelled(&self) -> bool {
        self.is_interrupted.load(Ordering::Relaxed)
    }
}
