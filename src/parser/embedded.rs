//! The grammar, model and table that are part of the binary. Each is loaded once, when first needed.

use std::sync::{Arc, LazyLock, Once};
use std::thread;

use crate::context::Model;
use crate::dictionary::dictionary;
use crate::grammar::Grammar;
use crate::lexcomb::Lexcomb;
use crate::text::lexicon::Lexicon;

pub(crate) fn grammar() -> Arc<Grammar> {
    static GRAMMAR: LazyLock<Arc<Grammar>> = LazyLock::new(|| Arc::new(Grammar::russian()));
    GRAMMAR.clone()
}

/// The same, and meanwhile on another thread the rest of what nearly every parse needs.
pub(super) fn grammar_and_rest() -> Arc<Grammar> {
    static STARTED: Once = Once::new();
    thread::scope(|scope| {
        // If there is no thread to be had, they load when they are first used.
        STARTED.call_once(|| {
            drop(thread::Builder::new().spawn_scoped(scope, || (dictionary(), Lexicon::russian())))
        });
        grammar()
    })
}

pub(crate) fn model() -> Arc<Model> {
    static MODEL: LazyLock<Arc<Model>> = LazyLock::new(|| {
        Arc::new(Model::built_in(hurma_models::NETWORK, "ru.model").expect("the built-in model is tested"))
    });
    MODEL.clone()
}

impl Model {
    /// The built-in model, to go on [training](Self::train) from.
    pub fn russian() -> Self {
        model().as_ref().clone()
    }
}

pub(crate) fn table() -> Arc<Lexcomb> {
    static TABLE: LazyLock<Arc<Lexcomb>> = LazyLock::new(|| {
        Arc::new(Lexcomb::built_in(hurma_lexcomb::TABLE, "ru.lexcomb").expect("the built-in table is tested"))
    });
    TABLE.clone()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_built_in_files_pass_the_checks_that_a_start_skips() {
        let checked = Model::from_bytes(hurma_models::NETWORK, "ru.model").unwrap();
        assert!(checked.to_bytes() == model().to_bytes());
        assert!(Lexcomb::from_bytes(hurma_lexcomb::TABLE, "ru.lexcomb").unwrap() == *table());
    }
}
