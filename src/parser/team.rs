//! Parsing sentences that are all in memory, again and again, on `rayon`'s threads.

use std::sync::Mutex;

use rayon::prelude::*;

use super::{Parser, Worker};
use crate::text::Sentence;
use crate::tree::Parse;
use crate::weight::Steering;

/// Workers that stay warm from one run to the next, whatever the weights.
#[derive(Default)]
pub(crate) struct Team {
    idle: Mutex<Vec<Worker>>,
}

impl Team {
    /// Lends a worker that is set to `parser`.
    pub(crate) fn with_worker<T>(&self, parser: &Parser, task: impl FnOnce(&mut Worker) -> T) -> T {
        let mut worker =
            self.idle.lock().ok().and_then(|mut idle| idle.pop()).unwrap_or_else(|| parser.worker());
        worker.parser = parser.clone();
        let result = task(&mut worker);
        if let Ok(mut idle) = self.idle.lock() {
            idle.push(worker);
        }
        result
    }

    fn run(
        &self,
        parser: &Parser,
        sentences: &[Sentence],
        task: impl Fn(&mut Worker, Vec<Sentence>) -> Vec<Parse> + Sync,
    ) -> Vec<Parse> {
        let size = (sentences.len() / (4 * rayon::current_num_threads())).clamp(1, 64);
        sentences
            .par_chunks(size)
            .flat_map_iter(|batch| self.with_worker(parser, |worker| task(worker, batch.to_vec())))
            .collect()
    }

    pub(crate) fn parse(&self, parser: &Parser, sentences: &[Sentence]) -> Vec<Parse> {
        self.run(parser, sentences, Worker::parse_batch)
    }

    pub(crate) fn parse_steered(
        &self,
        parser: &Parser,
        sentences: &[Sentence],
        steer: impl Fn(&Sentence) -> Steering + Sync,
    ) -> Vec<Parse> {
        self.run(parser, sentences, |worker, batch| {
            worker.parse_steered(batch, &|sentence, _| steer(sentence))
        })
    }
}
