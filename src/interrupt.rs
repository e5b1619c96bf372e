//! Stopping long work from another thread, as Ctrl-C does in Python.

use std::cell::RefCell;
use std::panic::resume_unwind;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

thread_local! {
    static HEEDED: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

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

    /// Unwinds if this thread heeds a flag that is raised. Long loops call it at each step.
    pub fn check() {
        if HEEDED.with_borrow(|heeded| heeded.as_ref().is_some_and(|flag| flag.0.load(Ordering::Relaxed))) {
            resume_unwind(Box::new("interrupted"));
        }
    }
}
