//! What must hold across all the sentences of one CoNLL-U file: DEPS in all or none, and no id twice.

use std::path::{Path, PathBuf};

use super::conllu::{Deps, has_deps};
use crate::hash::FastSet;
use crate::storage::stable_hash;
use crate::text::{InputFormat, Reader, Sentence, Source};
use crate::tree::Parse;

/// Whether a file starts like CoNLL-U, and can be read twice, as a pipe cannot.
fn is_conllu(file: &Path) -> bool {
    let mut start = Vec::new();
    file.is_file()
        && Source::open(file).and_then(|mut source| source.read_more(&mut start)).is_ok()
        && start.split(|&byte| byte == b'\n').any(|line| {
            line.first().is_some_and(u8::is_ascii_digit)
                && line.iter().filter(|&&byte| byte == b'\t').count() == 9
        })
}

/// The first sentences of each CoNLL-U file. An error is left for the reading proper to report.
fn look_ahead(files: &[PathBuf], most: usize) -> impl Iterator<Item = Sentence> {
    let read =
        move |file| Reader::from_files([file], InputFormat::Conllu.into()).map_while(Result::ok).take(most);
    files.iter().filter(|file| is_conllu(file)).flat_map(read)
}

/// Whether one of several files has DEPS, so that the sentences of the others need them too.
pub(crate) fn any_has_deps(files: &[PathBuf]) -> bool {
    files.len() > 1 && look_ahead(files, 1).any(|sentence| has_deps(&sentence))
}

/// Writes each sentence's trees under ids that no other has. The second tree of `a2` is `a2-2`, or
/// `a2--2` if that is a sentence's own id.
pub(crate) struct RankedIds {
    own: FastSet<u64>,
    made: FastSet<u64>,
}

impl RankedIds {
    pub(crate) fn new(files: &[PathBuf]) -> Self {
        let mut ids = Self { own: FastSet::default(), made: FastSet::default() };
        look_ahead(files, usize::MAX).for_each(|sentence| ids.reserve(&sentence));
        ids
    }

    fn reserve(&mut self, sentence: &Sentence) {
        self.own.extend(sentence.id.iter().filter(|id| id.contains('-')).map(|id| stable_hash(&[id])));
    }

    pub(crate) fn write(&mut self, parses: Vec<Parse>, deps: Deps, out: &mut String) {
        parses.iter().for_each(|parse| self.reserve(&parse.sentence));
        for mut parse in parses {
            // Only in a stream can a sentence's own id come too late to be kept free.
            while let Some(id) =
                parse.sentence.id.as_mut().filter(|id| self.made.contains(&stable_hash(&[id])))
            {
                id.push('@');
            }
            let (id, is_own) = (parse.sentence.id(), parse.sentence.id.is_some());
            let suffix = |rank: usize| {
                let mut suffix = format!("-{rank}");
                loop {
                    let hash = stable_hash(&[&format!("{id}{suffix}")]);
                    // Numbers cannot clash with one another, so raw text takes no memory here.
                    if !self.own.contains(&hash) && (!is_own || self.made.insert(hash)) {
                        return suffix;
                    }
                    suffix.insert(0, '-');
                }
            };
            parse.write_trees(deps, suffix, out);
        }
    }
}
