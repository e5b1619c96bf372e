//! Working through a corpus on several threads, with results in input order and in bounded memory.

use std::collections::BTreeMap;
use std::num::NonZero;
use std::sync::Mutex;
use std::sync::mpsc::{channel, sync_channel};
use std::thread;

use crate::error::{Error, Result};
use crate::text::{Reader, Sentence};

/// Large enough to fill the network's batches and hide the cost of passing them, small enough to share out evenly.
pub(crate) const BATCH_WORDS: usize = 2000;
const MOST_THREADS: usize = 256;

/// The number of threads to use; 0 asks for one on each core.
pub(crate) fn thread_count(asked: usize) -> usize {
    if asked == 0 { thread::available_parallelism().map_or(1, NonZero::get) } else { asked.min(MOST_THREADS) }
}

/// Gives each batch of sentences to a function that `worker` makes for each thread, and the results
/// to `sink` in order. An error comes after everything before it has been delivered.
pub(crate) fn map_batches<T: Send, W: FnMut(Vec<Sentence>) -> Result<T>, E: From<Error>>(
    mut reader: Reader,
    threads: usize,
    worker: impl Fn() -> W + Sync,
    mut sink: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let threads = thread_count(threads);
    let mut next_batch = move || {
        reader.next_batch(BATCH_WORDS).map(|batch| Some(batch).filter(|batch| !batch.is_empty())).transpose()
    };
    if threads == 1 {
        let mut work = worker();
        return std::iter::from_fn(next_batch).try_for_each(|batch| sink(work(batch?)?));
    }
    // A batch is read only against a ticket, which comes back when the batch is delivered.
    let (issue, tickets) = sync_channel(4 * threads);
    let mut read = 0;
    let source = Mutex::new(move || {
        tickets.recv().ok()?;
        read += 1;
        Some((read - 1, next_batch()?))
    });
    thread::scope(|scope| {
        let (issue, (done, results)) = (issue, channel());
        for _ in 0..threads {
            let (done, source, worker) = (done.clone(), &source, &worker);
            scope.spawn(move || {
                let mut work = worker();
                let take = || source.lock().ok().and_then(|mut source| source());
                while let Some((number, batch)) = take() {
                    // A panic is passed on, or the other threads would wait for its batch for ever.
                    let result =
                        std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| batch.and_then(&mut work)));
                    if done.send((number, result)).is_err() {
                        return;
                    }
                }
            });
        }
        drop(done);
        while issue.try_send(()).is_ok() {}
        let (mut waiting, mut delivered) = (BTreeMap::new(), 0usize);
        for (number, result) in results {
            waiting.insert(number, result.unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            while let Some(result) = waiting.remove(&delivered) {
                sink(result?)?;
                delivered += 1;
                let _ = issue.try_send(());
            }
        }
        Ok(())
    })
}
