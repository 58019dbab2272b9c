//! A progress bar, which shows on a terminal once a run has taken a second.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const DELAY: Duration = Duration::from_secs(1);

/// Runs `work`, which counts its files on the bar and suspends it to print.
pub fn with_progress<T>(files: usize, is_wanted: bool, work: impl FnOnce(Option<&ProgressBar>) -> T) -> T {
    if !is_wanted || files < 2 || !io::stderr().is_terminal() {
        return work(None);
    }
    let style = ProgressStyle::with_template("Linting {wide_bar} {pos}/{len} files");
    let bar = ProgressBar::with_draw_target(Some(files as u64), ProgressDrawTarget::hidden())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let (running, ended) = mpsc::channel::<()>();
    let result = std::thread::scope(|scope| {
        let bar = &bar;
        // Without the thread there is just no bar.
        let _ = std::thread::Builder::new().spawn_scoped(scope, move || {
            if ended.recv_timeout(DELAY) == Err(RecvTimeoutError::Timeout) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                bar.tick();
            }
        });
        let _running = running;
        work(Some(bar))
    });
    bar.finish_and_clear();
    result
}
