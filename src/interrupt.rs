//! Stopping long work from another thread: for good, as Ctrl-C does in Python, or until a `fork` is over.

use std::cell::RefCell;
use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

thread_local! {
    static HEEDED: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

/// What the host program runs where a thread holds no lock that others share, and so may be paused.
struct SafePoints {
    at_step: fn(),
    around_wait: fn(&mut dyn FnMut()),
}

static SAFE_POINTS: OnceLock<SafePoints> = OnceLock::new();

/// A flag that ends the work of the threads that heed it. They unwind, with no message, at their next
/// sentence, so this is for threads whose results are thrown away.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Makes this thread heed the flag from now on.
    pub fn heed(&self) {
        HEEDED.set(Some(self.clone()));
    }

    /// Raises the flag.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Has [`Self::check`] call `at_step`, and [`Self::waiting`] give its wait to `around_wait`, which must
    /// run it once. Only the first call counts.
    pub fn on_safe_points(at_step: fn(), around_wait: fn(&mut dyn FnMut())) {
        let _ = SAFE_POINTS.set(SafePoints { at_step, around_wait });
    }

    /// Runs a call that may block for any length of time, as on a pipe. The caller holds no shared lock.
    pub fn waiting<T>(wait: impl FnOnce() -> T) -> T {
        let Some(points) = SAFE_POINTS.get() else { return wait() };
        let (mut wait, mut result) = (Some(wait), None);
        (points.around_wait)(&mut || result = wait.take().map(|wait| wait()));
        result.expect("the host runs the wait once")
    }

    /// Unwinds if this thread heeds a flag that is raised. Long loops call it at each step, where they hold
    /// no shared lock.
    pub fn check() {
        SAFE_POINTS.get().inspect(|points| (points.at_step)());
        if HEEDED.with_borrow(|heeded| heeded.as_ref().is_some_and(|flag| flag.0.load(Ordering::Relaxed))) {
            resume_unwind(Box::new("interrupted"));
        }
    }
}
