//! Forking while other threads work.
//!
//! A child has only the thread that forked it. A lock that another thread held, or a lazy start that it was
//! in the middle of, would stay so for ever. So a fork waits until no thread is *inside* the library: each
//! has left it, has paused at its next step, or waits for a pipe. This needs no knowledge of the locks.
//!
//! Short calls that keep the GIL need nothing of this, since the thread that forks holds the GIL.

use std::cell::Cell;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};
use std::thread::sleep;
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::IntoPyDict;
use rayon::ThreadPool;

// Counters that are polled, since a lock here could itself be held at the fork.
static THREADS_INSIDE: AtomicUsize = AtomicUsize::new(0);
static FORKS: AtomicUsize = AtomicUsize::new(0);
const POLLING: Duration = Duration::from_micros(500);

thread_local! {
    static IS_INSIDE: Cell<bool> = const { Cell::new(false) };
    /// Other hooks of a fork may call the library, and must not wait for that very fork.
    static IS_FORKING: Cell<bool> = const { Cell::new(false) };
}

/// The pools that may still have threads. The GIL keeps this lock free at a fork.
fn pools(_: Python<'_>) -> MutexGuard<'static, Vec<Weak<ThreadPool>>> {
    static POOLS: Mutex<Vec<Weak<ThreadPool>>> = Mutex::new(Vec::new());
    POOLS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Counts this thread as inside, once no fork is under way. It must not hold the GIL.
pub fn enter() {
    loop {
        THREADS_INSIDE.fetch_add(1, SeqCst);
        if FORKS.load(SeqCst) == 0 || IS_FORKING.get() {
            return IS_INSIDE.set(true);
        }
        THREADS_INSIDE.fetch_sub(1, SeqCst);
        while FORKS.load(SeqCst) > 0 {
            sleep(POLLING);
        }
    }
}

pub fn leave() {
    IS_INSIDE.set(false);
    THREADS_INSIDE.fetch_sub(1, SeqCst);
}

/// Calls its function when it is dropped, after a panic too.
struct Finally(fn());

impl Drop for Finally {
    fn drop(&mut self) {
        self.0();
    }
}

/// Runs `work` on this thread, without the GIL.
pub fn inside<T: Send>(py: Python<'_>, work: impl FnOnce() -> T + Send) -> T {
    py.detach(|| {
        enter();
        let _leave = Finally(leave);
        work()
    })
}

/// Runs `wait`, which holds none of the library's locks, so that a fork need not wait for it.
pub fn outside<T>(wait: impl FnOnce() -> T) -> T {
    let _enter = IS_INSIDE.get().then(|| {
        leave();
        Finally(enter)
    });
    wait()
}

fn pause_for_fork() {
    if FORKS.load(SeqCst) > 0 {
        outside(|| ());
    }
}

/// Lets a fork reach the idle threads of a pool, whose threads [`enter`] as they start and [`leave`] as they end.
pub fn watch(py: Python<'_>, pool: &Arc<ThreadPool>) {
    let mut pools = pools(py);
    pools.retain(|pool| pool.strong_count() > 0);
    pools.push(Arc::downgrade(pool));
}

#[pyfunction]
fn before(py: Python<'_>) {
    IS_FORKING.set(true);
    FORKS.fetch_add(1, SeqCst);
    for pool in pools(py).iter().filter_map(Weak::upgrade) {
        // A pool's idle threads live on while one is paused, so the next fork must still find the pool.
        let kept = pool.clone();
        pool.spawn_broadcast(move |_| {
            let _kept = &kept;
            pause_for_fork();
        });
    }
    if THREADS_INSIDE.load(SeqCst) > 0 {
        py.detach(|| {
            while THREADS_INSIDE.load(SeqCst) > 0 {
                sleep(POLLING);
            }
        });
    }
}

#[pyfunction]
fn after_in_parent() {
    // A fork that began before this module was imported has not been counted.
    if IS_FORKING.replace(false) {
        FORKS.fetch_sub(1, SeqCst);
    }
}

#[pyfunction]
fn after_in_child(py: Python<'_>) {
    IS_FORKING.set(false);
    FORKS.store(0, SeqCst);
    THREADS_INSIDE.store(0, SeqCst);
    pools(py).clear();
}

pub fn register(py: Python<'_>) -> PyResult<()> {
    let Some(register) = py.import("os")?.getattr_opt("register_at_fork")? else { return Ok(()) };
    hurma::Interrupt::on_safe_points(pause_for_fork, |wait| outside(wait));
    let hooks = [
        ("before", wrap_pyfunction!(before, py)?),
        ("after_in_parent", wrap_pyfunction!(after_in_parent, py)?),
        ("after_in_child", wrap_pyfunction!(after_in_child, py)?),
    ];
    register.call((), Some(&hooks.into_py_dict(py)?)).map(drop)
}
