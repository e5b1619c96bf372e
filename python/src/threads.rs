//! Long work, done so that Python stays alive: without the GIL, heeding Ctrl-C, and safe across `fork`.
//!
//! Python hears a signal only between its own steps, so the work goes to other threads while the caller
//! waits and listens. Those threads last for one call. Rayon's global ones would be missing in a forked
//! child, which would wait for them for ever.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::mpsc::channel;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use hurma::{Interrupt, Sentence};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::fork;

/// The words that a thread takes at a time.
pub const SHARE: usize = 2000;
/// A text of up to this many bytes is done too soon to be worth a thread.
const SHORT: usize = 1000;
const LISTENING: Duration = Duration::from_millis(50);

pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs `work` on a pool of its own with a thread for each core.
pub fn patiently<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    on_threads(py, 0, work)
}

/// The same with a given number of threads. On Ctrl-C it raises at once, and the work ends at its next sentence.
pub fn on_threads<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let (interrupt, (sender, mut result)) = (Interrupt::default(), channel());
    let heeded = interrupt.clone();
    let start = move |_| {
        fork::enter();
        heeded.heed();
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).start_handler(start);
    let pool = pool.exit_handler(|_| fork::leave()).build();
    let pool = Arc::new(pool.map_err(|error| PyOSError::new_err(error.to_string()))?);
    fork::watch(py, &pool);
    // The work keeps its pool, since it may outlast this call.
    Arc::clone(&pool).spawn(move || drop((sender.send(catch_unwind(AssertUnwindSafe(work))), pool)));
    loop {
        let waiting = &mut result;
        if let Ok(outcome) = py.detach(move || waiting.recv_timeout(LISTENING)) {
            return Ok(outcome.unwrap_or_else(|panic| resume_unwind(panic)));
        }
        py.check_signals().inspect_err(|_| interrupt.raise())?;
    }
}

/// Runs `work` on a text of this many bytes, with up to `threads` threads for [`in_shares`].
pub fn on_text<T: Send + 'static>(
    py: Python<'_>,
    bytes: usize,
    threads: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    if bytes <= SHORT {
        Ok(fork::inside(py, work))
    } else {
        on_threads(py, threads.clamp(1, bytes.div_ceil(SHARE)), work)
    }
}

/// Takes sentences until they hold `words` words.
pub fn take(sentences: &mut impl Iterator<Item = Sentence>, words: usize) -> Vec<Sentence> {
    let mut size = 0;
    std::iter::from_fn(|| {
        (size < words).then(|| sentences.next().inspect(|sentence| size += sentence.tokens().len()))?
    })
    .collect()
}

/// What `work` makes of each share of the sentences, in order.
pub fn in_shares<T: Send>(sentences: Vec<Sentence>, work: impl Fn(Vec<Sentence>) -> T + Sync) -> Vec<T> {
    let mut sentences = sentences.into_iter();
    let shares = std::iter::repeat_with(|| take(&mut sentences, SHARE)).take_while(|share| !share.is_empty());
    in_parallel(shares.collect(), work)
}

/// What `work` makes of each item, in order, on the threads of this call if it has any.
pub fn in_parallel<I: Send, T: Send>(items: Vec<I>, work: impl Fn(I) -> T + Sync) -> Vec<T> {
    let work = |item| {
        Interrupt::check();
        work(item)
    };
    match rayon::current_thread_index() {
        Some(_) => items.into_par_iter().with_max_len(1).map(work).collect(),
        None => items.into_iter().map(work).collect(),
    }
}
