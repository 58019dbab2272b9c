//! Bounds the memory of a whole run, which the limits on single values do not.
//! It goes by the process, so only the command line uses it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use super::Fault;
use crate::limits::MAX_RUN_BYTES;
use crate::source::Span;

const INTERVAL: Duration = Duration::from_millis(10);

static IS_EXCEEDED: AtomicBool = AtomicBool::new(false);

/// Runs `work` while a thread watches how much the process grows.
pub fn with_memory_limit<T>(work: impl FnOnce() -> T) -> T {
    // Memory that is reserved and not yet touched counts against `ulimit -v`.
    let in_use = || memory_stats::memory_stats().map_or([0; 2], |stats| [stats.physical_mem, stats.virtual_mem]);
    let (before, (running, ended)) = (in_use(), mpsc::channel::<()>());
    let is_exceeded =
        move || in_use().iter().zip(before).any(|(now, before)| now.saturating_sub(before) > MAX_RUN_BYTES);
    IS_EXCEEDED.store(false, Ordering::Relaxed);
    std::thread::scope(|scope| {
        // Without the thread, the other limits still hold.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(INTERVAL) == Err(RecvTimeoutError::Timeout) {
                IS_EXCEEDED.fetch_or(is_exceeded(), Ordering::Relaxed);
            }
        });
        let _running = running;
        work()
    })
}

#[inline]
pub(super) fn check(span: Span) -> Result<(), Fault> {
    if IS_EXCEEDED.load(Ordering::Relaxed) { Err(Fault::limit(span, "2 GiB in one run")) } else { Ok(()) }
}
