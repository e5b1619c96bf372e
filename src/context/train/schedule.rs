//! The learning rates over one run, and when to report on it.

use super::parameter::Step;

pub(super) struct Schedule {
    rate: f32,
    embedding_rate: f32,
    pub inertia: f32,
    decay: f32,
    total: usize,
    seen: usize,
    steps: i32,
    /// The loss and the words since the last checkpoint, and the checkpoints so far.
    recent: (f32, usize),
    checkpoints: usize,
}

impl Schedule {
    const CHECKPOINTS: usize = 10;

    /// For a run over `total` words. A `cautious` one moves the embeddings little.
    pub(super) fn new(rate: f32, cautious: bool, total: usize) -> Self {
        let (embedding_rate, inertia, decay) = if cautious { (0.01, 1.0, 0.15) } else { (0.1, 0.01, 0.03) };
        Self {
            rate,
            embedding_rate,
            inertia,
            decay,
            total,
            seen: 0,
            steps: 0,
            recent: (0.0, 0),
            checkpoints: 0,
        }
    }

    pub(super) fn done(&self) -> f32 {
        self.seen as f32 / self.total as f32
    }

    /// The rate rises over the first 2% and then falls evenly to zero.
    pub(super) fn step(&mut self, words: usize, loss: f32) -> (Step, f32) {
        let falling = 1.0 - self.done();
        (self.seen, self.steps) = (self.seen + words, self.steps + 1);
        self.recent = (self.recent.0 + loss, self.recent.1 + words);
        let share = falling.min(self.done() * 50.0);
        (
            Step {
                rate: self.rate * share,
                number: self.steps,
                scale: 1.0 / words as f32,
                decay: self.decay,
            },
            self.embedding_rate * share,
        )
    }

    /// The mean loss per word, each time another tenth is done.
    pub(super) fn checkpoint(&mut self) -> Option<f32> {
        let reached = self.seen * Self::CHECKPOINTS / self.total;
        (std::mem::replace(&mut self.checkpoints, reached) < reached).then(|| {
            let (loss, words) = std::mem::take(&mut self.recent);
            loss / words as f32
        })
    }
}
