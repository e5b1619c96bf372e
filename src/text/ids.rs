//! Keeping `sent_id` unique across the files of one run.

use super::sentence::Sentence;
use crate::hash::FastSet;
use crate::storage::stable_hash;

/// The ids of the files read so far. Only those that a file gave take memory, 8 bytes and a bit each.
#[derive(Default)]
pub(super) struct Ids {
    earlier: FastSet<u64>,
    current: Vec<u64>,
    /// Runs of sentence numbers, first and last, that stood as ids.
    numbered: Vec<(usize, usize)>,
    /// The file that is being read, counted from 1.
    file: usize,
}

impl Ids {
    pub(super) fn next_file(&mut self) {
        self.file += 1;
        self.earlier.extend(self.current.drain(..));
    }

    fn is_taken(&self, id: &str) -> bool {
        let is_numbered = |number: usize| {
            let run = self.numbered.partition_point(|run| run.1 < number);
            self.numbered.get(run).is_some_and(|run| run.0 <= number) && number.to_string() == id
        };
        self.earlier.contains(&stable_hash(&[id])) || id.parse().is_ok_and(is_numbered)
    }

    /// Gives a sentence whose id an earlier file had the number of its own file too: `7@2`.
    pub(super) fn settle(&mut self, sentence: &mut Sentence, is_last_file: bool) {
        if self.file > 1 {
            let mut id = sentence.id();
            while self.is_taken(&id) {
                id = format!("{id}@{}", self.file);
                sentence.id = Some(id.clone());
            }
        }
        let number = sentence.origin.number;
        match (&sentence.id, self.numbered.last_mut()) {
            _ if is_last_file => {}
            (Some(id), _) => self.current.push(stable_hash(&[id])),
            (None, Some(run)) if run.1 + 1 == number => run.1 = number,
            (None, _) => self.numbered.push((number, number)),
        }
    }
}
