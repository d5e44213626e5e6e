//! Runs long work without the GIL, in a way that Ctrl-C can stop.
//!
//! Each call has threads of its own, which end with it. So a process that forks between calls
//! inherits no pool without its threads, and stopping one call leaves the others running.

use std::cell::OnceCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{panic, thread};

use equiloc_solve::Monitor;
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;
use rayon::ThreadPoolBuilder;

use crate::error::Result;

const SIGNAL_PERIOD: Duration = Duration::from_millis(50);

thread_local! {
    /// Whether the call that this thread works for was interrupted.
    static INTERRUPTED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

/// Cancels the work of an interrupted call. It has no state, so a solver can keep it for good.
pub(crate) struct Interrupt;

impl Monitor for Interrupt {
    fn is_cancelled(&self) -> bool {
        INTERRUPTED.with(|flag| flag.get().is_some_and(|flag| flag.load(Ordering::Relaxed)))
    }
}

/// Runs `work` on this many threads, or one for each core if 0.
///
/// An exception from a signal handler is returned at once. The work is left to end by itself,
/// which it does when it next asks [`Interrupt`].
pub(crate) fn run<T: Send + 'static>(
    py: Python,
    threads: usize,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    watch(py, threads, false, work)
}

/// As [`run`], for work that has a result even if it is stopped. The first Ctrl-C waits for that.
pub(crate) fn run_until_stopped<T: Send + 'static>(
    py: Python,
    threads: usize,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    watch(py, threads, true, work)
}

fn watch<T: Send + 'static>(
    py: Python,
    threads: usize,
    waits: bool,
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> PyResult<T> {
    let interrupted = Arc::new(AtomicBool::new(false));
    let (alive, mut ended) = mpsc::channel::<()>();
    let flag = interrupted.clone();
    let worker = thread::Builder::new().spawn(move || {
        let _alive = alive;
        on_pool(threads, &flag, work)
    })?;
    let mut held = None;
    loop {
        let ended = &mut ended;
        if py.detach(move || ended.recv_timeout(SIGNAL_PERIOD)) != Err(RecvTimeoutError::Timeout) {
            let result = worker.join().unwrap_or_else(|fault| panic::resume_unwind(fault));
            return result.map_err(|failure| held.unwrap_or_else(|| failure.into()));
        }
        if let Err(signal) = py.check_signals() {
            interrupted.store(true, Ordering::Relaxed);
            if !waits || held.is_some() || !signal.is_instance_of::<PyKeyboardInterrupt>(py) {
                return Err(signal);
            }
            held = Some(signal);
        }
    }
}

fn on_pool<T: Send>(
    threads: usize,
    interrupted: &Arc<AtomicBool>,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    let serve = |thread: rayon::ThreadBuilder| {
        INTERRUPTED.with(|flag| _ = flag.set(interrupted.clone()));
        thread.run();
    };
    let builder = ThreadPoolBuilder::new().num_threads(threads);
    let result = builder.build_scoped(serve, |pool| pool.install(work));
    result.map_err(|error| format!("cannot start the threads: {error}"))?
}
